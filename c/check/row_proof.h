/* One row of the tableau as a proof of infeasibility, with no bound to spare. */
#ifndef MINOS_CHECK_ROW_PROOF_H
#define MINOS_CHECK_ROW_PROOF_H

#include "base/status.h"
#include "check/tableau.h"

/* The bound that a multiplier of this sign belongs to. */
static inline double bound_for(const Scaled *scaled, int j, double multiplier)
{
    return multiplier > 0.0 ? scaled->lower[j] : scaled->upper[j];
}

/* Whether column j only carries the right-hand side, so that its bounds are no part of a conflict.
 */
static inline bool is_constant_column(const SparseMatrix *a, int structurals, int j)
{
    return j >= structurals && j < logical_column(a, 0);
}

typedef struct {
    int position;
    double sign; /* of the basic's multiplier, whose magnitude is 1 */
    int structurals;
    double least; /* multipliers that are no larger than this are left out */
} RowRequest;

/* Sets the scaled multipliers, as in linalg/certificate.h, and the unscaled size up to which they
 * rule out a point. It may change the other basics. Returns STATUS_OK, STATUS_INACCURATE if the
 * basis is singular, or STATUS_NO_ROOM. Releases what it takes from z. */
Status minos_prove_by_row(Workspace *z, Tableau *t, RowRequest request, double *multiplier,
                          double *size);

#endif
