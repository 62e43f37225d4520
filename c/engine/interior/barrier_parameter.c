/* Step A-3, with the two modes of Nocedal, Waechter and Waltz (2009). In the free mode each step
 * has a mu of its own. That lasts while the points pass a filter on f and theta (their
 * section 5.2), and otherwise mu falls monotonically until one does again. */
#include "engine/interior/barrier.h"

static const double KAPPA_EPSILON = 10.0; /* mu falls once E_mu is below this multiple of it */
static const double S_MAX = 100.0;        /* multipliers above this excuse dual errors, as in (5) */
static const double DUAL_ALLOWANCE = 10.0; /* the dual error in E_mu is allowed so much more */

/* The margin of that filter, beside the error; and the first monotone mu, beside the mean product.
 */
static const double PROGRESS_MARGIN = 1e-5, MONOTONE_SHARE = 0.8;

/* A free mu may rise to this multiple of the first mean product. Ipopt allows 1000, but where the
 * interior is thin a large mu means huge multipliers, and the run does not recover from those. */
static const double LARGEST_MU_RISE = 10.0;

void minos_free_barrier_parameter(Solver *s)
{
    s->mode = s->bounds > 0 ? MU_FREE : MU_ALWAYS_MONOTONE;
    s->largest_mu = LARGEST_MU_RISE * minos_mean_product(s);
    s->progress = empty_filter(INFINITY);
}

/* s_d of (5), with a limit so that runaway multipliers cannot excuse everything. */
static double dual_scale(const Solver *s)
{
    const double mean = minos_norm_1(s->m + 2 * s->n, s->at.y) / max_of(s->m + s->bounds, 1.0);
    return clamp(mean / S_MAX, 1.0, S_MAX);
}

/* With theta_mu = 1.5 in (7). */
static void lower_mu(Solver *s, Errors e, bool forced)
{
    const double kappa_mu = s->engine->settings->interior.barrier_reduction;
    const double error =
        max_of(e.primal <= 1.0 ? 0.0 : minos_norm_inf(s->m, s->c),
               e.dual <= 1.0 ? 0.0 : s->dual_error / (DUAL_ALLOWANCE * dual_scale(s)));
    while (s->mu > s->least_mu && (forced || max_of(error, minos_complementarity_error(s, s->mu)) <=
                                                 KAPPA_EPSILON * s->mu)) {
        s->mu = max_of(s->least_mu, s->mu * min_of(kappa_mu, sqrt(s->mu)));
        s->filter.count = 0;
        forced = false;
    }
}

/* Whether the point passes the free mode's filter, which it then joins. */
static bool has_progressed(Solver *s)
{
    const double theta = minos_norm_1(s->m, s->c);
    if (!filter_accepts(&s->progress, theta, s->f))
        return false;
    const Squares squares = minos_mean_squares(s);
    const double margin =
        PROGRESS_MARGIN * min_of(sqrt(squares.dual + squares.primal + squares.products), 1.0);
    augment_filter(&s->progress, theta - margin, s->f - margin);
    return true;
}

void minos_update_barrier_parameter(Solver *s, Errors e, double target, bool is_stuck)
{
    s->least_mu = 0.1 * min_of(target, 1.0) * s->tolerance * e.gradient;
    if (s->mode != MU_ALWAYS_MONOTONE && !is_stuck && has_progressed(s)) {
        s->mode = MU_FREE;
    } else if (s->mode == MU_FREE) {
        s->mode = MU_MONOTONE;
        s->mu = max_of(min_of(MONOTONE_SHARE * minos_mean_product(s), s->largest_mu), s->least_mu);
        s->filter.count = 0;
    } else {
        lower_mu(s, e, is_stuck);
    }
}
