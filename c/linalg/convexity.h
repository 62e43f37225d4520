/* Whether a quadratic form is convex. */
#ifndef MINOS_CONVEXITY_H
#define MINOS_CONVEXITY_H

#include "base/matrix.h"

typedef enum { CONVEXITY_UNKNOWN, CONVEX, NOT_CONVEX } Convexity;

/* Tests sense * Q, which has both triangles, on the variables with lower < upper. Q is scaled to a
 * unit diagonal, and an eigenvalue then counts as negative only below -1e-5. The answer is unknown
 * if it needs a factorization that does not fit, or one of more than most_work operations, which
 * may be INFINITY. The workspace is left as it was, peak and all. */
Convexity minos_convexity(Workspace *z, const SparseMatrix *q, int sense, const double *lower,
                          const double *upper, double most_work);

#endif
