/* A linear Model as a LinearProgram, and its vertex as a Solution. */
#include "engine/lp/lp.h"
#include "engine/methods.h"
#include "engine/progress.h"
#include "linalg/vector.h"

static Algorithm algorithm_for_lp(const Engine *engine)
{
    if (engine->settings->algorithm != ALGORITHM_ACTIVE_SET)
        return engine->settings->algorithm;
    minos_log_note(engine, "For a linear program, the active-set method is the primal simplex");
    return ALGORITHM_PRIMAL_SIMPLEX;
}

/* Whether the start is the basis of logicals, with each structural as near to zero as may be. */
static bool tells_nothing(const Model *model, const Solution *start)
{
    for (int j = 0; j < logical_column(&model->a, 0); j++)
        if (start->state[j] == BASIC || start->x[j] != clamp(0.0, model->lower[j], model->upper[j]))
            return false;
    return true;
}

static bool has_guesses(const Model *model, const Solution *start)
{
    for (int j = 0; j < model->a.n; j++)
        if (start->state[j] == SUPERBASIC)
            return true;
    return false;
}

/* The user's guesses are kept, since they may choose among optima. A run that may not iterate shows
 * the start that it was given. */
static bool starts_cold(const Engine *engine, const Solution *solution)
{
    if (must_stop(engine) || engine->start == START_POINT)
        return false;
    return tells_nothing(engine->model, solution) ||
           (engine->start == START_COLD && !has_guesses(engine->model, solution));
}

static void copy_point(int n, const int16_t *state, const double *x, int16_t *to_state,
                       double *to_x)
{
    memcpy(to_state, state, (size_t)n * sizeof *state);
    copy_reals(to_x, x, n);
}

/* The cost is on the structurals, where it can be scaled and perturbed. The multiplier that the
 * objective row has in a Solution takes its place. */
static void set_solution(const Model *model, const double *cost, const Vertex *v, LpResult result,
                         Solution *solution)
{
    copy_point(model->a.n, v->state, v->x, solution->state, solution->x);
    copy_reals(solution->pi, v->pi, model->a.m);
    if (model->objective_row >= 0 && result.infeasibilities == 0)
        solution->pi[model->objective_row] -= model->sense;
    solution->infeasibilities = result.infeasibilities;
    solution->violation = result.violation;
    solution->objective = model->sense * minos_dot_product(model->a.n, cost, v->x);
    solution->has_ray = result.status == STATUS_UNBOUNDED;
}

static Status solve(Engine *engine, const double *cost, Vertex *v, Solution *solution)
{
    const Model *model = engine->model;
    const LinearProgram lp = {model->a, model->lower, model->upper, cost, 0.0};
    const LpRequest request = {.cold = starts_cold(engine, solution),
                               .saves = true,
                               .ray = solution->ray,
                               .algorithm = algorithm_for_lp(engine)};
    copy_point(model->a.n, solution->state, solution->x, v->state, v->x);
    const LpResult result = minos_solve_lp(engine, &lp, request, v);
    engine->algorithm = result.algorithm;
    if (result.status != STATUS_NO_ROOM)
        set_solution(model, cost, v, result, solution);
    return result.status;
}

Status minos_linear_program(Engine *engine, Solution *solution)
{
    const size_t mark = engine->z->used;
    double *cost = take_reals(engine->z, engine->model->a.n);
    Vertex v;
    Status status = STATUS_NO_ROOM;
    if (take_vertex(engine->z, &engine->model->a, &v)) {
        minos_model_costs(engine->model, cost);
        status = solve(engine, cost, &v, solution);
    }
    engine->z->used = mark;
    return status;
}
