/* H, the second derivatives of the minimized objective in the first n variables, scaled. It is the
 * problem's own Q, or a quasi-Newton approximation: a diagonal with low-rank terms, or a dense
 * matrix. */
#ifndef MINOS_ACTIVE_SET_HESSIAN_H
#define MINOS_ACTIVE_SET_HESSIAN_H

#include "base/model.h"
#include "linalg/sparse.h"

enum { MOST_PAIRS = 32, MOST_RANK = 2 * MOST_PAIRS };

typedef struct {
    int n;
    SparseMatrix sparse;  /* Q, or the diagonal */
    int rank;             /* w w' is added for each even w, and taken off for each odd */
    double *w[MOST_RANK]; /* each by variables */
    double *dense;        /* n by n, in place of all those; or NULL */
    double *diagonal;     /* in magnitude, without the low-rank terms */
    double small;         /* a curvature that is small for this problem */
} Hessian;

/* The products of a vector with each w, with the signs of their terms. */
typedef struct {
    double of[MOST_RANK];
} LowRankProducts;

static inline double *dense_column(const Hessian *h, int j)
{
    return h->dense + (size_t)j * h->n;
}

/* For a QP, H is its scaled Q; otherwise it is zero. False if the workspace is too small. */
bool minos_rg_take_hessian(Workspace *z, const Model *model, const double *unit, Hessian *h);

/* Sets `small` from the diagonal. */
void minos_rg_gauge_hessian(Hessian *h);

/* v'Hv, and v's products. In all of these v is by columns, and may go beyond n. */
double minos_rg_curvature(const Hessian *h, const Sparse *v, LowRankProducts *pv);

/* Whether v'Hv, which has this value, is no more than the rounding error in its terms. */
bool minos_rg_is_flat(const Hessian *h, const Sparse *v, double curvature);

/* out += t Hv comes in two parts, so that the second, which is dense, can be put off. */
void minos_rg_add_main_part(const Hessian *h, const Sparse *v, double t, double *out);
void minos_rg_add_low_rank_part(const Hessian *h, const LowRankProducts *pv, double t, double *out);

/* The low-rank part of u'Hv. */
double minos_rg_low_rank_product(const Hessian *h, const LowRankProducts *pu,
                                 const LowRankProducts *pv);

/* out = Hv, in its first n elements. Returns v'Hv. */
double minos_rg_hessian_times(const Hessian *h, const Sparse *v, double *out);

#endif
