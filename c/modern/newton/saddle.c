/* A stationary point is a minimum only if the KKT matrix has the right inertia with no shift. */
#include "modern/newton/phases.h"
#include "period/core/progress.h"

static bool is_convex_with(Solver *s, double shift)
{
    minos_old_set_diagonal(s, shift);
    return minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, 0.0);
}

/* Inverse iteration, just beyond the most negative eigenvalue. Returns d'(H + barrier)d, with the
 * largest element of d being 1. */
static double find_direction(Solver *s, double low)
{
    double *d = s->step.x, high = 10.0 * low;
    for (; !is_convex_with(s, high); high *= 10.0)
        if (high > LARGEST_SHIFT)
            return 0.0;
    low = 0.1 * high;
    for (int k = 0; k < 5; k++)
        *(is_convex_with(s, sqrt(low * high)) ? &high : &low) = sqrt(low * high);
    is_convex_with(s, high);
    for (int j = 0; j < s->n; j++)
        d[j] = next_random(&minos_run.random) - 0.5;
    for (int k = 0; k < INVERSE_ITERATIONS; k++) {
        fill_reals(d + s->n, 0.0, s->m);
        const double residual = minos_old_solve_kkt(&s->kkt, d, SOLVED),
                     norm = minos_old_norm(s->n, d);
        if (!(residual < USABLE && norm > 0.0))
            return 0.0;
        for (int j = 0; j < s->n; j++)
            d[j] /= norm;
    }
    for (int j = 0; j < s->n; j++)
        s->work[j] = (s->diagonal[j] - high) * d[j];
    minos_old_add_hessian(s->nlp, d, s->work);
    return minos_old_scalar_product(s->n, d, s->work);
}

/* The Lagrangian, since the step leaves the nonlinear rows by as much as the objective may gain. */
static double lagrangian(const Solver *s, double f, const double *c)
{
    return f + minos_old_scalar_product(s->m, s->at.y, c);
}

static bool move_along(Solver *s, double curvature)
{
    double *d = s->step.x, size = 0.0;
    for (int j = 0; j < s->n; j++)
        size = max_of(size, fabs(d[j]) * max_of(fabs(s->at.x[j]), 1.0));
    for (int j = 0; j < s->n; j++)
        d[j] *= size;
    curvature *= size * size;
    const double ahead = minos_old_primal_room(s, d, LEAST_TAU), here = lagrangian(s, s->f, s->c);
    for (int j = 0; j < s->n; j++)
        d[j] = -d[j];
    const double behind = minos_old_primal_room(s, d, LEAST_TAU);
    const double noise = STILL * fabs(here) + s->mu;
    for (double alpha = behind > ahead ? behind : -ahead; - 0.1 * alpha * alpha * curvature > noise;
         alpha *= 0.25) {
        for (int j = 0; j < s->n; j++)
            s->trial_x[j] = s->at.x[j] + alpha * d[j];
        if (minos_old_try_point(s) &&
            lagrangian(s, s->trial_f, s->trial_c) < here + 0.1 * alpha * alpha * curvature) {
            minos_old_accept_point(s);
            s->mu = max_of(s->mu, min_of(1e-3 * (here - s->f) / max_of(s->bounds, 1.0), 1e-4));
            s->filter.count = 0;
            return true;
        }
        if (fabs(alpha) < 1e-4)
            break;
    }
    return false;
}

bool minos_old_leave_saddle(Solver *s)
{
    if (!minos_old_find_curvature(s))
        return false;
    const double flat =
        FLAT * max_of(minos_old_norm(s->nlp->hessian.count, s->nlp->hessian.value), 1e-4);
    s->kkt.guard_size = GUARD * GUARD_GROWTH;
    if (is_convex_with(s, flat))
        return false;
    const double curvature = find_direction(s, flat);
    return curvature < 0.0 && move_along(s, curvature);
}
