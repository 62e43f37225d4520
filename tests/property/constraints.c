/* Nonlinear constraints through minos.h: known optima, and the optimality conditions worked out
 * here from the functions themselves. */
#include "tests/support/check.h"
#include "tests/support/schittkowski.h"

#include <math.h>
#include <minos.h>
#include <string.h>

typedef struct {
    const Example *example;
    int m;
    bool outside_bounds;
    double x[MOST_VARIABLES], dj[MOST_VARIABLES], activity[MOST_ROWS], dual[MOST_ROWS];
    MinosState column_state[MOST_VARIABLES], row_state[MOST_ROWS];
    MinosResult result;
} Run;

typedef struct {
    double f[MOST_ROWS + 1], g[MOST_ROWS + 1][MOST_VARIABLES];
} Values;

static double lower_of(const Example *e, int j)
{
    return e->lower ? e->lower[j] : -INFINITY;
}

static double upper_of(const Example *e, int j)
{
    return e->upper ? e->upper[j] : INFINITY;
}

static Values evaluate(Run *run, const double *x)
{
    const Example *e = run->example;
    Values v = {0};
    double complex z[MOST_VARIABLES + 1], f[MOST_ROWS + 1];
    for (int j = 0; j < e->n; j++) {
        run->outside_bounds |= x[j] < lower_of(e, j) || x[j] > upper_of(e, j);
        for (int k = 0; k < e->n; k++)
            z[k + 1] = x[k] + (k == j ? 1e-30 * I : 0.0);
        e->functions(z, f);
        for (int i = 0; i <= run->m; i++) {
            v.f[i] = creal(f[i]);
            v.g[i][j] = cimag(f[i]) * 1e30;
        }
    }
    return v;
}

static double violation(const Run *run, const Values *v, int i)
{
    return i <= run->example->equalities ? fabs(v->f[i]) : -v->f[i];
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call;
    const Values v = evaluate(user, x);
    *f = v.f[0];
    memcpy(g, v.g[0], (size_t)n * sizeof *g);
    return 0;
}

static int constraints(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                       void *user)
{
    (void)call;
    const Values v = evaluate(user, x);
    for (int i = 0; i < m; i++) {
        f[i] = v.f[i + 1];
        for (int j = 0; j < n; j++)
            jacobian[i + j * m] = v.g[i + 1][j];
    }
    return 0;
}

/* With start NULL, restarts from the last result. */
static MinosStatus solve(Run *run, const double *start, const char *card)
{
    const Example *e = run->example;
    double lower[MOST_VARIABLES], row_lower[MOST_ROWS] = {0}, row_upper[MOST_ROWS];
    run->m = e->equalities + e->inequalities;
    for (int j = 0; j < e->n; j++)
        lower[j] = lower_of(e, j);
    for (int i = 0; i < run->m; i++)
        row_upper[i] = i < e->equalities ? 0.0 : INFINITY;
    const MinosProblem problem = {.size = sizeof problem,
                                  .rows = run->m,
                                  .columns = e->n,
                                  .lower = lower,
                                  .upper = e->upper,
                                  .row_lower = row_lower,
                                  .row_upper = row_upper,
                                  .objective = objective,
                                  .nonlinear_rows = run->m,
                                  .constraints = constraints,
                                  .user = run};
    const MinosOptions options = {.size = sizeof options,
                                  .specs = (const char *[]){card, NULL},
                                  .start = start,
                                  .warm_start = start ? NULL : &run->result};
    if (start)
        run->result = (MinosResult){sizeof run->result,         run->x,        run->dj,
                                    run->column_state,          run->activity, run->dual,
                                    .row_state = run->row_state};
    return minos_solve(&problem, &options, &run->result);
}

static bool satisfies_conditions(Run *run)
{
    const Example *e = run->example;
    const Values v = evaluate(run, run->x);
    const double scale = 1.0 + fabs(v.f[0]);
    bool holds = !run->outside_bounds && near(run->result.objective, v.f[0], 1e-12);
    for (int i = 1; i <= run->m; i++) {
        const double dual = run->dual[i - 1];
        double length = 0.0;
        for (int j = 0; j < e->n; j++)
            length = fmax(length, fabs(v.g[i][j]));
        holds &= violation(run, &v, i) <= 1e-6 && near(run->activity[i - 1], v.f[i], 1e-6);
        holds &= i <= e->equalities ||
                 (dual * length >= -1e-6 * scale && fabs(dual * v.f[i]) <= 1e-6 * scale);
    }
    for (int j = 0; j < e->n; j++) {
        double d = v.g[0][j];
        for (int i = 1; i <= run->m; i++)
            d -= run->dual[i - 1] * v.g[i][j];
        const double room = d > 0.0 ? run->x[j] - lower_of(e, j) : upper_of(e, j) - run->x[j];
        holds &= fabs(d) * fmin(room, 1.0) <= 1e-5 * scale;
    }
    return holds;
}

static bool reaches_optimum(Run *run, const double *start, const char *card)
{
    return solve(run, start, card) == MINOS_OPTIMAL && satisfies_conditions(run) &&
           (isnan(run->example->optimum) ||
            near(run->result.objective, run->example->optimum, 1e-6));
}

/* From elsewhere it may find another local optimum, or none, but may not call a wrong point one. */
static void try_other_starts(const Example *e, int *runs, int *optimal)
{
    bool truthful = true;
    for (int count = 0; count < 20; count++) {
        Run run = {.example = e};
        double start[MOST_VARIABLES];
        for (int j = 0; j < e->n; j++)
            start[j] =
                count == 0 ? NAN : e->start[j] + (1.0 + fabs(e->start[j])) * random_real(-1, 1);
        const MinosStatus status = solve(&run, start, NULL);
        truthful &=
            status == MINOS_OPTIMAL ? satisfies_conditions(&run) : status != MINOS_UNBOUNDED;
        ++*runs;
        *optimal += status == MINOS_OPTIMAL;
    }
    check(truthful, "problem %d has no false verdict from other starts", e->number);
}

int main(void)
{
    static const char *const cards[] = {"SETTINGS PERIOD",  "SEARCH GOLDEN", "SEARCH SECANT",
                                        "DIRECTION NEWTON", "DIRECTION DFP", "HESSIAN DIMENSION 1"};
    int runs = 0, optimal = 0;
    for (const Example *e = examples; e < examples + example_count; e++) {
        Run run = {.example = e};
        seed_random(e->number);
        const bool reached = reaches_optimum(&run, e->start, NULL);
        check(reached, "problem %d reaches its optimum: status %d, %.10g in %d iterations",
              e->number, run.result.status, run.result.objective, run.result.iterations);
        check(reaches_optimum(&run, NULL, NULL) && run.result.iterations <= 5,
              "problem %d restarts from its optimum in few iterations", e->number);
        for (size_t k = 0; k < sizeof cards / sizeof *cards; k++)
            check(solve(&run, e->start, cards[k]) == MINOS_OPTIMAL && satisfies_conditions(&run),
                  "problem %d is solved with %s", e->number, cards[k]);
        try_other_starts(e, &runs, &optimal);
    }
    check(optimal >= 0.97 * runs, "%d of %d other starts end optimal", optimal, runs);
    return 0;
}
