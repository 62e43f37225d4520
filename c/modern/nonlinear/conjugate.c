/* Conjugate gradients on Z'HZ s = -d, preconditioned by the curvatures that the sweep measured. */
#include "modern/nonlinear/dense.h"
#include "modern/nonlinear/qp.h"
#include "period/core/job.h"

#include <string.h>

static void free_superbasics(Qp *q)
{
    q->ns = 0;
    for (int j = 1; j <= q->n; j++) {
        if (is_basic(q, j))
            continue;
        q->place[j] = 0;
        if (is_inside(q, j)) {
            q->free[++q->ns] = j;
            q->place[j] = -q->ns;
            if (!(q->curve[j] > 0.0))
                q->curve[j] = q->h.least + (j <= q->h.n ? q->h.diagonal[j] : 0.0);
        }
    }
}

/* z = Z s, listed over every basic and free column. */
static void expand(Qp *q, const double *s)
{
    const Matrix a = *q->a;
    const int *free = q->free, *hb = q->hb;
    double *y = q->by_rows, *z = q->z.value;
    memset(y + 1, 0, (size_t)a.m * sizeof *y);
    for (int k = 1, ns = q->ns; k <= ns; k++)
        column_add(&a, free[k], -(z[free[k]] = s[k]), y);
    minos_old_lu_ftran_dense(&q->lu, y);
    for (int p = 1; p <= a.m; p++)
        z[hb[p]] = y[p];
}

/* residual += t Z'Hz, given Hz. Returns its preconditioned square. */
static double reduce(Qp *q, double t, double *residual, bool *small)
{
    const Matrix a = *q->a;
    const int *free = q->free, *hb = q->hb;
    const double *hz = q->by_columns, *curve = q->curve;
    double *y = q->by_rows, square = 0.0;
    for (int p = 1; p <= a.m; p++)
        y[p] = hz[hb[p]];
    minos_old_lu_btran_dense(&q->lu, y);
    for (int k = 1, ns = q->ns; k <= ns; k++) {
        residual[k] += t * (hz[free[k]] - column_dot(&a, free[k], y));
        square += residual[k] * residual[k] / curve[free[k]];
    }
    *small = true;
    for (int k = 1; k <= q->ns && *small; k++)
        *small = fabs(residual[k]) <= 0.5 * allowed_dj(q, free[k]);
    return square;
}

static bool breaks_bound(Qp *q, const double *s)
{
    expand(q, s);
    for (int k = 1; k <= q->z.count; k++) {
        const int j = q->z.index[k];
        if (fabs(q->z.value[j]) > room_ahead(q, j, q->x[j], q->z.value[j]) + overshoot_of(q, j))
            return true;
    }
    return false;
}

/* Leaves the step in s. */
static void iterate(Qp *q)
{
    double *residual = q->u, *direction = q->v, square = 0.0, best_gain = 0.0, beta = 0.0;
    for (int k = 1; k <= q->ns; k++) {
        residual[k] = q->d[q->free[k]];
        square += residual[k] * residual[k] / q->curve[q->free[k]];
        q->s[k] = direction[k] = 0.0;
    }
    const double target = CG_FORCING * CG_FORCING * square;
    bool small = false;
    for (int step = 1, next_look = 1; step <= MOST_CG_STEPS && square > target && !small; step++) {
        for (int k = 1; k <= q->ns; k++)
            direction[k] = beta * direction[k] - residual[k] / q->curve[q->free[k]];
        expand(q, direction);
        const double curvature = minos_old_hessian_times(&q->h, &q->z, q->by_columns);
        q->work += pass_work(q);
        if (curvature <= 1e-14 * square || minos_job.stop) { /* flat: it leads to a bound */
            memcpy(q->s + 1, direction + 1, (size_t)q->ns * sizeof *direction);
            return;
        }
        const double alpha = square / curvature, gain = alpha * square, old_square = square;
        minos_old_add_multiple(q->ns, alpha, direction + 1, q->s + 1);
        square = reduce(q, alpha, residual, &small);
        beta = square / old_square;
        best_gain = max_of(best_gain, gain);
        itnlg1_.nonopt = step;
        if (step >= next_look && (gain < SLOW_GAIN * best_gain || step >= BLIND_CG_STEPS)) {
            if (breaks_bound(q, q->s))
                return;
            next_look = step + 1 + step / 4;
        }
    }
}

QpStatus minos_old_conjugate_step(Qp *q)
{
    free_superbasics(q);
    if (minos_old_find_duals(q) <= 1.0)
        return QP_GOING;
    sparse_clear(&q->z);
    memcpy(q->z.index + 1, q->hb + 1, (size_t)q->m * sizeof *q->hb);
    memcpy(q->z.index + 1 + q->m, q->free + 1, (size_t)q->ns * sizeof *q->free);
    q->z.count = q->m + q->ns;
    iterate(q);
    expand(q, q->s);
    return minos_old_follow_path(q);
}
