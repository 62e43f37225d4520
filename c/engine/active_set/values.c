/* The factors, the point, its gradient and its multipliers. */
#include "engine/active_set/active_set.h"

/* Relative to their terms: the error in d; a residual that needs no mending; and a slope that even
 * an ill-conditioned basis cannot have produced by rounding. */
static const double ROUNDING = 1e-14, DRIFT = 1e-13, SURE_SLOPE = 1e-10;

bool minos_rg_renew_factors(ActiveSet *s, bool forced)
{
    Lu *lu = &s->lu;
    if (s->has_factors && !(forced && lu->updates > 0))
        return true;
    s->has_factors = minos_lu_factorize(lu, &s->a, s->basis);
    if (!s->has_factors) {
        s->status = STATUS_NO_ROOM;
    } else if (lu->repairs > 0) {
        for (int k = 0; k < lu->repairs; k++)
            s->position[lu->rejected[k]] = HELD;
        for (int p = 0; p < s->m; p++)
            s->position[s->basis[p]] = p;
        lu->threshold = min_of(0.9, 2.0 * lu->threshold);
        s->has_r = s->has_duals = false;
    }
    return s->has_factors;
}

void minos_rg_mend_rows(ActiveSet *s)
{
    const Rows *rows = &s->rows;
    double *residual = s->by_rows;
    bool drifted = false;
    for (int i = 0; i < s->m; i++) {
        double sum = 0.0, terms = 0.0;
        for (int k = rows->start[i]; k < rows->end[i]; k++) {
            sum += rows->value[k] * s->x[rows->column[k]];
            terms += fabs(rows->value[k] * s->x[rows->column[k]]);
        }
        residual[i] = sum;
        drifted |=
            fabs(sum) > DRIFT * (terms + 1.0) && !is_free_logical(s, logical_column(&s->a, i));
    }
    if (drifted)
        minos_lu_ftran_dense(&s->lu, residual);
    for (int p = 0; p < s->m; p++) {
        const int j = s->basis[p];
        s->x[j] -= drifted                 ? residual[p]
                   : is_free_logical(s, j) ? residual[j - (s->n - s->m)]
                                           : 0.0;
    }
}

void minos_rg_compute_gradient(ActiveSet *s)
{
    Sparse *move = &s->z;
    sparse_clear(move);
    for (int j = 0; j < s->n; j++)
        if (s->x[j] != s->x0[j])
            sparse_add(move, j, s->x[j] - s->x0[j]);
    s->change = slope_along(move, s->g0) + 0.5 * minos_rg_hessian_times(&s->h, move, s->by_columns);
    for (int j = 0; j < s->n; j++)
        s->g[j] = s->g0[j] + s->by_columns[j];
    s->has_duals = false;
}

static void compute_pi(ActiveSet *s)
{
    if (s->has_duals)
        return;
    for (int p = 0; p < s->m; p++)
        s->pi[p] = s->g[s->basis[p]];
    minos_lu_btran_dense(&s->lu, s->pi);
    s->rounding = ROUNDING * minos_norm_inf(s->m, s->pi) + 1e-300;
    s->has_duals = true;
}

double minos_rg_price_free(ActiveSet *s)
{
    double worst = 0.0;
    compute_pi(s);
    for (int k = 0; k < s->ns; k++) {
        const int j = s->free[k];
        s->d[j] = s->g[j] - dot_column(&s->a, j, s->pi);
        worst = max_of(worst, fabs(s->d[j]) / allowed_dj(s, j));
    }
    return worst;
}

double minos_rg_price_all(ActiveSet *s)
{
    compute_pi(s);
    double *restrict d = s->d, worst = 0.0;
    for (int j = 0; j < s->n; j++) {
        const bool movable = !is_basic(s, j) && s->lower[j] < s->upper[j];
        const double dj = d[j] = movable ? s->g[j] - dot_column(&s->a, j, s->pi) : 0.0;
        if (attraction(s, j, dj) > worst * allowed_dj(s, j))
            worst = fabs(dj) / allowed_dj(s, j);
    }
    s->work += pass_work(s);
    return worst;
}

double minos_rg_largest_attraction(const ActiveSet *s)
{
    double largest = 0.0;
    for (int j = 0; j < s->n; j++)
        largest = max_of(largest, attraction(s, j, s->d[j]));
    return largest;
}

bool minos_rg_confirm_ray(ActiveSet *s)
{
    double terms = 0.0;
    for (int k = 0; k < s->z.count; k++)
        terms += fabs(s->g[s->z.index[k]] * s->z.value[s->z.index[k]]);
    if (!(slope_along(&s->z, s->g) < -SURE_SLOPE * terms))
        return false;
    s->point.has_ray = s->has_factors = s->lu.updates == 0;
    for (int j = 0; j < s->n; j++)
        s->point.ray[j] = s->z.value[j] * s->unit[j];
    return s->point.has_ray;
}

void minos_rg_move(ActiveSet *s, RatioTest step, double slope, double curvature)
{
    const Sparse z = s->z;
    double *x = s->x;
    s->line.step = step.theta;
    s->moves++;
    if (step.theta == 0.0)
        return;
    for (int k = 0; k < z.count; k++)
        x[z.index[k]] += step.theta * z.value[z.index[k]];
    if (step.j != NO_COLUMN)
        x[step.j] = bound_ahead(s, step.j, z.value[step.j]);
    s->change += step.theta * (slope + 0.5 * step.theta * curvature);
    s->has_duals = false;
}
