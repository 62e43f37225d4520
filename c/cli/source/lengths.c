/* COMMON blocks that one source declares shorter than another does. */
#include "cli/source/build.h"

#include <string.h>

/* Whether a block whose heading, such as "/name/", begins so has this member. */
static bool is_listed(const Scope *scope, const char *heading, const char *name)
{
    for (int k = 0; k < scope->blocks.count; k++) {
        const char *at = scope->blocks.at[k];
        if (!minos_begins(at, heading))
            continue;
        while ((at = strstr(at + 1, name)))
            if (at[-1] == ' ' && strchr(", ", at[strlen(name)]))
                return true;
    }
    return false;
}

/* The survey does not list blank COMMON, so it is whatever the named blocks leave, with all that is
 * equivalenced to any block. gfortran rounds a length up to the widest number in the block. */
static long block_length(const Scope *scope, const char *heading)
{
    const bool blank = !strcmp(heading, "//");
    long length = 0, widest = 1;
    for (const Symbol *each = scope->symbols; each; each = each->next) {
        if (!minos_has_attribute(each, "IN-COMMON") ||
            (blank ? is_listed(scope, "/", each->name) : !is_listed(scope, heading, each->name)))
            continue;
        const int width = each->type == TYPE_COMPLEX ? each->bytes / 2 : each->bytes;
        widest = each->type != TYPE_CHARACTER && width > widest ? width : widest;
        length += each->bytes * each->elements;
    }
    return (length + widest - 1) / widest * widest;
}

/* The most bytes that any unit of these sources gives to the block. */
static long greatest_length(const Piece *pieces, int count, const char *heading)
{
    long greatest = 0;
    for (int k = 0; k < count; k++)
        for (const Scope *scope = pieces[k].scopes; scope; scope = scope->next) {
            const long length = block_length(scope, heading);
            greatest = length > greatest ? length : greatest;
        }
    return greatest;
}

static bool has_data_in_common(const Scope *scope)
{
    for (const Symbol *symbol = scope->symbols; symbol; symbol = symbol->next)
        if (minos_has_attribute(symbol, "DATA") && minos_has_attribute(symbol, "IN-COMMON"))
            return true;
    return false;
}

/* Ends the source with a unit that declares the block at that length. */
static void declare_block(Text *text, const char *heading, long length)
{
    static int units; /* so that each has a name of its own */
    Statement *last = text->statements;
    while (last->next)
        last = last->next;
    Statement *unit =
        minos_insert_after(text, last, 0, minos_format("BLOCK DATA MINOS_LENGTH_%d", ++units));
    unit->unit = unit;
    last = minos_insert_after(text, unit, 0, minos_format("INTEGER*1 MINOS_BYTES(%ld_8)", length));
    last = minos_insert_after(text, last, 0, minos_format("COMMON %s MINOS_BYTES", heading));
    minos_insert_after(text, last, 0, "END");
}

/* The linker gives a block its greatest length, unless one source gives it values: then it has the
 * length of that source, and the others overwrite what follows it. */
bool minos_lengthen_blocks(const Build *build, Piece *piece)
{
    Words seen = {0};
    bool edited = false;
    for (const Scope *scope = piece->scopes; scope; scope = scope->next)
        for (int k = 0; k <= scope->blocks.count && has_data_in_common(scope); k++) {
            const char *block = k < scope->blocks.count ? scope->blocks.at[k] : "//";
            const char *heading = minos_between(block, block + strcspn(block, " "));
            if (minos_has_word(&seen, heading))
                continue;
            minos_add_word(&seen, heading);
            const long own = greatest_length(piece, 1, heading);
            const long needed = greatest_length(build->pieces, build->piece_count, heading);
            if (own > 0 && own < needed) {
                declare_block(&piece->text, heading, needed);
                edited = true;
            }
        }
    return edited;
}
