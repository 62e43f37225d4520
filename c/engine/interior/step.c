/* The search direction of (13). The inertia correction of Algorithm IC adds delta_w to the diagonal
 * of H until the KKT matrix has the inertia of a minimum, so that the step goes downhill. */
#include "base/random.h"
#include "engine/interior/barrier.h"

/* The range of delta_w, and its factors: from the last iteration's, and after a failure. */
static const double DELTA_W_MIN = 1e-20, DELTA_W_MAX = 1e30;
static const double KAPPA_W_MINUS = 1.0 / 3.0, KAPPA_W_PLUS = 8.0;

/* The factors do not show a singular matrix, so a residual above the first of these stands for one.
 * The rows then get DELTA_C, and the second must be met. */
static const double ACCURATE_RESIDUAL = 1e-6, TOLERABLE_RESIDUAL = 1e-4, DELTA_C = 1e-8;

/* By symmetry, the gradient may have no part along the negative curvature that keeps delta_w up,
 * and the steps then crawl towards a saddle. So after each run of so many corrections it gets
 * noise, which then grows along that curvature (Jin et al. 2017). The noise is this share of the
 * pull that delta_w had on the last step, so that the next still goes downhill. */
enum { CORRECTIONS_BEFORE_NOISE = 10 };
static const double NOISE = 1e-3;

/* Returns the residual. The steps in z are those of (12). */
static double solve(Solver *s, const double *c)
{
    const Iterate at = s->at, step = s->step;
    for (int j = 0; j < s->n; j++)
        step.x[j] = -s->dj[j] - barrier_slope(s, j);
    uint64_t seed = s->iterations;
    for (int j = 0; j < s->n && s->noise > 0.0; j++)
        step.x[j] += s->noise * (next_random(&seed) - 0.5);
    for (int i = 0; i < s->m; i++)
        step.y[i] = -c[i];
    const double residual = minos_solve_kkt(&s->kkt, step.x, WANTED_RESIDUAL);
    for (int j = 0; j < s->n; j++) {
        step.zl[j] = (s->mu - at.zl[j] * step.x[j]) / gap_below(s, at.x, j) - at.zl[j];
        step.zu[j] = (s->mu + at.zu[j] * step.x[j]) / gap_above(s, at.x, j) - at.zu[j];
    }
    return residual;
}

bool minos_solve_for_step(Solver *s, const double *c)
{
    return solve(s, c) <= ACCURATE_RESIDUAL;
}

static bool try_regularization(Solver *s, double delta_w, double *delta_c)
{
    const Iterate at = s->at;
    s->delta_w = delta_w;
    for (int j = 0; j < s->n; j++)
        s->diagonal[j] =
            delta_w + at.zl[j] / gap_below(s, at.x, j) + at.zu[j] / gap_above(s, at.x, j);
    if (!minos_factorize_step(s, *delta_c, false))
        return false;
    if (minos_solve_for_step(s, s->c))
        return true;
    *delta_c = max_of(*delta_c, DELTA_C);
    return s->m > 0 && minos_factorize_step(s, *delta_c, true) &&
           solve(s, s->c) <= TOLERABLE_RESIDUAL;
}

bool minos_find_step(Solver *s)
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
    for (delta_w = max_of(delta_w, 2.0 * s->least_delta_w); delta_w < DELTA_W_MAX;) {
        if (try_regularization(s, delta_w, &delta_c)) {
            s->last_delta_w = delta_w;
            return true;
        }
        /* As in Ipopt, the last value is no guide once it has been left far behind. */
        delta_w *= delta_w > 1e5 * last ? KAPPA_W_PLUS_FIRST : KAPPA_W_PLUS;
    }
    return false;
}
