/* The interior-point method through minos.h, on seeded sparse problems: the optimality conditions
 * worked out here, the points at which the routines are called, the states, and restarts. */
#include "tests/support/check.h"

#include <math.h>
#include <minos.h>
#include <string.h>

/* Nonlinear row i is x(2i)^2 + x(2i+1)^2 + x(2i) x(2i+2). Linear rows have three elements. */
enum { N = 120, NONLINEAR = 20, M = 45, TRIALS = 12 };

typedef struct {
    double x[N], dj[N], activity[M], dual[M];
    MinosState column_state[N], row_state[M];
    MinosResult result;
} Result;

static struct {
    double a[M][N], target[N], lower[N], upper[N], row_lower[M], row_upper[M], start[N];
    int column_start[N + 1], row_index[3 * M], hessian_start[N + 1], hessian_index[4 * N];
    double value[3 * M];
    double strayed; /* the farthest that a call has been from the linear rows and bounds */
} model;

/* Neighbours are coupled, and every variable is with the last, which makes one dense row of H. */
static double gradient(const double *x, double *g)
{
    double f = 0.0;
    memset(g, 0, N * sizeof *g);
    for (int j = 0; j < N; j++) {
        const double d = x[j] - model.target[j], e = j > 0 ? x[j] - x[j - 1] : 0.0;
        f += cosh(d) + 0.25 * e * e * e * e + (j < N - 3 ? 0.01 * x[j] * x[N - 1] : 0.0);
        g[j] += sinh(d) + e * e * e + (j < N - 3 ? 0.01 * x[N - 1] : 0.0);
        g[j - (j > 0)] -= e * e * e;
        g[N - 1] += j < N - 3 ? 0.01 * x[j] : 0.0;
    }
    return f;
}

static double row(int i, const double *x, double *g)
{
    double sum = 0.0;
    for (int j = 0; j < N; j++)
        sum += (g[j] = i < NONLINEAR ? 0.0 : model.a[i][j]) * x[j];
    if (i >= NONLINEAR)
        return sum;
    const double *v = x + 2 * i;
    g[2 * i] = 2.0 * v[0] + v[2];
    g[2 * i + 1] = 2.0 * v[1];
    g[2 * i + 2] = v[0];
    return v[0] * v[0] + v[1] * v[1] + v[0] * v[2];
}

static double outside(double x, double lower, double upper)
{
    return fmax(fmax(lower - x, x - upper), 0.0);
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call, (void)user;
    for (int i = NONLINEAR; i < M; i++)
        model.strayed =
            fmax(model.strayed, outside(row(i, x, g), model.row_lower[i], model.row_upper[i]));
    for (int j = 0; j < n; j++)
        model.strayed = outside(x[j], model.lower[j], model.upper[j]) > 0.0 ? 1.0 : model.strayed;
    *f = gradient(x, g);
    return 0;
}

static int constraints(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                       void *user)
{
    double g[NONLINEAR][N];
    (void)call, (void)user;
    for (int i = 0; i < m; i++)
        f[i] = row(i, x, g[i]);
    for (int j = 0; j < n; j++)
        for (int k = model.column_start[j]; k < model.column_start[j + 1]; k++)
            if (model.row_index[k] < m)
                *jacobian++ = g[model.row_index[k]][j];
    return 0;
}

static int hessian(int n, const double *x, double weight, const double *y, double *h, void *user)
{
    (void)user;
    for (int j = 0; j < n; j++)
        for (int k = model.hessian_start[j]; k < model.hessian_start[j + 1]; k++) {
            const int i = model.hessian_index[k];
            const double back = j > 0 ? x[j] - x[j - 1] : 0.0, on = j < n - 1 ? x[j + 1] - x[j] : 0;
            const double own = j / 2 < NONLINEAR ? y[j / 2] : 0.0;
            h[k] = i == j
                       ? weight * (cosh(x[j] - model.target[j]) + 3.0 * (back * back + on * on)) +
                             2.0 * own
                   : i == j + 1 ? -3.0 * weight * on * on
                   : i == j + 2 ? (j % 2 == 0 ? own : 0.0)
                                : 0.01 * weight;
        }
    return 0;
}

static void make_patterns(void)
{
    for (int j = 0, count = 0, pairs = 0; j < N; j++) {
        for (int i = 0; i < M; i++)
            if (i < NONLINEAR ? j >= 2 * i && j <= 2 * i + 2 : model.a[i][j] != 0.0) {
                model.row_index[count] = i;
                model.value[count++] = model.a[i][j];
            }
        for (int i = j; i < N; i++)
            if (i <= j + 2 || i == N - 1)
                model.hessian_index[pairs++] = i;
        model.column_start[j + 1] = count;
        model.hessian_start[j + 1] = pairs;
    }
}

/* The rows are laid through a point inside the bounds, so there is a solution. */
static void make_model(void)
{
    double inner[N], g[N];
    memset(&model, 0, sizeof model);
    for (int j = 0; j < N; j++) {
        inner[j] = random_real(0.2, 1.0);
        model.target[j] = random_real(-0.5, 2.0);
        model.start[j] = random_real(0.0, 2.0);
        model.upper[j] = j % 3 ? INFINITY : 1.2;
    }
    for (int i = 0; i < M; i++) {
        for (int k = 0; k < 3 && i >= NONLINEAR; k++)
            model.a[i][random_int(0, N - 1)] = random_real(0.5, 2.0) * (k == 1 ? -1 : 1);
        model.row_upper[i] = row(i, inner, g);
        model.row_lower[i] = i % 2 ? model.row_upper[i] : -INFINITY;
    }
    make_patterns();
}

static bool solve(Result *answer, bool exact, const char *card, const Result *from)
{
    static const char METHOD[] = "METHOD INTERIOR POINT";
    const bool period = card && strcmp(card, "SETTINGS PERIOD") == 0;
    const MinosProblem problem = {.size = sizeof problem,
                                  .rows = M,
                                  .columns = N,
                                  .column_start = model.column_start,
                                  .row_index = model.row_index,
                                  .value = model.value,
                                  .lower = model.lower,
                                  .upper = model.upper,
                                  .row_lower = model.row_lower,
                                  .row_upper = model.row_upper,
                                  .objective = objective,
                                  .nonlinear_rows = NONLINEAR,
                                  .sparse_jacobian = 1,
                                  .constraints = constraints,
                                  .hessian = exact ? hessian : NULL,
                                  .hessian_start = exact ? model.hessian_start : NULL,
                                  .hessian_index = exact ? model.hessian_index : NULL};
    const MinosOptions options = {
        .size = sizeof options,
        .specs = (const char *[]){"VERIFY NO", period ? card : METHOD, period ? NULL : card, NULL},
        .start = model.start,
        .warm_start = from ? &from->result : NULL};
    answer->result = (MinosResult){.size = sizeof answer->result,
                                   .x = answer->x,
                                   .reduced_gradient = answer->dj,
                                   .column_state = answer->column_state,
                                   .activity = answer->activity,
                                   .dual = answer->dual,
                                   .row_state = answer->row_state};
    return minos_solve(&problem, &options, &answer->result) == MINOS_OPTIMAL;
}

static double error_of(MinosState state, double x, double lower, double upper, double rate)
{
    const double off = state == MINOS_AT_LOWER   ? x - lower
                       : state == MINOS_AT_UPPER ? upper - x
                                                 : 0;
    const double gain = lower == upper && state < MINOS_SUPERBASIC ? 0.0
                        : state == MINOS_AT_LOWER                  ? -rate
                        : state == MINOS_AT_UPPER                  ? rate
                                                                   : fabs(rate);
    return fmax(fmax(outside(x, lower, upper), fabs(off)), gain);
}

/* Whether the states, values and duals are those of a stationary point with a full basis. */
static bool is_stationary(const Result *answer)
{
    double dj[N], g[N], worst = 0.0;
    int basics = 0;
    gradient(answer->x, dj);
    for (int i = 0; i < M; i++) {
        const double activity = row(i, answer->x, g);
        for (int j = 0; j < N; j++)
            dj[j] -= answer->dual[i] * g[j];
        worst = fmax(worst, error_of(answer->row_state[i], activity, model.row_lower[i],
                                     model.row_upper[i], answer->dual[i]));
        basics += answer->row_state[i] == MINOS_BASIC;
    }
    for (int j = 0; j < N; j++) {
        worst = fmax(worst, error_of(answer->column_state[j], answer->x[j], model.lower[j],
                                     model.upper[j], dj[j]));
        basics += answer->column_state[j] == MINOS_BASIC;
    }
    return worst <= 1e-7 && basics == M;
}

static void try_model(int trial)
{
    static Result exact, differenced, again;
    make_model();
    check(solve(&exact, true, NULL, NULL) && is_stationary(&exact),
          "model %d is solved with its Hessian", trial);
    check(solve(&differenced, false, NULL, NULL) && is_stationary(&differenced),
          "model %d is solved with a Hessian from differences", trial);
    check(differenced.result.evaluations < 100 + 12 * differenced.result.iterations,
          "model %d: differences follow the sparsity, in %d evaluations", trial,
          differenced.result.evaluations);
    check(model.strayed <= 1e-6, "model %d: every call is within the linear rows and bounds",
          trial);
    check(solve(&again, true, NULL, &exact) && again.result.iterations == 0,
          "model %d: a restart from the optimum takes no step", trial);
    check(solve(&again, true, "SETTINGS PERIOD", &exact) && again.result.iterations == 0 &&
              near(again.result.objective, exact.result.objective, 1e-9),
          "model %d: a restart with period settings takes no step", trial);
    for (int i = 0; i < M; i += 4) {
        model.row_lower[i] += 0.002;
        model.row_upper[i] += 0.002;
    }
    const bool solved = solve(&again, true, NULL, &exact) && is_stationary(&again);
    check(solved && again.result.iterations <= 5,
          "model %d: a restart after a small change takes few steps: %d", trial,
          again.result.iterations);
    check(!solve(&again, true, "ITERATIONS 4", NULL) &&
              again.result.status == MINOS_ITERATION_LIMIT && solve(&exact, true, NULL, &again) &&
              is_stationary(&exact),
          "model %d: a run that was cut short can be resumed", trial);
    model.row_lower[1] = model.row_upper[1] = -0.5;
    check(!solve(&again, true, NULL, NULL) && again.result.status == MINOS_INFEASIBLE &&
              again.activity[1] >= 0.0,
          "model %d: a row that cannot be met makes it infeasible", trial);
}

int main(void)
{
    seed_random(1978);
    for (int trial = 0; trial < TRIALS; trial++)
        try_model(trial);
    return 0;
}
