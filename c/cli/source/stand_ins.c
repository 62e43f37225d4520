/* Routines that a job calls and does not have. They are written as Fortran, since a function must
 * have the type that its caller gave it. */
#include "cli/source/build.h"
#include "period/core/user.h"

#include <string.h>

/* As subroutines these do nothing. As functions they give the processor time, or blanks. */
static const char timers[] =
    " second secnds seconds clock clockx cpu cpusec cputim cptime cputime timer time itime iclock "
    "stime ttime stimer ttimer tasktm timex timrem runtim mstime etime dtime timei "
    "lib$init_timer lib$show_timer lib$stat_timer ";
static const char calendars[] = " date idate jdate datim datimx tdate adate fdate lib$date_time ";
static const char silent[] =
    " errset errsav errstr errtra errtst errsns errmon xuflow undflw traps nospie systemc strace "
    "pdump remark displa lib$establish lib$revert ";

/* These answer 2 in their last argument: no overflow, no division by zero, the switch is off. */
static const char indicators[] = " overfl dvchk divchk ovunfl ";
static const char switches[] = " sswtch ";

static const struct {
    const char *names, *advice;
} hints[] = {
    {" assign ifile ofile fdbset ", "DELETE THIS DEC CALL, AND BIND THE UNIT WITH -u N=PATH"},
    {" fld bits ", "WRITE IBITS FOR THIS UNIVAC FUNCTION; WORDS NOW HAVE 32 BITS"},
    {" concat ", "WRITE MVBITS FOR THIS BURROUGHS FUNCTION; WORDS NOW HAVE 32 BITS"},
    {" shift mask ", "WRITE ISHFTC OR MASKL FOR THIS CDC FUNCTION; WORDS NOW HAVE 32 BITS"},
    {" eof unit iochec ", "WRITE END= AND ERR= IN THE READ, IN PLACE OF THIS CDC FUNCTION"},
    {" ranf ranset randu random ", "SUPPLY A GENERATOR, OR CALL RANDOM_NUMBER"}};

static bool is_among(const char *names, const char *name)
{
    return strstr(names, minos_format(" %s ", name));
}

bool minos_is_vendor_routine(const char *name)
{
    return is_among(timers, name) || is_among(calendars, name) || is_among(silent, name) ||
           is_among(indicators, name) || is_among(switches, name);
}

/* The name as some caller declares it. NULL if it is called as a subroutine, or from an object. */
static const Symbol *as_function(const Build *build, const char *name)
{
    for (int k = 0; k < build->piece_count; k++)
        for (const Scope *scope = build->pieces[k].scopes; scope; scope = scope->next) {
            const Symbol *symbol = minos_find_symbol(scope, name);
            if (symbol && minos_has_attribute(symbol, "FUNCTION") &&
                !minos_has_attribute(symbol, "INTRINSIC-PROC") && symbol->bytes > 0)
                return symbol;
        }
    return NULL;
}

static void write_vendor_routine(FILE *file, const Build *build, const char *name, int number)
{
    const Symbol *function = as_function(build, name);
    const char *heading = minos_format("r%d(a, b) bind(c, name='%s_')", number, name);
    if (is_among(indicators, name) || is_among(switches, name)) {
        fprintf(file, "subroutine %s\ninteger a, b\n%s = 2\nend\n", heading,
                is_among(switches, name) ? "b" : "a");
    } else if (function && function->type == TYPE_CHARACTER) {
        fprintf(file, "function %s()\ncharacter(*) %s\n%s = ' '\nend\n", name, name, name);
    } else {
        const bool real = !function || function->type == TYPE_REAL;
        const char *value = is_among(timers, name)      ? (real ? "seconds" : "100*seconds")
                            : is_among(calendars, name) ? "transfer(repeat(' ', 16), answer)"
                                                        : "0";
        fprintf(file, "function %s result(answer)\n%s(%d) answer\ncall cpu_time(seconds)\n",
                heading, real ? "real" : "integer", function ? function->bytes : 4);
        fprintf(file, "answer = %s\nend\n", value);
    }
}

static void write_missing_routine(FILE *file, const char *symbol, const char *name, int number)
{
    const char *advice = "NAME ITS FILE, OR ITS LIBRARY WITH -l";
    for (size_t k = 0; k < sizeof hints / sizeof *hints; k++)
        advice = is_among(hints[k].names, minos_lower(name)) ? hints[k].advice : advice;
    fprintf(file,
            "subroutine r%d() bind(c, name='%s')\ninterface\n"
            "subroutine missing(message) bind(c, name='minos_missing_routine')\n"
            "character message(*)\nend subroutine\nend interface\n"
            "call missing('%s, WHICH IS IN NONE OF THE FILES GIVEN. %s'//achar(0))\nend\n",
            number, symbol, name, advice);
}

bool minos_write_stand_ins(const Build *build, const Words *symbols, const char *path)
{
    FILE *file = fopen(path, "w");
    if (!file)
        return false;
    for (int k = 0; k < symbols->count; k++) {
        const char *symbol = symbols->at[k], *name = minos_substitute(symbol, "_$", "");
        if (name != symbol && minos_is_vendor_routine(name))
            write_vendor_routine(file, build, name, k);
        else
            write_missing_routine(file, symbol, name != symbol ? minos_upper(name) : symbol, k);
    }
    return fclose(file) == 0;
}

void minos_note_stand_ins(const Words *symbols)
{
    Words vendor = {0}, missing = {0};
    for (int k = 0; k < symbols->count; k++) {
        const char *symbol = symbols->at[k], *name = minos_substitute(symbol, "_$", "");
        minos_add_word(name != symbol && minos_is_vendor_routine(name) ? &vendor : &missing,
                       name != symbol ? minos_upper(name) : symbol);
    }
    if (vendor.count > 0)
        minos_remark(FACT_NOTE, "VENDOR ROUTINES THAT ARE GIVEN HARMLESS STAND-INS: %s",
                     minos_join(&vendor, ", "));
    if (missing.count > 0)
        minos_remark(FACT_NOTE, "ROUTINES THAT ARE MISSING, AND WILL END THE RUN IF CALLED: %s",
                     minos_join(&missing, ", "));
}

void minos_missing_routine(const char *message)
{
    minos_user.shares_units = false; /* the call may come from within a WRITE on unit 6 */
    minos_error("YOUR CODE CALLS %s", message);
    minos_abandon_run(EXIT_USAGE);
}
