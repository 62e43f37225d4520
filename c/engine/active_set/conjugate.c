/* Conjugate gradients on the superbasics, restarted at each bound (Polyak, 1969). They are
 * preconditioned by the curvatures that the coordinate steps measured. */
#include "engine/active_set/active_set.h"
#include "engine/progress.h"

/* The superbasics' reduced gradient is cut by this factor before the others are priced again. */
static const double FORCING = 1e-3;

enum {
    MOST_STEPS = 1000, /* rounding has destroyed conjugacy long before */
    MOST_RESTARTS = 10 /* more bounds than this are cheaper to find by coordinate steps */
};

/* Frees every superbasic, and lists them in z with the basics. */
static void free_superbasics(ActiveSet *s)
{
    s->ns = 0;
    for (int j = 0; j < s->n; j++)
        if (!is_basic(s, j) && !is_between_bounds(s, j)) {
            s->position[j] = HELD;
        } else if (!is_basic(s, j)) {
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

/* z becomes beta times itself, less the preconditioned reduced gradient. */
static void next_direction(ActiveSet *s, double beta)
{
    const SparseMatrix a = s->a;
    double *y = s->by_rows, *z = s->z.value;
    fill_reals(y, 0.0, a.m);
    for (int k = 0; k < s->ns; k++) {
        const int j = s->free[k];
        z[j] = beta * z[j] - s->d[j] / s->curvature[j];
        add_column(&a, j, -z[j], y);
    }
    minos_lu_ftran_dense(&s->lu, y);
    for (int p = 0; p < a.m; p++)
        z[s->basis[p]] = y[p];
}

/* The preconditioned square of the reduced gradient, or 0 if that is well within its tolerance. */
static double price(ActiveSet *s)
{
    double square = 0.0;
    if (minos_rg_price_free(s) > 0.5)
        for (int k = 0; k < s->ns; k++)
            square += s->d[s->free[k]] * s->d[s->free[k]] / s->curvature[s->free[k]];
    return square;
}

RgOutcome minos_rg_conjugate_gradients(ActiveSet *s)
{
    free_superbasics(s);
    double square = price(s), beta = 0.0;
    const double target = FORCING * FORCING * square;
    for (int steps = 0, restarts = 0; steps < MOST_STEPS && square > target; steps++) {
        next_direction(s, beta);
        const double curvature = minos_rg_hessian_times(&s->h, &s->z, s->by_columns);
        const bool flat = curvature <= 1e-14 * square && minos_rg_is_flat(&s->h, &s->z, curvature);
        const RatioTest step = minos_rg_ratio_test(s, flat ? INFINITY : square / curvature);
        if (step.theta == INFINITY)
            return minos_rg_confirm_ray(s) ? RG_UNBOUNDED : RG_GOING;
        minos_rg_move(s, step, -square, curvature);
        minos_axpy(s->h.n, step.theta, s->by_columns, s->g);
        s->work += pass_work(s);
        if (step.entering != NO_COLUMN) {
            minos_rg_null_column(s, step.entering);
            minos_rg_exchange(s, step.j, step.entering);
        }
        const bool blocked = step.j != NO_COLUMN;
        if (!s->has_factors || (blocked && ++restarts > MOST_RESTARTS) || must_stop(s->engine))
            break;
        if (blocked)
            free_superbasics(s);
        const double last_square = square;
        square = price(s);
        beta = blocked ? 0.0 : square / last_square;
    }
    return RG_GOING;
}
