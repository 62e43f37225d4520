/* Seeded families of degenerate and structured LPs: each is solved within a bound on iterations, by
 * every route, and to the same point in any units. */
#include "modern/barrier/barrier.h"
#include "modern/newton/factors.h"
#include "modern/simplex/simplex.h"
#include "tests/support/check.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 12000000, MOST_LINES = 8000, MOST_ELEMENTS = 60000, SEEDS = 6 };

/* A row is bounded through its logical, which is minus its activity. */
typedef struct {
    Workspace z;
    Matrix a;
    double cost[MOST_LINES], least[MOST_LINES], most[MOST_LINES];
    Vertex v;
} Case;

typedef struct {
    const char *name;
    void (*build)(Case *c, int size);
} Family;

static void add_row(Case *c, double least, double most)
{
    c->least[++c->a.m] = least;
    c->most[c->a.m] = most;
}

static void add_rows(Case *c, int count, double least, double most)
{
    for (int k = 0; k < count; k++)
        add_row(c, least, most);
}

static void add_column(Case *c, double cost, double lower, double upper)
{
    const int j = ++c->a.n;
    c->a.he[j] = c->a.he[j + 1] = c->a.ne;
    c->cost[j] = cost;
    c->a.bl[j] = max_of(lower, -epscom_.plinfy);
    c->a.bu[j] = min_of(upper, epscom_.plinfy);
}

/* To the last column, unless it has that row already. */
static void add_element(Case *c, int i, double value)
{
    Matrix *a = &c->a;
    for (int k = a->he[a->n] + 1; k <= a->ne; k++)
        if (a->ha[k] == i)
            return;
    a->ha[++a->ne] = i;
    a->a[a->ne] = value;
    a->he[a->n + 1] = a->ne;
}

static void add_subsets(Case *c, int count, int length, int dearest)
{
    for (int k = 0; k < count; k++) {
        add_column(c, random_int(1, dearest), 0.0, INFINITY);
        for (int e = 0; e < length; e++)
            add_element(c, random_int(1, c->a.m), 1.0);
    }
}

static void partitioning(Case *c, int size)
{
    add_rows(c, size, 1.0, 1.0);
    for (int i = 0; i < size; i++) {
        if (i % 5 == 0)
            add_column(c, 1.0, 0.0, INFINITY);
        add_element(c, i + 1, 1.0);
    }
    add_subsets(c, 8 * size, 5, random_int(1, 2));
}

static void covering(Case *c, int size)
{
    add_rows(c, size, 1.0, INFINITY);
    for (int i = 1; i <= size; i++) {
        add_column(c, 1.0, 0.0, 1.0);
        add_element(c, i, 1.0);
    }
    add_subsets(c, 4 * size, 4, 1);
}

static void tall_covering(Case *c, int size)
{
    add_rows(c, 6 * size, 1.0, INFINITY);
    for (int j = 0; j < size / 2; j++) {
        add_subsets(c, 1, 30, 1);
        for (int i = 1; i <= 12; i++)
            add_element(c, 12 * j + i, 1.0);
    }
}

/* With three indices, as with two the bases are mere trees. */
static void assignment(Case *c, int size)
{
    const int n = 3 + size / 20;
    add_rows(c, 3 * n * n, 1.0, 1.0);
    for (int k = 0; k < n * n * n; k++) {
        add_column(c, random_int(0, 2), 0.0, INFINITY);
        add_element(c, 1 + k % (n * n), 1.0);
        add_element(c, 1 + n * n + k / n, 1.0);
        add_element(c, 1 + 2 * n * n + k % n * n + k / (n * n), 1.0);
    }
}

/* Every row but the last passes through the origin, where the primal method starts. */
static void cone(Case *c, int size)
{
    add_rows(c, size, -INFINITY, 0.0);
    add_row(c, -INFINITY, 1.0);
    for (int j = 0; j < size; j++) {
        add_column(c, -random_int(0, 2), 0.0, INFINITY);
        add_element(c, size + 1, 1.0);
        for (int e = 0; e < 5; e++)
            add_element(c, random_int(1, size), random_int(0, 4) < 2 ? 1.0 : -1.0);
    }
}

/* Two stages: a few full columns, one of them free, and a small block for each scenario. */
static void scenarios(Case *c, int size)
{
    for (int i = 1; i <= 3 * size; i++) {
        const double demand = random_real(1.0, 9.0);
        add_row(c, demand, i % 3 == 0 ? demand : INFINITY);
    }
    for (int j = 0; j < 4; j++) {
        add_column(c, j * size * random_real(0.2, 0.5), j == 0 ? -INFINITY : 0.0, INFINITY);
        for (int i = 1; i <= 3 * size; i++)
            add_element(c, i, random_real(0.1, 2.0));
    }
    for (int k = 0; k < 6 * size; k++) {
        add_column(c, random_real(1.0, 3.0), 0.0, INFINITY);
        add_element(c, 1 + k / 2, k % 2 ? 1.0 : -1.0);
        add_element(c, 1 + k / 6 * 3 + random_int(0, 2), random_real(0.0, 0.3));
    }
}

static void make_case(Case *c, double *z, const Family *family, int seed, int size)
{
    Matrix *a = &c->a;
    seed_random(seed);
    c->z = (Workspace){.z = z, .maxz = WORDS};
    *a = (Matrix){.he = take_ints(&c->z, MOST_LINES)};
    a->ha = take_ints(&c->z, MOST_ELEMENTS);
    a->a = take_reals(&c->z, MOST_ELEMENTS);
    a->bl = take_reals(&c->z, MOST_LINES);
    a->bu = take_reals(&c->z, MOST_LINES);
    family->build(c, size);
    for (int i = 1; i <= a->m; i++) {
        add_column(c, 0.0, -c->most[i], -c->least[i]);
        add_element(c, i, 1.0);
    }
    minos_old_take_vertex(&c->z, a, &c->v);
    for (int j = 1; j <= a->n; j++)
        c->v.hs[j] = j > a->n - a->m ? BASIC : AT_LOWER;
    intcom_.itn = 0;
    intcom_.itnlim = 4 * a->m + a->n / 2;
    lpcom_.ierr = IERR_NONE;
}

static bool is_optimal_vertex(const Case *c)
{
    static double rows[MOST_LINES];
    const Matrix *a = &c->a;
    int basics = 0, faults = 0;
    memset(rows, 0, sizeof rows);
    for (int j = 1; j <= a->n; j++) {
        const double x = c->v.x[j], d = c->cost[j] - column_dot(a, j, c->v.pi);
        basics += c->v.hs[j] == BASIC;
        column_add(a, j, x, rows);
        faults += !(x >= a->bl[j] - 1e-7 && x <= a->bu[j] + 1e-7);
        faults += !(d <= 1e-7 || x == a->bl[j]) || !(d >= -1e-7 || x == a->bu[j]);
        faults += c->v.hs[j] != BASIC && x != nonbasic_value(a, j, c->v.hs[j]);
    }
    for (int i = 1; i <= a->m; i++)
        faults += !(fabs(rows[i]) < 1e-8);
    return faults == 0 && basics == a->m;
}

static bool solves(Case *c, bool cold)
{
    return minos_old_solve_lp(&c->z, &(Lp){.a = &c->a, .cost = c->cost, .cold = cold}, &c->v) ==
           LP_OPTIMAL;
}

static bool take_simplex(Case *c, Simplex *s, Progress *progress)
{
    if (!minos_old_take_simplex(&c->z, &c->a, c->cost, s))
        return false;
    s->primal_tolerance = s->dual_tolerance = 1e-7;
    s->progress = progress;
    minos_old_load_vertex(s, &c->v);
    return minos_old_refresh(s);
}

/* The barrier and the crossover leave the simplex method next to nothing to do. */
static bool crosses_over(Case *c)
{
    Simplex s;
    System system;
    Progress progress = {.lp = &(Lp){.a = &c->a}};
    if (!take_simplex(c, &s, &progress) || !minos_old_plan_system(&c->z, s.a, 1e9, 1e9, &system))
        return false;
    const int steps = minos_old_barrier(&c->z, &system, s.true_cost, s.x, s.d);
    if (steps == 0 || steps > 30 || minos_old_cross_over(&s) != LP_OPTIMAL)
        return false;
    minos_old_store_vertex(&s, &c->v);
    intcom_.itnlim = intcom_.itn + 10;
    return solves(c, false);
}

static void try_family(Case *c, double *z, const Family *family)
{
    static const char *const routes[] = {"a cold start", "the simplex method", "the barrier"};
    for (int route = 0; route < 3; route++) {
        if (route == 2 && !minos_old_have_factors()) {
            printf("skip %s by the barrier, which needs SuiteSparse\n", family->name);
            continue;
        }
        int failed = 0;
        for (int seed = 1; seed <= SEEDS; seed++) {
            make_case(c, z, family, seed, 30 * seed);
            if (!(route == 2 ? crosses_over(c) : solves(c, route == 0)) || !is_optimal_vertex(c))
                failed = seed;
        }
        check(failed == 0, "%s by %s (failing seed %d)", family->name, routes[route], failed);
    }
}

/* Whatever the steps are, a method that gains nothing is perturbed ever more, and then stopped. */
static void try_cycling(Case *c, double *z, const Family *family)
{
    Simplex s;
    make_case(c, z, family, 1, 10);
    bool grows = take_simplex(c, &s, NULL);
    minos_old_start_watch(&s, 1.0);
    for (double size = 1e-9; !minos_old_hopeless(&s) && s.iterations < 10000000; s.iterations++) {
        s.x[1] = s.iterations % 7;
        if (minos_old_has_stalled(&s)) {
            grows &= minos_old_perturbation(&s, 1e-9) > size;
            size = minos_old_perturbation(&s, 1e-9);
        }
    }
    check(grows && minos_old_hopeless(&s), "a cycle is answered, and ends after %d", s.iterations);
    minos_old_start_watch(&s, 1.0);
    for (int k = 0; k < 100000 && !minos_old_has_stalled(&s); k++)
        s.x[1] = ++s.iterations;
    check(s.watch.stalls == 0, "progress is left alone");
}

/* Measures column j, or with its logical a row, in a unit so many times as large. */
static void change_unit(Case *c, int j, double unit)
{
    Matrix *a = &c->a;
    const int structurals = a->n - a->m;
    c->cost[j] *= unit;
    a->bl[j] /= is_finite_bound(a->bl[j]) ? unit : 1.0;
    a->bu[j] /= is_finite_bound(a->bu[j]) ? unit : 1.0;
    for (int k = a->he[j] + 1; j <= structurals && k <= a->he[j + 1]; k++)
        a->a[k] *= unit;
    for (int k = 1; j > structurals && k <= a->he[structurals + 1]; k++)
        a->a[k] /= a->ha[k] == j - structurals ? unit : 1.0;
}

/* The costs are made unlike, so that there is one optimum. */
static void make_unique_case(Case *c, double *z, const Family *family, int seed)
{
    make_case(c, z, family, seed, 30);
    for (int j = 1; j <= c->a.n - c->a.m; j++)
        c->cost[j] += random_real(0.0, 0.3);
}

static bool ignores_units(Case *c, double *z, const Family *family, int seed)
{
    static double wanted[MOST_LINES], unit[MOST_LINES];
    make_unique_case(c, z, family, seed);
    if (!solves(c, true))
        return false;
    memcpy(wanted + 1, c->v.x + 1, (size_t)c->a.n * sizeof *wanted);
    make_unique_case(c, z, family, seed);
    const double money = pow(10.0, 4 * (seed % 5 - 2)), common = pow(10.0, random_int(-4, 4));
    for (int j = 1; j <= c->a.n; j++) {
        unit[j] = seed % 3 == 0 ? common : pow(10.0, seed % 3 == 1 ? random_real(-4.0, 4.0) : 0.0);
        c->cost[j] *= money;
        change_unit(c, j, unit[j]);
    }
    intcom_.itnlim *= 10;
    bool same = solves(c, seed % 2);
    for (int j = 1; j <= c->a.n; j++)
        same &= near(c->v.x[j] * unit[j], wanted[j], 1e-6);
    return same;
}

int main(int argc, char **argv)
{
    static const Family families[] = {{"set partitioning", partitioning},
                                      {"covering", covering},
                                      {"tall covering", tall_covering},
                                      {"assignment", assignment},
                                      {"a cone", cone},
                                      {"scenarios", scenarios}};
    static Case c;
    const int scalings = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 60;
    double *z = malloc(WORDS * sizeof *z);
    minos_initlz();
    for (size_t k = 0; k < sizeof families / sizeof *families; k++) {
        try_family(&c, z, &families[k]);
        int failed = 0, failures = 0;
        for (int seed = 1; seed <= scalings; seed++)
            if (!ignores_units(&c, z, &families[k], seed)) {
                failed = seed;
                failures++;
            }
        check(failures == 0, "%s in other units (%d fail, the last seed %d)", families[k].name,
              failures, failed);
    }
    try_cycling(&c, z, &families[0]);
    free(z);
    return 0;
}
