/* Steps 3 to 5 of DRIVER for a nonlinear objective, with modern settings. */
#include "modern/nonlinear/budget.h"
#include "modern/nonlinear/qp.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/user.h"
#include "period/output/output.h"
#include "period/units/units.h"

/* A quadratic starts from the optimum of its linear part. CALCFG may not survive going so far. */
static LpStatus find_first_point(Problem *pb, const double *cost, bool exact, Vertex *v,
                                 double *budget)
{
    const bool cold = !pb->warm && intcom_.itnlim > 0;
    minos_old_starting_vertex(pb, v);
    if (exact && cold && pb->p.ns == 0) {
        if (files_.inewb == 0 && minos_old_solve_presolved(pb, cost, v, budget))
            return minos_old_nearest_feasible(pb, v, false);
        const Lp lp = {.a = &pb->a, .cost = cost, .cold = true, .saved = files_.inewb ? pb : NULL};
        const LpStatus status = minos_old_solve_lp(&pb->z, &lp, v);
        if (status != LP_UNBOUNDED && status != LP_TROUBLE)
            return status;
        minos_old_starting_vertex(pb, v);
    }
    return minos_old_nearest_feasible(pb, v, cold);
}

static LpStatus start_from_logicals(Problem *pb, Vertex *v)
{
    minos_print("0THE STARTING BASIS IS ILL-CONDITIONED.  STARTING FROM THE SLACKS INSTEAD");
    minos_old_starting_vertex(pb, v);
    for (int j = 1; j <= pb->a.n; j++)
        if (j > lpcom_.krhs || v->hs[j] == BASIC)
            v->hs[j] = j > lpcom_.krhs ? BASIC : smaller_bound(&pb->a, j);
    return minos_old_nearest_feasible(pb, v, false);
}

/* Leaves the point published. */
static QpStatus solve_exact(Qp *q)
{
    minos_old_start_exact(q);
    if (fxcom_.nfx == 0)
        minos_announce_feasible(q->pb, 0.0);
    for (int tightenings = 0, descents = 0;;) {
        const QpStatus status = minos_old_solve_qp(q);
        if (!minos_old_publish_qp(q) || status != QP_OPTIMAL)
            return lpcom_.ierr == IERR_NONE ? status : QP_ENDED;
        if (tightenings++ < MOST_TIGHTENINGS && minos_old_tighten_tolerance(q)) {
            q->noise = 0.0;
            continue;
        }
        if (descents++ == MOST_DESCENTS ||
            minos_old_take_descent(q, true, true).kind == DESCENT_NONE)
            return QP_OPTIMAL;
        minos_old_compute_gradient(q);
        if (minos_old_must_end(q)) {
            minos_old_publish_qp(q);
            return QP_ENDED;
        }
    }
}

/* If rounding has kept the usual tolerance out of reach, that of 3.3 must still be met, in the
 * problem's units or in none. */
static bool is_near_enough(const Qp *q)
{
    const Problem *pb = q->pb;
    const Point *p = &pb->p;
    const double tolerance = max_of(djcom_.toldj3, STUCK_TOLERANCE);
    double worst = 0.0, scale = rgtols_.pinorm;
    for (int j = 1; j <= pb->a.n; j++) {
        const double dj = own_gradient(p, j) - column_dot(&pb->a, j, p->pi);
        if (p->hs[j] != BASIC)
            worst = max_of(worst, dual_infeasibility(&pb->a, j, p->hs[j], dj));
        scale = max_of(scale, fabs(own_gradient(p, j)));
    }
    if (worst <= tolerance * scale || q->at_rounding)
        return true;
    const Promise promise = minos_old_weigh_gradient(pb, q->vertex->x);
    return promise.gain <= tolerance * promise.scale;
}

/* Returns false if it was the budget that ended it. */
static bool optimize(Problem *pb, const double *cost, bool exact, Vertex *v, double *budget)
{
    Qp qp, *q = &qp;
    if (!minos_old_take_qp(pb, v, exact, q) || !minos_old_load_point(q)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return true;
    }
    q->cost = cost;
    q->budget = *budget;
    q->tolerance = minos_options.toldj_given ? djcom_.toldj3
                   : exact                   ? EXACT_TOLERANCE
                                             : MODEL_TOLERANCE;
    /* A restart's gradient is no guide to the size of the objective: it may be near zero. */
    q->g_scale = pb->warm ? 1.0 : 0.0;
    const QpStatus status = exact ? solve_exact(q) : minos_old_solve_sequence(q);
    *budget -= q->work;
    if (status == QP_ENDED)
        return lpcom_.ierr != IERR_NONE;
    lpcom_.ierr = status == QP_UNBOUNDED ? IERR_UNBOUNDED
                  : is_near_enough(q)    ? IERR_NONE
                                         : IERR_NO_DECREASE;
    convcm_.nfail = lpcom_.ierr == IERR_NO_DECREASE; /* the closing check then suspects CALCFG */
    return true;
}

static bool run(Problem *pb, double *budget)
{
    const bool exact = pb->q.n == pb->p.nn && !(minos_options.nn > 0 && minos_have_calcfg());
    Vertex v;
    const double *cost = minos_old_take_costs(pb);
    if (!minos_old_take_vertex(&pb->z, &pb->a, &v)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return true;
    }
    LpStatus status = find_first_point(pb, cost, exact, &v, budget);
    if (status == LP_TROUBLE || (status <= LP_INFEASIBLE && minos_old_has_blown_up(&pb->a, &v)))
        status = start_from_logicals(pb, &v);
    minos_old_set_lp_verdict(status);
    if (status == LP_NO_ROOM)
        return true;
    if (fxcom_.ninf > 0) {
        minos_old_publish_vertex(pb, &v);
        return true;
    }
    lpcom_.ierr = IERR_NONE; /* a limit or a signal will be met again, once FX is known */
    return optimize(pb, cost, exact, &v, budget);
}

bool minos_old_modern_nonlinear_within(Problem *pb, double *budget)
{
    const size_t mark = pb->z.used;
    minos_run.descent_sought = minos_run.ray_checked = false;
    const bool finished = run(pb, budget);
    pb->z.used = mark;
    return finished;
}
