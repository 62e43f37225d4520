/* The one handler of crashes: in the user's code, or because of it. */
#include "library/run.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/units/units.h"

#include <unistd.h>

enum { GRACE_SECONDS = 2 };

static const struct {
    int number;
    const char *name;
} crashes[] = {{SIGSEGV, "A BAD ADDRESS, SIGSEGV"},    {SIGBUS, "A BAD ADDRESS, SIGBUS"},
               {SIGFPE, "AN ARITHMETIC TRAP, SIGFPE"}, {SIGILL, "AN ILLEGAL INSTRUCTION, SIGILL"},
               {SIGTRAP, "A TRAP, SIGTRAP"},           {SIGABRT, "ABORT, SIGABRT"}};
enum { CRASH_KINDS = sizeof crashes / sizeof *crashes };

static struct sigaction earlier_actions[CRASH_KINDS];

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
    alarm(GRACE_SECONDS);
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
    sigset_t alarms;
    sigemptyset(&alarms);
    sigaddset(&alarms, SIGALRM);
    sigprocmask(SIG_UNBLOCK, &alarms, NULL);
    alarm(1);
    end_crashed_run();
}

/* A stack overflow can only be reported from another stack. It is taken away again, since the
 * library may be unloaded. */
static void provide_signal_stack(bool on)
{
    static char room[1 << 17];
    stack_t stack;
    if (sigaltstack(NULL, &stack) == 0 && (on ? stack.ss_flags & SS_DISABLE : stack.ss_sp == room))
        sigaltstack(
            &(stack_t){.ss_sp = room, .ss_size = sizeof room, .ss_flags = on ? 0 : SS_DISABLE},
            NULL);
}

void minos_watch_for_crashes(bool on)
{
    static int depth;
    const struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_ONSTACK | SA_NODEFER};
    if (on ? depth++ > 0 : --depth > 0)
        return;
    provide_signal_stack(on);
    for (int k = 0; k < CRASH_KINDS; k++)
        if (on)
            minos_catch_signal(crashes[k].number, &action, &earlier_actions[k]);
        else
            sigaction(crashes[k].number, &earlier_actions[k], NULL);
}
