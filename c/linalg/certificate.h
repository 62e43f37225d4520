/* The proof of "infeasible", by Farkas's lemma. It reads only the data, and trusts nothing about
 * where the multipliers came from. */
#ifndef MINOS_CERTIFICATE_H
#define MINOS_CERTIFICATE_H

#include "base/matrix.h"

/* The magnitude that some variable must exceed at any point with A x = 0 and lower <= x <= upper,
 * as the multipliers pi or -pi show: INFINITY if there is no such point, and 0 if they show
 * nothing. The last m columns of A are the identity. Rows before first_row take no part, nor do
 * free rows. */
double minos_least_feasible_size(const SparseMatrix *a, const double *lower, const double *upper,
                                 int first_row, const double *pi);

/* The same for all the rows, and sets the multiplier of each column's bound in that proof: positive
 * for a lower bound, negative for an upper one, and 0 for a column that takes no part. The sum of
 * multiplier[j] x[j] is 0 wherever A x = 0, but with the bounds in place of x it is positive. */
double minos_bound_multipliers(const SparseMatrix *a, const double *lower, const double *upper,
                               const double *pi, double *multiplier);

#endif
