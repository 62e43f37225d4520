/* Which method runs, and which goes on if it fails. */
#include "engine/methods.h"
#include "engine/progress.h"
#include "linalg/convexity.h"

/* Work for each element of the data: to order the KKT matrix; to find a Hessian's pattern by
 * differences; and in an interior-point run so cheap that it is begun at once. */
static const double ORDERING_WORK = 3e2, PATTERN_WORK = 3e3, CHEAP_RUN = 3e4;

/* A trial may always take this much, which is less than it takes to start the process. */
static const double LEAST_TRIAL = 3e5;

/* A trial begins with a vertex, which costs about m simplex steps of this many passes over m rows.
 */
static const double VERTEX_WORK = 40.0;

/* With few variables, a dense quasi-Newton model needs fewer evaluations than Hessians from
 * differences do, so its trial is longer. That fades as the cost of its factor grows, by the cube.
 */
static const double FEW_VARIABLES = 140.0, QUASI_NEWTON_WORK = 1e6;

/* Inertia corrections and short steps multiply the factorizations for an indefinite Q by this. */
static const double INDEFINITE_EFFORT = 10.0;

/* The share of a dear interior-point run that is staked on the active-set method first. */
static const double PATIENCE = 0.3;

static Status active_set(Engine *engine, double limit, Solution *solution, const char *reason)
{
    minos_log_note(engine, "Active-set method: %s", reason);
    return minos_active_set(engine, &(Work){.limit = limit}, solution);
}

/* Want of room is a failure like any other, since the next method needs less. */
static Status interior_point(Engine *engine, Work *work, Solution *solution, const char *reason)
{
    minos_log_note(engine, "Interior-point method: %s", reason);
    const size_t peak = engine->z->peak;
    const Status status = minos_interior_point(engine, work, solution);
    if (status != STATUS_NO_ROOM)
        return status;
    engine->z->peak = peak;
    return STATUS_DECLINED;
}

static bool vertex_exceeds(const Engine *engine, double work)
{
    const double m = engine->model->a.m;
    return engine->start == START_COLD && VERTEX_WORK * m * m > work;
}

/* To go on from a point, the reduced Hessian of a QP takes a pass for each superbasic. */
static double reduced_hessian_passes(const Engine *engine, const Solution *start)
{
    int superbasics = 0;
    for (int j = 0; j < engine->model->a.n; j++)
        superbasics += start->state[j] == SUPERBASIC;
    return engine->start != START_COLD && is_quadratic_program(engine->model) ? superbasics : 0;
}

/* The work of a first trial of the active-set method, or 0 for none. It is what the other method
 * would spend before its first step. */
static double trial_work(const Engine *engine, const Solution *start, double size)
{
    const Model *model = engine->model;
    const bool quadratic = is_quadratic_program(model);
    const double share = min_of(1.0, FEW_VARIABLES / model->nonlinear_columns);
    const double rate =
        quadratic ? ORDERING_WORK : PATTERN_WORK + QUASI_NEWTON_WORK * pow(share, 3);
    const double work = LEAST_TRIAL + rate * size;
    return vertex_exceeds(engine, work) || reduced_hessian_passes(engine, start) * size > work ||
                   (!quadratic && model->callbacks.hessian)
               ? 0.0
               : work;
}

/* Active-set steps are cheap and may be many. Interior-point steps are few, and their cost is known
 * once the KKT matrix has been ordered. If that is high, the former first get a share of it, which
 * bounds the loss when the guess is wrong. */
static Status cheaper_method(Engine *engine, Solution *solution)
{
    const Model *model = engine->model;
    const double size =
        element_count(&model->a) + element_count(&model->q) + model->nonlinear_columns;
    const double trial = trial_work(engine, solution, size);
    Status status = trial > 0.0 ? active_set(engine, trial, solution, "a short trial may be enough")
                                : STATUS_WORK_LIMIT;
    if (status != STATUS_WORK_LIMIT)
        return status;
    Work work = {0};
    if (is_quadratic_program(model))
        work.convexity = minos_convexity(engine->z, &model->q, model->sense, model->lower,
                                         model->upper, ORDERING_WORK * size);
    const double effort = work.convexity == NOT_CONVEX ? INDEFINITE_EFFORT : 1.0;
    work.limit = CHEAP_RUN * size / effort;
    status = interior_point(engine, &work, solution, "if its factors are sparse");
    while (status == STATUS_WORK_LIMIT) {
        const double stake = PATIENCE * effort * work.estimate;
        if (!vertex_exceeds(engine, stake))
            status = active_set(engine, stake, solution, "the factors would be dear");
        work.limit = work.estimate / PATIENCE; /* that may have been only a lower bound */
        if (status == STATUS_WORK_LIMIT)
            status = interior_point(engine, &work, solution, "it may now be the cheaper");
    }
    return status;
}

Status minos_choose_and_solve(Engine *engine, Solution *solution)
{
    const Model *model = engine->model;
    const Algorithm asked = engine->settings->algorithm;
    Work unlimited = {.limit = INFINITY};
    if (is_linear_program(model))
        return minos_linear_program(engine, solution);
    if (model->rows.m > 0)
        return interior_point(engine, &unlimited, solution, "there are nonlinear rows");
    if (asked == ALGORITHM_ACTIVE_SET)
        return active_set(engine, INFINITY, solution, "it was asked for");
    const Status status = asked == ALGORITHM_INTERIOR_POINT
                              ? interior_point(engine, &unlimited, solution, "it was asked for")
                              : cheaper_method(engine, solution);
    return status != STATUS_DECLINED
               ? status
               : active_set(engine, INFINITY, solution, "the interior-point method has failed");
}
