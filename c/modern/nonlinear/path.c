/* A search that does not stop at the first bound. Each column that meets one stays there, leaving
 * the basis first if need be, and the others go on. A bend costs only sparse solves, for the point
 * at time t is x + t velocity and its gradient g + t hv, and a bend changes little of each. */
#include "modern/nonlinear/qp.h"

#include <string.h>

typedef struct Path {
    double *velocity, *hv;   /* hv is the sparse part of H velocity */
    double *arrival;         /* when each column would be past its bound by the overshoot */
    int count, *heap, *slot; /* the columns by arrival; each one's place there, or 0 */
    double t, slope, curvature;
    Projection moved, moving; /* of x less its start; of the velocity */
} Path;

bool minos_old_take_path(Workspace *z, Qp *q)
{
    Path path = {.velocity = take_reals(z, q->n), .hv = take_reals(z, q->n)};
    path.arrival = take_reals(z, q->n);
    path.heap = take_ints(z, q->n);
    path.slot = take_ints(z, q->n);
    q->path = minos_take(z, 0, sizeof path);
    if (minos_fits(z))
        *q->path = path;
    return minos_fits(z);
}

static void put(Path *w, int place, int j)
{
    w->heap[place] = j;
    w->slot[j] = place;
}

/* Sets the arrival of column j, and moves it up or down the heap. */
static void schedule(const Qp *q, int j)
{
    Path *w = q->path;
    const double rate = w->velocity[j], slack = overshoot_of(q, j);
    const double room = room_ahead(q, j, q->x[j] + w->t * rate, rate);
    const double time = w->arrival[j] =
        rate == 0.0 ? INFINITY : w->t + max_of(room + slack, 0.01 * slack) / fabs(rate);
    if (w->slot[j] == 0 && time == INFINITY)
        return;
    int place = w->slot[j] > 0 ? w->slot[j] : ++w->count;
    for (; place > 1 && w->arrival[w->heap[place / 2]] > time; place /= 2)
        put(w, place, w->heap[place / 2]);
    for (int child = 2 * place; child <= w->count; child = 2 * place) {
        child += child < w->count && w->arrival[w->heap[child + 1]] < w->arrival[w->heap[child]];
        if (w->arrival[w->heap[child]] >= time)
            break;
        put(w, place, w->heap[child]);
        place = child;
    }
    put(w, place, j);
}

/* velocity += factor z, from now on. */
static void bend(Qp *q, double factor)
{
    Path *w = q->path;
    const Sparse *z = &q->z;
    Projection pz;
    const double curvature = minos_old_curvature_along(&q->h, z, &pz);
    const double cross = slope_along(z, w->hv) + minos_old_low_rank_product(&q->h, &w->moving, &pz);
    const double slope =
        slope_along(z, q->g) + minos_old_low_rank_product(&q->h, &w->moved, &pz) + w->t * cross;
    w->slope += factor * slope;
    w->curvature += factor * (2.0 * cross + factor * curvature);
    minos_old_add_sparse_part(&q->h, z, factor, w->hv);
    minos_old_add_sparse_part(&q->h, z, -factor * w->t, q->g);
    for (int k = 0; k < q->h.rank; k++) {
        w->moving.of[k] += factor * pz.of[k];
        w->moved.of[k] -= factor * w->t * pz.of[k];
    }
    for (int k = 1; k <= z->count; k++) {
        const int j = z->index[k];
        w->velocity[j] += factor * z->value[j];
        q->x[j] -= factor * w->t * z->value[j];
        schedule(q, j);
    }
}

/* Column j has met its bound. */
static void halt(Qp *q, int j)
{
    Path *w = q->path;
    const double rate = w->velocity[j], x = q->x[j] + w->t * rate;
    const int mover = is_basic(q, j) ? minos_old_choose_partner(q, j, true) : j;
    if (mover > 0)
        minos_old_null_column(q, mover);
    if (mover > 0 && q->z.value[j] != 0.0) {
        bend(q, -rate / q->z.value[j]);
        if (mover != j)
            minos_old_replace_basic(q, j, mover);
        q->place[j] = 0;
        q->changes++;
    }
    const double bound = rate > 0.0 ? q->upper[j] : q->lower[j];
    q->x[j] = room_ahead(q, j, x, rate) < -1e-3 * overshoot_of(q, j) ? x : bound;
    w->velocity[j] = 0.0;
    schedule(q, j);
}

QpStatus minos_old_follow_path(Qp *q)
{
    Path *w = q->path;
    memset(w->velocity + 1, 0, (size_t)q->n * sizeof *w->velocity);
    memset(w->hv + 1, 0, (size_t)q->n * sizeof *w->hv);
    memset(w->slot + 1, 0, (size_t)q->n * sizeof *w->slot);
    *w = (Path){w->velocity, w->hv, w->arrival, .heap = w->heap, .slot = w->slot};
    double first_slope = 0.0; /* from d, which has less cancellation than g */
    for (int k = 1; k <= q->ns; k++)
        first_slope += q->d[q->free[k]] * q->z.value[q->free[k]];
    bend(q, 1.0);
    w->slope = first_slope;
    if (first_slope < 0.0 && w->count == 0 && minos_old_is_flat(&q->h, &q->z, w->curvature) &&
        minos_old_confirm_ray(q))
        return QP_UNBOUNDED;

    const double negligible = 1e-9 * first_slope, flat = 1e-13 * w->curvature;
    bool factors_kept = q->has_factors; /* an unconfirmed ray waits for fresh ones */
    while (w->slope < negligible && factors_kept) {
        const int j = w->count > 0 && w->arrival[w->heap[1]] < INFINITY ? w->heap[1] : 0;
        const double wanted = w->curvature > flat ? -w->slope / w->curvature : INFINITY;
        if (j == 0 || w->t + wanted <= w->arrival[j]) {
            w->t += wanted < 1e20 ? wanted : 0.0;
            break;
        }
        const double rate = w->velocity[j];
        const double step = max_of(room_ahead(q, j, q->x[j] + w->t * rate, rate), 0.0) / fabs(rate);
        w->t += step;
        w->slope += step * w->curvature;
        halt(q, j);
        if (!minos_old_renew_factors(q, false))
            return QP_ENDED;
        factors_kept = q->lu.updates > 0 || q->lu.repairs == 0;
    }
    for (int j = 1; j <= q->n; j++)
        q->x[j] += w->t * w->velocity[j];
    itnlg1_.theta = w->t;
    q->moves++;
    minos_old_compute_gradient(q);
    return minos_old_renew_factors(q, false) ? QP_GOING : QP_ENDED;
}
