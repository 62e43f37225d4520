/* Which method runs, and which goes on if it fails. */
#include "engine/methods.h"
#include "engine/progress.h"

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

/* Active-set steps are cheap and may be many. Interior-point steps are few, and their cost is known
 * once the KKT matrix has been ordered. If that is high, the former first get a share of it, which
 * bounds the loss when the guess is wrong. */
static Status cheaper_method(Engine *engine, Solution *solution)
{
    const Model *model = engine->model;
    const double size =
        element_count(&model->a) + element_count(&model->q) + model->nonlinear_columns;
    const bool quadratic = is_quadratic_program(model);
    Status status = STATUS_WORK_LIMIT;
    if (quadratic || !model->callbacks.hessian)
        status = active_set(engine,
                            3e5 + (quadratic ? 3e2 * size : 3e3 * size + min_of(1e5 * size, 5e7)),
                            solution, "a short trial may be enough");
    if (status != STATUS_WORK_LIMIT)
        return status;
    Work work = {.limit = 3e4 * size};
    status = interior_point(engine, &work, solution, "if its factors are sparse");
    if (status == STATUS_WORK_LIMIT)
        status = active_set(engine, 0.3 * work.estimate, solution, "the factors would be dear");
    if (status == STATUS_WORK_LIMIT)
        status =
            interior_point(engine, &(Work){.limit = INFINITY}, solution, "it is now the cheaper");
    return status;
}

Status minos_run_engine(Engine *engine, Solution *solution)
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
