/* Factors of a basis that are found in scaled units, and used in the caller's. */
#ifndef MINOS_LINALG_SCALED_BASIS_H
#define MINOS_LINALG_SCALED_BASIS_H

#include "linalg/lu/lu.h"
#include "linalg/scale.h"

typedef struct {
    int *column;    /* in each position */
    bool *is_basic; /* of each column; not as the states have it, if that basis is singular */
    Scaled scaled;
    Lu lu;
} FactoredBasis;

/* Factorizes the columns whose state is BASIC, in a matrix that ends with the identity. May take
 * much of the workspace, so take other arrays first. False if it is too small. */
bool minos_factorize_basis(Workspace *z, const SparseMatrix *a, const double *lower,
                           const double *upper, const int16_t *state, FactoredBasis *basis);

/* Factorizes what is now in basis->column, and sets is_basic. */
bool minos_refactorize_basis(FactoredBasis *basis);

/* B x = v, from rows to positions; and B'x = v, from positions to rows. */
void minos_solve_basis(FactoredBasis *basis, double *v);
void minos_solve_basis_transposed(FactoredBasis *basis, double *v);

#endif
