/* LDL' with threshold pivots, on seeded random matrices that no fixed order of pivots would do for:
 * their inertia, which the construction fixes, and the residuals of their solves. */
#include "linalg/ldl/ldl.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST = 400, TRIALS = 40, WORDS = 1 << 22 };

static double core[WORDS], dense[MOST][MOST];

static void set_pair(int i, int j, double value)
{
    dense[i][j] = dense[j][i] = value;
}

/* [H B'; B 0] with B square and nonsingular has `half` negative eigenvalues, whatever H is. */
static void make_saddle(int half, double density, double curvature)
{
    memset(dense, 0, sizeof dense);
    for (int i = 0; i < half; i++) {
        for (int j = 0; j < half; j++) {
            if (random_real(0.0, 1.0) < density)
                set_pair(half + i, j, random_real(-1.0, 1.0));
            if (j <= i && random_real(0.0, 1.0) < density)
                set_pair(i, j, curvature * random_real(-1.0, 1.0));
        }
        set_pair(half + i, i, minos_norm_1(half, dense[half + i]) + 0.5);
    }
}

static SparseMatrix make_graph(Workspace *z, int n)
{
    const SparseMatrix graph = take_matrix(z, n, n, (size_t)n * n);
    for (int j = 0, count = 0; j < n; graph.start[++j] = count)
        for (int i = 0; i < n; i++)
            if (i != j && dense[i][j] != 0.0) {
                graph.row[count] = i;
                graph.value[count++] = dense[i][j];
            }
    return graph;
}

static bool set_up(Workspace *z, int n, Ldl *ldl)
{
    int order[MOST];
    const SparseMatrix graph = make_graph(z, n);
    if (!minos_order_pivots(z, &graph, order) ||
        minos_analyse_ldl(z, &graph, order, THRESHOLD_PIVOTS, INFINITY, ldl) != STATUS_OK ||
        !minos_take_ldl(z, ldl))
        return false;
    for (int p = 0; p < n; p++)
        ldl->diagonal[p] = dense[ldl->node[p]][ldl->node[p]];
    for (int k = 0; k < element_count(&ldl->lower); k++)
        ldl->lower.value[k] = graph.value[ldl->source[k]];
    return true;
}

/* Relative to the sizes of the terms. */
static double residual_of_solve(const Ldl *ldl)
{
    double b[MOST] = {0}, v[MOST] = {0}, x[MOST] = {0}, worst = 0.0;
    for (int p = 0; p < ldl->n; p++)
        v[p] = b[ldl->node[p]] = random_real(-1.0, 1.0);
    minos_solve_ldl(ldl, v);
    for (int p = 0; p < ldl->n; p++)
        x[ldl->node[p]] = v[p];
    for (int i = 0; i < ldl->n; i++)
        worst += fabs(minos_dot_product(ldl->n, dense[i], x) - b[i]) /
                 (minos_norm_1(ldl->n, dense[i]) * minos_norm_inf(ldl->n, x));
    return worst;
}

static void check_saddles(double density, double curvature)
{
    int inertias = 0, solves = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        Workspace z = {.z = core, .maxz = WORDS};
        const int half = trial < 6 ? trial + 1 : random_int(7, 90);
        Ldl ldl;
        make_saddle(half, density, curvature);
        if (!set_up(&z, 2 * half, &ldl))
            continue;
        minos_factorize_ldl(&ldl, NULL); /* What one leaves must not harm the next. */
        ldl.threshold = ldl.largest_threshold;
        inertias += minos_factorize_ldl(&ldl, NULL) == half;
        solves += residual_of_solve(&ldl) < 1e-11;
    }
    check(inertias == TRIALS && solves == TRIALS,
          "density %g and curvature %g: of %d, the inertia is right in %d and A x = b in %d",
          density, curvature, TRIALS, inertias, solves);
}

/* Two dense rows, and `free` variables of tiny curvature that can be pivots only beside them. */
static bool set_up_arrow(Workspace *z, int free, Ldl *ldl)
{
    memset(dense, 0, sizeof dense);
    for (int j = 0; j < free; j++) {
        dense[j][j] = 1e-8;
        set_pair(free, j, random_real(1.0, 2.0));
        set_pair(free + 1, j, random_real(-1.0, 1.0));
    }
    return set_up(z, free + 2, ldl);
}

static void check_delays(void)
{
    Workspace z = {.z = core, .maxz = WORDS};
    Ldl ldl;
    bool right = set_up_arrow(&z, 150, &ldl);
    const size_t used = z.used;
    const double threshold = ldl.threshold;
    right = right && minos_factorize_ldl(&ldl, NULL) == 2 && residual_of_solve(&ldl) < 1e-9;
    check(right && z.used > used && ldl.threshold == threshold && ldl.lowered_for == STATUS_OK,
          "delayed pivots that outgrow their room take more");

    z = (Workspace){.z = core, .maxz = WORDS};
    right = set_up_arrow(&z, 150, &ldl);
    z.maxz = z.used;
    right = right && minos_factorize_ldl(&ldl, NULL) == 2 && residual_of_solve(&ldl) < 1e-6;
    check(right && minos_fits(&z) && ldl.threshold < threshold && ldl.lowered_for == STATUS_NO_ROOM,
          "where there is no more room, the threshold is lowered");

    z = (Workspace){.z = core, .maxz = WORDS};
    right = set_up_arrow(&z, MOST - 2, &ldl);
    right = right && minos_factorize_ldl(&ldl, NULL) == 2 && residual_of_solve(&ldl) < 1e-6;
    check(right && ldl.largest_threshold < threshold && ldl.lowered_for == STATUS_WORK_LIMIT,
          "where delays would cost too much, the threshold is lowered for good");
}

static void check_failures(void)
{
    static volatile sig_atomic_t raised = 1;
    Workspace z = {.z = core, .maxz = WORDS};
    Ldl ldl;
    make_saddle(40, 0.1, 1.0);
    if (!set_up(&z, 80, &ldl))
        return (void)check(false, "a saddle of order 80 can be analysed");
    ldl.interrupt = (Interrupt){.flag = &raised};
    check(minos_factorize_ldl(&ldl, NULL) == -1, "an interrupt ends the factorization");
    ldl.interrupt = (Interrupt){.deadline = clock_seconds()};
    check(minos_factorize_ldl(&ldl, NULL) == -1, "and so does a deadline that has passed");
    ldl.interrupt = (Interrupt){0};
    const double kept = ldl.lower.value[0];
    ldl.lower.value[0] = NAN;
    check(minos_factorize_ldl(&ldl, NULL) == -1, "a NaN is reported");
    ldl.lower.value[0] = kept;
    check(minos_factorize_ldl(&ldl, NULL) == 40 && residual_of_solve(&ldl) < 1e-8,
          "neither spoils the next factorization");
    z.used = 0;
    for (int j = 0; j < 80; j++)
        set_pair(79, j, 0.0);
    check(set_up(&z, 80, &ldl) && minos_factorize_ldl(&ldl, NULL) == -1,
          "an empty row is reported");
}

static void note_signal(int number)
{
    (void)number;
}

/* A grid of 20 by 20, whose natural order has a band of 20. */
static void check_dissection(void)
{
    enum { SIDE = 20 };
    Workspace z = {.z = core, .maxz = WORDS};
    int order[MOST];
    memset(dense, 0, sizeof dense);
    for (int j = 1; j < MOST; j++) {
        set_pair(j, j - 1, j % SIDE > 0);
        set_pair(j, j < SIDE ? j : j - SIDE, 1.0);
    }
    const SparseMatrix graph = make_graph(&z, MOST);
    struct sigaction ours = {.sa_handler = note_signal, .sa_flags = SA_NODEFER}, earlier, after;
    sigaction(SIGTERM, &ours, &earlier);
    srandom(5);
    const long expected = random();
    srandom(5);
    const bool dissected = minos_dissect(&z, &graph, order);
    sigaction(SIGTERM, &earlier, &after);
    if (!dissected)
        return (void)puts("skip nested dissection (needs METIS)");
    Ldl ldl;
    check(minos_analyse_ldl(&z, &graph, order, STATIC_PIVOTS, INFINITY, &ldl) == STATUS_OK &&
              ldl.elements < 0.65 * SIDE * MOST,
          "nested dissection leaves a grid far less fill than its band");
    check(random() == expected && after.sa_handler == note_signal && (after.sa_flags & SA_NODEFER),
          "it leaves the caller's random numbers and signal handlers as they were");
}

int main(void)
{
    seed_random(17);
    check_saddles(0.02, 0.0);
    check_saddles(0.02, 1.0);
    check_saddles(0.1, 1e-9);
    check_saddles(1.0, 0.0);
    check_saddles(1.0, 100.0);
    check_delays();
    check_failures();
    check_dissection();
    return 0;
}
