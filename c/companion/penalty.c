/* Conn's Algorithm 2: minimize mu c'x plus the sum of infeasibilities. His active constraints are
 * the nonbasics and his multipliers their reduced costs; a point with superbasics is no vertex. */
#include "companion/companion.h"
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"
#include "period/nonlinear/subspace.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

/* Below this, the objective is lost in the rounding of the infeasibilities. */
static const double LEAST_MU = 1e-12;

typedef struct {
    Problem *pb;
    double mu;
    bool seeking_feasibility; /* the objective is set aside until the point is feasible */
    bool announced;
} Penalty;

static double weight(const Penalty *t)
{
    return t->seeking_feasibility && fxcom_.ninf > 0 ? 0.0 : t->mu;
}

static void forget_stall(void)
{
    minos_run.best_merit = INFINITY;
    minos_run.dj_noise = 0.0;
}

/* Step 1(b), and Remark 3. */
static void cut_mu(Penalty *t)
{
    t->mu /= 10.0;
    t->seeking_feasibility = t->mu < LEAST_MU;
    minos_print(" ITN%7d -- MU REDUCED TO%10.1E", intcom_.itn, t->mu);
    forget_stall();
}

/* Step 1: Conn's pseudo-gradient and its multipliers. At a feasible point it is divided by mu, so
 * that the tolerances and the duals are those of the linear program. */
static void find_multipliers(Problem *pb, double mu)
{
    Point *p = &pb->p;
    if (fxcom_.iobj > 0)
        p->grd[fxcom_.iobj] = -fxcom_.minimz * (fxcom_.ninf > 0 ? mu : 1.0);
    minos_setpi(&pb->a, &pb->lu, p->grd, p->pi, true);
    rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, p->g);
    itnlg1_.jq = 0;
    if (minos_subspace_is_optimal(pb))
        minos_price(pb);
}

static bool is_stationary(const Problem *pb)
{
    return itnlg1_.jq == 0 && minos_subspace_is_optimal(pb);
}

/* The point minimizes the penalty function. Returns true, with IERR set, if that is final. */
static bool reach_verdict(Penalty *t)
{
    Problem *pb = t->pb;
    const bool feasible = fxcom_.ninf == 0;
    if (!feasible && weight(t) > 0.0) {
        find_multipliers(pb, 0.0);
        if (!is_stationary(pb)) {
            cut_mu(t);
            return false;
        }
    }
    if (invcom_.invitn > 0) {
        invcom_.invrq = INVRQ_CONFIRM;
    } else if (!feasible && djcom_.toldj1 > epscom_.eps1) {
        djcom_.toldj1 = epscom_.eps1;
    } else {
        lpcom_.ierr = feasible ? IERR_NONE : IERR_INFEASIBLE;
        return true;
    }
    return false;
}

/* Step 2: steepest descent in the superbasics, or else the release of one constraint. */
static Line choose_direction(const Penalty *t)
{
    Problem *pb = t->pb;
    Point *p = &pb->p;
    const int m = pb->a.m;
    double *s = p->y + m;
    for (int k = 1; k <= p->ns; k++)
        s[k] = itnlg1_.jq > 0 ? 0.0 : -p->g[k] / rgtols_.rgnorm;
    if (itnlg1_.jq > 0) {
        minos_release_next(pb);
        s[p->ns] = copysign(1.0, -itnlg1_.djq);
    } else {
        itnlg1_.djq = rgtols_.rgnorm;
    }
    minos_follow_superbasics(pb);
    const double slope = minos_dot(m + p->ns, p->grd, p->y) * (fxcom_.ninf > 0 ? 1.0 : t->mu);
    const bool passes_bounds = fxcom_.ninf > 0 || !minos_run.stalled;
    return (Line){m + p->ns, p->y, 1.0, slope, tols_.tolx, tols_.tolpiv, passes_bounds};
}

/* How fast the infeasibilities grow beyond the last breakpoint. */
static double final_growth(const Problem *pb, const Line *line, double least_rate)
{
    double growth = 0.0;
    for (int k = 1; k <= line->count; k++) {
        const int j = pb->p.hb[k];
        const double rate = line->y[k];
        if (fabs(rate) > least_rate && is_finite_bound(rate > 0.0 ? pb->a.bu[j] : pb->a.bl[j]))
            growth += fabs(rate);
    }
    return growth;
}

/* Remark 3. Returns true if the penalty function falls without end, having dealt with that. */
static bool falls_forever(Penalty *t, const Line *line)
{
    const Problem *pb = t->pb;
    const double least_rate = epscom_.eps1 * minos_norm_inf(line->count, line->y + 1);
    const double gain = fxcom_.iobj > 0 ? weight(t) * fxcom_.minimz * line->y[fxcom_.iobj] : 0.0;
    const double growth = final_growth(pb, line, least_rate);
    if (gain <= growth)
        return false;
    if (growth > 0.0) {
        cut_mu(t);
    } else if (fxcom_.ninf > 0) { /* it is unbounded if it is feasible at all */
        t->seeking_feasibility = true;
        forget_stall();
    } else {
        minos_judge_ray(pb, line, itnlg1_.djq);
    }
    return true;
}

/* Steps 3 and 4. Algorithm 1.1 is Rarick's ratio test, given the slope of the penalty function. */
static Blocking find_breakpoint(Penalty *t, const Line *line)
{
    const Problem *pb = t->pb;
    const double expected = fabs(itnlg1_.djq) * (fxcom_.ninf > 0 ? 1.0 : t->mu);
    const bool downhill = line->slope < -0.5 * expected;
    if (downhill && falls_forever(t, line))
        return (Blocking){0};
    const Blocking stop = downhill ? minos_find_blocking(pb, *line) : (Blocking){0};
    const double pivot = stop.jp > 0 ? fabs(line->y[stop.jp]) : 0.0;
    if (invcom_.invmod > 0 && pivot < epscom_.eps4 &&
        pivot <= epscom_.eps2 * minos_norm_inf(line->count, line->y + 1)) {
        invcom_.invrq = INVRQ_BAD_PIVOT;
        return (Blocking){0};
    }
    if (stop.jp == 0)
        minos_run.dj_noise = max_of(minos_run.dj_noise, 2.0 * fabs(itnlg1_.djq));
    return stop;
}

/* Steps 2 to 8. */
static void make_iteration(Penalty *t)
{
    Problem *pb = t->pb;
    Point *p = &pb->p;
    const int jq = itnlg1_.jq, state = jq > 0 ? p->hs[jq] : 0;
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead, .jq2 = jq};
    itnlg1_.pivot = 0.0;
    const Line line = choose_direction(t);
    const Blocking stop = find_breakpoint(t, &line);
    if (stop.jp == 0) {
        if (jq > 0) {
            p->hs[jq] = (int16_t)state;
            p->ns--;
        }
        return;
    }
    for (int k = 1; k <= line.count; k++)
        p->x[k] += stop.theta * p->y[k];
    itnlg1_.jp = stop.jp;
    itnlg1_.theta = stop.theta;
    minos_leave_at_bound(pb, stop, false);
    minos_formc(pb);
    minos_count_iteration(pb, false, weight(t) * fxcom_.minimz * fxcom_.fx + fxcom_.sinf);
    minos_maintain_factors(pb);
}

/* Returns false when the run is over. */
static bool iterate(Penalty *t)
{
    Problem *pb = t->pb;
    minos_formc(pb);
    if (fxcom_.ninf == 0 && !t->announced) {
        t->announced = true;
        minos_announce_feasible(pb, fxcom_.fx);
    }
    find_multipliers(pb, weight(t));
    if (is_stationary(pb))
        return !reach_verdict(t);
    if (!minos_must_stop() && minos_room_for_chuzr(&pb->lu))
        make_iteration(t);
    return lpcom_.ierr == IERR_NONE;
}

void minos_penalty(Problem *pb)
{
    Penalty t = {.pb = pb, .mu = fxcom_.wtobj > 0.0 ? fxcom_.wtobj : 1.0};
    if (minos_options.settings == SETTINGS_MODERN && !minos_options.toldj_given)
        djcom_.toldj3 = 1e-10; /* relative to PINORM, this is about the modern accuracy */
    prccm2_.nmulpr = 0;
    minos_factorize_first_basis(pb);
    while (lpcom_.ierr == IERR_NONE && iterate(&t))
        minos_invert_on_request(pb);
    if (lpcom_.ierr == IERR_ROW_CHECK)
        minos_formc(pb);
}
