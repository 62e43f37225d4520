/* The reduced gradients, and the sizes that free them of units. */
#include "check/tests.h"

/* A reduced gradient this small beside its terms is rounding error. */
static const double CANCELLED = 1e-12;

/* The objective's scale is at least this share of what its steepest column could do. */
static const double SHARE_OF_STEEPEST = 1e-6;

/* Nor is it less than this, or an objective that only tends to zero would never be near enough. A
 * gain of 1e-15 is then the least that makes a finding. */
static const double LEAST_SCALE = 1e-9;

/* At an infeasible point pi belongs to the sum of infeasibilities, and the gradient takes no part.
 */
static double own_gradient(const Check *check, int j)
{
    const bool has_one = j < check->model->nonlinear_columns && check->point.infeasibilities == 0;
    return has_one ? check->model->sense * check->point.gradient[j] : 0.0;
}

__attribute__((always_inline)) static inline Sum reduced_gradient(const Check *check, int j)
{
    const Model *model = check->model;
    const SparseMatrix *a = &check->at.a;
    Sum dj = {0};
    if (model->objective_row >= 0 && j == logical_column(a, model->objective_row))
        return dj;
    add_product(&dj, 1.0, own_gradient(check, j));
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        add_product(&dj, a->value[k], -check->point.pi[a->row[k]]);
    return dj;
}

/* The rate at which the objective would fall if column j left its state. A basic that is outside
 * its bounds has a gradient in the sum of infeasibilities, which is not expected to vanish. */
static double gradient_violation(const Check *check, int j, double dj)
{
    const Model *model = check->model;
    const int state = check->point.state[j];
    if (state > AT_UPPER &&
        bound_violation(model, j, check->point.x[j]) > model->feasibility_tolerance)
        return 0.0;
    if (state > AT_UPPER || has_no_bounds(model->lower[j], model->upper[j]))
        return fabs(dj);
    return model->lower[j] == model->upper[j] ? 0.0 : max_of(state == AT_LOWER ? -dj : dj, 0.0);
}

WITH_FMA void minos_measure_duals(Check *check)
{
    const Model *model = check->model;
    for (int j = 0; j < model->a.n; j++) {
        const Sum sum = reduced_gradient(check, j);
        const double dj = value_of(sum);
        note_largest(&check->report->reduced_gradient, gradient_violation(check, j, dj), j);
        check->dj[j] = fabs(dj) <= CANCELLED * sum.terms && isfinite(dj) ? 0.0 : dj;
        check->dj_terms[j] = sum.terms;
    }
}

void minos_measure_sizes(const Check *check)
{
    for (int j = 0; j < check->model->a.n; j++) {
        const double range = check->model->upper[j] - check->model->lower[j];
        check->size[j] = min_of(check->size[j], minos_column_size(&check->at, j));
        check->size[j] = min_of(check->size[j], range > 0.0 ? range : INFINITY);
    }
}

double minos_objective_slope(const Check *check, int j)
{
    return own_gradient(check, j) +
           check->model->sense * element_at(&check->at.a, check->model->objective_row, j);
}

double minos_promise(const Check *check, int j)
{
    const double dj = check->dj[j];
    return dj == 0.0 ? 0.0
                     : fabs(dj) * min_of(check->size[j],
                                         room_to_bound(check->model, j, check->point.x[j], -dj));
}

/* The terms count only up to 1, so that a point cannot raise the scale by being huge. */
double minos_first_order_scale(const Check *check)
{
    const Model *model = check->model;
    const SparseMatrix *a = &check->at.a;
    const double *x = check->point.x;
    double constant = 0.0, terms = 0.0;
    for (int j = model->structurals; j < logical_column(a, 0); j++)
        constant += element_at(a, model->objective_row, j) * x[j];
    const double value = fabs(check->point.objective - constant);
    for (int j = 0; j < model->structurals && value < 1.0; j++) {
        const double g = fabs(minos_objective_slope(check, j));
        if (model->lower[j] < model->upper[j])
            terms = max_of(terms, g * max_of(fabs(x[j]), SHARE_OF_STEEPEST * check->size[j]));
    }
    return max_of(value, clamp(terms, LEAST_SCALE, 1.0));
}
