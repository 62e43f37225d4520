/* R, the triangular factor for which R'R approximates the reduced Hessian (paper, section 3.3).
 * n is its present order. Each routine overwrites y, and skips elements below tolz. */
#ifndef MINOS_HESSIAN_H
#define MINOS_HESSIAN_H

#include "period/core/kernels.h"
#include "period/core/triangle.h"

/* RESETR: R = I, and COND = 1. */
void minos_resetr(double *r, int n);

/* RTRSOL: solves R'R y = z, with z given in y. */
void minos_rtrsol(const double *r, int n, double *y);

/* R1ADD: R'R + yy'. */
void minos_r1add(double *r, int n, double *y, double tolz);

/* R1SUB: R'R - yy'. Returns false, with R unchanged, if that is not positive definite. */
bool minos_r1sub(double *r, int n, double *y, double tolz);

/* R1MOD: R'R + sigma yy'. Returns false if it failed. */
bool minos_r1mod(double *r, int n, double *y, double tolz, double sigma);

/* R1PROD: (I + v e_q') R'R (I + e_q v'). Returns false if diagonal q had to be raised to told. */
bool minos_r1prod(double *r, int n, const double *v, double *y, double tolz, double told, int jq);

/* COMDFP: the BFGS update for a step theta along p, where y is the change in the reduced gradient,
 * g the old one (also overwritten), ytp = y'p and gtp = g'p. Sets KADD and KSUB. */
void minos_comdfp(double *r, int n, double *y, double *g, double theta, double ytp, double gtp);

typedef struct {
    double smallest, largest;
} DiagonalRange;

DiagonalRange minos_diagonal_range(const double *r, int n);

/* Solves R'x = y in place, and returns x'x. */
double minos_solve_transposed(const double *r, int n, double *y);

/* Eliminates y[i] against the diagonal of row i. */
static inline void eliminate_against_row(double *r, int n, int i, double *y)
{
    const Rotation q = make_rotation(r + diagonal(i), y[i]);
    for (int j = i + 1; j <= n; j++)
        rotate(q, r + before_column(j) + i, y + j);
}

#endif
