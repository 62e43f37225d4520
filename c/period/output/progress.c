/* What every method does between its iterations: the log, the saved basis, and the limits. */
#include "period/core/progress.h"
#include "period/basis/basis.h"
#include "period/core/limits.h"
#include "period/objective/objective.h"
#include "period/output/output.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

void minos_announce_feasible(Problem *pb, double linear)
{
    minos_print("0ITN%7d -- FEASIBLE SOLUTION.  OBJECTIVE =%18.9E", intcom_.itn, fxcom_.fx + 0.0);
    itnlg2_.ihead = 0;
    if (minos_verifies_gradient())
        pb->method.check_gradient(pb, linear, true);
}

bool minos_must_stop(void)
{
    if (minos_job.stop)
        lpcom_.ierr = IERR_USER;
    else if (has_reached_limit())
        lpcom_.ierr = IERR_ITERATIONS;
    return lpcom_.ierr != IERR_NONE;
}

void minos_save_progress(Problem *pb)
{
    if (files_.inewb <= 0 || minos_unit_is_stream(files_.inewb)) /* which gets only the last */
        return;
    if (!minos_run.save_failed)
        minos_run.save_failed = !minos_saveb(pb, minos_state(true));
    itnlg2_.ihead = 0;
}

void minos_count_iteration(Problem *pb, bool feasible, double merit)
{
    const int itn = ++intcom_.itn;
    invcom_.invitn++;
    minos_run.dj_noise = 0.0;
    minos_iterop(pb->p.nn, pb->p.ns);
    minos_watch_for_stall(pb, feasible, merit);
    if (freqs_.ksav > 0 && itn % freqs_.ksav == 0)
        minos_save_progress(pb);
}
