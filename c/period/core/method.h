/* A method: what DRIVER needs to know of one way to solve a problem. */
#ifndef MINOS_METHOD_H
#define MINOS_METHOD_H

#include "period/core/common.h"

#include <stdbool.h>

struct Problem;

/* Steps 3 to 5 of DRIVER.
 * On entry hs has m basics, which may be singular, and hb and x list the superbasics; pb->warm
 * tells whether they came from a basis file or from CRASH.
 * On return IERR is set and, if it is below 10, so are: hs, ns, hb and x (basics in any order), pi,
 * ITN, NPHS, NINF, SINF, FX, NFX, PINORM and RGNORM, and xn and c if the point is feasible. pi is
 * for the sum of infeasibilities if it is not. Whatever was taken from Z is released by DRIVER. */
typedef void Iterations(struct Problem *pb);

/* Checks the objective's gradient at the first feasible point, or at the last. */
typedef void GradientCheck(struct Problem *pb, double linear, bool first);

typedef struct {
    const char *name; /* of the method that did the work, for the JSON; iterate may change it */
    int (*superbasics)(const struct Problem *pb); /* the most that Z must hold; NULL for MAXS */
    void (*start)(struct Problem *pb);            /* makes m columns basic, if no file has */
    bool keeps_ray; /* it leaves the direction behind "unbounded" in pb->ray */
    Iterations *iterate;
    GradientCheck *check_gradient;

    /* Runs `first` unless it is NULL, sets pb->solution, and makes the closing check. That may call
     * iterate again, or withdraw the verdict in IERR. Returns IERR as the method left it. */
    Ierr (*conclude)(struct Problem *pb, Iterations *first);
    void (*list_violations)(const struct Problem *pb); /* its figures */
} Method;

#endif
