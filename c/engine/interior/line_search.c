/* The backtracking filter line search, with second-order corrections: steps. */
#include "engine/interior/barrier.h"

/* The paper's constants, with the values of Ipopt. */
static const double ETA_PHI = 1e-8;             /* in the Armijo condition (20) */
static const double S_THETA = 1.1, S_PHI = 2.3; /* in the switching condition (19) */
static const double GAMMA_ALPHA = 0.05;         /* in the shortest step (23) */
static const double KAPPA_SIGMA = 1e10;         /* how far z may stray from mu / gap (16) */
static const double LARGEST_RISE = 1e5;         /* of phi, beside its size, for the sake of theta */
enum { MOST_CORRECTIONS = 4 };                  /* p_max */

/* A correction costs an evaluation, so each must halve theta. The paper has 0.99. */
static const double KAPPA_SOC = 0.5;

/* Section 3.9: a smaller relative move is none at all. */
static const double TINY_STEP = 1e-15;

/* Section 3.10: a smaller relative rise in phi is taken for rounding error. */
static const double PHI_NOISE = 1e-14;

typedef struct {
    Solver *s;
    double theta, phi, slope; /* at the start */
    double noise;             /* in phi */
    double tau;
    double trial_theta, trial_phi;
} Search;

/* Gaps are multiplied while that is safe, since logarithms are dear. */
double minos_barrier_function(const Solver *s, const double *x, double f)
{
    double sum = 0.0, product = 1.0;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const bool below = s->lower[j] > -INFINITY, above = s->upper[j] < INFINITY;
        const double gaps = (below ? gap_below(s, x, j) : 1.0) * (above ? gap_above(s, x, j) : 1.0);
        if (below != above)
            sum += KAPPA_D * gaps;
        product *= gaps;
        if (product < 1e-90 || product > 1e90) {
            sum -= log(product);
            product = 1.0;
        }
    }
    return f + s->mu * (sum - log(product));
}

/* The linear rows always hold, so with no others the search is Armijo's on phi. */
static double violation(const Solver *s, const double *c)
{
    return s->nlp->nonlinear_rows > 0 ? minos_norm_1(s->m, c) : 0.0;
}

/* (15a), and (15b) for zl and the zu that follow them. */
static double longest_primal_step(const Search *t)
{
    const Solver *s = t->s;
    const double *dx = s->step.x;
    double fastest = t->tau;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        fastest = max_of(fastest, -dx[j] * s->inverse_gap[j]);
        fastest = max_of(fastest, dx[j] * s->inverse_gap[s->n + j]);
    }
    return t->tau / fastest;
}

static double longest_dual_step(const Search *t)
{
    const Solver *s = t->s;
    return minos_fraction_to_boundary(s->bounds > 0 ? 2 * s->n : 0, s->at.zl, s->step.zl, t->tau);
}

/* Whether a step this long promises enough for phi alone to judge it. */
static bool meets_switching_condition(const Search *t, double alpha)
{
    return t->slope < 0.0 && t->theta <= t->s->filter.theta_min &&
           alpha * pow(-t->slope, S_PHI) > pow(t->theta, S_THETA);
}

static bool meets_armijo_condition(const Search *t, double alpha)
{
    return t->trial_phi - t->phi <= ETA_PHI * alpha * min_of(t->slope, 0.0) + t->noise;
}

/* (18). */
static bool has_sufficient_decrease(const Search *t)
{
    const double rise = t->trial_phi - t->phi;
    return rise < LARGEST_RISE * max_of(fabs(t->phi), 10.0) &&
           (t->trial_theta <= (1.0 - GAMMA_THETA) * t->theta ||
            rise <= t->noise - GAMMA_PHI * t->theta);
}

/* Tries `alpha` of the step, as a stand-in for `nominal` of the uncorrected one. */
static bool is_acceptable(Search *t, double alpha, double nominal)
{
    Solver *s = t->s;
    for (int j = 0; j < s->n; j++)
        s->trial_x[j] = clamp(s->at.x[j] + alpha * s->step.x[j], s->lower[j], s->upper[j]);
    t->trial_theta = t->trial_phi = NAN;
    if (!minos_try_point_on_rows(s))
        return false;
    minos_reset_slacks(s);
    t->trial_theta = violation(s, s->trial_c);
    t->trial_phi = minos_barrier_function(s, s->trial_x, s->trial_f);
    const bool gains = t->theta == 0.0 || meets_switching_condition(t, nominal)
                           ? meets_armijo_condition(t, nominal)
                           : has_sufficient_decrease(t);
    return gains && filter_accepts(&s->filter, t->trial_theta, t->trial_phi);
}

/* Steps. Returns the length of a corrected step that is acceptable, or 0 with the
 * first step back in place. A reset of the slacks hides the rows' curvature, so it does not count.
 */
static double second_order_correction(Search *t, double alpha)
{
    Solver *s = t->s;
    double *c = s->work, length = alpha, last = violation(s, s->unreset_c);
    copy_reals(c, s->c, s->m);
    for (int p = 0; p < MOST_CORRECTIONS; p++) {
        for (int i = 0; i < s->nlp->nonlinear_rows; i++)
            c[i] = length * c[i] + s->unreset_c[i];
        if (!minos_solve_for_step(s, c))
            break;
        length = longest_primal_step(t);
        if (is_acceptable(t, length, alpha))
            return length;
        const double theta = violation(s, s->unreset_c);
        if (isnan(t->trial_theta) || !(theta < KAPPA_SOC * last))
            break;
        last = theta;
    }
    minos_solve_for_step(s, s->c);
    return 0.0;
}

/* (23). */
static double shortest_step(const Search *t)
{
    double least = GAMMA_THETA;
    if (t->slope < 0.0)
        least = min_of(least, GAMMA_PHI * t->theta / -t->slope);
    if (t->slope < 0.0 && t->theta <= t->s->filter.theta_min)
        least = min_of(least, pow(t->theta, S_THETA) / pow(-t->slope, S_PHI));
    return GAMMA_ALPHA * least;
}

/* (14b), (14c) and (16). */
static void move_multipliers(const Search *t, double alpha)
{
    const Solver *s = t->s;
    const Iterate at = s->at;
    const double dual = longest_dual_step(t);
    minos_axpy(s->m, alpha, s->step.y, at.y);
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double below = s->mu / gap_below(s, at.x, j), above = s->mu / gap_above(s, at.x, j);
        at.zl[j] = clamp(at.zl[j] + dual * s->step.zl[j], below / KAPPA_SIGMA, below * KAPPA_SIGMA);
        at.zu[j] = clamp(at.zu[j] + dual * s->step.zu[j], above / KAPPA_SIGMA, above * KAPPA_SIGMA);
    }
}

static void accept(const Search *t, double alpha, double nominal)
{
    Solver *s = t->s;
    if (t->theta > 0.0 &&
        !(meets_switching_condition(t, nominal) && meets_armijo_condition(t, nominal)))
        augment_filter(&s->filter, t->theta, t->phi);
    minos_accept_point(s);
    move_multipliers(t, alpha);
    s->alpha = alpha;
}

static double relative_length(const Solver *s)
{
    double longest = 0.0;
    for (int j = 0; j < s->n; j++)
        longest = max_of(longest, fabs(s->step.x[j]) / (fabs(s->at.x[j]) + DBL_EPSILON));
    return longest;
}

static Search begin(Solver *s)
{
    Search t = {.s = s,
                .theta = violation(s, s->c),
                .phi = minos_barrier_function(s, s->at.x, s->f),
                .tau = max_of(s->engine->settings->interior.fraction_to_boundary, 1.0 - s->mu)};
    for (int j = 0; j < s->n; j++)
        t.slope += (s->g[j] + barrier_slope(s, j)) * s->step.x[j];
    t.noise = PHI_NOISE * fabs(t.phi);
    for (int i = s->nlp->nonlinear_rows; i < s->m; i++) /* the cost of mending their rounding */
        t.noise += 2.0 * fabs(s->c[i] * (s->at.y[i] + s->step.y[i]));
    return t;
}

/* Mehrotra's terms are for the whole step, so it is taken as far as the bounds allow or not at all.
 */
static bool takes_second_order_step(Solver *s)
{
    Search t = begin(s);
    const double alpha = longest_primal_step(&t);
    if (relative_length(s) > TINY_STEP && is_acceptable(&t, alpha, alpha)) {
        accept(&t, alpha, alpha);
        s->backtracks = 0;
        return true;
    }
    s->has_second_order = false;
    minos_solve_for_step(s, s->c);
    return false;
}

SearchResult minos_filter_line_search(Solver *s)
{
    if (s->has_second_order && takes_second_order_step(s))
        return SEARCH_MOVED;
    Search t = begin(s);
    const double length = relative_length(s), shortest = shortest_step(&t);
    if (length <= TINY_STEP) {
        move_multipliers(&t, 1.0);
        return SEARCH_TINY_STEP;
    }
    s->backtracks = 0;
    for (double alpha = longest_primal_step(&t); !s->stopped; s->backtracks++) {
        double taken = is_acceptable(&t, alpha, alpha) ? alpha : 0.0;
        if (taken == 0.0 && s->backtracks == 0 && s->nlp->nonlinear_rows > 0 &&
            !isnan(t.trial_theta) && violation(s, s->unreset_c) >= t.theta)
            taken = second_order_correction(&t, alpha);
        if (taken > 0.0) {
            accept(&t, taken, alpha);
            return SEARCH_MOVED;
        }
        alpha *= 0.5;
        if (alpha < shortest || alpha * length <= TINY_STEP)
            break;
    }
    return SEARCH_FAILED;
}
