/* The filter line search of Waechter and Biegler (2006), with their second-order corrections. */
#include "modern/newton/phases.h"

typedef struct {
    Solver *s;
    double violation, merit, slope; /* at the start */
    double noise;                   /* in the merit */
    double tau;
    double trial_violation, trial_merit;
    bool filtered; /* it was the filter alone that refused the last trial */
} Search;

double minos_old_violation(int m, const double *c)
{
    double sum = 0.0;
    for (int i = 0; i < m; i++)
        sum += fabs(c[i]);
    return sum;
}

/* Gaps are multiplied while that is safe, since logarithms are dear. */
double minos_old_barrier_merit(const Solver *s, const double *x, double f)
{
    double sum = 0.0, product = 1.0;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const bool below = s->lower[j] > -INFINITY, above = s->upper[j] < INFINITY;
        const double gaps = (below ? gap_below(s, x, j) : 1.0) * (above ? gap_above(s, x, j) : 1.0);
        if (below != above)
            sum += DAMPING * gaps;
        product *= gaps;
        if (product < 1e-90 || product > 1e90) {
            sum -= log(product);
            product = 1.0;
        }
    }
    return f + s->mu * (sum - log(product));
}

bool minos_old_filter_allows(const Filter *filter, double violation, double merit)
{
    for (int k = 0; k < filter->count; k++)
        if (violation > filter->violation[k] && merit > filter->merit[k])
            return false;
    return violation <= filter->large_violation;
}

void minos_old_add_to_filter(Filter *filter, double violation, double merit)
{
    int kept = 0;
    merit -= MERIT_MARGIN * violation;
    violation *= 1.0 - VIOLATION_MARGIN;
    for (int k = filter->count == FILTER_SIZE; k < filter->count; k++)
        if (filter->violation[k] < violation || filter->merit[k] < merit) {
            filter->violation[kept] = filter->violation[k];
            filter->merit[kept++] = filter->merit[k];
        }
    filter->violation[kept] = violation;
    filter->merit[kept] = merit;
    filter->count = kept + 1;
}

/* Whether a step this long promises enough for the merit alone to judge it. */
static bool is_descent_step(const Search *t, double alpha)
{
    return t->slope < 0.0 && t->violation <= t->s->filter.small_violation &&
           alpha * pow(-t->slope, 2.3) > pow(t->violation, 1.1);
}

static bool falls_enough(const Search *t, double alpha)
{
    return t->trial_merit - t->merit <= ARMIJO * alpha * t->slope + t->noise;
}

/* A step may not spoil the linear rows, even if it was found inexactly. */
static bool keeps_linear_rows(const Solver *s, double alpha)
{
    const Nlp *nlp = s->nlp;
    if (nlp->curved == s->m)
        return true;
    double *change = s->trial_c;
    fill_reals(change, 0.0, s->m);
    minos_old_add_jacobian(nlp, s->step.x, change);
    const double longest = alpha * minos_old_norm(s->n, s->step.x);
    for (int i = nlp->curved; i < s->m; i++)
        if (fabs(s->c[i] + alpha * change[i]) >
            max_of(fabs(s->c[i]), LINEAR_DRIFT * s->row_tolerance * nlp->row_unit[i]) +
                ROUNDING * (s->terms[s->n + i] + longest))
            return false;
    return true;
}

/* Tries `alpha` of the step, as a stand-in for `nominal` of the first. */
static bool is_acceptable(Search *t, double alpha, double nominal)
{
    Solver *s = t->s;
    for (int j = 0; j < s->n; j++)
        s->trial_x[j] = clamp(s->at.x[j] + alpha * s->step.x[j], s->lower[j], s->upper[j]);
    t->trial_violation = t->trial_merit = NAN;
    if (!keeps_linear_rows(s, alpha) || !minos_old_try_point(s))
        return false;
    t->trial_violation = s->nlp->curved > 0 ? minos_old_violation(s->m, s->trial_c) : 0.0;
    t->trial_merit = minos_old_barrier_merit(s, s->trial_x, s->trial_f);
    const double rise = t->trial_merit - t->merit;
    const bool gains = t->violation == 0.0 || is_descent_step(t, nominal)
                           ? falls_enough(t, nominal)
                           : rise < LARGEST_RISE * max_of(fabs(t->merit), 10.0) &&
                                 (t->trial_violation <= (1.0 - VIOLATION_MARGIN) * t->violation ||
                                  rise <= t->noise - MERIT_MARGIN * t->violation);
    t->filtered = gains && !minos_old_filter_allows(&s->filter, t->trial_violation, t->trial_merit);
    return gains && !t->filtered;
}

/* The rows have curved away from their tangents. Returns the length of a step that allows for that,
 * or 0 with the first step back in place. */
static double correct_for_curvature(Search *t, double alpha)
{
    Solver *s = t->s;
    double *c = s->work, length = alpha, last = t->trial_violation;
    copy_reals(c, s->c, s->m);
    for (int k = 0; k < MOST_CORRECTIONS; k++) {
        for (int i = 0; i < s->nlp->curved; i++)
            c[i] = length * c[i] + s->trial_c[i];
        if (!minos_old_solve_for_step(s, c))
            break;
        length = minos_old_primal_room(s, s->step.x, t->tau);
        if (length < 0.1 * alpha)
            break;
        if (is_acceptable(t, length, alpha))
            return length;
        if (!(t->trial_violation < CORRECTION_GAIN * last))
            break;
        last = t->trial_violation;
    }
    minos_old_solve_for_step(s, s->c);
    return 0.0;
}

static double shortest_step(const Search *t)
{
    double least = VIOLATION_MARGIN;
    if (t->slope < 0.0)
        least = min_of(least, MERIT_MARGIN * t->violation / -t->slope);
    if (t->slope < 0.0 && t->violation <= t->s->filter.small_violation)
        least = min_of(least, pow(t->violation, 1.1) / pow(-t->slope, 2.3));
    return 0.05 * least;
}

/* The least of a parabola through the merit, where that is all that counts. */
static double shorten(const Search *t, double alpha)
{
    const double excess = t->trial_merit - t->merit - alpha * t->slope;
    if (t->s->nlp->curved > 0 || t->slope >= 0.0)
        return (t->trial_violation > 4.0 * max_of(t->violation, t->s->filter.small_violation)
                    ? 0.25
                    : 0.5) *
               alpha;
    return alpha * (excess > 0.0 ? clamp(-0.5 * alpha * t->slope / excess, 0.1, 0.5) : 0.25);
}

static void move_multipliers(const Solver *s, double alpha, double dual)
{
    const Iterate at = s->at;
    for (int i = 0; i < s->m; i++)
        at.y[i] += alpha * s->step.y[i];
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double below = s->mu / gap_below(s, at.x, j), above = s->mu / gap_above(s, at.x, j);
        at.zl[j] = clamp(at.zl[j] + dual * s->step.zl[j], below / Z_SPREAD, below * Z_SPREAD);
        at.zu[j] = clamp(at.zu[j] + dual * s->step.zu[j], above / Z_SPREAD, above * Z_SPREAD);
    }
}

static void accept(const Search *t, double alpha, double nominal)
{
    Solver *s = t->s;
    if (t->violation > 0.0 && !(is_descent_step(t, nominal) && falls_enough(t, nominal)))
        minos_old_add_to_filter(&s->filter, t->violation, t->merit);
    minos_old_accept_point(s);
    move_multipliers(s, alpha, minos_old_dual_room(s, t->tau));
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
    Search t = {.s = s, .tau = max_of(LEAST_TAU, 1.0 - s->mu)};
    t.violation = s->nlp->curved > 0 ? minos_old_violation(s->m, s->c) : 0.0;
    t.merit = minos_old_barrier_merit(s, s->at.x, s->f);
    t.noise = MERIT_NOISE * fabs(t.merit);
    for (int j = 0; j < s->n; j++)
        t.slope += (s->g[j] + barrier_slope(s, j)) * s->step.x[j];
    for (int i = s->nlp->curved; i < s->m; i++) /* what it costs to mend their rounding errors */
        t.noise += fabs(s->c[i] * (s->at.y[i] + s->step.y[i])) * 2.0;
    s->faint = s->shift == 0.0 && t.violation <= s->row_tolerance &&
               fabs(t.slope) <= FAINT * fabs(t.merit);
    if (s->faint)
        t.noise += FAINT_NOISE * fabs(t.merit);
    for (int j = 0; j < s->n && s->faint; j++) {
        const double gap = min_of(gap_below(s, s->at.x, j), gap_above(s, s->at.x, j));
        s->faint = fabs(s->step.x[j]) <= FAINT_MOVE * min_of(gap, 1.0 + fabs(s->at.x[j]));
    }
    return t;
}

SearchResult minos_old_search_filter(Solver *s)
{
    Search t = begin(s);
    const double length = relative_length(s), shortest = shortest_step(&t);
    const double first = minos_old_primal_room(s, s->step.x, t.tau);
    if (length <= TINY_STEP) {
        s->faint = s->shift == 0.0;
        move_multipliers(s, 1.0, minos_old_dual_room(s, t.tau));
        return SEARCH_TOO_SHORT;
    }
    s->trials = 0;
    for (double alpha = first; lpcom_.ierr == IERR_NONE; s->trials++) {
        const bool filtered = t.filtered;
        double taken = is_acceptable(&t, alpha, alpha) ? alpha : 0.0;
        const double next = shorten(&t, alpha);
        if (taken == 0.0 && alpha == first && s->nlp->curved > 0 &&
            t.trial_violation >= t.violation)
            taken = correct_for_curvature(&t, alpha);
        if (taken > 0.0) {
            s->filter.rejections = filtered ? s->filter.rejections + 1 : 0;
            accept(&t, taken, alpha);
            return SEARCH_MOVED;
        }
        alpha = next;
        if (alpha < shortest || alpha * length <= TINY_STEP)
            break;
    }
    return SEARCH_BLOCKED;
}
