/* A search that does not stop at the first bound, like that for the generalized Cauchy point of
 * Conn, Gould and Toint (1988). Each column that meets a bound stays there, leaving the basis first
 * if need be, and the others go on. A bend costs only sparse solves, for the point at time t is
 * x + t velocity and its gradient g + t h_velocity, and a bend changes little of each. */
#include "engine/active_set/active_set.h"

/* The columns wait in a heap, from slot 1, by the time at which each would overshoot its bound. */
typedef struct {
    ActiveSet *s;
    int count;
    double t, slope, curvature;
    LowRankProducts moved, moving; /* of x less its start; of the velocity */
} Path;

static void put(const ActiveSet *s, int slot, int j)
{
    s->heap[slot] = j;
    s->heap_slot[j] = slot;
}

/* Sets the arrival of column j, and moves it up or down the heap. */
static void schedule(Path *w, int j)
{
    const ActiveSet *s = w->s;
    const int *heap = s->heap;
    const double rate = s->velocity[j], overshoot = overshoot_of(s, j);
    const double room = room_ahead(s, j, s->x[j] + w->t * rate, rate);
    const double time = s->arrival[j] =
        rate == 0.0 ? INFINITY : w->t + max_of(room + overshoot, 0.01 * overshoot) / fabs(rate);
    if (s->heap_slot[j] == 0 && time == INFINITY)
        return;
    int slot = s->heap_slot[j] > 0 ? s->heap_slot[j] : ++w->count;
    for (; slot > 1 && s->arrival[heap[slot / 2]] > time; slot /= 2)
        put(s, slot, heap[slot / 2]);
    for (int child = 2 * slot; child <= w->count; child = 2 * slot) {
        child += child < w->count && s->arrival[heap[child + 1]] < s->arrival[heap[child]];
        if (s->arrival[heap[child]] >= time)
            break;
        put(s, slot, heap[child]);
        slot = child;
    }
    put(s, slot, j);
}

/* velocity += factor z, from time t on. */
static void bend(Path *w, double factor)
{
    const ActiveSet *s = w->s;
    const Hessian *h = &s->h;
    const Sparse *z = &s->z;
    LowRankProducts pz;
    const double curvature = minos_rg_curvature(h, z, &pz);
    const double cross =
        slope_along(z, s->h_velocity) + minos_rg_low_rank_product(h, &w->moving, &pz);
    const double slope = slope_along(z, s->g) + minos_rg_low_rank_product(h, &w->moved, &pz);
    w->slope += factor * (slope + w->t * cross);
    w->curvature += factor * (2.0 * cross + factor * curvature);
    minos_rg_add_main_part(h, z, factor, s->h_velocity);
    minos_rg_add_main_part(h, z, -factor * w->t, s->g);
    for (int k = 0; k < h->rank; k++) {
        w->moving.of[k] += factor * pz.of[k];
        w->moved.of[k] -= factor * w->t * pz.of[k];
    }
    for (int k = 0; k < z->count; k++) {
        const int j = z->index[k];
        s->velocity[j] += factor * z->value[j];
        s->x[j] -= factor * w->t * z->value[j];
        schedule(w, j);
    }
}

/* Column j has met its bound. If it is well past it, putting it back would break the rows. */
static void halt(Path *w, int j)
{
    ActiveSet *s = w->s;
    const double rate = s->velocity[j], x = s->x[j] + w->t * rate;
    const int mover = is_basic(s, j) ? minos_rg_choose_entering(s, j, true) : j;
    if (mover != NO_COLUMN)
        minos_rg_null_column(s, mover);
    if (mover != NO_COLUMN && s->z.value[j] != 0.0) {
        bend(w, -rate / s->z.value[j]);
        if (mover != j)
            minos_rg_exchange(s, j, mover);
        s->position[j] = HELD;
        s->changes++;
    }
    s->x[j] = room_ahead(s, j, x, rate) < -1e-3 * overshoot_of(s, j) ? x : bound_ahead(s, j, rate);
    s->velocity[j] = 0.0;
    schedule(w, j);
}

RgOutcome minos_rg_projected_search(ActiveSet *s)
{
    Path w = {.s = s};
    fill_reals(s->velocity, 0.0, s->n);
    fill_reals(s->h_velocity, 0.0, s->n);
    memset(s->heap_slot, 0, (size_t)s->n * sizeof *s->heap_slot);
    bend(&w, 1.0);
    w.slope = 0.0; /* from d, which has less cancellation than g */
    for (int k = 0; k < s->ns; k++)
        w.slope += s->d[s->free[k]] * s->z.value[s->free[k]];
    if (w.slope < 0.0 && w.count == 0 && minos_rg_is_flat(&s->h, &s->z, w.curvature) &&
        minos_rg_confirm_ray(s))
        return RG_UNBOUNDED;

    /* The bends update the slope and the curvature, which lose digits as they shrink. */
    const double least_slope = 1e-9 * w.slope, least_curvature = 1e-13 * w.curvature;
    for (bool intact = s->has_factors; intact && w.slope < least_slope;) {
        const double wanted = w.curvature > least_curvature ? -w.slope / w.curvature : INFINITY;
        if (w.count == 0 || w.t + wanted <= s->arrival[s->heap[1]]) {
            w.t += wanted < 1e20 ? wanted : 0.0;
            break;
        }
        const int j = s->heap[1];
        const double rate = s->velocity[j];
        const double step = max_of(room_ahead(s, j, s->x[j] + w.t * rate, rate), 0.0) / fabs(rate);
        w.t += step;
        w.slope += step * w.curvature;
        halt(&w, j);
        if (!minos_rg_renew_factors(s, false))
            return RG_ENDED;
        intact = s->lu.updates > 0 || s->lu.repairs == 0;
    }
    minos_axpy(s->n, w.t, s->velocity, s->x);
    s->line.step = w.t;
    s->moves++;
    minos_rg_compute_gradient(s);
    return minos_rg_renew_factors(s, false) ? RG_GOING : RG_ENDED;
}
