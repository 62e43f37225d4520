/* H, the second derivatives of the minimized objective in the scaled variables 1..n. It is either
 * the problem's own Q, or a model of CALCFG: a diagonal with limited-memory BFGS corrections, or a
 * full matrix. */
#ifndef MINOS_MODERN_CURVATURE_H
#define MINOS_MODERN_CURVATURE_H

#include "modern/nonlinear/tuning.h"
#include "modern/sparse.h"

enum { MOST_RANK = 2 * MOST_PAIRS };

typedef struct {
    int n;
    Quadratic q;          /* q.n is 0 for a model */
    double *diagonal;     /* of Q, or the model's sparse part */
    int rank;             /* the model adds w w' for each even w, and takes it off for each odd */
    double *w[MOST_RANK]; /* each by variables */
    double *full;         /* or it is all here, n by n; else NULL */
    double least;         /* a curvature that is small for this problem */
} Curvature;

/* The products of a vector with each w, with the signs of their terms. */
typedef struct {
    double of[MOST_RANK];
} Projection;

/* Column j of the full matrix, indexed from 1. */
static inline double *full_column(const Curvature *h, int j)
{
    return h->full + (size_t)(j - 1) * h->n;
}

/* With unit, H is the scaled Q; without, a model yet to be set. False if Z is too small. */
bool minos_old_take_curvature(const Problem *pb, Workspace *z, const double *unit, Curvature *h);

/* Sets least from the diagonal. */
void minos_old_gauge_curvature(Curvature *h);

/* v'Hv, and v's projection. v is by columns, and may go beyond n. */
double minos_old_curvature_along(const Curvature *h, const Sparse *v, Projection *pv);

/* Whether v'Hv, which has this value, is no more than the rounding error in its terms. */
bool minos_old_is_flat(const Curvature *h, const Sparse *v, double curvature);

/* out += t Hv comes in two parts, so that the second, which is dense, can be put off. */
void minos_old_add_sparse_part(const Curvature *h, const Sparse *v, double t, double *out);
void minos_old_add_low_rank_part(const Curvature *h, const Projection *pv, double t, double *out);

/* The low-rank part of u'Hv. */
double minos_old_low_rank_product(const Curvature *h, const Projection *pu, const Projection *pv);

/* out = Hv, in elements 1..n. Returns v'Hv. */
double minos_old_hessian_times(const Curvature *h, const Sparse *v, double *out);

#endif
