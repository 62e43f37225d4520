/* The routines that the program was linked with. */
#include "library/run.h"
#include "period/core/user.h"

/* Weak, so that a program links without them. */
__attribute__((weak)) Calcfg calcfg_;
__attribute__((weak)) Calcon calcon_;
__attribute__((weak)) Funobj funobj_;
__attribute__((weak)) Funcon funcon_;

/* The shim's defaults, which end the run. */
Calcfg minos_default_calcfg;
Calcon minos_default_calcon;

void minos_adopt_linked_routines(void)
{
    if (!minos_user.calcfg)
        minos_user.calcfg = calcfg_;
    if (!minos_user.calcon)
        minos_user.calcon = calcon_;
    if (!minos_user.funobj)
        minos_user.funobj = funobj_;
    if (!minos_user.funcon)
        minos_user.funcon = funcon_;
    minos_user.default_calcfg = minos_default_calcfg;
    minos_user.default_calcon = minos_default_calcon;
}
