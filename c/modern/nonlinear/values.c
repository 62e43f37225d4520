/* The factors, the point, its gradient and its multipliers. */
#include "modern/nonlinear/dense.h"
#include "modern/nonlinear/qp.h"

#include <string.h>

/* Relative to their terms: the error in d, and a residual that needs no mending. */
static const double ROUNDING = 1e-14, DRIFT = 1e-13;

bool minos_old_renew_factors(Qp *q, bool forced)
{
    if (q->has_factors && !(forced && q->lu.updates > 0))
        return true;
    if (!minos_old_lu_factorize(&q->lu, q->a, q->hb)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return false;
    }
    for (int k = 1; k <= q->lu.repairs; k++)
        q->place[q->lu.rejected[k]] = 0;
    for (int p = 1; p <= q->m && q->lu.repairs > 0; p++)
        q->place[q->hb[p]] = p;
    if (q->lu.repairs > 0) {
        q->lu.threshold = min_of(0.9, 2.0 * q->lu.threshold);
        q->has_r = q->has_duals = false;
    }
    q->has_factors = true;
    return true;
}

void minos_old_mend_rows(Qp *q)
{
    const Rows *rows = &q->rows;
    double *residual = q->by_rows;
    bool drifted = false;
    for (int i = 1; i <= q->m; i++) {
        double sum = 0.0, terms = 0.0;
        for (int k = rows->start[i] + 1; k <= rows->end[i]; k++) {
            sum += rows->value[k] * q->x[rows->column[k]];
            terms += fabs(rows->value[k] * q->x[rows->column[k]]);
        }
        residual[i] = sum;
        drifted |= fabs(sum) > DRIFT * (terms + 1.0) && !is_free(q->a, logical_of(q->a, i));
    }
    if (!drifted)
        return;
    minos_old_lu_ftran_dense(&q->lu, residual);
    for (int p = 1; p <= q->m; p++)
        q->x[q->hb[p]] -= residual[p];
}

void minos_old_compute_gradient(Qp *q)
{
    Sparse *move = &q->z;
    sparse_clear(move);
    for (int j = 1; j <= q->n; j++)
        if (q->x[j] != q->x0[j])
            sparse_add(move, j, q->x[j] - q->x0[j]);
    q->objective =
        slope_along(move, q->g0) + 0.5 * minos_old_hessian_times(&q->h, move, q->by_columns);
    for (int j = 1; j <= q->n; j++)
        q->g[j] = q->g0[j] + q->by_columns[j];
    q->has_duals = false;
}

static void find_pi(Qp *q)
{
    if (q->has_duals)
        return;
    double *pi = q->pi, largest = 0.0;
    for (int p = 1; p <= q->m; p++)
        pi[p] = q->g[q->hb[p]];
    minos_old_lu_btran_dense(&q->lu, pi);
    for (int i = 1; i <= q->m; i++)
        largest = max_of(largest, fabs(pi[i]));
    q->rounding = ROUNDING * largest + 1e-300;
    q->has_duals = true;
}

double minos_old_find_duals(Qp *q)
{
    double worst = 0.0;
    find_pi(q);
    for (int k = 1; k <= q->ns; k++) {
        const int j = q->free[k];
        q->d[j] = q->g[j] - column_dot(q->a, j, q->pi);
        worst = max_of(worst, fabs(q->d[j]) / allowed_dj(q, j));
    }
    return worst;
}

double minos_old_price_all(Qp *q)
{
    find_pi(q);
    const Qp view = *q; /* so that the stores to d force no reloads */
    const Matrix a = *q->a;
    double worst = 0.0;
    for (int j = 1; j <= view.n; j++) {
        const bool movable = !is_basic(&view, j) && view.lower[j] < view.upper[j];
        const double dj = view.d[j] = movable ? view.g[j] - column_dot(&a, j, view.pi) : 0.0;
        if (attraction(&view, j, dj) > worst * allowed_dj(&view, j))
            worst = fabs(dj) / allowed_dj(&view, j);
    }
    q->work += pass_work(q);
    return worst;
}

bool minos_old_falls_for_sure(const Qp *q)
{
    double terms = 0.0;
    for (int k = 1; k <= q->z.count; k++)
        terms += fabs(q->g[q->z.index[k]] * q->z.value[q->z.index[k]]);
    return slope_along(&q->z, q->g) < -1e-10 * terms;
}

bool minos_old_confirm_ray(Qp *q)
{
    if (!minos_old_falls_for_sure(q))
        return false;
    q->has_factors = q->lu.updates == 0;
    return q->has_factors;
}

void minos_old_move_along(Qp *q, Stop stop, double slope, double curvature)
{
    const Sparse z = q->z;
    double *x = q->x;
    itnlg1_.theta = stop.theta;
    q->moves++;
    if (stop.theta == 0.0)
        return;
    for (int k = 1; k <= z.count; k++)
        x[z.index[k]] += stop.theta * z.value[z.index[k]];
    if (stop.j > 0)
        x[stop.j] = z.value[stop.j] > 0.0 ? q->upper[stop.j] : q->lower[stop.j];
    minos_old_add_sparse_part(&q->h, &z, stop.theta, q->g);
    q->objective += stop.theta * (slope + 0.5 * stop.theta * curvature);
    q->has_duals = false;
}
