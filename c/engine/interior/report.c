/* From the method's point to the log and to a Solution. */
#include "engine/interior/basis.h"
#include "engine/interior/interior.h"

static void count_violation(const Engine *engine, double violation, int *count, double *sum)
{
    if (violation > engine->settings->feasibility_tolerance) {
        ++*count;
        *sum += violation;
    }
}

/* With no `basic`, the logicals are. A basic logical takes up what its row is short of. */
static void write_point(const InteriorRun *run, const int *basic, Solution *solution)
{
    const ScaledModel *scaled = &run->scaled;
    const Model *model = scaled->model;
    const int first_logical = logical_column(&model->a, 0);
    minos_unscale_point(scaled, run->s.at.x);
    for (int j = 0; j < model->a.n; j++) {
        solution->x[j] = scaled->x[j] = clamp(scaled->x[j], model->lower[j], model->upper[j]);
        solution->state[j] = state_of_value(scaled->x[j], model->lower[j], model->upper[j]);
    }
    solution->objective = minos_find_activities(scaled, &scaled->accepted);
    solution->infeasibilities = 0;
    solution->violation = 0.0;
    for (int i = 0; i < model->a.m; i++) {
        const int row = scaled->constraint[i];
        const int j = row >= 0 && basic ? basic[row] : first_logical + i;
        const double x = solution->x[j] -=
            j >= first_logical ? scaled->activity[j - first_logical] : 0.0;
        solution->state[j] = BASIC;
        count_violation(run->s.engine, max_of(model->lower[j] - x, x - model->upper[j]),
                        &solution->infeasibilities, &solution->violation);
    }
}

/* A save that does not fit is left out. */
static void save_point(const InteriorRun *run, double objective)
{
    const Engine *engine = run->s.engine;
    const Workspace before = *engine->z;
    Solution point;
    if (minos_take_solution(engine->z, engine->model, &point)) {
        write_point(run, NULL, &point);
        point.objective = objective;
        engine->hooks.save(engine->hooks.context, &point);
    }
    *engine->z = before;
}

void minos_report_interior_step(const Solver *s)
{
    Engine *engine = s->engine;
    Iteration line = {.objective = engine->model->sense * s->f / s->weight,
                      .reduced_gradient = s->dual_error / s->weight,
                      .step = s->alpha,
                      .entering = -1,
                      .leaving_basis = -1,
                      .leaving_superbasics = -1,
                      .superbasics = s->n > s->m ? s->n - s->m : 0,
                      .l_elements = s->kkt.ldl.elements,
                      .u_elements = s->kkt.ldl.elements};
    for (int i = 0; i < s->m && line_is_due(engine); i++)
        count_violation(engine, fabs(s->c[i]) / s->nlp->row_unit[i], &line.infeasibilities,
                        &line.violation);
    line.stage = line.infeasibilities > 0 ? STAGE_RELEASE : STAGE_SUBSPACE;
    count_iteration(engine, &line);
    if (save_is_due(engine))
        save_point(s->context, line.objective);
}

/* A column that was taken as fixed may have two bounds all the same, and goes to the better. */
static void write_multipliers(const InteriorRun *run, double weight, Solution *solution)
{
    const ScaledModel *scaled = &run->scaled;
    const Model *model = scaled->model;
    if (solution->infeasibilities == 0 && minos_objective_is_constant(model))
        weight = INFINITY; /* the multipliers are then zero, and y is only noise */
    SparseMatrix a = model->a;
    a.value = scaled->a_value;
    for (int i = 0; i < a.m; i++) {
        const int row = scaled->constraint[i];
        solution->pi[i] = row >= 0 ? -run->s.at.y[row] * scaled->nlp.row_unit[row] / weight
                          : i == model->objective_row && solution->infeasibilities == 0
                              ? -model->sense
                              : 0.0;
    }
    for (int j = 0; j < a.n; j++) {
        const double own = j < model->nonlinear_columns ? model->sense * solution->gradient[j] : 0;
        if (scaled->variable[j] < 0 && solution->state[j] == AT_LOWER &&
            model->lower[j] < model->upper[j] && own < dot_column(&a, j, solution->pi)) {
            solution->state[j] = AT_UPPER;
            solution->x[j] = model->upper[j];
        }
    }
}

/* Where the rows do not hold, only their logicals can show by how much, so they are the basis. They
 * also are if there is no time to find a better one. */
bool minos_write_interior_point(InteriorRun *run, Status status, Solution *solution)
{
    Solver *s = &run->s;
    const Model *model = s->engine->model;
    const Functions *at = &run->scaled.accepted;
    const bool feasible = status == STATUS_OK || status == STATUS_NO_PROGRESS ||
                          (run->has_factors && minos_measure_errors(s).primal <= ACCEPTABLE_ERROR);
    int *basic = take_ints(s->engine->z, s->m);
    const bool has_basis =
        basic && feasible && minos_find_closing_basis(&run->scaled, s, status == STATUS_OK, basic);
    if (!basic || (feasible && !has_basis && !is_interrupted(s->engine->hooks.interrupt)))
        return false;
    write_point(run, has_basis ? basic : NULL, solution);
    copy_reals(solution->gradient, at->gradient, model->nonlinear_columns);
    copy_reals(solution->row_values, at->row_values, model->rows.m);
    copy_reals(solution->jacobian, at->jacobian, model->rows.count);
    write_multipliers(run, status == STATUS_LOCALLY_INFEASIBLE ? 1.0 : s->weight, solution);
    solution->has_ray = false;
    return true;
}
