/* Setting up the simplex method, and moving a basis in and out of it. */
#include "engine/lp/simplex/simplex.h"

static bool take_arrays(Workspace *z, Simplex *s)
{
    const int m = s->m, n = s->n;
    double **by_columns[] = {&s->true_cost, &s->cost, &s->lower,     &s->upper,
                             &s->x,         &s->d,    &s->row_value, &s->column_weight};
    double **by_rows[] = {&s->xb, &s->lb, &s->ub, &s->pi, &s->row_weight};
    for (size_t k = 0; k < sizeof by_columns / sizeof *by_columns; k++)
        *by_columns[k] = take_reals(z, n);
    for (size_t k = 0; k < sizeof by_rows / sizeof *by_rows; k++)
        *by_rows[k] = take_reals(z, m);
    s->relaxed = minos_take_zeros(z, n);
    s->basis = take_ints(z, m);
    s->basic = minos_take(z, n, sizeof *s->basic);
    s->shown = minos_take(z, n, sizeof *s->shown);
    s->reference = minos_take(z, n, sizeof *s->reference);
    s->move = minos_take(z, n, sizeof *s->move);
    s->row_index = take_ints(z, n);
    s->breakpoints = minos_take(z, n, sizeof *s->breakpoints);
    return minos_take_sparse(z, m, &s->rho) && minos_take_sparse(z, m, &s->column) &&
           minos_take_sparse(z, m, &s->tau) && minos_take_sparse(z, m, &s->flips) &&
           minos_take_sparse(z, n, &s->sums) && minos_take_ranking(z, m, &s->leaving) &&
           minos_take_ranking(z, n, &s->entering) && minos_reserve_rows(z, s->a, &s->rows) &&
           minos_take_lu(z, s->a, &s->lu);
}

/* Brings the geometric mean of the costs near 1. */
static void scale_costs(Simplex *s, const double *cost)
{
    long exponents = 0, count = 0;
    for (int j = 0; j < s->n; j++) {
        s->true_cost[j] = cost[j] * s->scaled.unit[j];
        if (cost[j] != 0.0 && s->scaled.lower[j] < s->scaled.upper[j]) {
            exponents += ilogb(s->true_cost[j]);
            count++;
        }
    }
    s->cost_unit = count ? ldexp(1.0, (int)(exponents / count)) : 1.0;
    for (int j = 0; j < s->n; j++)
        s->true_cost[j] /= s->cost_unit;
}

/* Logicals fill the positions from p on. */
static void fill_basis(Simplex *s, int p)
{
    for (int j = s->n - 1; p < s->m; j--)
        if (!s->basic[j])
            mark_basic(s, s->basis[p++] = j);
}

static void load_vertex(Simplex *s, const Vertex *v, bool cold)
{
    int p = 0;
    for (int j = 0; j < s->n; j++) {
        const int logical = j >= s->n - s->m;
        const int state = !cold     ? v->state[j]
                          : logical ? BASIC
                                    : (int)state_nearer_zero(s->lower[j], s->upper[j]);
        const double x = state == SUPERBASIC ? v->x[j] / s->scaled.unit[j]
                         : state == AT_UPPER ? s->upper[j]
                                             : s->lower[j];
        minos_make_nonbasic(s, j, x);
        if (state == BASIC && p < s->m) {
            mark_basic(s, s->basis[p++] = j);
        } else if (state == SUPERBASIC && x > s->lower[j] && x < s->upper[j]) {
            s->x[j] = x;
            s->move[j] = MOVE_NONE;
        }
    }
    fill_basis(s, p);
    for (p = 0; p < s->m; p++) {
        const double x = cold ? 0.0 : v->x[s->basis[p]];
        s->xb[p] = isfinite(x) ? x / s->scaled.unit[s->basis[p]] : 0.0;
    }
    fill_reals(s->row_weight, 1.0, s->m);
}

bool minos_start_simplex(LpRun *run, const LinearProgram *lp, const Vertex *v, bool cold,
                         Simplex *s)
{
    Workspace *z = run->engine->z;
    const Settings *settings = run->engine->settings;
    *s = (Simplex){.run = run,
                   .settings = settings,
                   .a = &s->scaled.a,
                   .m = lp->a.m,
                   .n = lp->a.n,
                   .offset = lp->offset,
                   .primal_tolerance = settings->simplex.tolerance,
                   .dual_tolerance = settings->simplex.tolerance,
                   .review_at = INFINITY};
    if (!minos_scale_again(z, &lp->a, lp->lower, lp->upper, settings->simplex.scales, &s->scaled) ||
        !take_arrays(z, s))
        return false;
    s->lu.threshold = settings->simplex.lu_threshold;
    s->lu.interrupt = run->engine->hooks.interrupt;
    scale_costs(s, lp->cost);
    copy_reals(s->cost, s->true_cost, s->n);
    copy_reals(s->lower, s->scaled.lower, s->n);
    copy_reals(s->upper, s->scaled.upper, s->n);
    load_vertex(s, v, cold);
    return minos_refresh(s);
}

static VariableState state_of(const Simplex *s, int j)
{
    const double lower = s->scaled.lower[j], upper = s->scaled.upper[j];
    if (s->basic[j])
        return BASIC;
    if (has_no_bounds(lower, upper))
        return s->x[j] == 0.0 || s->move[j] != MOVE_NONE ? AT_LOWER : SUPERBASIC;
    if (is_between_bounds(s, j))
        return SUPERBASIC;
    const bool at_upper = s->move[j] == MOVE_NONE ? s->d[j] < 0.0 : s->move[j] == MOVE_DOWN;
    return (at_upper && upper < INFINITY) || lower == -INFINITY ? AT_UPPER : AT_LOWER;
}

void minos_store_vertex(const Simplex *s, Vertex *v)
{
    const double *unit = s->scaled.unit;
    for (int j = 0; j < s->n; j++) {
        v->state[j] = (int16_t)state_of(s, j);
        v->x[j] = s->x[j] * unit[j];
        v->dj[j] = s->d[j] * s->cost_unit / unit[j];
    }
    for (int i = 0; i < s->m; i++) {
        v->x[s->basis[i]] = s->xb[i] * unit[s->basis[i]];
        v->pi[i] = s->pi[i] * s->cost_unit / unit[logical_column(s->a, i)];
    }
}

Status minos_restore_problem(Simplex *s, Status status)
{
    copy_reals(s->cost, s->true_cost, s->n);
    for (int j = 0; j < s->n; j++) {
        const bool stays = s->basic[j] || is_between_bounds(s, j);
        s->lower[j] = s->scaled.lower[j];
        s->upper[j] = s->scaled.upper[j];
        if (!stays)
            minos_make_nonbasic(s, j, s->x[j]);
    }
    return status != STATUS_NO_ROOM && minos_refresh(s) ? status : STATUS_NO_ROOM;
}

/* The crossover's first basis may repeat a logical, and a repair may have been cut short, so the
 * positions are given out afresh. */
void minos_do_without_factors(Simplex *s)
{
    double *x = s->row_value;
    fill_reals(x, 0.0, s->n);
    for (int p = 0; p < s->m; p++)
        x[s->basis[p]] = s->xb[p];
    int count = 0;
    for (int j = 0; j < s->n; j++)
        if (s->basic[j])
            s->basis[count++] = j;
    fill_basis(s, count);
    minos_restore_problem(s, STATUS_NO_ROOM);
    for (int p = 0; p < s->m; p++) {
        const int j = s->basis[p];
        s->xb[p] = x[j];
        s->lb[p] = s->lower[j];
        s->ub[p] = s->upper[j];
    }
    fill_reals(s->pi, 0.0, s->m);
    copy_reals(s->d, s->cost, s->n);
}

/* A tenth of the tolerance is kept for rounding error. */
double minos_room_to_relax(const Simplex *s, int j)
{
    const double unit = s->scaled.unit[j];
    const double allowed = s->settings->feasibility_is_given
                               ? s->settings->feasibility_tolerance / unit
                               : s->settings->simplex.tolerance / max_of(unit, 1.0);
    return 0.9 * allowed - s->relaxed[j];
}

void minos_relax_bound(Simplex *s, int p, double excess)
{
    const int j = s->basis[p];
    if (excess > 0.0)
        s->upper[j] = s->ub[p] = s->scaled.upper[j] += excess;
    else
        s->lower[j] = s->lb[p] = s->scaled.lower[j] += excess;
    s->relaxed[j] += fabs(excess);
}
