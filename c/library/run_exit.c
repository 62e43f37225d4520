/* Runs that the user's code ends: by a STOP, or by an error that Fortran meets in it. */
#include "library/run.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/units/units.h"

#include <stdint.h>
#include <stdlib.h>
#include <unistd.h>
#include <unwind.h>

enum { FORTRAN_RUNTIME_ERROR = 2 };

/* The routines of libgfortran that report an error and then exit, with 1 or 2 as a rule. */
#define EACH_ERROR_EXIT(X)                                                                         \
    X(runtime_error)                                                                               \
    X(runtime_error_at)                                                                            \
    X(os_error) X(os_error_at) X(generate_error) X(error_stop_string) X(error_stop_numeric)
#define DECLARE(name) __attribute__((weak)) void fortran_##name(void) __asm__("_gfortran_" #name);
#define ADDRESS(name) fortran_##name,
EACH_ERROR_EXIT(DECLARE)

static pid_t supervised_process;

static _Unwind_Reason_Code look_for_error(struct _Unwind_Context *frame, void *found)
{
    void (*const exits[])(void) = {EACH_ERROR_EXIT(ADDRESS)};
    for (size_t k = 0; k < sizeof exits / sizeof *exits; k++)
        if (exits[k] && _Unwind_GetRegionStart(frame) == (uintptr_t)exits[k])
            *(bool *)found = true;
    return _URC_NO_REASON;
}

/* The status cannot tell an error from STOP 1, so neither could a parent process; the stack can. */
static bool is_exit_for_error(void)
{
    bool found = false;
    _Unwind_Backtrace(look_for_error, &found);
    return found;
}

/* Says what has happened, ends the run, and returns the status that it should have. */
static int settle_status(int status)
{
    const bool error = is_exit_for_error();
    const bool may_be_error = error || status == FORTRAN_RUNTIME_ERROR;
    minos_from_user();
    if (may_be_error)
        minos_user.shares_units = false; /* a unit may be locked */
    if (minos_user.running) {
        minos_error("THE USER'S CODE ENDED THE RUN: %s IN %s, AT EVALUATION %d",
                    may_be_error ? "A RUN-TIME ERROR" : "A STOP", minos_user.running, fxcom_.nfx);
        minos_abandon_problem();
        status = 0;
    } else if (error || (may_be_error && minos_job.status != IERROR_UNBOUNDED)) {
        minos_error("THE USER'S CODE ENDED THE RUN, WITH %s",
                    error ? "A RUN-TIME ERROR" : "A RUN-TIME ERROR OR STOP 2");
        status = status > IERROR_OTHER ? status : IERROR_OTHER;
    }
    const int own_status = minos_end_run();
    minos_to_user();
    return status ? status : own_status;
}

/* A child that the user's code has forked has no part in the run. */
static bool is_ending_run(void)
{
    return !minos_run_has_ended() && getpid() == supervised_process;
}

#ifdef __GLIBC__
/* glibc lets a handler call exit again: the other handlers still run, and the last status holds. */
static void on_stop(int status, void *unused)
{
    (void)unused;
    const int settled = is_ending_run() ? settle_status(status) : status;
    if (settled != status)
        minos_job.end_process(settled);
}
#else
/* POSIX hides the status, and allows no second exit. The user's own stands if all was well. */
static void on_stop(void)
{
    const int settled = is_ending_run() ? settle_status(0) : 0;
    if (settled == 0)
        return;
    fflush(NULL);
    _Exit(settled);
}
#endif

void minos_supervise(void)
{
    minos_watch_for_interrupts();
    if (!minos_user.shares_units)
        return;
    minos_watch_for_crashes(true);
    supervised_process = getpid();
#ifdef __GLIBC__
    on_exit(on_stop, NULL);
#else
    atexit(on_stop);
#endif
}
