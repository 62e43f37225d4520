/* The way out of cycling, which 3.3 lacked. After a stall, PRICE and CHUZR weight their candidates
 * at random, so that no sequence of bases can repeat for ever. The first progress ends it. */
#include "core/progress.h"
#include "core/units.h"
#include "simplex/simplex.h"

enum { SHORTEST_STALL = 50 };

void minos_watch_for_stall(int m)
{
    Run *run = &minos_run;
    const bool feasible = fxcom_.ninf == 0;
    const double merit = feasible ? fxcom_.minimz * fxcom_.fx : fxcom_.sinf;
    /* Once a run has been feasible only its objective counts, or losing and regaining feasibility
     * would look like progress. */
    const bool comparable = feasible == run->was_feasible;
    if (intcom_.itn == 1 || (feasible && !comparable) ||
        (comparable && merit < run->best_merit - epscom_.eps0 * fabs(merit))) {
        run->best_merit = merit;
        run->was_feasible = feasible;
        run->idle = 0;
        run->stalled = false;
    } else if (++run->idle > SHORTEST_STALL + m / 2 && !run->stalled) {
        run->stalled = true;
        minos_print(" ITN%7d -- STALLED FOR%6d ITERATIONS.  CHOICES ARE RANDOMIZED UNTIL IT ENDS",
                    intcom_.itn, run->idle);
    }
}

double minos_random_weight(void)
{
    minos_run.random = minos_run.random * 6364136223846793005U + 1442695040888963407U;
    return ldexp((double)(minos_run.random >> 40) + 1.0, -24);
}
