/* Random LPs, built to give presolve work, by every route, against their optimality conditions or
 * certificates. */
#include "engine/lp/presolve/presolve.h"
#include "engine/methods.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <stdlib.h>
#include <string.h>

enum { WORDS = 2000000, MOST = 60, CASES = 12000, ITERATIONS = 10000 };

typedef struct {
    Workspace z;
    TestEngine t;
    Algorithm algorithm;
    Program p;
    int m, n; /* n counts the structurals */
    double dense[MOST][MOST], cost[MOST], point[2 * MOST], ray[2 * MOST];
} Case;

static bool one_in(int n)
{
    return random_int(1, n) == 1;
}

/* Small integers give ties and degenerate vertices. */
static double random_value(bool integers)
{
    return (one_in(2) ? 1 : -1) * (integers ? random_int(1, 3) : random_real(0.1, 5.0));
}

/* Some columns and rows are multiples of earlier ones. */
static void fill_elements(Case *c, bool integers)
{
    const int length = random_int(1, 4);
    for (int j = 0; j < c->n; j++) {
        const int twin = j > 0 && one_in(8) ? random_int(0, j - 1) : -1;
        const double ratio = random_value(true);
        for (int i = 0; i < c->m; i++)
            c->dense[i][j] = twin >= 0                       ? ratio * c->dense[i][twin]
                             : random_int(1, c->m) <= length ? random_value(integers)
                                                             : 0.0;
        c->cost[j] = twin >= 0 && one_in(2) ? ratio * c->cost[twin]
                     : one_in(3)            ? 0
                                            : random_value(integers);
    }
    for (int i = 1; i < c->m; i++) {
        const int twin = one_in(8) ? random_int(0, i - 1) : -1;
        const double previous = one_in(3), ratio = random_value(true);
        for (int j = 0; twin >= 0 && j < c->n; j++)
            c->dense[i][j] = ratio * c->dense[twin][j] + previous * c->dense[i - 1][j];
    }
}

/* Bounds that hold the point, often tightly. */
static void set_bounds(Case *c, int j, int openness)
{
    const double x = c->point[j];
    double *lower = c->p.lower, *upper = c->p.upper;
    lower[j] = random_int(1, 10) <= openness ? -INFINITY : x - random_int(0, 1) * random_int(0, 4);
    upper[j] = random_int(1, 10) <= openness ? INFINITY : x + random_int(0, 1) * random_int(0, 4);
    if (j < c->n && lower[j] == upper[j] && !one_in(4))
        upper[j] += 2.0;
}

/* Returns true if the problem is known to be feasible. */
static bool make_case(Case *c, int size)
{
    const int m = c->m = random_int(1, size), n = c->n = random_int(1, size);
    const int openness = random_int(0, 5);
    fill_elements(c, one_in(2));
    start_program(&c->p, &c->z, m + n, m * n);
    add_rows(&c->p, m, 0.0, 0.0);
    for (int j = 0; j < n; j++) {
        add_variable(&c->p, c->cost[j], 0.0, 0.0);
        c->point[j] = one_in(2) ? 0 : random_int(-3, 5);
        for (int i = 0; i < m; i++) {
            add_element(&c->p, i, c->dense[i][j]);
            c->point[n + i] -= c->dense[i][j] * c->point[j];
        }
    }
    finish_program(&c->p, &c->z);
    const bool feasible = !one_in(4), other_units = one_in(3);
    if (!feasible)
        c->point[n + random_int(0, m - 1)] += 5.0 * random_value(true);
    if (one_in(4))
        c->p.cost[n + random_int(0, m - 1)] = random_value(true);
    for (int j = 0; j < m + n; j++) {
        set_bounds(c, j, openness);
        if (other_units)
            change_unit(&c->p, j, pow(10.0, random_real(-2.0, 2.0)));
    }
    return feasible;
}

static LpResult solve(Case *c, bool cold)
{
    return solve_program(&c->t, &c->p,
                         (LpRequest){.cold = cold, .ray = c->ray, .algorithm = c->algorithm});
}

/* Farkas: pi'A x is negative throughout the bounds. The violations are as reported. */
static bool proves_infeasible(const Program *p, LpResult result)
{
    double most = 0.0, violation = 0.0;
    for (int j = 0; j < p->lp.a.n; j++) {
        const double t = dot_column(&p->lp.a, j, p->v.pi);
        const double bound = t > 0.0 ? p->upper[j] : p->lower[j];
        if (fabs(t) > 1e-9 || isfinite(bound))
            most += t * bound;
        violation += fmax(0.0, fmax(p->lower[j] - p->v.x[j], p->v.x[j] - p->upper[j]));
    }
    return most < -1e-9 && result.infeasibilities > 0 && near(result.violation, violation, 1e-6) &&
           is_basic_solution(&p->lp, &p->v);
}

/* The point is feasible, and the ray keeps it so and lowers the cost. */
static bool proves_unbounded(const Case *c)
{
    const LinearProgram *lp = &c->p.lp;
    double rows[MOST] = {0}, size = 0.0;
    int faults = 0;
    for (int j = 0; j < lp->a.n; j++) {
        add_column(&lp->a, j, c->ray[j], rows);
        size = fmax(size, fabs(c->ray[j]));
        faults += c->ray[j] != 0.0 && isfinite(c->ray[j] > 0.0 ? lp->upper[j] : lp->lower[j]);
    }
    for (int i = 0; i < c->m; i++)
        faults += !(fabs(rows[i]) < 1e-9 * size);
    return faults == 0 && objective_at(lp, c->ray) < -1e-12 * size &&
           is_within_bounds(lp, c->p.v.x, 1e-7) && is_basic_solution(lp, &c->p.v);
}

/* Any m columns, singular or not, with a superbasic, lead to the same verdict. */
static void choose_random_basis(Case *c)
{
    const Vertex *v = &c->p.v;
    for (int j = 0; j < c->m + c->n; j++) {
        v->state[j] = (int16_t)(one_in(10) ? SUPERBASIC : random_int(AT_LOWER, AT_UPPER));
        v->x[j] = random_real(-2.0, 2.0);
    }
    for (int basics = 0; basics < c->m;) {
        const int j = random_int(0, c->m + c->n - 1);
        basics += v->state[j] != BASIC;
        v->state[j] = BASIC;
    }
}

static bool stops_with_a_basis(Case *c)
{
    const int limit = c->t.iteration_limit =
        random_int(1, c->algorithm == ALGORITHM_INTERIOR_POINT ? 20 : 5);
    const bool stopped = solve(c, true).status == STATUS_STOPPED;
    const int iterations = c->t.engine.iterations;
    c->t.iteration_limit = ITERATIONS;
    return (stopped ? iterations == limit : iterations <= limit) &&
           is_basic_solution(&c->p.lp, &c->p.v);
}

static const char *fault_in(Case *c, bool feasible, int *verdicts)
{
    if (!stops_with_a_basis(c))
        return "the iteration limit is not kept, or leaves no basis";
    const bool cold = one_in(2);
    if (!cold && one_in(2))
        choose_random_basis(c);
    const size_t used = c->z.used;
    const LpResult result = solve(c, cold);
    verdicts[result.status]++;
    if (c->z.used != used)
        return "the workspace is not released";
    if (result.status == STATUS_INFEASIBLE)
        return !feasible && proves_infeasible(&c->p, result) ? NULL : "infeasible without proof";
    if (result.status == STATUS_UNBOUNDED)
        return proves_unbounded(c) ? NULL : "unbounded without proof";
    if (result.status != STATUS_OK)
        return "there is no verdict";
    if (!is_optimal_vertex(&c->p.lp, &c->p.v, 1e-7))
        return "the vertex is not optimal";
    if (solve(c, false).status != STATUS_OK || c->t.engine.iterations > 0)
        return "a restart from the optimum iterates";
    return NULL;
}

static void try_route(double *z, int cases, Algorithm algorithm, const char *name)
{
    int faults = 0, verdicts[STATUS_DECLINED + 1] = {0};
    for (int seed = 1; seed <= cases; seed++) {
        seed_random(seed + 1000000 * (uint64_t)algorithm);
        Case c = {.z = {.z = z, .maxz = WORDS}, .algorithm = algorithm};
        start_engine(&c.t, &c.z);
        if (seed % 5 == 0)
            c.t.settings.presolve_rules = 0;
        const bool feasible = make_case(&c, seed % 4 ? 12 : MOST);
        const char *fault = fault_in(&c, feasible, verdicts);
        if (fault)
            faults += !check(false, "%s, seed %d: %s", name, seed, fault);
    }
    check(faults == 0 && verdicts[STATUS_OK] > cases / 3 &&
              verdicts[STATUS_INFEASIBLE] > cases / 20 && verdicts[STATUS_UNBOUNDED] > cases / 20,
          "%s proves %d random LPs optimal, %d infeasible and %d unbounded", name,
          verdicts[STATUS_OK], verdicts[STATUS_INFEASIBLE], verdicts[STATUS_UNBOUNDED]);
}

/* Maximize 3 x + 5 y, where x <= 4, 2 y <= 12 and 3 x + 2 y <= 18, or the last is >= `least`. */
static Status solve_mill(Case *c, double least, double most, Solution *solution)
{
    static const double COLUMNS[2][4] = {{3.0, 1.0, 0.0, 3.0}, {5.0, 0.0, 2.0, 2.0}};
    start_program(&c->p, &c->z, 6, 8);
    add_rows(&c->p, 1, -INFINITY, INFINITY);
    add_rows(&c->p, 1, -INFINITY, 4.0);
    add_rows(&c->p, 1, -INFINITY, most < INFINITY ? 12.0 : INFINITY);
    add_rows(&c->p, 1, least, most);
    for (int j = 0; j < 2; j++) {
        add_variable(&c->p, 0.0, 0.0, INFINITY);
        for (int i = 0; i < 4; i++)
            add_element(&c->p, i, COLUMNS[j][i]);
    }
    finish_program(&c->p, &c->z);
    c->t.model = model_of(&c->p);
    c->t.model.objective_row = 0;
    c->t.model.sense = -1;
    minos_take_solution(&c->z, &c->t.model, solution);
    memcpy(solution->state, c->p.v.state, 6 * sizeof *solution->state);
    return minos_linear_program(&c->t.engine, solution);
}

static void try_model(double *z, Algorithm asked, Algorithm wanted, const char *name)
{
    Case c = {.z = {.z = z, .maxz = WORDS}};
    Solution s;
    start_engine(&c.t, &c.z);
    c.t.settings.algorithm = asked;
    c.t.settings.presolve_rules = 0;
    check(solve_mill(&c, 0.0, 18.0, &s) == STATUS_OK && c.t.engine.algorithm == wanted &&
              near(s.objective, 36.0, 1e-12) && near(s.pi[0], 1.0, 1e-12) &&
              near(s.pi[2], -1.5, 1e-12) && near(s.pi[3], -1.0, 1e-12),
          "%s maximizes a Model, with the multipliers of a Solution", name);
    check(solve_mill(&c, 0.0, INFINITY, &s) == STATUS_UNBOUNDED && s.has_ray && s.ray[1] > 0.0,
          "%s leaves a ray in the Solution", name);
    check(solve_mill(&c, 24.001, 30.0, &s) == STATUS_INFEASIBLE && s.infeasibilities == 1 &&
              s.pi[0] == 0.0,
          "%s finds a Model infeasible by 0.001", name);
    c.t.settings.feasibility_tolerance = 0.01;
    c.t.settings.feasibility_is_given = true;
    check(solve_mill(&c, 24.001, 30.0, &s) == STATUS_OK && near(s.objective, 42.0, 0.001),
          "%s solves that Model within a feasibility tolerance of 0.01", name);
}

int main(int argc, char **argv)
{
    const int cases = argc > 1 ? (int)strtol(argv[1], NULL, 10) : CASES;
    double *z = malloc(WORDS * sizeof *z);
    try_route(z, cases, ALGORITHM_AUTOMATIC, "the automatic choice");
    try_route(z, cases / 4, ALGORITHM_DUAL_SIMPLEX, "the dual simplex method");
    try_route(z, cases / 4, ALGORITHM_PRIMAL_SIMPLEX, "the primal simplex method");
    try_route(z, cases / 4, ALGORITHM_INTERIOR_POINT, "the interior-point method");
    try_model(z, ALGORITHM_DUAL_SIMPLEX, ALGORITHM_DUAL_SIMPLEX, "the dual simplex method");
    try_model(z, ALGORITHM_ACTIVE_SET, ALGORITHM_PRIMAL_SIMPLEX, "the active-set method");
    try_model(z, ALGORITHM_INTERIOR_POINT, ALGORITHM_INTERIOR_POINT, "the interior-point method");
    free(z);
    return 0;
}
