/* LPs with dense rows and columns, with factors that take long, and with starts that tell little.
 */
#include "engine/methods.h"
#include "linalg/lu/lu.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <stdlib.h>
#include <string.h>

enum { WORDS = 80000000 };

/* Each of n rows has a column of its own and the first `dense` columns, and each of `dense` more
 * rows has all columns. With `capped`, each row implies a tighter bound than the one before. */
static void make_arrow(Program *p, Workspace *z, int n, int dense, bool capped)
{
    start_program(p, z, 2 * (n + dense), (2 * dense + 1) * (n + dense));
    add_rows(p, n, 0.0, 0.0);
    add_rows(p, dense, n, INFINITY);
    for (int d = 0; d < dense; d++) {
        add_variable(p, 1.0, 0.0, INFINITY);
        for (int i = 0; i < n + dense; i++)
            add_element(p, i,
                        i >= n   ? random_real(0.1, 1.0)
                        : capped ? -1
                                 : -random_real(1.0, 2.0));
    }
    for (int j = 0; j < n; j++) {
        add_variable(p, random_real(0.1, 1.0), 0.0, capped ? 2.0 * n - j : INFINITY);
        add_element(p, j, 1.0);
        for (int d = 0; d < dense; d++)
            add_element(p, n + d, random_real(0.1, 1.0));
    }
    finish_program(p, z);
}

/* The work of factorizing the structurals, or NaN if the factors do not solve for a known x. With
 * `dependent`, the second dense column repeats the first. */
static double work_on_arrow(Workspace z, int n, int dense, bool dependent)
{
    Program p;
    Lu lu;
    make_arrow(&p, &z, n, dense, false);
    const SparseMatrix *a = &p.lp.a;
    int *basis = take_ints(&z, a->m);
    double *v = minos_take_zeros(&z, a->m), error = 0.0;
    for (int k = 0; k < a->m; k++)
        basis[k] = dependent && k == 1 ? 0 : k;
    if (!minos_take_lu(&z, a, &lu) || !minos_lu_factorize(&lu, a, basis) || lu.repairs != dependent)
        return NAN;
    for (int k = 0; k < a->m; k++)
        add_column(a, basis[k], 1 + k % 7, v);
    minos_lu_ftran_dense(&lu, v);
    for (int k = 0; k < a->m; k++)
        error = fmax(error, fabs(v[k] - (1 + k % 7)));
    return error < 1e-6 ? lu.work_done : NAN;
}

static bool solves_arrow(Workspace z, int dense, bool capped, bool presolves)
{
    Program p;
    TestEngine t;
    make_arrow(&p, &z, 600, dense, capped);
    start_engine(&t, &z);
    if (!presolves)
        t.settings.presolve_rules = 0;
    return solve_program(&t, &p, (LpRequest){.cold = true}).status == STATUS_OK &&
           is_optimal_vertex(&p.lp, &p.v, 1e-7) && (!presolves || t.engine.iterations < 10);
}

/* The structurals of a random square system are the basis, and their factors fill in. */
static void make_square(Program *p, Workspace *z, int m)
{
    const int length = m / 4;
    start_program(p, z, 2 * m, m * (length + 1));
    add_rows(p, m, 1.0, 1.0);
    for (int j = 0; j < m; j++) {
        add_variable(p, 1.0, 0.0, INFINITY);
        add_element(p, j, 3.0);
        for (int k = 0; k < length; k++)
            add_element(p, random_int(0, m - 1), random_real(-2.0, 2.0));
    }
    finish_program(p, z);
    for (int j = 0; j < 2 * m; j++) {
        p->v.state[j] = j < m ? BASIC : AT_LOWER;
        p->v.x[j] = NAN;
    }
}

/* Whether a run that is interrupted from the start keeps its basis, and has values if `brief`. */
static bool keeps_basis(Workspace z, int m, bool brief)
{
    const sig_atomic_t raised = 1;
    Program p;
    TestEngine t;
    make_square(&p, &z, m);
    start_engine(&t, &z);
    t.engine.hooks.interrupt.flag = &raised;
    t.iteration_limit = 0;
    bool kept = solve_program(&t, &p, (LpRequest){0}).status == STATUS_STOPPED && z.peak <= z.maxz;
    for (int j = 0; j < 2 * m; j++)
        kept &= (p.v.state[j] == BASIC) == (j < m) && isfinite(p.v.x[j]);
    return kept && is_basic_solution(&p.lp, &p.v) == brief;
}

/* The iterations for x(j + 1) = x(j) + 1, with a free last x; -1 if the least of that is missed. */
static int iterations_on_chain(Workspace z, Start start, double guess)
{
    enum { LINKS = 100 };
    Program p;
    TestEngine t;
    Solution s;
    start_program(&p, &z, 2 * LINKS + 2, 2 * LINKS + 1);
    add_rows(&p, LINKS, 1.0, 1.0);
    add_rows(&p, 1, -INFINITY, INFINITY);
    for (int j = 0; j <= LINKS; j++) {
        add_variable(&p, 0.0, j < LINKS ? 0.0 : -INFINITY, INFINITY);
        if (j > 0)
            add_element(&p, j - 1, 1.0);
        add_element(&p, j, j < LINKS ? -1.0 : 1.0);
    }
    finish_program(&p, &z);
    start_engine(&t, &z);
    t.model = model_of(&p);
    t.model.objective_row = LINKS;
    t.engine.start = start;
    minos_take_solution(&z, &t.model, &s);
    memcpy(s.state, p.v.state, (size_t)p.lp.a.n * sizeof *s.state);
    fill_reals(s.x, 0.0, p.lp.a.n);
    s.state[LINKS] = SUPERBASIC;
    s.x[LINKS] = guess;
    const bool right = minos_linear_program(&t.engine, &s) == STATUS_OK && s.objective == LINKS;
    return right ? t.engine.iterations : -1;
}

/* Covering with unit costs, of which most are zero, is degenerate in both values and duals. Adds
 * the iterations of a cold start, and of a restart after each row has moved by up to 1%. */
static bool restarts_cover(Workspace z, int *cold, int *warm)
{
    enum { ROWS = 100, COLUMNS = 3000, LENGTH = 8 };
    Program p;
    TestEngine t;
    start_program(&p, &z, ROWS + COLUMNS, COLUMNS * LENGTH);
    add_rows(&p, ROWS, 1.0, 1.0);
    for (int j = 0; j < COLUMNS; j++) {
        add_variable(&p, LENGTH, 0.0, 1.0);
        for (int k = 0; k < LENGTH; k++)
            add_element(&p, random_int(0, ROWS - 1), 1.0);
    }
    finish_program(&p, &z);
    start_engine(&t, &z);
    const LpRequest afresh = {.cold = true, .algorithm = ALGORITHM_DUAL_SIMPLEX};
    const bool solved = solve_program(&t, &p, afresh).status == STATUS_OK;
    *cold += t.engine.iterations;
    for (int j = COLUMNS; j < COLUMNS + ROWS; j++)
        p.lower[j] = p.upper[j] *= random_real(0.99, 1.01);
    const Status status = solve_program(&t, &p, (LpRequest){.algorithm = afresh.algorithm}).status;
    *warm += t.engine.iterations;
    return solved && status == STATUS_OK && is_optimal_vertex(&p.lp, &p.v, 1e-7);
}

int main(void)
{
    const Workspace z = {.z = malloc(WORDS * sizeof(double)), .maxz = WORDS};
    seed_random(1);
    for (int dense = 1; dense <= 3; dense++) {
        const bool dependent = dense == 3;
        check(work_on_arrow(z, 4000, dense, dependent) <
                  5.0 * work_on_arrow(z, 1000, dense, dependent),
              "the LU is right and takes linear work with %d dense rows and columns", dense);
        check(solves_arrow(z, dense, false, true) && solves_arrow(z, dense, false, false),
              "an LP with %d dense rows and columns is solved, with presolve or without", dense);
    }
    check(solves_arrow(z, 1, true, true), "presolve may tighten a long column again and again");

    check(keeps_basis(z, 1500, false), "an interrupt ends a long factorization, and not the basis");
    check(keeps_basis(z, 100, true), "a brief factorization is finished in spite of an interrupt");

    check(iterations_on_chain(z, START_COLD, 0.0) == 0, "a guess of zero leaves presolve on");
    check(iterations_on_chain(z, START_COLD, 7.0) > 0,
          "any other guess is the start, with no presolve");
    check(iterations_on_chain(z, START_BASIS, 0.0) == 0, "a basis that tells nothing is cold");

    int cold = 0, warm = 0;
    bool right = true;
    for (int k = 0; k < 4; k++)
        right &= restarts_cover(z, &cold, &warm);
    check(right && 3 * warm < cold, "degenerate restarts take %d steps, against %d", warm, cold);
    free(z.z);
    return 0;
}
