/* Which method runs, and which goes on if it fails. */
#include "engine/methods.h"
#include "engine/progress.h"

static Status active_set(Engine *engine, double limit, Solution *solution, const char *reason)
{
    minos_log_note(engine, "Active-set method: %s", reason);
    return minos_active_set(engine, &(Work){.limit = limit}, solution);
}

static Status interior_point(Engine *engine, Work *work, Solution *solution, const char *reason)
{
    minos_log_note(engine, "Interior-point method: %s", reason);
    const size_t peak = engine->z->peak;
    const Status status = minos_interior_point(engine, work, solution);
    if (status != STATUS_NO_ROOM)
        return status;
    engine->z->peak = peak; /* the next method needs less */
    return STATUS_DECLINED;
}

Status minos_run_engine(Engine *engine, Solution *solution)
{
    const Model *model = engine->model;
    Work work = {.limit = INFINITY};
    if (is_linear_program(model))
        return minos_linear_program(engine, solution);
    if (model->rows.m > 0)
        return interior_point(engine, &work, solution, "there are nonlinear rows");
    if (engine->settings->algorithm == ALGORITHM_ACTIVE_SET)
        return active_set(engine, INFINITY, solution, "it was asked for");
    const Status status = interior_point(engine, &work, solution, "the objective is nonlinear");
    return status != STATUS_DECLINED
               ? status
               : active_set(engine, INFINITY, solution, "the interior-point method has failed");
}
