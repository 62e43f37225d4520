/* The Hessian that a .nl model offers agrees with differences of the gradients that it offers. */
#include "tests/support/check.h"

#include <stdio.h>

#ifdef HAVE_AMPL
#include "period/core/user.h"

#include "ampl/model.h"

enum { MOST = 64, POINTS = 4 };

typedef struct {
    const char *what, *text; /* a semicolon ends a line */
    int columns, rows;       /* that are nonlinear; -1 columns if no Hessian may be offered */
} Case;

#define HEADER(sizes, nonlinear, columns, elements, defined)                                       \
    "g3 1 1 0;" sizes " 0 0;" nonlinear ";0 0;" columns ";0 0 0 1;0 0 0 0 0;" elements             \
    ";0 0;" defined ";"

// clang-format off
static const Case CASES[] = {
    {"an objective, a row and a defined variable",
     HEADER("3 1 1", "1 1", "2 2 2", "3 2", "1 0 0 0 0") "V3 1 0;1 2;o41;v0;"
     "C0;o2;v3;v1;O0 0;o44;v3;r;1 0;b;3;3;3;k2;1;2;J0 3;0 0;1 3;2 -1;G0 2;0 1;1 0;", 2, 1},
    {"a row that only the header calls nonlinear",
     HEADER("2 1 1", "1 1", "2 2 2", "2 2", "0 0 0 0 0")
     "C0;o0;v0;v1;O0 0;o2;v0;o44;v1;r;1 0;b;3;3;k1;1;J0 2;0 0;1 0;G0 2;0 0;1 0;", 2, 0},
    {"a second objective with more columns",
     HEADER("3 1 2", "1 2", "2 3 2", "2 4", "0 0 0 0 0")
     "C0;o2;v0;o41;v1;O0 0;n0;O1 0;o2;v1;o44;v2;r;1 0;b;3;3;3;k2;1;2;J0 2;0 0;1 0;"
     "G0 2;0 1;2 1;G1 2;1 0;2 0;", 2, 1},
    {"a square of defined variables that is no quadratic",
     HEADER("2 0 1", "0 1", "0 2 0", "0 2", "0 0 2 0 0") "V2 0 0;o2;v0;v1;V3 0 0;o2;n2;v2;"
     "O0 0;o2;v3;v0;b;3;3;k1;0;G0 2;0 0;1 0;", 2, 0},
    {"a defined variable that the library leaves out, which is withheld",
     HEADER("1 0 1", "0 1", "0 1 0", "0 1", "0 0 0 0 1") "V1 0 1;o5;o0;o2;n3;v0;n-2;n2;"
     "O0 0;o0;o44;v0;v1;b;3;k0;G0 1;0 0;", -1, 0}};
// clang-format on

static bool load(const Case *c, NlModel *model)
{
    FILE *file = fopen(model->path, "w");
    for (const char *p = c->text; file && *p; p++)
        fputc(*p == ';' ? '\n' : *p, file);
    if (!file || fclose(file) != 0 || !minos_read_nl(model) || !minos_name_model(model, 1) ||
        !minos_split_model(model))
        return false;
    minos_install_functions(model);
    return minos_user.hessian.pattern && model->problem.nonlinear_rows == c->rows;
}

static void gradient(const MinosProblem *p, int n, const double *x, const double *weights,
                     double *g)
{
    double f[MOST], jacobian[MOST * MOST] = {0};
    memset(g, 0, n * sizeof *g);
    if (p->objective)
        p->objective(n, x, f, g, MINOS_NORMAL_CALL, NULL);
    if (p->constraints)
        p->constraints(p->nonlinear_rows, n, x, f, jacobian, MINOS_NORMAL_CALL, NULL);
    for (int j = 0, next = 0; j < n; j++) {
        g[j] *= weights[0];
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] < p->nonlinear_rows)
                g[j] += weights[1 + p->row_index[k]] * jacobian[next++];
    }
}

static bool agrees_somewhere(const MinosProblem *p, int columns)
{
    const double step = 1e-5;
    const int *start, *index;
    double x[MOST], weights[MOST], values[MOST * MOST], whole[MOST][MOST] = {{0}};
    for (int j = 0; j < MOST; j++) {
        x[j] = random_real(-1.0, 1.0);
        weights[j] = random_real(-2.0, 2.0);
    }
    const int order = minos_user.hessian.pattern(&start, &index);
    if (order < 0)
        return columns < 0;
    if (order != columns || !minos_user.hessian.values(x, weights[0], weights + 1, values))
        return false;
    for (int j = 0; j < columns; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            whole[j][index[k]] = whole[index[k]][j] = values[k];

    bool agrees = true;
    for (int j = 0; j < columns; j++) {
        double above[MOST], below[MOST];
        x[j] += step;
        gradient(p, columns, x, weights, above);
        x[j] -= 2.0 * step;
        gradient(p, columns, x, weights, below);
        x[j] += step;
        for (int i = 0; i < columns; i++)
            agrees &= near(whole[j][i], (above[i] - below[i]) / (2.0 * step), 1e-6);
    }
    return agrees;
}

/* The sum over neighbouring columns of a term, in which A and B are those and Z is the last column.
 * Divided by 2 in the objective and multiplied by Z in the row, the library leaves it whole. */
static const char *long_sums(const char *term)
{
    enum { N = 60 };
    static char text[1 << 15];
    FILE *out = fmemopen(text, sizeof text, "w");
    fprintf(out, HEADER("%d 1 1", "1 1", "%d %d %d", "%d %d", "0 0 0 0 0"), N, N, N, N, N, N);
    for (int row = 0; row < 2; row++) {
        fprintf(out, "%s;o54;%d;", row ? "C0;o2" : "O0 0;o0;o44;o2;v3;v9;o3", N - 2);
        for (int j = 0; j < N - 2; j++)
            for (const char *p = term; *p; p++)
                if (*p >= 'A' && *p <= 'Z')
                    fprintf(out, "v%d", *p == 'Z' ? N - 1 : j + *p - 'A');
                else
                    fputc(*p, out);
        fprintf(out, row ? "v%d;" : "n2;", N - 1);
    }
    fputs("r;1 0;b;", out);
    for (int j = 0; j < N; j++)
        fputs("3;", out);
    fprintf(out, "k%d;", N - 1);
    for (int j = 1; j < N; j++)
        fprintf(out, "%d;", j);
    for (int k = 0; k < 2 * N; k++) {
        if (k % N == 0)
            fprintf(out, "%c0 %d;", k ? 'G' : 'J', N);
        fprintf(out, "%d 0;", k % N);
    }
    fclose(out);
    return text;
}

static void try_case(const Case *c)
{
    NlModel model = {.path = "model.nl"};
    bool agrees = load(c, &model);
    for (int point = 0; agrees && point < POINTS; point++)
        agrees = agrees_somewhere(&model.problem, c->columns);
    check(agrees, "the Hessian of %s", c->what);
    minos_free_model(&model);
}

int main(void)
{
    static const char *const terms[] = {"o2;A;B;",
                                        "o41;o0;o2;n3;A;o1;n1;B;",
                                        "o3;A;o0;n3;B;",
                                        "o1;o5;n2;A;o16;o2;Z;o44;B;",
                                        "o5;o0;n2;A;o0;o46;B;n2;",
                                        "o1;n1;o2;n3;o0;o2;A;A;o0;n1;o41;B;"};
    seed_random(15);
    for (size_t k = 0; k < sizeof terms / sizeof *terms; k++)
        try_case(&(Case){minos_format("long sums of %s", terms[k]), long_sums(terms[k]), 60, 1});
    try_case(&(Case){"long sums with branches", long_sums("o35;o22;A;n5;o41;A;o46;B;"), 60, 1});
    for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++)
        try_case(&CASES[k]);
    return 0;
}
#else
int main(void)
{
    puts("skip the Hessians of .nl models (needs libamplsolver-dev)");
    return 0;
}
#endif
