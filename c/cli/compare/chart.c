/* Convergence curves: the sum of infeasibilities while there are any, then the objective. */
#include "cli/compare/page.h"
#include "cli/compare/plot.h"

#include <math.h>
#include <stdlib.h>

static Curve curve_of(const Comparison *pair, Side side, bool feasible, PlotPoint *point)
{
    const ListedProblem *problem = pair->problem[side];
    int count = 0;
    for (const ListedStep *step = problem->step; step < problem->step + problem->step_count; step++)
        if (step->feasible == feasible && isfinite(step->objective.value))
            point[count++] = (PlotPoint){(double)step->iteration, step->objective.value};
    return (Curve){minos_side_names[side], point, count, side == OLD};
}

void minos_put_charts(FILE *out, const Comparison *pair)
{
    const size_t old_steps = (size_t)pair->problem[OLD]->step_count;
    PlotPoint *room =
        minos_compare_allocate(old_steps + pair->problem[NEW]->step_count, sizeof *room);
    for (int feasible = 1; feasible >= 0; feasible--) {
        /* NEW is first, so that OLD's dashes show where the two coincide. */
        const Curve curves[SIDES] = {curve_of(pair, NEW, feasible, room + old_steps),
                                     curve_of(pair, OLD, feasible, room)};
        minos_put_plot(out, &(Plot){feasible ? "Objective" : "Sum of infeasibilities", "Iteration",
                                    curves, SIDES, true});
    }
    free(room);
}
