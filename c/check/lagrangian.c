/* The nonlinear part of the Lagrangian, and its derivatives. */
#include "check/probe.h"
#include "linalg/border.h"

/* Returns its value from those of the functions, and sets its gradient. */
static double form_lagrangian(const Probe *t, const Sample *at, double *gradient)
{
    const Model *model = t->model;
    const NonlinearRows *rows = &model->rows;
    const double *pi = t->check->point.pi;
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

void minos_move_origin(Probe *t)
{
    copy_reals(t->origin, t->sample.x, t->nonlinear_columns);
    copy_reals(t->origin_gradient, t->gradient, t->nonlinear_columns);
}

void minos_fetch_hessian(Probe *t)
{
    const Callbacks *user = &t->model->callbacks;
    const int *start, *index;
    const int n = user->hessian_pattern ? user->hessian_pattern(user->context, &start, &index) : -1;
    t->has_exact_hessian = is_quadratic_program(t->model);
    if (t->has_exact_hessian || n < 0)
        return;
    const size_t mark = t->check->z->used;
    double *values = t->hessian.value ? t->hessian.value : take_reals(t->check->z, start[n]);
    double *multipliers = t->by_rows;
    for (int i = 0; i < t->model->rows.m; i++)
        multipliers[i] = -t->check->point.pi[i];
    const Status status =
        values ? user->hessian(user->context, t->origin, t->model->sense, multipliers, values)
               : STATUS_NO_ROOM;
    t->has_exact_hessian = status == STATUS_OK && isfinite(minos_norm_inf(start[n], values));
    if (t->has_exact_hessian) {
        const int own = n < t->nonlinear_columns ? n : t->nonlinear_columns;
        t->hessian = (SparseMatrix){own, own, (int *)start, (int *)index, values};
        t->border = (SparseMatrix){n, n - own, (int *)start + own, (int *)index, values};
    } else {
        t->check->z->used = mark;
    }
    if (status == STATUS_STOPPED)
        t->check->status = status;
}

void minos_open_lagrangian(Probe *t)
{
    const Sample *here = &t->check->here;
    t->first_value = t->value = form_lagrangian(t, here, t->first_gradient);
    fill_reals(t->gradient, 0.0, t->n);
    copy_reals(t->origin, here->x, t->nonlinear_columns);
    copy_reals(t->origin_gradient, t->first_gradient, t->nonlinear_columns);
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
    if (v)
        minos_add_border(&t->border, v, out);
    else
        minos_add_border_diagonal(&t->border, out);
}
