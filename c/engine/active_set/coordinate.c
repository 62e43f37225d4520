/* Coordinate descent in the null space: each column in turn goes to the minimum along its own null
 * column, or to a bound. A move costs only a sparse solve, so one pricing of a large problem serves
 * for thousands of them. */
#include "engine/active_set/active_set.h"

/* Besides the superbasics, a pass tries this many nonbasics, and this share of the basics and
 * superbasics more. The prices of further ones would be stale by then. */
static const double FEWEST_NONBASICS = 20.0, NONBASIC_SHARE = 0.25;

/* At one column, as basics block it. A degenerate vertex could hold it for ever. */
enum { MOST_TRIES = 3 };

/* The attraction above which about `wanted` nonbasics lie. */
static double attraction_threshold(const ActiveSet *s, double wanted)
{
    enum { MIDDLE = 128, BINS = 2 * MIDDLE };
    int count[BINS] = {0}, bin = BINS - 1;
    for (int j = 0; j < s->n; j++) {
        const double d = attraction(s, j, s->d[j]);
        if (d > allowed_dj(s, j) && !is_between_bounds(s, j))
            count[(int)clamp((double)ilogb(d * d) + MIDDLE, 0, BINS - 1)]++;
    }
    for (int sum = count[bin]; bin > 0 && sum < wanted; sum += count[bin])
        bin--;
    return bin > 0 ? sqrt(ldexp(1.0, bin - MIDDLE)) : 0.0;
}

/* The basic that blocked column j gives way to it or to a superbasic. */
static bool remove_blocker(ActiveSet *s, int leaving, int j)
{
    s->position[j] = FREE;
    const int entering = minos_rg_choose_entering(s, leaving, false);
    s->position[j] = HELD;
    if (entering == NO_COLUMN)
        return false;
    if (entering != j)
        minos_rg_null_column(s, entering);
    return minos_rg_exchange(s, leaving, entering);
}

/* Returns true if j is worth another try: a basic in its way has gone, or factors are due. `moved`
 * holds the products of all moves so far, since the low-rank part of g waits for the end. */
static bool move_column(ActiveSet *s, int j, LowRankProducts *moved)
{
    LowRankProducts pz;
    minos_rg_null_column(s, j);
    const double curvature = s->curvature[j] = minos_rg_curvature(&s->h, &s->z, &pz);
    const double dj = slope_along(&s->z, s->g) + minos_rg_low_rank_product(&s->h, moved, &pz);
    RatioTest step = {0.0, NO_COLUMN};
    if (attraction(s, j, dj) > 0.5 * allowed_dj(s, j)) {
        const double sign = dj < 0.0 ? 1.0 : -1.0;
        for (int k = 0; k < s->z.count; k++)
            s->z.value[s->z.index[k]] *= sign;
        const bool flat = minos_rg_is_flat(&s->h, &s->z, curvature);
        step = minos_rg_ratio_test(s, flat ? INFINITY : fabs(dj) / curvature);
        if (step.theta == INFINITY)
            return !minos_rg_confirm_ray(s) && !s->has_factors;
        s->changes += !is_between_bounds(s, j) + (step.j != NO_COLUMN);
        minos_rg_move(s, step, -fabs(dj), curvature);
        for (int k = 0; k < s->h.rank; k++)
            moved->of[k] += sign * step.theta * pz.of[k];
    }
    if (step.j != NO_COLUMN && step.j != j)
        return remove_blocker(s, step.j, j);
    const int leaving = is_between_bounds(s, j) ? minos_rg_improve_basis(s, j) : NO_COLUMN;
    if (leaving != NO_COLUMN)
        s->curvature[leaving] = curvature / (s->z.value[leaving] * s->z.value[leaving]);
    return false;
}

RgOutcome minos_rg_coordinate_steps(ActiveSet *s)
{
    LowRankProducts moved = {0};
    int superbasics = 0;
    for (int j = 0; j < s->n; j++) {
        s->position[j] = is_basic(s, j) ? s->position[j] : HELD;
        superbasics += is_superbasic(s, j);
    }
    s->ns = 0;
    s->has_r = false;
    const double threshold =
        attraction_threshold(s, FEWEST_NONBASICS + NONBASIC_SHARE * (s->m + superbasics));
    for (int j = 0; j < s->n && !s->point.has_ray; j++) {
        const double d = attraction(s, j, s->d[j]);
        bool worth_a_try = is_between_bounds(s, j) || (d >= threshold && d > allowed_dj(s, j));
        for (int tries = 0; worth_a_try && tries < MOST_TRIES && !is_basic(s, j); tries++) {
            worth_a_try = move_column(s, j, &moved);
            if (!minos_rg_renew_factors(s, false))
                return RG_ENDED;
        }
    }
    minos_rg_add_low_rank_part(&s->h, &moved, 1.0, s->g);
    return s->point.has_ray ? RG_UNBOUNDED : RG_GOING;
}
