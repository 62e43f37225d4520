#include "check/farkas.h"
#include "check/tests.h"
#include "linalg/certificate.h"

static bool bounds_are_crossed(const Model *model)
{
    for (int j = 0; j < model->a.n; j++)
        if (has_crossed_bounds(model, j))
            return true;
    return false;
}

/* Farkas's lemma, on the linear rows alone. */
static void test_infeasible(const Check *check, bool only_locally)
{
    const Model *model = check->model;
    const CheckReport *report = check->report;
    if (bounds_are_crossed(model))
        return;
    const double size = minos_least_feasible_size(&model->a, model->lower, model->upper,
                                                  model->rows.m, check->point.pi);
    if (size == INFINITY)
        return;
    if (only_locally && max_of(report->bound.size, report->row.size) > 0.0)
        add_finding(check, FINDING_ONLY_LOCALLY, -1, 0.0);
    else if (is_out_of_reach(model, &check->point, size))
        add_finding(check, FINDING_LIMITED_PROOF, -1, size);
    else
        add_finding(check, FINDING_NO_CERTIFICATE, -1, 0.0);
}

/* A linesearch ends after a move of RUNAWAY_VALUE, which may have begun on the other side of zero.
 * So a tenth of that will do here. The objective must be negative, and still fall in
 * proportion as x grows, which one that has levelled off does not. */
static bool has_run_away(const Check *check)
{
    const Model *model = check->model;
    const Solution *point = &check->point;
    const double minimized = model->sense * point->objective;
    Sum slope = {0};
    for (int j = 0; j < model->structurals; j++)
        add_product(&slope, point->x[j], minos_objective_slope(check, j));
    return minos_farthest_out(model->structurals, point->x, model->lower, model->upper, NULL) >
               0.1 * RUNAWAY_VALUE &&
           minimized < 0.0 && value_of(slope) < LARGE_SHARE * minimized;
}

/* A point that has gone far along a ray is itself nearly that ray. */
static void test_unbounded(Check *check)
{
    const Model *model = check->model;
    const Solution *point = &check->point;
    if ((point->has_ray && minos_is_ray(check, point->ray)) || minos_is_ray(check, point->x) ||
        (is_linear_program(model) && minos_some_edge_is_ray(check)))
        return;
    const bool run_away = model->rows.m > 0 && has_run_away(check);
    add_finding(check, run_away ? FINDING_RUN_AWAY : FINDING_NO_RAY, -1, 0.0);
}

/* Calls the functions again at the point. False, with the point as it was given, if they have no
 * values. The objective row's multiplier is part of the model, whatever the Solution says. */
static bool evaluate_point(Check *check)
{
    const Model *model = check->model;
    Solution *point = &check->point;
    Sample *here = &check->here;
    double *pi = take_reals(check->z, model->a.m);
    *here = minos_take_sample(check);
    if (!minos_fits(check->z))
        return false;
    copy_reals(here->x, point->x, model->nonlinear_columns);
    if ((model->rows.m > 0 && !minos_sample_rows(check, here)) ||
        (!is_linear_program(model) && !minos_sample_objective(check, here)))
        return false;
    for (int i = 0; i < model->a.m; i++)
        pi[i] = i == model->objective_row ? -model->sense : point->pi[i];
    point->pi = pi;
    point->gradient = here->gradient;
    point->row_values = here->row_values;
    point->jacobian = here->jacobian;
    return true;
}

static bool take_arrays(Check *check)
{
    const SparseMatrix *a = &check->model->a;
    check->residual = take_reals(check->z, a->m);
    check->dj = take_reals(check->z, a->n);
    check->dj_terms = take_reals(check->z, a->n);
    check->size = take_reals(check->z, a->n);
    return minos_take_linearization(check->z, check->model, &check->point, &check->at);
}

/* The user's routines are promised feasible points, so a method's own count must allow a call. */
static void test_claim(Check *check, Status claim)
{
    const double reported = check->point.objective;
    const bool wants_values = claim == STATUS_OK || claim == STATUS_UNBOUNDED ||
                              (claim == STATUS_NO_PROGRESS && !is_quadratic_program(check->model));
    const bool has_values =
        wants_values && check->point.infeasibilities == 0 && evaluate_point(check);
    if (!take_arrays(check)) {
        check->status = STATUS_NO_ROOM;
        return;
    }
    minos_measure_duals(check);
    minos_test_feasibility(check, claim);
    if (check->status == STATUS_NO_ROOM)
        return;
    minos_measure_sizes(check);
    if (has_values)
        check->point.objective = check->here.objective + value_of(check->linear_objective);
    if (claim == STATUS_INFEASIBLE || claim == STATUS_LOCALLY_INFEASIBLE)
        test_infeasible(check, claim == STATUS_LOCALLY_INFEASIBLE);
    else if (!check->report->feasible)
        return;
    else if (claim == STATUS_UNBOUNDED)
        test_unbounded(check);
    else if (claim == STATUS_OK && has_values)
        minos_test_optimum(check, reported);
    else if (claim == STATUS_OK)
        add_finding(check, FINDING_NO_VALUE, -1, 0.0);
    else if (has_values)
        minos_seek_kink(check);
}

Status minos_check_claim(Workspace *z, const Model *model, const Solution *solution, Status claim,
                         CheckReport *report, Solution *better)
{
    const size_t mark = z->used;
    Check check = {z, model, *solution, .report = report, .better = better};
    *report = (CheckReport){.bound.column = -1,
                            .row.column = -1,
                            .reduced_gradient.column = -1,
                            .scale = NAN,
                            .promise = NAN,
                            .gap = NAN};
    test_claim(&check, claim);
    z->used = mark;
    return check.status;
}
