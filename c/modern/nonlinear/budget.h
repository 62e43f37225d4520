/* The reduced-gradient method, for a caller that has another to turn to. */
#ifndef MINOS_MODERN_NONLINEAR_BUDGET_H
#define MINOS_MODERN_NONLINEAR_BUDGET_H

#include "period/core/problem.h"

/* Steps 3 to 5 of DRIVER, taking their work from *budget. The unit is one operation on an
 * element of a sparse matrix; the search for a feasible point is free. Returns false if the budget
 * ran out: then IERR is 0, and the point is feasible and as core/method.h says, so that any method
 * can take it as a warm start. Releases what it takes from Z. It announces the first feasible point
 * only if NFX is 0. */
bool minos_old_modern_nonlinear_within(Problem *pb, double *budget);

#endif
