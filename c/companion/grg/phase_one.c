/* Phase 1 of the simplex method, which finds GRG a point that satisfies the linear rows. */
#include "companion/grg/grg.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"
#include "period/output/output.h"

/* PRICE found nothing. Whatever could hide a way down is ruled out before the verdict. */
static void confirm_infeasible(Problem *pb, int *weight_cuts)
{
    if (fxcom_.wtobj != 0.0) {
        minos_reduce_weight(weight_cuts, true);
    } else if (!minos_subspace_is_optimal(pb)) {
        minos_run.simplex_only = false;
        minos_set_tolerances(TOLS_TIGHT);
        convcm_.nxtphs = PHASE_SUBSPACE;
    } else if (invcom_.invmod > 0 || invcom_.invitn > 0) {
        invcom_.invrq = INVRQ_CONFIRM;
    } else {
        minos_judge_infeasibility(pb);
    }
}

static void step(Problem *pb, int *weight_cuts)
{
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead};
    itnlg1_.pivot = itnlg1_.kadd = itnlg1_.ksub = 0;
    if (intcom_.nphs != PHASE_SUBSPACE)
        minos_set_tolerances(TOLS_LOOSE);
    if (intcom_.nphs == PHASE_INFEASIBLE ? minos_lpitn(pb) : minos_rgitn(pb)) {
        minos_count_iteration(pb, false, fxcom_.sinf);
        minos_maintain_factors(pb);
    } else if (lpcom_.ierr == IERR_REDUCE_WEIGHT) {
        minos_reduce_weight(weight_cuts, false);
    }
}

void minos_phase_one(Problem *pb)
{
    Point *p = &pb->p;
    const int nn = p->nn;
    int weight_cuts = 0;
    p->nn = 0; /* so that nothing is evaluated */
    minos_invert(pb);
    minos_run.simplex_only = !pb->warm;
    while (lpcom_.ierr == IERR_NONE && (minos_formc(pb), fxcom_.ninf > 0)) {
        if (intcom_.kmodpi)
            minos_setpi(&pb->a, &pb->lu, p->grd, p->pi, true);
        intcom_.kmodpi = 0;
        rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, p->g);
        if (intcom_.nphs != PHASE_SUBSPACE && (minos_price(pb), itnlg1_.jq == 0))
            confirm_infeasible(pb, &weight_cuts);
        else if (!minos_must_stop())
            step(pb, &weight_cuts);
        if (lpcom_.ierr == IERR_NONE)
            minos_invert_on_request(pb);
    }
    if (lpcom_.ierr == IERR_ROW_CHECK)
        minos_formc(pb);
    p->nn = nn;
}
