/* The way out of cycling, which 3.3 lacked: Wolfe's (1963). After a stall, each variable that rests
 * on a bound is imagined to be a random gap away from it, and those gaps settle the ties in CHUZR.
 * The imagined problem is not degenerate, so it makes progress until the real one does. */
#include "period/core/progress.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

#include <string.h>

enum { STALL_LENGTH = 100 };

/* A pivot this much below CHUZR's own is passed over. */
static const double PIVOT_RATIO = 1e-3;

void minos_watch_for_stall(const Problem *pb, bool feasible, double merit)
{
    Run *run = &minos_run;
    /* Once a run has been feasible only its objective counts, or losing and regaining feasibility
     * would look like progress. */
    const bool comparable = feasible == run->was_feasible;
    if (intcom_.itn == 1 || (feasible && !comparable) ||
        (comparable && merit < run->best_merit - epscom_.eps0 * fabs(merit))) {
        run->best_merit = merit;
        run->was_feasible = feasible;
        run->idle = 0;
        run->stalled = false;
    } else if (++run->idle > STALL_LENGTH && !run->stalled) {
        run->stalled = true;
        memset(pb->p.gap + 1, 0, (size_t)pb->a.n * sizeof *pb->p.gap);
        minos_print(" ITN%7d -- STALLED FOR%6d ITERATIONS.  TIES ARE PERTURBED UNTIL IT ENDS",
                    intcom_.itn, run->idle);
    }
}

/* The rate at which position k nears the bound that it rests on; 0 if it rests on none. */
static double closing_rate(const Problem *pb, const Line *line, int k)
{
    const int j = pb->p.hb[k];
    const double rate = line->sign * line->y[k], tolx = 1.1 * line->tolx;
    const double above = pb->p.x[k] - pb->a.bl[j], below = pb->a.bu[j] - pb->p.x[k];
    const bool lower = above <= epscom_.eps1 && above >= -tolx;
    const bool upper = below <= epscom_.eps1 && below >= -tolx;
    return lower && upper ? fabs(rate) : lower ? -rate : upper ? rate : 0.0;
}

Blocking minos_break_tie(const Problem *pb, const Line *line, Blocking choice)
{
    const int *hb = pb->p.hb;
    float *gap = pb->p.gap;
    const double least_pivot = max_of(PIVOT_RATIO * fabs(line->y[choice.jp]), line->tolpiv);
    if (closing_rate(pb, line, choice.jp) <= least_pivot ||
        pb->a.bl[hb[choice.jp]] == pb->a.bu[hb[choice.jp]]) /* a fixed one never comes back */
        return choice;

    double step = INFINITY;
    for (int k = 1; k <= line->count; k++) {
        const double rate = closing_rate(pb, line, k);
        if (rate != 0.0 && !(gap[hb[k]] > 0.0F && gap[hb[k]] < 1e30F))
            gap[hb[k]] = k <= pb->a.m ? 1.0F + (float)next_random(&minos_run.random) : 0.0F;
        if (rate > least_pivot && gap[hb[k]] < step * rate) {
            step = gap[hb[k]] / rate;
            choice = (Blocking){k, 0.0, line->sign * line->y[k] > 0.0 ? AT_UPPER : AT_LOWER};
        }
    }
    for (int k = 1; k <= line->count; k++)
        gap[hb[k]] -= (float)(step * closing_rate(pb, line, k));
    gap[hb[choice.jp]] = 0.0F;
    return choice;
}
