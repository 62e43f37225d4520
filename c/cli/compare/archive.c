/* Judges each pair of an archive, and reports on the whole. */
#include "cli/compare/files.h"
#include "cli/compare/folders.h"
#include "cli/compare/page.h"
#include "period/units/replace.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

enum { WIDEST_NAME = 32 };

/* The judges' reports wait in temporary files until the index can be written. */
typedef struct {
    const Archive *archive;
    FilePairs files;
    Ruling *ruling;
    FILE *html, *json;
    off_t *html_end; /* of each pair's fragment */
    int status;
    const char *count; /* by verdict */
    int write_error;   /* the errno of the first pair that could not be written out, or 0 */
} Docket;

static int give_up(const Archive *archive, const char *trouble)
{
    minos_tell("minos %s: %s", archive->command, trouble);
    return COMPARE_TROUBLE;
}

static void put_json_line(FILE *out, const char *older, const char *newer, const char *verdict,
                          const char *summary)
{
    minos_open_verdict_json(out, (const char *[]){older, newer}, verdict, summary);
    fputs("}\n", out);
}

static Ruling rule_ambiguous(const Docket *docket, const FilePair *pair)
{
    const char *why =
        minos_format("ambiguous: its partner may be %s", minos_join(&pair->partners, " or "));
    const Ruling ruling = {COMPARE_TROUBLE, minos_format("UNDECIDED: %s", why)};
    if (docket->html)
        minos_say(&(Page){docket->html, true, true}, PAGE_UNDECIDED, "%s", ruling.line);
    if (docket->json)
        put_json_line(docket->json, pair->old, NULL, "UNDECIDED", why);
    return ruling;
}

/* Nothing is left in a buffer, where a judge's child process would write it a second time. */
static void judge_pair(Docket *docket, int k, int name_width)
{
    const Archive *archive = docket->archive;
    const FilePair *pair = &docket->files.pair[k];
    const bool watched = isatty(STDERR_FILENO);
    if (watched) {
        fprintf(stderr, "%d of %d: ", k + 1, docket->files.count);
        minos_put_text(&(Page){.out = stderr}, minos_format("%.*s ", WIDEST_NAME, pair->name));
    }
    Ruling ruling = pair->ambiguous ? rule_ambiguous(docket, pair)
                                    : archive->judge(archive->context, pair->old, &pair->partners,
                                                     docket->html, docket->json);
    ruling.line = minos_between(ruling.line, ruling.line + strcspn(ruling.line, "\n"));
    docket->ruling[k] = ruling;
    if (watched)
        fputs("\r\033[K", stderr);
    minos_put_text(&(Page){.out = stdout},
                   minos_format("%-*s  %s", name_width, pair->name, ruling.line));
    putchar('\n');
    if (fflush(NULL) != 0 && !docket->write_error)
        docket->write_error = errno;
    if (docket->html)
        docket->html_end[k] = lseek(fileno(docket->html), 0, SEEK_END);
}

static const char *verdict_of(Ruling ruling)
{
    return minos_between(ruling.line, ruling.line + strcspn(ruling.line, ":"));
}

/* "5 pairs: 3 AGREE, 1 DIFFER, 1 UNDECIDED", in order of status. */
static const char *count_verdicts(const Docket *docket)
{
    const FilePairs *files = &docket->files;
    Words verdicts = {0}, counts = {0};
    for (int status = COMPARE_AGREE; status <= COMPARE_TROUBLE; status++)
        for (int k = 0; k < files->count; k++)
            if (docket->ruling[k].status == status &&
                !minos_has_word(&verdicts, verdict_of(docket->ruling[k])))
                minos_add_word(&verdicts, verdict_of(docket->ruling[k]));
    for (int v = 0; v < verdicts.count; v++) {
        int count = 0;
        for (int k = 0; k < files->count; k++)
            count += strcmp(verdict_of(docket->ruling[k]), verdicts.at[v]) == 0;
        minos_add_word(&counts, minos_format("%d %s", count, verdicts.at[v]));
    }
    const int alone = files->unpaired[OLD].count + files->unpaired[NEW].count;
    return minos_format(
        "%d pair%s%s%s%s", files->count, plural(files->count), files->count > 0 ? ": " : "",
        minos_join(&counts, ", "),
        alone > 0 ? minos_format("; %d file%s with no partner", alone, plural(alone)) : "");
}

static int status_of(const Docket *docket)
{
    bool undecided = docket->files.count == 0 || docket->files.unpaired[OLD].count > 0;
    for (int k = 0; k < docket->files.count; k++) {
        if (docket->ruling[k].status == COMPARE_DIFFER)
            return COMPARE_DIFFER;
        undecided |= docket->ruling[k].status != COMPARE_AGREE;
    }
    return undecided ? COMPARE_TROUBLE : COMPARE_AGREE;
}

static void report_left_out(const Page *page, const Docket *docket)
{
    const FilePairs *files = &docket->files;
    const char *const *folder = docket->archive->folder;
    const Words *const list[] = {&files->unpaired[OLD], &files->unpaired[NEW], &files->not_entered};
    const int count = list[0]->count + list[1]->count + list[2]->count;
    if (count == 0)
        return;
    Table table = minos_new_table("ll", count);
    minos_add_row(&table, (const char *[]){"left out", "why", NULL});
    for (int kind = 0; kind <= SIDES; kind++)
        for (int k = 0; k < list[kind]->count; k++) {
            minos_add_cell(&table, "%s", list[kind]->at[k]);
            if (kind < SIDES)
                minos_add_cell(&table, "no partner in %s", folder[!kind]);
            else
                minos_add_cell(&table, "not a file, and not entered");
        }
    minos_put_table(page, &table);
}

static void copy_spool(FILE *spool, off_t start, off_t end, FILE *out)
{
    char block[BUFSIZ];
    while (start < end) {
        const size_t wanted = end - start < BUFSIZ ? (size_t)(end - start) : BUFSIZ;
        const ssize_t count = pread(fileno(spool), block, wanted, start);
        if (count <= 0)
            return;
        fwrite(block, 1, (size_t)count, out);
        start += count;
    }
}

static void put_index(FILE *out, const void *context)
{
    const Docket *docket = context;
    const Archive *archive = docket->archive;
    const FilePair *pair = docket->files.pair;
    const Page page = {.out = out, .html = true};
    const char *title = minos_format("minos %s %s %s", archive->command, archive->folder[OLD],
                                     archive->folder[NEW]);
    minos_begin_page(&page, title);
    minos_say(&page, minos_verdict_style(docket->status), "%s", docket->count);
    minos_say(&page, PAGE_PARAGRAPH, "%s", title);
    Table table = minos_new_table("lll", docket->files.count);
    minos_add_row(&table, (const char *[]){"file", "verdict", "summary", NULL});
    for (int k = 0; k < docket->files.count; k++) {
        const char *verdict = verdict_of(docket->ruling[k]);
        const char *rest = docket->ruling[k].line + strlen(verdict);
        minos_add_row(&table,
                      (const char *[]){pair[k].name, verdict, rest + strspn(rest, ": "), NULL});
    }
    minos_put_table(&page, &table);
    report_left_out(&page, docket);
    for (int k = 0; k < docket->files.count; k++) {
        fputs("<details><summary>", out);
        minos_put_text(&page, minos_format("%s: %s", pair[k].name, verdict_of(docket->ruling[k])));
        fputs("</summary>\n", out);
        copy_spool(docket->html, k > 0 ? docket->html_end[k - 1] : 0, docket->html_end[k], out);
        fputs("</details>\n", out);
    }
    minos_end_page(&page);
}

static void put_json(FILE *out, const void *context)
{
    const Docket *docket = context;
    copy_spool(docket->json, 0, lseek(fileno(docket->json), 0, SEEK_END), out);
    for (int side = 0; side < SIDES; side++)
        for (int k = 0; k < docket->files.unpaired[side].count; k++) {
            const char *path = docket->files.unpaired[side].at[k];
            put_json_line(out, side == OLD ? path : NULL, side == NEW ? path : NULL, "UNPAIRED",
                          minos_format("no partner in %s", docket->archive->folder[!side]));
        }
}

/* A report that cannot be written is found out before the long work, and not after it. */
static const char *open_spool(const char *path, FILE **spool)
{
    const int error = path ? minos_why_unwritable(path) : 0;
    if (error)
        return minos_format("%s: %s", path, strerror(error));
    if (path && !(*spool = tmpfile()))
        return minos_format("%s: no temporary file for it: %s", path, strerror(errno));
    return NULL;
}

static const char *write_failure(const char *what, const Docket *docket)
{
    const int error = docket->write_error;
    return minos_format("%s could not be written%s%s", what, error ? ": " : "",
                        error ? strerror(error) : "");
}

static const char *write_spooled(const char *path, FILE *spool, PutReport *put,
                                 const Docket *docket)
{
    if (spool && ferror(spool))
        return write_failure(minos_format("%s: its temporary file", path), docket);
    return spool ? minos_write_report(path, put, docket) : NULL;
}

static const char *hear(Docket *docket)
{
    const Archive *archive = docket->archive;
    const int count = docket->files.count;
    docket->ruling = minos_keep((size_t)count * sizeof(Ruling));
    docket->html_end = minos_keep((size_t)count * sizeof(off_t));
    int width = 0;
    for (int k = 0; k < count; k++)
        if ((int)strlen(docket->files.pair[k].name) > width)
            width = (int)strlen(docket->files.pair[k].name);
    for (int k = 0; k < count; k++)
        judge_pair(docket, k, at_most(width, WIDEST_NAME));
    docket->status = status_of(docket);
    docket->count = count_verdicts(docket);
    const Page text = {.out = stdout};
    report_left_out(&text, docket);
    minos_say(&text, PAGE_PARAGRAPH, "%s", docket->count);
    const bool shown = fflush(stdout) == 0 && !ferror(stdout);
    const char *html = write_spooled(archive->html, docket->html, put_index, docket);
    const char *json = write_spooled(archive->json, docket->json, put_json, docket);
    return html ? html : json ? json : shown ? NULL : write_failure("standard output", docket);
}

int minos_judge_archive(const Archive *archive)
{
    Docket docket = {.archive = archive};
    const char *json = archive->json;
    const char *trouble = minos_would_overwrite(archive->html, &(Words){&json, 1});
    trouble = trouble ? trouble : minos_pair_files(archive, &docket.files);
    trouble = trouble ? trouble : open_spool(archive->html, &docket.html);
    trouble = trouble ? trouble : open_spool(archive->json, &docket.json);
    trouble = trouble ? trouble : hear(&docket);
    if (docket.html)
        fclose(docket.html);
    if (docket.json)
        fclose(docket.json);
    if (!trouble && docket.status == COMPARE_TROUBLE)
        trouble =
            minos_format("%s and %s: %s", archive->folder[OLD], archive->folder[NEW], docket.count);
    return trouble ? give_up(archive, trouble) : docket.status;
}
