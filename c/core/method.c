/* Which method runs DRIVER's main loop. */
#include "core/driver.h"

Iterations *minos_choose_method(const Problem *pb)
{
    (void)pb;
    return minos_period_iterations;
}
