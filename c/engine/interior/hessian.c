#include "engine/interior/hessian.h"

#include "engine/interior/differences.h"

/* The weight that each of the model's nonlinear rows has. The objective row may be one of them. */
static void set_multipliers(const ScaledModel *scaled, double weight, const double *y)
{
    for (int i = 0; i < scaled->model->rows.m; i++) {
        const int row = scaled->constraint[i];
        scaled->multipliers[i] = row >= 0 ? y[row] * scaled->nlp.row_unit[row]
                                 : i == scaled->model->objective_row ? weight
                                                                     : 0.0;
    }
}

static Status call_user(ScaledModel *scaled, const double *x, double weight)
{
    const Callbacks *user = &scaled->model->callbacks;
    Status status = minos_call_functions(scaled, x);
    if (status == STATUS_OK)
        status = user->hessian(user->context, scaled->x, weight, scaled->multipliers,
                               scaled->user_values);
    if (status == STATUS_STOPPED)
        scaled->last_status = status;
    return status;
}

static Status evaluate_hessian(Nlp *nlp, const double *x, double weight, const double *y)
{
    ScaledModel *scaled = (ScaledModel *)nlp;
    const Model *model = scaled->model;
    const Triplets h = nlp->hessian;
    weight *= model->sense;
    set_multipliers(scaled, weight, y);
    if (scaled->differences)
        return minos_difference_hessian(scaled, x, weight);
    const Status status = is_quadratic_program(model) ? STATUS_OK : call_user(scaled, x, weight);
    for (int k = 0; k < h.count && status == STATUS_OK; k++)
        h.value[k] = k < scaled->quadratic_count ? weight * model->q.value[scaled->source[k]]
                                                 : scaled->user_values[scaled->source[k]];
    const SparseMatrix *u = &nlp->border;
    for (int k = 0; k < element_count(u) && status == STATUS_OK; k++)
        u->value[k] = scaled->user_values[scaled->source[h.count + k]];
    return status;
}

static void add_element(ScaledModel *scaled, int i, int j, int source)
{
    Triplets *h = &scaled->nlp.hessian;
    if (scaled->variable[i] < 0 || scaled->variable[j] < 0)
        return;
    h->row[h->count] = scaled->variable[i];
    h->column[h->count] = scaled->variable[j];
    scaled->source[h->count++] = source;
}

/* The places of its values follow those of the sparse part. A pivot's row is not used. */
static void add_border(ScaledModel *scaled, const int *start, const int *index)
{
    const SparseMatrix u = scaled->nlp.border;
    int *source = scaled->source + scaled->nlp.hessian.count;
    for (int b = 0, count = 0; b < u.n; b++) {
        for (int k = start[b]; k < start[b + 1]; k++) {
            u.row[count] = k + 1 < start[b + 1] ? scaled->variable[index[k]] : 0;
            source[count] = k;
            count += u.row[count] >= 0;
        }
        u.start[b + 1] = count;
    }
}

static bool open_exact(Workspace *z, ScaledModel *scaled, int columns, const int *start,
                       const int *index)
{
    const SparseMatrix *q = &scaled->model->q;
    const int given = columns > 0 ? start[columns] : 0;
    const int most = given + (element_count(q) + q->n) / 2;
    scaled->nlp.hessian = minos_take_triplets(z, most);
    scaled->source = take_ints(z, most);
    scaled->user_values = take_reals(z, given);
    const int own = columns > 0 ? (int)min_of(columns, scaled->model->nonlinear_columns) : 0;
    const bool has_border = columns > 0 && own < columns;
    if (has_border)
        scaled->nlp.border = take_matrix(z, scaled->nlp.n, columns - own, given - start[own]);
    if (!minos_fits(z))
        return false;
    scaled->nlp.hessian.count = 0;
    for (int j = 0; j < q->n; j++)
        for (int k = q->start[j]; k < q->start[j + 1]; k++)
            if (q->row[k] <= j)
                add_element(scaled, q->row[k], j, k);
    scaled->quadratic_count = scaled->nlp.hessian.count;
    for (int j = 0; j < own; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            add_element(scaled, index[k], j, k);
    if (has_border)
        add_border(scaled, start + own, index);
    return true;
}

Status minos_open_hessian(Workspace *z, ScaledModel *scaled, const double *x, Work *work)
{
    const Callbacks *user = &scaled->model->callbacks;
    const int *start = NULL, *index = NULL;
    const int columns = is_quadratic_program(scaled->model) ? 0
                        : user->hessian_pattern
                            ? user->hessian_pattern(user->context, &start, &index)
                            : -1;
    scaled->nlp.evaluate_hessian = evaluate_hessian;
    if (columns >= 0)
        return open_exact(z, scaled, columns, start, index) ? STATUS_OK : STATUS_NO_ROOM;
    if (user->is_differenced && user->is_differenced(user->context))
        return STATUS_DECLINED;
    return minos_open_differences(z, scaled, x, work);
}
