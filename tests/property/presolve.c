/* Each presolve rule is in force and removes what no other does, and with any set of rules
 * postsolve turns an optimal basis into one of the whole program, with no further iterations. */
#include "engine/lp/presolve/presolve.h"
#include "engine/lp/lp.h"
#include "linalg/lu/lu.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum { WORDS = 1000000, MOST_ROWS = 12, MOST_COLUMNS = 18, SEEDS = 1500 };
enum { MOST_VARIABLES = MOST_ROWS + MOST_COLUMNS };

static const double TOLERANCE = 1e-7;

static const struct {
    PresolveRule rule;
    const char *name;
} RULES[] = {{PRESOLVE_REDUNDANT_ROWS, "redundant rows"},
             {PRESOLVE_SINGLETON_ROWS, "singleton rows"},
             {PRESOLVE_FORCING_ROWS, "forcing rows"},
             {PRESOLVE_DOUBLETON_EQUATIONS, "doubleton equations"},
             {PRESOLVE_DUAL_FIXING, "dual fixing"},
             {PRESOLVE_SINGLETON_COLUMNS, "singleton columns"},
             {PRESOLVE_AGGREGATION, "aggregation"}};

typedef struct {
    Workspace z;
    int m, n; /* without the logicals */
    double dense[MOST_ROWS][MOST_COLUMNS];
    double lower[MOST_VARIABLES], upper[MOST_VARIABLES], cost[MOST_VARIABLES];
    LinearProgram lp;
} Case;

static bool one_in(int count)
{
    return random_int(1, count) == 1;
}

static double small_nonzero(void)
{
    return random_int(1, 4) * (one_in(2) ? 0.5 : -1.0);
}

/* Some rows and columns are multiples of others, so that substitutions cancel. */
static void choose_elements(Case *c)
{
    const int sparsity = random_int(2, 5);
    for (int i = 0; i < c->m; i++) {
        const int copied = i > 0 && one_in(6) ? random_int(0, i - 1) : -1;
        const double ratio = small_nonzero();
        for (int j = 0; j < c->n; j++)
            c->dense[i][j] = copied >= 0        ? ratio * c->dense[copied][j]
                             : one_in(sparsity) ? small_nonzero()
                                                : 0.0;
    }
    for (int j = 1; j < c->n; j++) {
        if (!one_in(6))
            continue;
        const int copied = random_int(0, j - 1);
        const double ratio = small_nonzero();
        for (int i = 0; i < c->m; i++)
            c->dense[i][j] = ratio * c->dense[i][copied];
    }
}

static void pack_matrix(Case *c)
{
    SparseMatrix a = take_matrix(&c->z, c->m, c->n + c->m, (size_t)c->m * (c->n + 1));
    for (int j = 0, count = 0; j < a.n; j++) {
        for (int i = 0; i < a.m; i++) {
            a.row[count] = i;
            a.value[count] = j < c->n ? c->dense[i][j] : j - c->n == i;
            count += a.value[count] != 0.0;
        }
        a.start[j + 1] = count;
    }
    c->lp = (LinearProgram){a, c->lower, c->upper, c->cost, .offset = 7.0};
}

static double distance_to_bound(void)
{
    return one_in(3) ? INFINITY : one_in(2) ? 0.0 : random_int(1, 5);
}

/* The bounds admit a planted point, and the costs planted multipliers, so there is an optimum. */
static void make_case(Case *c, int seed)
{
    seed_random(seed);
    c->z.used = 0;
    c->m = random_int(1, MOST_ROWS);
    c->n = random_int(1, MOST_COLUMNS);
    choose_elements(c);
    pack_matrix(c);
    const SparseMatrix *a = &c->lp.a;
    double x[MOST_VARIABLES] = {0.0}, pi[MOST_ROWS];
    for (int i = 0; i < c->m; i++)
        pi[i] = one_in(2) ? 0.0 : small_nonzero();
    for (int j = 0; j < c->n; j++) {
        x[j] = random_int(-3, 3);
        add_column(a, j, -x[j], x + c->n);
    }
    for (int j = 0; j < a->n; j++) {
        const bool equation = j >= c->n && one_in(3);
        c->lower[j] = x[j] - (equation ? 0.0 : distance_to_bound());
        c->upper[j] = x[j] + (equation ? 0.0 : distance_to_bound());
        const double dj = one_in(3) ? 0.0 : small_nonzero();
        c->cost[j] = dot_column(a, j, pi) + (isinf(dj > 0.0 ? c->lower[j] : c->upper[j]) ? 0 : dj);
    }
}

static Status solve(Case *c, const LinearProgram *lp, Vertex *v)
{
    Settings settings = minos_default_settings();
    settings.presolve_rules = 0;
    const Model model = {.sense = 1};
    Engine engine = {.model = &model, .settings = &settings, .z = &c->z};
    take_vertex(&c->z, &lp->a, v);
    return minos_solve_lp(&engine, lp, (LpRequest){.cold = true}, v).status;
}

static double objective(const LinearProgram *lp, const Vertex *v)
{
    return lp->offset + minos_dot_product(lp->a.n, lp->cost, v->x);
}

static bool is_basis(Case *c, const Vertex *v)
{
    int basis[MOST_VARIABLES], count = 0;
    for (int j = 0; j < c->lp.a.n; j++)
        if (v->state[j] == BASIC)
            basis[count++] = j;
    Lu lu;
    return count == c->m && minos_take_lu(&c->z, &c->lp.a, &lu) &&
           minos_lu_factorize(&lu, &c->lp.a, basis) && lu.repairs == 0;
}

static bool is_feasible(const Case *c, const Vertex *v)
{
    double residual[MOST_ROWS] = {0.0};
    for (int j = 0; j < c->lp.a.n; j++) {
        if (!(v->x[j] >= c->lower[j] - TOLERANCE && v->x[j] <= c->upper[j] + TOLERANCE))
            return false;
        add_column(&c->lp.a, j, v->x[j], residual);
    }
    return minos_norm_inf(c->m, residual) <= TOLERANCE;
}

/* Whether dj belongs to pi, and is nonzero only for a nonbasic on the bound that suits it. */
static bool is_complementary(const Case *c, const Vertex *v)
{
    for (int j = 0; j < c->lp.a.n; j++) {
        const double dj = c->cost[j] - dot_column(&c->lp.a, j, v->pi);
        const bool held =
            v->state[j] <= AT_UPPER && v->x[j] == (dj > 0.0 ? c->lower[j] : c->upper[j]);
        if (!near(v->dj[j], dj, TOLERANCE) || (fabs(dj) > TOLERANCE && !held))
            return false;
    }
    return true;
}

static bool restores_optimum(Case *c, unsigned rules)
{
    Presolved p;
    Vertex reduced, whole;
    if (!take_vertex(&c->z, &c->lp.a, &whole) || !minos_presolve(&c->z, &c->lp, rules, &p) ||
        solve(c, &p.lp, &reduced) != STATUS_OK)
        return false;
    minos_postsolve(&p, &reduced, &whole);
    return is_feasible(c, &whole) && is_complementary(c, &whole) && is_basis(c, &whole) &&
           near(objective(&p.lp, &reduced), objective(&c->lp, &whole), TOLERANCE);
}

/* The rows and columns that the rules leave. */
static int size_left(Case *c, unsigned rules)
{
    Presolved p;
    Workspace z = c->z;
    return minos_presolve(&z, &c->lp, rules, &p) ? p.lp.a.n : -1;
}

static void check_rule(Case *c, unsigned rule, const char *name)
{
    const unsigned all = minos_default_settings().presolve_rules;
    int needed = 0, wrong = 0;
    for (int seed = SEEDS; seed >= 1; seed--) {
        make_case(c, seed);
        needed += size_left(c, all) < size_left(c, all & ~rule);
        if (size_left(c, rule) < size_left(c, 0) && !restores_optimum(c, rule))
            wrong = seed;
    }
    check(needed >= SEEDS / 100, "by default, the rule for %s makes %d programs smaller", name,
          needed);
    check(wrong == 0, "postsolve undoes the rule for %s (first bad seed: %d)", name, wrong);
}

static bool all_rules_restore_optimum(Case *c)
{
    return restores_optimum(c, minos_default_settings().presolve_rules);
}

static bool some_rules_restore_optimum(Case *c)
{
    return restores_optimum(c, (unsigned)random_int(0, 0xFFFF));
}

/* Moves a bound and a cost, after which the program is often infeasible or unbounded. */
static bool keeps_status(Case *c)
{
    const int j = random_int(0, c->lp.a.n - 1), shift = random_int(-9, 9);
    c->lower[j] += shift;
    c->upper[j] += shift;
    c->cost[random_int(0, c->n - 1)] = small_nonzero();
    Presolved p;
    Vertex reduced, whole;
    return minos_presolve(&c->z, &c->lp, minos_default_settings().presolve_rules, &p) &&
           solve(c, &p.lp, &reduced) == solve(c, &c->lp, &whole);
}

static void check_seeds(Case *c, bool (*holds)(Case *c), const char *title)
{
    int wrong = 0;
    for (int seed = 1; seed <= SEEDS && wrong == 0; seed++) {
        make_case(c, seed);
        wrong = holds(c) ? 0 : seed;
    }
    check(wrong == 0, "%s (first bad seed: %d)", title, wrong);
}

int main(void)
{
    Case c = {.z = {.z = malloc(WORDS * sizeof(double)), .maxz = WORDS}};
    for (size_t k = 0; k < sizeof RULES / sizeof *RULES; k++)
        check_rule(&c, RULES[k].rule, RULES[k].name);
    check_seeds(&c, all_rules_restore_optimum, "postsolve gives an optimal basis after all rules");
    check_seeds(&c, some_rules_restore_optimum, "postsolve gives an optimal basis after any rules");
    check_seeds(&c, keeps_status, "presolve leaves a program infeasible, unbounded or solvable");

    Presolved p;
    Workspace small = {.z = c.z.z + c.z.used, .maxz = 100};
    check(!minos_presolve(&small, &c.lp, ~0u, &p) && small.used == 0 && small.peak == 0,
          "presolve without room leaves the workspace as it was");
    free(c.z.z);
    return 0;
}
