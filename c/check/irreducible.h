/* From a proof of infeasibility to one with no bound to spare. */
#ifndef MINOS_CHECK_IRREDUCIBLE_H
#define MINOS_CHECK_IRREDUCIBLE_H

#include "check/conflict.h"
#include "check/row_proof.h"

/* The system A x = 0, lower <= x <= upper, with multipliers as in linalg/certificate.h. */
typedef struct {
    SparseMatrix a;
    double *lower, *upper;
    int structurals;
    double *multiplier;
    double size; /* up to which they rule out a point */

    /* A reduced proof must reach this size, and leaves out multipliers below this share of its
     * largest. */
    double least_size, least_share;
} Certificate;

static inline bool can_be_member(const Certificate *c, int j)
{
    return !is_constant_column(&c->a, c->structurals, j);
}

/* Changes the multipliers and the size if it returns STATUS_OK. Any basis in `state` will do, but
 * it takes a step for each basic that has a multiplier. Releases what it takes from z. */
Status minos_make_irreducible(Workspace *z, Certificate *c, const int16_t *state,
                              const Reduction *reduction);

#endif
