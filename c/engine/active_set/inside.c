/* An objective such as log x has no value on a bound. A small QP pushes the columns that rest on
 * one inwards, as far as the rows allow. x then goes half way, so that none comes to rest anew. */
#include "engine/active_set/active_set.h"

/* 1 or -1, or 0 to leave the column alone. A free variable is pushed off zero. */
static double inward(const ActiveSet *s, int j)
{
    const double x = s->x[j], near = 10.0 * s->overshoot;
    if (s->lower[j] == s->upper[j] || (j >= s->h.n && j < s->n - s->m))
        return 0.0;
    if (x >= s->upper[j] - near)
        return -1.0;
    return x <= s->lower[j] + near ||
           (j < s->h.n && x == 0.0 && has_no_bounds(s->lower[j], s->upper[j]));
}

static void set_pushes(ActiveSet *s)
{
    for (int j = 0; j < s->n; j++) {
        const double side = inward(s, j), x = s->x0[j] = s->x[j];
        const double step = s->engine->settings->interior.bound_push * (1.0 + fabs(x));
        s->g[j] = s->g0[j] = -side;
        if (side > 0.0)
            s->upper[j] = min_of(s->upper[j], x + step);
        if (side < 0.0)
            s->lower[j] = max_of(s->lower[j], x - step);
        if (j < s->h.n)
            s->h.diagonal[j] = 1.0 / step;
    }
    minos_rg_gauge_hessian(&s->h);
    s->change = s->floor = 0.0;
    s->has_duals = false;
}

bool minos_rg_move_inside(ActiveSet *s)
{
    const Model *model = s->engine->model;
    const double largest_gradient = s->largest_gradient;
    s->largest_gradient = 1.0;
    set_pushes(s);
    minos_rg_minimize(s);
    s->largest_gradient = largest_gradient;
    bool moved = false;
    for (int j = 0; j < s->n; j++) {
        s->lower[j] = model->lower[j] / s->unit[j];
        s->upper[j] = model->upper[j] / s->unit[j];
        moved |= fabs(s->x[j] - s->x0[j]) > s->overshoot;
        s->x0[j] = s->x[j] = 0.5 * (s->x0[j] + s->x[j]);
    }
    return moved && s->status != STATUS_NO_ROOM;
}
