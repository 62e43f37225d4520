/* One column at a time, each to the minimum along its own null column, or to a bound. A move costs
 * only a sparse solve, so one pricing of a large problem serves for thousands of them. */
#include "modern/nonlinear/qp.h"
#include "period/core/job.h"

typedef struct {
    Qp *q;
    Projection moved; /* of all moves so far: the low-rank part of g waits for the end */
    bool unbounded;
} Sweep;

/* The attraction above which about `wanted` nonbasics lie. */
static double attraction_threshold(const Qp *q, int wanted)
{
    enum { MIDDLE = 128, BINS = 2 * MIDDLE };
    int count[BINS] = {0}, bin = BINS - 1;
    for (int j = 1; j <= q->n; j++) {
        const double d = attraction(q, j, q->d[j]);
        if (d > allowed_dj(q, j) && !is_inside(q, j))
            count[(int)min_of(max_of(ilogb(d * d) + MIDDLE, 0), BINS - 1)]++;
    }
    for (int sum = count[bin]; bin > 0 && sum < wanted; sum += count[bin])
        bin--;
    return bin > 0 ? sqrt(ldexp(1.0, bin - MIDDLE)) : 0.0;
}

/* The basic that blocked column j gives way to it or to a superbasic. Returns which entered. */
static int exchange(Qp *q, int leaving, int j)
{
    q->place[j] = -1;
    const int partner = minos_old_choose_partner(q, leaving, false);
    q->place[j] = 0;
    if (partner > 0 && partner != j)
        minos_old_null_column(q, partner);
    if (partner == 0 || q->column.value[q->place[leaving]] == 0.0)
        return 0;
    minos_old_replace_basic(q, leaving, partner);
    return partner;
}

/* Returns true if j is worth another try: a basic in its way has gone, or factors are due. */
static bool move_column(Sweep *s, int j)
{
    Qp *q = s->q;
    Projection pz;
    minos_old_null_column(q, j);
    const double curvature = q->curve[j] = minos_old_curvature_along(&q->h, &q->z, &pz);
    const double dj = slope_along(&q->z, q->g) + minos_old_low_rank_product(&q->h, &s->moved, &pz);
    Stop stop = {0.0, 0};
    if (attraction(q, j, dj) > 0.5 * allowed_dj(q, j)) {
        const double sign = dj < 0.0 ? 1.0 : -1.0;
        for (int k = 1; k <= q->z.count; k++)
            q->z.value[q->z.index[k]] *= sign;
        const bool flat = minos_old_is_flat(&q->h, &q->z, curvature);
        stop = minos_old_find_stop(q, flat ? INFINITY : fabs(dj) / curvature);
        if (stop.theta == INFINITY) {
            s->unbounded = minos_old_confirm_ray(q);
            return !q->has_factors;
        }
        q->changes += !is_inside(q, j) + (stop.j > 0);
        minos_old_move_along(q, stop, -fabs(dj), curvature);
        for (int k = 0; k < q->h.rank; k++)
            s->moved.of[k] += sign * stop.theta * pz.of[k];
    }
    if (stop.j > 0 && stop.j != j)
        return exchange(q, stop.j, j) > 0 && !is_basic(q, j);
    if (is_inside(q, j)) {
        const int leaving = minos_old_improve_basis(q, j);
        if (leaving > 0)
            q->curve[leaving] = curvature / (q->z.value[leaving] * q->z.value[leaving]);
    }
    return false;
}

QpStatus minos_old_sweep(Qp *q)
{
    Sweep s = {.q = q};
    int superbasics = 0;
    for (int j = 1; j <= q->n; j++) {
        q->place[j] = is_basic(q, j) ? q->place[j] : 0;
        superbasics += !is_basic(q, j) && is_inside(q, j);
    }
    q->ns = 0;
    q->has_r = false;
    const double threshold =
        attraction_threshold(q, FEWEST_SWEPT + (int)(SWEPT_SHARE * (q->m + superbasics)));
    for (int j = 1; j <= q->n && !minos_job.stop && !s.unbounded; j++) {
        const double d = attraction(q, j, q->d[j]);
        if (is_basic(q, j) || !(is_inside(q, j) || (d >= threshold && d > allowed_dj(q, j))))
            continue;
        bool again = true;
        for (int tries = 1; again && tries <= MOST_TRIES && !is_basic(q, j); tries++) {
            again = move_column(&s, j);
            if (!minos_old_renew_factors(q, false))
                return QP_ENDED;
        }
    }
    minos_old_add_low_rank_part(&q->h, &s.moved, 1.0, q->g);
    return s.unbounded ? QP_UNBOUNDED : QP_GOING;
}
