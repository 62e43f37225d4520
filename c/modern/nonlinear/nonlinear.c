/* Steps 3 to 5 of DRIVER for a nonlinear objective, with modern settings. */
#include "nonlinear/nonlinear.h"
#include "core/options.h"
#include "modern/modern.h"
#include "modern/nonlinear/qp.h"
#include "objective/user.h"
#include "output/output.h"
#include "units/units.h"

#include <string.h>

/* The default limits on a reduced gradient: with exact curvature, and without. */
static const double EXACT_TOLERANCE = 1e-8, MODEL_TOLERANCE = 1e-7;

/* A quadratic starts from the optimum of its linear part. CALCFG may not survive going so far. */
static LpStatus find_first_point(Problem *pb, const double *cost, bool exact, Vertex *v)
{
    const bool cold = !pb->warm && intcom_.itnlim > 0;
    minos_starting_vertex(pb, v);
    if (exact && cold && pb->p.ns == 0) {
        const Lp lp = {.a = &pb->a, .cost = cost, .cold = true, .saved = files_.inewb ? pb : NULL};
        const LpStatus status = minos_solve_lp(&pb->z, &lp, v);
        if (status != LP_UNBOUNDED && status != LP_TROUBLE)
            return status;
        minos_starting_vertex(pb, v);
    }
    return minos_nearest_feasible(pb, v, cold);
}

static QpStatus solve_exact(Qp *q, const double *cost)
{
    for (int j = 1; j <= q->n; j++) {
        q->x0[j] = 0.0;
        q->g0[j] = cost[j] * q->scaled.unit[j];
    }
    minos_compute_gradient(q);
    for (int j = 1; j <= q->n; j++)
        if (q->lower[j] < q->upper[j])
            q->g_scale = max_of(q->g_scale, max_of(fabs(q->g[j]), fabs(q->g0[j])));
    fxcom_.fx = fxcom_.minimz * q->objective;
    minos_announce_feasible(q->pb, 0.0);
    return minos_solve_qp(q);
}

/* Sets FX, xn and c from the vertex and the original Q. */
static void evaluate_exact(Problem *pb, const double *cost, const Vertex *v)
{
    const Point *p = &pb->p;
    memcpy(p->xn + 1, v->x + 1, (size_t)p->nn * sizeof *p->xn);
    minos_evaluate(pb, p->xn, p->c, &fxcom_.fx);
    for (int j = 1; j <= pb->a.n; j++)
        fxcom_.fx += fxcom_.minimz * cost[j] * v->x[j];
}

/* If rounding has kept the usual tolerance out of reach, that of 3.3 must still be met. */
static Ierr judge_optimum(const Problem *pb)
{
    const Point *p = &pb->p;
    double worst = 0.0, scale = rgtols_.pinorm;
    for (int j = 1; j <= pb->a.n; j++) {
        const double dj = own_gradient(p, j) - column_dot(&pb->a, j, p->pi);
        if (p->hs[j] != BASIC)
            worst = max_of(worst, dual_infeasibility(&pb->a, j, p->hs[j], dj));
        scale = max_of(scale, fabs(own_gradient(p, j)));
    }
    return worst <= max_of(djcom_.toldj3, 1e-6) * scale ? IERR_NONE : IERR_NO_DECREASE;
}

static void optimize(Problem *pb, const double *cost, bool exact, Vertex *v)
{
    Qp qp, *q = &qp;
    if (!minos_take_qp(pb, v, exact, q) || !minos_load_point(q)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return;
    }
    q->tolerance = minos_options.toldj_given ? djcom_.toldj3
                   : exact                   ? EXACT_TOLERANCE
                                             : MODEL_TOLERANCE;
    /* A restart's gradient is no guide to the size of the objective: it may be near zero. */
    q->g_scale = pb->warm ? 1.0 : 0.0;
    const QpStatus status = exact ? solve_exact(q, cost) : minos_solve_sequence(q, cost);
    if (lpcom_.ierr >= IERR_CORE_P4 || !minos_renew_factors(q, false))
        return;
    if (exact || fxcom_.nfx > 1 || status != QP_ENDED) /* else there may be no gradient */
        minos_find_duals(q);
    minos_store_point(q);
    if (exact)
        evaluate_exact(pb, cost, v);
    minos_publish_vertex(pb, v);
    if (status == QP_ENDED)
        return;
    lpcom_.ierr = status == QP_UNBOUNDED ? IERR_UNBOUNDED : judge_optimum(pb);
    convcm_.nfail = lpcom_.ierr == IERR_NO_DECREASE; /* the closing check then suspects CALCFG */
}

void minos_modern_nonlinear(Problem *pb)
{
    const bool exact = pb->q.n == pb->p.nn && !(minos_options.nn > 0 && minos_have_calcfg());
    Vertex v;
    const double *cost = minos_take_costs(pb);
    if (!minos_take_vertex(&pb->z, &pb->a, &v)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return;
    }
    const LpStatus status = find_first_point(pb, cost, exact, &v);
    minos_set_lp_verdict(status);
    if (status == LP_NO_ROOM)
        return;
    if (fxcom_.ninf > 0) {
        minos_publish_vertex(pb, &v);
        return;
    }
    lpcom_.ierr = IERR_NONE; /* a limit or a signal will be met again, once FX is known */
    optimize(pb, cost, exact, &v);
}
