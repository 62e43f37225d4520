/* The loop of Algorithm A: one Newton step on the barrier problem in each iteration, as mu falls.
 */
#include "engine/interior/barrier.h"

#include "base/measures.h"

/* A run that can go no further ends with its dual error this far above the tolerance. */
static const double LAST_DUAL_ERROR = 1e3;

/* Each step leaves this share of the delta_c that a reset of y has brought. */
static const double DELTA_C_DECAY = 0.7;

/* Negative curvature may come from a y that is needlessly large, which is looked into after so many
 * corrections of the inertia. */
enum { CORRECTIONS_BEFORE_ESTIMATE = 5 };

/* A smaller relative change in the objective is no progress, and a smaller fall than the second is
 * not much. */
static const double LEAST_PROGRESS = 1e-12, MUCH_PROGRESS = 1e-4;

enum {
    MOST_IDLE = 30,           /* iterations without progress; */
    MOST_IDLE_ACCEPTABLE = 4, /* the same at a point whose error is acceptable; */
    MOST_SLOW = 150,          /* iterations without much; */
    MOST_STUCK = 6            /* and steps in a row that could not move */
};

/* A cold start has z = 1, as in section 3.6. A z that made the products equal would be huge beside
 * a near bound, and so hold the variable there. A far bound has less, or it would set the first mu.
 */
static double first_z(const Solver *s, double gap)
{
    if (s->engine->start == START_COLD)
        return min_of(1.0, s->engine->settings->interior.largest_gradient / gap);
    return isinf(gap) ? 0.0 : s->mu / min_of(gap, sqrt(s->mu));
}

static void start_slacks(Solver *s)
{
    copy_reals(s->trial_x, s->at.x, s->n);
    copy_reals(s->trial_c, s->c, s->m);
    s->trial_f = s->f;
    minos_reset_slacks(s);
    copy_reals(s->at.x, s->trial_x, s->n);
    copy_reals(s->c, s->trial_c, s->m);
    s->f = s->trial_f;
}

void minos_start_barrier(Solver *s, double mu)
{
    const Iterate at = s->at;
    s->mu = mu;
    start_slacks(s);
    for (int j = 0; j < s->n; j++) {
        at.zl[j] = first_z(s, gap_below(s, at.x, j));
        at.zu[j] = first_z(s, gap_above(s, at.x, j));
    }
    minos_free_barrier_parameter(s);
    if (s->nlp->nonlinear_rows > 0) {
        minos_estimate_multipliers(s, NULL, 0.0);
        if (minos_norm_inf(s->m, at.y) > LAMBDA_MAX)
            fill_reals(at.y, 0.0, s->m);
        minos_set_known_multipliers(s);
        s->has_hessian = false;
    }
    s->filter = empty_filter(minos_norm_1(s->m, s->c));
}

static void hold_back(Solver *s, double delta_w)
{
    s->least_delta_w = delta_w;
    s->delta_w_floor = 1e-3 * delta_w;
}

/* After three backtracks, delta_w holds the next steps back as a trust region would: it is what
 * would have given a step of about the length that was taken. It falls tenfold at each full step,
 * and lapses after three, or at once if it fails to shorten the step, which the rows then dictate.
 */
static void adapt_least_delta_w(Solver *s)
{
    if (s->backtracks < 3) {
        s->least_delta_w *= s->backtracks > 0 ? 1.0 : 0.1;
        s->least_delta_w = s->least_delta_w < s->delta_w_floor ? 0.0 : s->least_delta_w;
        return;
    }
    const double *dx = s->step.x, length = minos_norm_inf(s->n, dx), last = s->held_length;
    s->held_length = length;
    if (s->nlp->nonlinear_rows > 0 && s->least_delta_w > 0.0 && length > 0.5 * last) {
        s->least_delta_w = 0.0;
        return;
    }
    fill_reals(s->work, 0.0, s->n);
    minos_add_hessian(s->nlp, dx, s->work);
    const double curvature =
        minos_dot_product(s->n, dx, s->work) / minos_dot_product(s->n, dx, dx) + s->delta_w;
    hold_back(s, max_of(s->delta_w, fabs(curvature)) * min_of(0.5 / s->alpha, 10.0));
}

typedef struct {
    double error, f; /* at the last iteration that made progress */
    int idle, stuck, corrections;
    double marked_error, marked_f; /* at the last iteration that made much progress */
    int slow;
} Progress;

static const Progress NO_PROGRESS_YET = {
    .error = INFINITY, .f = INFINITY, .marked_error = INFINITY};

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
    const bool has_fallen = s->f < best->marked_f - MUCH_PROGRESS * fabs(best->marked_f);
    best->slow = error < 0.5 * best->marked_error || has_fallen ? 0 : best->slow + 1;
    if (best->slow == 0) {
        best->marked_error = error;
        best->marked_f = s->f;
    }
}

/* Where rounding has put the tolerances out of reach, wider ones will do. They are then relative to
 * the first gradient, if that was larger. */
static Status settle(const Solver *s, Errors e)
{
    const double scale = max_of(1.0, min_of(s->weight, s->first_gradient) / e.gradient);
    if (failure(s) == STATUS_STOPPED)
        return STATUS_STOPPED;
    if (e.primal <= ACCEPTABLE_ERROR &&
        max_of(e.dual, e.complementarity) <= LAST_DUAL_ERROR * scale)
        return STATUS_OK;
    return e.primal > 1.0 && s->nlp->nonlinear_rows > 0 ? STATUS_NO_PROGRESS : STATUS_DECLINED;
}

static bool must_give_up(Solver *s, Errors e)
{
    return is_stopping(s) || !isfinite(worst_error(e)) || s->iterations >= s->most_iterations ||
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
        s->delta_c *= DELTA_C_DECAY;
    }
    best->stuck = result == SEARCH_MOVED ? 0 : best->stuck + 1;
    end_iteration(s);
    return true;
}

Status minos_follow_barrier(Solver *s, double target)
{
    Progress best = NO_PROGRESS_YET;
    for (;;) {
        Errors e = minos_measure_errors(s);
        if (e.primal <= max_of(target, 1.0) && max_of(e.dual, e.complementarity) <= target)
            return STATUS_OK;
        if (must_give_up(s, e))
            return failure(s);
        note_progress(s, e, &best);
        const bool acceptable = worst_error(e) <= ACCEPTABLE_ERROR;
        const bool stalled = best.idle > (acceptable ? MOST_IDLE_ACCEPTABLE : MOST_IDLE) ||
                             best.stuck > MOST_STUCK || best.slow > MOST_SLOW;
        if (!acceptable && minos_reset_multipliers(s, stalled)) {
            best = NO_PROGRESS_YET;
            continue;
        }
        if (stalled)
            return settle(s, e);
        if (s->delta_w > 0.0 && ++best.corrections % CORRECTIONS_BEFORE_ESTIMATE == 0 &&
            minos_shrink_multipliers(s))
            e = minos_measure_errors(s);
        const double mu = s->mu;
        const bool was_free = s->mode == MU_FREE;
        minos_update_barrier_parameter(s, e, target, best.stuck > 0);
        if (s->mu < mu && s->bounds > 0 && !was_free)
            best.idle = best.stuck = 0;
        if (!take_step(s, e, &best))
            return settle(s, e);
        if (s->is_done && best.stuck == 0 && s->is_done(s))
            return STATUS_OK;
    }
}
