/* 3.3 said infeasible as soon as PRICE found nothing. Here whatever could hide a way down is ruled
 * out first. */
#include "period/lu/lu.h"
#include "period/simplex/simplex.h"

void minos_judge_infeasibility(Problem *pb)
{
    const bool sound = rgtols_.pinorm * epscom_.eps2 < 1.0 && tols_.xnorm * epscom_.eps0 < 1.0;
    if (djcom_.toldj1 > epscom_.eps1)
        djcom_.toldj1 = epscom_.eps1; /* a slow way down may still lead to a feasible point */
    else if (sound || !minos_restart_from_slacks(pb))
        lpcom_.ierr = IERR_INFEASIBLE;
}
