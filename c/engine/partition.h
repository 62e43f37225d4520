/* From a point and its multipliers to a basis. A matching is the first. Exchanges then make it fit
 * the multipliers, and keep it well conditioned, so that a restart finds the same point. */
#ifndef MINOS_ENGINE_PARTITION_H
#define MINOS_ENGINE_PARTITION_H

#include "base/state.h"
#include "linalg/lu/lu.h"

/* In a scaled matrix, an exchange on a smaller pivot would lose half the digits. */
static const double LEAST_PIVOT = 1e-7;

typedef struct {
    /* The caller's. */
    SparseMatrix a; /* scaled, and ending with the identity */
    int16_t *state; /* by value alone: SUPERBASIC, AT_LOWER, AT_UPPER or NONBASIC_FIXED */

    int *basis;
    bool *is_basic;
    double *dj; /* is taken here, and set by the caller */
    Lu lu;
    Rows rows;
    Sparse rho, alpha, column;
    int factorizations;
    uint64_t seed;
} Partition;

/* Each of these is false if the workspace is too small, or an interrupt has ended a long
 * factorization. The first finds a basis and its factors, and may take much of the workspace. */
bool minos_open_partition(Workspace *z, Interrupt interrupt, Partition *b);

/* Exchanges each basic variable that is on a bound with a superbasic, if one has a sound pivot. */
bool minos_admit_superbasics(Partition *b);

/* Exchanges basics with superbasics until B^-1 S is not large. work has a place for each row. */
bool minos_improve_condition(Partition *b, double *work);

/* Changes dj by a combination of the rows, so that no basic variable on a bound has more of one
 * than the tolerance, and no nonbasic gains one of the wrong sign. */
bool minos_push_duals(Partition *b, double tolerance);

/* matching.c: sets basis to a matching of rows with columns whose state is SUPERBASIC, by large
 * elements where it can, and with the row's logical where it cannot. */
bool minos_match_rows(Workspace *z, const SparseMatrix *a, const int16_t *state, int *basis);

#endif
