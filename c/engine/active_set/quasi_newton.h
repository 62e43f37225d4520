/* The approximation to F's second derivatives, from the changes in its gradient. */
#ifndef MINOS_ACTIVE_SET_QUASI_NEWTON_H
#define MINOS_ACTIVE_SET_QUASI_NEWTON_H

#include "engine/active_set/hessian.h"

typedef struct {
    int pairs, most_pairs;
    double *s[MOST_PAIRS + 1], *y[MOST_PAIRS + 1]; /* steps and changes, oldest first */
    double *s_square, *y_square;                   /* fading sums, by variables */
    bool *coupled; /* a step has shown that this element of the gradient depends on others */
    int updates;   /* by BFGS, since the last reset */
} QuasiNewton;

/* Takes room for these and for the low-rank terms of h. False if the workspace is too small. */
bool minos_rg_take_quasi_newton(Workspace *z, int most_pairs, Hessian *h, QuasiNewton *t);

/* Forgets all, and makes H this multiple of the identity. */
void minos_rg_reset_hessian(QuasiNewton *t, Hessian *h, double curvature);

/* Learns from a step from x0 to x, over which the gradient went from g0 to g. */
void minos_rg_update_hessian(QuasiNewton *t, Hessian *h, const double *x0, const double *x,
                             const double *g0, const double *g);

/* Gathers H into a dense matrix in this room. No later update is forgotten. */
void minos_rg_make_hessian_dense(Hessian *h, double *room);

#endif
