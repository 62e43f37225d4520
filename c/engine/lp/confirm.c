/* When an LP counts as solved. The scaled tests have no units, so tiny costs or a row in thousands
 * do not end a run early. The unscaled ones are what the user can see. A tolerance that is given
 * replaces the scaled test of its kind. */
#include "engine/lp/stages.h"

/* A violation this small beside its value, or a reduced cost beside its terms, is a few units of
 * rounding error, which no basis can remove. */
static const double PRIMAL_ROUNDING = 1e-15, DUAL_ROUNDING = 1e-14;

/* Below this scaled tolerance the steps would chase rounding error. */
static const double FINEST_TOLERANCE = 1e-12;

/* Two rounds solve and polish. Each later one aims at what is left, so more seldom help. */
enum { MOST_ROUNDS = 6 };

/* The worst violations of the original data, as multiples of what is allowed. */
typedef struct {
    double primal, dual;
} Excess;

/* A given tolerance on reduced costs is relative to the mean magnitude of pi, or to 1. */
static double allowed_dj(const Simplex *s)
{
    if (!s->settings->optimality_is_given)
        return s->settings->simplex.tolerance;
    double sum = 0.0;
    for (int i = 0; i < s->m; i++)
        sum += fabs(s->pi[i]) * s->cost_unit / s->scaled.unit[logical_column(s->a, i)];
    return s->settings->optimality_tolerance * max_of(1.0, sum / max_of(1.0, s->m));
}

static Excess measure(const Simplex *s)
{
    const SparseMatrix *a = s->a;
    const Settings *settings = s->settings;
    const double tolx = settings->feasibility_is_given ? settings->feasibility_tolerance
                                                       : settings->simplex.tolerance;
    const double toldj = allowed_dj(s);
    Excess worst = {0.0, 0.0};
    for (int p = 0; p < s->m; p++) {
        const double allowed =
            max_of(tolx / s->scaled.unit[s->basis[p]], PRIMAL_ROUNDING * fabs(s->xb[p]));
        worst.primal = max_of(worst.primal, basic_violation(s, p) / allowed);
    }
    for (int j = 0; j < s->n; j++) {
        const double violation = dual_violation(s, j);
        if (violation <= 0.0)
            continue;
        double terms = 0.0;
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            terms += fabs(a->value[k] * s->pi[a->row[k]]);
        const double allowed =
            max_of(toldj * s->scaled.unit[j] / s->cost_unit, DUAL_ROUNDING * terms);
        worst.dual = max_of(worst.dual, violation / allowed);
    }
    return worst;
}

/* Where the scaled test is replaced, it still rejects values that are not finite. */
static bool meets_scaled_tests(const Simplex *s)
{
    const Settings *settings = s->settings;
    const double aim = settings->simplex.tolerance;
    return minos_primal_violation(s) <= (settings->feasibility_is_given ? 1e30 : aim) &&
           minos_dual_violation(s) <= (settings->optimality_is_given ? 1e30 : aim);
}

/* Once rounding has kept the aim out of reach, the looser tolerances of the settings will do. */
static bool is_acceptable(const Simplex *s)
{
    const Settings *settings = s->settings;
    const Excess excess = measure(s);
    const double aim = settings->simplex.tolerance;
    return excess.primal <=
               (settings->feasibility_is_given ? 1.0 : settings->feasibility_tolerance / aim) &&
           excess.dual <=
               (settings->optimality_is_given ? 1.0 : settings->optimality_tolerance / aim) &&
           meets_scaled_tests(s);
}

/* An LP's answer is a vertex, so superbasics go to their bounds, unless they are at zero and have
 * none or only far ones. Returns true if any have gone. */
static bool drop_superbasics(Simplex *s)
{
    bool any = false;
    for (int j = 0; j < s->n; j++)
        if (is_between_bounds(s, j) &&
            (s->x[j] != 0.0 || min_of(-s->lower[j], s->upper[j]) * s->scaled.unit[j] <
                                   s->settings->far_bound.linear)) {
            minos_make_nonbasic(s, j, s->x[j]);
            any = true;
        }
    if (any)
        minos_compute_primals(s);
    return any;
}

/* A scaled tolerance under which the worst unscaled violation would be half of what is allowed. */
static double tighten(const Simplex *s, double tolerance, double violation, double excess)
{
    tolerance = min_of(tolerance, POLISH * s->settings->simplex.tolerance);
    return excess > 1.0 ? clamp(0.5 * violation / excess, FINEST_TOLERANCE, tolerance) : tolerance;
}

Status minos_confirm_optimum(Simplex *s, bool first_stage, bool cold)
{
    const Algorithm asked = s->run->request.algorithm;
    s->primal_tolerance = s->dual_tolerance = s->settings->simplex.tolerance;
    for (int round = 0; round < MOST_ROUNDS; round++) {
        minos_refine_values(s);
        const Excess excess = measure(s);
        const bool optimal = excess.primal <= 1.0 && excess.dual <= 1.0 && meets_scaled_tests(s);
        const bool unpolished = round == 1 && s->iterations > 0;
        if (must_stop(s->run->engine))
            return optimal ? STATUS_OK : STATUS_STOPPED;
        if (optimal && !unpolished && !drop_superbasics(s))
            return STATUS_OK;
        if (round > 0) {
            s->primal_tolerance =
                tighten(s, s->primal_tolerance, minos_primal_violation(s), excess.primal);
            s->dual_tolerance = tighten(s, s->dual_tolerance, minos_dual_violation(s), excess.dual);
        }
        const bool primal = round == 0 && asked == ALGORITHM_PRIMAL_SIMPLEX;
        const Status status = round == 0 && first_stage
                                  ? minos_route(s, cold)
                                  : minos_simplex(s, primal ? asked : ALGORITHM_AUTOMATIC, false);
        if (status != STATUS_OK && status != STATUS_INACCURATE)
            return status;
    }
    minos_refine_values(s);
    return is_acceptable(s) ? STATUS_OK : STATUS_INACCURATE;
}
