#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/hessian/hessian.h"
#include "period/nonlinear/nonlinear.h"
#include "period/nonlinear/subspace.h"
#include "period/units/units.h"

#include <string.h>

typedef struct {
    Problem *pb;
    int m;
    bool linear;   /* infeasible, or with no nonlinear variables: no linesearch and no R */
    bool varmet;   /* quasi-Newton; if neither, conjugate gradients */
    double *s;     /* the search direction of the superbasics, which is y after position m */
    double gtp;    /* the slope along it */
    Blocking stop; /* the step, and the variable that it takes to a bound, if any */
} Iteration;

/* Step 2. Returns false if no iteration can follow. */
static bool add_superbasics(Iteration *it)
{
    Problem *pb = it->pb;
    Point *p = &pb->p;
    const double dj = fabs(itnlg1_.djq);
    const bool forced = minos_recovery_is_pricing();
    const bool full = p->ns == p->maxs;
    /* A limit that the user did not set is no reason to stop while the subspace may yet shrink. */
    const bool wait = full && minos_options.maxs <= 0 && !minos_subspace_is_optimal(pb);
    if (!forced && (rgtols_.rgnorm > 0.9 * dj || wait)) {
        rgtols_.tolrg = min_of(rgtols_.tolrg, 0.9 * dj);
        intcom_.nphs = PHASE_SUBSPACE;
        return true;
    }
    if (full) {
        lpcom_.ierr = IERR_SUPERBASICS;
        return false;
    }

    itnlg2_.jq2 = itnlg1_.jq;
    rgtols_.rgnorm = max_of(rgtols_.rgnorm, dj);
    rgtols_.tolrg = convcm_.etarg * rgtols_.rgnorm;
    cgcom_.restrt = true;
    for (int count = 1; count <= prccm2_.newsb; count++) {
        minos_release_next(pb);
        if (!it->linear && p->ns <= lpcom_.maxr)
            minos_addcol(pb, prccm2_.nmulpr > 0 || forced);
    }
    return lpcom_.ierr == IERR_NONE;
}

static void steepest_descent(const Iteration *it)
{
    for (int k = 1; k <= it->pb->p.ns; k++)
        it->s[k] = -it->pb->p.g[k];
}

static void quasi_newton_direction(const Iteration *it)
{
    Point *p = &it->pb->p;
    steepest_descent(it);
    minos_rtrsol(p->r, p->ns, it->s);
    /* A new superbasic must leave its bound. The paper's (23) ensures that it does. */
    if (intcom_.nphs == PHASE_PRICE && it->s[p->ns] * p->g[p->ns] > 0.0) {
        memset(p->r + before_column(p->ns) + 1, 0, (size_t)(p->ns - 1) * sizeof *p->r);
        steepest_descent(it);
        minos_rtrsol(p->r, p->ns, it->s);
    }
}

static void conjugate_gradient_direction(const Iteration *it)
{
    const Point *p = &it->pb->p;
    if (cgcom_.msgcg++ == 0)
        minos_print(" ITN%7d -- MORE SUPERBASICS THAN THE HESSIAN DIMENSION.  CONJUGATE GRADIENT"
                    " METHOD%2d TAKES OVER",
                    intcom_.itn, cgcom_.modcg);
    cgcom_.msgcg = 1;
    if (cgcom_.restrt || !(minos_dot(p->ns, p->g, it->s) < 0.0)) {
        cgcom_.itncg = 0;
        steepest_descent(it);
    }
}

/* Step 3. */
static void find_direction(Iteration *it)
{
    const Problem *pb = it->pb;
    const Point *p = &pb->p;
    if (it->linear)
        steepest_descent(it);
    else if (it->varmet)
        quasi_newton_direction(it);
    else
        conjugate_gradient_direction(it);
    cgcom_.restrt = true; /* until CG finds the next direction */
    it->gtp = minos_dot(p->ns, p->g, it->s);
    minos_follow_superbasics(pb);
}

/* Steps 4 and 5 for a linear objective, which is followed all the way to a bound. */
static bool step_to_bound(Iteration *it, Line *line)
{
    Point *p = &it->pb->p;
    line->slope = minos_true_slope(it->pb, line);
    it->stop = line->slope < 0.0 ? minos_find_blocking(it->pb, *line) : (Blocking){0};
    if (it->stop.jp == 0) {
        minos_judge_ray(it->pb, line, rgtols_.rgnorm);
        return false;
    }
    for (int k = 1; k <= line->count; k++)
        p->x[k] += it->stop.theta * p->y[k];
    if (fxcom_.ninf == 0)
        fxcom_.fx += fxcom_.minimz * it->stop.theta * line->slope;
    return true;
}

/* Steps 4 and 5 for a nonlinear one. CALCFG sees no overshoot, so CHUZR allows almost none. */
static bool search_along(Iteration *it, Line *line, double ynorm)
{
    line->tolx = epscom_.eps0;
    it->stop = minos_find_blocking(it->pb, *line);
    if (it->stop.theta * ynorm <= epscom_.eps0) {
        it->stop.theta = 0.0;
        return true;
    }

    const double decrease = minos_run.last_decrease;
    double alpha = !it->varmet && decrease > 0.0 ? -2.0 * decrease / it->gtp : 1.0;
    const SearchOutcome outcome = minos_search(it->pb, it->gtp, it->stop.theta, &alpha);
    if (alpha < it->stop.theta)
        it->stop = (Blocking){.theta = alpha};
    if (outcome == SEARCH_UNBOUNDED)
        lpcom_.ierr = IERR_UNBOUNDED;
    else if (outcome == SEARCH_FAILED)
        minos_recover(it->pb);
    else
        convcm_.nfail = 0;
    return outcome == SEARCH_DONE;
}

/* Step 6, with the update of R that opens each of steps 7 to 9, or step 9's call to CG. */
static void learn_from_step(const Iteration *it)
{
    Problem *pb = it->pb;
    Point *p = &pb->p;
    minos_setpi(&pb->a, &pb->lu, p->grd, p->pi, true);
    intcom_.kmodpi = 0;
    rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, p->gnew);
    const double slope = minos_dot(p->ns, p->gnew, it->s);
    if (!it->varmet && it->stop.jp == 0) {
        minos_cg(p->ns, p->g, p->gnew, it->s, it->stop.theta);
    } else if (it->varmet && slope > 0.9 * it->gtp) { /* Powell's test (paper, 3.3.1) */
        for (int k = 1; k <= p->ns; k++)
            p->y1[k] = p->gnew[k] - p->g[k];
        minos_variant.update_r(p->r, p->ns, p->y1, p->g, it->stop.theta, slope - it->gtp, it->gtp);
    }
    memcpy(p->g + 1, p->gnew + 1, (size_t)p->ns * sizeof *p->g);
}

bool minos_rgitn(Problem *pb)
{
    Point *p = &pb->p;
    Iteration it = {.pb = pb, .m = pb->a.m, .s = p->y + pb->a.m};
    it.linear = fxcom_.ninf > 0 || p->nn == 0;
    if (intcom_.nphs == PHASE_SUBSPACE && minos_subspace_is_optimal(pb)) {
        convcm_.nxtphs = PHASE_PRICE;
        return false;
    }
    if (!minos_room_for_chuzr(&pb->lu) || (intcom_.nphs == PHASE_PRICE && !add_superbasics(&it)))
        return false;
    if (itnlg2_.jq2 == 0)
        itnlg1_.djq = rgtols_.rgnorm; /* for the log */
    convcm_.nxtphs = PHASE_SUBSPACE;
    it.varmet = !it.linear && p->ns <= lpcom_.maxr;
    if (!it.linear && minos_variant.before_direction)
        minos_variant.before_direction(pb);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    find_direction(&it);

    const double old_fx = fxcom_.fx, snorm = sqrt(minos_dot1(p->ns, it.s));
    const double ynorm = minos_norm_inf(it.m + p->ns, p->y + 1);
    Line line = {it.m + p->ns,         p->y,           1.0, it.gtp, tols_.tolx,
                 tols_.tolpiv * ynorm, fxcom_.ninf > 0};
    if (!it.linear && !(it.gtp < 0.0 && ynorm < INFINITY)) {
        minos_recover(pb);
        return false;
    }
    if (!(it.linear ? step_to_bound(&it, &line) : search_along(&it, &line, ynorm)))
        return false;
    itnlg1_.jp = it.stop.jp;
    itnlg1_.theta = it.stop.theta;
    if (!it.linear && it.stop.theta > 0.0)
        learn_from_step(&it);
    if (it.stop.jp > 0)
        minos_leave_at_bound(pb, it.stop, !it.linear);

    if (it.varmet) { /* step 10 */
        const DiagonalRange range = minos_diagonal_range(p->r, p->ns);
        itnlg1_.cond = (range.largest / range.smallest) * (range.largest / range.smallest);
    }
    minos_test_subspace(pb, it.stop.theta * snorm, fxcom_.fx - old_fx);
    return true;
}
