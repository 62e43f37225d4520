/* When the factors are made, modified and checked: steps 3 and 4(m) of DRIVER. */
#include "core/progress.h"
#include "lu/lu.h"
#include "units/units.h"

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
