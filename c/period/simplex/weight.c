#include "period/core/progress.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

enum { MOST_WEIGHT_CUTS = 3 };

void minos_reduce_weight(int *cuts, bool to_zero)
{
    lpcom_.ierr = IERR_NONE;
    if (minos_run.targeting) {
        minos_run.targeting = false;
        minos_print("0ITN%7d -- TARGET ABANDONED", intcom_.itn);
        return;
    }
    fxcom_.wtobj = to_zero || ++*cuts > MOST_WEIGHT_CUTS ? 0.0 : 0.1 * fxcom_.wtobj;
    minos_print("0ITN%7d -- WEIGHT ON OBJECTIVE REDUCED TO%10.2E", intcom_.itn, fxcom_.wtobj);
}
