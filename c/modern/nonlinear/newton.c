/* Newton steps in the subspace of the free columns, with R'R = Z'HZ. Only the last diagonal of R
 * may vanish. Then the subspace has a flat direction, which is followed to a bound. */
#include "modern/nonlinear/dense.h"
#include "modern/nonlinear/qp.h"
#include "period/output/output.h"

/* A diagonal of R whose square is this much less than its column's is rounding error. */
static const double SINGULAR = 1e-12;

typedef struct {
    Qp *q;
    bool flat;     /* the last diagonal of R is as good as zero */
    bool concave;  /* and should have been imaginary, so R is of no use after this step */
    bool settled;  /* the last step reached the minimum of its subspace */
    int batch;     /* how many columns the next pricing may free */
    int known_z;   /* the column whose null column was formed last */
    int idle;      /* steps that have failed to lower the reduced gradient */
    double before; /* the reduced gradient before the last step, if that freed no column */
} Newton;

/* Puts the column of R that j would have in u, and returns the square of its diagonal. */
static double measure_column(Newton *t, int j, double *curvature)
{
    Qp *q = t->q;
    minos_old_null_column(q, t->known_z = j);
    const double *hz = q->by_columns;
    *curvature = minos_old_hessian_times(&q->h, &q->z, q->by_columns);
    if (q->ns == 0)
        return *curvature;

    double size = 0.0;
    for (int p = 1; p <= q->m; p++) {
        q->by_rows[p] = hz[q->hb[p]];
        size = max_of(size, fabs(q->by_rows[p]));
    }
    if (size > 0.0)
        minos_old_lu_btran_dense(&q->lu, q->by_rows);
    for (int k = 1; k <= q->ns; k++)
        q->u[k] = hz[q->free[k]] - (size > 0.0 ? column_dot(q->a, q->free[k], q->by_rows) : 0.0);
    minos_old_cholesky_forward(&q->r, q->ns, q->u);
    return *curvature - minos_old_inner(q->ns, q->u + 1, q->u + 1);
}

/* Frees column j, unless that would make R singular and it may not. */
static bool free_column(Newton *t, int j, bool may_be_flat)
{
    Qp *q = t->q;
    double curvature;
    const double sigma = measure_column(t, j, &curvature);
    const bool flat = !(sigma > SINGULAR * fabs(curvature));
    if (flat && !may_be_flat)
        return false;
    t->flat = flat;
    t->concave = sigma < -1e-7 * fabs(curvature);
    q->free[++q->ns] = j;
    q->place[j] = -q->ns;
    q->u[q->ns] = sqrt(max_of(sigma, 0.0));
    minos_old_cholesky_append(&q->r, q->u);
    return true;
}

/* Takes free column k out of R, as minos_old_cholesky_remove does with v. */
static void drop_column(Newton *t, int k, const double *v)
{
    Qp *q = t->q;
    minos_old_cholesky_remove(&q->r, k, v, q->u);
    q->place[q->free[k]] = 0;
    for (q->ns--; k <= q->ns; k++)
        q->place[q->free[k] = q->free[k + 1]] = -k;
    if (t->concave)
        q->has_r = false;

    double column = 0.0, last = 0.0;
    for (int i = 1; i <= q->ns; i++) {
        last = row_of(&q->r, i)[q->ns];
        column += last * last;
    }
    t->flat = q->ns > 0 && last * last <= SINGULAR * column;
}

/* R afresh. A superbasic that would make it singular waits to be priced like a nonbasic. */
static bool build_r(Newton *t)
{
    Qp *q = t->q;
    for (int j = 1; j <= q->n; j++) {
        if (is_basic(q, j))
            continue;
        q->place[j] = 0;
        if (is_inside(q, j) && q->m > 0) {
            minos_old_null_column(q, j);
            if (minos_old_improve_basis(q, j) > 0 && !minos_old_renew_factors(q, false))
                return false;
        }
    }
    q->ns = q->r.order = 0;
    t->flat = t->concave = t->settled = false;
    for (int j = 1; j <= q->n && q->ns < q->r.limit - 1; j++)
        if (!is_basic(q, j) && is_inside(q, j))
            free_column(t, j, false);
    return q->has_r = true;
}

/* The columns outside R that are most attractive by Devex's measure, best first. */
static int list_candidates(const Qp *q, int wanted, int *list)
{
    double merit[LARGEST_BATCH] = {0}, least = 0.0;
    int count = 0;
    for (int j = 1; j <= q->n && wanted > 0; j++) {
        const double d = attraction(q, j, q->d[j]);
        if (d * d <= least * q->weight[j] || q->place[j] != 0 || d <= allowed_dj(q, j))
            continue;
        int k = count < wanted ? count++ : wanted - 1;
        for (; k > 0 && merit[k - 1] < d * d / q->weight[j]; k--) {
            merit[k] = merit[k - 1];
            list[k] = list[k - 1];
        }
        merit[k] = d * d / q->weight[j];
        list[k] = j;
        least = count == wanted ? merit[count - 1] : 0.0;
    }
    return count;
}

/* Returns false if it freed nothing. The batch grows as long as all of it finds curvature. */
static bool free_candidates(Newton *t)
{
    Qp *q = t->q;
    int list[LARGEST_BATCH], freed = 0;
    const int wanted = (int)min_of(q->degenerate > 0 ? 1 : t->batch, q->r.limit - q->ns);
    const int count = list_candidates(q, wanted, list);
    double rgnorm = 0.0;
    for (int k = 1; k <= q->ns; k++)
        if (fabs(q->d[q->free[k]]) > allowed_dj(q, q->free[k]))
            rgnorm = max_of(rgnorm, fabs(q->d[q->free[k]]));
    if (count == 0 || fabs(q->d[list[0]]) < WORTH_FREEING * rgnorm)
        return false;
    while (freed < count && !t->flat && free_column(t, list[freed], freed == 0))
        freed++;
    t->batch = t->flat || freed < count ? 1 : (int)min_of(2 * t->batch, LARGEST_BATCH);
    itnlg1_.nonopt = freed;
    itnlg1_.djq = q->d[list[0]] / q->scaled.unit[list[0]];
    itnlg2_.jq2 = list[0];
    q->changes += freed;
    return true;
}

/* s, the direction of the free columns. Returns its slope. */
static double reduced_direction(const Newton *t)
{
    const Qp *q = t->q;
    const int ns = q->ns, solved = t->flat ? ns - 1 : ns;
    for (int k = 1; k <= ns; k++)
        q->s[k] = t->flat ? -row_of(&q->r, k)[ns] : -q->d[q->free[k]];
    if (t->flat)
        q->s[ns] = 1.0;
    else
        minos_old_cholesky_forward(&q->r, ns, q->s);
    minos_old_cholesky_back(&q->r, solved, q->s);

    double slope = 0.0;
    for (int k = 1; k <= ns; k++)
        slope += q->s[k] * q->d[q->free[k]];
    for (int k = 1; k <= ns && slope > 0.0; k++)
        q->s[k] = -q->s[k];
    return -fabs(slope);
}

/* Lets go of the columns that s would push out through the bound that they are on. */
static bool drop_wrong_ways(Newton *t)
{
    Qp *q = t->q;
    const int before = q->ns;
    for (int k = before; k >= 1; k--)
        if (q->s[k] != 0.0 && room_ahead(q, q->free[k], q->x[q->free[k]], q->s[k]) <= 0.0)
            drop_column(t, k, NULL);
    if (2 * (before - q->ns) > itnlg1_.nonopt)
        t->batch = (t->batch + 3) / 4;
    return q->ns < before;
}

/* z from s, scaled so that the largest element of s is 1. Returns the divisor. */
static double full_direction(Qp *q)
{
    double size = 0.0;
    for (int k = 1; k <= q->ns; k++)
        size = max_of(size, fabs(q->s[k]));
    sparse_clear(&q->z);
    sparse_clear(&q->rho);
    for (int k = 1; k <= q->ns; k++)
        if (q->s[k] != 0.0) {
            sparse_add(&q->z, q->free[k], q->s[k] / size);
            sparse_add_column(&q->rho, q->a, q->free[k], -q->s[k] / size);
        }
    minos_old_lu_ftran(&q->lu, &q->rho);
    for (int k = 1; k <= q->rho.count; k++)
        sparse_add(&q->z, q->hb[q->rho.index[k]], q->rho.value[q->rho.index[k]]);
    return size;
}

/* The basic that has met its bound changes places with a free column. */
static void exchange(Newton *t, int leaving, int j)
{
    Qp *q = t->q;
    for (int k = 1; k <= q->ns; k++)
        q->v[k] = -q->row.value[q->free[k]] / q->row.value[j];
    drop_column(t, -q->place[j], q->v);
    if (t->known_z != j)
        minos_old_null_column(q, j);
    if (q->column.value[q->place[leaving]] == 0.0) /* the row and the column disagree */
        q->has_factors = q->has_r = false;
    else
        minos_old_replace_basic(q, leaving, j);
    t->known_z = 0;
}

/* The ratio test, which passes over a basic that moves by rounding error alone. */
static Stop stop_with_partner(Qp *q, double wanted, int *partner)
{
    for (;;) {
        const Stop stop = minos_old_find_stop(q, wanted);
        if (stop.j == 0 || !is_basic(q, stop.j))
            return stop;
        *partner = minos_old_choose_partner(q, stop.j, true);
        if (*partner > 0)
            return stop;
        q->z.value[stop.j] = 0.0;
    }
}

/* Returns QP_OPTIMAL if no step can be made. */
static QpStatus make_step(Newton *t)
{
    Qp *q = t->q;
    double slope = reduced_direction(t);
    while (isfinite(slope) && drop_wrong_ways(t) && q->has_r)
        slope = reduced_direction(t);
    if (!(slope < 0.0 && isfinite(slope)) || !q->has_r)
        return QP_OPTIMAL;
    slope /= full_direction(q);

    Projection pz;
    int partner = 0;
    const double curvature = minos_old_curvature_along(&q->h, &q->z, &pz);
    const bool flat = minos_old_is_flat(&q->h, &q->z, curvature);
    const Stop stop = stop_with_partner(q, flat ? INFINITY : -slope / curvature, &partner);
    if (stop.theta == INFINITY)
        return minos_old_falls_for_sure(q) ? QP_UNBOUNDED : QP_OPTIMAL;
    minos_old_move_along(q, stop, slope, curvature);
    minos_old_add_low_rank_part(&q->h, &pz, stop.theta, q->g);

    t->settled = stop.j == 0;
    itnlg2_.jr2 = stop.j;
    q->changes += stop.j > 0;
    if (stop.j > 0 && is_basic(q, stop.j)) {
        exchange(t, stop.j, partner);
    } else if (stop.j > 0) {
        drop_column(t, -q->place[stop.j], NULL);
    } else if (t->flat) { /* it curves after all, and this measure of that is the better one */
        row_of(&q->r, q->ns)[q->ns] = sqrt(curvature) / fabs(q->z.value[q->free[q->ns]]);
        t->flat = t->concave = false;
    }
    q->work += pass_work(q) + 0.5 * q->ns * q->ns;
    minos_old_count_step(q);
    return QP_GOING;
}

/* When steps achieve nothing, first everything is computed afresh; then what is left of the reduced
 * gradient is taken for rounding error. */
static bool note_idle_step(Newton *t, double rgnorm)
{
    Qp *q = t->q;
    if (++t->idle > MOST_IDLE_NEWTON)
        q->noise = max_of(2.0 * q->noise, 2.0 * rgnorm);
    q->has_r = false;
    t->before = 0.0;
    if (!minos_old_renew_factors(q, true))
        return false;
    minos_old_compute_gradient(q);
    return true;
}

QpStatus minos_old_newton_steps(Qp *q, int most)
{
    Newton t = {.q = q, .batch = 1};
    for (q->has_r = false;;) {
        if (!minos_old_renew_factors(q, false) || (!q->has_r && !build_r(&t)))
            return QP_ENDED;
        const double worst = minos_old_find_duals(q);
        bool freed = false;
        if (!t.flat && (t.settled || worst <= 1.0)) {
            if (minos_old_price_all(q) <= 1.0)
                return QP_OPTIMAL;
            if (q->ns >= most || q->ns == q->r.limit)
                return QP_GOING;
            freed = free_candidates(&t);
        }
        double rgnorm = 0.0;
        for (int k = 1; k <= q->ns; k++)
            rgnorm = max_of(rgnorm, fabs(q->d[q->free[k]]));
        if (minos_old_must_end(q))
            return QP_ENDED;

        const bool idle = !freed && t.settled && t.before > 0.0 && rgnorm > 0.5 * t.before;
        t.before = freed ? 0.0 : rgnorm;
        const double objective = q->objective;
        const QpStatus status = idle ? QP_OPTIMAL : make_step(&t);
        if (status == QP_UNBOUNDED && (t.idle > 0 || q->lu.updates == 0))
            return status;
        if (status != QP_GOING && !note_idle_step(&t, rgnorm))
            return QP_ENDED;
        if (status == QP_GOING && q->objective < objective - 1e-12 * fabs(objective))
            t.idle = 0;
    }
}
