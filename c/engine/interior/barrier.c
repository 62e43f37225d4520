/* The loop of Algorithm A: one Newton step on the barrier problem in each iteration, as mu falls.
 */
#include "engine/interior/barrier.h"

#include "base/measures.h"

/* The paper's constants. */
static const double LAMBDA_MAX = 1e3;     /* larger first multipliers do more harm than zeros */
static const double KAPPA_EPSILON = 10.0; /* mu falls once E_mu is below this multiple of it */
static const double S_MAX = 100.0;        /* multipliers above this excuse dual errors, as in (5) */

/* Step A-3 allows the dual error this much more, and a run that can go no further ends with it this
 * far above its tolerance. */
static const double DUAL_ALLOWANCE = 10.0, LAST_DUAL_ERROR = 1e3;

/* Where y has run away, it is estimated afresh with this delta_c. The steps that follow have it
 * too, and each full one leaves the second share of it. A delta_w above the third is a sign of
 * that. */
static const double RESET_DELTA_C = 1e-4, DELTA_C_DECAY = 0.7, HUGE_DELTA_W = 1e10;
enum { MOST_RESETS = 5 };

/* A smaller relative change in the objective is no progress. */
static const double LEAST_PROGRESS = 1e-12;

enum {
    MOST_IDLE = 30,           /* iterations without progress; */
    MOST_IDLE_ACCEPTABLE = 4, /* the same at a point whose error is acceptable; */
    MOST_STUCK = 6            /* and steps in a row that could not move */
};

void minos_start_barrier(Solver *s, double mu)
{
    const Iterate at = s->at;
    s->mu = mu;
    for (int j = 0; j < s->n; j++) {
        at.zl[j] = s->lower[j] > -INFINITY ? mu / min_of(gap_below(s, at.x, j), sqrt(mu)) : 0.0;
        at.zu[j] = s->upper[j] < INFINITY ? mu / min_of(gap_above(s, at.x, j), sqrt(mu)) : 0.0;
    }
    if (s->nlp->nonlinear_rows > 0) {
        minos_estimate_multipliers(s, NULL, 0.0);
        if (minos_norm_inf(s->m, at.y) > LAMBDA_MAX)
            fill_reals(at.y, 0.0, s->m);
        s->has_hessian = false;
    }
    s->filter = empty_filter(minos_norm_1(s->m, s->c));
}

/* s_d of (5), with a limit so that runaway multipliers cannot excuse everything. */
static double dual_scale(const Solver *s)
{
    const double mean = minos_norm_1(s->m + 2 * s->n, s->at.y) / max_of(s->m + s->bounds, 1.0);
    return clamp(mean / S_MAX, 1.0, S_MAX);
}

/* Step A-3, with theta_mu = 1.5 in (7). `forced` takes the barrier problem as solved. */
static void update_mu(Solver *s, Errors e, double target, bool forced)
{
    const double kappa_mu = s->engine->settings->interior.barrier_reduction;
    const double least = 0.1 * min_of(target, 1.0) * s->tolerance * e.gradient;
    const double error =
        max_of(e.primal <= 1.0 ? 0.0 : minos_norm_inf(s->m, s->c),
               e.dual <= 1.0 ? 0.0 : s->dual_error / (DUAL_ALLOWANCE * dual_scale(s)));
    while (s->mu > least && (forced || max_of(error, minos_complementarity_error(s, s->mu)) <=
                                           KAPPA_EPSILON * s->mu)) {
        s->mu = max_of(least, s->mu * min_of(kappa_mu, sqrt(s->mu)));
        s->filter.count = 0;
        forced = false;
    }
}

static void hold_back(Solver *s, double delta_w)
{
    s->least_delta_w = delta_w;
    s->delta_w_floor = 1e-3 * delta_w;
}

/* After three backtracks, delta_w holds the next steps back as a trust region would: it is what
 * would have given a step of about the length that was taken. It falls tenfold at each full step,
 * and lapses after three. */
static void adapt_least_delta_w(Solver *s)
{
    if (s->backtracks < 3) {
        s->least_delta_w *= s->backtracks > 0 ? 1.0 : 0.1;
        s->least_delta_w = s->least_delta_w < s->delta_w_floor ? 0.0 : s->least_delta_w;
        return;
    }
    const double *dx = s->step.x;
    fill_reals(s->work, 0.0, s->n);
    minos_add_hessian(s->nlp, dx, s->work);
    const double curvature =
        minos_dot_product(s->n, dx, s->work) / minos_dot_product(s->n, dx, dx) + s->delta_w;
    hold_back(s, max_of(s->delta_w, fabs(curvature)) * min_of(0.5 / s->alpha, 10.0));
}

typedef struct {
    double error, f; /* at the last iteration that made progress */
    int idle, stuck;
} Progress;

static const Progress NO_PROGRESS_YET = {.error = INFINITY, .f = INFINITY};

static void note_progress(const Solver *s, Errors e, Progress *best)
{
    const double error = worst_error(e);
    const bool moved = fabs(s->f - best->f) > LEAST_PROGRESS * fabs(s->f);
    best->idle =
        error < 0.5 * best->error || (moved && error > ACCEPTABLE_ERROR) ? 0 : best->idle + 1;
    if (best->idle == 0) {
        best->error = error;
        best->f = s->f;
    }
}

/* Rows that are all but dependent send y off, and H with it, so that every step is tiny. Returns
 * whether that seems to have happened, and has been undone. */
static bool reset_multipliers(Solver *s, bool stalled)
{
    if (s->nlp->nonlinear_rows == 0 || s->resets == MOST_RESETS ||
        minos_norm_inf(s->m, s->at.y) <= LAMBDA_MAX || !(stalled || s->delta_w > HUGE_DELTA_W))
        return false;
    s->resets++;
    s->delta_c = RESET_DELTA_C;
    minos_estimate_multipliers(s, NULL, s->delta_c);
    s->delta_w = s->last_delta_w = s->least_delta_w = 0.0;
    s->filter.count = 0;
    s->has_hessian = false;
    return true;
}

/* Where rounding has put the tolerances out of reach, wider ones will do. They are then relative to
 * the first gradient, if that was larger. */
static Status settle(const Solver *s, Errors e)
{
    const double scale = max_of(1.0, min_of(s->weight, s->first_gradient) / e.gradient);
    if (s->stopped)
        return STATUS_STOPPED;
    if (e.primal <= ACCEPTABLE_ERROR &&
        max_of(e.dual, e.complementarity) <= LAST_DUAL_ERROR * scale)
        return STATUS_OK;
    return e.primal > 1.0 && s->nlp->nonlinear_rows > 0 ? STATUS_NO_PROGRESS : STATUS_DECLINED;
}

static bool must_give_up(Solver *s, Errors e)
{
    return is_stopping(s) || !isfinite(worst_error(e)) ||
           s->iterations >= s->engine->settings->interior.most_iterations ||
           minos_has_run_away(s->n, s->at.x, s->lower, s->upper, NULL, s->f / s->weight);
}

/* Steps. False if the loop can go no further from this point. A failed search at a point
 * that is nearly feasible is followed by a much shorter step, with an empty filter. */
static bool take_step(Solver *s, Errors e, Progress *best)
{
    if (!minos_update_hessian(s) || !minos_find_step(s))
        return false;
    const SearchResult result = minos_filter_line_search(s);
    if (result == SEARCH_FAILED) {
        if (s->stopped || worst_error(e) <= ACCEPTABLE_ERROR || e.primal > NEARLY_FEASIBLE)
            return false;
        s->filter.count = 0;
        hold_back(s, max_of(KAPPA_W_PLUS_FIRST * s->delta_w, DELTA_W_0));
    } else if (result == SEARCH_MOVED) {
        adapt_least_delta_w(s);
        s->delta_c *= s->alpha == 1.0 ? DELTA_C_DECAY : 1.0;
    }
    best->stuck = result == SEARCH_MOVED ? 0 : best->stuck + 1;
    end_iteration(s);
    return true;
}

Status minos_follow_barrier(Solver *s, double target)
{
    Progress best = NO_PROGRESS_YET;
    for (;;) {
        const Errors e = minos_measure_errors(s);
        if (e.primal <= max_of(target, 1.0) && max_of(e.dual, e.complementarity) <= target)
            return STATUS_OK;
        if (must_give_up(s, e))
            return failure(s);
        note_progress(s, e, &best);
        const bool acceptable = worst_error(e) <= ACCEPTABLE_ERROR;
        const bool stalled =
            best.idle > (acceptable ? MOST_IDLE_ACCEPTABLE : MOST_IDLE) || best.stuck > MOST_STUCK;
        if (!acceptable && reset_multipliers(s, stalled)) {
            best = NO_PROGRESS_YET;
            continue;
        }
        if (stalled)
            return settle(s, e);
        const double mu = s->mu;
        update_mu(s, e, target, best.stuck > 0);
        if (s->mu < mu && s->bounds > 0)
            best.idle = best.stuck = 0;
        if (!take_step(s, e, &best))
            return settle(s, e);
        if (s->is_done && best.stuck == 0 && s->is_done(s))
            return STATUS_OK;
    }
}
