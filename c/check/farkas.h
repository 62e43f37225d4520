/* What counts as a proof of infeasibility, for the closing check and for a conflict. */
#ifndef MINOS_CHECK_FARKAS_H
#define MINOS_CHECK_FARKAS_H

#include "base/solution.h"
#include "linalg/vector.h"

static inline bool has_crossed_bounds(const Model *model, int j)
{
    return model->lower[j] > model->upper[j] || model->lower[j] == INFINITY ||
           model->upper[j] == -INFINITY;
}

/* If only points of this size could be feasible, and that is far beyond the present one, it will do
 * for a proof, with a doubt. */
static inline bool is_out_of_reach(const Model *model, const Solution *point, double size)
{
    static const double OUT_OF_REACH = 1e4;
    return size > OUT_OF_REACH * max_of(minos_norm_inf(model->a.n, point->x), 1.0);
}

#endif
