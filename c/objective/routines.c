/* The user's routines at the two ends of a run. */
#include "core/options.h"
#include "objective/jacobian.h"
#include "objective/slopes.h"
#include "objective/user.h"
#include "units/units.h"

#include <string.h>

static bool lacks_calcfg(void)
{
    if (minos_options.nn == 0 || minos_have_calcfg() || minos_options.nonlinear_rows > 0)
        return false;
    minos_error("THE SPECS DECLARE %d NONLINEAR VARIABLES, BUT THERE IS NO CALCFG.  GIVE THE FILE "
                "THAT HOLDS IT",
                minos_options.nn);
    lpcom_.ierr = IERR_INPUT;
    return true;
}

bool minos_open_routines(Problem *pb)
{
    return !lacks_calcfg() && minos_open_jacobian(pb);
}

bool minos_verifies_gradient(void)
{
    return solncm_.lchkgr > 0 && minos_options.nn > 0 && minos_have_calcfg();
}

void minos_check_one_direction(Problem *pb, double linear, bool first)
{
    minos_check_directions(pb, linear, !first, !first, first);
}

static void call_calcfg_last(Problem *pb)
{
    const Point *p = &pb->p;
    double f;
    solncm_.nstate = NSTATE_LAST;
    memcpy(p->y + 1, p->xn + 1, (size_t)p->nn * sizeof *p->y);
    minos_evaluate(pb, p->y, p->g1, &f);
    for (int j = 1; j <= minos_options.nn; j++)
        if (p->y[j] != p->xn[j])
            pb->solution.y[j] = p->y[j];
    lpcom_.ierr = IERR_NONE; /* it is too late to ask for the run to end */
}

void minos_call_routines_last(Problem *pb)
{
    if (pb->jacobian.m > 0)
        minos_call_calcon_last(pb);
    if (minos_options.nn > 0)
        call_calcfg_last(pb);
}
