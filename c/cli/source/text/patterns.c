/* Looking into the text of a statement. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <regex.h>
#include <stdlib.h>
#include <string.h>

enum { PARTS = sizeof((Match *)0)->part / sizeof(char *) };

typedef struct Compiled {
    struct Compiled *next;
    const char *pattern;
    regex_t regex;
} Compiled;

static const regex_t *compiled(const char *pattern)
{
    static Compiled *known;
    for (const Compiled *each = known; each; each = each->next)
        if (each->pattern == pattern)
            return &each->regex;
    Compiled *fresh = minos_keep(sizeof *fresh);
    *fresh = (Compiled){.next = known, .pattern = pattern};
    if (regcomp(&fresh->regex, pattern, REG_EXTENDED) != 0)
        minos_refuse("cannot compile the pattern %s", pattern);
    known = fresh;
    return &fresh->regex;
}

static bool search(const char *text, const char *pattern, int flags, Match *match)
{
    regmatch_t found[PARTS];
    if (regexec(compiled(pattern), text, 0, NULL, flags) != 0)
        return false;
    if (!match)
        return true;
    if (regexec(compiled(pattern), text, PARTS, found, flags) != 0) /* slower, with the parts */
        return false;
    for (int k = 0; k < PARTS; k++)
        match->part[k] =
            found[k].rm_so < 0 ? "" : minos_between(text + found[k].rm_so, text + found[k].rm_eo);
    match->before = minos_between(text, text + found[0].rm_so);
    match->after = text + found[0].rm_eo;
    return true;
}

bool minos_match(const char *text, const char *pattern, Match *match)
{
    return search(text, pattern, 0, match);
}

const char *minos_substitute(const char *text, const char *pattern, const char *replacement)
{
    Words pieces = {0};
    for (Match match; search(text, pattern, pieces.count ? REG_NOTBOL : 0, &match);) {
        minos_add_word(&pieces, match.before);
        for (const char *c = replacement; *c; c++)
            minos_add_word(&pieces, *c == '\\' ? match.part[*++c - '0'] : minos_between(c, c + 1));
        text = match.after;
    }
    if (pieces.count == 0)
        return text;
    minos_add_word(&pieces, text);
    return minos_join(&pieces, "");
}

const char *minos_after_group(const char *open)
{
    for (int depth = 0; *open; open++) {
        depth += (*open == '(') - (*open == ')');
        if (depth == 0)
            return open + 1;
    }
    return open;
}

Words minos_split(const char *text, char separator)
{
    Words pieces = {0};
    for (const char *c = text;; c = *c == '(' ? minos_after_group(c) : c + 1) {
        if (*c && *c != separator)
            continue;
        minos_add_word(&pieces, minos_between(text, c));
        if (!*c)
            return pieces;
        text = c + 1;
    }
}

const char *minos_inside(const char *open)
{
    const char *end = minos_after_group(open);
    return end > open + 1 ? minos_between(open + 1, end - (end[-1] == ')')) : "";
}

static bool in_name(char letter)
{
    return isalnum((unsigned char)letter) || letter == '_' || letter == '$';
}

const char *minos_leading_name(const char *text)
{
    const char *end = text;
    while (isalpha((unsigned char)*text) && in_name(*end))
        end++;
    return minos_between(text, end);
}

long minos_leading_number(const char *text, char **end, long most)
{
    const long number = strtol(text, end, 10);
    return number > most ? most : number < -most ? -most : number;
}

const char *minos_find_call(const char *text, const char *from, const char *name)
{
    for (; (from = strstr(from, name)); from++) {
        const bool called = minos_begins(text, "CALL") && from == text + strlen("CALL");
        if (from[strlen(name)] == '(' && (from == text || called || !in_name(from[-1])))
            return from;
    }
    return NULL;
}
