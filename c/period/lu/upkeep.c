/* When the factors are made, modified and checked: steps 3 and 4(m) of DRIVER. */
#include "period/core/progress.h"
#include "period/lu/lu.h"
#include "period/units/units.h"

bool minos_restart_from_slacks(Problem *pb)
{
    Point *p = &pb->p;
    if (minos_run.restarted)
        return false;
    minos_run.restarted = true;
    if (fxcom_.ninf > 0)
        minos_list_remark(
            "THE BASIS IS TOO ILL-CONDITIONED TO PROVE INFEASIBILITY.  STARTING AGAIN FROM "
            "THE SLACKS");
    else if (pb->warm)
        minos_caution("THE STARTING BASIS IS ILL-CONDITIONED.  STARTING FROM THE SLACKS INSTEAD");
    else
        minos_print("0THE BASIS FROM CRASH IS ILL-CONDITIONED.  STARTING FROM THE SLACKS INSTEAD");
    for (int j = 1; j <= pb->a.n; j++)
        if (j > lpcom_.krhs || p->hs[j] == BASIC)
            p->hs[j] = j > lpcom_.krhs ? BASIC : smaller_bound(&pb->a, j);
    minos_run.hessian_set = minos_run.stalled = false;
    minos_run.dj_noise = 0.0;
    minos_run.best_merit = INFINITY;
    minos_invert(pb); /* which takes the superbasic logicals off their list */
    return true;
}

/* CRASH's basis is triangular, but a solve with it can still grow beyond all precision. A basis
 * that the user gave may be the optimal one, so it is dropped only if it is of no use at all. */
void minos_factorize_first_basis(Problem *pb)
{
    minos_open_factors(pb);
    minos_invert(pb);
    const bool huge = lpcom_.ierr == IERR_NONE && tols_.xnorm * epscom_.eps0 > 1.0;
    if (lpcom_.ierr == IERR_ROW_CHECK || (huge && !pb->warm))
        minos_restart_from_slacks(pb);
}

bool minos_tighten_factors(Problem *pb)
{
    static const double STRICT_TPIVR = 0.5;
    const double tpivr = max_of(tols_.trpiv1, minos_run.least_tpivr);
    if (tpivr >= 1.0 || bgcom_.nbump == 0)
        return false;
    minos_run.least_tpivr = tpivr < STRICT_TPIVR ? STRICT_TPIVR : 1.0;
    invcom_.invrq = INVRQ_BAD_PIVOT;
    minos_invert(pb);
    return true;
}

void minos_invert_on_request(Problem *pb)
{
    if (invcom_.invrq != INVRQ_NONE && invcom_.invitn == 0)
        lpcom_.ierr = IERR_INVERT_TWICE;
    else if (invcom_.invrq != INVRQ_NONE)
        minos_invert(pb);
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
