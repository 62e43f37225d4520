/* Conjugate gradients on Z'HZ p = -d, preconditioned by the curvatures that the coordinate steps
 * measured. They give up on a face as in More and Toraldo (1991): when their gains have become
 * small and the step breaks a bound. */
#include "engine/active_set/active_set.h"
#include "engine/progress.h"

/* The residual to aim for, relative to the first; and a small gain, relative to the best. */
static const double FORCING = 1e-3, SLOW_GAIN = 0.05;

/* Steps for one direction, and those after which the bounds are looked at whatever the gains. */
enum { MOST_STEPS = 1000, MOST_BLIND_STEPS = 50 };

/* Frees every superbasic, and lists them in z with the basics. */
static void free_superbasics(ActiveSet *s)
{
    s->ns = 0;
    for (int j = 0; j < s->n; j++)
        if (is_superbasic(s, j)) {
            s->free[s->ns++] = j;
            s->position[j] = FREE;
            if (!(s->curvature[j] > 0.0))
                s->curvature[j] = s->h.small + (j < s->h.n ? s->h.diagonal[j] : 0.0);
        }
    sparse_clear(&s->z);
    memcpy(s->z.index, s->basis, (size_t)s->m * sizeof *s->basis);
    memcpy(s->z.index + s->m, s->free, (size_t)s->ns * sizeof *s->free);
    s->z.count = s->m + s->ns;
}

/* z = Z p. */
static void expand(ActiveSet *s, const double *p)
{
    const SparseMatrix a = s->a;
    const int *free = s->free, *basis = s->basis;
    double *y = s->by_rows, *z = s->z.value;
    fill_reals(y, 0.0, a.m);
    for (int k = 0, ns = s->ns; k < ns; k++)
        add_column(&a, free[k], -(z[free[k]] = p[k]), y);
    minos_lu_ftran_dense(&s->lu, y);
    for (int i = 0; i < a.m; i++)
        z[basis[i]] = y[i];
}

/* residual += t Z'Hz, given Hz. Returns its preconditioned square, or 0 if it is small enough. */
static double reduce(ActiveSet *s, double t, double *residual)
{
    const SparseMatrix a = s->a;
    const int *free = s->free, *basis = s->basis;
    const double *hz = s->by_columns, *curvature = s->curvature;
    double *y = s->by_rows, square = 0.0;
    for (int i = 0; i < a.m; i++)
        y[i] = hz[basis[i]];
    minos_lu_btran_dense(&s->lu, y);
    for (int k = 0, ns = s->ns; k < ns; k++) {
        residual[k] += t * (hz[free[k]] - dot_column(&a, free[k], y));
        square += residual[k] * residual[k] / curvature[free[k]];
    }
    for (int k = 0; k < s->ns; k++)
        if (fabs(residual[k]) > 0.5 * allowed_dj(s, free[k]))
            return square;
    return 0.0;
}

static bool breaks_bound(ActiveSet *s)
{
    expand(s, s->p);
    for (int k = 0; k < s->z.count; k++) {
        const int j = s->z.index[k];
        if (fabs(s->z.value[j]) > room_ahead(s, j, s->x[j], s->z.value[j]) + overshoot_of(s, j))
            return true;
    }
    return false;
}

static void solve_for_p(ActiveSet *s)
{
    double *residual = s->u, *direction = s->v, square = 0.0, best_gain = 0.0, beta = 0.0;
    for (int k = 0; k < s->ns; k++) {
        residual[k] = s->d[s->free[k]];
        square += residual[k] * residual[k] / s->curvature[s->free[k]];
        s->p[k] = direction[k] = 0.0;
    }
    const double target = FORCING * FORCING * square;
    for (int step = 1, next_look = 1; step <= MOST_STEPS && square > target; step++) {
        for (int k = 0; k < s->ns; k++)
            direction[k] = beta * direction[k] - residual[k] / s->curvature[s->free[k]];
        expand(s, direction);
        const double curvature = minos_rg_hessian_times(&s->h, &s->z, s->by_columns);
        s->work += pass_work(s);
        if (curvature <= 1e-14 * square) { /* it is flat, and leads to a bound */
            copy_reals(s->p, direction, s->ns);
            return;
        }
        const double alpha = square / curvature, gain = alpha * square, last_square = square;
        minos_axpy(s->ns, alpha, direction, s->p);
        square = reduce(s, alpha, residual);
        beta = square / last_square;
        best_gain = max_of(best_gain, gain);
        if (step >= next_look && (gain < SLOW_GAIN * best_gain || step >= MOST_BLIND_STEPS)) {
            if (must_stop(s->engine) || breaks_bound(s))
                return;
            next_look = step + 1 + step / 4;
        }
    }
}

RgOutcome minos_rg_conjugate_step(ActiveSet *s)
{
    free_superbasics(s);
    if (minos_rg_price_free(s) <= 1.0)
        return RG_GOING;
    solve_for_p(s);
    expand(s, s->p);
    return minos_rg_projected_search(s);
}
