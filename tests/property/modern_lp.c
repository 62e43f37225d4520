/* Random LPs, built to give presolve work, against their optimality conditions or certificates. */
#include "modern/lp.h"
#include "modern/presolve/presolve.h"
#include "modern/scale.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum { WORDS = 2000000, MOST = 60, CASES = 12000 };

typedef struct {
    Workspace z;
    Matrix a;
    int n; /* structurals */
    double dense[MOST + 1][MOST + 1], cost[2 * MOST + 1], point[2 * MOST + 1];
    Vertex v;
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

static void fill_elements(Case *c, bool integers)
{
    const int m = c->a.m, length = random_int(1, 4);
    for (int j = 1; j <= c->n; j++) {
        const int twin = j > 1 && one_in(8) ? random_int(1, j - 1) : 0;
        const double ratio = random_value(true);
        for (int i = 1; i <= m; i++)
            c->dense[i][j] = twin                         ? ratio * c->dense[i][twin]
                             : random_int(1, m) <= length ? random_value(integers)
                                                          : 0.0;
        c->cost[j] = twin && one_in(2) ? ratio * c->cost[twin]
                     : one_in(3)       ? 0
                                       : random_value(integers);
    }
    for (int i = 2; i <= m; i++) {
        const int twin = one_in(8) ? random_int(1, i - 1) : 0, third = one_in(3) ? i - 1 : 0;
        const double ratio = random_value(true);
        for (int j = 1; twin && j <= c->n; j++)
            c->dense[i][j] = ratio * c->dense[twin][j] + c->dense[third][j];
    }
}

/* Bounds that hold the point, often tightly. */
static void set_bounds(Case *c, int j, int openness)
{
    const double x = c->point[j];
    c->a.bl[j] =
        random_int(1, 10) <= openness ? -epscom_.plinfy : x - random_int(0, 1) * random_int(0, 4);
    c->a.bu[j] =
        random_int(1, 10) <= openness ? epscom_.plinfy : x + random_int(0, 1) * random_int(0, 4);
    if (j <= c->n && c->a.bl[j] == c->a.bu[j] && !one_in(4))
        c->a.bu[j] += 2.0;
}

static void pack(Case *c)
{
    Matrix *a = &c->a;
    for (int j = 1; j <= a->n; j++) {
        a->he[j] = a->ne;
        for (int i = 1; i <= a->m; i++) {
            const double value = j <= c->n ? c->dense[i][j] : i == j - c->n;
            if (value != 0.0) {
                a->ha[++a->ne] = i;
                a->a[a->ne] = value;
            }
        }
    }
    a->he[a->n + 1] = a->ne;
}

/* Changes the units of every variable, by up to 100 times either way. */
static void rescale(Case *c)
{
    double unit[2 * MOST + 1];
    for (int j = c->a.n; j >= 1; j--) {
        unit[j] = pow(10.0, random_real(-2.0, 2.0));
        c->cost[j] *= unit[j];
        c->a.bl[j] /= is_finite_bound(c->a.bl[j]) ? unit[j] : 1.0;
        c->a.bu[j] /= is_finite_bound(c->a.bu[j]) ? unit[j] : 1.0;
        for (int i = 1; j <= c->n && i <= c->a.m; i++)
            c->dense[i][j] *= unit[j] / unit[c->n + i];
    }
}

/* Returns true if the problem is known to be feasible. */
static bool make_case(Case *c, int size)
{
    const int m = random_int(1, size), n = c->n = random_int(1, size), openness = random_int(0, 5);
    Matrix *a = &c->a;
    *a = (Matrix){.m = m, .n = m + n};
    a->he = take_ints(&c->z, a->n + 1);
    a->ha = take_ints(&c->z, (size_t)a->n * m);
    a->a = take_reals(&c->z, (size_t)a->n * m);
    a->bl = take_reals(&c->z, a->n);
    a->bu = take_reals(&c->z, a->n);
    minos_old_take_vertex(&c->z, a, &c->v);
    fill_elements(c, one_in(2));
    for (int j = 1; j <= n; j++) {
        c->point[j] = one_in(2) ? 0 : random_int(-3, 5);
        for (int i = 1; i <= m; i++)
            c->point[n + i] -= c->dense[i][j] * c->point[j];
    }
    const bool feasible = !one_in(4);
    if (!feasible)
        c->point[n + random_int(1, m)] += 5.0 * random_value(true);
    if (one_in(4))
        c->cost[n + random_int(1, m)] = random_value(true);
    for (int j = 1; j <= a->n; j++)
        set_bounds(c, j, openness);
    if (one_in(3))
        rescale(c);
    pack(c);
    return feasible;
}

/* There are m basics, A x = 0, and the nonbasics are on their bounds. */
static bool is_basic_solution(const Matrix *a, const Vertex *v)
{
    double rows[MOST + 1] = {0}, size = 1.0;
    int basics = 0;
    for (int j = 1; j <= a->n; j++) {
        basics += v->hs[j] == BASIC;
        column_add(a, j, v->x[j], rows);
        size = fmax(size, fabs(v->x[j]));
        if (v->hs[j] <= AT_UPPER && fabs(v->x[j] - nonbasic_value(a, j, v->hs[j])) > 1e-7)
            return false;
    }
    for (int i = 1; i <= a->m; i++)
        if (!(fabs(rows[i]) < 1e-9 * size))
            return false;
    return basics == a->m;
}

static bool is_feasible(const Matrix *a, const double *x, double tolerance)
{
    for (int j = 1; j <= a->n; j++)
        if (!(x[j] >= a->bl[j] - tolerance && x[j] <= a->bu[j] + tolerance))
            return false;
    return true;
}

static bool is_optimal(const Case *c, double tolerance)
{
    for (int j = 1; j <= c->a.n; j++) {
        const double d = c->cost[j] - column_dot(&c->a, j, c->v.pi), x = c->v.x[j];
        if (!near(c->v.dj[j], d, tolerance) || (c->v.hs[j] == BASIC && fabs(d) > tolerance) ||
            (d > tolerance && x > c->a.bl[j] + tolerance) ||
            (d < -tolerance && x < c->a.bu[j] - tolerance))
            return false;
    }
    return is_basic_solution(&c->a, &c->v) && is_feasible(&c->a, c->v.x, tolerance);
}

/* Farkas: pi'A x is negative throughout the bounds. */
static bool proves_infeasible(const Case *c)
{
    double most = 0.0;
    for (int j = 1; j <= c->a.n; j++) {
        const double t = column_dot(&c->a, j, c->v.pi), bound = t > 0.0 ? c->a.bu[j] : c->a.bl[j];
        if (fabs(t) > 1e-9 || is_finite_bound(bound))
            most += t * bound;
    }
    return most < -1e-9 && fxcom_.ninf > 0 && is_basic_solution(&c->a, &c->v);
}

static LpStatus solve(Workspace *z, const Matrix *a, const double *cost, bool cold, Vertex *v)
{
    intcom_.itn = 0;
    lpcom_.ierr = IERR_NONE;
    return minos_old_solve_lp(z, &(Lp){.a = a, .cost = cost, .cold = cold}, v);
}

static double objective(const Case *c)
{
    double sum = 0.0;
    for (int j = 1; j <= c->a.n; j++)
        sum += c->cost[j] * c->v.x[j];
    return sum;
}

/* The point is feasible, and within a unit box the directions that keep it so lower the cost. */
static bool proves_unbounded(Case *c)
{
    if (!is_feasible(&c->a, c->v.x, 1e-7) || !is_basic_solution(&c->a, &c->v))
        return false;
    for (int j = 1; j <= c->a.n; j++) {
        c->a.bl[j] = is_finite_bound(c->a.bl[j]) ? 0.0 : -1.0;
        c->a.bu[j] = is_finite_bound(c->a.bu[j]) ? 0.0 : 1.0;
    }
    return solve(&c->z, &c->a, c->cost, true, &c->v) == LP_OPTIMAL && is_optimal(c, 1e-7) &&
           objective(c) < -1e-9;
}

/* Postsolve alone turns the small model's optimum into the whole model's. */
static bool presolve_is_exact(Case *c, int *removed)
{
    const double wanted = objective(c);
    Presolved p;
    Vertex v;
    if (!minos_old_presolve(&c->z, &c->a, c->cost, &p) || !minos_old_take_vertex(&c->z, &p.a, &v) ||
        solve(&c->z, &p.a, p.cost, true, &v) != LP_OPTIMAL)
        return false;
    *removed += c->a.n - p.a.n;
    double reduced = p.offset;
    for (int j = 1; j <= p.a.n; j++)
        reduced += p.cost[j] * v.x[j];
    minos_old_postsolve(&p, &v, &c->v);
    return is_optimal(c, 1e-6) && near(reduced, wanted, 1e-7);
}

/* The costs of the first columns are hidden from the presolve, as nonlinear ones would be. */
static bool presolve_keeps_nonlinear_columns(Case *c)
{
    const int nn = random_int(1, c->n);
    const double wanted = objective(c);
    double linear[2 * MOST + 1];
    for (int j = 1; j <= c->a.n; j++)
        linear[j] = j <= nn ? 0.0 : c->cost[j];
    Presolved p;
    Vertex v;
    if (!minos_old_presolve_linear_part(&c->z, &c->a, linear, nn, &p) || p.origin[nn] != nn ||
        !minos_old_take_vertex(&c->z, &p.a, &v))
        return false;
    for (int j = 1; j <= nn; j++)
        p.cost[j] = near(p.cost[j], -c->cost[j], 1e-13) ? 0.0 : p.cost[j] + c->cost[j];
    if (solve(&c->z, &p.a, p.cost, true, &v) != LP_OPTIMAL)
        return false;
    minos_old_postsolve(&p, &v, &c->v);
    return is_feasible(&c->a, c->v.x, 1e-6) && is_basic_solution(&c->a, &c->v) &&
           near(objective(c), wanted, 1e-7);
}

static bool restarts_at_once(Case *c)
{
    return solve(&c->z, &c->a, c->cost, false, &c->v) == LP_OPTIMAL && intcom_.itn == 0;
}

/* Any m columns, singular or not, with a superbasic, lead to the same verdict. */
static void choose_random_basis(Case *c)
{
    for (int j = 1; j <= c->a.n; j++) {
        c->v.hs[j] = one_in(10) ? SUPERBASIC : random_int(AT_LOWER, AT_UPPER);
        c->v.x[j] = random_real(-2.0, 2.0);
    }
    for (int basics = 0; basics < c->a.m;) {
        const int j = random_int(1, c->a.n);
        basics += c->v.hs[j] != BASIC;
        c->v.hs[j] = BASIC;
    }
}

static bool stops_with_a_basis(Case *c)
{
    const int limit = intcom_.itnlim;
    intcom_.itnlim = random_int(1, 5);
    const LpStatus status = solve(&c->z, &c->a, c->cost, true, &c->v);
    const bool counted = status == LP_STOPPED
                             ? intcom_.itn == intcom_.itnlim && lpcom_.ierr == IERR_ITERATIONS
                             : intcom_.itn <= intcom_.itnlim;
    intcom_.itnlim = limit;
    return counted && is_basic_solution(&c->a, &c->v);
}

static const char *fault_in(Case *c, bool feasible, int *verdicts, int *removed)
{
    if (!stops_with_a_basis(c))
        return "the iteration limit";
    const bool cold = one_in(2);
    if (!cold && one_in(2))
        choose_random_basis(c);
    const LpStatus status = solve(&c->z, &c->a, c->cost, cold, &c->v);
    verdicts[status]++;
    if (status == LP_INFEASIBLE)
        return !feasible && proves_infeasible(c) ? NULL : "infeasible";
    if (status == LP_UNBOUNDED)
        return proves_unbounded(c) ? NULL : "unbounded";
    if (status != LP_OPTIMAL)
        return "no verdict";
    if (!is_optimal(c, 1e-7))
        return "optimal";
    if (!restarts_at_once(c))
        return "restart";
    if (!presolve_is_exact(c, removed))
        return "presolve";
    return presolve_keeps_nonlinear_columns(c) ? NULL : "presolve of the linear part";
}

int main(int argc, char **argv)
{
    const int cases = argc > 1 ? (int)strtol(argv[1], NULL, 10) : CASES;
    double *z = malloc(WORDS * sizeof *z);
    int faults = 0, verdicts[LP_NO_ROOM + 1] = {0}, removed = 0;
    minos_initlz();
    intcom_.itnlim = 10000;
    for (int seed = 1; seed <= cases; seed++) {
        seed_random(seed);
        Case c = {.z = {.z = z, .maxz = WORDS}};
        const bool feasible = make_case(&c, seed % 4 ? 12 : MOST);
        const char *fault = fault_in(&c, feasible, verdicts, &removed);
        if (fault)
            faults += !check(false, "seed %d: %s", seed, fault);
    }
    check(faults == 0 && verdicts[LP_OPTIMAL] > cases / 3, "%d optimal", verdicts[LP_OPTIMAL]);
    check(faults == 0 && verdicts[LP_INFEASIBLE] > cases / 20, "%d infeasible",
          verdicts[LP_INFEASIBLE]);
    check(faults == 0 && verdicts[LP_UNBOUNDED] > cases / 20, "%d unbounded",
          verdicts[LP_UNBOUNDED]);
    check(faults == 0 && removed > cases, "presolve removed %d rows and columns", removed);
    free(z);
    return 0;
}
