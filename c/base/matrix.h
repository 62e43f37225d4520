/* A sparse matrix by columns. */
#ifndef MINOS_MATRIX_H
#define MINOS_MATRIX_H

#include "base/workspace.h"

/* Column j is elements start[j] to start[j + 1] - 1. Their rows are distinct, in any order, and a
 * value may be zero. */
typedef struct {
    int m, n;
    int *start, *row;
    double *value;
} SparseMatrix;

/* Room for so many elements, with only start[0] set. Ask minos_fits before using it. */
static inline SparseMatrix take_matrix(Workspace *z, int m, int n, size_t elements)
{
    SparseMatrix a = {.m = m, .n = n, .start = take_ints(z, (size_t)n + 1)};
    a.row = take_ints(z, elements);
    a.value = take_reals(z, elements);
    if (a.start)
        a.start[0] = 0;
    return a;
}

static inline int element_count(const SparseMatrix *a)
{
    return a->n > 0 ? a->start[a->n] : 0;
}

/* In a matrix whose last m columns are the identity, the column that belongs to row i. */
static inline int logical_column(const SparseMatrix *a, int i)
{
    return a->n - a->m + i;
}

/* The element of a in row i of column j, or 0. */
static inline double element_at(const SparseMatrix *a, int i, int j)
{
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        if (a->row[k] == i)
            return a->value[k];
    return 0.0;
}

static inline double dot_column(const SparseMatrix *a, int j, const double *v)
{
    double sum = 0.0;
    for (long k = a->start[j], end = a->start[j + 1]; k < end; k++)
        sum += a->value[k] * v[a->row[k]];
    return sum;
}

/* v += t * column j. */
static inline void add_column(const SparseMatrix *a, int j, double t, double *v)
{
    const int *row = a->row; /* in locals, or each store to v would have them read again */
    const double *value = a->value;
    for (long k = a->start[j], end = a->start[j + 1]; k < end; k++)
        v[row[k]] += t * value[k];
}

#endif
