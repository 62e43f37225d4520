/* R, the Cholesky factor of the reduced Hessian. It is packed by rows, so that every sweep runs
 * along contiguous memory. */
#ifndef MINOS_ACTIVE_SET_CHOLESKY_H
#define MINOS_ACTIVE_SET_CHOLESKY_H

#include <stddef.h>

typedef struct {
    int order, limit;
    double *r; /* limit (limit + 1) / 2 elements */
} Cholesky;

/* Row i, whose elements are i to order - 1. */
static inline double *row_of(const Cholesky *c, int i)
{
    return c->r + (size_t)i * (2 * (size_t)c->limit - i - 1) / 2;
}

/* R'x = y and R x = y in place, with the leading n rows and columns. */
void minos_cholesky_forward(const Cholesky *c, int n, double *y);
void minos_cholesky_back(const Cholesky *c, int n, double *y);

/* Adds a last column, which has order + 1 elements. */
void minos_cholesky_append(Cholesky *c, const double *column);

/* Deletes column q, having added v[j] times it to each other column j unless v is NULL. y is
 * scratch. */
void minos_cholesky_remove(Cholesky *c, int q, const double *v, double *y);

/* The squared ratio of R's extreme diagonals, a lower bound on the condition of R'R. A last
 * diagonal of zero is left out. */
double minos_cholesky_condition(const Cholesky *c);

#endif
