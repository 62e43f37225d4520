/* The scaled form in which both interior-point loops see a problem,
 *
 *     minimize f(x)   subject to   c(x) = 0,   lower <= x <= upper,
 *
 * and the primal-dual iterates that they move. */
#ifndef MINOS_INTERIOR_NLP_H
#define MINOS_INTERIOR_NLP_H

#include "base/matrix.h"
#include "base/scalar.h"
#include "base/status.h"

#include <float.h>

/* A symmetric matrix, with each pair in either triangle. Repeated places add up. */
typedef struct {
    int count;
    int *row, *column;
    double *value;
} Triplets;

typedef struct Nlp Nlp;
struct Nlp {
    int n, m;
    int nonlinear_rows;    /* the rows from this one on are linear */
    int nonlinear_columns; /* the variables from this one on occur only linearly */
    double *lower, *upper; /* unequal; infinite if there is none */
    double *row_unit;      /* what a violation of 1 in the user's row is in c */
    double *at_zero;       /* c of each linear row at x = 0 */
    SparseMatrix jacobian;
    Triplets hessian;    /* of weight * f + y'c, */
    SparseMatrix border; /* with these terms of low rank, as in linalg/border.h */

    /* Mehrotra's loop calls none of these. A Status is one that a Model's callback may give. */
    Status (*evaluate)(Nlp *nlp, const double *x, double *f, double *c);

    /* Sets g and the Jacobian, at the point last evaluated. */
    void (*differentiate)(Nlp *nlp, double *g);

    /* Sets the Hessian at x, the point last differentiated. It may evaluate elsewhere. */
    Status (*evaluate_hessian)(Nlp *nlp, const double *x, double weight, const double *y);
};

/* The multipliers are those of f + y'c - zl'(x - lower) - zu'(upper - x), and z is 0 where there is
 * no bound. The four arrays follow one another, so x and y are one vector of the KKT system. */
typedef struct {
    double *x, *y, *zl, *zu;
} Iterate;

/* Given n and m, takes the bounds, row_unit, at_zero and both matrices. Ask minos_fits afterwards.
 */
void minos_take_nlp(Workspace *z, Nlp *nlp, int jacobian_elements, int hessian_elements);
Triplets minos_take_triplets(Workspace *z, int count);

/* An iterate of zeros. False if the workspace is too small. */
bool minos_take_iterate(Workspace *z, const Nlp *nlp, Iterate *point);
void minos_copy_iterate(const Nlp *nlp, const Iterate *from, const Iterate *to);

/* c += J x, g += J'y and v += H x. */
void minos_add_jacobian(const Nlp *nlp, const double *x, double *c);
void minos_add_jacobian_transpose(const Nlp *nlp, const double *y, double *g);
void minos_add_hessian(const Nlp *nlp, const double *x, double *v);

/* About the largest element of H. */
double minos_hessian_size(const Nlp *nlp);

/* The fraction-to-the-boundary rule: the longest step, up to 1, along which each of these positive
 * numbers loses no more than the share tau of itself. */
double minos_fraction_to_boundary(int count, const double *v, const double *dv, double tau);

/* The distance between x and a bound, given as their difference, which rounding may not close. */
static inline double positive_gap(double difference, double x)
{
    return max_of(difference, 1e-100 + 0.25 * DBL_EPSILON * fabs(x));
}

#endif
