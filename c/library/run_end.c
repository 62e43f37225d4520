/* The end of a run, in good order or not. */
#include "library/run.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/input/input.h"
#include "period/units/fortran.h"
#include "period/units/units.h"

#include <errno.h>
#include <string.h>

static bool run_ended, abandoned;

bool minos_run_has_ended(void)
{
    return run_ended;
}

/* gfortran would write what it still holds as the process exits, and ignore a failure. */
static void flush_users_units(void)
{
    errno = 0;
    minos_fortran_flush_all();
    const int error = errno;
    if (!minos_is_write_failure(error) || minos_job.output_lost)
        return;
    minos_job.output_lost = true;
    minos_error("CANNOT WRITE A FILE OF THE USER'S CODE: %s", strerror(error));
}

int minos_end_run(void)
{
    if (minos_user.own_go && minos_user.shares_units && !abandoned)
        minos_report_leftovers(0, true);
    const bool sent = minos_send_to_pipes();
    if (minos_flush_listing() == 0 && minos_user.shares_units)
        flush_users_units();
    const bool reported = run_ended || !minos_job.after_run || minos_job.after_run();
    const int error = minos_flush_listing();
    run_ended = true;
    if (error)
        fprintf(stderr, "minos: cannot write the listing: %s\n", strerror(error));
    if (minos_job.status == IERROR_OPTIMAL &&
        (error || !sent || !reported || minos_job.output_lost || minos_job.stop))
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
