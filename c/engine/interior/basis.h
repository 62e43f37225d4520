/* The basis with which an interior-point run ends. */
#ifndef MINOS_INTERIOR_BASIS_H
#define MINOS_INTERIOR_BASIS_H

#include "engine/interior/scaled_model.h"
#include "engine/interior/solver.h"

/* Sets basic[i] to the column of A that is basic for each row of the Nlp. If `optimal`, y changes
 * so that no basic variable has a reduced gradient, and no nonbasic one of the wrong sign. False if
 * the workspace is too small, or an interrupt has ended a long factorization. */
bool minos_find_closing_basis(const ScaledModel *scaled, Solver *s, bool optimal, int *basic);

#endif
