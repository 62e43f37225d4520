/* The way into the solver, and out again, for each routine that a program of MINOS 5 calls. */
#ifndef MINOS_VISIT_H
#define MINOS_VISIT_H

#include "minos5/arrays.h"
#include "period/core/job.h"

/* In an entry point: where it was called from. */
#define CALLER __builtin_return_address(0)

typedef struct {
    const void *caller;
    Entry entry;
    void (*work)(void *);
    void *argument;
} Visit;

/* Calls work with the lock held and the caller's routines and blocks adopted. It may be called from
 * FUNOBJ or MATMOD. Under ENTRY_MINOSS the solver prints on the units of /M1FILE/. */
void minos_visit(Visit visit);

/* What follows is for the work. */

/* The listing and the short log go to these units for the rest of the visit; 0 is none. */
void minos_use_units(int iprint, int isumm);

/* One line of the short log, unless the listing is on the same unit. */
void minos_summarize(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Puts the visit's first error on standard error, if no unit has had it. */
void minos_insist_on_error(void);

/* False, after an error, if a solve is under way. */
bool minos_may_solve(const char *routine);

#endif
