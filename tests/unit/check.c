/* c/check by itself, on small Models made here. Right Solutions must pass, and each is then spoilt
 * in one way. */
#include "check/check.h"
#include "linalg/vector.h"
#include "tests/support/check.h"

enum { M = 4, N = 204, ALL = N + 1 + M, WORDS = 1 << 20, NONE = -1 };

/* Row 0 of a is the cost, unless there is a nonlinear row; then it is row 1. */
typedef struct {
    int m, n;
    double a[M][N], b[M], lower[ALL], upper[ALL];
    double q_diagonal[N], q_beside[N]; /* a tridiagonal Q */
    bool has_q, has_row;
    double (*function)(double x, double *slope); /* of the first column: F, or that row's part */
    int calls, stop_at;

    int start[ALL + 1], row[M * ALL], q_start[N + 1], q_row[3 * N];
    double value[M * ALL], q_value[3 * N];
    int16_t state[ALL];
    double x[ALL], pi[M], gradient[N], row_value, jacobian, ray[ALL], lower_point[ALL];
    Model model;
    Solution solution;
    int16_t lower_state[ALL];
    bool only_notable; /* no better point is asked for */
    CheckReport report;
    size_t words;
} Example;

static Example e;

static Status call(const double *x, double *f, double *slope)
{
    *f = e.function(x[0], slope);
    return ++e.calls == e.stop_at ? STATUS_STOPPED : STATUS_OK;
}

static Status function(void *context, const double *x, double *f, double *slope)
{
    (void)context;
    return call(x, f, slope);
}

/* Structurals are free and superbasic at zero, the cost row is free, and other rows are equations.
 */
static void begin(int m, int n)
{
    e = (Example){.m = m, .n = n, .words = WORDS, .model.sense = 1};
    for (int j = 0; j < n; j++) {
        e.lower[j] = -INFINITY, e.upper[j] = INFINITY;
        e.state[j] = SUPERBASIC;
    }
    e.x[n] = e.lower[n] = e.upper[n] = -1.0;
}

static int logical(int i)
{
    return e.n + 1 + i;
}

static void pack(void)
{
    int count = 0;
    for (int j = 0; j < logical(e.m); e.start[++j] = count)
        for (int i = 0; i < e.m; i++) {
            e.row[count] = i;
            e.value[count] = j < e.n ? e.a[i][j] : j == e.n ? e.b[i] : j == logical(i);
            count += e.value[count] != 0.0 || (e.has_row && i + j == 0);
        }
    count = 0;
    for (int j = 0; j < e.n; e.q_start[++j] = count)
        for (int i = j > 0 ? j - 1 : 0; i <= j + 1 && i < e.n; i++) {
            e.q_row[count] = i;
            e.q_value[count++] = i == j ? e.q_diagonal[j] : e.q_beside[i < j ? i : j];
        }
}

static void make_model(void)
{
    static const int FIRST_ELEMENT = 0;
    const int cost = logical(e.has_row);
    const bool has_f = e.function && !e.has_row;
    pack();
    e.lower[cost] = -INFINITY, e.upper[cost] = INFINITY;
    e.state[cost] = BASIC;
    e.model = (Model){{e.m, logical(e.m), e.start, e.row, e.value},
                      e.lower,
                      e.upper,
                      .structurals = e.n,
                      .objective_row = e.has_row,
                      .sense = e.model.sense,
                      .q = {e.n, e.has_q ? e.n : 0, e.q_start, e.q_row, e.q_value},
                      .objective_columns = has_f,
                      .rows = {e.has_row, e.has_row, e.has_row, &FIRST_ELEMENT},
                      .nonlinear_columns = e.has_q ? e.n : e.function != NULL,
                      .callbacks = {.objective = has_f ? function : NULL, .rows = function},
                      .feasibility_tolerance = 1e-6,
                      .row_tolerance = 1e-6};
}

/* Sets the logicals and the functions from the structurals. */
static void complete(void)
{
    double f = 0.0;
    make_model();
    minos_model_objective(&e.model, e.x, &f, e.gradient);
    if (e.has_row)
        call(e.x, &e.row_value, &e.jacobian);
    for (int i = 0; i < e.m; i++)
        e.x[logical(i)] =
            e.b[i] - minos_dot_product(e.n, e.a[i], e.x) - (i == 0 ? e.row_value : 0.0);
    e.pi[e.has_row] = -e.model.sense;
    e.solution = (Solution){e.state,
                            e.x,
                            e.pi,
                            .objective = f - e.x[logical(e.has_row)],
                            .gradient = e.gradient,
                            .row_values = &e.row_value,
                            .jacobian = &e.jacobian,
                            .ray = e.ray};
    e.calls = 0;
}

static Status run(Status claim)
{
    static double words[WORDS];
    Workspace z = {.z = words, .maxz = e.words};
    Solution better = {e.lower_state, .x = e.lower_point};
    const Status status = minos_check_claim(&z, &e.model, &e.solution, claim, &e.report,
                                            e.only_notable ? NULL : &better);
    return z.used == 0 ? status : STATUS_INACCURATE;
}

/* Whether this is the first finding, or with NONE whether there is none. */
static bool finds(Status claim, int kind)
{
    return run(claim) == STATUS_OK &&
           (e.report.count == 0 ? NONE : (int)e.report.finding[0].kind) == kind;
}

/* Minimize -x0 - 2 x1 with x0 + x1 <= 4, x1 <= 3 and x >= 0; the row is in the given units. */
static void make_lp(double units)
{
    begin(3, 2);
    e.a[0][0] = -1.0, e.a[0][1] = -2.0;
    e.a[1][0] = e.a[1][1] = units, e.b[1] = 4.0 * units;
    e.a[2][1] = 1.0, e.b[2] = 3.0;
    e.lower[0] = e.lower[1] = 0.0;
    e.upper[logical(1)] = e.upper[logical(2)] = INFINITY;
    e.state[0] = e.state[1] = BASIC;
    e.x[0] = 1.0, e.x[1] = 3.0;
    e.pi[1] = -1.0 / units, e.pi[2] = -1.0;
    complete();
}

static void test_linear_optimum(void)
{
    for (int power = -8; power <= 8; power += 8) {
        make_lp(pow(10.0, power));
        check(finds(STATUS_OK, NONE), "an LP's optimum passes with a row times 1e%d", power);
    }
    make_lp(1.0);
    e.x[0] += 1e-3;
    check(finds(STATUS_OK, FINDING_VIOLATION) && e.report.row.column == logical(1) &&
              near(e.report.row.size, 1e-3, 1e-12),
          "a value that is off a row is refused, and the row is named");
    complete();
    check(finds(STATUS_OK, FINDING_VIOLATION) && e.report.bound.column == logical(1),
          "a logical outside its bound is refused, and named");
    make_lp(1.0);
    e.x[1] = NAN;
    check(finds(STATUS_OK, FINDING_VIOLATION), "a value that is not a number is refused");
    make_lp(1e-6);
    e.x[0] += 0.5;
    complete();
    check(finds(STATUS_OK, FINDING_LOOSE_ROW), "a violation of an eighth of a tiny row is noted");

    make_lp(1.0);
    e.model.sense = -1;
    e.pi[1] = e.pi[2] = 1.0;
    complete();
    check(finds(STATUS_OK, FINDING_LARGE_GRADIENT), "a minimum is refused as a maximum");
    make_lp(1.0);
    e.state[logical(2)] = SUPERBASIC;
    e.lower[logical(2)] = -1.0;
    check(finds(STATUS_OK, FINDING_LARGE_GRADIENT) &&
              e.report.reduced_gradient.column == logical(2),
          "a multiplier on a row that is not at its limit is refused");
    make_lp(1.0);
    e.a[0][1] = -0.9999;
    e.pi[2] = 1e-4;
    complete();
    check(finds(STATUS_OK, FINDING_SLOPE) && e.report.finding[0].column == logical(2),
          "a small reduced cost of the wrong sign raises a doubt");
}

static void test_infeasible(void)
{
    make_lp(1.0);
    e.lower[0] = e.x[0] = 5.0;
    complete();
    e.solution.infeasibilities = 1;
    e.pi[0] = e.pi[2] = 0.0;
    check(finds(STATUS_INFEASIBLE, NONE), "multipliers that prove infeasibility pass");
    e.pi[1] = 0.0, e.pi[2] = 1.0;
    check(finds(STATUS_INFEASIBLE, FINDING_NO_CERTIFICATE), "those of another row are refused");
    check(finds(STATUS_LOCALLY_INFEASIBLE, FINDING_ONLY_LOCALLY), "a local claim raises a doubt");
    make_lp(1.0);
    check(finds(STATUS_LOCALLY_INFEASIBLE, FINDING_NO_CERTIFICATE),
          "a feasible point is refused as locally infeasible");
}

/* Minimize cost * x0 with x0 - x1 = 0 and x >= 0, from the origin. */
static void make_open_lp(double cost)
{
    begin(2, 2);
    e.a[0][0] = cost;
    e.a[1][0] = 1.0, e.a[1][1] = -1.0;
    e.lower[0] = e.lower[1] = 0.0;
    e.state[0] = AT_LOWER, e.state[1] = BASIC;
    complete();
}

static void test_rays(void)
{
    make_open_lp(-1.0);
    check(finds(STATUS_UNBOUNDED, NONE), "a ray is found among the edges of the basis");
    check(finds(STATUS_OK, FINDING_RAY), "an optimum with such an edge is found unbounded");
    e.has_q = true;
    complete();
    e.solution.has_ray = true;
    e.ray[0] = e.ray[1] = 1.0;
    check(finds(STATUS_UNBOUNDED, NONE), "a QP's ray that is offered passes");
    e.ray[1] = 0.5;
    check(finds(STATUS_UNBOUNDED, FINDING_NO_RAY), "a ray that leaves a row is refused");
    e.ray[1] = 1.0, e.upper[1] = 1e9;
    check(finds(STATUS_UNBOUNDED, FINDING_NO_RAY), "a ray that meets a far bound is refused");
    e.upper[1] = INFINITY, e.q_diagonal[1] = 1e-9;
    make_model();
    check(finds(STATUS_UNBOUNDED, FINDING_NO_RAY), "a ray that Q turns upwards is refused");
    make_open_lp(1.0);
    e.solution.has_ray = true;
    e.ray[0] = e.ray[1] = 1.0;
    check(finds(STATUS_UNBOUNDED, FINDING_NO_RAY), "a ray on which the cost rises is refused");
}

static double minus_log(double x, double *slope)
{
    *slope = -1.0 / x;
    return -log(x);
}

static double reciprocal(double x, double *slope)
{
    *slope = -1.0 / (x * x);
    return 1.0 / x;
}

static double cosine(double x, double *slope)
{
    *slope = -sin(x);
    return cos(x);
}

static void make_smooth(double (*f)(double, double *), double lower, double x)
{
    begin(1, 1);
    e.function = f;
    e.lower[0] = lower, e.x[0] = x;
    complete();
}

static void test_callbacks(void)
{
    make_smooth(minus_log, 1.0, 1e8);
    check(finds(STATUS_OK, FINDING_RAY), "-log x is unbounded, although its gradient has faded");
    make_smooth(reciprocal, 1.0, 1e8);
    check(finds(STATUS_UNBOUNDED, FINDING_NO_RAY), "1/x is refused as unbounded");
    make_smooth(cosine, -10.0, acos(-1.0));
    check(finds(STATUS_OK, NONE) && !e.report.has_better_point && e.calls == 2,
          "a minimum in one variable passes, for an evaluation there and one beside");
    make_smooth(cosine, -10.0, 0.0);
    check(finds(STATUS_OK, FINDING_SADDLE) && e.report.is_saddle && cos(e.lower_point[0]) < 1.0,
          "a maximum is found out by differences, with a lower point");
    e.calls = 0, e.stop_at = 1;
    check(run(STATUS_OK) == STATUS_STOPPED && e.calls == 1, "a callback can stop the check");
    make_smooth(cosine, -10.0, acos(-1.0) - 5e-4);
    check(finds(STATUS_OK, NONE) && e.report.has_better_point && !e.report.is_saddle &&
              cos(e.lower_point[0]) < cos(e.x[0]) - 1e-9,
          "a slight slope gives a lower point, and no doubt");
    e.only_notable = true;
    check(finds(STATUS_OK, NONE) && !e.report.has_better_point,
          "it is not followed unless that is wanted");
}

/* Second differences in 200 variables, less a multiple of their least eigenvalue. */
static void make_chain(double multiple)
{
    begin(1, 200);
    e.has_q = true;
    for (int j = 0; j < e.n; j++) {
        e.q_diagonal[j] = 2.0 - multiple * (2.0 - 2.0 * cos(acos(-1.0) / (e.n + 1)));
        e.q_beside[j] = -1.0;
        e.lower[j] = -1.0, e.upper[j] = 1.0;
    }
    complete();
}

static void test_saddles(void)
{
    double f, gradient[N];
    make_chain(0.9);
    check(finds(STATUS_OK, NONE), "the minimum of a barely convex QP passes");
    make_chain(1.1);
    check(finds(STATUS_OK, FINDING_SADDLE) &&
              minos_model_objective(&e.model, e.lower_point, &f, gradient) == STATUS_OK && f < 0.0,
          "inertia finds one slight negative eigenvalue among 200, and a lower point");

    begin(2, 2); /* x0 x1, where x0 = x1 */
    e.has_q = true;
    e.q_beside[0] = e.a[1][0] = 1.0, e.a[1][1] = -1.0;
    e.state[1] = BASIC;
    complete();
    check(finds(STATUS_OK, FINDING_NOT_CONVEX), "curvature that a row forbids is no saddle");
    e.a[1][1] = 1.0;
    e.upper[0] = e.upper[1] = 1.0;
    complete();
    check(finds(STATUS_OK, FINDING_SADDLE) && e.lower_point[0] != 0.0 &&
              e.lower_point[0] == -e.lower_point[1],
          "curvature that the row allows gives a lower point on the row");
}

static double square(double x, double *slope)
{
    *slope = 2.0 * x;
    return x * x;
}

/* Minimize curvature * x0^2 / 2 + x1, where x0^2 + x1 = 0. */
static void make_parabola(double curvature)
{
    begin(2, 2);
    e.has_row = e.has_q = true;
    e.function = square;
    e.q_diagonal[0] = curvature;
    e.a[0][1] = e.a[1][1] = e.pi[0] = 1.0;
    e.lower[0] = -1.0, e.upper[0] = 1.0;
    e.state[1] = BASIC;
    complete();
}

static void test_nonlinear_row(void)
{
    make_parabola(3.0);
    check(finds(STATUS_OK, NONE), "a minimum on a parabola passes");
    e.x[0] = 0.1;
    check(finds(STATUS_OK, FINDING_VIOLATION),
          "a point off the parabola is refused, whatever value the row is said to have");
    make_parabola(1.0);
    check(finds(STATUS_OK, FINDING_SADDLE),
          "a saddle that only the row's curvature makes is found");
    check(e.lower_point[1] < 0.0 && near(e.lower_point[1], -pow(e.lower_point[0], 2), 1e-12),
          "the lower point is on the parabola, and not its tangent");
}

/* With any room at all, a saddle must not pass in silence. */
static void test_shortage(void)
{
    int silent = 0, refused = 0, doubted = 0;
    for (size_t words = 0; words < 3000; words += 7) {
        make_parabola(1.0);
        e.words = words;
        const Status status = run(STATUS_OK);
        refused += status == STATUS_NO_ROOM;
        doubted += status == STATUS_OK && e.report.finding[0].kind == FINDING_NO_ROOM;
        silent += status != STATUS_NO_ROOM && (status != STATUS_OK || e.report.count == 0);
    }
    check(silent == 0 && refused > 0 && doubted > 0, "a small workspace hides no saddle");
}

int main(void)
{
    test_linear_optimum();
    test_infeasible();
    test_rays();
    test_callbacks();
    test_saddles();
    test_nonlinear_row();
    test_shortage();
    return 0;
}
