/* The factors and the values, computed afresh. */
#include "modern/simplex/simplex.h"

#include <string.h>

/* A basis that became singular in mid-run also calls for stricter pivoting. */
static void note_repairs(Simplex *s)
{
    const Lu *lu = &s->lu;
    for (int k = 1; k <= lu->repairs; k++) {
        minos_old_place(s, lu->rejected[k], s->iterations > 0 ? s->xb[lu->repaired[k]] : 0.0);
        s->row_weight[lu->repaired[k]] = 1.0;
    }
    for (int p = 1; p <= s->m; p++) {
        s->basic[s->hb[p]] = true;
        s->move[s->hb[p]] = MOVE_NONE;
        s->x[s->hb[p]] = 0.0;
    }
    if (s->rows_made)
        minos_old_show_movable(s);
    if (s->iterations > 0) {
        s->lu.threshold = min_of(LU_STRICT_THRESHOLD, 2.0 * lu->threshold);
        s->watch.mishaps++;
    }
}

bool minos_old_refactorize(Simplex *s)
{
    if (s->factors_valid && s->lu.updates == 0)
        return true;
    if (!minos_old_lu_factorize(&s->lu, s->a, s->hb))
        return false;
    if (s->lu.repairs > 0)
        note_repairs(s);
    s->factors_valid = true;
    return true;
}

void minos_old_compute_primals(Simplex *s)
{
    memset(s->xb + 1, 0, (size_t)s->m * sizeof *s->xb);
    for (int j = 1; j <= s->n; j++)
        if (s->x[j] != 0.0)
            column_add(s->a, j, -s->x[j], s->xb);
    minos_old_lu_ftran_dense(&s->lu, s->xb);
    for (int p = 1; p <= s->m; p++) {
        s->lb[p] = s->lower[s->hb[p]];
        s->ub[p] = s->upper[s->hb[p]];
    }
}

static void price_all(Simplex *s)
{
    for (int j = 1; j <= s->n; j++)
        s->d[j] = s->basic[j] ? 0.0 : s->cost[j] - column_dot(s->a, j, s->pi);
}

void minos_old_compute_duals(Simplex *s)
{
    for (int p = 1; p <= s->m; p++)
        s->pi[p] = s->cost[s->hb[p]];
    minos_old_lu_btran_dense(&s->lu, s->pi);
    price_all(s);
}

void minos_old_refine_values(Simplex *s)
{
    const Matrix *a = s->a;
    double *error = s->row_value;
    memset(error + 1, 0, (size_t)s->m * sizeof *error);
    for (int j = 1; j <= s->n; j++)
        if (s->x[j] != 0.0)
            column_add(a, j, s->x[j], error);
    for (int p = 1; p <= s->m; p++)
        column_add(a, s->hb[p], s->xb[p], error);
    minos_old_lu_ftran_dense(&s->lu, error);
    for (int p = 1; p <= s->m; p++) {
        s->xb[p] -= error[p];
        error[p] = s->cost[s->hb[p]] - column_dot(a, s->hb[p], s->pi);
    }
    minos_old_lu_btran_dense(&s->lu, error);
    for (int i = 1; i <= s->m; i++)
        s->pi[i] += error[i];
    price_all(s);
}

bool minos_old_refresh(Simplex *s)
{
    if (!minos_old_refactorize(s))
        return false;
    minos_old_compute_primals(s);
    minos_old_compute_duals(s);
    s->fresh = true;
    return true;
}

/* Written so that a NaN counts as a violation. */
static double worse(double worst, double violation)
{
    return isnan(violation) ? INFINITY : max_of(worst, violation);
}

double minos_old_primal_violation(const Simplex *s)
{
    double worst = 0.0;
    for (int p = 1; p <= s->m; p++)
        worst = worse(worst, basic_violation(s, p));
    return worst;
}

double minos_old_dual_violation(const Simplex *s)
{
    double worst = 0.0;
    for (int j = 1; j <= s->n; j++)
        worst = worse(worst, dual_violation(s, j));
    return worst;
}
