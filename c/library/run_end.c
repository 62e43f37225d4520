/* The end of a run, in good order or not. */
#include "library/run.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/input/input.h"
#include "period/units/units.h"

#include <string.h>

static bool run_ended, abandoned;

bool minos_run_has_ended(void)
{
    return run_ended;
}

int minos_end_run(void)
{
    if (minos_user.own_go && minos_user.shares_units && !abandoned)
        minos_report_leftovers(0, true);
    const bool sent = minos_send_to_pipes();
    const bool listed = minos_flush_listing() == 0;
    if (listed && minos_user.shares_units)
        minos_flush_users_units();
    if (!run_ended)
        minos_report_lost_write(listed);
    const bool reported = run_ended || !minos_job.after_run || minos_job.after_run();
    const int error = minos_flush_listing();
    run_ended = true;
    if (error)
        fprintf(stderr, "minos: cannot write the listing: %s\n", strerror(error));
    if (minos_job.status == IERROR_OPTIMAL &&
        (error || !sent || !reported || minos_job.write_error || minos_job.stop))
        minos_job.status = IERROR_OTHER;
    return minos_job.status;
}

void minos_abandon_problem(void)
{
    Problem *pb = minos_current_problem;
    abandoned = true;
    if (!pb)
        return;
    lpcom_.ierr = IERR_USER;
    pb->solution.ready = false;
    minos_end_problem(pb);
}

void minos_abandon_run(int status)
{
    minos_from_user();
    minos_abandon_problem();
    minos_end_run();
    minos_job.end_process(status);
}
