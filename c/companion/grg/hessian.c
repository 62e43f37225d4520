/* The direction of the superbasics. R'R stands for the reduced Hessian of the Lagrangian. */
#include "period/hessian/hessian.h"
#include "companion/companion.h"
#include "companion/grg/grg.h"
#include "period/core/limits.h"
#include "period/core/progress.h"

#include <string.h>

/* The move, in sizes, over which gradients are differenced. */
static const double DIFFERENCE = 1e-6;

/* With no curvature to go by, a direction moves a variable about this many sizes. */
static const double BLIND_MOVE = 1.0, FLAT_MOVE = 100.0;

/* Moves x a little along the null vector of superbasic k, and returns that step, or 0. */
static double probe(const Grg *g, int k)
{
    const Point *p = &g->pb->p;
    const int j = p->hb[g->m + k];
    for (int i = 1; i <= p->ns; i++)
        p->y[g->m + i] = i == k;
    minos_follow_superbasics(g->pb);
    double fastest = 0.0;
    for (int i = 1; i <= g->m + p->ns; i++)
        if (p->hb[i] <= p->nn)
            fastest = max_of(fastest, fabs(p->y[i]) / g->size[p->hb[i]]);
    const double up = g->pb->a.bu[j] - g->x[j], down = g->x[j] - g->pb->a.bl[j];
    const double delta =
        fastest * g->size[j] > 1e-9 ? copysign(DIFFERENCE / fastest, up - down) : 0.0;
    for (int i = 1; i <= g->m + p->ns; i++)
        g->x[p->hb[i]] += delta * p->y[i];
    return delta;
}

/* Column k of the reduced Hessian, in gnew. False if the functions give no value. */
static bool difference(Grg *g, int k)
{
    Problem *pb = g->pb;
    Point *p = &pb->p;
    const Jacobian *c = &pb->jacobian;
    double *change = g->work;
    memset(p->gnew + 1, 0, (size_t)k * sizeof *p->gnew);
    const double delta = probe(g, k);
    if (delta == 0.0)
        return true;
    const bool finite =
        minos_evaluate_rows(pb, g->x) == EVALUATED && minos_evaluate_objective(g) == EVALUATED;
    for (int j = 1, e = 1; j <= p->nn; j++) {
        change[j] = g->violated > 0 ? 0.0 : fxcom_.minimz * (p->c[j] - g->base.c[j]);
        for (; e <= c->count && c->element[e] <= pb->a.he[j + 1]; e++)
            change[j] -= (c->g[e] - g->base.rows.g[e]) * p->pi[pb->a.ha[c->element[e]]];
    }
    minos_return_to_point(g);
    for (int i = 1; i <= g->m + p->ns && finite; i++)
        p->y[i] = p->hb[i] <= p->nn ? change[p->hb[i]] / delta : 0.0;
    if (finite) {
        minos_setpi(&pb->a, &pb->lu, p->y, p->y1, false);
        minos_calcg(&pb->a, p, p->y, p->y1, p->gnew);
    }
    return finite;
}

/* Phase 1 changes its objective too often for differences to pay, and failures discredit them. */
static bool uses_differences(const Grg *g)
{
    return minos_options.direction != DIRECTION_STEEPEST && convcm_.nfail % 2 == 0 &&
           (g->violated == 0 || g->r_age > 0);
}

static void measure(Grg *g, int k)
{
    const Point *p = &g->pb->p;
    const double size = g->size[p->hb[g->m + k]];
    double least = max_of(fabs(p->g[k]) * size, 0.01 * g->largest_rg + g->goal) / FLAT_MOVE;
    if (!uses_differences(g) || lpcom_.ierr != IERR_NONE || is_interrupted(job_interrupt()) ||
        !difference(g, k)) {
        memset(p->gnew + 1, 0, (size_t)k * sizeof *p->gnew);
        least = max_of(g->curvature, (g->largest_rg + g->goal) / BLIND_MOVE);
    }
    minos_cholesky_column(p->r, k, p->gnew, least / (size * size));
}

void minos_measure_superbasic(Grg *g, int k)
{
    minos_keep_point(g);
    if (k <= lpcom_.maxr && g->r_age >= 0)
        measure(g, k);
    cgcom_.restrt = true;
}

static bool r_is_due(const Grg *g)
{
    const DirectionMethod method = minos_options.direction;
    return g->r_age < 0 || method == DIRECTION_STEEPEST || method == DIRECTION_NEWTON ||
           (method == DIRECTION_COMDFP && g->r_age > 5 + g->pb->p.ns / 2);
}

/* A superbasic on its bound must not be pushed through it at once, or it would only be priced in
 * again. The paper's (23) sees to that if it is the last. */
static void quasi_newton(Grg *g)
{
    Point *p = &g->pb->p;
    const int ns = p->ns;
    for (int pass = 0; pass < 2; pass++) {
        for (int k = 1; k <= ns; k++)
            g->s[k] = -p->g[k];
        minos_rtrsol(p->r, ns, g->s);
        if (intcom_.nphs != PHASE_PRICE || g->s[ns] * p->g[ns] <= 0.0)
            return;
        double *column = p->r + before_column(ns);
        column[ns] = sqrt(minos_dot1(ns, column));
        memset(column + 1, 0, (size_t)(ns - 1) * sizeof *column);
    }
}

void minos_find_direction(Grg *g)
{
    Point *p = &g->pb->p;
    if (p->ns > lpcom_.maxr) {
        g->r_age = -1;
        if (!cgcom_.restrt && minos_dot(p->ns, p->g, g->s) < 0.0)
            return;
        cgcom_.itncg = 0;
        for (int k = 1; k <= p->ns; k++)
            g->s[k] = -p->g[k];
        return;
    }
    if (r_is_due(g)) {
        minos_keep_point(g);
        for (int k = 1; k <= p->ns; k++)
            measure(g, k);
        g->r_age = 0;
    }
    minos_publish_point(g);
    quasi_newton(g);
    const DiagonalRange range = minos_diagonal_range(p->r, p->ns);
    itnlg1_.cond = (range.largest / range.smallest) * (range.largest / range.smallest);
}

void minos_learn_curvature(Grg *g, double theta, double gtp, bool blocked)
{
    Point *p = &g->pb->p;
    const double ytp = minos_dot(p->ns, p->gnew, g->s) - gtp;
    double length = 0.0;
    for (int k = 1; k <= p->ns; k++) {
        const double move = g->s[k] / g->size[p->hb[g->m + k]];
        length += move * move;
        p->y1[k] = p->gnew[k] - p->g[k];
    }
    g->curvature = max_of(ytp / (theta * length), 0.0);
    cgcom_.restrt = true;
    if (p->ns > lpcom_.maxr && !blocked && minos_options.direction != DIRECTION_STEEPEST)
        minos_cg(p->ns, p->g, p->gnew, g->s, theta);
    else if (g->r_age >= 0 && ytp > -1e-3 * gtp)
        minos_variant.update_r(p->r, p->ns, p->y1, p->g, theta, ytp, gtp);
    g->r_age += g->r_age >= 0;
    memcpy(p->g + 1, p->gnew + 1, (size_t)p->ns * sizeof *p->g);
}
