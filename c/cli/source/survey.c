#include "cli/source/survey.h"

#include <stdlib.h>
#include <string.h>

static const char *after(const char *line, const char *heading)
{
    return minos_begins(line, heading) ? line + strlen(heading) : NULL;
}

static const char *up_to(const char *text, const char *ends)
{
    return minos_between(text, text + strcspn(text, ends));
}

static Words words_of(const char *text)
{
    Words words = {0};
    for (text += strspn(text, " "); *text; text += strspn(text, " ")) {
        minos_add_word(&words, up_to(text, " "));
        text += strcspn(text, " ");
    }
    return words;
}

/* REAL 8), or CHARACTER 5_8 1) */
static void read_type(const char *text, Symbol *symbol)
{
    Declared declared = {0};
    if (!minos_type_length(text, &declared))
        return;
    symbol->type = declared.type;
    symbol->bytes = (int)strtol(text + strcspn(text, " "), NULL, 10);
    symbol->bytes *= declared.type == TYPE_COMPLEX ? 2 : 1;
}

/* 2 [0] AS_EXPLICIT 1 2 0 10 ): the rank, and then each lower and upper bound. */
static void read_shape(const char *text, Symbol *symbol)
{
    char *next = strstr(text, "AS_EXPLICIT");
    symbol->assumed_shape = !next && !strstr(text, "AS_ASSUMED_SIZE");
    symbol->elements = next != NULL;
    for (long rank = strtol(text, NULL, 10); next && rank > 0; rank--) {
        const long lower = strtol(next + strcspn(next, " "), &next, 10);
        const long upper = strtol(next + strcspn(next, " "), &next, 10);
        if (upper < lower ||
            __builtin_mul_overflow(symbol->elements, upper - lower + 1, &symbol->elements))
            symbol->elements = 0;
    }
}

static void read_property(const char *line, Symbol *symbol)
{
    const char *rest;
    if ((rest = after(line, "type spec : (")))
        read_type(rest, symbol);
    else if ((rest = after(line, "attributes: (")))
        symbol->attributes = minos_substitute(minos_format(" %s", rest), "[()]", " ");
    else if ((rest = after(line, "Array spec:(")))
        read_shape(rest, symbol);
    else if ((rest = after(line, "Formal arglist:")))
        symbol->dummies = words_of(minos_substitute(rest, "\\[Alt Return\\]", "*"));
}

static void read_line(const char *line, Scope *scope)
{
    const char *rest;
    if (scope->code.count > 0 || minos_begins(line, "code:"))
        minos_add_word(&scope->code, line);
    if ((rest = after(line, "common: "))) {
        minos_add_word(&scope->blocks, rest);
    } else if ((rest = after(line, "symtree: '"))) {
        Symbol *symbol = minos_keep(sizeof *symbol);
        *symbol = (Symbol){
            .next = scope->symbols, .name = up_to(rest, "'"), .attributes = "", .elements = 1};
        scope->symbols = symbol;
    } else if ((rest = after(line + strspn(line, "0123456789 "), "CALL "))) {
        minos_add_word(&scope->calls, up_to(rest, " "));
    } else if (scope->symbols) {
        read_property(line, scope->symbols);
    }
}

Scope *minos_read_survey(const char *path)
{
    Scope *scopes = NULL;
    for (char *next = minos_read_file(path, NULL); next;) {
        const char *line = strsep(&next, "\n"), *text = line + strspn(line, " ");
        const char *name = after(text, "procedure name = ");
        if (name) {
            Scope *scope = minos_keep(sizeof *scope);
            const char *dot = strrchr(name, '.'); /* master.0.name */
            *scope = (Scope){.next = scopes,
                             .name = dot ? dot + 1 : name,
                             .contained = text > line,
                             .has_entries = dot};
            scopes = scope;
        } else if (scopes) {
            read_line(text, scopes);
        }
    }
    return scopes;
}

const Symbol *minos_find_symbol(const Scope *scope, const char *name)
{
    const Symbol *symbol = scope->symbols;
    while (symbol && strcmp(symbol->name, name) != 0)
        symbol = symbol->next;
    return symbol;
}

bool minos_has_attribute(const Symbol *symbol, const char *attribute)
{
    const char *found = symbol->attributes;
    for (; (found = strstr(found, attribute)); found++)
        if (found[-1] == ' ' && found[strlen(attribute)] == ' ')
            return true;
    return false;
}
