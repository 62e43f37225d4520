/* The nonbasics, and the factors and values that follow from them. */
#include "engine/lp/simplex/simplex.h"

void minos_make_nonbasic(Simplex *s, int j, double x)
{
    const double lower = s->lower[j], upper = s->upper[j];
    s->basic[j] = false;
    if (has_no_bounds(lower, upper)) {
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

void minos_show_movable(Simplex *s)
{
    for (int j = 0; j < s->n; j++)
        s->shown[j] = is_movable(s, j);
    minos_fill_rows(&s->rows, s->a, s->n, s->shown);
}

/* A basis that became singular in mid-run also calls for nearly partial pivoting. */
static void note_repairs(Simplex *s)
{
    const Lu *lu = &s->lu;
    for (int k = 0; k < lu->repairs; k++) {
        minos_make_nonbasic(s, lu->rejected[k], s->iterations > 0 ? s->xb[lu->repaired[k]] : 0.0);
        s->row_weight[lu->repaired[k]] = 1.0;
    }
    for (int p = 0; p < s->m; p++)
        mark_basic(s, s->basis[p]);
    minos_show_movable(s);
    if (s->iterations > 0) {
        s->lu.threshold = min_of(0.9, 2.0 * lu->threshold);
        s->stalling.singular_bases++;
    }
}

bool minos_refactorize(Simplex *s)
{
    if (s->factors_valid && s->lu.updates == 0)
        return true;
    if (!minos_lu_factorize(&s->lu, s->a, s->basis))
        return false;
    if (s->lu.repairs > 0)
        note_repairs(s);
    s->factors_valid = true;
    return true;
}

void minos_compute_primals(Simplex *s)
{
    fill_reals(s->xb, 0.0, s->m);
    for (int j = 0; j < s->n; j++)
        if (s->x[j] != 0.0)
            add_column(s->a, j, -s->x[j], s->xb);
    minos_lu_ftran_dense(&s->lu, s->xb);
    for (int p = 0; p < s->m; p++) {
        s->lb[p] = s->lower[s->basis[p]];
        s->ub[p] = s->upper[s->basis[p]];
    }
}

static void price_all(Simplex *s)
{
    for (int j = 0; j < s->n; j++)
        s->d[j] = s->basic[j] ? 0.0 : s->cost[j] - dot_column(s->a, j, s->pi);
}

void minos_compute_duals(Simplex *s)
{
    for (int p = 0; p < s->m; p++)
        s->pi[p] = s->cost[s->basis[p]];
    minos_lu_btran_dense(&s->lu, s->pi);
    price_all(s);
}

void minos_refine_values(Simplex *s)
{
    REQUIRE(s->fresh && s->factors_valid);
    const SparseMatrix *a = s->a;
    double *error = s->row_value;
    fill_reals(error, 0.0, s->m);
    for (int j = 0; j < s->n; j++)
        if (s->x[j] != 0.0)
            add_column(a, j, s->x[j], error);
    for (int p = 0; p < s->m; p++)
        add_column(a, s->basis[p], s->xb[p], error);
    minos_lu_ftran_dense(&s->lu, error);
    for (int p = 0; p < s->m; p++) {
        s->xb[p] -= error[p];
        error[p] = s->cost[s->basis[p]] - dot_column(a, s->basis[p], s->pi);
    }
    minos_lu_btran_dense(&s->lu, error);
    for (int i = 0; i < s->m; i++)
        s->pi[i] += error[i];
    price_all(s);
}

bool minos_refresh(Simplex *s)
{
    if (!minos_refactorize(s))
        return false;
    minos_compute_primals(s);
    minos_compute_duals(s);
    s->fresh = true;
    return true;
}

/* Written so that a NaN counts as a violation. */
static double worse(double worst, double violation)
{
    return isnan(violation) ? INFINITY : max_of(worst, violation);
}

double minos_primal_violation(const Simplex *s)
{
    double worst = 0.0;
    for (int p = 0; p < s->m; p++)
        worst = worse(worst, basic_violation(s, p));
    return worst;
}

double minos_dual_violation(const Simplex *s)
{
    double worst = 0.0;
    for (int j = 0; j < s->n; j++)
        worst = worse(worst, dual_violation(s, j));
    return worst;
}
