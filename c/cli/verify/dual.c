/* The costs and gradients, from the model; and the reduced gradients, from the printed duals. */
#include "cli/verify/tests.h"

/* The relative error of a forward difference, with room for a function that has lost some digits.
 */
static const double DIFFERENCING = 1e-6;

/* Duals that come with no reduced gradients must be optimal to this share of each column's terms,
 * which is looser than any solver's own test. */
static const double DUAL_SHARE = 1e-4, PI_SHARE = 1e-6;

/* At an optimum the objective's row has the dual -1, and any other free row 0. So has each basic
 * row of an LP, and that narrows the allowances. */
static bool read_duals(Audit *audit)
{
    const Model *model = audit->model;
    const Overlay *o = audit->o;
    bool all = true;
    for (int i = 0; i < model->a.m; i++) {
        const int j = logical_column(&model->a, i);
        const Printed dual = minos_printed_figure(o, j, LISTED_MARGINAL);
        const bool is_basic = o->item[j] && o->item[j]->state == LISTED_BASIC;
        audit->dual[i] = dual.kind == PRINTED_NUMBER ? dual.value : NAN;
        audit->dual_radius[i] = minos_printed_radius(dual);
        if (claims_optimum(o->listed) &&
            (is_free_row(model, i) || (is_basic && is_linear_program(model)))) {
            audit->dual[i] = i == model->objective_row ? -1.0 : 0.0;
            audit->dual_radius[i] =
                is_free_row(model, i) ? 0.0 : minos_printed_radius((Printed){0});
            minos_test_item(audit, TEST_REDUCED_GRADIENTS, j, LISTED_MARGINAL,
                            (Estimate){audit->dual[i], 0.0});
        }
        all &= !isnan(audit->dual[i]);
        audit->largest_dual = fmax(audit->largest_dual, fabs(audit->dual[i]));
    }
    return all;
}

/* Element k of A, in column j. `place` counts through the Jacobian. */
static Estimate element_of(const Audit *audit, int j, int k, int *place)
{
    const Model *model = audit->model;
    const Callbacks *user = &model->callbacks;
    if (!is_in_corner(model, model->a.row[k], j))
        return (Estimate){model->a.value[k], 0.0};
    while (*place < model->rows.count && model->rows.element[*place] < k)
        ++*place;
    if (*place == model->rows.count || model->rows.element[*place] != k)
        return (Estimate){0.0, 0.0};
    if (!audit->o->has_functions || !claims_optimum(audit->o->listed))
        return (Estimate){NAN, 0.0};
    /* The duals may belong to the last linearization, which is a ROW TOLERANCE away. */
    const double value = audit->o->point.jacobian[*place];
    const double error =
        user->is_differenced(user->context)
            ? DIFFERENCING * (1.0 + fabs(audit->o->point.row_values[model->a.row[k]]))
            : 0.0;
    return (Estimate){value,
                      audit->spread.jacobian[*place] + error + model->row_tolerance * fabs(value)};
}

static Estimate own_gradient_of(const Audit *audit, int j)
{
    const Callbacks *user = &audit->model->callbacks;
    const Solution *point = &audit->o->point;
    if (j >= audit->model->nonlinear_columns)
        return (Estimate){0.0, 0.0};
    if (!audit->o->has_functions)
        return (Estimate){NAN, 0.0};
    const double size =
        fabs(point->gradient[j]) + (1.0 + fabs(point->objective)) / (1.0 + fabs(point->x[j]));
    return (Estimate){point->gradient[j],
                      audit->spread.gradient[j] +
                          (user->is_differenced(user->context) ? DIFFERENCING * size : 0.0)};
}

/* Where no state or reduced gradient says otherwise, variable j must be on the bound to which its
 * reduced gradient pushes it. That counts in full from a distance of the variable's own size. */
static void test_complementarity(const Audit *audit, int j, Estimate dj, double terms)
{
    const Model *model = audit->model;
    const double x = audit->o->point.x[j];
    const double room = model->sense * dj.value > 0.0 ? x - model->lower[j] : model->upper[j] - x;
    const double size = fabs(is_row(model, j) ? audit->o->rhs[row_of(model, j)] - x : x);
    const double reach = (room - audit->o->radius[j]) / max_of(size, 1.0);
    const double allowed =
        dj.radius + DUAL_SHARE * max_of(terms, 1.0) + PI_SHARE * audit->largest_dual;
    if (!isnan(x) && claims_optimum(audit->o->listed))
        minos_test_figure(audit, TEST_COMPLEMENTARITY, "complementarity", j,
                          (Printed){.kind = PRINTED_NUMBER},
                          (Estimate){dj.value * clamp(reach, 0.0, 1.0), allowed});
}

/* Short of an optimum, only the simplex method of MINOS is known to print marginals that agree. */
static bool has_consistent_marginals(const Audit *audit)
{
    return claims_optimum(audit->o->listed) ||
           (is_linear_program(audit->model) && audit->o->listed->form == FORM_MINOS);
}

static void test_column(const Audit *audit, int j, int *place)
{
    const Model *model = audit->model;
    const Printed printed = minos_printed_figure(audit->o, j, LISTED_SLACK);
    const Estimate own = own_gradient_of(audit, j);
    const bool is_optimum = claims_optimum(audit->o->listed);
    Estimate gradient = own;
    Sum dj = {0};
    double spread = 0.0, weight = 1.0;
    bool has_dual = false;
    for (int k = model->a.start[j]; k < model->a.start[j + 1]; k++) {
        const int i = model->a.row[k];
        const Estimate element = element_of(audit, j, k, place);
        if (i == model->objective_row) {
            gradient = (Estimate){gradient.value + element.value, gradient.radius + element.radius};
            weight = -audit->dual[i];
        } else if (element.value != 0.0 || element.radius > 0.0) {
            add_product(&dj, -element.value, audit->dual[i]);
            has_dual |= !is_free_row(model, i);
            spread += (fabs(element.value) + element.radius) * audit->dual_radius[i] +
                      element.radius * fabs(audit->dual[i]);
        }
    }
    gradient.radius += audit->precision * fabs(gradient.value);
    /* Where a run stopped short, programs differ on whether the gradient has its nonlinear part. */
    const Estimate linear = {gradient.value - own.value, gradient.radius};
    minos_test_item(audit, TEST_COSTS, j, LISTED_SLACK,
                    !is_optimum && minos_figure_fits(printed, linear) ? linear : gradient);
    if (printed.kind == PRINTED_NUMBER && !isnan(gradient.value) &&
        minos_printed_radius(printed) < gradient.radius)
        gradient = (Estimate){printed.value, minos_printed_radius(printed)};
    add_product(&dj, weight, gradient.value);
    audit->column_terms[j] = dj.terms;
    const Estimate estimate = {value_of(dj),
                               spread + fabs(weight) * gradient.radius +
                                   audit->precision * (dj.terms + audit->largest_dual)};
    const bool is_basic = audit->o->item[j] && audit->o->item[j]->state >= LISTED_BASIC;
    if (minos_printed_figure(audit->o, j, LISTED_MARGINAL).kind == PRINTED_NOTHING) {
        if (has_dual)
            test_complementarity(audit, j, estimate, dj.terms);
    } else if (is_optimum || (!is_basic && has_consistent_marginals(audit))) {
        minos_test_item(audit, TEST_REDUCED_GRADIENTS, j, LISTED_MARGINAL, estimate);
    }
}

bool minos_test_dual(Audit *audit)
{
    const Model *model = audit->model;
    Workspace *z = &audit->o->z;
    audit->dual = take_reals(z, model->a.m);
    audit->dual_radius = take_reals(z, model->a.m);
    audit->column_terms = take_reals(z, model->structurals);
    if (!minos_fits(z))
        return false;
    /* Short of an optimum the basic columns are not tested, so some duals may meet no test here. */
    audit->has_duals =
        read_duals(audit) && audit->o->has_functions && claims_optimum(audit->o->listed);
    for (int j = 0, place = 0; j < model->structurals; j++)
        test_column(audit, j, &place);
    for (int i = 0; i < model->a.m; i++) {
        const int j = logical_column(&model->a, i);
        const ListedItem *item = audit->o->item[j];
        if (item && item->state == LISTED_NO_STATE && !is_free_row(model, i))
            test_complementarity(audit, j, (Estimate){-audit->dual[i], audit->dual_radius[i]},
                                 fabs(audit->dual[i]));
    }
    return true;
}
