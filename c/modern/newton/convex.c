/* Mehrotra's (1992) predictor and corrector. f, g and c are updated, not evaluated. */
#include "modern/newton/phases.h"

#include "period/output/output.h"

/* With zl and zu of the step holding what each product of gap and z should become. */
static bool solve_for_targets(Solver *s, double accuracy)
{
    const Iterate at = s->at, step = s->step;
    for (int j = 0; j < s->n; j++)
        step.x[j] =
            step.zl[j] / gap_below(s, at.x, j) - step.zu[j] / gap_above(s, at.x, j) - s->dj[j];
    for (int i = 0; i < s->m; i++)
        step.y[i] = -s->c[i];
    const double residual = minos_old_solve_kkt(&s->kkt, step.x, accuracy);
    for (int j = 0; j < s->n; j++) {
        step.zl[j] = (step.zl[j] - at.zl[j] * step.x[j]) / gap_below(s, at.x, j) - at.zl[j];
        step.zu[j] = (step.zu[j] + at.zu[j] * step.x[j]) / gap_above(s, at.x, j) - at.zu[j];
    }
    return residual < USABLE;
}

/* The mean product of gap and z after these shares of the step. */
static double mean_product(const Solver *s, double primal, double dual)
{
    const Iterate at = s->at, step = s->step;
    double sum = 0.0;
    for (int j = 0; j < s->n; j++) {
        const double dx = primal == 0.0 ? 0.0 : primal * step.x[j];
        if (s->lower[j] > -INFINITY)
            sum +=
                (gap_below(s, at.x, j) + dx) * (at.zl[j] + (dual == 0.0 ? 0 : dual * step.zl[j]));
        if (s->upper[j] < INFINITY)
            sum +=
                (gap_above(s, at.x, j) - dx) * (at.zu[j] + (dual == 0.0 ? 0 : dual * step.zu[j]));
    }
    return sum / max_of(s->bounds, 1.0);
}

static bool predict_and_correct(Solver *s, double least_mu)
{
    const Iterate step = s->step;
    fill_reals(step.zl, 0.0, 2 * s->n);
    if (!solve_for_targets(s, s->bounds > 0 ? PREDICTED : SOLVED) || s->bounds == 0)
        return s->bounds == 0 && isfinite(minos_old_norm(s->n, step.x));
    const double primal = minos_old_primal_room(s, step.x, 1.0), dual = minos_old_dual_room(s, 1.0);
    const double now = mean_product(s, 0.0, 0.0), ratio = mean_product(s, primal, dual) / now;
    const double trust = min_of(primal, dual) < SHORT_PREDICTOR ? min_of(primal, dual) : 1.0;
    s->mu = max_of(now * min_of(ratio * ratio * ratio, 1.0), least_mu);
    for (int j = 0; j < s->n; j++) {
        step.zl[j] = s->lower[j] > -INFINITY ? s->mu - trust * step.x[j] * step.zl[j] : 0.0;
        step.zu[j] = s->upper[j] < INFINITY ? s->mu + trust * step.x[j] * step.zu[j] : 0.0;
    }
    return solve_for_targets(s, CORRECTED);
}

/* Rounding gathers in a sum of updates, so g and c go by the move that x has really made. */
static void take_step(Solver *s, double primal, double dual)
{
    const Iterate at = s->at;
    double *dx = s->step.x, *change = s->work;
    for (int j = 0; j < s->n; j++) {
        const double x = clamp(at.x[j] + primal * dx[j], s->lower[j], s->upper[j]);
        dx[j] = x - at.x[j];
        at.x[j] = x;
    }
    for (int k = s->n; k < 3 * s->n + s->m; k++)
        at.x[k] += dual * s->step.x[k];
    fill_reals(change, 0.0, s->n);
    minos_old_add_hessian(s->nlp, dx, change);
    minos_old_add_jacobian(s->nlp, dx, s->c);
    for (int j = 0; j < s->n; j++) {
        s->f += (s->g[j] + 0.5 * change[j]) * dx[j];
        s->g[j] += change[j];
    }
    s->alpha = primal;
}

/* A larger guard makes the factors sounder, and leaves more for the refinement to do. */
static bool find_step(Solver *s, double least_mu)
{
    minos_old_set_diagonal(s, 0.0);
    for (int k = 0; k < GUARD_TRIES; k++) {
        s->kkt.guard_size = GUARD * pow(GUARD_GROWTH, k);
        if (minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, 0.0) &&
            predict_and_correct(s, least_mu))
            return true;
    }
    return false;
}

Outcome minos_old_solve_convex(Solver *s)
{
    const double floor = s->enough ? s->mu : 0.0;
    double best = INFINITY;
    for (int idle = 0, short_steps = 0;; idle++) {
        const Errors e = minos_old_measure_errors(s);
        const double error = s->enough ? e.primal : worst_error(e);
        if (s->enough ? error <= 1.0 : is_close_enough(s, e))
            return NEWTON_SOLVED;
        if (error < 0.9 * best) {
            best = error;
            idle = 0;
        }
        const double least_mu =
            max_of(floor, 0.01 * min_of(s->looseness, 1.0) * s->tolerance * e.gradient);
        if (minos_must_stop() || idle > CONVEX_PATIENCE || short_steps > MOST_SHORT_STEPS ||
            !find_step(s, least_mu))
            return lpcom_.ierr == IERR_NONE && error <= LENIENCE ? NEWTON_SOLVED : failure();
        const double tau = clamp(1.0 - s->mu / e.gradient, LEAST_TAU, CONVEX_TAU);
        const double primal = minos_old_primal_room(s, s->step.x, tau),
                     dual = minos_old_dual_room(s, tau);
        const double both = min_of(primal, dual);
        short_steps = both < SHORT_STEP && s->mu < SETTLED_MU * e.gradient ? short_steps + 1 : 0;
        take_step(s, s->enough ? primal : both, s->enough ? dual : both);
        if (!minos_old_end_iteration(s))
            return failure();
    }
}

bool minos_old_start_convex(Solver *s)
{
    const Iterate at = s->at, step = s->step;
    fill_reals(at.y, 0.0, s->m + 2 * s->n);
    if (s->bounds == 0)
        return true;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = s->lower[j] > -INFINITY || s->upper[j] < INFINITY ? 1.0 : 1e-6;
        step.x[j] = -s->g[j];
    }
    for (int i = 0; i < s->m; i++)
        step.y[i] = -s->c[i];
    if (!minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, 1e-8) ||
        !(minos_old_solve_kkt(&s->kkt, step.x, PREDICTED) < USABLE))
        return false;

    double outside = 0.0;
    for (int j = 0; j < s->n; j++) {
        const double x = at.x[j] + step.x[j];
        outside = max_of(outside, max_of(s->lower[j] - x, x - s->upper[j]));
    }
    const double margin = max_of(1.5 * outside, 1.0), z = max_of(minos_old_norm(s->n, step.x), 1.0);
    for (int j = 0; j < s->n; j++) {
        const double inset = min_of(margin, 0.3 * (s->upper[j] - s->lower[j]));
        step.x[j] = clamp(at.x[j] + step.x[j], s->lower[j] + inset, s->upper[j] - inset) - at.x[j];
        step.zl[j] = s->lower[j] > -INFINITY ? z * margin / (at.x[j] + step.x[j] - s->lower[j]) : 0;
        step.zu[j] = s->upper[j] < INFINITY ? z * margin / (s->upper[j] - at.x[j] - step.x[j]) : 0;
    }
    take_step(s, 1.0, 1.0);
    return true;
}
