/* Keywords that are accepted and do nothing. A client's user sees no listing, so each is said. */
#include "ampl/keywords.h"
#include "period/core/options.h"

#include <string.h>
#include <strings.h>

/* Each list has the starts of cards' names, with a comma before each and after the last. */
static const char OF_STORAGE[] = ",ROWS,COLUMNS,ELEMENTS,COEFFICIENTS,WORKSPACE,";
static const char OF_MPS[] =
    ",RHS,RANGES,BOUNDS,LOWER BOUND,UPPER BOUND,AIJ,DIALECT,MPS,INPUT FILE,"
    "LIST LIMIT,";
static const char OF_ROUTINES[] =
    ",NONLINEAR,JACOBIAN,DERIVATIVE LEVEL,DIFFERENCE,CENTRAL,FUNCTION,"
    "UNDEFINED,CALL,PROBLEM NUMBER,CYCLE,PHANTOM,REPORT,";
static const char OF_1977[] =
    ",CRASH,PARTIAL,MULTIPLE,WEIGHT,TARGET,FACTORIZE,INVERT,CHECK,IMBED,LU,"
    "LINESEARCH,REDUCED,SUBSPACE,CONJUGATE,I1FREQ,I2FREQ,DEBUG,";
static const char OF_LISTING[] =
    ",SOLUTION YES,SOLUTION IF,LOG,PRINT FREQUENCY,I1FREQ,I2FREQ,DEBUG,";

static const char OF_NONLINEAR[] =
    ",SEARCH,DIRECTION,HESSIAN,VERIFY GRADIENT,LINESEARCH,REDUCED,SUBSPACE,CONJUGATE,";

static const char NO_SIZES[] = "MEMORY IS TAKEN AS IT IS NEEDED";
static const char FOR_OTHER_VERSION[] = "IT IS FOR A PART OF ANOTHER VERSION OF MINOS";
static const char FOR_PERIOD[] = "IT IS FOR THE METHODS OF settings=period";
static const char NO_LISTING[] = "THERE IS NO LISTING WITHOUT outlev=1";
static const char LISTING_IS_SHOWN[] = "THERE IS ONE LISTING, AND outlev=1 SHOWS IT";

static bool is_among(const Keyword *k, const char *list)
{
    for (const char *start = list + 1; *start; start += strcspn(start, ",") + 1)
        if (!strncmp(k->name, start, strcspn(start, ",")))
            return true;
    return false;
}

const char *minos_why_always_idle(const Keyword *k)
{
    if (is_among(k, OF_STORAGE))
        return NO_SIZES;
    if (is_among(k, ",FEASIBLE POINT,"))
        return "THE OBJECTIVE IS OPTIMIZED, UNLESS objno=0";
    if (is_among(k, ",MAJOR,MINOR,"))
        return "THERE IS ONE KIND OF ITERATION.  SEE iterations, feasibility_tolerance, "
               "row_tolerance AND optimality_tolerance";
    if (is_among(k, ",PRINT LEVEL,SUMMARY,"))
        return LISTING_IS_SHOWN;
    if (k->action == HAS_NO_EFFECT || is_among(k, ",ALIGNMENT,"))
        return k->of_snopt ? "IT IS FOR A PART OF SNOPT THAT IS NOT HERE" : FOR_OTHER_VERSION;
    if (is_among(k, OF_MPS))
        return "IT IS FOR AN MPS FILE";
    return is_among(k, OF_ROUTINES) ? "IT IS FOR A JOB WITH FORTRAN ROUTINES" : NULL;
}

/* The companion methods are built on the period routines, under either setting. */
static bool runs_period_routines(bool is_linear)
{
    const Options *o = &minos_options;
    return o->settings == SETTINGS_PERIOD ||
           (is_linear ? o->method == METHOD_PENALTY : asks_for_variant(o)) ||
           (o->nonlinear_rows > 0 && (o->method == METHOD_GRG || o->method == METHOD_ACTIVE_SET));
}

static const char *why_card_is_idle(const Keyword *k, bool is_linear)
{
    const char *always = minos_why_always_idle(k);
    if (always)
        return always;
    if (is_among(k, OF_NONLINEAR) && is_linear)
        return "THE MODEL IS LINEAR";
    if (is_among(k, ",ROW TOLERANCE,") && minos_options.nonlinear_rows == 0)
        return "THE ROWS ARE LINEAR";
    if (is_among(k, OF_1977) && !runs_period_routines(is_linear))
        return FOR_PERIOD;
    if (is_among(k, ",PRESOLVE,") && minos_options.settings == SETTINGS_PERIOD)
        return "IT IS FOR THE METHODS OF settings=modern";
    if (is_among(k, ",SAVE,") && files_.inewb == 0)
        return "THERE IS NO new_basis_file";
    return is_among(k, OF_LISTING) && !minos_printing() ? NO_LISTING : NULL;
}

static const char *why_own_is_idle(const OwnKeyword *own, const AmplRequest *request)
{
    const int value = own_value(request, own);
    if (own->member == offsetof(AmplRequest, wantsol))
        return value == 1 ? NULL : "-AMPL ALWAYS WRITES THE .sol FILE, AND NO MORE";
    if (value == 0 || value == PRINTER)
        return NULL;
    if (own->member == offsetof(AmplRequest, print_file))
        return request->outlev > 0 ? LISTING_IS_SHOWN : NULL;
    return own->member == offsetof(AmplRequest, summary_file) ? LISTING_IS_SHOWN : NULL;
}

static const char *why_unit_is_idle(int unit, const AmplRequest *request)
{
    const int used[] = {CARD_READER,  files_.ioldb, files_.inewb, files_.insrt,
                        files_.ipnch, files_.iload, files_.idump, solncm_.isoln};
    if (unit == PRINTER || unit == request->print_file)
        return unit != PRINTER && request->outlev > 0 ? LISTING_IS_SHOWN : NULL;
    for (size_t k = 0; k < sizeof used / sizeof *used; k++)
        if (used[k] == unit)
            return NULL;
    return minos_format("NO KEYWORD SUCH AS new_basis_file=%d USES THAT UNIT", unit);
}

static const char *why_idle(const GivenKeyword *given, const AmplRequest *request, bool is_linear)
{
    if (given->card)
        return given->is_question ? minos_why_always_idle(given->card)
                                  : why_card_is_idle(given->card, is_linear);
    if (given->own)
        return given->is_question ? NULL : why_own_is_idle(given->own, request);
    if (given->unit)
        return why_unit_is_idle(given->unit, request);
    return !strcasecmp(given->name, "meminc") ? NO_SIZES : FOR_OTHER_VERSION;
}

/* Pyomo sends each keyword twice: in minos_options, and as an argument. */
static bool is_repeated_later(const AmplRequest *request, const GivenKeyword *given)
{
    for (const GivenKeyword *g = given + 1; g < request->keywords + request->keyword_count; g++)
        if (!strcasecmp(g->name, given->name) && g->is_question == given->is_question)
            return true;
    return false;
}

void minos_caution_of_idle_keywords(const AmplRequest *request, bool is_linear)
{
    for (int k = 0; k < request->keyword_count; k++) {
        const GivenKeyword *given = &request->keywords[k];
        const char *why =
            is_repeated_later(request, given) ? NULL : why_idle(given, request, is_linear);
        const char *name =
            given->unit ? minos_format("%d=%s", given->unit, given->path) : given->name;
        const bool may_serve = why == FOR_PERIOD && minos_options.nonlinear_rows > 0;
        if (why)
            minos_caution("THE KEYWORD %s HAS NO EFFECT%s: %s", shown(text_of(name)).text,
                          may_serve ? " UNLESS GRG TAKES OVER" : "", why);
    }
}
