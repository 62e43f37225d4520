/* Which method runs DRIVER's main loop. */
#include "core/driver.h"
#include "core/options.h"
#include "modern/modern.h"

Iterations *minos_choose_method(const Problem *pb)
{
    if (minos_options.settings == SETTINGS_MODERN && pb->p.nn == 0)
        return minos_modern_lp;
    return minos_period_iterations;
}
