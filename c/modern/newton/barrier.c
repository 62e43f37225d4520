/* The main loop: one linearized subproblem for each step, as the barrier's weight mu falls. */
#include "modern/newton/phases.h"

#include "period/output/output.h"

void minos_old_start_barrier(Solver *s, double mu)
{
    const Iterate at = s->at;
    s->mu = mu;
    for (int j = 0; j < s->n; j++) {
        at.zl[j] = s->lower[j] > -INFINITY ? mu / min_of(gap_below(s, at.x, j), sqrt(mu)) : 0.0;
        at.zu[j] = s->upper[j] < INFINITY ? mu / min_of(gap_above(s, at.x, j), sqrt(mu)) : 0.0;
    }
    fill_reals(s->diagonal, 1.0, s->n);
    if (s->nlp->curved > 0 && (!minos_old_estimate_multipliers(s, 0.0) ||
                               minos_old_norm(s->m, at.y) > LARGEST_FIRST_MULTIPLIER))
        fill_reals(at.y, 0.0, s->m);
    const double violation = max_of(minos_old_violation(s->m, s->c), 1.0);
    s->filter = (Filter){.small_violation = 1e-4 * violation, .large_violation = 1e4 * violation};
}

/* Large multipliers make large errors natural. */
static double multiplier_scale(const Solver *s)
{
    const double sum = minos_old_violation(s->m + 2 * s->n, s->at.y);
    return clamp(0.01 * sum / max_of(s->m + s->bounds, 1.0), 1.0, LARGEST_DUAL_SCALE) * DUAL_REACH;
}

static void lower_mu(Solver *s, Errors e, bool stuck)
{
    const double least = 0.1 * min_of(s->looseness, 1.0) * s->tolerance * e.gradient,
                 scale = multiplier_scale(s);
    const double primal = e.primal <= 1.0 ? 0.0 : minos_old_norm(s->m, s->c);
    const double error = max_of(primal, e.dual <= 1.0 ? 0.0 : s->dual_error / scale);
    while (s->mu > least &&
           (stuck || max_of(error, minos_old_slack_error(s, s->mu)) <= MU_REACH * s->mu)) {
        s->mu = max_of(least, s->mu * min_of(MU_DECAY, sqrt(s->mu)));
        s->filter.count = 0;
        stuck = false;
    }
}

/* The tolerances and the shifts suit a gradient of about 1, and it may have left that far behind.
 */
static Errors keep_in_scale(Solver *s)
{
    const Errors e = minos_old_measure_errors(s);
    if (e.gradient >= SMALL_GRADIENT || s->enough)
        return e;
    const double mu = s->mu;
    minos_old_reweigh(s, 1.0 / e.gradient);
    s->mu = min_of(s->mu, max_of(mu, 1.0));
    return minos_old_measure_errors(s);
}

/* Where the model has proved too hopeful, the next step is held back, as by a trust region. */
static void adapt_shift(Solver *s)
{
    if (s->trials < CAUTIOUS_TRIALS) {
        s->least_shift = s->trials > 0 ? s->least_shift : s->least_shift * CAUTION_DECAY;
        s->least_shift = s->least_shift < s->shift_floor ? 0.0 : s->least_shift;
        return;
    }
    const double *dx = s->step.x;
    fill_reals(s->work, 0.0, s->n);
    minos_old_add_hessian(s->nlp, dx, s->work);
    const double curvature =
        minos_old_scalar_product(s->n, dx, s->work) / minos_old_scalar_product(s->n, dx, dx) +
        s->shift;
    s->least_shift = max_of(s->shift, fabs(curvature)) * min_of(0.5 / s->alpha, CAUTION_GROWTH);
    s->shift_floor = 1e-3 * s->least_shift;
}

typedef struct {
    double error, f, dual_error;
    int idle, stuck;
} Progress;

static void note_progress(const Solver *s, Errors e, Progress *best)
{
    const double error = worst_error(e), f = s->f / s->weight;
    const bool moved = fabs(f - best->f) > STILL * fabs(f);
    best->idle = error < 0.5 * best->error || (moved && error > LENIENCE) ? 0 : best->idle + 1;
    if (best->idle == 0) {
        best->error = error;
        best->f = f;
    }
}

/* Newton's full step, with nothing left to gain, has failed to lower the reduced gradient. */
static bool is_at_noise(const Solver *s, Errors e, Progress *best)
{
    const double before = best->dual_error;
    best->dual_error = s->faint ? s->dual_error : INFINITY;
    return s->faint && e.dual > 1.0 && s->dual_error >= 0.5 * before;
}

/* Rows that are all but dependent send y off, and H with it, so that every step is tiny. */
static bool has_wild_multipliers(const Solver *s, const Progress *best)
{
    return s->nlp->curved > 0 && s->steadyings < MOST_STEADYINGS &&
           minos_old_norm(s->m, s->at.y) > LARGEST_FIRST_MULTIPLIER &&
           (s->shift > WILD_SHIFT || best->idle > PATIENCE || best->stuck > MOST_STUCK);
}

static void steady_multipliers(Solver *s)
{
    s->steadyings++;
    s->damping = STEADY_SLACK;
    fill_reals(s->diagonal, 1.0, s->n);
    minos_old_estimate_multipliers(s, STEADY_SLACK);
    s->shift = s->last_shift = s->least_shift = 0.0;
    s->filter.count = 0;
    s->has_curvature = false;
}

/* Where rounding has put the tolerances out of reach, wider ones will do. */
static Outcome settle(const Solver *s, Errors e)
{
    const double scale = max_of(1.0, min_of(s->weight, s->first_gradient) / e.gradient);
    if (lpcom_.ierr == IERR_NONE && e.primal <= ROW_LENIENCE &&
        max_of(e.dual, e.slack) <= LAST_LENIENCE * scale)
        return NEWTON_SOLVED;
    return lpcom_.ierr == IERR_NONE && e.primal > 1.0 && s->nlp->curved > 0 ? NEWTON_BLOCKED
                                                                            : failure();
}

Outcome minos_old_follow_barrier(Solver *s)
{
    Progress best = {.error = INFINITY, .f = INFINITY, .dual_error = INFINITY};
    for (;;) {
        Errors e = keep_in_scale(s);
        if (is_at_noise(s, e, &best)) {
            s->dual_noise = 2.0 * s->dual_error;
            e = minos_old_measure_errors(s);
        }
        if (is_close_enough(s, e))
            return NEWTON_SOLVED;
        if (!(minos_old_norm(s->n, s->at.x) < DIVERGED && s->f > -DIVERGED * DIVERGED) ||
            !isfinite(worst_error(e)) || minos_must_stop())
            return failure();
        note_progress(s, e, &best);
        const bool near = worst_error(e) <= LENIENCE && e.primal <= ROW_LENIENCE;
        if (!near && has_wild_multipliers(s, &best)) {
            steady_multipliers(s);
            best = (Progress){.error = INFINITY, .f = INFINITY, .dual_error = INFINITY};
            continue;
        }
        if (best.idle > (near ? NEAR_PATIENCE : PATIENCE) || best.stuck > MOST_STUCK)
            return settle(s, e);
        const double mu = s->mu;
        lower_mu(s, e, best.stuck > 0 || best.idle > PATIENCE / 2);
        if (s->mu < mu && s->bounds > 0)
            best.idle = best.stuck = 0;
        if (s->filter.rejections >= MOST_REJECTIONS)
            s->filter.count = s->filter.rejections = 0;

        if (!minos_old_find_curvature(s) || !minos_old_find_step(s))
            return settle(s, e);
        const SearchResult result = minos_old_search_filter(s);
        if (result == SEARCH_BLOCKED &&
            (lpcom_.ierr != IERR_NONE || near || e.primal > ROW_LENIENCE * LENIENCE))
            return settle(s, e);
        best.stuck = result == SEARCH_MOVED ? 0 : best.stuck + 1;
        if (result == SEARCH_BLOCKED) {
            s->filter.count = 0;
            s->least_shift = FIRST_SHIFT_GROWTH * max_of(s->shift, 1e-2 * FIRST_SHIFT);
            s->shift_floor = 1e-3 * s->least_shift;
        } else if (result == SEARCH_MOVED) {
            adapt_shift(s);
            s->damping *= s->alpha == 1.0 ? DAMPING_DECAY : 1.0;
        }
        if (!minos_old_end_iteration(s))
            return failure();
        if (s->enough && result == SEARCH_MOVED && s->enough(s))
            return NEWTON_ENOUGH;
    }
}
