/* The Hessian that a .nl model offers agrees with differences of the gradients that it offers. */
#include "tests/support/check.h"

#include <stdio.h>

#ifdef HAVE_AMPL
#include "core/user.h"

#include "ampl/model.h"

enum { MOST = 4, POINTS = 20 };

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

static bool load(const Case *c, Model *model)
{
    FILE *file = fopen(model->path, "w");
    for (const char *p = c->text; file && *p; p++)
        fputc(*p == ';' ? '\n' : *p, file);
    if (!file || fclose(file) != 0 || !minos_read_nl(model) || !minos_name_model(model, 1) ||
        !minos_split_model(model))
        return false;
    minos_offer_functions(model);
    return minos_user.hessian.pattern && model->problem.nonlinear_rows == c->rows;
}

static void gradient(const MinosProblem *p, int n, const double *x, const double *weights,
                     double *g)
{
    double f[MOST], jacobian[MOST * MOST];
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

int main(void)
{
    seed_random(15);
    for (size_t k = 0; k < sizeof CASES / sizeof *CASES; k++) {
        Model model = {.path = "model.nl"};
        bool agrees = load(&CASES[k], &model);
        for (int point = 0; agrees && point < POINTS; point++)
            agrees = agrees_somewhere(&model.problem, CASES[k].columns);
        check(agrees, "the Hessian of %s", CASES[k].what);
        ASL_free(&model.asl);
    }
    return 0;
}
#else
int main(void)
{
    puts("skip the Hessians of .nl models (needs libamplsolver-dev)");
    return 0;
}
#endif
