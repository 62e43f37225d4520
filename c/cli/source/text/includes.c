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
static const char *operand(const Text *text, const char *card)
{
    if (text->fixed) {
        if (strspn(card, " ") == 5 && card[5] != '\t')
            return NULL;
        const Fields fields = minos_split_card(text, card);
        card = minos_between(card, fields.tail);
    }
    for (const char *letter = "INCLUDE"; *letter; letter++) {
        card += strspn(card, " \t");
        if (toupper((unsigned char)*card++) != *letter)
            return NULL;
    }
    return card + strspn(card, " \t");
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

static const char *included_path(Text *text, const Line *line)
{
    Match name;
    const char *rest = operand(text, line->text);
    if (!rest)
        return NULL;
    const bool quoted = minos_match(rest, "^['\"]([^'\"]+)['\"][ \t]*(!.*)?$", &name);
    const char *path = quoted ? minos_search_folders(text->folders, name.part[1]) : NULL;
    if (path || !text->period || (!quoted && strchr(rest, '=')))
        return path;
    path = search_period_name(text, line, quoted ? name.part[1] : rest);
    text->edited = text->edited || path;
    if (path)
        minos_remark(FACT_NOTE, "%s, CARD %d: INCLUDE IS TAKEN TO MEAN %s", line->file,
                     line->number, path);
    return path;
}

/* open holds the source, and each file that it is now including. */
static void refuse_circle(const Line *line, const char *path, const Words *open)
{
    for (int k = 0; k < open->count; k++) {
        if (!is_same_file(path, open->at[k]))
            continue;
        const Words between = {open->at + k + 1, open->count - k - 1};
        minos_refuse("%s, card %d: %s includes itself%s%s. Delete this INCLUDE, or have it name "
                     "another file",
                     line->file, line->number, open->at[k], between.count ? ", by way of " : "",
                     between.count ? minos_join(&between, " and ") : "");
    }
}

static void expand(Text *text, Line *line, const Words *open)
{
    for (; line; line = line->next) {
        const char *path = included_path(text, line);
        if (!path)
            continue;
        refuse_circle(line, path, open);
        Words deeper = {0};
        minos_add_words(&deeper, open);
        minos_add_word(&deeper, path);
        Line *rest = line->next;
        line->text = "";
        line->next = minos_read_lines(text, path);
        expand(text, line->next, &deeper);
        while (line->next)
            line = line->next;
        line->next = rest;
    }
}

void minos_expand_includes(Text *text)
{
    Words open = {0};
    minos_add_word(&open, text->path);
    expand(text, text->lines, &open);
}
