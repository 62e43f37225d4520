/* Presolve, solve, postsolve; then the verdict is confirmed on the whole model, from its basis. A
 * warm start is that last stage alone. */
#include "modern/lp.h"

#include "modern/presolve/presolve.h"
#include "modern/race.h"
#include "period/core/options.h"
#include "period/output/output.h"

/* The worst violations of the original data, as multiples of what is allowed. */
typedef struct {
    double primal, dual;
} Excess;

static void choose_logical_basis(const Matrix *a, Vertex *v)
{
    for (int j = 1; j <= a->n; j++)
        v->hs[j] = j > a->n - a->m ? BASIC : smaller_bound(a, j);
}

static LpStatus solve_to(Simplex *s, double primal_tolerance, double dual_tolerance, bool cold)
{
    s->primal_tolerance = primal_tolerance;
    s->dual_tolerance = dual_tolerance;
    return minos_old_simplex(s, cold);
}

/* A user's tolerance on reduced costs is relative to the size of pi, as in 3.3. */
static double allowed_dj(const Simplex *s)
{
    if (!minos_options.toldj_given)
        return LP_TOLERANCE;
    double sum = 0.0;
    for (int i = 1; i <= s->m; i++)
        sum += fabs(s->pi[i]) * s->cost_unit / s->scaled.unit[logical_of(s->a, i)];
    return djcom_.toldj3 * max_of(1.0, sum / max_of(1.0, s->m));
}

/* What is allowed grows only where the terms are so large that rounding demands it. */
static Excess measure(const Simplex *s)
{
    const Matrix *a = s->a;
    const double tolx = minos_options.tolx_given ? tols_.tolx : LP_TOLERANCE, toldj = allowed_dj(s);
    Excess worst = {0.0, 0.0};
    for (int p = 1; p <= s->m; p++) {
        const double allowed =
            max_of(tolx / s->scaled.unit[s->hb[p]], PRIMAL_ROUNDING * fabs(s->xb[p]));
        worst.primal = max_of(worst.primal, basic_violation(s, p) / allowed);
    }
    for (int j = 1; j <= s->n; j++) {
        const double violation = dual_violation(s, j);
        if (violation <= 0.0)
            continue;
        double terms = 0.0;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            terms += fabs(a->a[k] * s->pi[a->ha[k]]);
        const double allowed =
            max_of(toldj * s->scaled.unit[j] / s->cost_unit, DUAL_ROUNDING * terms);
        worst.dual = max_of(worst.dual, violation / allowed);
    }
    return worst;
}

/* A model with tiny data passes any absolute test, so the scaled one must be nearly solved too,
 * unless the user has set the tolerance. */
static bool is_optimal(const Simplex *s, Excess excess)
{
    return excess.primal <= 1.0 && excess.dual <= 1.0 &&
           minos_old_primal_violation(s) <= (minos_options.tolx_given ? 1e30 : WORKING_TOLERANCE) &&
           minos_old_dual_violation(s) <= (minos_options.toldj_given ? 1e30 : WORKING_TOLERANCE);
}

/* An LP's answer is a vertex, so superbasics go to their bounds. Returns true if there were any. */
static bool drop_superbasics(Simplex *s)
{
    bool any = false;
    for (int j = 1; j <= s->n; j++)
        if (is_between_bounds(s, j) && (s->x[j] != 0.0 || !is_free(s->a, j))) {
            minos_old_place(s, j, s->x[j]);
            any = true;
        }
    if (any)
        minos_old_compute_primals(s);
    return any;
}

/* Solves to ever finer scaled tolerances until the unscaled tests are met. */
static LpStatus solve_and_confirm(Simplex *s, bool cold)
{
    double primal = WORKING_TOLERANCE, dual = WORKING_TOLERANCE;
    for (int round = 1; round <= MOST_CONFIRMATIONS; round++) {
        minos_old_refine_values(s);
        const Excess excess = measure(s);
        const bool optimal = is_optimal(s, excess);
        if (optimal && (round != 2 || s->iterations == 0) &&
            (intcom_.itn >= intcom_.itnlim || !drop_superbasics(s)))
            return LP_OPTIMAL;
        if (!optimal && intcom_.itn >= intcom_.itnlim && minos_must_stop())
            return LP_STOPPED;
        if (round > 1) {
            primal = min_of(primal, POLISHED_TOLERANCE);
            dual = min_of(dual, POLISHED_TOLERANCE);
            if (excess.primal > 1.0)
                primal =
                    max_of(FINEST_TOLERANCE,
                           min_of(primal, 0.5 * minos_old_primal_violation(s) / excess.primal));
            if (excess.dual > 1.0)
                dual = max_of(FINEST_TOLERANCE,
                              min_of(dual, 0.5 * minos_old_dual_violation(s) / excess.dual));
        }
        /* A restart of a very degenerate model can wander for longer than a cold start would. */
        const bool restart = round == 1 && s->iterations == 0 && !s->progress->lp->cold;
        const LpStatus status =
            restart ? minos_old_race(s, false) : solve_to(s, primal, dual, cold && round == 1);
        if (status != LP_OPTIMAL && status != LP_TROUBLE)
            return status;
    }
    /* Rounding has kept the defaults out of reach. The tolerances of 3.3 may still be met. */
    minos_old_refine_values(s);
    const Excess excess = measure(s);
    const bool primal_met =
        excess.primal <= (minos_options.tolx_given ? 1.0 : tols_.tolx / LP_TOLERANCE);
    const bool dual_met =
        excess.dual <= (minos_options.toldj_given ? 1.0 : djcom_.toldj3 / LP_TOLERANCE);
    return primal_met && dual_met && is_optimal(s, (Excess){0.0, 0.0}) ? LP_OPTIMAL : LP_TROUBLE;
}

/* Sets NINF and SINF. At an infeasible point, pi becomes that of the sum of infeasibilities. */
static void describe_infeasibility(Simplex *s, LpStatus status)
{
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
    if (status == LP_OPTIMAL || status == LP_UNBOUNDED)
        return;
    fxcom_.ninf = minos_old_set_phase_1_costs(s);
    if (fxcom_.ninf == 0)
        return;
    for (int p = 1; p <= s->m; p++)
        if (s->cost[s->hb[p]] != 0.0)
            fxcom_.sinf += basic_violation(s, p) * s->scaled.unit[s->hb[p]];
    s->cost_unit = 1.0;
    minos_old_compute_duals(s);
}

static bool start(Workspace *z, const Matrix *a, const double *cost, bool cold, Vertex *v,
                  Simplex *s)
{
    if (!minos_old_take_simplex(z, a, cost, s))
        return false;
    if (cold)
        choose_logical_basis(a, v);
    minos_old_load_vertex(s, v);

    s->primal_tolerance = s->dual_tolerance = WORKING_TOLERANCE;
    return minos_old_refresh(s);
}

static LpStatus solve_whole(Workspace *z, const Lp *lp, bool cold, bool stopped, Vertex *v)
{
    Simplex simplex, *s = &simplex;
    if (!start(z, lp->a, lp->cost, cold, v, s))
        return LP_NO_ROOM;
    Progress progress = {.lp = lp, .whole = v};
    s->progress = &progress;
    s->ray = lp->ray;
    LpStatus status = stopped ? LP_STOPPED : solve_and_confirm(s, cold);
    if (status == LP_INFEASIBLE) {
        /* The proof stands. The point that users want is the least infeasible one. */
        s->dual_tolerance = POLISHED_TOLERANCE;
        const LpStatus least = minos_old_primal_phase_1(s);
        if (least == LP_NO_ROOM || least == LP_STOPPED)
            status = least;
        else if (least == LP_OPTIMAL)
            status = solve_and_confirm(s, false);
    }
    if (status == LP_NO_ROOM)
        return status;
    describe_infeasibility(s, status);
    minos_old_store_vertex(s, v);
    return status;
}

static LpStatus solve_presolved(Workspace *z, const Lp *lp, Vertex *v)
{
    Presolved p;
    Vertex reduced;
    Simplex simplex, *s = &simplex;
    if (!minos_old_presolve(z, lp->a, lp->cost, &p) || !minos_old_take_vertex(z, &p.a, &reduced) ||
        !start(z, &p.a, p.cost, true, &reduced, s))
        return LP_NO_ROOM;
    Progress progress = {.lp = lp, .presolved = &p, .reduced = &reduced, .whole = v};
    s->progress = &progress;
    LpStatus status = minos_old_race(s, true);
    if (status == LP_OPTIMAL)
        status = solve_to(s, POLISHED_TOLERANCE, POLISHED_TOLERANCE, false);
    if (status != LP_NO_ROOM) {
        minos_old_store_vertex(s, &reduced);
        minos_old_postsolve(&p, &reduced, v);
    }
    return status;
}

LpStatus minos_old_solve_lp(Workspace *z, const Lp *lp, Vertex *v)
{
    const Workspace before = *z;
    bool cold = lp->cold, stopped = false;
    if (cold) {
        const LpStatus status = solve_presolved(z, lp, v);
        cold = status == LP_NO_ROOM; /* the whole model alone needs less */
        stopped = status == LP_STOPPED;
        minos_old_release_stage(z, before.used, lp->a);
        if (cold)
            z->peak = before.peak;
    }
    const LpStatus status = solve_whole(z, lp, cold, stopped, v);
    minos_old_release_stage(z, before.used, lp->a);
    return status;
}
