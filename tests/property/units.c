/* Modern settings give the same point in any units. Each seeded problem has one optimum, and is
 * solved again with its objective, a row or a column scaled. */
#include "minos.h"
#include "tests/support/check.h"

#include <math.h>

enum { M = 8, N = 12, TRIALS = 100 };

typedef enum { LINEAR, QUADRATIC, LOGARITHMIC, QUARTIC, SQUARES, KINDS } Kind;
typedef enum { OBJECTIVE, ROW, COLUMN, PARTS } Part;

typedef struct {
    Kind kind;
    int m, n;
    double a[M][N], q[N][N], cost[N], centre[N];
    double lower[N], upper[N], row_lower[M], row_upper[M];
    double weight, row_unit[M],
        unit[N]; /* a variable is its unit times the one that is solved for */
} Model;

/* Q's part, about the centre if it is to be a sum of squares with the minimum zero. */
static double quadratic_part(const Model *t, const double *x, double *g)
{
    double f = 0.0;
    for (int j = 0; j < t->n; j++) {
        g[j] = 0.0;
        for (int k = 0; k < t->n; k++)
            g[j] += t->q[j][k] * (x[k] - t->centre[k]);
        f += 0.5 * g[j] * (x[j] - t->centre[j]);
    }
    return f;
}

static int objective(int n, const double *scaled, double *f, double *g, MinosCall call, void *user)
{
    const Model *t = user;
    double x[N] = {0};
    (void)call;
    for (int j = 0; j < n; j++)
        x[j] = scaled[j] * t->unit[j];
    *f = quadratic_part(t, x, g);
    for (int j = 0; j < n; j++) {
        const double d = x[j] - t->centre[j];
        *f += t->kind == LOGARITHMIC ? -log(x[j]) : 0.1 * pow(d, 4);
        g[j] += t->kind == LOGARITHMIC ? -1.0 / x[j] : 0.4 * pow(d, 3);
        g[j] *= t->weight * t->unit[j];
    }
    *f *= t->weight;
    return 0;
}

static void add_curvature(Model *t)
{
    for (int r = 0; r < t->n; r++) {
        double v[N] = {0};
        for (int j = 0; j < t->n; j++)
            v[j] = random_int(0, 2) ? 0.0 : random_real(-1.0, 1.0);
        for (int j = 0; j < t->n; j++)
            for (int k = 0; k < t->n; k++)
                t->q[j][k] += v[j] * v[k];
        t->q[r][r] += 0.1;
    }
}

static void make_model(Model *t, Kind kind)
{
    *t = (Model){kind, random_int(kind == LINEAR, M), random_int(2, N), .weight = 1.0};
    double point[N] = {0};
    for (int j = 0; j < t->n; j++) {
        const bool boxed = kind == LINEAR || kind == LOGARITHMIC || random_int(0, 1);
        point[j] = random_real(0.5, 4.0);
        t->lower[j] = boxed || random_int(0, 1) ? 0.0 : -INFINITY;
        t->upper[j] = boxed ? point[j] + random_real(0.5, 5.0) : INFINITY;
        t->cost[j] = kind == SQUARES ? 0.0 : random_real(-3.0, 3.0);
        t->centre[j] = kind == SQUARES ? point[j] : 0.0;
        t->unit[j] = 1.0;
    }
    for (int i = 0; i < t->m; i++) {
        double activity = 0.0;
        for (int j = 0; j < t->n; j++) {
            t->a[i][j] = j != i % t->n && random_int(0, 2) ? 0.0 : random_real(-3.0, 3.0);
            activity += t->a[i][j] * point[j];
        }
        const int type = random_int(2 * i < t->n ? 0 : 1, 2);
        t->row_lower[i] = type == 2 ? -INFINITY : activity - type * random_real(0.1, 1.0);
        t->row_upper[i] = type == 1 ? INFINITY : activity + type * random_real(0.1, 1.0);
        t->row_unit[i] = 1.0;
    }
    if (kind != LINEAR && kind != LOGARITHMIC)
        add_curvature(t);
}

/* Sets x in the model's own units. False unless it is optimal. */
static bool solve(Model *t, double *x)
{
    int start[N + 1] = {0}, index[M * N], q_start[N + 1] = {0}, q_index[N * N];
    double value[M * N], q_value[N * N], lower[N], upper[N], cost[N], row_lower[M], row_upper[M];
    for (int j = 0, count = 0, q_count = 0; j < t->n; j++) {
        lower[j] = t->lower[j] / t->unit[j];
        upper[j] = t->upper[j] / t->unit[j];
        cost[j] = t->weight * t->cost[j] * t->unit[j];
        for (int i = 0; i < t->m; i++) {
            index[count] = i;
            value[count] = t->a[i][j] * t->row_unit[i] * t->unit[j];
            count += t->a[i][j] != 0.0;
        }
        for (int k = j; k < t->n; k++) {
            q_index[q_count] = k;
            q_value[q_count] = t->weight * t->q[j][k] * t->unit[j] * t->unit[k];
            q_count += t->q[j][k] != 0.0;
        }
        start[j + 1] = count;
        q_start[j + 1] = q_count;
    }
    for (int i = 0; i < t->m; i++) {
        row_lower[i] = t->row_lower[i] * t->row_unit[i];
        row_upper[i] = t->row_upper[i] * t->row_unit[i];
    }
    MinosProblem p = {sizeof p, t->m,  t->n,      start,     index, value,
                      lower,    upper, row_lower, row_upper, cost,  .user = t};
    if (t->kind == QUADRATIC) {
        p.q_start = q_start;
        p.q_index = q_index;
        p.q_value = q_value;
    }
    p.objective = t->kind > QUADRATIC ? objective : NULL;
    MinosResult r = {.size = sizeof r, .x = x};

    const bool optimal = minos_solve(&p, NULL, &r) == MINOS_OPTIMAL;
    for (int j = 0; j < t->n; j++)
        x[j] *= t->unit[j];
    return optimal;
}

/* A power of ten up to `most` either way, and often at one end. */
static double random_factor(double most)
{
    return pow(10.0, fmax(fmin(random_real(-1.5 * most, 1.5 * most), most), -most));
}

static bool keeps_its_point(Kind kind, Part part, int seed)
{
    static Model t;
    double x[N] = {0}, again[N] = {0};
    seed_random(seed);
    make_model(&t, kind);
    bool same = solve(&t, x);
    if (part == OBJECTIVE)
        t.weight = random_factor(8.0);
    else if (part == ROW)
        t.row_unit[t.m > 0 ? random_int(0, t.m - 1) : 0] = random_factor(4.0);
    else
        t.unit[random_int(0, t.n - 1)] = random_factor(4.0);
    same &= solve(&t, again);
    for (int j = 0; j < t.n; j++)
        same &= near(again[j], x[j], 1e-5);
    return same;
}

int main(void)
{
    static const char *const kinds[] = {"LPs", "QPs", "sums of logarithms", "quartics",
                                        "sums of squares"};
    static const char *const parts[] = {"objective", "row", "column"};
    for (Kind kind = LINEAR; kind < KINDS; kind++)
        for (Part part = OBJECTIVE; part < PARTS; part++) {
            int failure = 0;
            for (int seed = TRIALS; seed >= 1; seed--)
                failure = keeps_its_point(kind, part, seed) ? failure : seed;
            check(failure == 0, "%d %s keep their point with a scaled %s (%d)", TRIALS, kinds[kind],
                  parts[part], failure);
        }
    return 0;
}
