/* Seeded random problems through minos.h. Each verdict is checked from the data alone: an optimum
 * by its Karush-Kuhn-Tucker conditions, and the others by how the problem was made. */
#include "minos.h"
#include "tests/support/check.h"

#include <math.h>
#include <string.h>

enum { M = 14, N = 18, TRIALS = 250 };

typedef enum { LINEAR, QUADRATIC, SMOOTH } Kind;

typedef struct {
    MinosProblem p;
    Kind kind;
    double a[M][N], root[N][N]; /* Q is root'root, and of any rank */
    int start[N + 1], index[M * N], q_start[N + 1], q_index[N * N];
    double value[M * N], q_value[N * N], q[N][N];
    double lower[N], upper[N], row_lower[M], row_upper[M], cost[N];
} Model;

typedef struct {
    MinosResult r;
    double x[N], dj[N], activity[M], dual[M];
    MinosState columns[N], rows[M];
} Answer;

static double sense_of(const Model *t)
{
    return t->p.maximize ? -1.0 : 1.0;
}

/* x'Qx/2, and for a smooth model a term that grows without end in both directions. */
static double nonlinear_part(const Model *t, const double *x, double *g)
{
    double f = 0.0;
    for (int j = 0; j < t->p.columns; j++) {
        g[j] = 0.0;
        for (int k = 0; k < t->p.columns; k++)
            g[j] += t->q[j][k] * x[k];
        f += 0.5 * g[j] * x[j];
        if (t->kind == SMOOTH) {
            f += sense_of(t) * (0.01 * pow(x[j], 4) + sqrt(1.0 + x[j] * x[j]));
            g[j] += sense_of(t) * (0.04 * pow(x[j], 3) + x[j] / sqrt(1.0 + x[j] * x[j]));
        }
    }
    return f;
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    const Model *t = user;
    (void)call;
    for (int j = 0; j < n; j++)
        if (x[j] < t->lower[j] || x[j] > t->upper[j])
            return 1;
    *f = nonlinear_part(t, x, g);
    return 0;
}

/* Bounds about a value, often tight there, and a multiplier that is feasible for them. */
static double bounds_about(double value, double *lower, double *upper)
{
    const int type = random_int(0, 9);
    *lower = type < 7 ? value - random_int(0, 2) : -INFINITY;
    *upper = type == 0              ? *lower = value
             : type > 3 && type < 9 ? value + random_int(0, 2)
                                    : INFINITY;
    return random_int(*upper < INFINITY ? -2 : 0, *lower > -INFINITY ? 2 : 0);
}

static void make_curvature(Model *t)
{
    const int n = t->p.columns, rank = t->kind == LINEAR ? 0 : random_int(1, n);
    for (int r = 0; r < rank; r++)
        for (int j = 0; j < n; j++)
            t->root[r][j] = random_int(0, 2) ? 0.0 : random_int(-3, 3);
    for (int j = 0, count = 0; j < n; t->q_start[++j] = count)
        for (int k = j; k < n; k++) {
            for (int r = 0; r < rank; r++)
                t->q[j][k] += sense_of(t) * t->root[r][j] * t->root[r][k];
            t->q[k][j] = t->q_value[count] = t->q[j][k];
            t->q_index[count] = k;
            count += t->q[j][k] != 0.0;
        }
}

static void pack(Model *t)
{
    for (int j = 0, count = 0; j < t->p.columns; t->start[++j] = count)
        for (int i = 0; i < t->p.rows; i++)
            if (t->a[i][j] != 0.0) {
                t->index[count] = i;
                t->value[count++] = t->a[i][j];
            }
}

/* Primal and dual feasible, so that there is an optimum. Small integers make it degenerate. */
static void make_model(Model *t, Kind kind)
{
    const int m = random_int(2, M), n = random_int(2, N);
    double point[N];
    *t = (Model){.kind = kind};
    t->p = (MinosProblem){sizeof t->p,  m,        n,
                          t->start,     t->index, t->value,
                          t->lower,     t->upper, t->row_lower,
                          t->row_upper, t->cost,  .maximize = random_int(0, 1)};
    for (int j = 0; j < n; j++) {
        point[j] = random_int(-3, 3);
        t->cost[j] = sense_of(t) * bounds_about(point[j], t->lower + j, t->upper + j);
    }
    for (int i = 0; i < m; i++) {
        double activity = 0.0;
        for (int j = 0; j < n; j++)
            activity += point[j] * (t->a[i][j] = random_int(0, 2) ? 0.0 : random_int(-4, 4));
        const double pi = bounds_about(activity, t->row_lower + i, t->row_upper + i);
        for (int j = 0; j < n; j++)
            t->cost[j] += sense_of(t) * pi * t->a[i][j];
    }
    pack(t);
    make_curvature(t);
    t->p.user = t;
    t->p.objective = kind == SMOOTH ? objective : NULL;
    if (kind == QUADRATIC) {
        t->p.q_start = t->q_start;
        t->p.q_index = t->q_index;
        t->p.q_value = t->q_value;
    }
}

static MinosStatus solve(const Model *t, const char *const *specs, Answer *s, bool warm)
{
    if (!warm)
        s->r = (MinosResult){sizeof s->r,         s->x, s->dj, s->columns, s->activity, s->dual,
                             .row_state = s->rows};
    const MinosOptions options = {sizeof options, specs, .warm_start = warm ? &s->r : NULL};
    return minos_solve(&t->p, &options, &s->r);
}

/* A multiplier may be positive only at a lower bound, and negative only at an upper one. */
static bool is_complementary(double x, double lower, double upper, double multiplier, double size)
{
    return x >= lower - 2e-5 && x <= upper + 2e-5 && (multiplier <= size || x <= lower + 2e-5) &&
           (multiplier >= -size || x >= upper - 2e-5);
}

static bool is_optimum(const Model *t, const Answer *s)
{
    double g[N], f = nonlinear_part(t, s->x, g), size = 1e-5;
    bool holds = s->r.status == MINOS_OPTIMAL;
    for (int i = 0; i < t->p.rows; i++)
        size = fmax(size, 1e-5 * fabs(s->dual[i]));
    for (int i = 0; i < t->p.rows; i++) {
        double activity = 0.0;
        for (int j = 0; j < t->p.columns; j++) {
            activity += t->a[i][j] * s->x[j];
            g[j] -= t->a[i][j] * s->dual[i];
        }
        holds &= near(s->activity[i], activity, 1e-7) &&
                 is_complementary(activity, t->row_lower[i], t->row_upper[i],
                                  sense_of(t) * s->dual[i], size);
    }
    for (int j = 0; j < t->p.columns; j++) {
        const double dj = g[j] + t->cost[j];
        f += t->cost[j] * s->x[j];
        holds &= fabs(s->dj[j] - dj) <= size &&
                 is_complementary(s->x[j], t->lower[j], t->upper[j], sense_of(t) * dj, size);
    }
    return holds && near(s->r.objective, f, 1e-7);
}

/* The second row becomes the first, with limits that the first rules out. */
static void make_infeasible(Model *t)
{
    memcpy(t->a[1], t->a[0], sizeof t->a[0]);
    t->row_lower[0] = 1.0, t->row_upper[0] = INFINITY;
    t->row_lower[1] = -INFINITY, t->row_upper[1] = 0.99;
    pack(t);
}

/* Returns the first trial that fails, or 0. */
static int first_failure(Kind kind, const char *const *specs)
{
    static Model t;
    static Answer s;
    seed_random(1978 + kind);
    for (int trial = 1; trial <= TRIALS; trial++) {
        make_model(&t, kind);
        solve(&t, specs, &s, false);
        if (!is_optimum(&t, &s))
            return trial;
        for (int j = 0; j < t.p.columns; j++)
            t.upper[j] += 0.5;
        solve(&t, specs, &s, true);
        if (!is_optimum(&t, &s))
            return 1000 + trial;
        make_infeasible(&t);
        if (solve(&t, specs, &s, trial % 2) != MINOS_INFEASIBLE)
            return 2000 + trial;
    }
    return 0;
}

/* An unbounded problem goes on falling as a box about it grows. */
static bool falls_without_end(Model *t, Answer *s)
{
    for (int j = 0; j < t->p.columns; j++) {
        t->lower[j] = fmax(t->lower[j], -1e7);
        t->upper[j] = fmin(t->upper[j], 1e7);
    }
    return solve(t, NULL, s, false) == MINOS_OPTIMAL && sense_of(t) * s->r.objective < -1e4;
}

/* Random costs on a singular Q, which is often unbounded; or a smooth objective made nonconvex. */
static void make_awkward(Model *t, Kind kind, int seed)
{
    seed_random(seed);
    make_model(t, kind);
    for (int j = 0; j < t->p.columns; j++)
        if (kind == QUADRATIC)
            t->cost[j] = random_int(-5, 5);
        else
            t->q[j][j] -= sense_of(t) * random_int(0, 12);
}

static bool has_right_verdict(Kind kind, int seed, int *unbounded)
{
    static Model t;
    static Answer s;
    make_awkward(&t, kind, seed);
    if (solve(&t, NULL, &s, false) != MINOS_UNBOUNDED)
        return is_optimum(&t, &s);
    ++*unbounded;
    return kind == QUADRATIC && falls_without_end(&t, &s);
}

static void test_modern_verdicts(void)
{
    int wrong = 0, unbounded = 0;
    for (int seed = 1; seed <= TRIALS; seed++)
        wrong += !has_right_verdict(QUADRATIC, seed, &unbounded) +
                 !has_right_verdict(SMOOTH, seed, &unbounded);
    check(wrong == 0 && unbounded > TRIALS / 20, "nonconvex problems, and %d unbounded QPs",
          unbounded);
    check(has_right_verdict(QUADRATIC, 97658, &unbounded), "a ray is found when R is full");
    check(has_right_verdict(QUADRATIC, 85905, &unbounded), "rounding error does not end a ray");
    check(has_right_verdict(SMOOTH, 42332, &unbounded), "rounding is not taken for curvature");
}

static void test_far_point(void)
{
    static Model t;
    static Answer s;
    make_awkward(&t, QUADRATIC, 204093);
    const MinosStatus status = solve(&t, (const char *[]){"SETTINGS PERIOD", NULL}, &s, false);
    check(status != MINOS_OPTIMAL && falls_without_end(&t, &s),
          "a point far along a ray is not optimal");
}

static void test_independence(const char *const *specs)
{
    static Model a, b;
    static Answer first, between, again;
    seed_random(3);
    make_model(&a, SMOOTH);
    make_model(&b, QUADRATIC);
    solve(&a, specs, &first, false);
    solve(&b, (const char *[]){"SETTINGS PERIOD", "ITERATIONS 1", "CRASH OPTION 0", NULL}, &between,
          false);
    solve(&a, specs, &again, false);
    bool same = first.r.iterations == again.r.iterations && first.r.iterations > 0 &&
                first.r.evaluations == again.r.evaluations;
    for (int j = 0; j < a.p.columns; j++)
        same &= first.x[j] == again.x[j] && first.dj[j] == again.dj[j];
    check(same, "%s: A, B, A gives A twice", specs[0]);
}

int main(void)
{
    static const char *const kinds[] = {"linear", "quadratic", "smooth"};
    static const char *const settings[][4] = {
        {"SETTINGS PERIOD"},
        {"MULTIPLE PRICE 3", "SETTINGS PERIOD", "IMBED NO"},
        {"SETTINGS MODERN"},
        {"METHOD ACTIVE SET", "SETTINGS MODERN"},
        {"HESSIAN DIMENSION 1", "METHOD ACTIVE SET", "SETTINGS MODERN"},
        {"METHOD INTERIOR POINT", "SETTINGS MODERN"},
    };
    for (size_t k = 0; k < sizeof settings / sizeof *settings; k++) {
        for (Kind kind = LINEAR; kind <= SMOOTH; kind++) {
            const int failure = first_failure(kind, settings[k]);
            check(failure == 0, "%s: %d %s problems, cold, warm and made infeasible (%d)",
                  settings[k][0], TRIALS, kinds[kind], failure);
        }
        test_independence(settings[k]);
    }
    test_modern_verdicts();
    test_far_point();
    return 0;
}
