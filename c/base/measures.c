#include "base/measures.h"

#include <string.h>

/* An objective that nears zero is measured against this share of its whole fall, or against 1. */
static const double SHARE_OF_FALL = 1e-3;

/* Nor can its scale be less than this share of what its steepest column could do. */
static const double SHARE_OF_STEEPEST = 1e-8;

/* A reduced gradient this small beside its terms is rounding error. */
static const double CANCELLED = 1e-12;

/* The customary number for no bound, which callers may use in place of INFINITY. */
static const double INFINITE_BOUND = 1e30;

bool minos_take_linearization(Workspace *z, const Model *model, const Solution *point,
                              Linearization *at)
{
    const NonlinearRows *rows = &model->rows;
    SparseMatrix a = model->a;
    if (rows->count > 0)
        a.value = take_reals(z, element_count(&a));
    *at = (Linearization){model, point, a, take_reals(z, a.m)};
    if (!minos_fits(z))
        return false;
    if (rows->count > 0)
        memcpy(a.value, model->a.value, (size_t)element_count(&a) * sizeof *a.value);
    for (int k = 0; k < rows->count; k++)
        a.value[rows->element[k]] = point->jacobian[k];
    memset(at->row_terms, 0, (size_t)a.m * sizeof *at->row_terms);
    for (int j = 0; j < a.n; j++)
        for (int k = a.start[j]; k < a.start[j + 1] && point->x[j] != 0.0; k++)
            at->row_terms[a.row[k]] += fabs(a.value[k] * point->x[j]);
    for (int i = 0; i < a.m; i++)
        if (is_free_row(model, i))
            at->row_terms[i] = 0.0;
    return true;
}

double minos_column_size(const Linearization *at, int j)
{
    const SparseMatrix *a = &at->a;
    double size = INFINITY;
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const double terms = at->row_terms[a->row[k]];
        if (terms > 0.0 && terms < size * fabs(a->value[k]))
            size = terms / fabs(a->value[k]);
    }
    /* A derivative may be near zero by chance, and the objective may curve on its own scale. */
    if (size == INFINITY || j < at->model->rows.n)
        return min_of(size, max_of(fabs(at->point->x[j]), 1.0));
    return size;
}

static double nonlinear_gradient(const Linearization *at, int j)
{
    return j < at->model->nonlinear_columns ? at->model->sense * at->point->gradient[j] : 0.0;
}

double minos_reduced_gradient(const Linearization *at, int j)
{
    const int row = at->model->objective_row;
    if (row >= 0 && j == logical_column(&at->a, row))
        return 0.0;
    return nonlinear_gradient(at, j) - dot_column(&at->a, j, at->point->pi);
}

static double terms_of_gradient(const Linearization *at, int j)
{
    const SparseMatrix *a = &at->a, *q = &at->model->q;
    double sum = fabs(nonlinear_gradient(at, j));
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        sum += fabs(a->value[k] * at->point->pi[a->row[k]]);
    if (j < q->n)
        for (int k = q->start[j]; k < q->start[j + 1]; k++)
            sum += fabs(q->value[k] * at->point->x[q->row[k]]);
    return sum;
}

static double objective_scale(const Linearization *at, double first_objective)
{
    const Model *model = at->model;
    const double *x = at->point->x, objective = at->point->objective;
    double constant = 0.0;
    for (int j = model->structurals; j < logical_column(&at->a, 0); j++)
        constant += element_at(&at->a, model->objective_row, j) * x[j];
    double scale = fabs(objective - constant);
    for (int j = 0; j < model->structurals; j++) {
        const double range = model->upper[j] - model->lower[j];
        const double g =
            fabs(nonlinear_gradient(at, j)) + fabs(element_at(&at->a, model->objective_row, j));
        if (g == 0.0 || range == 0.0)
            continue;
        scale = max_of(scale, g * fabs(x[j]));
        if (x[j] == 0.0)
            scale = max_of(scale, SHARE_OF_STEEPEST * g * min_of(minos_column_size(at, j), range));
    }
    const double fall = is_linear_program(model) ? 0.0 : fabs(first_objective - objective);
    return max_of(scale, min_of(SHARE_OF_FALL * fall, 1.0));
}

FirstOrderGain minos_weigh_gradient(const Linearization *at, double first_objective)
{
    const Model *model = at->model;
    FirstOrderGain best = {.scale = objective_scale(at, first_objective), .column = -1};
    for (int j = 0; j < at->a.n; j++) {
        if (at->point->state[j] == BASIC || model->lower[j] == model->upper[j])
            continue;
        const double dj = minos_reduced_gradient(at, j);
        const double room = room_to_bound(model, j, at->point->x[j], -dj);
        if (room == 0.0 || fabs(dj) <= CANCELLED * terms_of_gradient(at, j))
            continue;
        const double gain = fabs(dj) * min_of(minos_column_size(at, j), room);
        if (!(gain <= best.gain)) {
            best.gain = gain;
            best.column = j;
        }
    }
    return best;
}

double minos_farthest_out(int n, const double *x, const double *lower, const double *upper,
                          const double *direction)
{
    double farthest = 0.0;
    for (int j = 0; j < n; j++)
        if (fabs(x[j]) > farthest && (!direction || x[j] * direction[j] > 0.0) &&
            fabs(x[j] > 0.0 ? upper[j] : lower[j]) >= INFINITE_BOUND)
            farthest = fabs(x[j]);
    return farthest;
}

bool minos_has_run_away(int n, const double *x, const double *lower, const double *upper,
                        const double *direction, double minimized_objective)
{
    return minos_farthest_out(n, x, lower, upper, direction) > RUNAWAY_VALUE ||
           minimized_objective < -INFINITE_BOUND;
}
