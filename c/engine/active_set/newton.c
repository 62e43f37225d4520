/* Newton steps in the subspace of the free columns, with R'R = Z'HZ. Only the last diagonal of R
 * may vanish; the subspace then has a flat direction, which is followed to a bound. This is the
 * inertia control of Gill, Murray, Saunders and Wright (1991). */
#include "engine/active_set/active_set.h"

/* Relative to its column, the square of a diagonal of R that is rounding error; and one so far
 * below zero that it is not. */
static const double SINGULAR = 1e-12, INDEFINITE = -1e-7;

/* A column is freed only if its d is this many times those of the free ones, against zigzags. */
static const double WORTH_FREEING = 2.0;

/* Steps from fresh factors that gain nothing, before what is left of d is called noise. */
enum { MOST_IDLE_STEPS = 2 };

typedef struct {
    ActiveSet *s;
    bool flat;       /* the last diagonal of R is as good as zero */
    bool concave;    /* and should have been imaginary, so R is of no use after this step */
    bool stationary; /* the last step reached the minimum of its subspace */
    int known_z;     /* the column whose null column was formed last */
    int idle;        /* steps that have failed to lower the reduced gradient */
    int relapses;    /* fresh starts that have found the quadratic no lower than `lowest` */
    double lowest;   /* of s->change, at those starts */
} Newton;

/* Puts the column of R that j would have in u, and returns the square of its diagonal. */
static double measure_column(Newton *t, int j, double *curvature)
{
    ActiveSet *s = t->s;
    minos_rg_null_column(s, t->known_z = j);
    const double *hz = s->by_columns;
    *curvature = minos_rg_hessian_times(&s->h, &s->z, s->by_columns);
    if (s->ns == 0)
        return *curvature;

    s->work += 0.5 * pass_work(s) + s->ns * (s->ns / DENSE_SPEED);
    bool has_basics = false;
    for (int p = 0; p < s->m; p++) {
        s->by_rows[p] = hz[s->basis[p]];
        has_basics |= s->by_rows[p] != 0.0;
    }
    if (has_basics)
        minos_lu_btran_dense(&s->lu, s->by_rows);
    for (int k = 0; k < s->ns; k++)
        s->u[k] = hz[s->free[k]] - (has_basics ? dot_column(&s->a, s->free[k], s->by_rows) : 0.0);
    minos_cholesky_forward(&s->r, s->ns, s->u);
    return *curvature - minos_dot_product(s->ns, s->u, s->u);
}

/* Frees column j, unless that would make R singular and it may not. */
static bool free_column(Newton *t, int j, bool may_be_flat)
{
    ActiveSet *s = t->s;
    double curvature;
    const double square = measure_column(t, j, &curvature);
    const bool flat = !(square > SINGULAR * fabs(curvature));
    if (flat && !may_be_flat)
        return false;
    t->flat = flat;
    t->concave = square < INDEFINITE * fabs(curvature);
    s->position[j] = FREE;
    s->u[s->ns] = sqrt(max_of(square, 0.0));
    s->free[s->ns++] = j;
    minos_cholesky_append(&s->r, s->u);
    return true;
}

/* Takes free column j out of R, as minos_cholesky_remove does with v. */
static void hold_column(Newton *t, int j, const double *v)
{
    ActiveSet *s = t->s;
    int k = --s->ns;
    while (s->free[k] != j)
        k--;
    minos_cholesky_remove(&s->r, k, v, s->u);
    memmove(s->free + k, s->free + k + 1, (size_t)(s->ns - k) * sizeof *s->free);
    s->position[j] = HELD;
    if (s->ns == 0 || (k == s->ns && !v)) /* nothing of the last column is left in R */
        t->concave = false;
    s->has_r &= !t->concave;

    double column = 0.0, last = 0.0;
    for (int i = 0; i < s->ns; i++) {
        last = row_of(&s->r, i)[s->ns - 1];
        column += last * last;
    }
    t->flat = s->ns > 0 && last * last <= SINGULAR * column;
}

/* R afresh. A superbasic that would make it singular waits to be priced like a nonbasic. */
static bool form_r(Newton *t)
{
    ActiveSet *s = t->s;
    for (int j = 0; j < s->n; j++) {
        s->position[j] = is_basic(s, j) ? s->position[j] : HELD;
        if (!is_superbasic(s, j))
            continue;
        minos_rg_null_column(s, j);
        minos_rg_improve_basis(s, j);
        if (!minos_rg_renew_factors(s, false))
            return false;
    }
    s->ns = s->r.order = 0;
    t->flat = t->concave = t->stationary = false;
    for (int j = 0; j < s->n && s->ns < s->r.limit - 1; j++)
        if (is_superbasic(s, j))
            free_column(t, j, false);
    return s->has_r = true;
}

/* The largest d of a free column, among those that exceed their tolerance. */
static double reduced_gradient_norm(const ActiveSet *s)
{
    double norm = 0.0;
    for (int k = 0; k < s->ns; k++)
        if (fabs(s->d[s->free[k]]) > allowed_dj(s, s->free[k]))
            norm = max_of(norm, fabs(s->d[s->free[k]]));
    return norm;
}

/* Frees the held column that is most attractive by Devex's measure, if that is worth while. */
static bool free_best_column(Newton *t)
{
    ActiveSet *s = t->s;
    int best = NO_COLUMN;
    double merit = 0.0;
    for (int j = 0; j < s->n; j++) {
        const double d = attraction(s, j, s->d[j]);
        if (d * d > merit * s->weight[j] && s->position[j] == HELD && d > allowed_dj(s, j)) {
            merit = d * d / s->weight[j];
            best = j;
        }
    }
    if (best == NO_COLUMN || fabs(s->d[best]) < WORTH_FREEING * reduced_gradient_norm(s))
        return false;
    s->line.reduced_gradient = s->d[best] / s->unit[best];
    s->line.entering = best;
    return free_column(t, best, true);
}

/* p, the direction of the free columns. Returns its slope. */
static double reduced_direction(const Newton *t)
{
    const ActiveSet *s = t->s;
    const int ns = s->ns;
    for (int k = 0; k < ns; k++)
        s->p[k] = t->flat ? -row_of(&s->r, k)[ns - 1] : -s->d[s->free[k]];
    if (t->flat)
        s->p[ns - 1] = 1.0;
    else
        minos_cholesky_forward(&s->r, ns, s->p);
    minos_cholesky_back(&s->r, t->flat ? ns - 1 : ns, s->p);

    double slope = 0.0;
    for (int k = 0; k < ns; k++)
        slope += s->p[k] * s->d[s->free[k]];
    for (int k = 0; k < ns && slope > 0.0; k++)
        s->p[k] = -s->p[k];
    return -fabs(slope);
}

/* z from p, scaled so that the largest element of p is 1. Returns the divisor. */
static double full_direction(ActiveSet *s)
{
    const double size = minos_norm_inf(s->ns, s->p);
    sparse_clear(&s->z);
    sparse_clear(&s->rho);
    for (int k = 0; k < s->ns; k++)
        if (s->p[k] != 0.0) {
            sparse_add(&s->z, s->free[k], s->p[k] / size);
            sparse_add_column(&s->rho, &s->a, s->free[k], -s->p[k] / size);
        }
    minos_lu_ftran(&s->lu, &s->rho);
    for (int k = 0; k < s->rho.count; k++)
        sparse_add(&s->z, s->basis[s->rho.index[k]], s->rho.value[s->rho.index[k]]);
    return size;
}

/* The basic that has met its bound changes places with free column j. */
static void exchange(Newton *t, int leaving, int j)
{
    ActiveSet *s = t->s;
    for (int k = 0; k < s->ns; k++)
        s->v[k] = -s->row.value[s->free[k]] / s->row.value[j];
    hold_column(t, j, s->v);
    if (t->known_z != j)
        minos_rg_null_column(s, j);
    if (!minos_rg_exchange(s, leaving, j)) /* the row and the column disagree */
        s->has_factors = s->has_r = false;
    t->known_z = NO_COLUMN;
}

/* Returns RG_OPTIMAL if no step can be made. */
static RgOutcome make_step(Newton *t)
{
    ActiveSet *s = t->s;
    double slope = reduced_direction(t);
    const int last = s->ns - 1, j = last >= 0 ? s->free[last] : NO_COLUMN;
    if (slope < 0.0 && room_ahead(s, j, s->x[j], s->p[last]) <= 0.0) {
        hold_column(t, j, NULL); /* it would go out through the bound that it was freed from */
        slope = s->has_r ? reduced_direction(t) : 0.0;
    }
    if (!(slope < 0.0 && isfinite(slope)))
        return RG_OPTIMAL;
    slope /= full_direction(s);

    LowRankProducts pz;
    const double curvature = minos_rg_curvature(&s->h, &s->z, &pz);
    const bool flat = minos_rg_is_flat(&s->h, &s->z, curvature);
    const RatioTest step = minos_rg_ratio_test(s, flat ? INFINITY : -slope / curvature);
    if (step.theta == INFINITY)
        return minos_rg_confirm_ray(s) ? RG_UNBOUNDED : RG_OPTIMAL;
    minos_rg_move(s, step, slope, curvature);
    minos_rg_add_main_part(&s->h, &s->z, step.theta, s->g);
    minos_rg_add_low_rank_part(&s->h, &pz, step.theta, s->g);

    t->stationary = step.j == NO_COLUMN;
    s->line.leaving_superbasics = step.j;
    if (step.entering != NO_COLUMN) {
        exchange(t, step.j, step.entering);
    } else if (!t->stationary) {
        hold_column(t, step.j, NULL);
    } else if (t->flat) { /* it curves after all, and this measure of that is the better one */
        const int k = s->ns - 1;
        row_of(&s->r, k)[k] = sqrt(curvature) / fabs(s->z.value[s->free[k]]);
        t->flat = t->concave = false;
    }
    s->work += pass_work(s) + 0.5 * s->ns * s->ns;
    minos_rg_count_step(s);
    return RG_GOING;
}

/* When steps achieve nothing, first everything is computed afresh; then what is left of the reduced
 * gradient is taken for rounding error. Where H is all but singular, steps may seem to gain what
 * the fresh values then take back. */
static bool recover(Newton *t, double norm)
{
    ActiveSet *s = t->s;
    if (++t->idle > MOST_IDLE_STEPS || t->relapses > MOST_IDLE_STEPS)
        s->floor = 2.0 * max_of(s->floor, norm);
    s->has_r = false;
    if (!minos_rg_renew_factors(s, true))
        return false;
    minos_rg_compute_gradient(s);
    t->relapses = s->change < t->lowest ? 0 : t->relapses + 1;
    t->lowest = min_of(t->lowest, s->change);
    return true;
}

RgOutcome minos_rg_newton_steps(ActiveSet *s, int most)
{
    Newton t = {.s = s, .lowest = INFINITY};
    double last_norm = INFINITY; /* before the last step, if that freed no column */
    for (s->has_r = false;;) {
        if (!minos_rg_renew_factors(s, false) || (!s->has_r && !form_r(&t)))
            return RG_ENDED;
        const double worst = minos_rg_price_free(s);
        bool freed = false;
        if (!t.flat && (t.stationary || worst <= 1.0)) {
            if (minos_rg_price_all(s) <= 1.0)
                return RG_OPTIMAL;
            if (s->ns >= most)
                return RG_GOING;
            freed = free_best_column(&t);
        }
        if (minos_rg_must_end(s))
            return RG_ENDED;

        const double norm = reduced_gradient_norm(s), change = s->change;
        const bool idle = !freed && t.stationary && norm > 0.5 * last_norm;
        const RgOutcome outcome = idle ? RG_OPTIMAL : make_step(&t);
        last_norm = !freed && outcome == RG_GOING ? norm : INFINITY;
        if (outcome == RG_UNBOUNDED)
            return outcome;
        if (outcome == RG_OPTIMAL && !recover(&t, norm))
            return RG_ENDED;
        if (outcome == RG_GOING && s->change < change - 1e-12 * fabs(change))
            t.idle = 0;
    }
}
