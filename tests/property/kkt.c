/* The KKT matrix on seeded random data: its solves against the dense product, and its inertia
 * against a construction that fixes it. Then Mehrotra's method, on problems with known optima. */
#include "engine/interior/mehrotra.h"
#include "engine/interior/mehrotra_lp.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

enum { MOST = 200, TRIALS = 100, WORDS = 1 << 19 };

static double core[WORDS], jacobian[MOST][MOST], hessian[MOST][MOST];
static Settings settings;

/* Row i has a large element in column i, so J has full rank. */
static void make_jacobian(int m, int n)
{
    memset(jacobian, 0, sizeof jacobian);
    memset(hessian, 0, sizeof hessian);
    for (int j = 0; j < n && m > 0; j++) {
        for (int k = 0; k < 2; k++)
            jacobian[random_int(0, m - 1)][j] = random_real(-1.0, 1.0);
        if (j < m)
            jacobian[j][j] = 4.0;
    }
}

/* Tridiagonal and positive definite. */
static void make_hessian(int n)
{
    for (int j = 0; j < n; j++) {
        hessian[j][j] = 3.0;
        if (j > 0)
            hessian[j][j - 1] = hessian[j - 1][j] = random_real(-1.0, 1.0);
    }
}

static void pack_jacobian(const SparseMatrix *a)
{
    for (int j = 0, count = 0; j < a->n; j++) {
        for (int i = 0; i < a->m; i++)
            if (jacobian[i][j] != 0.0) {
                a->row[count] = i;
                a->value[count++] = jacobian[i][j];
            }
        a->start[j + 1] = count;
    }
}

/* Each element of H is split between two places, in either triangle. */
static Nlp make_nlp(Workspace *z, int m, int n)
{
    Nlp nlp = {.n = n, .m = m};
    minos_take_nlp(z, &nlp, m * n, 4 * n);
    pack_jacobian(&nlp.jacobian);
    Triplets *h = &nlp.hessian;
    h->count = 0;
    for (int j = 0; j < n; j++)
        for (int i = 0; i <= j; i++)
            for (int part = 0; part < 2 && hessian[i][j] != 0.0; part++) {
                const bool turned = random_int(0, 1);
                h->row[h->count] = turned ? j : i;
                h->column[h->count] = turned ? i : j;
                h->value[h->count++] = 0.5 * hessian[i][j];
            }
    return nlp;
}

static bool set_up(Workspace *z, const Nlp *nlp, Pivoting pivoting, Kkt *kkt)
{
    return minos_analyse_kkt(z, nlp, &settings, (Interrupt){0}, pivoting, INFINITY, kkt) ==
               STATUS_OK &&
           minos_take_kkt(z, kkt);
}

/* Whether K x = b, for a matrix with weight w on H, with D = d, and with E = e on row 0 alone. */
static bool solves(Kkt *kkt, double w, const double *d, double e)
{
    const int n = kkt->nlp->n, m = kkt->nlp->m;
    double b[2 * MOST] = {0}, x[2 * MOST] = {0};
    for (int k = 0; k < n + m; k++)
        x[k] = b[k] = random_real(-1.0, 1.0);
    bool right = minos_solve_kkt(kkt, x, 1e-13) < 1e-10;
    for (int j = 0; j < n; j++) {
        double sum = w * minos_dot_product(n, hessian[j], x) + d[j] * x[j];
        for (int i = 0; i < m; i++)
            sum += jacobian[i][j] * x[n + i];
        right &= d[j] == KKT_FIXED ? fabs(x[j]) < 1e-50 : near(sum, b[j], 1e-9);
    }
    for (int i = 0; i < m; i++)
        right &= near(minos_dot_product(n, jacobian[i], x) - (i ? 0.0 : e * x[n]), b[n + i], 1e-9);
    return right;
}

static bool rows_follow_a_variable(const Kkt *kkt)
{
    const int n = kkt->nlp->n, *place = kkt->ldl.place;
    bool all = true;
    for (int i = 0; i < kkt->nlp->m; i++) {
        bool follows = false;
        for (int j = 0; j < n; j++)
            follows |= jacobian[i][j] != 0.0 && place[j] < place[n + i];
        all &= follows;
    }
    return all;
}

/* The last variable is in no row and stands alone in H, so its sign decides the inertia. Row 0 is
 * nonlinear. A regularization of 1e-4 leaves the accuracy to the refinement. */
static void check_kkt(Pivoting pivoting, const char *name)
{
    int right_inertia = 0, accurate = 0, delayed = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const int n = random_int(4, 40), m = random_int(0, n - 3);
        const bool convex = trial % 2 == 0;
        const double w = random_real(0.5, 2.0), e = random_real(0.0, 1.0);
        make_jacobian(m, n - 1);
        make_hessian(n - 1);
        hessian[n - 1][n - 1] = convex ? 1.0 : -1.0;
        Nlp nlp = make_nlp(&z, m, n);
        nlp.nonlinear_rows = m > 0;
        double d[MOST] = {0};
        for (int j = 0; j < n - 1; j++)
            d[j] = j == n - 2 ? KKT_FIXED : random_int(0, 3) == 0 ? 1e4 : 0.0;
        Kkt kkt;
        if (!set_up(&z, &nlp, pivoting, &kkt))
            continue;
        kkt.primal_regularization = trial % 4 < 2 ? 1e-4 : kkt.primal_regularization;
        delayed += rows_follow_a_variable(&kkt);
        minos_load_kkt(&kkt, w);
        right_inertia +=
            minos_factorize_kkt(&kkt, d, e, 0.0) == (convex ? INERTIA_RIGHT : INERTIA_CURVES_DOWN);
        accurate += solves(&kkt, w, d, e);
    }
    check(right_inertia == TRIALS, "%s: the KKT inertia is right in %d of %d", name, right_inertia,
          TRIALS);
    if (pivoting == STATIC_PIVOTS)
        check(delayed == TRIALS, "no row is a pivot before all its variables in %d of %d", delayed,
              TRIALS);
    check(accurate == TRIALS, "%s: K x = b to 1e-9 in %d of %d", name, accurate, TRIALS);
}

/* Adds sign u u' to the dense H, and the same to the Nlp as column k of its border. */
static void add_term(Nlp *nlp, int k, double sign, const double *u)
{
    const SparseMatrix b = nlp->border;
    b.start[k + 1] = b.start[k] + nlp->n + 1;
    b.value[b.start[k + 1] - 1] = -sign;
    for (int j = 0; j < nlp->n; j++) {
        b.row[b.start[k] + j] = j;
        b.value[b.start[k] + j] = u[j];
        minos_axpy(nlp->n, sign * u[j], u, hessian[j]);
    }
}

/* H has eigenvalues from 1 to 5. The second term is small, or else takes 9 from the diagonal of the
 * last variable, which is in no row. The first does not touch that one. */
static void check_border(Pivoting pivoting, const char *name)
{
    int right = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const int n = random_int(4, 40), m = random_int(0, n - 3);
        const bool convex = trial % 2 == 0;
        double u[MOST] = {0}, d[MOST] = {0}, product[MOST] = {0};
        make_jacobian(m, n - 1);
        make_hessian(n);
        Nlp nlp = make_nlp(&z, m, n);
        nlp.border = take_matrix(&z, n, 2, 2 * ((size_t)n + 1));
        for (int j = 0; j < n - 1; j++)
            u[j] = random_real(-3.0, 3.0);
        add_term(&nlp, 0, 1.0, u);
        for (int j = 0; j < n; j++)
            u[j] = j == n - 1 && !convex ? 3.0 : random_real(-0.1, 0.1);
        add_term(&nlp, 1, -1.0, u);
        minos_add_hessian(&nlp, u, product);
        Kkt kkt;
        if (!set_up(&z, &nlp, pivoting, &kkt))
            continue;
        minos_load_kkt(&kkt, 2.0);
        right += minos_factorize_kkt(&kkt, d, 0.0, 0.0) ==
                     (convex ? INERTIA_RIGHT : INERTIA_CURVES_DOWN) &&
                 solves(&kkt, 2.0, d, 0.0) &&
                 near(product[0], minos_dot_product(n, hessian[0], u), 1e-12);
    }
    check(right == TRIALS, "%s: a border acts as its dense terms would in %d of %d", name, right,
          TRIALS);
}

/* A state on a grid, with a Laplace equation for each and nearly no curvature. Minimum degree puts
 * many rows far ahead of any variable that could be their partner. */
static void check_pairs(void)
{
    enum { SIDE = 14, N = SIDE * SIDE };
    Workspace z = {.z = core, .maxz = WORDS};
    double d[MOST] = {0};
    make_jacobian(0, 0);
    for (int j = 0; j < N; j++) {
        jacobian[j][j] = 4.0;
        hessian[j][j] = 1e-8;
        if (j % SIDE > 0)
            jacobian[j][j - 1] = jacobian[j - 1][j] = -1.0;
        if (j >= SIDE)
            jacobian[j][j - SIDE] = jacobian[j - SIDE][j] = -1.0;
    }
    const Nlp nlp = make_nlp(&z, N, N);
    Kkt kkt;
    double work[2] = {0};
    bool right = set_up(&z, &nlp, THRESHOLD_PIVOTS, &kkt);
    for (int k = 0; k < 2 && right; k++) {
        minos_load_kkt(&kkt, 1.0);
        right =
            minos_factorize_kkt(&kkt, d, 0.0, 0.0) == INERTIA_RIGHT && solves(&kkt, 1.0, d, 0.0);
        work[k] = kkt.ldl.growth * kkt.ldl.work;
    }
    check(right && work[1] < 0.5 * work[0] && kkt.ldl.growth < 1.5,
          "rows that are often delayed are paired for the next factorization: work %g, then %g",
          work[0], work[1]);
}

/* The plain normal equations of these LPs would fill. */
static void check_normal_equations(int m, int n, const char *shape)
{
    Workspace z = {.z = core, .maxz = WORDS};
    const Nlp nlp = make_nlp(&z, m, n);
    double d[MOST];
    for (int j = 0; j < n; j++)
        d[j] = random_real(0.1, 10.0);
    Kkt kkt;
    bool right = set_up(&z, &nlp, STATIC_PIVOTS, &kkt);
    if (right) {
        minos_load_kkt(&kkt, 1.0);
        right =
            minos_factorize_kkt(&kkt, d, 0.0, 0.0) == INERTIA_RIGHT && solves(&kkt, 0.0, d, 0.0);
    }
    check(right && kkt.ldl.elements < 2.0 * element_count(&nlp.jacobian),
          "an LP with %s solves with sparse factors: %g elements", shape, kkt.ldl.elements);
}

static void check_lp_orders(void)
{
    enum { M = 168, N = 24 };
    make_jacobian(0, 0);
    for (int i = 0; i < M; i++)
        jacobian[i][i] = jacobian[i][i + 1] = jacobian[i][M + 1] = random_real(1.0, 2.0);
    check_normal_equations(M, M + 2, "a dense column");
    make_jacobian(0, 0);
    for (int i = 0; i < M; i++) /* an edge of a graph on the columns, and a slack */
        jacobian[i][i % N] = jacobian[i][(i + 1 + i / N) % N] = jacobian[i][N + i] =
            random_real(1.0, 2.0);
    check_normal_equations(M, N + M, "far more inequalities than columns");
}

/* Bounds of every kind about a random x, and multipliers z of the signs that make x optimal. */
static void make_optimum(int n, bool may_be_fixed, double *x, double *z, double *lower,
                         double *upper)
{
    for (int j = 0; j < n; j++) {
        const int active = random_int(-1, 1);
        x[j] = random_real(-5.0, 5.0);
        z[j] = -active * random_real(0.0, 3.0);
        lower[j] = active < 0 ? x[j] : random_int(0, 1) ? x[j] - random_real(0.1, 9.0) : -INFINITY;
        upper[j] = active > 0 ? x[j] : random_int(0, 1) ? x[j] + random_real(0.1, 9.0) : INFINITY;
        if (may_be_fixed && random_int(0, 7) == 0)
            lower[j] = upper[j] = x[j];
    }
}

/* Turns z into the costs z - H x - J'y, for a random y. */
static void make_costs(int m, int n, const double *x, double *z)
{
    for (int j = 0; j < n; j++)
        z[j] -= minos_dot_product(n, hessian[j], x);
    for (int i = 0; i < m; i++)
        minos_axpy(n, random_real(-1.0, 1.0), jacobian[i], z);
}

static void count_step(void *steps, const Mehrotra *method)
{
    (void)method;
    ++*(int *)steps;
}

static bool is_inside(const Nlp *nlp, const double *x)
{
    bool inside = true;
    for (int j = 0; j < nlp->n; j++)
        inside &= nlp->lower[j] <= x[j] && x[j] <= nlp->upper[j];
    return inside;
}

/* Each run stops early, has its point and its factors spoilt, and resumes. */
static void check_quadratic_programs(void)
{
    int solved = 0, steps = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const Engine engine = {.settings = &settings, .z = &z};
        const int n = random_int(2, 40), m = random_int(0, n / 2);
        double x[MOST], cost[MOST];
        make_jacobian(m, n);
        make_hessian(n);
        const Nlp nlp = make_nlp(&z, m, n);
        make_optimum(n, false, x, cost, nlp.lower, nlp.upper);
        make_costs(m, n, x, cost);
        for (int i = 0; i < m; i++)
            nlp.at_zero[i] = -minos_dot_product(n, jacobian[i], x);
        Kkt kkt;
        Mehrotra method = {&engine, &kkt, cost, .context = &steps, .report = count_step};
        if (!set_up(&z, &nlp, STATIC_PIVOTS, &kkt) || !minos_take_iterate(&z, &nlp, &method.at) ||
            minos_start_mehrotra(&method, NULL) != STATUS_OK || !is_inside(&nlp, method.at.x) ||
            minos_run_mehrotra(&method, 1e-2) != STATUS_OK || !is_inside(&nlp, method.at.x))
            continue;
        fill_reals(method.at.x, NAN, n);
        minos_load_kkt(&kkt, 0.0);
        bool right = minos_run_mehrotra(&method, 1e-10) == STATUS_OK;
        for (int j = 0; j < n; j++)
            right &= near(method.at.x[j], x[j], 1e-3);
        solved += right;
    }
    check(solved == TRIALS, "Mehrotra's method finds a QP's optimum in %d of %d", solved, TRIALS);
    check(steps < 12 * TRIALS, "it takes few steps on those QPs: %d in all", steps);
}

static Status solve_lp(Workspace *z, const LinearProgram *lp, int *steps, double *x, double *dj)
{
    Engine engine = {.settings = &settings, .z = z};
    InteriorPlan plan;
    Status status = minos_plan_interior_lp(&engine, lp, INFINITY, &plan);
    if (status == STATUS_OK)
        status = minos_solve_interior_lp(&engine, &plan, 1.0, x, dj);
    *steps += engine.iterations;
    return status;
}

static bool is_optimal(const LinearProgram *lp, const double *optimum, const double *x,
                       const double *dj)
{
    const int n = lp->a.n;
    bool right =
        near(minos_dot_product(n, lp->cost, x), minos_dot_product(n, lp->cost, optimum), 1e-6);
    for (int i = 0; i < lp->a.m; i++)
        right &= near(minos_dot_product(n, jacobian[i], x), 0.0, 1e-6);
    for (int j = 0; j < n; j++)
        right &= lp->lower[j] <= x[j] && x[j] <= lp->upper[j] &&
                 (dj[j] < 1e-3 || x[j] - lp->lower[j] < 1e-3) &&
                 (dj[j] > -1e-3 || lp->upper[j] - x[j] < 1e-3);
    return right;
}

/* Column 0 is fixed at 1, and carries the right-hand side. Each LP is then made infeasible. */
static void check_linear_programs(void)
{
    int solved = 0, declined = 0, steps = 0, wasted = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const int m = random_int(1, 30), n = m + random_int(3, 40);
        double optimum[MOST], cost[MOST], lower[MOST], upper[MOST], x[MOST], dj[MOST];
        make_jacobian(m, n - m);
        make_optimum(n, true, optimum, cost, lower, upper);
        optimum[0] = lower[0] = upper[0] = 1.0;
        for (int i = 0; i < m; i++) {
            jacobian[i][n - m + i] = 1.0;
            jacobian[i][0] -= minos_dot_product(n, jacobian[i], optimum);
        }
        make_costs(trial % 2 ? m : 0, n, optimum, cost);
        const LinearProgram lp = {take_matrix(&z, m, n, (size_t)m * n), lower, upper, cost, 0.0};
        pack_jacobian(&lp.a);
        solved += solve_lp(&z, &lp, &steps, x, dj) == STATUS_OK && is_optimal(&lp, optimum, x, dj);
        for (int j = 1; j < n; j++) {
            lower[j] = optimum[j] + (j == n - m ? 1e3 : -1.0);
            upper[j] = lower[j] + 2.0;
        }
        declined += solve_lp(&z, &lp, &wasted, x, dj) == STATUS_DECLINED;
    }
    check(solved == TRIALS, "Mehrotra's method finds an LP's optimum in %d of %d", solved, TRIALS);
    check(steps < 7.6 * TRIALS, "it takes few steps on those LPs: %d in all", steps);
    check(declined == TRIALS && wasted < 50 * TRIALS,
          "it declines an infeasible LP in %d of %d, after %d steps in all", declined, TRIALS,
          wasted);
}

int main(void)
{
    seed_random(17);
    settings = minos_default_settings();
    check_kkt(STATIC_PIVOTS, "static pivots");
    check_lp_orders();
    check_quadratic_programs();
    check_linear_programs();
    check_kkt(THRESHOLD_PIVOTS, "threshold pivots");
    check_border(STATIC_PIVOTS, "static pivots");
    check_border(THRESHOLD_PIVOTS, "threshold pivots");
    check_pairs();
    return 0;
}
