/* R, packed by rows and not as in 3.3, so that every sweep runs along contiguous memory. */
#ifndef MINOS_MODERN_CHOLESKY_H
#define MINOS_MODERN_CHOLESKY_H

#include <stddef.h>

typedef struct {
    int order, limit;
    double *r; /* limit (limit + 1) / 2 elements, from 1 */
} Cholesky;

/* Row i, whose elements are [i..order]. */
static inline double *row_of(const Cholesky *c, int i)
{
    return c->r + (size_t)(i - 1) * (2 * (size_t)c->limit - i) / 2;
}

/* R'x = y and R x = y in place, with the leading n rows and columns. */
void minos_old_cholesky_forward(const Cholesky *c, int n, double *y);
void minos_old_cholesky_back(const Cholesky *c, int n, double *y);

/* Adds a last column, column[1..order + 1]. */
void minos_old_cholesky_append(Cholesky *c, const double *column);

/* Deletes column q, having added v[j] times it to each other column j unless v is NULL. y is
 * scratch. */
void minos_old_cholesky_remove(Cholesky *c, int q, const double *v, double *y);

#endif
