/* A matching is the first basis. Exchanges then make it fit the multipliers, and keep it well
 * conditioned, so that a restart finds the same point. */
#include "engine/interior/basis.h"

#include "base/random.h"
#include "linalg/lu/lu.h"

/* B^-1 S may have elements of up to this, which costs a restart four digits. */
static const double LARGEST_GROWTH = 1e4;

/* An exchange for the condition's sake must multiply det B by the first of these. After the second,
 * the factors from before it are too inaccurate to be kept. */
static const double LEAST_IMPROVEMENT = 10.0, HUGE_PIVOT = 1e6;

/* These keep the basis cheap beside the run itself. */
enum { MOST_EXCHANGES = 100, MOST_FACTORIZATIONS = 12 };

typedef struct {
    SparseMatrix a; /* the scaled Jacobian, with a logical for every row */
    int16_t *state; /* by value alone: SUPERBASIC, AT_LOWER, AT_UPPER or NONBASIC_FIXED */
    int *basis;
    bool *is_basic;
    Lu lu;
    Rows rows;
    Sparse rho, alpha, column;
    double *dj, tolerance;
    int factorizations;
    uint64_t seed;
} Partition;

static bool factorize(Partition *b)
{
    b->factorizations++;
    if (!minos_lu_factorize(&b->lu, &b->a, b->basis))
        return false;
    memset(b->is_basic, false, (size_t)b->a.n * sizeof *b->is_basic);
    for (int p = 0; p < b->a.m; p++)
        b->is_basic[b->basis[p]] = true;
    return true;
}

/* Sets alpha to row p of B^-1 A. */
static void find_row(Partition *b, int p)
{
    sparse_clear(&b->rho);
    sparse_clear(&b->alpha);
    minos_lu_btran_unit(&b->lu, p, &b->rho);
    minos_add_rows(&b->rows, &b->rho, &b->alpha);
}

static bool exchange(Partition *b, int p, int j)
{
    sparse_clear(&b->column);
    minos_lu_ftran_column(&b->lu, &b->a, j, &b->column);
    const double pivot = b->column.value[p];
    b->is_basic[b->basis[p]] = false;
    b->is_basic[b->basis[p] = j] = true;
    return (pivot != 0.0 && minos_lu_update(&b->lu, p, pivot) == LU_FINE) || factorize(b);
}

/* How far the reduced gradient of column j may move in the direction of `rate`. */
static double dual_room(const Partition *b, int j, double rate)
{
    const int state = b->state[j];
    if (b->is_basic[j] || state == NONBASIC_FIXED || state == (rate > 0.0 ? AT_LOWER : AT_UPPER))
        return INFINITY;
    return max_of(rate > 0.0 ? -b->dj[j] : b->dj[j], 0.0);
}

/* Megiddo's (1991) dual push. A basic variable on a bound has a reduced gradient. The multipliers
 * move until that is zero, or until another variable's is, which then takes its place. */
static bool push_dual(Partition *b, int p)
{
    const Sparse *alpha = &b->alpha;
    const double change = -b->dj[b->basis[p]];
    double reach = 1.0, share = 1.0, pivot = 0.0;
    int entering = -1;
    find_row(b, p);
    for (int k = 0; k < alpha->count; k++) {
        const double rate = change * alpha->value[alpha->index[k]];
        reach = min_of(reach, (dual_room(b, alpha->index[k], rate) + b->tolerance) / fabs(rate));
    }
    for (int k = 0; k < alpha->count && reach < 1.0; k++) {
        const int j = alpha->index[k];
        const double rate = change * alpha->value[j];
        if (fabs(alpha->value[j]) > pivot && dual_room(b, j, rate) <= reach * fabs(rate)) {
            pivot = fabs(alpha->value[j]);
            share = dual_room(b, j, rate) / fabs(rate);
            entering = j;
        }
    }
    if (entering >= 0 && pivot < LEAST_PIVOT)
        return true;
    for (int k = 0; k < alpha->count; k++)
        b->dj[alpha->index[k]] += share * change * alpha->value[alpha->index[k]];
    return entering < 0 || exchange(b, p, entering);
}

static bool is_superbasic(const Partition *b, int j)
{
    return b->state[j] == SUPERBASIC && !b->is_basic[j];
}

/* The position at which a random move of the superbasics moves a basic most, if too far; or -1. */
static int most_sensitive(Partition *b, double *v)
{
    double largest = LARGEST_GROWTH;
    int worst = -1;
    fill_reals(v, 0.0, b->a.m);
    for (int j = 0; j < b->a.n; j++)
        if (is_superbasic(b, j))
            add_column(&b->a, j, 2.0 * next_random(&b->seed) - 1.0, v);
    minos_lu_ftran_dense(&b->lu, v);
    for (int p = 0; p < b->a.m; p++)
        if (fabs(v[p]) > largest)
            largest = fabs(v[worst = p]);
    return worst;
}

static bool improve_condition(Partition *b, double *work)
{
    const int most = b->factorizations + MOST_FACTORIZATIONS;
    for (int count = 0; count < MOST_EXCHANGES && b->factorizations < most; count++) {
        const int p = most_sensitive(b, work);
        if (p < 0)
            break;
        int best = -1;
        double pivot = LEAST_IMPROVEMENT;
        find_row(b, p);
        for (int k = 0; k < b->alpha.count; k++) {
            const int j = b->alpha.index[k];
            if (is_superbasic(b, j) && fabs(b->alpha.value[j]) > pivot)
                pivot = fabs(b->alpha.value[best = j]);
        }
        if (best < 0)
            break;
        if (!exchange(b, p, best) || (pivot > HUGE_PIVOT && !factorize(b)))
            return false;
    }
    return true;
}

/* Among the structurals' reduced gradients, which it finds afresh in s->dj. */
static double worst_reduced_gradient(const Partition *b, const Solver *s)
{
    double worst = 0.0;
    copy_reals(s->dj, s->g, s->n);
    minos_add_jacobian_transpose(s->nlp, s->at.y, s->dj);
    for (int v = 0; v < b->a.n - b->a.m; v++)
        worst = max_of(worst, b->state[v] == SUPERBASIC ? fabs(s->dj[v])
                              : b->state[v] == AT_LOWER ? -s->dj[v]
                                                        : s->dj[v]);
    return isfinite(minos_norm_inf(s->n, s->dj)) ? worst : INFINITY;
}

static bool fit_multipliers(Partition *b, Solver *s)
{
    const int n = b->a.n - b->a.m;
    b->tolerance = s->tolerance * minos_measure_errors(s).gradient;
    const double before = worst_reduced_gradient(b, s);
    copy_reals(b->dj, s->dj, n);
    copy_reals(b->dj + n, s->at.y, s->m);
    for (int pass = 0; pass < 2; pass++) /* a repair of the basis may bring a logical back */
        for (int p = 0; p < s->m; p++)
            if (b->state[b->basis[p]] != SUPERBASIC && fabs(b->dj[b->basis[p]]) > b->tolerance &&
                !push_dual(b, p))
                return false;

    /* An ill-conditioned basis can spoil the multipliers, and the answer matters more. */
    copy_reals(s->work, s->at.y, s->m);
    copy_reals(s->at.y, b->dj + n, s->m);
    if (!(worst_reduced_gradient(b, s) <= ACCEPTABLE_ERROR * b->tolerance + before))
        copy_reals(s->at.y, s->work, s->m);
    return true;
}

static bool take_partition(Workspace *z, const ScaledModel *scaled, const double *x, Partition *b)
{
    const Nlp *nlp = &scaled->nlp;
    const SparseMatrix from = nlp->jacobian;
    const int n = scaled->structurals, m = nlp->m, elements = from.start[n];
    *b = (Partition){.a = take_matrix(z, m, n + m, (size_t)elements + m), .seed = 1};
    b->state = minos_take(z, n + m, sizeof *b->state);
    b->is_basic = minos_take(z, n + m, sizeof *b->is_basic);
    b->basis = take_ints(z, m);
    b->dj = take_reals(z, n + m);
    if (!minos_fits(z))
        return false;
    for (int j = 0; j <= n + m; j++) {
        b->a.start[j] = j < n ? from.start[j] : elements + j - n;
        b->state[j] = NONBASIC_FIXED;
    }
    for (int k = 0; k < elements + m; k++) {
        b->a.row[k] = k < elements ? from.row[k] : k - elements;
        b->a.value[k] = k < elements ? from.value[k] : 1.0;
    }
    for (int v = 0; v < nlp->n; v++)
        b->state[v < n ? v : n + row_of_logical(nlp, v)] =
            state_of_value(x[v], nlp->lower[v], nlp->upper[v]);
    return minos_match_rows(z, &b->a, b->state, b->basis) &&
           minos_take_rows(z, &b->a, n + m, &b->rows) && minos_take_sparse(z, m, &b->rho) &&
           minos_take_sparse(z, n + m, &b->alpha) && minos_take_sparse(z, m, &b->column) &&
           minos_take_lu(z, &b->a, &b->lu);
}

bool minos_find_closing_basis(const ScaledModel *scaled, Solver *s, bool optimal, int *basic)
{
    Partition b;
    if (s->m == 0)
        return true;
    if (!take_partition(s->engine->z, scaled, s->at.x, &b))
        return false;
    b.lu.interrupt = s->engine->hooks.interrupt;
    if (!factorize(&b) || !improve_condition(&b, s->work) || (optimal && !fit_multipliers(&b, s)) ||
        !improve_condition(&b, s->work))
        return false;
    for (int p = 0; p < s->m; p++) {
        const int i = b.basis[p] - scaled->structurals;
        basic[p] =
            i < 0 ? scaled->column[b.basis[p]] : logical_column(&scaled->model->a, scaled->row[i]);
    }
    return true;
}
