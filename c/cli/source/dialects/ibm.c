/* IBM: FORTRAN IV G and H, WATFIV and VS FORTRAN on the 360 and 370, and the 7090 before them. */
#include "cli/source/dialects/forms.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A sign, an exponent of 16 in excess 64, and a fraction. Twelve digits are a Burroughs word. */
static bool real_value(const char *digits, int bytes, double *value)
{
    const int length = (int)strlen(digits), room = 2 * bytes, fraction = 8 * bytes - 8;
    if ((bytes != 4 && bytes != 8) || length == 12)
        return false;
    const uint64_t word = strtoull(digits + (length > room ? length - room : 0), NULL, 16);
    const int exponent = (int)(word >> fraction & 0x7F) - 64;
    *value = ldexp((double)(word & ((1ULL << fraction) - 1)), 4 * exponent - fraction);
    *value = word >> fraction & 0x80 ? -*value : *value;
    return true;
}

/* The names of a type statement, each with any values between slashes. */
static Words entities(const char *list)
{
    const Words pieces = minos_split(list, ',');
    Words whole = {0};
    bool in_values = false;
    for (int k = 0; k < pieces.count; k++) {
        if (in_values)
            whole.at[whole.count - 1] =
                minos_format("%s,%s", whole.at[whole.count - 1], pieces.at[k]);
        else
            minos_add_word(&whole, pieces.at[k]);
        in_values ^= minos_split(pieces.at[k], '/').count % 2 == 0;
    }
    return whole;
}

/* REAL A*8(10),B gives A a length of its own. DEC put that after the bounds. */
static void part_lengths(Text *text, Statement *statement)
{
    static const char own_length[] = "^(" NAME ")(\\([^)]*\\))?(\\*[0-9]+)";
    Match type, entity;
    if (statement == statement->unit && minos_routine_name(statement->text))
        return;
    if (!minos_match(statement->text, "^(REAL|INTEGER|COMPLEX|LOGICAL)(\\*[0-9]+)?([A-Z].*\\*.*)",
                     &type) ||
        minos_is_assignment(statement->text))
        return;
    const Words list = entities(type.part[3]);
    bool any = false;
    for (int k = 0; k < list.count; k++)
        any = any || minos_match(list.at[k], own_length, NULL);
    if (!any)
        return;
    minos_note_form(statement->line, "IBM or DEC", "a length after a variable's name");
    minos_set_statement(text, statement, "");
    for (int k = 0; k < list.count; k++)
        statement = minos_insert_after(
            text, statement, 0,
            minos_match(list.at[k], own_length, &entity)
                ? minos_format("%s%s%s%s%s", type.part[1], entity.part[3], entity.part[1],
                               entity.part[2], entity.after)
                : minos_format("%s%s%s", type.part[1], type.part[2], list.at[k]));
}

static void edit_statement(Text *text, Statement *statement)
{
    static const Notation hexadecimal = {"IBM or Burroughs", "hexadecimal constant",
                                         "^Z([0-9A-F]+)$", 16, real_value};
    part_lengths(text, statement);
    minos_translate_data(text, statement, &hexadecimal);
}

static const Rewrite rewrites[] = {
    {"a length after a function's name",
     "^(REAL|INTEGER|COMPLEX|LOGICAL|CHARACTER)FUNCTION(" NAME ")(\\*[0-9]+)\\(",
     "\\1\\3FUNCTION\\2(", NULL},
    {"arguments between slashes", "([(,])/(" NAME ")/", "\\1\\2",
     "^(SUBROUTINE|ENTRY|[A-Z0-9*]*FUNCTION)"},
    {"& before a label", "([(,])&([0-9])", "\\1*\\2", "^CALL"},
    {"& in EXTERNAL", "[&*]", "", "^EXTERNAL"},
    {"$ in IMPLICIT", "-\\$", "-Z", "^IMPLICIT"},
    {"$ in IMPLICIT", ",[A-Z0-9*]+\\(\\$\\)|,\\$|\\$,", "", "^IMPLICIT"},
    {"PUNCH, which writes on unit 7", "^PUNCH([0-9]+|\\*|" NAME ")(,|$)", "WRITE(7,\\1)", NULL},
    {"WATFIV's free format", "^(READ|PRINT),", "\\1*,", NULL},
    {"WATFIV's free format", "^PUNCH,", "WRITE(7,*)", NULL},
    {"READ INPUT TAPE", "^READINPUTTAPE([A-Z0-9]+),([A-Z0-9]+),?", "READ(\\1,\\2)", NULL},
    {"WRITE OUTPUT TAPE", "^WRITEOUTPUTTAPE([A-Z0-9]+),([A-Z0-9]+),?", "WRITE(\\1,\\2)", NULL},
    {"READ TAPE and WRITE TAPE", "^(READ|WRITE)TAPE([A-Z0-9]+),", "\\1(\\2)", NULL},
    {"GENERIC", "^GENERIC$", "", NULL},
    {0}};

static const Obstacle obstacles[] = {
    {"DEFINE FILE", "^DEFINEFILE",
     "Write OPEN(u,ACCESS='DIRECT',RECL=bytes) before the unit's first use, and keep the "
     "associated variable yourself",
     NULL},
    {"a record number after an apostrophe", "^(READ|WRITE)\\([A-Z0-9]+'",
     "Write READ(u,REC=r) for READ(u'r), and WRITE likewise", NULL},
    {"FIND", "^FIND\\(", "Delete it: it only saved time", NULL},
    {"the DEBUG facility", "^(DEBUG|AT[0-9]+$|TRACE(ON|OFF)$|DISPLAY[A-Z])",
     "Delete the cards from DEBUG to the one before END. FFLAGS=-fcheck=all checks subscripts",
     NULL},
    {"a name that starts with $", "(^|[(,=+*/-])\\$[A-Z]", "Put a letter in front of it",
     "^([^F]|F[^O])"},
    {"WATFIV's blocks", "^(EXECUTE[A-Z]|REMOTEBLOCK|DOCASE|ATENDDO|WHILE\\(.*\\)DO$|THENDO$)",
     "Write them with IF, DO WHILE and CALL", NULL},
    {0}};

static const Synonym functions[] = {{"ARSIN", "ASIN"},
                                    {"ARCOS", "ACOS"},
                                    {"DARSIN", "DASIN"},
                                    {"DARCOS", "DACOS"},
                                    {"LAND", "IAND"},
                                    {"LOR", "IOR"},
                                    {"LXOR", "IEOR"},
                                    {"LCOMPL", "NOT"},
                                    {"ABSF", "ABS"},
                                    {"SQRTF", "SQRT"},
                                    {"EXPF", "EXP"},
                                    {"LOGF", "LOG"},
                                    {"SINF", "SIN"},
                                    {"COSF", "COS"},
                                    {"ATANF", "ATAN"},
                                    {"FLOATF", "FLOAT"},
                                    {0}};

const Dialect minos_ibm = {
    .name = "IBM",
    .job_card = "^(//|/\\*|/&|\\./ |\\$(IB|JOB|ID|EXECUTE|ENTRY|DATA|STOP|EOF|END|COMPILE|WATF))",
    .directive = "^(@PROCESS|\\$(\\*|EJECT|SPACE|(NO)?(LIST|WARN|EXT|CHECK)|PRINTO))",
    .rewrites = rewrites,
    .obstacles = obstacles,
    .functions = functions,
    .edit_statement = edit_statement};
