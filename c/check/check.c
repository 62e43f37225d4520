#include "check/tests.h"
#include "linalg/certificate.h"

/* If only points this many times larger than the present one could be feasible, that will do for a
 * proof of infeasibility, with a doubt. */
static const double OUT_OF_REACH = 1e4;

/* An objective that has run away has fallen by this multiple of its first value. */
static const double RUNAWAY_FALL = 1e9;

static bool bounds_are_crossed(const Model *model)
{
    for (int j = 0; j < model->a.n; j++)
        if (model->lower[j] > model->upper[j] || model->lower[j] == INFINITY ||
            model->upper[j] == -INFINITY)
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
                                                  model->rows.m, check->point->pi);
    if (size == INFINITY)
        return;
    if (only_locally && max_of(report->bound.size, report->row.size) > 0.0)
        add_finding(check, FINDING_ONLY_LOCALLY, -1, 0.0);
    else if (size > OUT_OF_REACH * max_of(minos_norm_inf(model->a.n, check->point->x), 1.0))
        add_finding(check, FINDING_LIMITED_PROOF, -1, size);
    else
        add_finding(check, FINDING_NO_CERTIFICATE, -1, 0.0);
}

/* A linesearch ends after a move of RUNAWAY_VALUE, which may have begun on the other side of zero.
 * So a tenth of that will do here. */
static bool has_run_away(const Check *check)
{
    const Model *model = check->model;
    const double first = check->tolerances->first_objective;
    const double farthest =
        minos_farthest_out(model->structurals, check->point->x, model->lower, model->upper, NULL);
    return farthest > 0.1 * RUNAWAY_VALUE &&
           model->sense * (first - check->point->objective) > RUNAWAY_FALL * fabs(first) + 1.0;
}

/* A point that has gone far along a ray is itself nearly that ray. */
static void test_unbounded(Check *check)
{
    const Model *model = check->model;
    const Solution *point = check->point;
    if ((point->has_ray && minos_is_ray(check, point->ray)) || minos_is_ray(check, point->x) ||
        (is_linear_program(model) && minos_some_edge_is_ray(check, 0, model->a.n)))
        return;
    const bool run_away = model->rows.m > 0 && has_run_away(check);
    add_finding(check, run_away ? FINDING_RUN_AWAY : FINDING_NO_RAY, -1, 0.0);
}

static void test_claim(Check *check, Status claim)
{
    if (claim == STATUS_INFEASIBLE || claim == STATUS_LOCALLY_INFEASIBLE)
        test_infeasible(check, claim == STATUS_LOCALLY_INFEASIBLE);
    else if (claim != STATUS_OK && claim != STATUS_UNBOUNDED)
        return;
    else if (!check->report->feasible)
        add_finding(check, FINDING_VIOLATION, -1, 0.0);
    else if (claim == STATUS_UNBOUNDED)
        test_unbounded(check);
    else
        minos_test_optimum(check);
}

Status minos_check_claim(Workspace *z, const Model *model, const Solution *solution, Status claim,
                         const Tolerances *tolerances, CheckReport *report, double *lower_point)
{
    const size_t mark = z->used;
    Check check = {z, model, solution, tolerances, .report = report, .lower_point = lower_point};
    *report = (CheckReport){.bound.column = -1, .row.column = -1, .reduced_gradient.column = -1};
    if (minos_take_linearization(z, model, solution, &check.at))
        minos_measure_violations(&check, claim);
    else
        check.status = STATUS_NO_ROOM;
    if (check.status == STATUS_OK)
        test_claim(&check, claim);
    z->used = mark;
    return check.status;
}
