/* The terms of low rank in a symmetric matrix, kept as a border so that their dense blocks are
 * never formed. Column k of the border holds a vector u, and last of all a pivot d of 1 or -1. The
 * matrix that is meant is the Schur complement: its sparse part, less u u' / d for each column. */
#ifndef MINOS_BORDER_H
#define MINOS_BORDER_H

#include "base/matrix.h"

/* The place of column k's pivot, which is where its u ends. */
static inline int border_end(const SparseMatrix *border, int k)
{
    return border->start[k + 1] - 1;
}

/* Adds the terms times v to `product`. */
void minos_add_border(const SparseMatrix *border, const double *v, double *product);

/* The same with the magnitude of every factor, which bounds the product. */
void minos_add_border_bound(const SparseMatrix *border, const double *v, double *product);

void minos_add_border_diagonal(const SparseMatrix *border, double *diagonal);

#endif
