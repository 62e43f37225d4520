/* From a point and its multipliers to a basis. */
#ifndef MINOS_INTERIOR_BASIS_H
#define MINOS_INTERIOR_BASIS_H

#include "engine/interior/scaled_model.h"
#include "engine/interior/solver.h"

/* In a scaled matrix, an exchange on a smaller pivot would lose half the digits. */
static const double LEAST_PIVOT = 1e-7;

/* Sets basic[i] to the column of A that is basic for each row of the Nlp. If `optimal`, y changes
 * so that no basic variable has a reduced gradient, and no nonbasic one of the wrong sign. False if
 * the workspace is too small, or an interrupt has ended a long factorization. */
bool minos_find_closing_basis(const ScaledModel *scaled, Solver *s, bool optimal, int *basic);

/* The last m columns of a are the identity. Sets basis to a matching of rows with columns whose
 * state is SUPERBASIC, by large elements where it can, and with the row's logical where it cannot.
 * False if the workspace is too small. */
bool minos_match_rows(Workspace *z, const SparseMatrix *a, const int16_t *state, int *basis);

#endif
