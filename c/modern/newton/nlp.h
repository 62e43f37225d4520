/* The form in which the Newton method sees a problem: minimize f(x) subject to c(x) = 0 and bounds.
 * The arrays of this folder count from 0, as the libraries' do. */
#ifndef MINOS_NEWTON_NLP_H
#define MINOS_NEWTON_NLP_H

#include "period/core/problem.h"

/* Column j is elements start[j] to start[j + 1] - 1. */
typedef struct {
    int *start, *row;
    double *value;
} Columns;

/* A symmetric matrix, with each pair in either triangle. Repeated places add up. */
typedef struct {
    int count;
    int *row, *column;
    double *value;
} Pairs;

typedef struct Nlp Nlp;
struct Nlp {
    int n, m;
    int curved;            /* rows from this one on are linear, and hold at every evaluation */
    double *lower, *upper; /* unequal; infinite if there is none */
    double *row_unit;      /* what a violation of 1 in the user's row is in c */
    double *at_zero;       /* c of the linear rows at x = 0 */
    Columns jacobian;
    Pairs hessian; /* of weight * f + y'c */

    /* False if there are no values at x, or IERR has been set. */
    bool (*evaluate)(Nlp *nlp, const double *x, double *f, double *c);

    /* g and the Jacobian, at the point last evaluated. */
    void (*differentiate)(Nlp *nlp, double *g);

    /* The Hessian at x, the point last differentiated. It may evaluate elsewhere. */
    bool (*curve)(Nlp *nlp, const double *x, double weight, const double *y);
};

/* Room for the bounds, the units and both matrices. Ask minos_fits before using it. */
void minos_old_take_nlp(Workspace *z, Nlp *nlp, int elements, int pairs);

void minos_old_take_pairs(Workspace *z, int count, Pairs *pairs);

/* c += J x, g += J'y and v += H x. */
void minos_old_add_jacobian(const Nlp *nlp, const double *x, double *c);
void minos_old_add_transpose(const Nlp *nlp, const double *y, double *g);
void minos_old_add_hessian(const Nlp *nlp, const double *x, double *v);

double minos_old_norm(int n, const double *v); /* the largest magnitude; NaN if there is one */
double minos_old_scalar_product(int n, const double *v, const double *w);

static inline void copy_reals(double *to, const double *from, int n)
{
    for (int k = 0; k < n; k++)
        to[k] = from[k];
}

static inline void fill_reals(double *v, double value, int n)
{
    for (int k = 0; k < n; k++)
        v[k] = value;
}

#endif
