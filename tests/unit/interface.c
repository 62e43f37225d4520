/* minos.h: what it refuses, its listing, and a caller's own Z. */
#include "minos.h"
#include "tests/support/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Maximize 1 + 3x + 2y, with x + y <= 4 and x <= 3. */
static const int START[] = {0, 2, 3}, INDEX[] = {0, 1, 0};
static const double VALUE[] = {1, 1, 1}, LIMIT[] = {4, 3}, COST[] = {3, 2};
static const MinosProblem LP = {
    sizeof LP,    2, 2, START, INDEX, VALUE, .row_upper = LIMIT, .cost = COST, .constant = 1,
    .maximize = 1};

static bool refuses(MinosProblem p, const char *card, const char *cause)
{
    const MinosOptions options = {sizeof options, .specs = (const char *[]){card, NULL}};
    MinosResult r = {.size = sizeof r};
    return minos_solve(&p, &options, &r) == MINOS_BAD_INPUT && !r.has_point &&
           strstr(r.message, cause);
}

static void test_refusals(void)
{
    MinosProblem p = LP;
    p.row_index = (int[]){0, 2, 0};
    check(refuses(p, NULL, "row_index[1] IS 2"), "a row out of range");
    p.row_index = (int[]){1, 1, 0};
    check(refuses(p, NULL, "TWO ELEMENTS"), "a repeated element");
    p = LP;
    p.cost = (double[]){1, NAN};
    check(refuses(p, NULL, "cost[1]"), "a NaN");
    p = LP;
    p.size = 0;
    check(refuses(p, NULL, "size"), "no size");
    check(refuses(LP, "ITERATIONS 1,5", "COMMA"), "a bad card");
    check(refuses(LP, "NONLINEAR VARIABLES 1", "NO objective"), "no callback");

    const MinosOptions timed = {sizeof timed, .specs = (const char *[]){"TIME LIMIT 1E-9", NULL}};
    MinosResult late = {.size = sizeof late};
    check(minos_solve(&LP, &timed, &late) == MINOS_ITERATION_LIMIT && late.has_point,
          "a time limit ends a solve with a point");
}

static int product(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)n, (void)call, (void)user;
    *f = x[0] * x[1];
    g[0] = x[1];
    g[1] = x[0];
    return 0;
}

static int product_hessian(int n, const double *x, double weight, const double *multiplier,
                           double *hessian, void *user)
{
    (void)n, (void)x, (void)multiplier, (void)user;
    hessian[0] = weight;
    return 0;
}

/* Maximize xy, with the same rows. */
static void test_hessian(void)
{
    MinosProblem good = LP;
    good.cost = NULL;
    good.objective = product;
    good.hessian = product_hessian;
    good.hessian_start = (int[]){0, 1, 1};
    good.hessian_index = (int[]){1, 0};
    const MinosOptions options = {sizeof options, .start = (double[]){1, 0.5}};
    MinosResult r = {.size = sizeof r};
    check(minos_solve(&good, &options, &r) == MINOS_OPTIMAL && fabs(r.objective - 5.0) < 1e-8,
          "a problem with a Hessian");
    MinosProblem p = good;
    p.hessian_start = (int[]){0, 1, 2};
    check(refuses(p, NULL, "TWO ELEMENTS FOR ROW 1 OF COLUMN 0"), "a pair in both triangles");
    p.hessian_start = (int[]){1, 1, 2};
    check(refuses(p, NULL, "hessian_start[0]"), "a pattern that does not begin at 0");
    p = good;
    p.nonlinear_columns = 1;
    check(refuses(p, NULL, "ONLY THE FIRST 1"), "curvature in a linear column");
    p = good;
    p.hessian_index = (int[]){2};
    check(refuses(p, NULL, "hessian_index[0] IS 2"), "a Hessian's row out of range");
    p = good;
    p.hessian = NULL;
    check(refuses(p, NULL, "TOGETHER"), "a pattern without its callback");
    p = good;
    p.objective = NULL;
    check(refuses(p, NULL, "NO objective OR"), "a Hessian of nothing");
}

/* Words beyond the end of each Z show a write that should not have been made. */
static void test_own_z(const char *settings)
{
    enum { GUARD = 64 };
    int refused = 0, solved = 0, wrong = 0;
    for (size_t words = 1; words < 6000; words += 1 + words / 100) {
        double *z = malloc((words + GUARD) * sizeof *z);
        if (!z)
            abort();
        for (size_t k = 0; k < words + GUARD; k++)
            z[k] = -1977.0;
        const MinosOptions options = {sizeof options, .specs = (const char *[]){settings, NULL},
                                      .z = z, .z_words = words};
        MinosResult r = {.size = sizeof r};
        if (minos_solve(&LP, &options, &r) == MINOS_OPTIMAL)
            ++*(r.objective == 12.0 ? &solved : &wrong);
        else if (strstr(r.message, "CORE") || strstr(r.message, "SIZE OF Z"))
            refused++;
        else
            wrong++;
        for (size_t k = words; k < words + GUARD; k++)
            wrong += z[k] != -1977.0;
        free(z);
    }
    check(refused > 0 && solved > 0 && wrong == 0, "%s: a small Z is refused, and not overrun",
          settings);
}

static void test_listing(void)
{
    char *text = NULL;
    size_t size = 0;
    double dual[2];
    MinosProblem p = LP;
    p.column_names = (const char *[]){"TABLES", "CHAIRS"};
    const MinosOptions options = {sizeof options, .listing = open_memstream(&text, &size)};
    MinosResult r = {.size = sizeof r, .dual = dual};
    minos_solve(&p, &options, &r);
    fclose(options.listing);
    check(r.objective == 12.0 && dual[0] == 2.0 && dual[1] == 1.0, "a maximum, with its duals");
    check(strstr(text, "OPTIMAL SOLUTION FOUND") && strstr(text, "CHAIRS"), "the listing");
    free(text);
    const long before = ftell(stdout);
    minos_solve(&LP, NULL, NULL);
    check(ftell(stdout) == before, "by default there is none");
}

int main(void)
{
    test_refusals();
    test_own_z("SETTINGS PERIOD");
    test_own_z("SETTINGS MODERN");
    test_listing();
    test_hessian();
    return 0;
}
