/* Signals that ask a run to stop. */
#include "library/run.h"
#include "period/core/job.h"

#include <time.h>

enum { GRACE_SECONDS = 2 };

/* timeout and batch systems may send one signal twice. Only a later one means "at once". The
 * system itself repeats SIGPIPE and SIGXCPU. */
static void on_interrupt(int signal_number)
{
    static time_t first;
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    if (!minos_job.stop) {
        first = now.tv_sec;
        minos_job.stop = 1;
    } else if (signal_number != SIGPIPE && signal_number != SIGXCPU &&
               now.tv_sec - first >= GRACE_SECONDS) {
        signal(signal_number, SIG_DFL);
        raise(signal_number);
    }
}

/* Unlike SIG_IGN, this is not passed on to programs that the user's code starts. */
static void let_write_fail(int signal_number)
{
    (void)signal_number;
}

void minos_catch_signal(int number, const struct sigaction *action, struct sigaction *earlier)
{
    if (sigaction(number, NULL, earlier) == 0 && earlier->sa_handler != SIG_IGN)
        sigaction(number, action, NULL);
}

void minos_let_writes_fail(void)
{
    const struct sigaction action = {.sa_handler = let_write_fail, .sa_flags = SA_RESTART};
    minos_catch_signal(SIGXFSZ, &action, &(struct sigaction){0});
}

void minos_watch_for_interrupts(void)
{
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP, SIGXCPU, SIGPIPE};
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART}, earlier;
    sigemptyset(&action.sa_mask);
    for (size_t k = 0; k < sizeof interrupts / sizeof *interrupts; k++)
        minos_catch_signal(interrupts[k], &action, &earlier);
    minos_let_writes_fail();
}
