/* The matching is a first basis. Swaps then make it fit the multipliers, and keep it well
 * conditioned, so that a restart finds the same point. */
#include "modern/newton/basis.h"

#include "modern/lu/lu.h"
#include "period/core/progress.h"

typedef struct {
    Partition b;
    Lu lu;
    Rows rows;
    Sparse rho, alpha, column;
    bool *is_basic;
    double *dj, tolerance;
    int factorizations;
} Swapper;

static bool factorize(Swapper *w)
{
    w->factorizations++;
    if (!minos_old_lu_factorize(&w->lu, &w->b.a, w->b.hb))
        return false;
    for (int j = 1; j <= w->b.a.n; j++)
        w->is_basic[j] = false;
    for (int p = 1; p <= w->b.a.m; p++)
        w->is_basic[w->b.hb[p]] = true;
    return true;
}

/* Row p of B^-1 A. */
static void find_row(Swapper *w, int p)
{
    sparse_clear(&w->rho);
    sparse_clear(&w->alpha);
    minos_old_lu_btran_unit(&w->lu, p, &w->rho);
    minos_old_add_rows(&w->rows, &w->rho, &w->alpha);
}

static bool swap(Swapper *w, int p, int j)
{
    sparse_clear(&w->column);
    minos_old_lu_ftran_column(&w->lu, &w->b.a, j, &w->column);
    const double pivot = w->column.value[p];
    w->is_basic[w->b.hb[p]] = false;
    w->is_basic[w->b.hb[p] = j] = true;
    return (pivot != 0.0 && minos_old_lu_update(&w->lu, p, pivot) == LU_FINE) || factorize(w);
}

/* How far the reduced gradient of column j may move in the direction of `rate`. */
static double room(const Swapper *w, int j, double rate)
{
    const int state = w->b.hs[j];
    if (w->is_basic[j] || state == NONBASIC_FIXED || state == (rate > 0.0 ? AT_LOWER : AT_UPPER))
        return INFINITY;
    return max_of(rate > 0.0 ? -w->dj[j] : w->dj[j], 0.0);
}

/* A basic variable on a bound has a reduced gradient. The multipliers move until that is zero, or
 * until another variable's is, which then takes its place. */
static bool push_to_zero(Swapper *w, int p)
{
    const Sparse *alpha = &w->alpha;
    const double change = -w->dj[w->b.hb[p]];
    double reach = 1.0, share = 1.0, pivot = 0.0;
    int entering = 0;
    find_row(w, p);
    for (int k = 1; k <= alpha->count; k++) {
        const double rate = change * alpha->value[alpha->index[k]];
        reach = min_of(reach, (room(w, alpha->index[k], rate) + w->tolerance) / fabs(rate));
    }
    for (int k = 1; k <= alpha->count && reach < 1.0; k++) {
        const int j = alpha->index[k];
        const double rate = change * alpha->value[j];
        if (fabs(alpha->value[j]) > pivot && room(w, j, rate) <= reach * fabs(rate)) {
            pivot = fabs(alpha->value[j]);
            share = room(w, j, rate) / fabs(rate);
            entering = j;
        }
    }
    if (entering > 0 && pivot < LEAST_PIVOT)
        return true;
    for (int k = 1; k <= alpha->count; k++)
        w->dj[alpha->index[k]] += share * change * alpha->value[alpha->index[k]];
    return entering == 0 || swap(w, p, entering);
}

/* The position at which a random move of the superbasics moves a basic most, if that is far. */
static int most_sensitive(Swapper *w, double *v)
{
    const Matrix *a = &w->b.a;
    int worst = 0;
    fill_reals(v, 0.0, a->m + 1);
    for (int j = 1; j <= a->n; j++)
        if (w->b.hs[j] == SUPERBASIC && !w->is_basic[j])
            column_add(a, j, 2.0 * next_random(&minos_run.random) - 1.0, v);
    minos_old_lu_ftran_dense(&w->lu, v);
    v[0] = BASIS_GROWTH;
    for (int p = 1; p <= a->m; p++)
        worst = fabs(v[p]) > fabs(v[worst]) ? p : worst;
    return worst;
}

/* Each swap multiplies the determinant of B by its pivot. */
static bool improve_condition(Swapper *w, double *work)
{
    const int most = w->factorizations + MOST_REFACTORIZATIONS;
    for (int swaps = 0; swaps < MOST_SWAPS && w->factorizations < most; swaps++) {
        const int p = most_sensitive(w, work);
        if (p == 0)
            break;
        int best = 0;
        double pivot = 10.0;
        find_row(w, p);
        for (int k = 1; k <= w->alpha.count; k++) {
            const int j = w->alpha.index[k];
            if (w->b.hs[j] == SUPERBASIC && !w->is_basic[j] && fabs(w->alpha.value[j]) > pivot)
                pivot = fabs(w->alpha.value[best = j]);
        }
        if (best == 0)
            break;
        if (!swap(w, p, best) || (pivot > 1e6 && !factorize(w)))
            return false;
    }
    return true;
}

static bool take_partition(const Model *model, const signed char *side, Partition *b)
{
    Workspace *z = &model->pb->z;
    const Columns from = model->nlp.jacobian;
    const int n = model->structurals, m = model->nlp.m, elements = from.start[n];
    Matrix *a = &b->a;
    *a = (Matrix){.m = m, .n = n + m, .ne = elements + m};
    a->he = take_ints(z, a->n + 1);
    a->ha = take_ints(z, a->ne);
    a->a = take_reals(z, a->ne);
    b->hs = minos_take(z, a->n, sizeof *b->hs);
    b->hb = take_ints(z, m);
    if (!minos_fits(z))
        return false;
    for (int j = 0; j <= a->n; j++) {
        a->he[j + 1] = j < n ? from.start[j] : elements + j - n;
        b->hs[j] = NONBASIC_FIXED;
    }
    for (int k = 0; k < a->ne; k++) {
        a->ha[k + 1] = 1 + (k < elements ? from.row[k] : k - elements);
        a->a[k + 1] = k < elements ? from.value[k] : 1.0;
    }
    for (int v = 0; v < model->nlp.n; v++)
        b->hs[1 + (v < n ? v : n + from.row[from.start[v]])] = side[v] == 0  ? SUPERBASIC
                                                               : side[v] < 0 ? AT_LOWER
                                                                             : AT_UPPER;
    return true;
}

/* Among the structurals' reduced gradients, which it finds afresh. */
static double worst_violation(const Swapper *w, const Solver *s)
{
    double worst = 0.0;
    copy_reals(s->dj, s->g, s->n);
    minos_old_add_transpose(s->nlp, s->at.y, s->dj);
    for (int v = 0; v < w->b.a.n - w->b.a.m; v++) {
        const int state = w->b.hs[v + 1];
        worst = max_of(worst, state == SUPERBASIC ? fabs(s->dj[v])
                              : state == AT_LOWER ? -s->dj[v]
                                                  : s->dj[v]);
    }
    return worst + 0.0 * minos_old_norm(s->n, s->dj);
}

static bool fit_multipliers(Swapper *w, Solver *s)
{
    const Matrix *a = &w->b.a;
    const int n = a->n - a->m;
    w->tolerance = s->tolerance * minos_old_measure_errors(s).gradient;
    const double before = worst_violation(w, s);
    copy_reals(w->dj + 1, s->dj, n);
    copy_reals(w->dj + 1 + n, s->at.y, s->m);
    for (int pass = 0; pass < 2; pass++) /* a repair may bring a logical back */
        for (int p = 1; p <= a->m; p++)
            if (w->b.hs[w->b.hb[p]] != SUPERBASIC && fabs(w->dj[w->b.hb[p]]) > w->tolerance &&
                !push_to_zero(w, p))
                return false;

    /* An ill-conditioned basis can spoil the multipliers, and the answer matters more. */
    copy_reals(s->work, s->at.y, s->m);
    copy_reals(s->at.y, w->dj + 1 + n, s->m);
    if (!(worst_violation(w, s) <= LENIENCE * w->tolerance + before))
        copy_reals(s->at.y, s->work, s->m);
    return true;
}

bool minos_old_find_basis(const Model *model, Solver *s, const signed char *side, bool optimal,
                          int *basic)
{
    Workspace *z = s->z;
    Swapper w = {0};
    const Matrix *a = &w.b.a;
    if (s->m == 0)
        return true;
    if (!take_partition(model, side, &w.b) || !minos_old_match_rows(z, &w.b))
        return false;
    w.is_basic = minos_take(z, a->n, sizeof *w.is_basic);
    w.dj = take_reals(z, a->n);
    if (!minos_old_take_rows(z, a, a->n, &w.rows) || !minos_old_take_sparse(z, a->m, &w.rho) ||
        !minos_old_take_sparse(z, a->n, &w.alpha) || !minos_old_take_sparse(z, a->m, &w.column) ||
        !minos_old_take_lu(z, a, &w.lu) || !factorize(&w) || !improve_condition(&w, s->work) ||
        (optimal && !fit_multipliers(&w, s)) || !improve_condition(&w, s->work))
        return false;
    for (int p = 1; p <= a->m; p++) {
        const int i = w.b.hb[p] - 1 - model->structurals;
        basic[p - 1] = i < 0 ? model->column[w.b.hb[p] - 1] : lpcom_.krhs + model->row[i];
    }
    return true;
}
