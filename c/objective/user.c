#include "objective/user.h"
#include "core/common.h"
#include "units/private.h"

bool minos_have_calcfg(void)
{
    return minos_user.calcfg != NULL;
}

bool minos_have_calcon(void)
{
    return minos_user.calcon != NULL;
}

void minos_enter_user(const char *routine)
{
    if (minos_user.shares_units && minos_units_to_lend)
        minos_lend_units();
    if (minos_user.mirror_common)
        minos_user.mirror_common(true);
    minos_user.has_run = true;
    minos_user.running = routine;
}

void minos_leave_user(void)
{
    if (minos_user.mirror_common)
        minos_user.mirror_common(false);
    minos_user.has_run = true;
    minos_user.running = NULL;
}

/* The scalars are copies: old routines assign to their arguments freely. */
bool minos_call_calcfg(int n, double *x, double *f, double *g)
{
    Calcfg *calcfg = minos_user.calcfg ? minos_user.calcfg : minos_user.default_calcfg;
    int mode = 2, nstate = solncm_.nstate, nprob = fxcom_.nprob;
    minos_enter_user("CALCFG");
    calcfg(&mode, &n, x, f, g, &nstate, &nprob);
    minos_leave_user();
    return mode >= 0;
}

bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g)
{
    Calcon *calcon = minos_user.calcon ? minos_user.calcon : minos_user.default_calcon;
    int mode = 2, nstate = solncm_.nstate, nprob = fxcom_.nprob;
    minos_enter_user("CALCON");
    calcon(&mode, &m, &n, &njac, x, f, g, &nstate, &nprob);
    minos_leave_user();
    return mode >= 0;
}
