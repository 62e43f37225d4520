/* Seeded families of degenerate and structured LPs: each is solved within a bound on iterations, by
 * every route, and to the same point in any units. */
#include "engine/lp/simplex/simplex.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <stdlib.h>
#include <string.h>

enum { WORDS = 12000000, MOST_LINES = 12000, MOST_ELEMENTS = 60000, SEEDS = 6 };

typedef struct {
    Workspace z;
    TestEngine t;
    Program p;
} Case;

typedef struct {
    const char *name;
    void (*build)(Program *p, int size);
} Family;

typedef struct {
    const char *name;
    Algorithm algorithm;
    bool cold;
} Route;

static void add_subsets(Program *p, int count, int length, int dearest)
{
    for (int k = 0; k < count; k++) {
        add_variable(p, random_int(1, dearest), 0.0, INFINITY);
        for (int e = 0; e < length; e++)
            add_element(p, random_int(0, p->lp.a.m - 1), 1.0);
    }
}

static void partitioning(Program *p, int size)
{
    add_rows(p, size, 1.0, 1.0);
    for (int i = 0; i < size; i++) {
        if (i % 5 == 0)
            add_variable(p, 1.0, 0.0, INFINITY);
        add_element(p, i, 1.0);
    }
    add_subsets(p, 8 * size, 5, random_int(1, 2));
}

static void covering(Program *p, int size)
{
    add_rows(p, size, 1.0, INFINITY);
    for (int i = 0; i < size; i++) {
        add_variable(p, 1.0, 0.0, 1.0);
        add_element(p, i, 1.0);
    }
    add_subsets(p, 4 * size, 4, 1);
}

static void tall_covering(Program *p, int size)
{
    add_rows(p, 6 * size, 1.0, INFINITY);
    for (int j = 0; j < size / 2; j++) {
        add_subsets(p, 1, 30, 1);
        for (int i = 0; i < 12; i++)
            add_element(p, 12 * j + i, 1.0);
    }
}

/* With three indices, as with two the bases are mere trees. */
static void assignment(Program *p, int size)
{
    const int n = 3 + size / 20;
    add_rows(p, 3 * n * n, 1.0, 1.0);
    for (int k = 0; k < n * n * n; k++) {
        add_variable(p, random_int(0, 2), 0.0, INFINITY);
        add_element(p, k % (n * n), 1.0);
        add_element(p, n * n + k / n, 1.0);
        add_element(p, 2 * n * n + k % n * n + k / (n * n), 1.0);
    }
}

/* Every row but the last passes through the origin, where the primal method starts. */
static void cone(Program *p, int size)
{
    add_rows(p, size, -INFINITY, 0.0);
    add_rows(p, 1, -INFINITY, 1.0);
    for (int j = 0; j < size; j++) {
        add_variable(p, -random_int(0, 2), 0.0, INFINITY);
        add_element(p, size, 1.0);
        for (int e = 0; e < 5; e++)
            add_element(p, random_int(0, size - 1), random_int(0, 4) < 2 ? 1.0 : -1.0);
    }
}

/* Two stages: a few full columns, one of them free, and a small block for each scenario. */
static void scenarios(Program *p, int size)
{
    for (int i = 0; i < 3 * size; i++) {
        const double demand = random_real(1.0, 9.0);
        add_rows(p, 1, demand, i % 3 == 2 ? demand : INFINITY);
    }
    for (int j = 0; j < 4; j++) {
        add_variable(p, j * size * random_real(0.2, 0.5), j == 0 ? -INFINITY : 0.0, INFINITY);
        for (int i = 0; i < 3 * size; i++)
            add_element(p, i, random_real(0.1, 2.0));
    }
    for (int k = 0; k < 6 * size; k++) {
        add_variable(p, random_real(1.0, 3.0), 0.0, INFINITY);
        add_element(p, k / 2, k % 2 ? 1.0 : -1.0);
        add_element(p, k / 6 * 3 + random_int(0, 2), random_real(0.0, 0.3));
    }
}

static void make_case(Case *c, const Family *family, int seed, int size)
{
    seed_random(seed);
    c->z.used = 0;
    start_program(&c->p, &c->z, MOST_LINES, MOST_ELEMENTS);
    family->build(&c->p, size);
    finish_program(&c->p, &c->z);
    start_engine(&c->t, &c->z);
    c->t.iteration_limit = 4 * c->p.lp.a.m + c->p.lp.a.n / 2;
}

/* A method that was asked for must do the work. */
static bool solves(Case *c, Algorithm algorithm, bool cold)
{
    const LpResult result =
        solve_program(&c->t, &c->p, (LpRequest){.cold = cold, .algorithm = algorithm});
    return result.status == STATUS_OK &&
           (algorithm == ALGORITHM_AUTOMATIC || result.algorithm == algorithm);
}

static void try_route(Case *c, const Family *family, const Route *route)
{
    int failed = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        make_case(c, family, seed, 30 * seed);
        if (!solves(c, route->algorithm, route->cold) ||
            !is_optimal_vertex(&c->p.lp, &c->p.v, 1e-7))
            failed = seed;
    }
    check(failed == 0, "%s is solved by %s (failing seed %d)", family->name, route->name, failed);
}

static bool start_simplex(Case *c, LpRun *run, Simplex *s)
{
    *run = (LpRun){.engine = &c->t.engine, .lp = &c->p.lp, .whole = &c->p.v};
    return minos_start_simplex(run, &c->p.lp, &c->p.v, true, s);
}

/* Steps that a simplex method takes have a reduced cost, and those of the crossover have none. */
typedef struct {
    int interior, simplex;
} Steps;

static void count_step(void *context, const Iteration *line)
{
    Steps *steps = context;
    steps->interior += line->entering < 0;
    steps->simplex += line->entering >= 0 && line->reduced_gradient != 0.0;
}

/* The interior-point method and the crossover leave the simplex method next to nothing to do. */
static void try_crossover(Case *c, const Family *family)
{
    int failed = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
        Steps steps = {0, 0};
        make_case(c, family, seed, 30 * seed);
        c->t.settings.log_frequency = 1;
        c->t.engine.hooks = (Hooks){.context = &steps, .iteration = count_step};
        if (!solves(c, ALGORITHM_INTERIOR_POINT, false) || steps.interior == 0 ||
            steps.interior > 30 || steps.simplex > 10 ||
            !is_optimal_vertex(&c->p.lp, &c->p.v, 1e-7))
            failed = seed;
    }
    check(failed == 0, "%s needs few steps before and after the crossover (failing seed %d)",
          family->name, failed);
}

/* The bases of a large assignment problem fill in, and those of the scenarios do not. */
static void try_handover(Case *c)
{
    const LpRequest request = {.cold = true};
    make_case(c, &(Family){.build = assignment}, 1, 240);
    LpResult result = solve_program(&c->t, &c->p, request);
    check(result.status == STATUS_OK && result.algorithm == ALGORITHM_INTERIOR_POINT &&
              strstr(c->t.notes, "Dual simplex") && is_optimal_vertex(&c->p.lp, &c->p.v, 1e-7),
          "the simplex method hands a hard LP over to the interior-point method");
    make_case(c, &(Family){.build = scenarios}, 1, 30);
    result = solve_program(&c->t, &c->p, request);
    check(result.status == STATUS_OK && !strstr(c->t.notes, "Interior"),
          "the simplex method keeps an easy LP");
}

/* Whatever the steps are, a method that gains nothing is perturbed ever more, and then stopped. */
static void try_cycling(Case *c, const Family *family)
{
    LpRun run;
    Simplex s;
    make_case(c, family, 1, 10);
    bool grows = start_simplex(c, &run, &s);
    minos_watch_for_stalling(&s, 1.0);
    for (double size = 1e-9; !minos_must_give_up(&s) && s.iterations < 10000000; s.iterations++) {
        s.x[0] = s.iterations % 7;
        if (minos_has_stalled(&s)) {
            grows &= minos_perturbation(&s, 1e-9) > size;
            size = minos_perturbation(&s, 1e-9);
        }
    }
    check(grows && minos_must_give_up(&s),
          "a cycle is perturbed ever more, and ends after %d steps", s.iterations);
    minos_watch_for_stalling(&s, 1.0);
    for (int k = 0; k < 100000 && !minos_has_stalled(&s); k++)
        s.x[0] = ++s.iterations;
    check(s.stalling.stalls == 0, "steady progress is not taken for a stall");
}

/* The costs are made unlike, so that there is one optimum. */
static void make_unique_case(Case *c, const Family *family, int seed)
{
    make_case(c, family, seed, 30);
    for (int j = 0; j < c->p.lp.a.n - c->p.lp.a.m; j++)
        c->p.cost[j] += random_real(0.0, 0.3);
}

static bool ignores_units(Case *c, const Family *family, int seed)
{
    static double wanted[MOST_LINES], unit[MOST_LINES];
    make_unique_case(c, family, seed);
    const int n = c->p.lp.a.n;
    if (!solves(c, ALGORITHM_AUTOMATIC, true))
        return false;
    copy_reals(wanted, c->p.v.x, n);
    make_unique_case(c, family, seed);
    const double money = pow(10.0, 4 * (seed % 5 - 2)), common = pow(10.0, random_int(-4, 4));
    for (int j = 0; j < n; j++) {
        unit[j] = seed % 3 == 0 ? common : pow(10.0, seed % 3 == 1 ? random_real(-4.0, 4.0) : 0.0);
        c->p.cost[j] *= money;
        change_unit(&c->p, j, unit[j]);
    }
    c->t.iteration_limit *= 10;
    bool same = solves(c, ALGORITHM_AUTOMATIC, seed % 2);
    for (int j = 0; j < n; j++)
        same &= near(c->p.v.x[j] * unit[j], wanted[j], 1e-6);
    return same;
}

static void try_units(Case *c, const Family *family, int scalings)
{
    int failed = 0, failures = 0;
    for (int seed = 1; seed <= scalings; seed++)
        if (!ignores_units(c, family, seed)) {
            failed = seed;
            failures++;
        }
    check(failures == 0, "%s has the same optimum in other units (%d fail, the last seed %d)",
          family->name, failures, failed);
}

int main(int argc, char **argv)
{
    static const Family families[] = {{"set partitioning", partitioning},
                                      {"covering", covering},
                                      {"tall covering", tall_covering},
                                      {"assignment", assignment},
                                      {"a cone", cone},
                                      {"a set of scenarios", scenarios}};
    static const Route routes[] = {{"a cold start", ALGORITHM_AUTOMATIC, true},
                                   {"a start from the logicals", ALGORITHM_AUTOMATIC, false},
                                   {"the dual simplex method", ALGORITHM_DUAL_SIMPLEX, true},
                                   {"the primal simplex method", ALGORITHM_PRIMAL_SIMPLEX, true}};
    Case c = {.z = {.z = malloc(WORDS * sizeof(double)), .maxz = WORDS}};
    for (size_t k = 0; k < sizeof families / sizeof *families; k++) {
        for (size_t r = 0; r < sizeof routes / sizeof *routes; r++)
            try_route(&c, &families[k], &routes[r]);
        try_crossover(&c, &families[k]);
        try_units(&c, &families[k], argc > 1 ? (int)strtol(argv[1], NULL, 10) : 60);
    }
    try_handover(&c);
    try_cycling(&c, &families[0]);
    free(c.z.z);
    return 0;
}
