/* When to leave a subspace (paper, section 3.4), and what to do when no step can be found in it. */
#include "period/core/progress.h"
#include "period/nonlinear/nonlinear.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

/* NFAIL, as it climbs the ladder of RGITN's step 5. */
enum { RESET_HESSIAN = 1, REFACTORIZE = 2, FIRST_PRICE = 3, LAST_PRICE = 7 };

static bool is_linear(const Problem *pb)
{
    return fxcom_.ninf > 0 || pb->p.nn == 0;
}

void minos_set_tolerances(ToleranceLevel level)
{
    if (level == TOLS_TIGHT && convcm_.lvltol != TOLS_TIGHT) /* T1 and T2 were passed loosely */
        convcm_.conv[0] = convcm_.conv[1] = false;
    convcm_.lvltol = level;
    rgtols_.xtol[0] = rgtols_.xtol[level - 1];
    rgtols_.ftol[0] = rgtols_.ftol[level - 1];
    rgtols_.gtol[0] = rgtols_.gtol[level - 1];
    if (level == TOLS_TIGHT)
        rgtols_.tolrg = minos_final_tolerance();
}

void minos_test_subspace(const Problem *pb, double dx, double df)
{
    const Point *p = &pb->p;
    const double xnorm = sqrt(minos_dot1(p->ns, p->x + pb->a.m));
    const bool linear = is_linear(pb);
    Logical *conv = convcm_.conv;
    conv[0] = linear || dx <= (rgtols_.xtol[0] + epscom_.eps2) * (1.0 + xnorm);
    conv[1] = linear || fabs(df) <= (rgtols_.ftol[0] + epscom_.eps) * (1.0 + fabs(fxcom_.fx));
    conv[2] = rgtols_.rgnorm <= rgtols_.tolrg;
    conv[3] = rgtols_.rgnorm <= rgtols_.gtol[0] * rgtols_.pinorm;
    convcm_.nxtphs = (conv[0] && conv[1] && conv[2]) || conv[3] ? PHASE_PRICE : PHASE_SUBSPACE;
}

bool minos_subspace_is_optimal(const Problem *pb)
{
    const bool settled = convcm_.lvltol == TOLS_TIGHT && convcm_.conv[0] && convcm_.conv[1];
    return rgtols_.rgnorm <= minos_final_tolerance() &&
           (is_linear(pb) || settled || intcom_.itn == 0 ||
            rgtols_.rgnorm <= rgtols_.gtol[TOLS_TIGHT - 1] * rgtols_.pinorm);
}

bool minos_recovery_is_pricing(void)
{
    return convcm_.nfail >= FIRST_PRICE;
}

void minos_recover(Problem *pb)
{
    const int last = pb->p.hb[pb->a.m + pb->p.ns];
    minos_list_remark("NO FUNCTION DECREASE.  NORM RG =%9.2E   NORM PI =%9.2E   LAST SB =%7d%11.2E",
                      rgtols_.rgnorm, rgtols_.pinorm, last,
                      last == minos_run.last_released ? minos_run.released_dj : pb->p.g[pb->p.ns]);
    minos_run.rough = true;
    minos_run.last_decrease = 0.0;
    cgcom_.restrt = true;
    if (++convcm_.nfail == REFACTORIZE && invcom_.invitn == 0)
        convcm_.nfail++;
    convcm_.nxtphs = minos_recovery_is_pricing() ? PHASE_PRICE : PHASE_SUBSPACE;
    if (convcm_.nfail == RESET_HESSIAN)
        minos_run.hessian_set = false;
    else if (convcm_.nfail == REFACTORIZE)
        invcom_.invrq = INVRQ_LINESEARCH;
    else if (convcm_.nfail > LAST_PRICE)
        lpcom_.ierr = IERR_NO_DECREASE;
}
