/* The nonlinear part of the Lagrangian, and its derivatives. */
#include "check/probe.h"

/* Returns its value from those of the functions, and sets its gradient. */
static double form_lagrangian(const Probe *t, const Sample *at, double *gradient)
{
    const Model *model = t->model;
    const NonlinearRows *rows = &model->rows;
    const double *pi = t->check->point->pi;
    double value = model->sense * at->objective;
    for (int j = 0; j < t->nonlinear_columns; j++)
        gradient[j] = model->sense * at->gradient[j];
    for (int i = 0; i < rows->m; i++)
        value -= pi[i] * at->row_values[i];
    for (int k = 0, j = 0; k < rows->count; k++) {
        while (rows->element[k] >= model->a.start[j + 1])
            j++;
        gradient[j] -= pi[model->a.row[rows->element[k]]] * at->jacobian[k];
    }
    return value;
}

bool minos_sample_lagrangian(Probe *t, const double *from, const double *move, double step)
{
    for (int j = 0; j < t->nonlinear_columns; j++)
        t->sample.x[j] = step == 0.0 ? from[j] : from[j] + step * move[j];
    if ((t->model->rows.m > 0 && !minos_sample_rows(t->check, &t->sample)) ||
        !minos_sample_objective(t->check, &t->sample))
        return false;
    t->value = form_lagrangian(t, &t->sample, t->gradient);
    return true;
}

/* The Hessian is to be had only where the functions were last called. */
static bool fetch_hessian(Probe *t)
{
    const Callbacks *user = &t->model->callbacks;
    const int *start, *index;
    const int n = user->hessian_pattern ? user->hessian_pattern(user->context, &start, &index) : -1;
    if (n < 0)
        return false;
    const size_t mark = t->check->z->used;
    double *values = take_reals(t->check->z, start[n]), *multipliers = t->by_rows;
    for (int i = 0; i < t->model->rows.m; i++)
        multipliers[i] = -t->check->point->pi[i];
    Status status = STATUS_NOT_FINITE;
    if (values && minos_sample_lagrangian(t, t->x, t->move, 0.0))
        status = user->hessian(user->context, t->sample.x, t->model->sense, multipliers, values);
    if (status == STATUS_OK)
        t->hessian = (SparseMatrix){n, n, (int *)start, (int *)index, values};
    else
        t->check->z->used = mark;
    if (status == STATUS_STOPPED)
        t->check->status = status;
    return status == STATUS_OK;
}

void minos_open_lagrangian(Probe *t)
{
    const Solution *point = t->check->point;
    const int row = t->model->objective_row;
    const double linear = row >= 0 ? -t->x[logical_column(t->a, row)] : 0.0;
    const Sample here = {.objective = point->objective - linear,
                         .gradient = point->gradient,
                         .row_values = point->row_values,
                         .jacobian = point->jacobian};
    t->first_value = form_lagrangian(t, &here, t->first_gradient);
    t->value = t->first_value;
    fill_reals(t->gradient, 0.0, t->n);
    t->has_exact_hessian = is_quadratic_program(t->model) || fetch_hessian(t);
}

void minos_apply_lagrangian_hessian(const Probe *t, const double *v)
{
    const SparseMatrix *q = &t->model->q, *h = &t->hessian;
    double *out = t->gradient;
    fill_reals(out, 0.0, t->nonlinear_columns);
    for (int j = 0; j < q->n; j++)
        out[j] = t->model->sense * (v ? dot_column(q, j, v) : element_at(q, j, j));
    for (int j = 0; j < h->n; j++)
        for (int k = h->start[j]; k < h->start[j + 1]; k++) {
            const int i = h->row[k];
            out[j] += h->value[k] * (v ? v[i] : i == j);
            if (v && i != j)
                out[i] += h->value[k] * v[j];
        }
}
