/* The interior-point method by itself, with no other method to fall back on: restoration, the
 * convex route, the limit of work, and a start from which it must go downhill. */
#include "engine/methods.h"
#include "tests/support/check.h"

#include <string.h>

enum { MOST_N = 2000, MOST_M = 2, WORDS = 2000000 };

/* Each sets a value and its gradient. The Jacobian of the rows is dense, by columns. */
typedef double Objective(int n, const double *x, double *g);
typedef void RowFunctions(const double *x, double *values, double *jacobian);

static struct {
    int n, evaluations, first_points;
    Objective *objective;
    RowFunctions *rows;
    char notes[4000];
    int start[MOST_N + MOST_M + 1], row[MOST_M * MOST_N], element[MOST_M * MOST_N];
    double value[MOST_M * MOST_N], lower[MOST_N + MOST_M], upper[MOST_N + MOST_M];
    Model model;
    Settings settings;
    Workspace z;
    Engine engine;
    Solution solution;
} job;

static Status objective(void *context, const double *x, double *f, double *gradient)
{
    (void)context;
    job.evaluations++;
    *f = job.objective ? job.objective(job.n, x, gradient) : 0.0;
    return STATUS_OK;
}

static Status rows(void *context, const double *x, double *values, double *jacobian)
{
    (void)context;
    job.rows(x, values, jacobian);
    return STATUS_OK;
}

static void note(void *context, const char *text)
{
    (void)context;
    strncat(job.notes, text, sizeof job.notes - strlen(job.notes) - 1);
}

static void first_point(void *context, const FirstPoint *point)
{
    (void)context, (void)point;
    job.first_points++;
}

/* n free variables, superbasic at zero, and m nonlinear equations. */
static void pose(int n, Objective *f, int m, RowFunctions *c)
{
    static double words[WORDS];
    memset(&job, 0, sizeof job);
    job.n = n;
    job.objective = f;
    job.rows = c;
    job.model = (Model){.a = {m, n + m, job.start, job.row, job.value},
                        .lower = job.lower,
                        .upper = job.upper,
                        .structurals = n,
                        .objective_row = -1,
                        .sense = 1,
                        .objective_columns = f ? n : 0,
                        .rows = {m, m > 0 ? n : 0, m * n, job.element},
                        .nonlinear_columns = n,
                        .callbacks = {.objective = objective, .rows = rows}};
    job.settings = minos_default_settings();
    job.z = (Workspace){.z = words, .maxz = WORDS};
    job.engine = (Engine){.model = &job.model,
                          .settings = &job.settings,
                          .hooks = {.note = note, .first_point = first_point},
                          .z = &job.z};
    minos_take_solution(&job.z, &job.model, &job.solution);
    for (int k = 0; k < m * n + m; k++) {
        job.row[k] = k % m;
        job.element[k] = k;
        job.value[k] = 1.0;
    }
    for (int j = 0; j < n + m; j++) {
        job.start[j + 1] = job.start[j] + (j < n ? m : 1);
        job.lower[j] = j < n ? -INFINITY : 0.0;
        job.upper[j] = j < n ? INFINITY : 0.0;
        job.solution.state[j] = j < n ? SUPERBASIC : BASIC;
        job.solution.x[j] = j < n ? 0.0 : NAN;
    }
}

static Status run(void)
{
    return minos_interior_point(&job.engine, &(Work){.limit = INFINITY}, &job.solution);
}

/* ---- Restoration ---- */

static double root; /* of the first row's x(0)^2 - root^2 */

static double first_variable(int n, const double *x, double *g)
{
    (void)n;
    g[0] = 1.0;
    return x[0];
}

static void parabola_and_line(const double *x, double *values, double *jacobian)
{
    values[0] = x[0] * x[0] - x[1] - root * root;
    values[1] = x[0] - x[2] - 0.5;
    memcpy(jacobian, (double[]){2.0 * x[0], 1.0, -1.0, 0.0, 0.0, -1.0}, 6 * sizeof *jacobian);
}

/* On the example of Waechter and Biegler (2000), steps that keep to the linearized rows jam against
 * the bounds at x(0) = -root. The sum of violations has a local minimum there if root > 1/2. */
static Status run_jamming_example(double given_root)
{
    root = given_root;
    pose(3, first_variable, 2, parabola_and_line);
    job.lower[1] = job.lower[2] = 0.0;
    memcpy(job.solution.x, (double[]){-2.0, 1.0, 1.0}, 3 * sizeof(double));
    return run();
}

static void try_restoration(void)
{
    check(run_jamming_example(0.4) == STATUS_OK && near(job.solution.objective, 0.5, 1e-9) &&
              strstr(job.notes, "restoration"),
          "feasibility restoration frees a run that has jammed");
    check(job.first_points == 1, "the first point is reported once");
    check(run_jamming_example(1.0) == STATUS_DECLINED,
          "a small model that stays infeasible is left to another method");
    job.settings.interior.second_opinion_size = 0;
    check(run() == STATUS_DECLINED, "an infeasible model with few nonlinear columns is declined");
    job.settings.interior.second_opinion_columns = 0;
    check(run() == STATUS_LOCALLY_INFEASIBLE && near(job.solution.x[0], -1.0, 1e-6) &&
              near(job.solution.violation, 1.5, 1e-6),
          "restoration ends where the violation is locally least");
    job.engine.start = START_POINT;
    check(run() == STATUS_DECLINED, "a resumed run of any size is not ended as infeasible");
}

/* ---- The two routes of a QP ---- */

/* The sum of curvature * x(j)^2 / 2, over bounds that keep most of the x(j) from zero. */
static bool solves_qp(double curvature)
{
    enum { N = 50 };
    static int start[N + 1], row[N];
    static double value[N];
    double optimum = 0.0;
    pose(N, NULL, 0, NULL);
    for (int j = 0; j < N; j++) {
        start[j + 1] = j + 1;
        row[j] = j;
        value[j] = curvature;
        job.lower[j] = random_real(0.1, 1.0) * (curvature > 0.0 && j % 3 == 0 ? -1.0 : 1.0);
        job.upper[j] = 2.0;
        const double x = curvature > 0.0 ? fmax(job.lower[j], 0.0) : 2.0;
        optimum += 0.5 * curvature * x * x;
    }
    job.model.q = (SparseMatrix){N, N, start, row, value};
    return run() == STATUS_OK && near(job.solution.objective, optimum, 1e-12);
}

static void try_qps(void)
{
    check(solves_qp(1.0) && strstr(job.notes, "Mehrotra") &&
              job.evaluations < job.engine.iterations,
          "a convex QP is solved by Mehrotra's loop, which evaluates nothing");
    check(solves_qp(-1.0) && !strstr(job.notes, "Mehrotra"),
          "a concave QP is solved by the filter loop");
}

/* ---- Dense Hessians ---- */

static double dense_quartic(int n, const double *x, double *g)
{
    double mean = 0.0, f = 0.0;
    for (int j = 0; j < n; j++)
        mean += x[j] / n;
    for (int j = 0; j < n; j++) {
        f += (x[j] - 1.0) * (x[j] - 1.0) + pow(mean, 4);
        g[j] = 2.0 * (x[j] - 1.0) + 4.0 * pow(mean, 3);
    }
    return f;
}

static void try_dense_hessians(void)
{
    bool in_proportion = true;
    for (int n = 1; n < 450; n += 1 + n / 2) {
        pose(n, dense_quartic, 0, NULL);
        in_proportion &=
            run() == STATUS_OK && job.evaluations <= (n + 2) * (job.engine.iterations + 3);
    }
    check(in_proportion, "a dense Hessian of any order costs about n evaluations");

    Work work = {.limit = 1e8};
    pose(MOST_N, dense_quartic, 0, NULL);
    const size_t used = job.z.used;
    check(minos_interior_point(&job.engine, &work, &job.solution) == STATUS_WORK_LIMIT &&
              work.estimate > work.limit && job.z.used == used && job.solution.x[0] == 0.0,
          "a run that would exceed the limit of work leaves the start as it was");
    check(job.evaluations < 100,
          "the search for a dense pattern ends at the limit, after %d evaluations",
          job.evaluations);
}

/* ---- Going on downhill ---- */

static double saddle(int n, const double *x, double *g)
{
    (void)n;
    g[0] = 2.0 * x[0];
    g[1] = 4.0 * pow(x[1], 3) - 2.0 * x[1];
    return x[0] * x[0] + pow(x[1], 4) - x[1] * x[1];
}

static double many_valleys(int n, const double *x, double *g)
{
    double f = 0.0;
    for (int j = 0; j < n; j++) {
        f += cos(9.0 * x[j]) + x[j] * x[j];
        g[j] = 2.0 * x[j] - 9.0 * sin(9.0 * x[j]);
    }
    return f;
}

static void try_resuming(void)
{
    const double lower_bounds[] = {-INFINITY, -1.0, 0.0};
    for (int k = 0; k < 3; k++) {
        pose(2, saddle, 0, NULL);
        job.lower[1] = lower_bounds[k];
        job.upper[1] = 1.0;
        job.solution.x[1] = 1e-3;
        job.engine.start = START_POINT;
        check(run() == STATUS_OK && near(job.solution.objective, -0.25, 1e-12),
              "a run from beside a saddle goes downhill, with a bound at %g", lower_bounds[k]);
    }
    int solved = 0, climbed = 0;
    for (int trial = 0; trial < 200; trial++) {
        double g;
        pose(1, many_valleys, 0, NULL);
        job.solution.x[0] = random_real(-2.0, 2.0);
        job.engine.start = START_POINT;
        const double before = many_valleys(1, job.solution.x, &g);
        solved += run() == STATUS_OK;
        climbed += many_valleys(1, job.solution.x, &g) > before;
    }
    check(climbed == 0 && solved > 150,
          "no run ends above the point that it resumes from: %d of 200 solved, %d above", solved,
          climbed);
}

int main(void)
{
    seed_random(2006);
    try_restoration();
    try_qps();
    try_dense_hessians();
    try_resuming();
    return 0;
}
