/* The limits, the activities and the objective, from the model and the printed columns. Each of
 * those may be out by half of its last digit, and the allowance is the most that this could do. */
#include "cli/verify/tests.h"
#include "linalg/vector.h"

#include <float.h>

/* A row's limits have been through its logical, and so have the rounding of its right-hand side. */
static Estimate limit_of(const Audit *audit, int j, bool upper)
{
    const Limits limits = minos_limits_of(audit->o, j);
    const double limit = upper ? limits.upper : limits.lower;
    const double rhs = is_row(audit->model, j) ? audit->o->rhs[row_of(audit->model, j)] : 0.0;
    return (Estimate){limit, isinf(limit) ? 0.0 : audit->precision * (fabs(limit) + fabs(rhs))};
}

/* A method takes a nonlinear row to be on its limit if it is within the ROW TOLERANCE of it. One
 * that is stopped on its way may have let any row drift by the FEASIBILITY TOLERANCE. */
static double row_leeway(const Audit *audit, int j)
{
    const Model *model = audit->model;
    const int i = row_of(model, j);
    if (i < 0)
        return 0.0;
    const double size = fmax(audit->activity[i].terms, 1.0);
    if (i >= model->rows.m)
        return audit->o->listed->status > LISTED_UNBOUNDED ? model->feasibility_tolerance * size
                                                           : 0.0;
    return model->row_tolerance * fmax(size, audit->largest_nonlinear);
}

/* Programs measure a slack from either limit, from the right-hand side or from zero. */
static void test_slack(const Audit *audit, int j)
{
    const Printed activity = minos_printed_figure(audit->o, j, LISTED_ACTIVITY);
    const Printed slack = minos_printed_figure(audit->o, j, LISTED_SLACK);
    const Limits limits = minos_limits_of(audit->o, j);
    const double origins[] = {audit->o->rhs[row_of(audit->model, j)], limits.lower, limits.upper,
                              0.0};
    Estimate nearest = {NAN, NAN};
    for (size_t k = 0; k < sizeof origins / sizeof *origins && activity.kind == PRINTED_NUMBER;
         k++) {
        const double value = origins[k] - activity.value;
        if (isfinite(value) && !(fabs(value - slack.value) >= fabs(nearest.value - slack.value)))
            nearest = (Estimate){
                value, minos_printed_radius(activity) + row_leeway(audit, j) +
                           audit->precision * (fabs(origins[0]) + fabs(origins[k]) + fabs(value))};
    }
    if (slack.kind == PRINTED_NUMBER)
        minos_test_item(audit, TEST_STATES, j, LISTED_SLACK, nearest);
}

static void test_limits(const Audit *audit, int j)
{
    const ListedState state = audit->o->item[j]->state;
    minos_test_item(audit, TEST_LIMITS, j, LISTED_LOWER_LIMIT, limit_of(audit, j, false));
    minos_test_item(audit, TEST_LIMITS, j, LISTED_UPPER_LIMIT, limit_of(audit, j, true));
    for (int upper = 0; upper < 2; upper++) {
        Estimate limit = limit_of(audit, j, upper);
        const Limits limits = minos_limits_of(audit->o, j);
        if (state != LISTED_FIXED && state != (upper ? LISTED_UPPER : LISTED_LOWER))
            continue;
        if (has_no_bounds(limits.lower, limits.upper))
            limit.value = is_row(audit->model, j) ? NAN : 0.0;
        limit.radius += row_leeway(audit, j);
        if (audit->o->strays_from_bounds)
            limit.radius += audit->model->feasibility_tolerance;
        minos_test_figure(audit, TEST_STATES, "nonbasic value", j,
                          minos_printed_figure(audit->o, j, LISTED_ACTIVITY), limit);
    }
    if (is_row(audit->model, j))
        test_slack(audit, j);
}

static Estimate activity_of(const Audit *audit, int i)
{
    Estimate activity = {value_of(audit->activity[i]),
                         audit->activity_spread[i] + audit->precision * audit->activity[i].terms};
    activity.radius += DBL_EPSILON * fabs(audit->o->rhs[i]);
    if (i < audit->model->rows.m)
        activity.radius +=
            audit->spread.row_values[i] + row_leeway(audit, logical_column(&audit->model->a, i));
    return activity;
}

/* Some programs put the objective's constant in its row. */
static void test_activity(const Audit *audit, int i)
{
    const int j = logical_column(&audit->model->a, i);
    Estimate activity = activity_of(audit, i);
    const Estimate with_constant = {activity.value - audit->o->rhs[i], activity.radius};
    if (i == audit->model->objective_row && audit->o->listed->form != FORM_MINOS &&
        minos_figure_fits(minos_printed_figure(audit->o, j, LISTED_ACTIVITY), with_constant))
        activity = with_constant;
    minos_test_item(audit, TEST_ACTIVITIES, j, LISTED_ACTIVITY, activity);
}

/* The old run's tolerance was in its own scaled units, so it goes by the size of each variable. */
static void test_feasibility(const Audit *audit, const Linearization *at, int j)
{
    const Model *model = audit->model;
    const bool row = is_row(model, j);
    const Limits limits = minos_limits_of(audit->o, j);
    Estimate value = row ? activity_of(audit, row_of(model, j))
                         : (Estimate){audit->o->point.x[j], audit->o->radius[j]};
    const Printed printed = minos_printed_figure(audit->o, j, LISTED_ACTIVITY);
    if (printed.kind == PRINTED_NUMBER)
        value = (Estimate){printed.value, minos_printed_radius(printed) + row_leeway(audit, j)};
    const double size = row ? at->row_terms[row_of(model, j)] : minos_column_size(at, j);
    const double tolerance =
        model->feasibility_tolerance * fmax(fmax(size, fabs(value.value)), 1.0);
    const Estimate nearest = {clamp(value.value, limits.lower, limits.upper),
                              value.radius + tolerance};
    const Printed figure = {.kind = PRINTED_NUMBER, .value = value.value};
    if (isnan(value.value))
        return;
    if (claims_optimum(audit->o->listed))
        minos_test_figure(
            audit, TEST_FEASIBILITY, "distance beyond the limits", j,
            (Printed){.kind = PRINTED_NUMBER, .value = fabs(value.value - nearest.value)},
            (Estimate){0.0, nearest.radius});
    else
        audit->evidence->is_infeasible |=
            !minos_figure_fits(figure, nearest) ||
            (audit->o->item[j] && audit->o->item[j]->state == LISTED_OUTSIDE);
}

/* Where a run has no feasible point, programs print the infeasibility in its place. */
static void test_objective(const Audit *audit)
{
    const ListedProblem *listed = audit->o->listed;
    const int row = audit->model->objective_row;
    Evidence *e = audit->evidence;
    if (e->is_infeasible || is_infeasible_or_unbounded(listed))
        return;
    Estimate objective = row >= 0 ? activity_of(audit, row) : (Estimate){0.0, 0.0};
    objective.value += (audit->o->has_functions ? audit->o->point.objective : NAN) -
                       (row >= 0 ? audit->o->rhs[row] : 0.0);
    objective.radius +=
        audit->spread.objective + audit->precision * fabs(audit->o->point.objective);
    minos_test_figure(audit, TEST_OBJECTIVE, "objective", -1, listed->objective, objective);
    minos_test_figure(audit, TEST_OBJECTIVE, "objective as first printed", -1,
                      listed->other_objective, objective);
    e->is_objective_tested = !isnan(objective.value);
    const bool is_printed = listed->objective.kind == PRINTED_NUMBER;
    e->objective = is_printed ? listed->objective.value : objective.value;
    e->objective_radius = is_printed ? minos_printed_radius(listed->objective) : objective.radius;
}

bool minos_test_primal(Audit *audit)
{
    const Model *model = audit->model;
    Overlay *o = audit->o;
    if (is_linear_program(model) ||
        (!minos_is_foreign(audit->evidence) && o->listed->status != LISTED_INFEASIBLE))
        minos_evaluate_printed_point(o);
    if (!o->has_functions)
        fill_reals(o->point.jacobian, 0.0, model->rows.count);
    Linearization at;
    audit->activity = minos_take(&o->z, model->a.m, sizeof(Sum));
    audit->activity_spread = take_reals(&o->z, model->a.m);
    if (!minos_measure_spread(o, &audit->spread))
        return false;
    minos_complete_rows(o, audit->activity, audit->activity_spread);
    if (!minos_take_linearization(&o->z, model, &o->point, &at))
        return false;
    for (int j = 0; j < model->rows.n; j++)
        audit->largest_nonlinear = fmax(audit->largest_nonlinear, fabs(o->point.x[j]));
    audit->has_point = true;

    for (int j = 0; j < model->a.n; j++) {
        if (o->item[j])
            test_limits(audit, j);
        if (is_row(model, j))
            test_activity(audit, row_of(model, j));
        if (is_variable(model, j))
            test_feasibility(audit, &at, j);
        audit->has_point &= is_row(model, j) || !isnan(o->point.x[j]);
    }
    audit->evidence->lacks_functions = audit->has_point && !o->has_functions;
    test_objective(audit);
    return true;
}
