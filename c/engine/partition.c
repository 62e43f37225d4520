#include "engine/partition.h"

#include "base/random.h"
#include "base/scalar.h"
#include "linalg/vector.h"

/* B^-1 S may have elements of up to this, which costs a restart four digits. */
static const double LARGEST_GROWTH = 1e4;

/* An exchange for the condition's sake must multiply det B by the first of these. After the second,
 * the factors from before it are too inaccurate to be kept. */
static const double LEAST_IMPROVEMENT = 10.0, HUGE_PIVOT = 1e6;

/* These keep the basis cheap beside the run itself. */
enum { MOST_EXCHANGES = 100, MOST_FACTORIZATIONS = 12 };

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
static bool push_dual(Partition *b, int p, double tolerance)
{
    const Sparse *alpha = &b->alpha;
    const double change = -b->dj[b->basis[p]];
    double reach = 1.0, share = 1.0, pivot = 0.0;
    int entering = -1;
    find_row(b, p);
    for (int k = 0; k < alpha->count; k++) {
        const double rate = change * alpha->value[alpha->index[k]];
        reach = min_of(reach, (dual_room(b, alpha->index[k], rate) + tolerance) / fabs(rate));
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

bool minos_push_duals(Partition *b, double tolerance)
{
    for (int pass = 0; pass < 2; pass++) /* a repair of the basis may bring a logical back */
        for (int p = 0; p < b->a.m; p++)
            if (b->state[b->basis[p]] != SUPERBASIC && fabs(b->dj[b->basis[p]]) > tolerance &&
                (is_interrupted(b->lu.interrupt) || !push_dual(b, p, tolerance)))
                return false;
    return true;
}

static bool is_superbasic(const Partition *b, int j)
{
    return b->state[j] == SUPERBASIC && !b->is_basic[j];
}

/* The one with the largest pivot in position p, if that is above *pivot, which it then replaces; or
 * -1. */
static int best_superbasic(Partition *b, int p, double *pivot)
{
    int best = -1;
    find_row(b, p);
    for (int k = 0; k < b->alpha.count; k++) {
        const int j = b->alpha.index[k];
        if (is_superbasic(b, j) && fabs(b->alpha.value[j]) > *pivot)
            *pivot = fabs(b->alpha.value[best = j]);
    }
    return best;
}

bool minos_admit_superbasics(Partition *b)
{
    int waiting = 0;
    for (int j = 0; j < b->a.n; j++)
        waiting += is_superbasic(b, j);
    for (int p = 0; p < b->a.m && waiting > 0; p++) {
        double pivot = 1.0 / LARGEST_GROWTH;
        const int best = b->state[b->basis[p]] == SUPERBASIC ? -1 : best_superbasic(b, p, &pivot);
        if (is_interrupted(b->lu.interrupt) || (best >= 0 && !exchange(b, p, best)))
            return false;
        waiting -= best >= 0;
    }
    return true;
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

bool minos_improve_condition(Partition *b, double *work)
{
    const int most = b->factorizations + MOST_FACTORIZATIONS;
    for (int count = 0; count < MOST_EXCHANGES && b->factorizations < most; count++) {
        const int p = most_sensitive(b, work);
        if (p < 0)
            break;
        double pivot = LEAST_IMPROVEMENT;
        const int best = best_superbasic(b, p, &pivot);
        if (best < 0)
            break;
        if (!exchange(b, p, best) || (pivot > HUGE_PIVOT && !factorize(b)))
            return false;
    }
    return true;
}

bool minos_open_partition(Workspace *z, Interrupt interrupt, Partition *b)
{
    const int m = b->a.m, n = b->a.n;
    b->seed = 1;
    b->is_basic = minos_take(z, n, sizeof *b->is_basic);
    b->basis = take_ints(z, m);
    b->dj = take_reals(z, n);
    if (!minos_fits(z) || !minos_match_rows(z, &b->a, b->state, b->basis) ||
        !minos_take_rows(z, &b->a, n, &b->rows) || !minos_take_sparse(z, m, &b->rho) ||
        !minos_take_sparse(z, n, &b->alpha) || !minos_take_sparse(z, m, &b->column) ||
        !minos_take_lu(z, &b->a, &b->lu))
        return false;
    b->lu.interrupt = interrupt;
    return factorize(b);
}
