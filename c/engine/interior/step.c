/* The search direction of (13). The inertia correction of Algorithm IC adds delta_w to the diagonal
 * of H until the KKT matrix has the inertia of a minimum, so that the step goes downhill. */
#include "base/random.h"
#include "engine/interior/barrier.h"

/* The range of delta_w, and its factors: from the last iteration's, and after a failure. */
static const double DELTA_W_MIN = 1e-20, DELTA_W_MAX = 1e30;
static const double KAPPA_W_MINUS = 1.0 / 3.0, KAPPA_W_PLUS = 8.0;

/* A residual above the first of these calls for more stable pivots, and then stands for a singular
 * matrix. The rows then get DELTA_C, and the second must be met. */
static const double ACCURATE_RESIDUAL = 1e-6, TOLERABLE_RESIDUAL = 1e-4, DELTA_C = 1e-8;

/* A step that is to be taken is refined to this, a tenth of the aim for the errors. */
static const double STEP_RESIDUAL = 1e-10;

/* Dependent rows leave pivots that are all rounding error, and of either sign. The dual
 * regularization then grows by the first factor, as far as DELTA_C. It shrinks by the second in
 * each iteration, since refinement has to undo it. */
static const double REGULARIZATION_GROWTH = 100.0, REGULARIZATION_DECAY = 0.5;

/* By symmetry, the gradient may have no part along the negative curvature that keeps delta_w up,
 * and the steps then crawl towards a saddle. So after each run of so many corrections it gets
 * noise, which then grows along that curvature (Jin et al. 2017). The noise is this share of the
 * pull that delta_w had on the last step, so that the next still goes downhill. */
enum { CORRECTIONS_BEFORE_NOISE = 10 };
static const double NOISE = 1e-3;

/* Returns the residual. The steps in z are those of (12). */
static double solve(Solver *s, const double *c, double wanted)
{
    const Iterate at = s->at, step = s->step, affine = s->affine;
    const double *below = s->inverse_gap, *above = below + s->n;
    for (int j = 0; j < s->n; j++)
        step.x[j] = -s->dj[j] - barrier_slope(s, j);
    for (int j = 0; j < s->n && s->has_second_order; j++)
        step.x[j] -= affine.x[j] * (affine.zl[j] * below[j] + affine.zu[j] * above[j]);
    uint64_t seed = s->iterations;
    for (int j = 0; j < s->n && s->noise > 0.0; j++)
        step.x[j] += s->noise * (next_random(&seed) - 0.5);
    for (int i = 0; i < s->m; i++)
        step.y[i] = -c[i];
    const double residual = minos_solve_kkt(&s->kkt, step.x, wanted);
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double mu = s->mu, dx = s->has_second_order ? affine.x[j] : 0.0;
        step.zl[j] = (mu - dx * affine.zl[j] - at.zl[j] * step.x[j]) * below[j] - at.zl[j];
        step.zu[j] = (mu + dx * affine.zu[j] + at.zu[j] * step.x[j]) * above[j] - at.zu[j];
    }
    return residual;
}

bool minos_solve_for_step(Solver *s, const double *c)
{
    return solve(s, c, STEP_RESIDUAL) <= ACCURATE_RESIDUAL;
}

static Inertia factorize(Solver *s, double delta_c)
{
    Inertia inertia;
    while ((inertia = minos_factorize_step(s, delta_c, false)) == INERTIA_SINGULAR && s->m > 0 &&
           s->kkt.dual_regularization < DELTA_C)
        s->dual_regularization = REGULARIZATION_GROWTH * s->kkt.dual_regularization;
    return inertia;
}

static bool try_regularization(Solver *s, double delta_w, double *delta_c)
{
    const Iterate at = s->at;
    const double wanted = s->mode == MU_FREE ? ACCURATE_RESIDUAL : STEP_RESIDUAL;
    s->delta_w = delta_w;
    for (int j = 0; j < s->n; j++)
        s->diagonal[j] =
            delta_w + at.zl[j] * s->inverse_gap[j] + at.zu[j] * s->inverse_gap[s->n + j];
    do {
        const Inertia inertia = factorize(s, *delta_c);
        if (inertia == INERTIA_CURVES_DOWN)
            return false;
        if (inertia == INERTIA_RIGHT && solve(s, s->c, wanted) <= ACCURATE_RESIDUAL)
            return true;
    } while (minos_raise_kkt_threshold(&s->kkt));
    *delta_c = max_of(*delta_c, DELTA_C);
    return s->m > 0 && minos_factorize_step(s, *delta_c, true) == INERTIA_RIGHT &&
           solve(s, s->c, wanted) <= TOLERABLE_RESIDUAL;
}

static bool correct_inertia(Solver *s)
{
    double delta_c = min_of(s->delta_c, minos_norm_inf(s->m, s->c));
    minos_load_kkt(&s->kkt, 1.0);
    const int corrected = s->alpha == 1.0 ? s->corrected + 1 : 1; /* a short step is no crawl */
    const double pull = corrected % CORRECTIONS_BEFORE_NOISE == 0
                            ? s->last_delta_w * minos_norm_inf(s->n, s->step.x)
                            : 0.0;
    s->corrected = 0;
    s->noise = 0.0;
    if (try_regularization(s, s->least_delta_w, &delta_c))
        return true;
    s->corrected = corrected;
    s->noise = NOISE * pull;
    const double last = s->last_delta_w;
    double delta_w = last == 0.0 ? DELTA_W_0 : max_of(KAPPA_W_MINUS * last, DELTA_W_MIN);
    for (delta_w = max_of(delta_w, 2.0 * s->least_delta_w);
         delta_w < DELTA_W_MAX && !is_stopping(s);) {
        if (try_regularization(s, delta_w, &delta_c)) {
            s->last_delta_w = delta_w;
            return true;
        }
        /* As in Ipopt, the last value is no guide once it has been left far behind. */
        delta_w *= delta_w > 1e5 * last ? KAPPA_W_PLUS_FIRST : KAPPA_W_PLUS;
    }
    return false;
}

/* From the affine step to the best mu, and to its step with Mehrotra's (1992) second-order terms.
 * Those are left out if they would let the products grow (Nocedal, Waechter and Waltz, section 7).
 */
static void find_free_step(Solver *s)
{
    const double mean = s->mu = minos_mean_product(s);
    minos_copy_iterate(s->nlp, &s->step, &s->affine);
    solve(s, s->c, TOLERABLE_RESIDUAL);
    s->mu = minos_best_barrier_parameter(s, mean);
    s->filter.count = 0;
    s->has_second_order = true;
    minos_solve_for_step(s, s->c);
    if (minos_products_after_step(s) <= mean)
        return;
    s->has_second_order = false;
    minos_solve_for_step(s, s->c);
}

bool minos_find_step(Solver *s)
{
    const double mu = s->mu;
    for (int j = 0; j < s->n; j++) {
        s->inverse_gap[j] = 1.0 / gap_below(s, s->at.x, j);
        s->inverse_gap[s->n + j] = 1.0 / gap_above(s, s->at.x, j);
    }
    s->dual_regularization *= REGULARIZATION_DECAY;
    s->has_second_order = false;
    s->mu = s->mode == MU_FREE ? 0.0 : mu;
    const bool found = correct_inertia(s);
    s->mu = mu;
    if (found && s->mode == MU_FREE)
        find_free_step(s);
    return found;
}

bool minos_find_affine_step(Solver *s)
{
    const double mu = s->mu;
    const BarrierMode mode = s->mode;
    s->mu = 0.0;
    s->mode = MU_MONOTONE;
    const bool found = minos_update_hessian(s) && minos_find_step(s);
    s->mu = mu;
    s->mode = mode;
    return found;
}
