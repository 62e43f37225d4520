/* What the files of Mehrotra's method share. Each finite bound is a side, with a gap and a z that
 * stay positive. The gaps agree with x only in the limit, as the rows do. */
#ifndef MINOS_INTERIOR_MEHROTRA_STEP_H
#define MINOS_INTERIOR_MEHROTRA_STEP_H

#include "engine/interior/mehrotra.h"

typedef struct {
    double bound; /* gap = sign * (x - bound) */
    int variable, sign;
} Side;

/* A point or a direction. y follows x, and the other two are by sides. */
typedef struct {
    double *x, *y, *gap, *z;
    double primal_step, dual_step; /* along a direction, to where a gap or a z is zero; at most 1 */
} PrimalDual;

typedef struct MehrotraState {
    const Nlp *nlp;
    Kkt *kkt;
    int sides;
    Side *side;
    PrimalDual point, direction, trial;
    double *residual;          /* of the dual equations without their z, and then of the rows */
    double *diagonal, *target; /* D; the change that is sought in each side's gap * z */
    double mu, first_mu;
    double x_size, z_size; /* typical of the problem, as the start shows it */
} MehrotraState;

/* The residual that will do in a solve whose result only guides another. */
static const double ROUGH_RESIDUAL = 1e-5;

static inline bool is_linear(const MehrotraState *s)
{
    return s->nlp->hessian.count == 0;
}

static inline double gap_residual(const MehrotraState *s, int k)
{
    const Side side = s->side[k];
    return s->point.gap[k] - side.sign * (s->point.x[side.variable] - side.bound);
}

/* Factorizes with s->diagonal, and solves in place. Each is false if the result is useless.
 */
bool minos_mehrotra_factorize(const MehrotraState *s);
bool minos_mehrotra_solve(const MehrotraState *s, double *v, double wanted);

/* Given the residual and mu, sets the direction of the next step. False if there is none. */
bool minos_mehrotra_direction(MehrotraState *s, double least_mu);

#endif
