/* A vector with a list of its nonzeros, and a copy of a matrix by rows. */
#ifndef MINOS_MODERN_SPARSE_H
#define MINOS_MODERN_SPARSE_H

#include "period/core/problem.h"

/* Compiles a loop for each instruction set and chooses at run time. Without contraction or
 * reassociation, all give the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define FOR_EACH_CPU __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define FOR_EACH_CPU
#endif

/* value is zero outside index[1..count], which has no repeats. */
typedef struct {
    int count;
    int *index;
    double *value;
    double density; /* running mean of count / length after a solve; it selects the next method */
} Sparse;

/* A zero vector of the given length. False if Z is too small. */
bool minos_old_take_sparse(Workspace *z, int length, Sparse *v);

/* take_reals and take_ints, cleared from element 0. */
double *minos_old_take_zeros(Workspace *z, size_t count);
int *minos_old_take_zero_ints(Workspace *z, size_t count);

/* Ends a stage of the work on matrix a. Only if that is large is the memory worth giving back. */
void minos_old_release_stage(Workspace *z, size_t used, const Matrix *a);

/* Gives back the memory under words first..end-1 of Z, which stay taken but will not be read. */
static inline void discard_words(const Workspace *z, size_t first, size_t end)
{
    Workspace part = *z;
    part.used = end;
    minos_give_back(&part, first);
}

static inline void sparse_clear(Sparse *v)
{
    for (int k = v->count; k >= 1; k--)
        v->value[v->index[k]] = 0.0;
    v->count = 0;
}

/* v[i] += t. An element that cancels stays listed, with a negligible value. */
static inline void sparse_add(Sparse *v, int i, double t)
{
    const double old = v->value[i], sum = old + t;
    v->index[v->count + 1] = i;
    v->count += old == 0.0;
    v->value[i] = sum == 0.0 ? 1e-100 : sum;
}

/* v += t * column j. */
static inline void sparse_add_column(Sparse *v, const Matrix *a, int j, double t)
{
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        sparse_add(v, a->ha[k], t * a->a[k]);
}

/* Row i is elements start[i]+1 .. start[i+1], of which those up to end[i] are in use. */
typedef struct {
    int *start, *end;
    int *column;
    double *value;
} Rows;

/* Room for a copy of a, untouched until minos_old_fill_rows. False if Z is too small. */
bool minos_old_reserve_rows(Workspace *z, const Matrix *a, Rows *rows);

/* Copies columns 1..n of a. Those in use are the ones shown, or all if shown is NULL. */
void minos_old_fill_rows(Rows *rows, const Matrix *a, int n, const bool *shown);

/* Both of these, with all in use. */
bool minos_old_take_rows(Workspace *z, const Matrix *a, int n, Rows *rows);

/* Takes column j out of use, or puts it back. Each costs a search of the rows that it meets. */
void minos_old_hide_column(Rows *rows, const Matrix *a, int j);
void minos_old_show_column(Rows *rows, const Matrix *a, int j);

/* product += y'A over the elements in use. */
void minos_old_add_rows(const Rows *rows, const Sparse *y, Sparse *product);

#endif
