/* What makes a long kernel give up within a moment: a flag that a signal handler may raise, or a
 * time by the clock. */
#ifndef MINOS_INTERRUPT_H
#define MINOS_INTERRUPT_H

#include <signal.h>
#include <stdbool.h>
#include <time.h>

/* All zero if nothing can interrupt. The clock is read only if there is a deadline. */
typedef struct {
    const volatile sig_atomic_t *flag;
    double deadline; /* by clock_seconds */
} Interrupt;

static inline double clock_seconds(void)
{
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static inline bool is_interrupted(Interrupt interrupt)
{
    return (interrupt.flag && *interrupt.flag) ||
           (interrupt.deadline > 0.0 && clock_seconds() >= interrupt.deadline);
}

#endif
