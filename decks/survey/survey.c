#include "survey.h"

#include <math.h>
#include <string.h>

static int evaluations, subproblems;

static void rosen_suzuki(const double *x, Values *v)
{
    static const double square[4][4] = {{1, 1, 2, 1}, {1, 1, 1, 1}, {1, 2, 1, 2}, {2, 1, 1, 0}};
    static const double linear[4][5] = {
        {-5, -5, -21, 7, 0}, {1, -1, 1, -1, -8}, {-1, 0, 0, -1, -10}, {2, -1, 0, -1, -5}};
    for (int i = 0; i < 4; i++) {
        double *value = i == 0 ? &v->f : &v->g[i - 1], *gradient = i == 0 ? v->df : v->dg[i - 1];
        *value = linear[i][4];
        for (int j = 0; j < 4; j++) {
            *value += (square[i][j] * x[j] + linear[i][j]) * x[j];
            gradient[j] = 2 * square[i][j] * x[j] + linear[i][j];
        }
    }
}

/* Rows a'x >= b, with b last. */
static void linear_rows(int m, int n, const double rows[][N + 1], const double *x, Values *v)
{
    for (int i = 0; i < m; i++) {
        v->g[i] = rows[i][n] - dot(n, rows[i], x);
        for (int j = 0; j < n; j++)
            v->dg[i][j] = -rows[i][j];
    }
}

static void colville(const double *x, Values *v)
{
    static const double e[] = {-15, -27, -36, -18, -12}, d[] = {4, 8, 10, 6, 2};
    static const double c[][N] = {{30, -20, -10, 32, -10},
                                  {-20, 39, -6, -31, 32},
                                  {-10, -6, 10, -6, -10},
                                  {32, -31, -6, 39, -20},
                                  {-10, 32, -10, -20, 30}};
    static const double rows[][N + 1] = {{-16, 2, 0, 1, 0, -40},    {0, -2, 0, 4, 2, -2},
                                         {-3.5, 0, 2, 0, 0, -0.25}, {0, -2, 0, -4, -1, -4},
                                         {0, -9, -2, 1, -2.8, -4},  {2, 0, -4, 0, 0, -1},
                                         {-1, -1, -1, -1, -1, -40}, {-1, -2, -3, -2, -1, -60},
                                         {1, 2, 3, 4, 5, 5},        {1, 1, 1, 1, 1, 1}};
    for (int j = 0; j < 5; j++) {
        v->f += x[j] * (e[j] + dot(5, c[j], x) + d[j] * x[j] * x[j]);
        v->df[j] = e[j] + 2 * dot(5, c[j], x) + 3 * d[j] * x[j] * x[j];
    }
    linear_rows(10, 5, rows, x, v);
}

static void conn(const double *x, Values *v)
{
    static const double rows[][N + 1] = {{-1, 1, 0}, {1, 1, 0}, {0, -1, -2}};
    *v = (Values){.f = 0.5 * x[0] + x[1], .df = {0.5, 1}};
    linear_rows(3, 2, rows, x, v);
}

static const Convex problems[] = {
    {"Rosen-Suzuki", 4, 3, NONLINEAR, rosen_suzuki, {-9, -9, -9, -9}, {9, 9, 9, 9}, {0}, -44},
    {"Colville 1",
     5,
     10,
     LINEAR_CONSTRAINTS,
     colville,
     {0},
     {9, 9, 9, 9, 9},
     {0.1, 0.1, 0.1, 0.1, 1},
     -32.34867897},
    {"Conn's LP", 2, 3, LINEAR, conn, {-9, -9}, {9, 9}, {1, 1.5}, 0}};

Values evaluate(const Convex *p, const double *x)
{
    Values v = {0};
    p->functions(x, &v);
    evaluations++;
    return v;
}

int objective_of(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call;
    const Values v = evaluate(user, x);
    *f = v.f;
    memcpy(g, v.df, (size_t)n * sizeof *g);
    return 0;
}

int constraints_of(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                   void *user)
{
    (void)call;
    const Values v = evaluate(user, x);
    for (int i = 0; i < m; i++) {
        f[i] = v.g[i];
        for (int j = 0; j < n; j++)
            jacobian[i + j * m] = v.dg[i][j];
    }
    return 0;
}

void set_matrix(MinosProblem *problem, double rows[][N + 1], Packed *packed)
{
    int count = packed->start[0] = 0;
    for (int j = 0; j < problem->columns; j++) {
        for (int i = 0; i < problem->rows; i++) {
            packed->index[count] = i;
            packed->value[count++] = rows[i][j];
        }
        packed->start[j + 1] = count;
    }
    problem->column_start = packed->start;
    problem->row_index = packed->index;
    problem->value = packed->value;
}

bool solve_subproblem(const MinosProblem *problem, const char *card, double *x, double *dual)
{
    const MinosOptions options = {
        .size = sizeof options, .specs = (const char *[]){"VERIFY NO", card, NULL}, .start = x};
    MinosResult result = {.size = sizeof result, .x = x, .dual = dual};
    subproblems++;
    return minos_solve(problem, &options, &result) == MINOS_OPTIMAL;
}

double dot(int n, const double *v, const double *w)
{
    double sum = 0;
    for (int j = 0; j < n; j++)
        sum += v[j] * w[j];
    return sum;
}

double largest_violation(const Convex *p, const Values *v)
{
    double largest = 0;
    for (int i = 0; i < p->m; i++)
        largest = fmax(largest, v->g[i]);
    return largest;
}

int try_method(const char *name, Method *method)
{
    int missed = 0;
    for (const Convex *p = problems; p < problems + sizeof problems / sizeof *p; p++) {
        double x[N];
        memcpy(x, p->start, sizeof x);
        evaluations = subproblems = 0;
        if (!method(p, x))
            continue;
        const Values v = evaluate(p, x);
        const double violation = largest_violation(p, &v);
        printf("%s\t%s\t%.10g\t%.10g\t%.1e\t%d\t%d\n", name, p->name, p->optimum, v.f, violation,
               subproblems, evaluations - 1);
        missed +=
            !(fabs(v.f - p->optimum) <= 1e-5 * fmax(1, fabs(p->optimum)) && violation <= 1e-5);
    }
    return missed;
}
