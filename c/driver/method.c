/* Which method runs DRIVER's main loop. */
#include "companion/companion.h"
#include "core/options.h"
#include "driver/driver.h"
#include "modern/modern.h"
#include "units/units.h"

Iterations *minos_choose_method(const Problem *pb)
{
    const Options *o = &minos_options;
    if (o->method == METHOD_PENALTY && pb->p.nn == 0)
        return minos_penalty;
    if (o->method == METHOD_PENALTY)
        minos_warn("METHOD PENALTY IS FOR LINEAR PROGRAMS, AND HAS NO EFFECT HERE");
    if (pb->jacobian.m > 0)
        return minos_grg;
    if (pb->p.nn > 0 && (o->search != SEARCH_CUBIC || o->direction != DIRECTION_COMDFP))
        return minos_variant_iterations;
    if (o->settings == SETTINGS_MODERN)
        return pb->p.nn == 0 ? minos_modern_lp : minos_modern_nonlinear;
    return minos_period_iterations;
}
