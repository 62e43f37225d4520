/* The first point: one that satisfies the linear rows, with a logical to take up the violation of
 * each nonlinear row. */
#include "companion/grg/grg.h"
#include "period/driver/driver.h"
#include "period/lu/lu.h"
#include "period/units/units.h"

#include <string.h>

enum { MOST_INWARD_STEPS = 3 };

static const double INWARD_STEP = 1e-2; /* the first, relative to 1 + |x| */

bool minos_step_inside(Grg *g)
{
    const Matrix *a = &g->pb->a;
    const double share = INWARD_STEP * pow(5.0, g->inward_steps);
    bool moved = false;
    for (int j = 1; j <= g->pb->p.nn && g->inward_steps < MOST_INWARD_STEPS; j++) {
        const double x = g->x[j],
                     step = min_of(share * (1.0 + fabs(x)), 0.25 * (a->bu[j] - a->bl[j]));
        if (step > 0.0 && (room_of(g, j, x) <= tols_.tolx || x == 0.0)) {
            g->x[j] = within_bounds(a, j, x + step < a->bu[j] ? x + step : x - step);
            moved = true;
        }
    }
    if (moved && g->inward_steps++ == 0)
        minos_print("0THE ROUTINES GIVE NO VALUE AT THE FIRST POINT.  MOVING INSIDE THE BOUNDS");
    return moved;
}

static void mark_violations(Grg *g)
{
    for (int i = 1; i <= g->pb->jacobian.m; i++) {
        const int j = lpcom_.krhs + i;
        const double x = g->x[j], drift = drift_of(g, j);
        minos_set_side(g, i, x < g->bl[i] - drift ? -1 : x > g->bu[i] + drift);
    }
}

static void adopt_values(const Grg *g, int first_position)
{
    const Point *p = &g->pb->p;
    for (int j = 1; j <= g->n; j++)
        if (p->hs[j] <= AT_UPPER)
            g->x[j] = nonbasic_value(&g->pb->a, j, p->hs[j]);
    for (int k = first_position; k <= g->m + p->ns; k++)
        g->x[p->hb[k]] = p->x[k];
}

/* The logicals are basic, and every structural that is between its bounds is superbasic. */
static void slack_basis(const Grg *g)
{
    const Matrix *a = &g->pb->a;
    Point *p = &g->pb->p;
    p->ns = 0;
    for (int j = 1; j <= g->n; j++) {
        p->hs[j] = j > lpcom_.krhs ? BASIC : nearer_bound(a, j, g->x[j]);
        const bool idle = j > p->nn && is_free(a, j) && g->x[j] == 0.0;
        if (j < lpcom_.krhs && room_of(g, j, g->x[j]) > 0.0 && !idle) {
            p->hs[j] = SUPERBASIC;
            p->hb[g->m + ++p->ns] = j;
            p->x[g->m + p->ns] = g->x[j];
        }
    }
}

/* The simplex method's phase 1, with the nonlinear rows set free. */
static void satisfy_linear_rows(Grg *g)
{
    Problem *pb = g->pb;
    for (int i = 1; i <= pb->jacobian.m; i++) {
        pb->a.bl[lpcom_.krhs + i] = -epscom_.plinfy;
        pb->a.bu[lpcom_.krhs + i] = epscom_.plinfy;
    }
    slack_basis(g);
    minos_phase_one(pb);
    for (int i = 1; i <= pb->jacobian.m; i++)
        minos_set_side(g, i, 0);
    if (lpcom_.ierr < IERR_CORE_P4)
        adopt_values(g, 1);
}

/* Gives the basic logicals of the nonlinear rows the values that satisfy them. */
static bool evaluate_first(Grg *g)
{
    Problem *pb = g->pb;
    Evaluation outcome = minos_evaluate_rows(pb, g->x);
    while (outcome == NOT_FINITE && lpcom_.ierr == IERR_NONE && minos_step_inside(g)) {
        satisfy_linear_rows(g);
        if (lpcom_.ierr >= IERR_CORE_P4)
            return false;
        outcome = minos_evaluate_rows(pb, g->x);
    }
    if (outcome == NOT_FINITE && lpcom_.ierr == IERR_NONE)
        minos_report_rows_not_finite(pb);
    if (outcome != EVALUATED) {
        fxcom_.ninf += pb->jacobian.m;
        return false;
    }
    minos_find_sizes(g);
    minos_find_residuals(g, true);
    for (int i = 1; i <= pb->jacobian.m; i++)
        g->x[lpcom_.krhs + i] += g->residual[i];
    minos_publish_point(g);
    return lpcom_.ierr == IERR_NONE;
}

void minos_start_from_values(Grg *g)
{
    satisfy_linear_rows(g);
    if (lpcom_.ierr >= IERR_CORE_P4 || !evaluate_first(g))
        return;
    minos_linearize(g);
    minos_find_sizes(g);
    mark_violations(g);
}

/* Only the logical of a nonlinear row may be outside its bounds. */
static bool can_go_on_from(const Grg *g)
{
    for (int j = 1; j <= g->n; j++)
        if (room_of(g, j, g->x[j]) < -tols_.tolx && !is_nonlinear_logical(g, j))
            return false;
    return true;
}

/* Newton's method finds the basics of a restart, from the values that came with it. */
static bool restore_basis(Grg *g)
{
    if (minos_evaluate_rows(g->pb, g->x) != EVALUATED)
        return false;
    g->stale = true;
    minos_linearize(g);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    minos_find_sizes(g);
    minos_keep_point(g);
    if (minos_restore(g, NULL) != RESTORED) {
        minos_return_to_point(g);
        return false;
    }
    minos_linearize(g);
    return can_go_on_from(g);
}

void minos_start_from_basis(Grg *g)
{
    Problem *pb = g->pb;
    const Point *p = &pb->p;
    for (int j = 1; j <= g->n; j++)
        g->x[j] = j <= p->nn ? p->xn[j] : 0.0;
    adopt_values(g, g->m + 1);
    for (int j = 1; j <= g->n; j++)
        g->x[j] = within_bounds(&pb->a, j, g->x[j]);
    minos_open_factors(pb);
    if (pb->warm && restore_basis(g)) {
        minos_find_sizes(g);
        mark_violations(g);
        return;
    }
    if (lpcom_.ierr >= IERR_CORE_P4)
        return;
    if (pb->warm && lpcom_.ierr == IERR_NONE)
        minos_print("0THE BASIS GIVES NO FEASIBLE POINT.  STARTING FROM ITS VALUES ALONE");
    const Ierr ierr = lpcom_.ierr;
    minos_start_from_values(g);
    lpcom_.ierr = ierr != IERR_NONE ? ierr : (Ierr)lpcom_.ierr;
}
