/* Burroughs: the B6700 and B7700. Their hexadecimal constants are with IBM's. */
#include "cli/source/dialects/forms.h"

static const char dialect[] = "Burroughs";

static void edit_cards(Text *text)
{
    for (const Line *line = text->lines; line; line = line->next) {
        if (minos_match(line->text, "^ ?\\$ *INCLUDE", NULL))
            minos_obstruct(text, line, dialect, "$INCLUDE", "Write INCLUDE 'file' from column 7");
        else if (minos_match(line->text, "^ ?\\$ *SET .*OMIT", NULL))
            minos_obstruct(text, line, dialect, "$SET OMIT",
                           "Delete this card, and any that it leaves out");
        else if (minos_match(line->text, "^FILE +[0-9]+ *[=(]", NULL) &&
                 !minos_match(line->text, "^FILE +[56] *[=(]", NULL))
            minos_remark(FACT_CAUTION,
                         "%s, CARD %d: THE FILE CARD IS IGNORED. BIND ITS UNIT WITH -u N=PATH",
                         line->file, line->number);
    }
}

static const Rewrite rewrites[] = {
    {"comments after %", "[" PERCENT_COMMENT "]", "", NULL},
    {"free format", "^((READ|WRITE)\\([A-Z0-9]+,)\\*?//?([,)])", "\\1*\\3", NULL},
    {"free format", "^(READ|PRINT)\\*?//?,", "\\1*,", NULL},
    {"DATA= for ERR=", ",DATA=", ",ERR=", "^READ\\("},
    {0}};

static const Obstacle obstacles[] = {
    {"a statement on file attributes", "^(CHANGE\\(|LOCK[A-Z0-9(]|PURGE[A-Z0-9(])",
     "Write OPEN or CLOSE, or bind the unit with -u", NULL},
    {"a record number after =", "^(READ|WRITE)\\([0-9]+=",
     "Write READ(u,REC=r), after OPEN(u,ACCESS='DIRECT',RECL=bytes)", NULL},
    {0}};

static const Synonym operators[] = {{"IS", "EQ"}, {0}};

const Dialect minos_burroughs = {.name = dialect,
                                 .job_card = "^(\\?|<I>)",
                                 .directive =
                                     "^ ?\\$ *(SET|RESET|POP|CARD|PAGE)( |$)|^FILE +[0-9]+ *[=(]",
                                 .rewrites = rewrites,
                                 .obstacles = obstacles,
                                 .operators = operators,
                                 .edit_cards = edit_cards};
