/* LDL' on seeded random matrices of known inertia, in both orders and on both paths: the product of
 * the factors, the solves and the fill. Then the test of convexity that rests on it. */
#include "linalg/ldl/ldl.h"
#include "linalg/convexity.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

#include <math.h>

enum { MOST = 144, SIDE = 12, TRIALS = 30, WORDS = 1 << 18 };

typedef bool Ordering(Workspace *z, const SparseMatrix *graph, int *order);
typedef enum { BAND, GRID, ARROW, SCATTERED, FULL, SHAPES } Shape;

static const char *const SHAPE_NAMES[] = {"a band", "a grid", "an arrow", "a scattered pattern",
                                          "a full matrix"};
static double core[WORDS], dense[MOST][MOST], factor[MOST][MOST];

static bool are_joined(Shape shape, int i, int j)
{
    switch (shape) {
    case BAND:
        return i - j <= 2;
    case GRID:
        return i - j == SIDE || (i - j == 1 && i % SIDE > 0);
    case ARROW:
        return j == 0;
    case SCATTERED:
        return random_int(0, 15) == 0;
    default:
        return true;
    }
}

/* The diagonal dominates, so by Gershgorin's theorem its signs are those of the eigenvalues.
 * Returns the number that are negative. */
static int make_dense(Shape shape, int n)
{
    int negative = 0;
    memset(dense, 0, sizeof dense);
    for (int i = 0; i < n; i++)
        for (int j = 0; j < i; j++)
            dense[i][j] = dense[j][i] = are_joined(shape, i, j) ? random_real(-1.0, 1.0) : 0.0;
    for (int i = 0; i < n; i++) {
        dense[i][i] = (minos_norm_1(n, dense[i]) + 0.1) * (random_int(0, 2) ? 1.0 : -1.0);
        negative += dense[i][i] < 0.0;
    }
    return negative;
}

/* In a graph, some of the elements are split between two places. */
static SparseMatrix make_sparse(Workspace *z, int n, bool is_graph)
{
    const SparseMatrix a = take_matrix(z, n, n, 2 * (size_t)n * n);
    for (int j = 0, count = 0; j < n; j++) {
        for (int i = 0; i < n; i++) {
            const int places = !is_graph ? 1 : i == j ? 0 : (i + j) % 7 == 0 ? 2 : 1;
            for (int k = 0; k < places && dense[i][j] != 0.0; k++) {
                a.row[count] = i;
                a.value[count++] = dense[i][j] / places;
            }
        }
        a.start[j + 1] = count;
    }
    return a;
}

static Status set_up(Workspace *z, int n, Ordering *ordering, double most_work, Ldl *ldl)
{
    int order[MOST];
    const SparseMatrix graph = make_sparse(z, n, true);
    const Status status = ordering(z, &graph, order)
                              ? minos_analyse_ldl(z, &graph, order, STATIC_PIVOTS, most_work, ldl)
                              : STATUS_NO_ROOM;
    if (status != STATUS_OK || !minos_take_ldl(z, ldl))
        return status == STATUS_OK ? STATUS_NO_ROOM : status;
    for (int p = 0; p < n; p++)
        ldl->diagonal[p] = dense[ldl->node[p]][ldl->node[p]];
    for (int k = 0; k < element_count(&ldl->lower); k++)
        ldl->lower.value[k] = graph.value[ldl->source[k]];
    return STATUS_OK;
}

static bool is_product_right(const Ldl *ldl)
{
    memset(factor, 0, sizeof factor);
    for (int p = 0; p < ldl->n; p++)
        factor[p][p] = 1.0;
    for (int p = 0; p < ldl->simplicial.n; p++)
        for (int k = ldl->simplicial.start[p]; k < ldl->simplicial.start[p + 1]; k++)
            factor[ldl->simplicial.row[k]][p] = ldl->simplicial.value[k];
    for (const Supernode *s = ldl->supernode; s < ldl->supernode + ldl->supernodes; s++)
        for (int c = 0; c < s->width; c++)
            for (int i = c + 1; i < s->height; i++)
                factor[s->row[i]][s->first + c] = s->value[c * s->height + i];
    bool right = true;
    for (int p = 0; p < ldl->n; p++)
        for (int q = 0; q <= p; q++) {
            double sum = 0.0;
            for (int k = 0; k <= q; k++)
                sum += factor[p][k] * ldl->pivot[k] * factor[q][k];
            right &= near(sum, dense[ldl->node[p]][ldl->node[q]], 1e-12);
        }
    return right;
}

static bool is_solve_right(const Ldl *ldl)
{
    double x[MOST] = {0}, v[MOST] = {0};
    for (int k = 0; k < ldl->n; k++)
        x[k] = random_real(-1.0, 1.0);
    for (int p = 0; p < ldl->n; p++)
        v[p] = minos_dot_product(ldl->n, dense[ldl->node[p]], x);
    minos_solve_ldl(ldl, v);
    bool right = true;
    for (int p = 0; p < ldl->n; p++)
        right &= near(v[p], x[ldl->node[p]], 1e-11);
    return right;
}

/* Returns the last factorization, which is the largest. */
static Ldl check_shape(Shape shape, Ordering *ordering, const char *name)
{
    int inertias = 0, products = 0, solves = 0;
    Ldl ldl = {0};
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const int n = trial < 3 ? trial : trial == TRIALS - 1 ? MOST : random_int(3, MOST);
        const int negative = make_dense(shape, n);
        if (set_up(&z, n, ordering, INFINITY, &ldl) != STATUS_OK)
            continue;
        minos_factorize_ldl(&ldl, NULL); /* what one leaves must not harm the next */
        inertias += minos_factorize_ldl(&ldl, NULL) == negative;
        products += is_product_right(&ldl);
        solves += is_solve_right(&ldl);
    }
    check(inertias == TRIALS && products == TRIALS && solves == TRIALS,
          "%s in %s order: of %d, the inertia is right in %d, LDL' = A in %d, and A x = b in %d",
          SHAPE_NAMES[shape], name, TRIALS, inertias, products, solves);
    return ldl;
}

static void check_ordering(Ordering *ordering, const char *name)
{
    Ldl ldl[SHAPES];
    for (Shape shape = BAND; shape < SHAPES; shape++)
        ldl[shape] = check_shape(shape, ordering, name);
    check(ldl[BAND].supernodes == 0, "a thin band in %s order has no supernodes", name);
    check(ldl[SCATTERED].supernodes > 1 && ldl[SCATTERED].simplicial.n > 1,
          "a scattered pattern in %s order takes both paths", name);
    check(ldl[BAND].elements == 2 * MOST - 3 && ldl[ARROW].elements == MOST - 1,
          "a band and an arrow in %s order have no fill", name);
    check(ldl[GRID].elements < 0.65 * SIDE * MOST,
          "a grid in %s order has far less fill than its band: %g elements", name,
          ldl[GRID].elements);
}

static void check_limits(void)
{
    Workspace z = {.z = core, .maxz = WORDS};
    Ldl ldl = {0};
    make_dense(SCATTERED, MOST);
    set_up(&z, MOST, minos_order_pivots, INFINITY, &ldl);
    const size_t needed = z.peak;
    const double work = ldl.work;
    z.used = 0;
    check(set_up(&z, MOST, minos_order_pivots, 0.9 * work, &ldl) == STATUS_WORK_LIMIT,
          "the analysis refuses a factorization that needs more work than is allowed");
    z = (Workspace){.z = core, .maxz = needed - 1};
    check(set_up(&z, MOST, minos_order_pivots, work, &ldl) == STATUS_NO_ROOM,
          "the factors are refused in a workspace that is one word short");
}

/* A matrix of ones has rank 1, and each later pivot cancels exactly. */
static void check_lost_pivots(int n)
{
    Workspace z = {.z = core, .maxz = WORDS};
    Ldl ldl = {0};
    signed char sign[MOST];
    double v[MOST], sum = 0.0;
    memset(sign, 1, sizeof sign);
    for (int i = 0; i < n; i++)
        fill_reals(dense[i], 1.0, n);
    if (set_up(&z, n, minos_order_pivots, INFINITY, &ldl) != STATUS_OK)
        return (void)check(false, "a matrix of ones of order %d can be analysed", n);
    check(minos_factorize_ldl(&ldl, NULL) == -1, "order %d: a zero pivot is reported", n);
    ldl.diagonal[n - 1] = 1.0 - 1e-10;
    const int negative = minos_factorize_ldl(&ldl, sign);
    fill_reals(v, 1.0, n);
    minos_solve_ldl(&ldl, v);
    for (int p = 0; p < n; p++)
        sum += v[p];
    check(negative == 0 && near(sum, 1.0, 1e-9) && fabs(v[n - 1]) < 1e-50,
          "order %d: given the signs, a lost pivot's unknown is zero and the rest solve", n);
}

/* sense * S (B'B + least I) S, where B has fewer rows than columns and B'B has a unit diagonal. So
 * `least` is the least eigenvalue, but for the scales S. */
static void make_form(int n, int sense, double least)
{
    const int rank = n / 2;
    double scale[MOST];
    for (int j = 0; j < n; j++) {
        for (int k = 0; k < rank; k++)
            factor[j][k] = k == j % rank || random_int(0, 3) == 0 ? random_real(0.1, 1.0) : 0.0;
        const double length = sqrt(minos_dot_product(rank, factor[j], factor[j]));
        for (int k = 0; k < rank; k++)
            factor[j][k] /= length;
        scale[j] = pow(10.0, random_real(-4.0, 4.0));
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j <= i; j++)
            dense[i][j] = dense[j][i] =
                sense * scale[i] * scale[j] *
                (minos_dot_product(rank, factor[i], factor[j]) + (i == j ? least : 0.0));
}

static Convexity convexity_of(int n, int sense, int fixed, double most_work)
{
    Workspace z = {.z = core, .maxz = WORDS};
    double lower[MOST] = {0}, upper[MOST];
    for (int j = 0; j < n; j++)
        upper[j] = j == fixed ? 0.0 : 1.0;
    const SparseMatrix q = make_sparse(&z, n, false);
    return minos_convexity(&z, &q, sense, lower, upper, most_work);
}

static void check_convexity(void)
{
    int convex = 0, not_convex = 0, fixed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        const int n = random_int(4, 60), sense = trial % 2 ? 1 : -1;
        make_form(n, sense, -1e-4);
        not_convex += convexity_of(n, sense, -1, INFINITY) == NOT_CONVEX;
        make_form(n, sense, 0.0);
        convex += convexity_of(n, sense, -1, INFINITY) == CONVEX;
        dense[1][1] = -dense[1][1];
        fixed += convexity_of(n, sense, 1, INFINITY) == CONVEX &&
                 convexity_of(n, sense, -1, INFINITY) == NOT_CONVEX;
    }
    check(convex == TRIALS, "a singular semidefinite Q is convex in %d of %d", convex, TRIALS);
    check(not_convex == TRIALS, "an eigenvalue of -1e-4 is found in %d of %d", not_convex, TRIALS);
    check(fixed == TRIALS, "a concave variable counts unless fixed in %d of %d", fixed, TRIALS);
    make_form(60, 1, 0.0);
    check(convexity_of(60, 1, -1, 0.0) == CONVEXITY_UNKNOWN,
          "convexity is unknown if the factorization that it needs is not allowed");
    make_dense(GRID, MOST);
    for (int i = 0; i < MOST; i++)
        dense[i][i] = fabs(dense[i][i]);
    check(convexity_of(MOST, 1, -1, 0.0) == CONVEX, "a dominant diagonal needs no factorization");
}

int main(void)
{
    seed_random(17);
    check_ordering(minos_order_pivots, "the build's");
    check_ordering(minos_minimum_degree, "our own");
    check_limits();
    check_lost_pivots(3);
    check_lost_pivots(40);
    check_convexity();
    return 0;
}
