/* Steps 3 to 5 of DRIVER with period settings: the main loop. */
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/driver/driver.h"
#include "period/hessian/hessian.h"
#include "period/lu/lu.h"
#include "period/nonlinear/nonlinear.h"
#include "period/output/output.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

typedef struct {
    bool announced; /* the first feasible point has been listed and its gradient checked */
    bool phase_one; /* the loop ends at that point */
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

/* Section 9's caution: PRICE has nothing to offer after the linesearch has failed. */
static void accept_best_attainable(void)
{
    if (rgtols_.rgnorm > minos_final_tolerance())
        minos_caution("THE LINESEARCH FAILED, AND THE POINT IS TAKEN AS THE BEST ATTAINABLE.  "
                      "NORM RG / NORM PI IS%9.2E",
                      rgtols_.rgnorm / rgtols_.pinorm);
}

/* Step 5: PRICE found nothing. Returns true, with IERR set, if that is final. */
static bool reach_verdict(Problem *pb, Loop *loop)
{
    const bool feasible = fxcom_.ninf == 0, linear = !feasible || pb->p.nn == 0;
    if (!feasible && (fxcom_.wtobj != 0.0 || minos_run.targeting)) {
        minos_reduce_weight(&loop->weight_cuts, true);
        return false;
    }
    if (!loop->phase_one || !minos_subspace_is_optimal(pb)) /* or differences would turn central */
        minos_set_tolerances(TOLS_TIGHT);
    if (!minos_subspace_is_optimal(pb) && (linear || !minos_recovery_is_pricing())) {
        minos_run.simplex_only = false;
        convcm_.nxtphs = PHASE_SUBSPACE;
    } else if (invcom_.invmod > 0 || (linear && invcom_.invitn > 0)) {
        invcom_.invrq = INVRQ_CONFIRM;
    } else if (invcom_.invitn > 0 && !minos_setx(pb, false)) {
        invcom_.invrq = INVRQ_ROW_ERROR;
    } else if (feasible) {
        accept_best_attainable();
        return true;
    } else {
        minos_judge_infeasibility(pb);
    }
    return lpcom_.ierr != IERR_NONE;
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
    if (fxcom_.ninf == 0 && minos_find_quadratic_ray(pb)) {
        lpcom_.ierr = IERR_UNBOUNDED;
        return false;
    }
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
        minos_reduce_weight(&loop->weight_cuts, false);
    } else if (lpcom_.ierr == IERR_UNBOUNDED && intcom_.nphs > PHASE_SIMPLEX) {
        minos_find_quadratic_ray(pb); /* for a truer ray than SEARCH's */
    }
    return lpcom_.ierr == IERR_NONE;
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

void minos_phase_one(Problem *pb)
{
    const int nn = pb->p.nn;
    pb->p.nn = 0; /* so that nothing is evaluated */
    minos_invert(pb);
    run_loop(pb, (Loop){.phase_one = true});
    pb->p.nn = nn;
}
