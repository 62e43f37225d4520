/* INCLUDE cards: as gfortran follows them, and as VMS, MVS and Exec 8 named the file. */
#include "cli/source/record.h"
#include "cli/source/text/text.h"
#include "period/units/replace.h"

#include <ctype.h>
#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static bool is_file(const char *path)
{
    struct stat file;
    minos_watch(FACT_SOURCE, path);
    return stat(path, &file) == 0 && S_ISREG(file.st_mode);
}

static bool is_same_file(const char *path, const char *other)
{
    struct stat one, two;
    return stat(path, &one) == 0 && stat(other, &two) == 0 && same_file(&one, &two);
}

static const char *path_in(const char *folder, const char *name)
{
    if (name[0] == '/' || !strcmp(folder, "./"))
        return name;
    return minos_format("%s%s%s", folder, minos_ends(folder, "/") ? "" : "/", name);
}

const char *minos_search_folders(const Words *folders, const char *name)
{
    for (int k = 0; k < folders->count; k++)
        if (is_file(path_in(folders->at[k], name)))
            return path_in(folders->at[k], name);
    return NULL;
}

/* What follows the word INCLUDE, or NULL. */
static const char *after_keyword(const char *statement)
{
    for (const char *letter = "INCLUDE"; *letter; letter++) {
        statement += strspn(statement, " \t");
        if (toupper((unsigned char)*statement++) != *letter)
            return NULL;
    }
    return statement + strspn(statement, " \t");
}

/* The same for the statement that starts on a card. DEC's INCLUDE may have continuation cards, and
 * last is set to the last of them. */
static const char *operand(const Text *text, Line *line, Line **last)
{
    const char *card = line->text;
    *last = line;
    if (!text->fixed)
        return after_keyword(card);
    const size_t indent = strspn(card, " \t");
    if (toupper((unsigned char)card[indent]) != 'I' || (strspn(card, " ") == 5 && card[5] != '\t'))
        return NULL;
    const Fields head = minos_split_card(text, card);
    Words fields = {0};
    minos_add_word(&fields, minos_between(card, head.tail));
    const char *rest = after_keyword(fields.at[0]);
    if (head.comment || (rest && !minos_match(rest, "^('[^']*|\"[^\"]*)?$", NULL)))
        return rest; /* It is whole, so a continuation card belongs to what it includes. */
    for (Line *next = line->next; next; next = next->next) {
        const Fields more = minos_split_card(text, next->text);
        if (more.comment)
            continue;
        if (!more.continuation)
            break;
        minos_add_word(&fields, more.field);
        *last = next;
    }
    return after_keyword(minos_join(&fields, ""));
}

/* The latest version of a file, in any letter case. */
static const char *search_loosely(const char *folder, const char *name)
{
    const size_t length = strlen(name);
    const char *best = NULL;
    long latest = -1;
    DIR *entries = opendir(folder);
    if (!entries)
        return NULL;
    for (const struct dirent *entry; (entry = readdir(entries));) {
        const char *found = entry->d_name;
        if (strncasecmp(found, name, length) != 0 || (found[length] && found[length] != ';'))
            continue;
        const long version = found[length] ? strtol(found + length + 1, NULL, 10) : 0;
        if (version > latest) {
            latest = version;
            best = path_in(folder, minos_format("%s", found));
        }
    }
    closedir(entries);
    if (best)
        is_file(minos_format("%.*s;%ld", (int)strcspn(best, ";"), best, latest + 1));
    return best && is_file(best) ? best : NULL;
}

/* From DISK:[DIR]NAME.INC;3/NOLIST, LIBRARY(NAME) or FILE.NAME,LIST. The source itself is meant
 * only if no other file fits. */
static const char *search_period_name(const Text *text, const Line *line, const char *name)
{
    static const char *const suffixes[] = {"", ".inc", ".for", ".f"};
    const char *itself = NULL;
    Match member;
    Words folders = {0};
    name = minos_substitute(name, "[/,] *([Nn][Oo])?[Ll][Ii][Ss]?[Tt]? *$| +$", "");
    name = minos_match(name, "\\((.+)\\)$", &member)
               ? member.part[1]
               : minos_substitute(name, "^.*[]:>]|\\[[0-9,]+\\]$", "");
    minos_add_word(&folders, minos_folder_of(line->file));
    minos_add_words(&folders, text->folders);
    for (size_t s = 0; s < sizeof suffixes / sizeof *suffixes; s++)
        for (int k = 0; k < folders.count; k++) {
            const char *wanted = minos_format("%s%s", name, suffixes[s]);
            const char *path = search_loosely(folders.at[k], wanted);
            if (!path && strchr(name, ';'))
                path = search_loosely(folders.at[k], minos_substitute(wanted, ";[0-9]*", ""));
            if (path && !is_same_file(path, text->path))
                return path;
            itself = path ? path : itself;
        }
    return itself;
}

static const char *included_path(Text *text, Line *line, Line **last)
{
    Match name;
    const char *rest = operand(text, line, last);
    if (!rest)
        return NULL;
    const bool quoted = minos_match(rest, "^('([^']+)'|\"([^\"]+)\")[ \t]*(!.*)?$", &name);
    const char *wanted = quoted ? name.part[*rest == '"' ? 3 : 2] : rest;
    const char *path = quoted ? minos_search_folders(text->folders, wanted) : NULL;
    if (path || !text->period || (!quoted && strchr(rest, '=')))
        return path;
    path = search_period_name(text, line, wanted);
    text->edited = text->edited || path;
    if (path)
        minos_remark(FACT_NOTE, "%s, CARD %d: INCLUDE IS TAKEN TO MEAN %s", line->file,
                     line->number, path);
    return path;
}

/* A file that has been included. It is read once, and its cards are repeated after that. */
typedef struct Included {
    struct Included *earlier;
    const struct Included *by; /* NULL for the source */
    const char *path;
    struct stat file;
    int depth;
    const Line *before, *last; /* its cards follow the first of these */
    long includes;             /* within it, at any depth */
} Included;

static void refuse_circle(const Line *line, const Included *fresh)
{
    const Included *open = fresh->by;
    while (open && !same_file(&open->file, &fresh->file))
        open = open->by;
    if (!open)
        return;
    const char *between = "";
    for (const Included *each = fresh->by; each != open; each = each->by)
        between = minos_format("%s%s%s", each->by == open ? ", by way of " : " and ", each->path,
                               between);
    minos_refuse("%s, card %d: %s includes itself%s. Delete this INCLUDE, or have it name another "
                 "file",
                 line->file, line->number, open->path, between);
}

static Included *open_file(const char *path, const Included *by, Included **latest)
{
    Included *fresh = minos_keep(sizeof *fresh);
    *fresh =
        (Included){.earlier = *latest, .by = by, .path = path, .depth = by ? by->depth + 1 : 0};
    stat(path, &fresh->file);
    return *latest = fresh;
}

static Line *expand(Text *text, Line *line, const Included *within, Included **latest);

/* Returns the last of the cards that now stand for the INCLUDE. */
static Line *include(Text *text, Line *card, const char *path, const Included *by,
                     Included **latest)
{
    const Included *known = *latest;
    while (known && !(known->last && !strcmp(known->path, path)))
        known = known->earlier;
    card->text = "";
    minos_take_in(text, card, (Intake){.includes = 1 + (known ? known->includes : 0)});
    if (known)
        return known->last == known->before
                   ? card
                   : minos_repeat_lines(text, card, known->before->next, known->last);

    Included *fresh = open_file(path, by, latest);
    refuse_circle(card, fresh);
    minos_take_in(text, card, (Intake){.depth = fresh->depth});
    const long includes = text->intake.includes;
    Line *rest = card->next;
    card->next = minos_read_lines(text, path, card);
    Line *last = card->next ? expand(text, card->next, fresh, latest) : card;
    last->next = rest;
    fresh->before = card;
    fresh->last = last;
    fresh->includes = text->intake.includes - includes;
    return last;
}

/* Returns the last card. */
static Line *expand(Text *text, Line *line, const Included *within, Included **latest)
{
    for (;; line = line->next) {
        Line *last;
        const char *path = included_path(text, line, &last);
        if (path && last != line) {
            line->next = last->next;
            text->edited = true;
        }
        if (path)
            line = include(text, line, path, within, latest);
        if (!line->next)
            return line;
    }
}

void minos_expand_includes(Text *text)
{
    Included *latest = NULL;
    text->intake = (Intake){0};
    if (text->lines)
        expand(text, text->lines, open_file(text->path, NULL, &latest), &latest);
}
