/* The model's second derivatives: Q's, the user's, or differences. */
#include "modern/newton/differences.h"
#include "period/core/user.h"

/* The weight that each of CALCON's functions has. The objective row may be one of them. */
static void set_multipliers(const Model *model, double weight, const double *y)
{
    for (int i = 1; i <= model->pb->jacobian.m; i++) {
        const int row = model->constraint[i];
        model->multipliers[i] = row >= 0           ? y[row] * model->nlp.row_unit[row]
                                : i == fxcom_.iobj ? weight
                                                   : 0.0;
    }
}

/* In the user's units, and with no weight on Q. */
static void scale_pairs(const Model *model, double weight)
{
    const Pairs h = model->nlp.hessian;
    for (int k = 0; k < h.count; k++) {
        const int source = model->pair_source[k];
        const double value = k < model->constant_pairs ? weight * model->pb->q.a[source]
                                                       : model->user_values[source];
        h.value[k] = value * model->unit[h.row[k]] * model->unit[h.column[k]];
    }
}

static bool curve(Nlp *nlp, const double *x, double weight, const double *y)
{
    Model *model = (Model *)nlp;
    weight *= fxcom_.minimz;
    set_multipliers(model, weight, y);
    if (model->source != CURVATURE_CONSTANT && !minos_old_return_to(model, x))
        return false;
    if (model->source == CURVATURE_DIFFERENCES)
        return minos_old_difference_hessian(model, x, weight);
    if (model->source == CURVATURE_EXACT &&
        !minos_user.hessian.values(model->pb->p.xn + 1, weight, model->multipliers + 1,
                                   model->user_values))
        return false;
    scale_pairs(model, weight);
    return true;
}

static void add_pair(Model *model, int i, int j, int source)
{
    Pairs *h = &model->nlp.hessian;
    if (model->variable[i] < 0 || model->variable[j] < 0)
        return;
    h->row[h->count] = model->variable[i];
    h->column[h->count] = model->variable[j];
    model->pair_source[h->count++] = source;
}

bool minos_old_open_hessian(Model *model, const double *x)
{
    const Quadratic *q = &model->pb->q;
    Workspace *z = &model->pb->z;
    const int *start = NULL, *index = NULL;
    const bool constant = minos_old_is_quadratic(model->pb);
    const int columns = constant                     ? 0
                        : minos_user.hessian.pattern ? minos_user.hessian.pattern(&start, &index)
                                                     : -1;
    model->nlp.curve = curve;
    model->source = constant      ? CURVATURE_CONSTANT
                    : columns < 0 ? CURVATURE_DIFFERENCES
                                  : CURVATURE_EXACT;
    model->multipliers = take_reals(z, model->pb->jacobian.m);
    if (columns < 0)
        return minos_old_open_differences(model, x);

    const int given = columns > 0 ? start[columns] : 0;
    const int most = given + (q->n > 0 ? (q->he[q->n + 1] + q->n) / 2 : 0);
    minos_old_take_pairs(z, most, &model->nlp.hessian);
    model->pair_source = take_ints(z, most);
    model->user_values = take_reals(z, given);
    if (!minos_fits(z))
        return false;
    model->nlp.hessian.count = 0;
    for (int j = 1; j <= q->n; j++)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            if (q->ha[k] <= j)
                add_pair(model, q->ha[k], j, k);
    model->constant_pairs = model->nlp.hessian.count;
    for (int j = 0; j < columns; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            add_pair(model, index[k] + 1, j + 1, k);
    return true;
}
