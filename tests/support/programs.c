#include "tests/support/programs.h"

#include "tests/support/check.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void start_program(Program *p, Workspace *z, int lines, int elements)
{
    *p = (Program){.lp.a = take_matrix(z, 0, lines, (size_t)elements + lines)};
    p->lp.a.n = 0;
    p->lp.lower = p->lower = take_reals(z, lines);
    p->lp.upper = p->upper = take_reals(z, lines);
    p->lp.cost = p->cost = take_reals(z, lines);
    p->least = take_reals(z, lines);
    p->most = take_reals(z, lines);
}

void add_rows(Program *p, int count, double least, double most)
{
    for (int k = 0; k < count; k++) {
        p->least[p->lp.a.m] = least;
        p->most[p->lp.a.m++] = most;
    }
}

void add_variable(Program *p, double cost, double lower, double upper)
{
    const int j = p->lp.a.n++;
    p->lp.a.start[j + 1] = p->lp.a.start[j];
    p->cost[j] = cost;
    p->lower[j] = lower;
    p->upper[j] = upper;
}

void add_element(Program *p, int i, double value)
{
    const SparseMatrix *a = &p->lp.a;
    for (int k = a->start[a->n - 1]; k < a->start[a->n]; k++)
        if (a->row[k] == i)
            return;
    a->row[a->start[a->n]] = i;
    a->value[a->start[a->n]] = value;
    a->start[a->n] += value != 0.0;
}

void finish_program(Program *p, Workspace *z)
{
    const SparseMatrix *a = &p->lp.a;
    for (int i = 0; i < a->m; i++) {
        add_variable(p, 0.0, -p->most[i], -p->least[i]);
        add_element(p, i, 1.0);
    }
    take_vertex(z, a, &p->v);
    for (int j = 0; j < a->n; j++)
        p->v.state[j] = j >= a->n - a->m ? BASIC : AT_LOWER;
}

void change_unit(Program *p, int j, double unit)
{
    const SparseMatrix *a = &p->lp.a;
    const int structurals = a->n - a->m;
    p->cost[j] *= unit;
    p->lower[j] /= unit;
    p->upper[j] /= unit;
    for (int k = a->start[j]; j < structurals && k < a->start[j + 1]; k++)
        a->value[k] *= unit;
    for (int k = 0; j >= structurals && k < a->start[structurals]; k++)
        a->value[k] /= a->row[k] == j - structurals ? unit : 1.0;
}

Model model_of(const Program *p)
{
    return (Model){.a = p->lp.a,
                   .lower = p->lower,
                   .upper = p->upper,
                   .structurals = p->lp.a.n - p->lp.a.m,
                   .objective_row = -1,
                   .sense = 1};
}

static bool at_limit(void *context)
{
    const TestEngine *t = context;
    return t->engine.iterations >= t->iteration_limit;
}

static void keep_note(void *context, const char *text)
{
    TestEngine *t = context;
    const size_t length = strlen(t->notes);
    snprintf(t->notes + length, sizeof t->notes - length, "%s\n", text);
}

void start_engine(TestEngine *t, Workspace *z)
{
    *t = (TestEngine){.engine = {.model = &t->model,
                                 .settings = &t->settings,
                                 .hooks = {.context = t, .note = keep_note, .stop = at_limit},
                                 .z = z},
                      .settings = minos_default_settings(),
                      .model = {.objective_row = -1, .sense = 1},
                      .iteration_limit = INT_MAX};
}

LpResult solve_program(TestEngine *t, Program *p, LpRequest request)
{
    t->engine.iterations = 0;
    t->notes[0] = '\0';
    return minos_solve_lp(&t->engine, &p->lp, request, &p->v);
}

double objective_at(const LinearProgram *lp, const double *x)
{
    double sum = lp->offset;
    for (int j = 0; j < lp->a.n; j++)
        sum += lp->cost[j] * x[j];
    return sum;
}

bool is_within_bounds(const LinearProgram *lp, const double *x, double tolerance)
{
    for (int j = 0; j < lp->a.n; j++)
        if (!(x[j] >= lp->lower[j] - tolerance && x[j] <= lp->upper[j] + tolerance))
            return false;
    return true;
}

bool is_basic_solution(const LinearProgram *lp, const Vertex *v)
{
    const SparseMatrix *a = &lp->a;
    double *rows = calloc((size_t)a->m + 1, sizeof *rows), size = 1.0;
    int basics = 0, faults = 0;
    for (int j = 0; j < a->n; j++) {
        const double bound = value_on_bound(lp->lower[j], lp->upper[j], v->state[j]);
        basics += v->state[j] == BASIC;
        add_column(a, j, v->x[j], rows);
        size = fmax(size, fabs(v->x[j]));
        faults += v->state[j] <= AT_UPPER && !(fabs(v->x[j] - bound) <= 1e-7);
    }
    for (int i = 0; i < a->m; i++)
        faults += !(fabs(rows[i]) < 1e-9 * size);
    free(rows);
    return faults == 0 && basics == a->m;
}

bool is_optimal_vertex(const LinearProgram *lp, const Vertex *v, double tolerance)
{
    for (int j = 0; j < lp->a.n; j++) {
        const double d = lp->cost[j] - dot_column(&lp->a, j, v->pi), x = v->x[j];
        if (!near(v->dj[j], d, tolerance) || (v->state[j] == BASIC && fabs(d) > tolerance) ||
            (d > tolerance && x > lp->lower[j] + tolerance) ||
            (d < -tolerance && x < lp->upper[j] - tolerance))
            return false;
    }
    return is_basic_solution(lp, v) && is_within_bounds(lp, v->x, tolerance);
}
