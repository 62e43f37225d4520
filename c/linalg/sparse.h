/* A vector with a list of its nonzeros, and copies of a matrix by rows. */
#ifndef MINOS_SPARSE_H
#define MINOS_SPARSE_H

#include "base/matrix.h"
#include "linalg/vector.h"

/* value is zero outside index[0..count-1], which has no repeats. */
typedef struct {
    int count;
    int *index;
    double *value;
    double density; /* running mean of count / length after a solve; it selects the next method */
} Sparse;

/* A zero vector of the given length. False if the workspace is too small. */
bool minos_take_sparse(Workspace *z, int length, Sparse *v);

static inline void sparse_clear(Sparse *v)
{
    for (int k = v->count - 1; k >= 0; k--)
        v->value[v->index[k]] = 0.0;
    v->count = 0;
}

/* v[i] += t. An element that cancels stays listed, with a negligible value. */
static inline void sparse_add(Sparse *v, int i, double t)
{
    const double before = v->value[i], sum = before + t;
    v->index[v->count] = i;
    v->count += before == 0.0;
    v->value[i] = sum == 0.0 ? 1e-100 : sum;
}

/* v += t * column j. */
static inline void sparse_add_column(Sparse *v, const SparseMatrix *a, int j, double t)
{
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        sparse_add(v, a->row[k], t * a->value[k]);
}

/* Row i is elements start[i] to start[i + 1] - 1, of which those before end[i] are in use. */
typedef struct {
    int *start, *end;
    int *column;
    double *value;
    int *place, *element; /* in long rows: where each element of the matrix is, and the reverse */
} Rows;

/* Room for a copy of a, untouched until minos_fill_rows. False if the workspace is too small. */
bool minos_reserve_rows(Workspace *z, const SparseMatrix *a, Rows *rows);

/* Copies the first n columns of a. Those in use are the ones shown, or all if shown is NULL. The
 * columns in use in a row are in rising order. */
void minos_fill_rows(Rows *rows, const SparseMatrix *a, int n, const bool *shown);

/* A copy in which all are in use, and stay so. */
bool minos_take_rows(Workspace *z, const SparseMatrix *a, int n, Rows *rows);

/* The same copy as a matrix: the transpose of the first n columns of a. */
bool minos_take_transpose(Workspace *z, const SparseMatrix *a, int n, SparseMatrix *transpose);

/* Takes column j out of use, or puts it back. Neither has to search a long row. */
void minos_hide_column(Rows *rows, const SparseMatrix *a, int j);
void minos_show_column(Rows *rows, const SparseMatrix *a, int j);

/* product += y'A over the elements in use. */
void minos_add_rows(const Rows *rows, const Sparse *y, Sparse *product);

/* Ends a stage of the work on matrix a, releasing all that was taken since z->used had this value.
 * The memory goes back to the system if a is large enough for that to pay. */
void minos_release_stage(Workspace *z, size_t used, const SparseMatrix *a);

#endif
