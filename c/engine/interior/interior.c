/* The order of the phases, and what a run that fails leaves to the next method. */
#include "engine/interior/interior.h"

#include "base/measures.h"
#include "base/random.h"
#include "engine/interior/cost.h"
#include "engine/interior/face.h"
#include "engine/interior/projection.h"
#include "linalg/convexity.h"

/* The most Newton steps on the face that a restart's basis names; and from a point that will do as
 * it is. */
enum { RESTART_STEPS = 10, POLISHING_STEPS = 2 };

/* From beyond this the next method could not keep to the rows, so it has the first start again. */
static const double FAR_OUT = 1e10;

/* A second start is this share of each variable's size away from where the first run ended, or a
 * power of it. The last is about the square root of the precision. */
static const double NEARBY = 0.1;
enum { NEARBY_TRIES = 8 };

static void read_start(const InteriorRun *run, const Solution *start)
{
    const Solver *s = &run->s;
    for (int v = 0; v < s->n; v++) {
        const int j = run->scaled.column[v], state = start->state[j];
        const double bound = state == AT_UPPER ? s->upper[v] : s->lower[v];
        run->side[v] = state > AT_UPPER || isinf(bound) ? 0 : state == AT_UPPER ? 1 : -1;
        run->known[v] = !isnan(start->x[j]);
        s->at.x[v] = clamp(run->known[v] ? start->x[j] : 0.0, s->lower[v], s->upper[v]);
    }
}

static bool open_run(Engine *engine, InteriorRun *run)
{
    Workspace *z = engine->z;
    Nlp *nlp = &run->scaled.nlp;
    if (!minos_open_scaled_model(z, engine->model, &run->scaled) ||
        !minos_take_solver(engine, nlp, &run->s))
        return false;
    run->s.report = minos_report_interior_step;
    run->s.context = run;
    run->side = minos_take(z, nlp->n, sizeof *run->side);
    run->known = minos_take(z, nlp->n, sizeof *run->known);
    return minos_take_iterate(z, nlp, &run->kept);
}

static bool holds_rows(const Solver *s, Errors e)
{
    return s->engine->start == START_BASIS && e.primal <= ACCEPTABLE_ERROR;
}

/* Whether a saved point meets the settings' own tolerance, as the run that saved it may have had to
 * settle for. A reduced gradient counts for less where its bound is near. The check has the last
 * word, and a run that it resumes is not offered this. */
static bool is_good_enough(const Solver *s, Errors e)
{
    const double tolerance = s->engine->settings->optimality_tolerance;
    bool will_do = holds_rows(s, e);
    for (int j = 0; j < s->n && will_do; j++) {
        const double room = s->dj[j] > 0.0 ? s->at.x[j] - s->lower[j] : s->upper[j] - s->at.x[j];
        will_do = fabs(s->dj[j]) * min_of(room, 1.0) <= tolerance * max_of(s->terms[j], s->weight);
    }
    return will_do;
}

/* Tries the face that the start names. With STATUS_NO_PROGRESS the point is back at the start, and
 * *distance is its error, if that could be measured. */
static Status restart(InteriorRun *run, double *distance)
{
    Solver *s = &run->s;
    const Status status = minos_start_on_face(run);
    const bool lacks_hessian = s->nlp->evaluate_hessian && !run->has_factors;
    if (status != STATUS_OK)
        return status == STATUS_DECLINED && !lacks_hessian ? STATUS_NO_PROGRESS : status;
    const Errors e = minos_measure_on_face(s, run->side);
    *distance = min_of(max_of(s->dual_error / e.gradient, minos_norm_inf(s->m, s->c)), 1.0);
    run->starts_off_rows = e.primal > ACCEPTABLE_ERROR;
    run->start_f = s->f / s->weight;
    minos_copy_iterate(s->nlp, &s->at, &run->kept);
    const bool will_do = is_good_enough(s, e);
    if (minos_solve_on_face(s, run->side, will_do ? POLISHING_STEPS : RESTART_STEPS, FACE_SAVED) ==
        STATUS_OK)
        return STATUS_OK;
    if (s->stopped)
        return STATUS_STOPPED;
    minos_copy_iterate(s->nlp, &run->kept, &s->at);
    if (!holds_rows(s, e) || !minos_evaluate_iterate(s))
        return STATUS_NO_PROGRESS;
    if (will_do ||
        (s->m > 0 && minos_project_gradient(s) && is_good_enough(s, minos_measure_errors(s))))
        return STATUS_OK;
    minos_copy_iterate(s->nlp, &run->kept, &s->at);
    return STATUS_NO_PROGRESS;
}

static void find_convexity(const Engine *engine, Work *work)
{
    const Model *model = engine->model;
    if (work->convexity == CONVEXITY_UNKNOWN && is_quadratic_program(model))
        work->convexity = minos_convexity(engine->z, &model->q, model->sense, model->lower,
                                          model->upper, INFINITY);
}

/* Starts from a random point near the kept one, and ever nearer while the functions fail there. */
static Status start_nearby(InteriorRun *run)
{
    Solver *s = &run->s;
    Status status = STATUS_DECLINED;
    for (int k = 1; k <= NEARBY_TRIES && status == STATUS_DECLINED; k++) {
        uint64_t seed = 0;
        minos_copy_iterate(s->nlp, &run->kept, &s->at);
        for (int v = 0; v < run->scaled.structurals; v++) {
            const double size = min_of(max_of(fabs(s->at.x[v]), 1.0), s->upper[v] - s->lower[v]);
            s->at.x[v] += pow(NEARBY, k) * size * (2.0 * next_random(&seed) - 1.0);
        }
        status = minos_start_inside(run, 1.0);
    }
    return status;
}

/* The violations may be stationary at a saddle or a maximum, as at the centre of a sphere. A run
 * from a random point nearby does not come back to one of those. It inherits neither the limits
 * that the first has used up nor its regularization. */
static Status try_second_start(InteriorRun *run)
{
    Solver *s = &run->s;
    minos_log_note(s->engine, "The violations are stationary.  Starting again nearby");
    minos_copy_iterate(s->nlp, &s->at, &run->kept);
    run->under_way = false;
    run->restorations = s->iterations = s->resets = s->corrected = 0;
    s->delta_c = s->delta_w = s->last_delta_w = s->least_delta_w = 0.0;
    const Status status = start_nearby(run);
    return status == STATUS_OK ? minos_converge(run) : status;
}

/* A degenerate optimum can defeat the steps on its face, and from inside the bounds the run might
 * end at another one. A reduced-gradient method stays, and on a small model costs little. */
static bool keeps_to_basis(const InteriorRun *run)
{
    const Engine *engine = run->s.engine;
    return engine->start == START_BASIS && !run->starts_off_rows &&
           !is_quadratic_program(engine->model) &&
           engine->settings->algorithm == ALGORITHM_AUTOMATIC &&
           engine->model->a.n <= engine->settings->interior.second_opinion_size;
}

static Status solve(InteriorRun *run)
{
    const Engine *engine = run->s.engine;
    double distance = engine->start == START_COLD ? 1.0 : 0.0;
    find_convexity(engine, run->work);
    Status status = minos_prepare_run(run);
    if (status != STATUS_OK)
        return status;
    if (engine->start != START_COLD && (status = restart(run, &distance)) != STATUS_NO_PROGRESS)
        return status;
    run->has_wrong_basis = engine->start == START_BASIS && engine->is_inferred;
    if (run->has_wrong_basis)
        return STATUS_DECLINED;
    if (keeps_to_basis(run)) {
        minos_log_note(engine, "The basis is not to be left.  Another method is to go on from it");
        return STATUS_DECLINED;
    }
    status = run->work->convexity == CONVEX ? minos_start_convex_qp(run)
                                            : minos_start_inside(run, distance);
    if (status == STATUS_OK)
        status = minos_converge(run);

    /* Another method has a try on a small model, or if the start is known to be nearly feasible. */
    const bool resumed = engine->start == START_POINT;
    const bool small = engine->model->rows.n <= engine->settings->interior.second_opinion_columns ||
                       engine->model->a.n <= engine->settings->interior.second_opinion_size;
    if (status == STATUS_LOCALLY_INFEASIBLE && !resumed)
        status = try_second_start(run);
    if (status != STATUS_LOCALLY_INFEASIBLE || !(small || resumed))
        return status;
    minos_log_note(engine, "The violations are stationary.  Another method is to try");
    return STATUS_DECLINED;
}

/* Neither loop need go downhill, so a run could climb back to a saddle that its start has left.
 * With linear rows that start is feasible, and the active-set method can go on from it. */
static bool has_climbed(InteriorRun *run)
{
    Solver *s = &run->s;
    if (s->engine->start != START_POINT || s->nlp->nonlinear_rows > 0 || run->is_convex)
        return false;
    const double size = max_of(fabs(s->f), minos_measure_errors(s).gradient);
    return s->f - s->weight * run->start_f > ACCEPTABLE_ERROR * s->tolerance * size;
}

/* The next method goes on from the face that a convex QP has shown, or from a feasible point. */
static void leave_better_start(InteriorRun *run, Solution *solution)
{
    Solver *s = &run->s;
    if (!run->under_way || !(minos_norm_inf(s->n, s->at.x) < FAR_OUT) || has_climbed(run))
        return;
    const Errors e = minos_measure_errors(s);
    if (run->is_convex && e.complementarity * s->tolerance < 1.0) {
        minos_move_to_face(run);
        if (minos_write_interior_point(run, STATUS_NO_PROGRESS, solution))
            set_start(s->engine, START_BASIS);
    } else if (e.primal <= ACCEPTABLE_ERROR &&
               minos_write_interior_point(run, STATUS_NO_PROGRESS, solution)) {
        s->engine->start = START_POINT;
    }
}

static Status run_method(InteriorRun *run, Solution *solution)
{
    if (run->s.n == 0)
        return STATUS_DECLINED;
    if (minos_exceeds_limit(run->work, run->s.nlp, (IterationCost){0}))
        return STATUS_WORK_LIMIT;
    read_start(run, solution);
    const Status status = solve(run);
    if (status == STATUS_WORK_LIMIT || status == STATUS_NO_ROOM || run->has_wrong_basis)
        return status;
    if (status == STATUS_DECLINED || (status == STATUS_OK && has_climbed(run))) {
        const size_t peak = run->s.engine->z->peak;
        leave_better_start(run, solution);
        run->s.engine->z->peak = peak; /* it is no loss if that did not fit */
        return STATUS_DECLINED;
    }
    if (!minos_write_interior_point(run, status, solution))
        return STATUS_NO_ROOM;
    return is_interrupted(run->s.engine->hooks.interrupt) ? STATUS_STOPPED : status;
}

/* A run that may take no step is left to a method that can show the start as it was given. */
static Status try_start(Engine *engine, InteriorRun *run, Solution *solution)
{
    const size_t mark = engine->z->used;
    const Status status = must_stop(engine)       ? STATUS_DECLINED
                          : open_run(engine, run) ? run_method(run, solution)
                                                  : STATUS_NO_ROOM;
    engine->z->used = mark;
    return status;
}

/* A basis that was only inferred gets the steps on its face and no more, which bounds the loss. */
Status minos_interior_point(Engine *engine, Work *work, Solution *solution)
{
    const InteriorRun fresh = {.work = work, .start_f = INFINITY};
    InteriorRun run = fresh;
    const Status status = try_start(engine, &run, solution);
    if (!run.has_wrong_basis)
        return status;
    minos_forget_basis(engine, solution);
    run = fresh;
    return try_start(engine, &run, solution);
}
