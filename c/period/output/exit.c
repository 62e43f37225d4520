/* The end of the log: section 9's conditions with their remedies, and the figures of the run. */
#include "period/core/limits.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/output/output.h"
#include "period/units/units.h"

typedef struct {
    Ierr ierr;
    const char *message, *remedy;
} Ending;

static const char MORE_CORE[] = "INCREASE THE SIZE OF Z";

static const Ending ENDINGS[] = {
    {IERR_NONE, "OPTIMAL SOLUTION FOUND", NULL},
    {IERR_INFEASIBLE, "THE PROBLEM IS INFEASIBLE", NULL},
    {IERR_UNBOUNDED, "THE PROBLEM IS UNBOUNDED", NULL},
    {IERR_ITERATIONS, "TOO MANY ITERATIONS", NULL},
    {IERR_INVERT_TWICE, "INVERT CALLED TWICE IN A ROW", MORE_CORE},
    {IERR_SUPERBASICS, "TOO MANY SUPERBASICS", "INCREASE THE SUPERBASICS LIMIT"},
    {IERR_ROW_CHECK, "ROW ERROR: THE CONSTRAINTS CANNOT BE SATISFIED ACCURATELY", "SCALE THE DATA"},
    {IERR_NO_DECREASE, "THE OBJECTIVE CANNOT BE IMPROVED",
     "CHECK THAT THE OBJECTIVE AND ITS GRADIENT ARE WELL DEFINED AND WELL SCALED"},
    {IERR_USER, "TERMINATED AT THE USER'S REQUEST", NULL},
    {IERR_CHUZQ, "NO SUPERBASIC CAN REPLACE A BASIC VARIABLE", "CHECK THE SCALING OF THE DATA"},
    {IERR_CORE_P4, "NOT ENOUGH CORE FOR P4", MORE_CORE},
    {IERR_CORE_L, "NOT ENOUGH CORE FOR L", MORE_CORE},
    {IERR_CORE_U, "NOT ENOUGH CORE FOR U", MORE_CORE},
    {IERR_CORE_F, "NOT ENOUGH CORE FOR F", MORE_CORE},
    {IERR_BASIC_COUNT, "WRONG NUMBER OF BASIC VARIABLES", NULL},
    {IERR_CORE_METHOD, "NOT ENOUGH CORE FOR THE METHOD CHOSEN", MORE_CORE},
    {IERR_CORE_INSERT, "NOT ENOUGH CORE FOR INSERT", MORE_CORE},
    {IERR_CORE_LOADN, "NOT ENOUGH CORE FOR LOADN", MORE_CORE},
    {IERR_BASIS_FILE, "THE BASIS FILE CANNOT BE USED", NULL},
    {IERR_CORE_SOLUTION, "NOT ENOUGH CORE TO OUTPUT THE SOLUTION", MORE_CORE},
    {IERR_INPUT, "FATAL ERROR IN THE INPUT", NULL}};

static const Ending *find_ending(void)
{
    const Ending *ending = ENDINGS;
    while (ending->ierr != (Ierr)lpcom_.ierr && ending->ierr != IERR_INPUT)
        ending++;
    return ending;
}

static void list_figures(const Problem *pb)
{
    minos_print("0PROBLEM NAME%18s", minos_options.name);
    if (fxcom_.ninf > 0) {
        minos_print(" NO. OF ITERATIONS%13d", intcom_.itn);
        minos_print(" NO. OF INFEASIBILITIES%8d   SUM OF INFEAS%24.12E", fxcom_.ninf, fxcom_.sinf);
    } else {
        minos_print(" NO. OF ITERATIONS%13d   OBJECTIVE VALUE%22.12E", intcom_.itn,
                    pb->solution.objective);
    }
    if (pb->p.nn > 0 || pb->p.ns > 0) {
        minos_print(" NO. OF EVALUATIONS%12d   NORM RG%30.3E", fxcom_.nfx, rgtols_.rgnorm);
        minos_print(" NO. OF SUPERBASICS%12d   NORM PI%30.3E", pb->p.ns, rgtols_.pinorm);
    }
    if (pb->jacobian.m > 0)
        minos_print(" NO. OF CALLS TO CALCON%8d", pb->jacobian.calls);
    minos_print(" WORDS OF Z NEEDED%13zu", pb->z.peak);
}

void minos_list_exit(const Problem *pb)
{
    const Ending *ending = find_ending();
    const bool interrupted = lpcom_.ierr == IERR_USER && minos_job.stop;
    const bool local = lpcom_.ierr == IERR_INFEASIBLE && minos_run.only_locally;
    const bool timed = lpcom_.ierr == IERR_ITERATIONS && is_limited_by_time();
    minos_print("0EXIT -- %s%s",
                interrupted ? "INTERRUPTED BY A SIGNAL"
                : timed     ? "TIME LIMIT REACHED"
                            : ending->message,
                local ? " LOCALLY: ANOTHER STARTING POINT MAY LEAD TO A FEASIBLE ONE" : "");
    if (timed)
        minos_caution("THE TIME LIMIT OF %.6G S HAS BEEN REACHED", minos_options.time_limit);
    if (ending->remedy == MORE_CORE)
        minos_error("%s.  %s FROM %zu TO ABOUT %.0f WORDS", ending->message, MORE_CORE, pb->z.maxz,
                    1.25 * max_of((double)pb->z.peak, (double)pb->z.maxz));
    else if (ending->remedy)
        minos_error("%s.  %s", ending->message, ending->remedy);
    if (pb->solution.ready)
        list_figures(pb);
}
