/* ENCODE and DECODE, which CDC, Univac and DEC had in place of internal files. */
#include "cli/source/dialects/forms.h"

#include <stdlib.h>
#include <string.h>

static const char dialect[] = "CDC, Univac or DEC";

/* A word held ten characters on a CDC, six on a Univac and five on a DEC-10. */
static bool is_too_small(const Text *text, const Statement *statement, const char *buffer,
                         const char *count)
{
    const Declared room = minos_declared(statement, minos_leading_name(buffer));
    const int bytes = text->single && room.type == TYPE_REAL ? 8 : room.bytes;
    return !room.dummy && room.elements > 0 && room.type != TYPE_CHARACTER &&
           strtol(count, NULL, 10) > room.elements * bytes;
}

/* The buffer may be of any type, so a string is laid over it. */
static void edit_statement(Text *text, Statement *statement)
{
    Words steps = {0};
    const char *whole = statement->text, *open = strchr(whole, '(');
    if (!minos_match(whole, "^(EN|DE)CODE\\(", NULL) || minos_is_assignment(whole))
        return;
    const char *verb = minos_between(whole, open);
    const Words control = minos_split(minos_inside(open), ',');
    if (control.count < 3) {
        minos_obstruct(text, statement->line, dialect, minos_format("%s without a count", verb),
                       "Write it with (count,format,buffer)");
        return;
    }
    if (is_too_small(text, statement, control.at[2], control.at[0])) {
        minos_obstruct(text, statement->line, dialect, minos_format("this %s", verb),
                       minos_format("Words are shorter now, and %s has no room for %s characters: "
                                    "make it larger",
                                    control.at[2], control.at[0]));
        return;
    }
    const Words options = {control.at + 3, control.count - 3};
    minos_add_word(&steps, minos_format("PLACE$=LOC(%s)", control.at[2]));
    minos_add_word(&steps, minos_format("%s(TEXT$(1:%s),%s%s%s)%s", *verb == 'E' ? "WRITE" : "READ",
                                        control.at[0], control.at[1], options.count ? "," : "",
                                        minos_join(&options, ","), minos_after_group(open)));
    minos_note_form(statement->line, dialect, "ENCODE and DECODE");
    minos_expand_statement(text, statement, &steps);
    minos_declare(text, statement->unit, "POINTER(PLACE$,TEXT$)");
    minos_declare(text, statement->unit, "CHARACTER*32767TEXT$");
}

const Dialect minos_in_core = {.name = dialect, .edit_statement = edit_statement};
