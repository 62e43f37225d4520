#include "base/model.h"

#include "base/sum.h"

/* Far along a line on which Q vanishes, plain sums would leave nothing but rounding error. */
static double add_quadratic(const SparseMatrix *q, const double *x, double *gradient)
{
    Sum f = {0};
    for (int j = 0; j < q->n; j++) {
        Sum qx = {0};
        for (int k = q->start[j]; k < q->start[j + 1]; k++)
            add_product(&qx, q->value[k], x[q->row[k]]);
        gradient[j] += value_of(qx);
        add_product(&f, 0.5 * value_of(qx), x[j]);
    }
    return value_of(f);
}

Status minos_model_objective(const Model *model, const double *x, double *f, double *gradient)
{
    const Callbacks *user = &model->callbacks;
    *f = 0.0;
    for (int j = 0; j < model->nonlinear_columns; j++)
        gradient[j] = 0.0;
    const Status status =
        user->objective ? user->objective(user->context, x, f, gradient) : STATUS_OK;
    if (status == STATUS_STOPPED)
        return status;
    *f += add_quadratic(&model->q, x, gradient);
    bool finite = isfinite(*f);
    for (int j = 0; j < model->q.n; j++)
        finite &= isfinite(gradient[j]) != 0;
    return finite ? status : STATUS_NOT_FINITE;
}

void minos_model_costs(const Model *model, double *cost)
{
    const SparseMatrix *a = &model->a;
    for (int j = 0; j < a->n; j++) {
        cost[j] = 0.0;
        if (j >= a->n - a->m || is_in_corner(model, model->objective_row, j))
            continue;
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (a->row[k] == model->objective_row)
                cost[j] = model->sense * a->value[k];
    }
}

bool minos_objective_is_constant(const Model *model)
{
    const int row = model->objective_row;
    if (model->objective_columns > 0 || model->q.n > 0 || (row >= 0 && row < model->rows.m))
        return false;
    for (int j = 0; j < model->structurals; j++)
        if (model->lower[j] < model->upper[j] && element_at(&model->a, row, j) != 0.0)
            return false;
    return true;
}
