/* The Fortran sources of a job: preprocessed if they ask for it, read, and put in order. */
#include "cli/source/build.h"
#include "cli/source/dialects/dialects.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* The C preprocessor would mangle Hollerith text, so no suffix is enough to call it up. */
static bool needs_preprocessor(const Build *build, const Text *text)
{
    const Words *flags = &build->tools.fflags;
    if (minos_has_word(flags, "-cpp") ||
        (minos_flag_value(flags, "-D") && isupper((unsigned char)strrchr(text->path, '.')[1])))
        return true;
    for (const Line *line = text->lines; line; line = line->next)
        if (line->text[0] == '#' &&
            minos_match(line->text, "^#[ \t]*(define|undef|include|if|error)", NULL))
            return true;
    return false;
}

static bool write_lines(const Text *text, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    fprintf(file, "# 1 \"%s\"\n", strpbrk(text->path, "\"\\\n") ? "source" : text->path);
    for (const Line *line = text->lines; line; line = line->next)
        fprintf(file, "%s\n", line->text);
    return fclose(file) == 0;
}

static bool preprocess(const Build *build, Piece *piece)
{
    const char *input = minos_operand(piece->input);
    const char *output = minos_format("%s.i", piece->stem);
    Words command = {0};
    if (piece->text.edited && !write_lines(&piece->text, input = minos_format("%s.F", piece->stem)))
        minos_refuse("cannot write %s: %s. Set TMPDIR", input, strerror(errno));
    minos_add_words(&command, &build->tools.fc);
    minos_add_word(&command, minos_format("-I%s", piece->folders.at[0]));
    minos_add_flags(&command, "-I. -w -cpp -E");
    minos_add_words(&command, &build->tools.fflags);
    minos_add_flags(&command, "-xf95-cpp-input");
    minos_add_word(&command, input);
    minos_limit_preprocessing(&command, piece->text.path);
    if (minos_run_tool(build, &command, output, NULL) != 0)
        return false;

    /* The line markers name each file that was read. */
    Match marker;
    for (char *rest = minos_read_file(output, NULL); rest;) {
        const char *line = strsep(&rest, "\n");
        if (line[0] != '#' || !minos_match(line, "^# [0-9]+ \"((.*/)?(.*))\" 1", &marker))
            continue;
        minos_watch(FACT_SOURCE, marker.part[1]);
        minos_search_folders(&piece->folders, marker.part[3]);
    }
    piece->input = output;
    return true;
}

static void read_cards(Piece *piece)
{
    Text *text = &piece->text;
    text->lines = minos_read_lines(text, piece->input, NULL);
    text->edited = text->edited || piece->input != text->path;
    minos_expand_includes(text);
}

/* The first card whose statement seems to run on past the last column. NULL if there is none. */
static const Line *overlong_card(const Text *text, bool *numbered)
{
    const Line *first = NULL;
    int cards = 0, tails = 0;
    *numbered = false;
    for (const Line *line = text->lines; line; line = line->next) {
        const Fields fields = minos_split_card(text, line->text);
        const char *tail = minos_between(fields.tail, fields.tail + strcspn(fields.tail, "!"));
        cards += !fields.comment;
        if (fields.comment || !tail[strspn(tail, " \t&")] || strchr(fields.field, '!'))
            continue;
        tails++;
        const bool joined = fields.tail[-1] != ' ' && tail[0] != ' ';
        if (minos_match(tail, "[+*(),=']|^ *[-/]", NULL) ||
            (joined && !minos_match(tail, "^.{7}[0-9] *$|^[A-Z0-9]+ +[0-9]+ *$", NULL)))
            first = first ? first : line;
        else
            *numbered = *numbered || minos_match(tail, "^.{7}[0-9]", NULL);
    }
    return *numbered && 2 * tails > cards ? NULL : first;
}

void minos_check_line_length(const Piece *piece)
{
    const Line *line = piece->text.fixed ? overlong_card(&piece->text, &(bool){0}) : NULL;
    if (line)
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d: WHAT STANDS AFTER COLUMN %d IS IGNORED. IF IT IS PART OF THE "
                     "STATEMENT, SET FFLAGS=-ffixed-line-length-none",
                     line->file, line->number, piece->text.last_column);
}

void minos_read_as_period(Piece *piece)
{
    enum { EXTENDED_COLUMNS = 132 };
    Text *text = &piece->text;
    bool numbered;
    text->period = true;
    read_cards(piece);
    const Line *line = text->last_column == CARD_COLUMNS ? overlong_card(text, &numbered) : NULL;
    if (line && !numbered) {
        text->last_column = EXTENDED_COLUMNS;
        minos_remark(FACT_CAUTION,
                     "%s, CARD %d RUNS PAST COLUMN 72, SO THE FILE IS READ TO COLUMN 132, AS BY "
                     "DEC'S /EXTEND_SOURCE",
                     line->file, line->number);
    }
    minos_translate(text);
}

static bool read_piece(Build *build, Piece *piece, const char *path)
{
    const Words *flags = &build->tools.fflags;
    const char *length = minos_flag_value(flags, "-ffixed-line-length-");
    const int columns = length ? (int)strtol(length, NULL, 10) : CARD_COLUMNS;
    minos_add_word(&piece->folders, minos_folder_of(path));
    minos_add_word(&piece->folders, "./");
    minos_add_option_values(&piece->folders, flags, "-I");
    minos_add_option_values(&piece->folders, flags, "-J");
    piece->input = path;
    piece->text = (Text){.path = path,
                         .folders = &piece->folders,
                         .fixed = minos_has_word(flags, "-ffixed-form") ||
                                  (minos_file_kind(path) == FILE_FIXED_FORM &&
                                   !minos_has_word(flags, "-ffree-form")),
                         .single = build->arguments->single,
                         .debug_lines = minos_has_word(flags, "-fd-lines-as-code"),
                         .last_column = columns > 6 ? columns : NO_LAST_COLUMN};
    piece->text.lines = minos_read_lines(&piece->text, path, NULL);
    if (needs_preprocessor(build, &piece->text) && !preprocess(build, piece)) {
        minos_tell("minos: %s does not compile", path);
        return false;
    }
    read_cards(piece);
    minos_parse_statements(&piece->text);
    if (piece->text.fixed && (piece->text.debug_lines || minos_may_be_misread(&piece->text)))
        minos_read_as_period(piece);
    return true;
}

/* The module files that a source writes, and those that it reads. */
typedef struct {
    Words made, used;
    bool placed;
} Modules;

static Modules modules_of(const Text *text)
{
    Modules modules = {0};
    Match name;
    for (const Statement *each = text->statements; each; each = each->next) {
        if (!strchr("MSU", each->text[0]) || minos_is_assignment(each->text))
            continue;
        const char *lower = minos_lower(each->text);
        if (each == each->unit && minos_match(lower, "^module([a-z0-9_$]+)$", &name)) {
            minos_add_word(&modules.made, minos_format("%s.mod", name.part[1]));
            minos_add_word(&modules.made, minos_format("%s.smod", name.part[1]));
        } else if (minos_match(lower, "^submodule\\(([a-z0-9_]+)(:([a-z0-9_]+))?\\)(.*)", &name)) {
            minos_add_word(&modules.used, minos_format("%s%s%s.smod", name.part[1],
                                                       *name.part[3] ? "@" : "", name.part[3]));
            minos_add_word(&modules.made, minos_format("%s@%s.smod", name.part[1], name.part[4]));
        } else if (minos_match(lower, "^use(,non_intrinsic)?(::)?([a-z][a-z0-9_$]*)", &name)) {
            minos_add_word(&modules.used, minos_format("%s.mod", name.part[3]));
        }
    }
    return modules;
}

/* Places a piece after those that make its modules. The compiler is left to report a circle. */
static void place(const Build *build, Modules *modules, int index, Piece **end)
{
    Modules *own = &modules[index];
    if (own->placed)
        return;
    own->placed = true;
    for (int u = 0; u < own->used.count; u++) {
        int maker = 0;
        while (maker < build->piece_count && !minos_has_word(&modules[maker].made, own->used.at[u]))
            maker++;
        if (maker < build->piece_count)
            place(build, modules, maker, end);
        else if (access(own->used.at[u], F_OK) == 0)
            minos_watch(FACT_SOURCE, own->used.at[u]);
        else
            minos_search_folders(&build->pieces[index].folders, own->used.at[u]);
    }
    *(*end)++ = build->pieces[index];
}

/* gfortran looks for a module file in several places before the one where it has just put it. */
static bool has_old_module_file(const Build *build, const Words *made)
{
    for (int m = 0; m < made->count; m++)
        for (int p = 0; p < build->piece_count; p++)
            for (int k = 0; k < build->pieces[p].folders.count; k++)
                if (!access(minos_format("%s/%s", build->pieces[p].folders.at[k], made->at[m]),
                            F_OK))
                    return true;
    return false;
}

static void order_pieces(Build *build)
{
    Modules *modules = minos_keep(build->piece_count * sizeof *modules);
    Piece *ordered = minos_keep(build->piece_count * sizeof *ordered), *end = ordered;
    for (int k = 0; k < build->piece_count; k++) {
        modules[k] = modules_of(&build->pieces[k].text);
        build->run_inside = build->run_inside || has_old_module_file(build, &modules[k].made);
    }
    for (int k = 0; k < build->piece_count; k++)
        place(build, modules, k, &end);
    build->pieces = ordered;
}

bool minos_read_pieces(Build *build)
{
    const Words *sources = &build->arguments->sources;
    build->pieces = minos_keep(sources->count * sizeof *build->pieces);
    for (int k = 0; k < sources->count; k++) {
        const FileKind kind = minos_file_kind(sources->at[k]);
        if (kind != FILE_FIXED_FORM && kind != FILE_FREE_FORM)
            continue;
        Piece *piece = &build->pieces[build->piece_count++];
        piece->stem = minos_stem(build, k);
        if (!read_piece(build, piece, sources->at[k]))
            return false;
    }
    order_pieces(build);
    return true;
}
