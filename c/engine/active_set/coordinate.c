/* Coordinate descent in the null space: each column in turn goes to the minimum along its own null
 * column, or to a bound. A move costs only a sparse solve, so one pricing of a large problem serves
 * for thousands of them. */
#include "engine/active_set/active_set.h"

/* `moved` holds the products of all moves so far, since the low-rank part of g waits for the end.
 */
static void move_column(ActiveSet *s, int j, LowRankProducts *moved)
{
    LowRankProducts pz;
    minos_rg_null_column(s, j);
    const double curvature = s->curvature[j] = minos_rg_curvature(&s->h, &s->z, &pz);
    const double dj = slope_along(&s->z, s->g) + minos_rg_low_rank_product(&s->h, moved, &pz);
    RatioTest step = {0.0, NO_COLUMN, NO_COLUMN};
    if (attraction(s, j, dj) > 0.5 * allowed_dj(s, j)) {
        const double sign = dj < 0.0 ? 1.0 : -1.0;
        for (int k = 0; k < s->z.count; k++)
            s->z.value[s->z.index[k]] *= sign;
        const bool flat = minos_rg_is_flat(&s->h, &s->z, curvature);
        s->position[j] = FREE;
        step = minos_rg_ratio_test(s, flat ? INFINITY : fabs(dj) / curvature);
        s->position[j] = HELD;
        if (step.theta == INFINITY) {
            minos_rg_confirm_ray(s);
            return;
        }

        s->changes += !is_between_bounds(s, j) + (step.j != NO_COLUMN);
        minos_rg_move(s, step, -fabs(dj), curvature);
        minos_rg_add_main_part(&s->h, &s->z, step.theta, s->g);
        for (int k = 0; k < s->h.rank; k++)
            moved->of[k] += sign * step.theta * pz.of[k];
    }
    if (step.entering != NO_COLUMN) {
        if (step.entering != j)
            minos_rg_null_column(s, step.entering);
        minos_rg_exchange(s, step.j, step.entering);
        return;
    }
    const int leaving = is_between_bounds(s, j) ? minos_rg_improve_basis(s, j) : NO_COLUMN;
    if (leaving != NO_COLUMN)
        s->curvature[leaving] = curvature / (s->z.value[leaving] * s->z.value[leaving]);
}

RgOutcome minos_rg_coordinate_steps(ActiveSet *s)
{
    LowRankProducts moved = {0};
    for (int k = 0; k < s->ns; k++)
        if (!is_basic(s, s->free[k]))
            s->position[s->free[k]] = HELD;
    s->ns = 0;
    s->has_r = false;
    for (int j = 0; j < s->n && !s->point.has_ray && s->work <= s->work_limit; j++) {
        if (is_basic(s, j) ||
            !(is_between_bounds(s, j) || attraction(s, j, s->d[j]) > allowed_dj(s, j)))
            continue;
        if (is_interrupted(s->engine->hooks.interrupt))
            break;
        move_column(s, j, &moved);
        if (!minos_rg_renew_factors(s, false))
            return RG_ENDED;
    }
    minos_rg_add_low_rank_part(&s->h, &moved, 1.0, s->g);
    return s->point.has_ray ? RG_UNBOUNDED : RG_GOING;
}
