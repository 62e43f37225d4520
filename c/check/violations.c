/* How far a point is from satisfying the bounds, the rows and the conditions of optimality. */
#include "check/tests.h"

/* A method works to its tolerance in its own arithmetic, and may pass it by rounding. */
static const double BOUND_MARGIN = 1.1;

static void note(Largest *largest, double size, int j)
{
    if (size > largest->size || (isnan(size) && !isnan(largest->size)))
        *largest = (Largest){size, j};
}

/* The rate at which the objective would fall if column j left its state. */
static double gradient_violation(const Check *check, int j)
{
    const Solution *point = check->point;
    const double lower = check->model->lower[j], upper = check->model->upper[j];
    const double dj = point->infeasibilities == 0 ? minos_reduced_gradient(&check->at, j)
                                                  : -dot_column(&check->at.a, j, point->pi);
    if (point->state[j] > AT_UPPER || has_no_bounds(lower, upper))
        return fabs(dj);
    return lower == upper ? 0.0 : max_of(point->state[j] == AT_LOWER ? -dj : dj, 0.0);
}

/* A basic that is outside its bounds has a gradient in the sum of infeasibilities, and the
 * objective row's logical has one in the objective. Neither is expected to vanish. */
static void measure_columns(const Check *check)
{
    const Model *model = check->model;
    const double tolerance = check->tolerances->bounds;
    const int objective =
        model->objective_row >= 0 ? logical_column(&model->a, model->objective_row) : -1;
    for (int j = 0; j < model->a.n; j++) {
        const double x = check->point->x[j];
        const bool outside = x < model->lower[j] - tolerance || x > model->upper[j] + tolerance;
        note(&check->report->bound, bound_violation(model, j, x), j);
        if (j != objective && !(outside && check->point->state[j] > AT_UPPER))
            note(&check->report->reduced_gradient, gradient_violation(check, j), j);
    }
}

/* Whether each residual is within the tolerance, or is rounding error beside its row's terms. */
static bool rows_hold(const Check *check, double *residual)
{
    const Model *model = check->model;
    const SparseMatrix *a = &model->a;
    const Tolerances *tolerances = check->tolerances;
    const double *x = check->point->x, *terms = check->at.row_terms;
    for (int j = 0; j < a->n; j++)
        for (int k = a->start[j]; k < a->start[j + 1] && x[j] != 0.0; k++)
            if (!is_in_corner(model, a->row[k], j))
                residual[a->row[k]] += a->value[k] * x[j];
    bool hold = true;
    for (int i = 0; i < a->m; i++) {
        if (is_free_row(model, i))
            continue;
        double allowed = tolerances->linear_rows + EPSILON_1_2 * terms[i];
        if (i < model->rows.m) {
            residual[i] += check->point->row_values[i];
            allowed = max_of(allowed, tolerances->nonlinear_rows * (1.0 + terms[i]));
        }
        note(&check->report->row, fabs(residual[i]), logical_column(a, i));
        hold &= fabs(residual[i]) <= allowed;
    }
    return hold;
}

/* Far along a ray, the basics have errors in proportion to the largest value. */
void minos_measure_violations(Check *check, Status claim)
{
    const SparseMatrix *a = &check->model->a;
    const size_t mark = check->z->used;
    double *residual = minos_take_zeros(check->z, a->m);
    if (!residual) {
        check->status = STATUS_NO_ROOM;
        return;
    }
    measure_columns(check);
    const double far = claim == STATUS_UNBOUNDED ? minos_norm_inf(a->n, check->point->x) : 0.0;
    const double allowed = BOUND_MARGIN * check->tolerances->bounds + EPSILON_2_3 * far;
    check->report->feasible = rows_hold(check, residual) && check->report->bound.size <= allowed;
    check->z->used = mark;
}
