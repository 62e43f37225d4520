/* The active-set method through the engine's interface, on seeded random problems. Its answers are
 * judged by the first-order conditions, computed here from the data. */
#include "engine/methods.h"
#include "linalg/vector.h"
#include "tests/support/check.h"
#include "tests/support/programs.h"

#include <stdlib.h>

enum { MOST = 60, LINES = 2 * MOST, WORDS = 1 << 21, TRIALS = 100 };

typedef enum { CONVEX_QP, NONCONVEX_QP, COUPLED, SEPARABLE, ENTROPY, KINDS } Kind;

static const char *const NAMES[KINDS] = {"convex QPs", "nonconvex QPs", "coupled smooth objectives",
                                         "separable objectives", "objectives with log x"};

static Workspace z;
static Program program;
static TestEngine test;
static Solution solution;
static Kind kind;
static double centre[MOST], weight[MOST];
static int evaluations, outside, first_points;
static double condition;

/* F, as it is minimized. */
static double smooth_objective(const double *x, double *g)
{
    const int n = test.model.objective_columns;
    double f = 0.0;
    fill_reals(g, 0.0, n);
    for (int j = 0; j < n; j++) {
        const int other = (j + 1) % n;
        const double t = x[j] - centre[j] - (kind == COUPLED ? 0.7 * x[other] : 0.0);
        const double slope = weight[j] * (kind == ENTROPY ? 1.0 + log(x[j]) : t + t * t * t);
        f += weight[j] * (kind == ENTROPY ? x[j] * log(x[j]) : t * t / 2 + t * t * t * t / 4);
        g[j] += slope;
        g[other] -= kind == COUPLED ? 0.7 * slope : 0.0;
    }
    return f;
}

static Status objective(void *context, const double *x, double *f, double *g)
{
    const Model *model = context;
    evaluations++;
    *f = model->sense * smooth_objective(x, g);
    for (int j = 0; j < model->objective_columns; j++) {
        outside += !(x[j] >= model->lower[j] && x[j] <= model->upper[j]);
        g[j] *= model->sense;
    }
    return isfinite(*f + minos_norm_1(model->objective_columns, g)) ? STATUS_OK : STATUS_NOT_FINITE;
}

static void hear_first_point(void *context, const FirstPoint *point)
{
    (void)context;
    first_points += point->feasible;
}

static void hear_iteration(void *context, const Iteration *line)
{
    (void)context;
    condition = line ? line->condition : condition;
}

/* A sum of outer products, which may be singular, and for a nonconvex QP some are taken off. */
static SparseMatrix random_q(int n, int sense)
{
    SparseMatrix q = take_matrix(&z, n, n, (size_t)n * n);
    for (int k = 0; k < n * n; k++) {
        q.start[k / n + 1] = k + 1;
        q.row[k] = k % n;
        q.value[k] = 0.0;
    }
    for (int term = random_int(1, 2 * n); term > 0; term--) {
        const double sign = kind == NONCONVEX_QP && term % 3 == 1 ? -sense : sense;
        double w[MOST];
        for (int j = 0; j < n; j++)
            w[j] = random_int(0, n) < 4 ? random_real(-2, 2) : 0.0;
        for (int k = 0; k < n * n; k++)
            q.value[k] += sign * w[k / n] * w[k % n];
    }
    return q;
}

static void start_cold(void)
{
    const Model *model = &test.model;
    for (int j = 0; j < model->a.n; j++) {
        solution.state[j] = j >= model->structurals ? BASIC : AT_LOWER;
        solution.x[j] =
            j >= model->structurals ? NAN : value_on_bound(model->lower[j], 0.0, AT_LOWER);
    }
    test.engine.start = START_COLD;
    test.engine.has_first_point = false;
}

/* Row 0 is the objective row. */
static void finish_model(int nonlinear_columns, int sense)
{
    Model *model = &test.model;
    finish_program(&program, &z);
    start_engine(&test, &z);
    test.iteration_limit = 100000;
    test.engine.hooks.first_point = hear_first_point;
    test.engine.hooks.iteration = hear_iteration;
    *model = model_of(&program);
    model->objective_row = 0;
    model->sense = sense;
    model->nonlinear_columns = nonlinear_columns;
    if (kind <= NONCONVEX_QP) {
        model->q = random_q(nonlinear_columns, sense);
    } else {
        model->objective_columns = nonlinear_columns;
        model->callbacks = (Callbacks){.context = model, .objective = objective};
    }
    minos_take_solution(&z, model, &solution);
    start_cold();
}

/* The rows are set about a point within the bounds, and their small integers make ties common. */
static void make_problem(Kind wanted)
{
    const int n = random_int(2, MOST), m = random_int(0, n / 2), nonlinear = random_int(n / 2, n);
    double activity[MOST] = {0};
    kind = wanted;
    z.used = 0;
    start_program(&program, &z, LINES, MOST * MOST);
    add_rows(&program, m + 1, -INFINITY, INFINITY);
    for (int j = 0; j < n; j++) {
        const bool open = kind > NONCONVEX_QP && j < nonlinear && random_int(0, 2) == 0;
        const double x = kind == ENTROPY ? random_real(0.5, 1.5) : random_int(0, 2);
        add_variable(&program, 0.0, open && kind != ENTROPY ? -INFINITY : 0.0,
                     open ? INFINITY : 2.0);
        add_element(&program, 0, random_real(-2, 2) * (kind == ENTROPY ? 0.3 : 1.0));
        for (int i = 1; i <= m; i++) {
            const double value = random_int(0, m) < 3 ? random_int(-3, 3) : 0.0;
            add_element(&program, i, value);
            activity[i] += value * x;
        }
        centre[j] = random_real(-1, 3);
        weight[j] = pow(10, random_real(kind == ENTROPY ? 0 : -1, 1));
    }
    for (int i = 1; i <= m; i++) {
        program.least[i] = activity[i] - (random_int(0, 1) ? 0.0 : random_int(0, 2));
        program.most[i] = random_int(0, 2) ? activity[i] : INFINITY;
    }
    finish_model(nonlinear, random_int(0, 1) ? 1 : -1);
}

static Status solve(double limit)
{
    const size_t used = z.used;
    test.engine.iterations = evaluations = 0;
    const Status status = minos_active_set(&test.engine, &(Work){.limit = limit}, &solution);
    return z.used == used ? status : STATUS_DECLINED;
}

static bool is_feasible(void)
{
    const Vertex v = {.state = solution.state, .x = solution.x};
    return solution.infeasibilities == 0 && is_basic_solution(&program.lp, &v) &&
           is_within_bounds(&program.lp, solution.x, 1e-7);
}

static bool is_stationary(void)
{
    const Model *model = &test.model;
    const double *x = solution.x;
    double g[LINES] = {0}, f = kind > NONCONVEX_QP ? smooth_objective(x, g) : 0.0;
    for (int j = 0; j < model->q.n; j++) {
        g[j] = model->sense * dot_column(&model->q, j, x);
        f += 0.5 * g[j] * x[j];
    }
    g[model->structurals] = -model->sense;
    bool right =
        is_feasible() && near(solution.objective, model->sense * f - x[model->structurals], 1e-9);
    for (int j = 0; j < model->a.n; j++) {
        const double dj = g[j] - dot_column(&model->a, j, solution.pi);
        const double room = dj < 0.0 ? model->upper[j] - x[j] : x[j] - model->lower[j];
        right &= fabs(dj) <= 1e-5 || (room == 0.0 && solution.state[j] != BASIC);
        right &=
            j >= model->nonlinear_columns || near(model->sense * solution.gradient[j], g[j], 1e-7);
    }
    return right;
}

static bool is_solved(void)
{
    return solve(INFINITY) == STATUS_OK && is_stationary();
}

/* Each call must hand over a feasible start, and the last an optimum. */
static bool is_solved_by_turns(int *turns)
{
    Status status;
    for (double limit = 0.0; (status = solve(limit)) == STATUS_WORK_LIMIT;
         limit = 4 * limit + 1e3) {
        if (test.engine.start != START_POINT || !is_feasible())
            return false;
        ++*turns;
    }
    return status == STATUS_OK && is_stationary();
}

static void test_kind(Kind wanted, int most_evaluations)
{
    int solved = 0, restarted = 0, without_r = 0, by_turns = 0, turns = 0, calls = 0;
    outside = first_points = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        make_problem(wanted);
        solved += is_solved() && test.engine.algorithm == ALGORITHM_ACTIVE_SET;
        calls += evaluations;
        test.engine.start = START_BASIS;
        restarted += is_solved() && test.engine.iterations == 0 && evaluations <= 1;
        start_cold();
        by_turns += is_solved_by_turns(&turns);
        start_cold();
        test.settings.active_set.hessian_dimension = 1;
        without_r += is_solved();
    }
    const char *name = NAMES[wanted];
    check(solved == TRIALS, "%s end at a first-order point (%d)", name, solved);
    check(restarted == TRIALS, "%s restart with no iterations (%d)", name, restarted);
    check(without_r == TRIALS, "%s are solved with no room for R (%d)", name, without_r);
    check(by_turns == TRIALS && turns >= TRIALS / 2, "%s go on from a limit on work (%d)", name,
          by_turns);
    check(first_points == 3 * TRIALS, "%s report one first point in a solve", name);
    if (wanted > NONCONVEX_QP)
        check(outside == 0 && calls <= most_evaluations * TRIALS,
              "%s take at most %d evaluations on average (%d), all within the bounds", name,
              most_evaluations, calls / TRIALS);
}

/* x0 and x1 are nonlinear, and x2 = x3 may grow at this cost. The row's limits are on x0 + x1. */
static void make_small_problem(Kind wanted, double cost, double least)
{
    kind = wanted;
    z.used = 0;
    start_program(&program, &z, LINES, LINES);
    add_rows(&program, 1, -INFINITY, INFINITY);
    add_rows(&program, 1, least, INFINITY);
    add_rows(&program, 1, 0.0, 0.0);
    for (int j = 0; j < 4; j++) {
        add_variable(&program, 0.0, 0.0, j < 2 ? 2.0 : INFINITY);
        add_element(&program, 0, j < 2 ? -1.0 : cost);
        add_element(&program, j < 2 ? 1 : 2, j == 3 ? -2.0 : 1.0);
    }
    finish_model(2, 1);
}

static void test_verdicts(Kind wanted)
{
    const char *name = NAMES[wanted];
    make_small_problem(wanted, 1.0, 5.0);
    check(solve(0.0) == STATUS_INFEASIBLE && solution.infeasibilities > 0 && evaluations == 0,
          "%s are found infeasible whatever the limit on work, with no evaluation", name);
    make_small_problem(wanted, -1.0, 1.0);
    const double *ray = solution.ray;
    check(solve(INFINITY) == STATUS_UNBOUNDED && is_feasible() && solution.has_ray &&
              ray[0] == 0.0 && ray[1] == 0.0 && ray[3] > 0.0 && ray[2] == 2.0 * ray[3],
          "%s that are unbounded leave a feasible point and their ray", name);
}

static void test_condition(void)
{
    make_small_problem(CONVEX_QP, 1.0, -1.0);
    copy_reals(test.model.q.value, (double[]){1.0, 0.0, 0.0, 400.0}, 4);
    test.settings.log_frequency = 1;
    check(is_solved() && near(condition, 400.0, 1e-9),
          "the log has the condition of a diagonal reduced Hessian");
}

/* Second differences have a condition near 1500, so one column at a time needs thousands of passes.
 */
static void test_conjugate_gradients(void)
{
    kind = CONVEX_QP;
    z.used = 0;
    start_program(&program, &z, LINES, LINES);
    add_rows(&program, 1, -INFINITY, INFINITY);
    for (int j = 0; j < MOST; j++) {
        add_variable(&program, 0.0, 0.0, 10.0);
        add_element(&program, 0, -0.01);
    }
    finish_model(MOST, 1);
    for (int k = 0; k < MOST * MOST; k++) {
        const int distance = abs(k / MOST - k % MOST);
        test.model.q.value[k] = distance == 0 ? 2.0 : distance == 1 ? -1.0 : 0.0;
    }
    test.settings.active_set.hessian_dimension = 1;
    check(is_solved() && test.engine.iterations < MOST,
          "with no room for R, conjugate gradients solve a chain in few passes");
}

static void test_shortage(Kind wanted)
{
    int solved = 0, refused = 0, sizes = 0;
    make_problem(wanted);
    for (size_t words = 100; words < WORDS / 2; words += words / 16, sizes++) {
        int16_t state[LINES];
        start_cold();
        memcpy(state, solution.state, (size_t)test.model.a.n * sizeof *state);
        z.peak = z.maxz = z.used + words;
        const Status status = solve(INFINITY);
        solved += status == STATUS_OK && is_stationary();
        refused += status == STATUS_NO_ROOM && z.peak > z.maxz &&
                   memcmp(state, solution.state, (size_t)test.model.a.n * sizeof *state) == 0;
    }
    z.maxz = WORDS;
    check(solved > 0 && refused > 0 && solved + refused == sizes,
          "%s are solved in any size of workspace, or left as they were", NAMES[wanted]);
}

int main(void)
{
    z = (Workspace){.z = malloc(WORDS * sizeof(double)), .maxz = WORDS};
    seed_random(21);
    test_kind(CONVEX_QP, 0);
    test_kind(NONCONVEX_QP, 0);
    test_kind(COUPLED, 35);
    test_kind(SEPARABLE, 14);
    test_kind(ENTROPY, 14);
    test_verdicts(CONVEX_QP);
    test_verdicts(COUPLED);
    test_condition();
    test_conjugate_gradients();
    test_shortage(CONVEX_QP);
    test_shortage(COUPLED);
    free(z.z);
    return 0;
}
