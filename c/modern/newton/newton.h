/* The sparse Newton method, as the choice of method sees it. README.md describes it. */
#ifndef MINOS_NEWTON_H
#define MINOS_NEWTON_H

#include "period/core/problem.h"

typedef struct {
    bool resumed;     /* another method has left a feasible point, with values for its basics */
    double most_work; /* in multiplications: a dearer run is not begun */
    int most_steps;
    double work; /* set to what it cost or would cost; infinity if another turn would not help */
    bool tried;  /* set once steps have been taken, or could not be */
} NewtonTerms;

/* Steps 3 to 5 of DRIVER, as core/method.h has them, and then true. Or false, with IERR clear, if
 * another method must go on. That starts where this did, unless pb->warm has been set. */
bool minos_old_newton(Problem *pb, NewtonTerms *terms);

/* Whether this build has the libraries that it needs. */
bool minos_old_have_newton(void);

#endif
