/* Setting up the simplex method, and moving a basis in and out of it. */
#include "modern/simplex/simplex.h"

#include "period/core/options.h"

#include <string.h>

static bool take_arrays(Workspace *z, Simplex *s)
{
    const int m = s->m, n = s->n;
    double **by_columns[] = {&s->true_cost, &s->cost, &s->lower,     &s->upper,
                             &s->x,         &s->d,    &s->row_value, &s->column_weight};
    double **by_rows[] = {&s->xb, &s->lb, &s->ub, &s->pi, &s->row_weight};
    for (size_t k = 0; k < sizeof by_columns / sizeof *by_columns; k++)
        *by_columns[k] = take_reals(z, n + 1);
    for (size_t k = 0; k < sizeof by_rows / sizeof *by_rows; k++)
        *by_rows[k] = take_reals(z, m);
    s->forgiven = minos_old_take_zeros(z, n);
    s->hb = take_ints(z, m);
    s->basic = minos_take(z, n, sizeof *s->basic);
    s->shown = minos_take(z, n, sizeof *s->shown);
    s->reference = minos_take(z, n, sizeof *s->reference);
    s->move = minos_take(z, n, sizeof *s->move);
    s->row_index = take_ints(z, n + 1);
    s->breakpoints = minos_take(z, n + 1, sizeof *s->breakpoints);
    return minos_old_take_sparse(z, m, &s->rho) && minos_old_take_sparse(z, m, &s->column) &&
           minos_old_take_sparse(z, m, &s->tau) && minos_old_take_sparse(z, m, &s->flips) &&
           minos_old_take_sparse(z, n, &s->sums) && minos_old_take_ranking(z, m, &s->leaving) &&
           minos_old_take_ranking(z, n, &s->entering) &&
           minos_old_reserve_rows(z, s->a, &s->rows) && minos_old_take_lu(z, s->a, &s->lu);
}

/* Brings the geometric mean of the costs near 1. */
static void scale_costs(Simplex *s, const double *cost)
{
    long exponents = 0, count = 0;
    for (int j = 1; j <= s->n; j++) {
        s->true_cost[j] = cost[j] * s->scaled.unit[j];
        if (cost[j] != 0.0 && s->a->bl[j] < s->a->bu[j]) {
            exponents += ilogb(s->true_cost[j]);
            count++;
        }
    }
    s->cost_unit = count ? ldexp(1.0, (int)(exponents / count)) : 1.0;
    for (int j = 1; j <= s->n; j++)
        s->true_cost[j] /= s->cost_unit;
}

bool minos_old_take_simplex(Workspace *z, const Matrix *a, const double *cost, Simplex *s)
{
    *s = (Simplex){.a = &s->scaled.a, .m = a->m, .n = a->n, .z = z};
    if (!minos_old_scale(z, a, true, &s->scaled) || !take_arrays(z, s))
        return false;
    scale_costs(s, cost);
    minos_old_restore_costs(s);
    for (int j = 1; j <= s->n; j++) {
        s->lower[j] = true_lower(s, j);
        s->upper[j] = true_upper(s, j);
    }
    return true;
}

void minos_old_place(Simplex *s, int j, double x)
{
    const double lower = s->lower[j], upper = s->upper[j];
    s->basic[j] = false;
    if (lower == -INFINITY && upper == INFINITY) {
        s->x[j] = 0.0;
        s->move[j] = MOVE_NONE;
    } else if (upper == INFINITY || (lower > -INFINITY && x - lower <= upper - x)) {
        s->x[j] = lower;
        s->move[j] = MOVE_UP;
    } else {
        s->x[j] = upper;
        s->move[j] = MOVE_DOWN;
    }
    if (lower == upper)
        s->move[j] = MOVE_NONE;
}

static void make_basic(Simplex *s, int j, int p)
{
    s->hb[p] = j;
    s->basic[j] = true;
    s->move[j] = MOVE_NONE;
    s->x[j] = 0.0;
    s->row_weight[p] = 1.0;
}

void minos_old_load_vertex(Simplex *s, const Vertex *v)
{
    int p = 0;
    for (int j = 1; j <= s->n; j++) {
        const double x = v->hs[j] == SUPERBASIC ? v->x[j] / s->scaled.unit[j]
                         : v->hs[j] == AT_UPPER ? s->a->bu[j]
                                                : s->a->bl[j];
        minos_old_place(s, j, x);
        if (v->hs[j] == BASIC && p < s->m) {
            make_basic(s, j, ++p);
        } else if (v->hs[j] == SUPERBASIC && x > s->lower[j] && x < s->upper[j]) {
            s->x[j] = x;
            s->move[j] = MOVE_NONE;
        }
    }
    for (int j = s->n; p < s->m; j--)
        if (!s->basic[j])
            make_basic(s, j, ++p);
    s->factors_valid = s->fresh = false;
}

static VariableState state_of(const Simplex *s, int j)
{
    if (s->basic[j])
        return BASIC;
    if (is_free(s->a, j))
        return s->x[j] == 0.0 || s->move[j] != MOVE_NONE ? AT_LOWER : SUPERBASIC;
    if (is_between_bounds(s, j))
        return SUPERBASIC;
    const bool upper = s->move[j] == MOVE_NONE ? s->d[j] < 0.0 : s->move[j] == MOVE_DOWN;
    return (upper && is_finite_bound(s->a->bu[j])) || !is_finite_bound(s->a->bl[j]) ? AT_UPPER
                                                                                    : AT_LOWER;
}

void minos_old_store_vertex(const Simplex *s, Vertex *v)
{
    const double *unit = s->scaled.unit;
    for (int j = 1; j <= s->n; j++) {
        v->hs[j] = state_of(s, j);
        v->x[j] = s->x[j] * unit[j];
        v->dj[j] = s->d[j] * s->cost_unit / unit[j];
    }
    for (int i = 1; i <= s->m; i++) {
        v->x[s->hb[i]] = s->xb[i] * unit[s->hb[i]];
        v->pi[i] = s->pi[i] * s->cost_unit / unit[logical_of(s->a, i)];
    }
}

void minos_old_restore_costs(Simplex *s)
{
    memcpy(s->cost + 1, s->true_cost + 1, (size_t)s->n * sizeof *s->cost);
    s->costs_changed = false;
}

void minos_old_restore_bounds(Simplex *s)
{
    for (int j = 1; j <= s->n; j++) {
        const bool stays = s->basic[j] || is_between_bounds(s, j);
        s->lower[j] = true_lower(s, j);
        s->upper[j] = true_upper(s, j);
        if (!stays)
            minos_old_place(s, j, s->x[j]);
    }
    s->bounds_changed = false;
}

double minos_old_forgivable(const Simplex *s, int j)
{
    const double unit = s->scaled.unit[j];
    const double allowed =
        minos_options.tolx_given ? tols_.tolx / unit : LP_TOLERANCE / max_of(unit, 1.0);
    return FORGIVEN_SHARE * allowed - s->forgiven[j];
}

void minos_old_forgive(Simplex *s, int p, double excess)
{
    const int j = s->hb[p];
    if (excess > 0.0)
        s->upper[j] = s->ub[p] = s->scaled.a.bu[j] += excess;
    else
        s->lower[j] = s->lb[p] = s->scaled.a.bl[j] += excess;
    s->forgiven[j] += fabs(excess);
}
