/* Runs that do not end by GO returning: signals, and a STOP or a crash in the user's code. */
#include "core/job.h"
#include "core/user.h"
#include "library/run.h"
#include "units/private.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { FORTRAN_RUNTIME_ERROR = 2, PATIENCE_SECONDS = 2 };

static const struct {
    int number;
    const char *name;
} crashes[] = {{SIGSEGV, "A BAD ADDRESS, SIGSEGV"},    {SIGBUS, "A BAD ADDRESS, SIGBUS"},
               {SIGFPE, "AN ARITHMETIC TRAP, SIGFPE"}, {SIGILL, "AN ILLEGAL INSTRUCTION, SIGILL"},
               {SIGTRAP, "A TRAP, SIGTRAP"},           {SIGABRT, "ABORT, SIGABRT"}};
enum { CRASH_KINDS = sizeof crashes / sizeof *crashes };

static struct sigaction earlier_actions[CRASH_KINDS];
static bool run_ended;

/* Ends the problem in hand, if there is one, as stopped by the user. Its point is not to be
 * trusted, so the last basis saved is left as it is. */
static void abandon_problem(void)
{
    Problem *pb = minos_current_problem;
    if (!pb)
        return;
    lpcom_.ierr = IERR_USER;
    pb->solution.ready = false;
    minos_end_problem(pb);
}

void minos_abandon_run(int status)
{
    abandon_problem();
    minos_end_run();
    minos_job.end_process(status);
}

static void report_crash(const char *cause)
{
    if (minos_user.running)
        minos_error("CRASH IN THE USER'S CODE: %s DID NOT RETURN FROM EVALUATION %d (%s). "
                    "FFLAGS='-g -fcheck=all' MAY FIND THE LINE",
                    minos_user.running, fxcom_.nfx, cause);
    else if (!minos_current_problem)
        minos_error("CRASH IN THE USER'S CODE, OUTSIDE MINOS (%s)", cause);
    else
        minos_error("CRASH IN MINOS (%s), PERHAPS BECAUSE THE USER'S CODE WROTE OUTSIDE AN ARRAY",
                    cause);
    minos_flush_listing();
}

static const char *crash_cause;
static int crash_signal;

static void die_of_crash(void)
{
    for (int k = 0; k < CRASH_KINDS; k++)
        sigaction(crashes[k].number, &earlier_actions[k], NULL);
    raise(crash_signal);
}

/* Nothing here is safe in a signal handler, but the process has nothing left to lose. */
static void end_crashed_run(void)
{
    report_crash(crash_cause);
    if (!minos_job.end_process || (minos_current_problem && !minos_user.running)) {
        alarm(0);
        die_of_crash();
        return;
    }
    minos_abandon_run(IERROR_OTHER);
}

/* A crash inside WRITE(6,...) leaves that unit locked. The second try does without Fortran. */
static void on_deadlock(int signal_number)
{
    signal(signal_number, SIG_DFL);
    alarm(PATIENCE_SECONDS);
    minos_user.shares_units = false;
    end_crashed_run();
}

static void on_crash(int signal_number)
{
    if (crash_cause) {
        die_of_crash();
        return;
    }
    crash_signal = signal_number;
    for (int k = 0; k < CRASH_KINDS; k++)
        if (crashes[k].number == signal_number)
            crash_cause = crashes[k].name;
    const struct sigaction action = {.sa_handler = on_deadlock, .sa_flags = SA_NODEFER};
    sigaction(SIGALRM, &action, NULL);
    alarm(1);
    end_crashed_run();
}

/* A stack overflow can only be reported from another stack. */
static void provide_signal_stack(void)
{
    static char room[1 << 17];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (stack.ss_flags & SS_DISABLE))
        sigaltstack(&(stack_t){.ss_sp = room, .ss_size = sizeof room}, NULL);
}

void minos_watch_for_crashes(bool on)
{
    static int depth;
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK | SA_NODEFER};
    if (on ? depth++ > 0 : --depth > 0)
        return;
    provide_signal_stack();
    for (int k = 0; k < CRASH_KINDS; k++)
        sigaction(crashes[k].number, on ? &action : &earlier_actions[k],
                  on ? &earlier_actions[k] : NULL);
}

/* timeout and batch systems may send one signal twice. Only a later one means "at once". */
static void on_interrupt(int signal_number)
{
    static time_t first;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!minos_job.stop) {
        first = now.tv_sec;
        minos_job.stop = 1;
    } else if (signal_number != SIGPIPE && now.tv_sec - first >= PATIENCE_SECONDS) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
}

int minos_end_run(void)
{
    const int error = minos_flush_listing();
    run_ended = true;
    if (error)
        fprintf(stderr, "minos: cannot write the listing: %s\n", strerror(error));
    if (minos_job.status == IERROR_OPTIMAL && (error || minos_job.stop))
        minos_job.status = IERROR_OTHER;
    return minos_job.status;
}

/* The user's code has called STOP, or Fortran has met an error in it. */
static void on_stop(int status, void *unused)
{
    (void)unused;
    if (run_ended)
        return;
    if (status == FORTRAN_RUNTIME_ERROR)
        minos_user.shares_units = false; /* unit 6 may be locked */
    if (minos_user.running) {
        minos_error("THE USER'S CODE ENDED THE RUN: %s IN %s, AT EVALUATION %d",
                    status == FORTRAN_RUNTIME_ERROR ? "A RUN-TIME ERROR" : "A STOP",
                    minos_user.running, fxcom_.nfx);
        abandon_problem();
        status = 0;
    } else if (status == FORTRAN_RUNTIME_ERROR && minos_job.status != IERROR_UNBOUNDED) {
        minos_error("THE USER'S CODE ENDED THE RUN, WITH A RUN-TIME ERROR OR STOP 2");
        status = IERROR_OTHER;
    }
    const int own_status = minos_end_run();
    minos_job.end_process(status ? status : own_status);
}

void minos_supervise(void)
{
    const struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigaction(SIGINT, &action, NULL);
    sigaction(SIGTERM, &action, NULL);
    sigaction(SIGPIPE, &action, NULL);
    signal(SIGXFSZ, SIG_IGN); /* so that the write fails, and is reported */
    if (minos_user.shares_units) {
        minos_watch_for_crashes(true);
        on_exit(on_stop, NULL);
    }
}
