/* An objective such as log x has no value on a bound. Each round pushes the columns that rest on
 * one inwards, as far as the rows allow, and then goes half way, so that none comes to rest anew.
 */
#include "modern/nonlinear/qp.h"

/* 1 or -1, or 0 to leave the column alone. A free variable is pushed off zero. */
static double inward(const Qp *q, int j)
{
    const double x = q->x[j], near = 10.0 * q->overshoot;
    if (q->lower[j] == q->upper[j] || (j > q->h.n && j <= q->n - q->m))
        return 0.0;
    if (x >= q->upper[j] - near)
        return -1.0;
    return x <= q->lower[j] + near || (j <= q->h.n && x == 0.0 && is_free(q->a, j));
}

/* Returns false if nothing rests on a bound. */
static bool set_pushes(Qp *q)
{
    bool any = false;
    for (int j = 1; j <= q->n; j++) {
        const double side = inward(q, j), x = q->x0[j] = q->x[j];
        const double step = INWARD_STEP * (1.0 + fabs(x));
        q->g[j] = q->g0[j] = -side;
        if (side > 0.0)
            q->upper[j] = min_of(q->upper[j], x + step);
        if (side < 0.0)
            q->lower[j] = max_of(q->lower[j], x - step);
        if (j <= q->h.n)
            q->h.diagonal[j] = 1.0 / step;
        any |= side != 0.0;
    }
    minos_old_gauge_curvature(&q->h);
    q->objective = q->noise = 0.0;
    q->has_duals = false;
    return any;
}

bool minos_old_move_inside(Qp *q)
{
    const double g_scale = q->g_scale;
    q->g_scale = 1.0;
    const bool pushed = set_pushes(q) && minos_old_solve_qp(q) != QP_ENDED;
    q->g_scale = g_scale;
    minos_old_take_up_bounds(q);
    bool moved = false;
    for (int j = 1; j <= q->n; j++) {
        moved |= fabs(q->x[j] - q->x0[j]) > q->overshoot;
        q->x0[j] = q->x[j] = 0.5 * (q->x0[j] + q->x[j]);
    }
    return pushed && moved;
}
