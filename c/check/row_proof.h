/* One row of the tableau as a proof of infeasibility, with no bound to spare. */
#ifndef MINOS_CHECK_ROW_PROOF_H
#define MINOS_CHECK_ROW_PROOF_H

#include "base/status.h"
#include "check/tableau.h"

typedef struct {
    int position;
    double sign;     /* of the basic's multiplier, whose magnitude is 1 */
    int structurals; /* the columns between those and the logicals are constants */
    double least;    /* multipliers that are no larger than this are left out */
} RowRequest;

/* Sets the scaled multipliers, as in linalg/certificate.h, and the unscaled size up to which they
 * rule out a point. It may change the other basics. Returns STATUS_OK, STATUS_INACCURATE if the
 * basis is singular, or STATUS_NO_ROOM. Releases what it takes from z. */
Status minos_prove_by_row(Workspace *z, Tableau *t, RowRequest request, double *multiplier,
                          double *size);

#endif
