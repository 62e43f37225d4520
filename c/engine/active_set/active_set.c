/* The first point, the run from there, and its Solution. */
#include "engine/active_set/active_set.h"

#include "engine/methods.h"
#include "engine/progress.h"

/* Basics that exceed the data by this factor leave a point fewer than seven good digits. */
static const double LARGEST_GROWTH = 1e9;

/* Of a QP's tolerance. Each may gain three digits, and there are no more than twelve to gain. */
enum { MOST_TIGHTENINGS = 4 };

static void copy_start(const ActiveSet *s, const Solution *start)
{
    const int n = s->engine->model->a.n;
    memcpy(s->vertex.state, start->state, (size_t)n * sizeof *start->state);
    copy_reals(s->vertex.x, start->x, n);
}

/* Whether the basics dwarf the data, as a chain of rows can make them. */
static bool has_grown_too_large(const SparseMatrix *a, const Vertex *v)
{
    double data = 1.0, largest = 0.0;
    for (int j = 0; j < a->n; j++) {
        if (!isfinite(v->x[j]))
            return true;
        if (v->state[j] == BASIC && j < a->n - a->m)
            largest = max_of(largest, fabs(v->x[j]));
        for (int k = a->start[j]; k < a->start[j + 1] && v->state[j] != BASIC; k++)
            data = max_of(data, fabs(a->value[k] * v->x[j]));
    }
    return largest > LARGEST_GROWTH * data;
}

/* A QP with no guesses starts from the optimum of its linear part. F may not survive going so far.
 */
static LpResult try_given_start(ActiveSet *s, const Solution *start)
{
    Engine *engine = s->engine;
    const Model *model = engine->model;
    const bool cold = engine->start == START_COLD && !must_stop(engine);
    bool has_guesses = false;
    for (int j = 0; j < model->a.n; j++)
        has_guesses |= start->state[j] == SUPERBASIC;
    if (s->exact && cold && !has_guesses) {
        const LinearProgram lp = {model->a, model->lower, model->upper, s->cost, 0.0};
        const LpResult result =
            minos_solve_lp(engine, &lp, (LpRequest){.cold = true, .saves = true}, &s->vertex);
        if (result.status != STATUS_UNBOUNDED && result.status != STATUS_INACCURATE)
            return result;
    }
    copy_start(s, start);
    return minos_rg_nearest_feasible(engine, &s->vertex, cold);
}

static LpResult find_first_point(ActiveSet *s, const Solution *start)
{
    const Model *model = s->engine->model;
    const LpResult result = try_given_start(s, start);
    const bool ended = result.status == STATUS_OK || result.status == STATUS_INFEASIBLE;
    if (result.status != STATUS_INACCURATE &&
        !(ended && has_grown_too_large(&model->a, &s->vertex)))
        return result;
    minos_log_note(s->engine,
                   "The starting basis is ill-conditioned.  Starting from the slacks instead");
    copy_start(s, start);
    for (int j = 0; j < model->a.n; j++)
        if (j >= logical_column(&model->a, 0))
            s->vertex.state[j] = BASIC;
        else if (s->vertex.state[j] == BASIC)
            s->vertex.state[j] = state_nearer_zero(model->lower[j], model->upper[j]);
    return minos_rg_nearest_feasible(s->engine, &s->vertex, false);
}

/* Stores the point of a QP, with its functions from the original data. Returns x'Qx/2. */
static double store_quadratic_point(ActiveSet *s)
{
    const Model *model = s->engine->model;
    double f = 0.0;
    if (!minos_rg_store_point(s))
        return f;
    double *x = s->u;
    for (int j = 0; j < model->nonlinear_columns; j++)
        x[j] = clamp(s->point.x[j], model->lower[j], model->upper[j]);
    const Status status = minos_model_objective(model, x, &f, s->point.gradient);
    s->status = status == STATUS_OK ? s->status : status;
    s->point.objective = f + model->sense * linear_objective(s, s->x);
    return f;
}

static RgOutcome solve_quadratic_program(ActiveSet *s)
{
    for (int j = 0; j < s->n; j++) {
        s->x0[j] = 0.0;
        s->g0[j] = s->cost[j] * s->unit[j];
    }
    minos_rg_compute_gradient(s);
    for (int j = 0; j < s->n; j++)
        if (s->lower[j] < s->upper[j])
            s->largest_gradient =
                max_of(s->largest_gradient, max_of(fabs(s->g[j]), fabs(s->g0[j])));
    const double f = store_quadratic_point(s);
    if (s->status != STATUS_OK)
        return RG_ENDED;
    minos_rg_report_first_point(s, f);
    for (int tightenings = 0;; tightenings++) {
        const RgOutcome outcome = minos_rg_minimize(s);
        store_quadratic_point(s);
        if (s->status != STATUS_OK || outcome != RG_OPTIMAL || tightenings == MOST_TIGHTENINGS ||
            !minos_rg_tighten_tolerance(s))
            return outcome;
    }
}

static Status optimize(ActiveSet *s)
{
    const Settings *settings = s->engine->settings;
    if (!minos_rg_take_arrays(s) || !minos_rg_load_vertex(s))
        return s->status;
    s->tolerance = settings->optimality_is_given ? settings->optimality_tolerance
                   : s->exact                    ? settings->active_set.quadratic_tolerance
                                                 : settings->active_set.tolerance;
    /* A restart's gradient is no guide to the size of the objective, since it may be near zero. */
    s->largest_gradient = s->engine->start == START_COLD ? 0.0 : 1.0;
    const RgOutcome outcome = s->exact ? solve_quadratic_program(s) : minos_rg_major_iterations(s);
    return s->status != STATUS_OK      ? s->status
           : outcome == RG_UNBOUNDED   ? STATUS_UNBOUNDED
           : minos_rg_is_acceptable(s) ? STATUS_OK
                                       : STATUS_NO_PROGRESS;
}

static void hand_over(const Model *model, const Solution *point, Solution *solution)
{
    memcpy(solution->state, point->state, (size_t)model->a.n * sizeof *point->state);
    copy_reals(solution->x, point->x, model->a.n);
    copy_reals(solution->pi, point->pi, model->a.m);
    solution->infeasibilities = point->infeasibilities;
    solution->violation = point->violation;
    solution->objective = point->objective;
    if (point->infeasibilities == 0)
        copy_reals(solution->gradient, point->gradient, model->nonlinear_columns);
    solution->has_ray = point->has_ray;
    if (point->has_ray)
        copy_reals(solution->ray, point->ray, model->a.n);
}

/* The run has a point of its own, since want of room must leave the caller's as it was. */
static Status run(ActiveSet *s, const Solution *start)
{
    const Model *model = s->engine->model;
    double *cost = take_reals(s->engine->z, model->a.n), *dj = take_reals(s->engine->z, model->a.n);
    if (!minos_take_solution(s->engine->z, model, &s->point))
        return STATUS_NO_ROOM;
    minos_model_costs(model, cost);
    s->cost = cost;
    s->vertex = (Vertex){s->point.state, s->point.x, dj, s->point.pi};
    const LpResult first = find_first_point(s, start);
    s->point.infeasibilities = first.infeasibilities;
    s->point.violation = first.violation;
    /* A feasible stop is met again, once the objective is known. */
    return first.status == STATUS_NO_ROOM || first.infeasibilities > 0 ? first.status : optimize(s);
}

Status minos_active_set(Engine *engine, Work *work, Solution *solution)
{
    const size_t mark = engine->z->used;
    ActiveSet s = {
        .engine = engine, .exact = is_quadratic_program(engine->model), .work_limit = work->limit};
    const Status status = run(&s, solution);
    if (status != STATUS_NO_ROOM) {
        hand_over(engine->model, &s.point, solution);
        engine->algorithm = ALGORITHM_ACTIVE_SET;
    }
    if (status == STATUS_WORK_LIMIT)
        engine->start = START_POINT;
    minos_release_stage(engine->z, mark, &engine->model->a);
    return status;
}
