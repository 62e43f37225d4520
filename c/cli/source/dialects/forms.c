#include "cli/source/dialects/forms.h"

#include <stdlib.h>
#include <string.h>

void minos_note_form(const Line *line, const char *dialect, const char *form)
{
    static Words noted;
    const char *key = minos_format("%s\n%s\n%s", line->file, dialect, form);
    if (minos_has_word(&noted, key))
        return;
    minos_add_word(&noted, key);
    minos_remark(FACT_NOTE, "%s, CARD %d: READ AS %s FORTRAN: %s", line->file, line->number,
                 minos_upper(dialect), minos_upper(form));
}

void minos_obstruct(Text *text, const Line *line, const char *dialect, const char *form,
                    const char *advice)
{
    minos_tell("minos: %s, card %d: cannot run %s (%s Fortran). %s", line->file, line->number, form,
               dialect, advice);
    text->refused = true;
}

const char *minos_whole(const Statement *statement)
{
    return minos_format("%s%s", statement->guard, statement->text);
}

void minos_set_body(Text *text, Statement *statement, const char *body)
{
    minos_set_statement(text, statement, minos_format("%s%s", statement->guard, body));
}

bool minos_split_transfer(const Statement *statement, Transfer *transfer)
{
    Match match;
    if (!minos_match(statement->text,
                     "^((READ|WRITE)\\([^,]*,(FMT=)?|READ|PRINT)([0-9]+)([,)].*)?$", &match))
        return false;
    const char *open = strchr(match.part[1], '(') ? strchr(statement->text, '(') : NULL;
    *transfer = (Transfer){.before = match.part[1],
                           .after = match.part[5],
                           .reading = statement->text[0] == 'R',
                           .has_list = *(open ? minos_after_group(open) : match.part[5]) != '\0'};
    const long label = strtol(match.part[4], NULL, 10);
    for (const Statement *each = statement->unit; each; each = next_in_unit(each))
        if (each->label == label && minos_begins(each->text, "FORMAT("))
            transfer->format = each;
    return transfer->format;
}

const char *minos_data_lists(const char *squeezed)
{
    const int keyword = minos_begins(squeezed, "DATA")
                            ? (int)strlen("DATA")
                            : minos_type_length(squeezed, &(Declared){0});
    return keyword && strchr(squeezed, '/') && !minos_is_assignment(squeezed) ? squeezed + keyword
                                                                              : NULL;
}
