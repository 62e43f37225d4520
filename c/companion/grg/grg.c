/* The main loop: Drud's figure 1. */
#include "companion/grg/grg.h"
#include "base/measures.h"
#include "companion/companion.h"
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

enum { MOST_FAILURES = 4, MOST_IDLE = 20, MOST_RESTARTS = 6, MOST_NEW_BASES = 2 };
enum { MOST_UNSOUND_BASES = 20 };

/* If rounding puts the goal out of reach, a reduced gradient this much larger is optimal. */
static const double LENIENCE = 1e3;

typedef struct {
    Grg g;
    bool feasible;    /* phase 2 has begun */
    bool announced;   /* and has done so before */
    double most_seen; /* of the gradient, in this phase */
    int idle;         /* iterations in a row that have gained nothing to speak of */
    int releases;     /* of satisfied rows, in phase 1 */
    int restarts, new_bases, unsound_bases;
    double least_sinf, *least_infeasible; /* the best of the points at which phase 1 has ended */
} Loop;

static void check_jacobian(const Grg *g)
{
    if (solncm_.lchkgr > 0 && !minos_check_jacobian(g->pb, g->work) && lpcom_.ierr != IERR_USER)
        lpcom_.ierr = IERR_NO_DECREASE;
}

static void begin_phase_two(Loop *loop)
{
    Grg *g = &loop->g;
    loop->feasible = true;
    loop->most_seen = g->curvature = 0.0;
    fxcom_.ninf = convcm_.nfail = loop->idle = 0;
    const Evaluation outcome = minos_evaluate_objective(g);
    if (outcome == NOT_FINITE && fxcom_.minimz * fxcom_.fx != -INFINITY && minos_step_inside(g)) {
        loop->feasible = false;
        minos_start_from_values(g);
    } else if (outcome == NOT_FINITE) {
        minos_report_not_finite(g->pb, g->pb->p.c);
    }
    if (outcome == EVALUATED && !loop->announced)
        minos_announce_feasible(g->pb, fxcom_.iobj > 0 ? -g->x[lpcom_.krhs + fxcom_.iobj] : 0.0);
    loop->announced |= outcome == EVALUATED;
}

/* Putting a variable exactly on its bound may have left the rows in error. */
static void settle(Grg *g)
{
    if (minos_find_residuals(g, true) <= 1.0)
        return;
    minos_keep_point(g);
    bool settled = minos_restore(g, NULL) == RESTORED && minos_linearize(g);
    for (int j = 1; j <= g->n && settled; j++)
        settled = room_of(g, j, g->x[j]) >= -tols_.tolx;
    if (!settled || minos_evaluate_objective(g) != EVALUATED) {
        minos_return_to_point(g);
        minos_linearize(g);
    }
    minos_find_residuals(g, true);
}

/* Reduced gradients are measured against the gradient, and never more loosely than it began. */
static void set_goal(Loop *loop)
{
    Grg *g = &loop->g;
    const Problem *pb = g->pb;
    double largest = 0.0;
    for (int j = 1; j <= g->n && g->violated == 0; j++)
        if (j <= pb->p.nn && pb->a.bl[j] < pb->a.bu[j] && pb->p.hs[j] > AT_UPPER)
            largest = max_of(largest, fabs(pb->p.c[j]) * g->size[j]);
    for (int i = 1; i <= g->m; i++)
        if (pb->p.hs[lpcom_.krhs + i] == BASIC)
            largest = max_of(largest, fabs(pb->p.pi[i]) * g->size[lpcom_.krhs + i]);
    loop->most_seen = max_of(loop->most_seen, pb->warm || g->violated > 0 ? 1.0 : largest);
    g->scale = max_of(largest, min_of(loop->most_seen, 1.0));
    g->goal = 0.1 * djcom_.toldj3 * g->scale;
}

/* PRICE, with a tolerance that suits the largest of the columns. Returns the gain on offer. */
static double price(const Grg *g)
{
    const double pinorm = rgtols_.pinorm;
    const double largest = minos_norm_inf(g->n, g->size + 1);
    rgtols_.pinorm = 0.1 * g->scale / min_of(max_of(largest, 1.0), 1e6);
    minos_price(g->pb);
    rgtols_.pinorm = pinorm;
    return itnlg1_.jq > 0 ? fabs(itnlg1_.djq) * g->size[itnlg1_.jq] : 0.0;
}

static void release(Grg *g, int j, double dj)
{
    Point *p = &g->pb->p;
    p->hb[g->m + p->ns + 1] = itnlg2_.jq2 = j;
    minos_release_next(g->pb);
    p->g[p->ns] = dj;
    g->largest_rg = max_of(g->largest_rg, fabs(dj) * g->size[j]);
    intcom_.nphs = PHASE_PRICE;
    minos_measure_superbasic(g, p->ns);
}

/* Phase 1 may gain more by violating a satisfied row than it loses. */
static bool sacrifice_row(Loop *loop)
{
    Grg *g = &loop->g;
    const Point *p = &g->pb->p;
    for (int i = 1; i <= g->pb->jacobian.m && loop->releases < 10 + g->m; i++) {
        const int j = lpcom_.krhs + i, side = p->pi[i] > 0.0 ? 1 : -1;
        if (p->hs[j] > AT_UPPER || fabs(p->pi[i]) < 1.001 ||
            g->x[j] != (side > 0 ? g->bu[i] : g->bl[i]))
            continue;
        loop->releases++;
        minos_set_side(g, i, side);
        p->hs[j] = SUPERBASIC;
        p->hb[g->m + ++g->pb->p.ns] = j;
        return true;
    }
    return false;
}

/* Phase 1 may have stopped at a saddle, as where the Jacobian is zero, or in a shallow hollow. It
 * is tried again from points ever farther off, and last from the best at which it has stopped. */
static bool start_again(Loop *loop)
{
    Grg *g = &loop->g;
    const Matrix *a = &g->pb->a;
    const bool best = loop->restarts == 0 || fxcom_.sinf <= loop->least_sinf * (1.0 + 1e-6);
    if (loop->restarts > MOST_RESTARTS || (loop->restarts == MOST_RESTARTS && best))
        return false;
    if (best) {
        loop->least_sinf = fxcom_.sinf;
        memcpy(loop->least_infeasible + 1, g->x + 1, (size_t)g->n * sizeof *g->x);
    }
    const double reach = loop->restarts++ < MOST_RESTARTS ? 0.03 * pow(3.0, loop->restarts) : 0.0;
    minos_keep_point(g);
    memcpy(g->x + 1, loop->least_infeasible + 1, (size_t)g->n * sizeof *g->x);
    for (int j = 1; j <= g->pb->jacobian.n; j++) {
        const double x = g->x[j], far = reach * max_of(fabs(x), 1.0);
        const double low = max_of(a->bl[j], x - far), high = min_of(a->bu[j], x + far);
        g->x[j] = low + (high - low) * next_random(&minos_run.random);
    }
    if (minos_evaluate_rows(g->pb, g->x) != EVALUATED) {
        minos_return_to_point(g);
        return true;
    }
    minos_print(
        " ITN%7d -- THE INFEASIBILITIES ARE STATIONARY.  PHASE 1 STARTS AGAIN FROM %s POINT",
        intcom_.itn, reach > 0.0 ? "ANOTHER" : "ITS BEST");
    minos_start_from_values(g);
    loop->releases = 0;
    return true;
}

/* Violations within the ROW TOLERANCE are none. */
static bool forgive_violations(Grg *g)
{
    if (fxcom_.sinf > min_of(minos_options.row_tolerance, tols_.tolx))
        return false;
    for (int i = 1; i <= g->pb->jacobian.m; i++)
        minos_set_side(g, i, 0);
    return true;
}

static void choose_basis_afresh(Loop *loop)
{
    minos_start_from_values(&loop->g);
    loop->feasible = false;
    convcm_.nfail = loop->idle = 0;
}

/* No more can be gained. Returns true, with IERR set, if that ends the run. */
static bool reach_verdict(Loop *loop, double worst)
{
    Grg *g = &loop->g;
    const bool stationary = worst <= LENIENCE * g->goal;
    if (g->violated > 0 && (forgive_violations(g) || sacrifice_row(loop) || start_again(loop))) {
        convcm_.nfail = loop->idle = 0;
        return false;
    }
    minos_run.only_locally = g->violated > 0;
    if (intcom_.itn > 0)
        check_jacobian(g);
    if (lpcom_.ierr != IERR_NONE)
        return true;
    if (stationary && g->violated == 0)
        return true;
    if (stationary || g->violated > 0 || minos_run.gradient_wrong ||
        ++loop->new_bases > MOST_NEW_BASES) {
        lpcom_.ierr = stationary ? IERR_INFEASIBLE : IERR_NO_DECREASE;
        return true;
    }
    minos_list_remark("NO FUNCTION DECREASE.  THE BASIS IS CHOSEN AFRESH");
    choose_basis_afresh(loop);
    return false;
}

static bool has_run_away(const Grg *g)
{
    const Matrix *a = &g->pb->a;
    return minos_has_run_away(lpcom_.krhs - 1, g->x + 1, a->bl + 1, a->bu + 1, g->tangent + 1,
                              fxcom_.minimz * fxcom_.fx);
}

static void make_iteration(Loop *loop)
{
    Grg *g = &loop->g;
    Problem *pb = g->pb;
    minos_find_direction(g);
    const double gtp = minos_dot(pb->p.ns, pb->p.g, g->s), merit = g->merit, rg = g->largest_rg;
    Blocking stop = {0};
    SearchOutcome outcome = lpcom_.ierr == IERR_NONE ? SEARCH_FAILED : SEARCH_TERMINATED;
    if (outcome == SEARCH_FAILED && gtp < 0.0 && isfinite(gtp))
        outcome = minos_search_path(g, gtp, &stop);
    if (outcome == SEARCH_TERMINATED)
        return;
    if (g->violated == 0 && g->merit < merit && (outcome == SEARCH_UNBOUNDED || has_run_away(g)))
        lpcom_.ierr = IERR_UNBOUNDED;
    if (stop.theta > 0.0)
        minos_learn_curvature(g, stop.theta, gtp, stop.jp > 0);
    const bool gained =
        merit - g->merit > 1e-12 * (fabs(merit) + g->scale) || g->largest_rg < 0.5 * rg;
    const int violated = g->violated;
    if (outcome == SEARCH_FAILED || (stop.jp > 0 && !minos_stop_at_bound(g, stop))) {
        convcm_.nfail++;
        g->r_age = -1;
        minos_run.rough = convcm_.nfail > 2;
    } else if (gained) {
        convcm_.nfail = 0;
    }
    loop->idle = gained || stop.jp > 0 ? 0 : loop->idle + 1;
    itnlg1_.theta = stop.theta;
    convcm_.conv[2] = convcm_.conv[3] = g->largest_rg <= g->goal;
    if (outcome != SEARCH_FAILED && lpcom_.ierr < IERR_CORE_P4)
        minos_count_iteration(pb, violated == 0, g->merit);
}

/* Returns false if the run is over. */
static bool recover_from_growth(Loop *loop)
{
    if (++loop->unsound_bases > MOST_UNSOUND_BASES) {
        minos_error("EVERY BASIS THAT WAS TRIED IS TOO ILL-CONDITIONED TO GIVE MULTIPLIERS");
        lpcom_.ierr = IERR_ROW_CHECK;
        return false;
    }
    minos_print(" ITN%7d -- PI HAS GROWN BEYOND USE.  THE BASIS IS CHOSEN AFRESH", intcom_.itn);
    choose_basis_afresh(loop);
    return lpcom_.ierr == IERR_NONE;
}

/* Steps 2 to 9. Returns false when the run is over. */
static bool iterate(Loop *loop)
{
    Grg *g = &loop->g;
    Point *p = &g->pb->p;
    while (g->violated == 0 && !loop->feasible && lpcom_.ierr == IERR_NONE)
        begin_phase_two(loop);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead};
    itnlg1_ = (Itnlg1){.cond = itnlg1_.cond};
    minos_find_sizes(g);
    minos_choose_basis(g);
    settle(g);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    minos_find_multipliers(g, p->g);
    if (!minos_merit_is_sound(g))
        return recover_from_growth(loop);
    set_goal(loop);
    const double offer = price(g);
    const bool stuck = convcm_.nfail >= MOST_FAILURES || loop->idle >= MOST_IDLE;
    const bool converged = g->largest_rg <= g->goal || stuck;
    if (converged &&
        (offer <= (stuck ? LENIENCE : 1e-2) * g->goal || convcm_.nfail > 2 * MOST_FAILURES))
        return !reach_verdict(loop, max_of(g->largest_rg, offer));
    if (minos_must_stop())
        return false;
    intcom_.nphs = PHASE_SUBSPACE;
    if (offer > 0.0 && (converged || g->largest_rg <= 0.5 * offer))
        release(g, itnlg1_.jq, itnlg1_.djq);
    else
        itnlg1_.djq = rgtols_.rgnorm;
    make_iteration(loop);
    return lpcom_.ierr == IERR_NONE;
}

void minos_grg(Problem *pb)
{
    Loop loop = {.least_infeasible = take_reals(&pb->z, pb->a.n)};
    Grg *g = &loop.g;
    if (!minos_take_grg(pb, g)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return;
    }
    minos_variant = minos_chosen_variant();
    prccm2_.nmulpr = 0;
    minos_start_from_basis(g);
    if (lpcom_.ierr != IERR_NONE)
        return;
    check_jacobian(g);
    if (lpcom_.ierr == IERR_NONE && solncm_.lchkgr > 0)
        minos_print(" THE CONSTRAINT GRADIENTS SEEM TO BE OK");
    while (lpcom_.ierr == IERR_NONE && iterate(&loop))
        continue;
    if (lpcom_.ierr < IERR_CORE_P4 && (loop.feasible || g->violated > 0)) {
        for (int j = 1; j <= pb->p.nn; j++) /* where the routines were evaluated */
            g->x[j] = within_bounds(&pb->a, j, g->x[j]);
        minos_publish_point(g);
        minos_find_multipliers(g, pb->p.g);
    } else {
        fxcom_.ninf += fxcom_.ninf == 0; /* the objective was never evaluated */
    }
    for (int i = 1; i <= pb->jacobian.m; i++)
        minos_set_side(g, i, 0);
}
