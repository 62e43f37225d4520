/* Steps 3 to 5 of DRIVER with period settings: the main loop. */
#include "core/options.h"
#include "core/progress.h"
#include "driver/driver.h"
#include "hessian/hessian.h"
#include "lu/lu.h"
#include "nonlinear/nonlinear.h"
#include "output/output.h"
#include "simplex/simplex.h"
#include "units/units.h"

enum { MOST_WEIGHT_CUTS = 3 };

typedef struct {
    bool phase_one; /* the first feasible point ends the loop */
    bool announced; /* it has been listed and its gradient checked */
    int weight_cuts;
} Loop;

/* Steps 4(b) and (c). */
static void at_feasible_point(Problem *pb, Loop *loop)
{
    Point *p = &pb->p;
    if (!loop->announced) {
        loop->announced = true;
        minos_run.targeting = false;
        minos_announce_feasible(pb, fxcom_.iobj > 0 ? -p->x[fxcom_.iobj] : 0.0);
    }
    if (p->nn > 0 && !minos_run.hessian_set) {
        minos_resetr(p->r, p->ns < lpcom_.maxr ? p->ns : lpcom_.maxr);
        minos_run.hessian_set = true;
        cgcom_.restrt = true;
    }
}

/* Steps 4(d) to (f). */
static void find_multipliers(Problem *pb)
{
    Point *p = &pb->p;
    if (fxcom_.ninf == 0 && p->nn > 0)
        minos_getgrd(pb, p->c, p->grd);
    if (intcom_.kmodpi)
        minos_setpi(&pb->a, &pb->lu, p->grd, p->pi, true);
    intcom_.kmodpi = 0;
    rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, p->g);
}

/* Step 4(k): the objective is in the way of feasibility. */
static void reduce_weight(Loop *loop, bool to_zero)
{
    lpcom_.ierr = IERR_NONE;
    if (minos_run.targeting) {
        minos_run.targeting = false;
        minos_print("0ITN%7d -- TARGET ABANDONED", intcom_.itn);
        return;
    }
    fxcom_.wtobj = to_zero || ++loop->weight_cuts > MOST_WEIGHT_CUTS ? 0.0 : 0.1 * fxcom_.wtobj;
    minos_print("0ITN%7d -- WEIGHT ON OBJECTIVE REDUCED TO%10.2E", intcom_.itn, fxcom_.wtobj);
}

/* Step 5: PRICE found nothing. Returns true, with IERR set, if that is final. */
static bool reach_verdict(Problem *pb, Loop *loop)
{
    const bool feasible = fxcom_.ninf == 0, linear = !feasible || pb->p.nn == 0;
    if (!feasible && (fxcom_.wtobj != 0.0 || minos_run.targeting)) {
        reduce_weight(loop, true);
    } else if (!minos_subspace_is_optimal(pb) && (linear || !minos_recovery_is_pricing())) {
        minos_run.simplex_only = false;
        minos_set_tolerances(TOLS_TIGHT);
        convcm_.nxtphs = PHASE_SUBSPACE;
    } else if (invcom_.invmod > 0 || (linear && invcom_.invitn > 0)) {
        invcom_.invrq = INVRQ_CONFIRM;
    } else if (invcom_.invitn > 0 && !minos_setx(pb, false)) {
        invcom_.invrq = INVRQ_ROW_ERROR;
    } else if (!feasible && djcom_.toldj1 > epscom_.eps1) {
        djcom_.toldj1 = epscom_.eps1; /* a slow way down may still lead to a feasible point */
    } else {
        lpcom_.ierr = feasible ? IERR_NONE : IERR_INFEASIBLE;
        return true;
    }
    return false;
}

/* Steps 4(i) and (j). The simplex method cannot move a nonlinear variable at a feasible point. */
static bool make_iteration(Problem *pb)
{
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead};
    itnlg1_.kadd = itnlg1_.ksub = 0;
    itnlg1_.pivot = 0.0;
    if (intcom_.nphs == PHASE_SIMPLEX && itnlg1_.jq <= pb->p.nn) {
        intcom_.nphs = PHASE_PRICE;
        minos_run.simplex_only = false;
    }
    if (intcom_.nphs != PHASE_SUBSPACE)
        minos_set_tolerances(TOLS_LOOSE);
    return intcom_.nphs <= PHASE_SIMPLEX ? minos_lpitn(pb) : minos_rgitn(pb);
}

void minos_count_iteration(Problem *pb, bool feasible, double merit)
{
    const int itn = ++intcom_.itn;
    invcom_.invitn++;
    minos_run.dj_noise = 0.0;
    minos_iterop(pb->p.nn, pb->p.ns);
    minos_watch_for_stall(pb, feasible, merit);
    if (freqs_.ksav > 0 && itn % freqs_.ksav == 0)
        minos_save_progress(pb);
}

void minos_maintain_factors(Problem *pb)
{
    if (invcom_.invitn >= freqs_.kinv)
        invcom_.invrq = INVRQ_FREQUENCY;
    else if (lufile_.kl + lufile_.ku > 3.0 * minos_run.lu_size + 20.0 * pb->a.m)
        invcom_.invrq = INVRQ_GROWTH;
    if (invcom_.invrq == INVRQ_NONE && intcom_.kmodlu)
        minos_modlu(pb->a.m, &pb->lu, &pb->p, itnlg1_.jp);
    if (invcom_.invrq == INVRQ_NONE && freqs_.kchk > 0 && invcom_.invitn % freqs_.kchk == 0 &&
        !minos_setx(pb, false))
        invcom_.invrq = INVRQ_ROW_ERROR;
}

/* Step 4. Returns false when the run is over. */
static bool iterate(Problem *pb, Loop *loop)
{
    minos_formc(pb);
    if (loop->phase_one && fxcom_.ninf == 0)
        return false;
    if (lpcom_.ierr == IERR_NONE && fxcom_.ninf == 0)
        at_feasible_point(pb, loop);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    find_multipliers(pb);
    if (intcom_.nphs != PHASE_SUBSPACE) {
        minos_price(pb);
        if (itnlg1_.jq == 0)
            return !reach_verdict(pb, loop);
    }
    if (minos_must_stop())
        return false;
    if (make_iteration(pb)) {
        const bool feasible = fxcom_.ninf == 0;
        minos_count_iteration(pb, feasible, feasible ? fxcom_.minimz * fxcom_.fx : fxcom_.sinf);
        minos_maintain_factors(pb);
    } else if (lpcom_.ierr == IERR_REDUCE_WEIGHT) {
        reduce_weight(loop, false);
    }
    return lpcom_.ierr == IERR_NONE;
}

/* CRASH's basis is triangular, but a solve with it can still grow beyond all precision. */
void minos_factorize_first_basis(Problem *pb)
{
    minos_open_factors(pb);
    minos_invert(pb);
    const bool huge = lpcom_.ierr == IERR_NONE && tols_.xnorm * epscom_.eps0 > 1.0;
    if (pb->warm || !(huge || lpcom_.ierr == IERR_ROW_CHECK))
        return;
    minos_print("0THE BASIS FROM CRASH IS ILL-CONDITIONED.  STARTING FROM THE SLACKS INSTEAD");
    for (int j = 1; j <= pb->a.n; j++)
        if (j > lpcom_.krhs || pb->p.hs[j] == BASIC)
            pb->p.hs[j] = j > lpcom_.krhs ? BASIC : smaller_bound(&pb->a, j);
    minos_invert(pb);
}

void minos_invert_on_request(Problem *pb)
{
    if (invcom_.invrq != INVRQ_NONE && invcom_.invitn == 0)
        lpcom_.ierr = IERR_INVERT_TWICE;
    else if (invcom_.invrq != INVRQ_NONE)
        minos_invert(pb);
}

static void run_loop(Problem *pb, Loop loop)
{
    minos_run.simplex_only = !pb->warm;
    while (lpcom_.ierr == IERR_NONE && iterate(pb, &loop))
        minos_invert_on_request(pb);
    if (lpcom_.ierr == IERR_ROW_CHECK)
        minos_formc(pb); /* for the state of the point that is reported */
}

void minos_period_iterations(Problem *pb)
{
    minos_run.targeting = minos_options.targeting && fxcom_.iobj > 0;
    minos_factorize_first_basis(pb);
    run_loop(pb, (Loop){0});
}

void minos_period_phase_one(Problem *pb)
{
    const int nn = pb->p.nn;
    pb->p.nn = 0; /* so that nothing is evaluated */
    minos_invert(pb);
    run_loop(pb, (Loop){.phase_one = true});
    pb->p.nn = nn;
}
