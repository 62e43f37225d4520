/* Edits to the list of statements. */
#include "cli/source/text/text.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { LARGEST_LABEL = 99999 };

void minos_part_statement(Statement *statement, const char *whole)
{
    const char *body = minos_begins(whole, "IF(") ? minos_after_group(whole + 2) : whole;
    if (!isalpha((unsigned char)*body) || !strcmp(body, "THEN"))
        body = whole;
    statement->guard = minos_between(whole, body);
    statement->text = body;
}

void minos_set_statement(Text *text, Statement *statement, const char *whole)
{
    minos_part_statement(statement, whole);
    statement->cards = 0;
    statement->spelling = NULL;
    text->edited = true;
}

Statement *minos_insert_after(Text *text, Statement *statement, int label, const char *whole)
{
    Statement *added = minos_keep(sizeof *added);
    *added = *statement;
    added->label = label;
    minos_set_statement(text, added, whole);
    statement->next = added;
    return added;
}

int minos_new_label(const Statement *statement)
{
    static int last; /* so that labels not yet placed differ too */
    for (bool taken = true; taken;) {
        last = last > 1 ? last - 1 : LARGEST_LABEL;
        taken = false;
        for (Statement *each = statement->unit; each; each = next_in_unit(each))
            taken = taken || each->label == last;
    }
    return last;
}

/* Makes the loops that end on a statement end on a new label, and returns that; 0 if none does. */
static int move_loop_ends(Text *text, const Statement *statement)
{
    int label = 0;
    Match loop;
    for (Statement *each = statement->unit; each; each = next_in_unit(each)) {
        if (!minos_match(each->text, "^DO([0-9]+)", &loop) || minos_is_assignment(each->text) ||
            strtol(loop.part[1], NULL, 10) != statement->label)
            continue;
        label = label ? label : minos_new_label(statement);
        minos_set_statement(text, each, minos_format("DO%d%s", label, loop.after));
    }
    return label;
}

void minos_expand_statement(Text *text, Statement *statement, const Words *steps)
{
    const int loop_end = statement->label ? move_loop_ends(text, statement) : 0;
    const char *guard = statement->guard;
    minos_set_statement(text, statement, *guard ? minos_format("%sTHEN", guard) : "CONTINUE");
    for (int k = 0; k < steps->count; k++) {
        char *step;
        const int label = (int)strtol(steps->at[k], &step, 10);
        statement = minos_insert_after(text, statement, label, step);
    }
    if (*guard)
        statement = minos_insert_after(text, statement, 0, "ENDIF");
    if (loop_end)
        minos_insert_after(text, statement, loop_end, "CONTINUE");
}

static bool must_come_first(const Statement *statement)
{
    return minos_match(statement->text, "^(USE|IMPORT|IMPLICIT|PARAMETER|FORMAT\\(|ENTRY|$)",
                       NULL) &&
           !minos_is_assignment(statement->text);
}

bool minos_declare(Text *text, Statement *unit, const char *words)
{
    Statement *last = unit;
    const Statement *each = unit;
    do {
        if (!strcmp(each->text, words))
            return false;
    } while ((each = next_in_unit(each)));
    if (!minos_routine_name(unit->text) && !must_come_first(unit)) { /* a main with no PROGRAM */
        Statement *moved = minos_keep(sizeof *moved);
        *moved = *unit;
        unit->next = moved;
        unit->label = 0;
        minos_set_statement(text, unit, words);
        return true;
    }
    while (next_in_unit(last) && must_come_first(last->next))
        last = last->next;
    minos_insert_after(text, last, 0, words);
    return true;
}

void minos_skip_empty_headings(Text *text)
{
    for (Statement *first = text->statements; first; first = first->next) {
        if (first != first->unit || *first->text || first->label)
            continue;
        for (Statement *each = first->next; each && each->unit == first; each = each->next)
            each->unit = first->next;
    }
}
