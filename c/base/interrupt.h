/* A flag that a signal handler may raise, so that a long kernel gives up within a moment. */
#ifndef MINOS_INTERRUPT_H
#define MINOS_INTERRUPT_H

#include <signal.h>
#include <stdbool.h>

/* NULL if nothing can interrupt. */
typedef const volatile sig_atomic_t *Interrupt;

static inline bool is_interrupted(Interrupt flag)
{
    return flag && *flag;
}

#endif
