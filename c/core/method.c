/* Which method runs DRIVER's main loop. */
#include "core/driver.h"
#include "core/options.h"
#include "modern/modern.h"

Iterations *minos_choose_method(const Problem *pb)
{
    if (minos_options.settings == SETTINGS_MODERN)
        return pb->p.nn == 0 ? minos_modern_lp : minos_modern_nonlinear;
    return minos_period_iterations;
}
