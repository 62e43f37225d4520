/* Solves with other bounds than the model's.
 *
 * Modellers write 1e8 or 1e10 for a bound that is not there. A method that puts a variable on one
 * loses as many digits, so an LP or a QP is first solved without them. That is the answer if it
 * keeps within them, and otherwise the start of a second solve.
 *
 * The reverse finds a ray. A method that runs away does so with errors that grow as it goes. But
 * within a box there is an optimum, which moves along a ray as the box grows. */
#include "engine/methods.h"
#include "engine/progress.h"
#include "linalg/vector.h"

/* A far bound is beyond this multiple of any value that the data force. */
static const double BEYOND_DATA = 100.0;

/* The two boxes, as multiples of the largest bound that is not far, or of 1. Their squares leave a
 * few digits. */
static const double BOXES[] = {1e5, 1e6};

/* If the larger box gains less than this share of the objective, that is level out there. */
static const double LEVEL = 1e-7;

typedef struct {
    const Model *model;
    double *lower, *upper;
    double *rhs; /* by rows: a logical's value where its row's activity is zero */
} Bounds;

/* The value of column j that stands for zero. */
static double origin_of(const Bounds *r, int j)
{
    const int i = j - logical_column(&r->model->a, 0);
    return i >= 0 ? r->rhs[i] : 0.0;
}

static double least_far_bound(const Bounds *r, const Settings *settings)
{
    const Model *model = r->model;
    double forced = 0.0;
    for (int j = model->structurals; j < logical_column(&model->a, 0); j++)
        add_column(&model->a, j, -model->lower[j], r->rhs);
    for (int j = 0; j < model->a.n; j++) {
        const double origin = origin_of(r, j);
        forced = max_of(forced, fabs(clamp(origin, model->lower[j], model->upper[j]) - origin));
    }
    return max_of(BEYOND_DATA * forced, is_linear_program(model) ? settings->far_bound.linear
                                                                 : settings->far_bound.nonlinear);
}

/* A restart keeps the far bounds that its nonbasics rest on. Returns how many have been dropped. */
static int relax(Bounds *r, const Engine *engine, const Solution *start)
{
    const Model *model = r->model;
    const double far = least_far_bound(r, engine->settings);
    int dropped = 0;
    for (int j = 0; j < model->a.n; j++) {
        const double origin = origin_of(r, j), lower = model->lower[j], upper = model->upper[j];
        const bool rests = engine->start != START_COLD && start->state[j] <= AT_UPPER;
        r->lower[j] = origin - lower >= far && !(rests && start->x[j] == lower) ? -INFINITY : lower;
        r->upper[j] = upper - origin >= far && !(rests && start->x[j] == upper) ? INFINITY : upper;
        dropped += (r->lower[j] != lower) + (r->upper[j] != upper);
    }
    return dropped;
}

static bool has_other_bound(const Bounds *r, int j)
{
    return r->lower[j] != r->model->lower[j] || r->upper[j] != r->model->upper[j];
}

static void enter(const Bounds *r, const Solution *solution)
{
    for (int j = 0; j < r->model->a.n; j++)
        if (has_other_bound(r, j) && solution->state[j] <= AT_UPPER) {
            solution->state[j] = (int16_t)state_nearer_zero(r->lower[j], r->upper[j]);
            solution->x[j] = value_on_bound(r->lower[j], r->upper[j], solution->state[j]);
        }
}

/* A free nonbasic is between its bounds once it has them back. Returns whether all of them hold. */
static bool leave(const Bounds *r, const Solution *solution)
{
    const Model *model = r->model;
    bool holds = true;
    for (int j = 0; j < model->a.n; j++) {
        if (!has_other_bound(r, j))
            continue;
        const double x = solution->x[j], inside = clamp(x, model->lower[j], model->upper[j]);
        holds &= (r->lower[j] > -INFINITY || x >= model->lower[j]) &&
                 (r->upper[j] < INFINITY || x <= model->upper[j]);
        if (solution->state[j] != BASIC) {
            solution->state[j] = (int16_t)state_of_value(inside, model->lower[j], model->upper[j]);
            solution->x[j] = inside;
        }
    }
    return holds;
}

static Status solve_within(Engine *engine, const Bounds *r, Solution *solution)
{
    Model changed = *r->model;
    changed.lower = r->lower;
    changed.upper = r->upper;
    engine->model = &changed;
    const Status status = minos_choose_and_solve(engine, solution);
    engine->model = r->model;
    return status;
}

/* Returns STATUS_DECLINED if the model is to be solved as it is. */
static Status solve_relaxed(Engine *engine, Bounds *r, Solution *solution)
{
    const int dropped = relax(r, engine, solution);
    if (dropped == 0)
        return STATUS_DECLINED;
    minos_log_note(engine, "Far bounds are left out at first: %d", dropped);
    enter(r, solution);
    const Status status = solve_within(engine, r, solution);
    const bool holds = leave(r, solution);
    if (status == STATUS_INFEASIBLE || status == STATUS_STOPPED || status == STATUS_NO_ROOM ||
        (status == STATUS_OK && holds))
        return status;
    minos_log_note(engine, "The far bounds are needed");
    set_start(engine, START_BASIS);
    return STATUS_DECLINED;
}

/* Of the bounds and right-hand sides that are finite, and below the limit. */
static double largest_datum(const Model *model, double limit)
{
    const SparseMatrix *a = &model->a;
    double largest = 0.0;
    for (int k = a->start[model->structurals]; k < a->start[logical_column(a, 0)]; k++)
        largest = max_of(largest, fabs(a->value[k]) < limit ? fabs(a->value[k]) : 0.0);
    for (int j = 0; j < a->n; j++) {
        largest = max_of(largest, fabs(model->lower[j]) < limit ? fabs(model->lower[j]) : 0.0);
        largest = max_of(largest, fabs(model->upper[j]) < limit ? fabs(model->upper[j]) : 0.0);
    }
    return largest;
}

/* A free nonbasic stays where it is. */
static void enter_box(const Bounds *r, double side, const Solution *solution)
{
    const Model *model = r->model;
    for (int j = 0; j < model->a.n; j++) {
        const double lower = model->lower[j], upper = model->upper[j];
        const double centre = clamp(0.0, lower, upper);
        r->lower[j] = j < model->structurals ? max_of(lower, centre - side) : lower;
        r->upper[j] = j < model->structurals ? min_of(upper, centre + side) : upper;
        if (solution->state[j] != BASIC && has_other_bound(r, j)) {
            solution->x[j] = clamp(solution->x[j], r->lower[j], r->upper[j]);
            solution->state[j] = (int16_t)state_of_value(solution->x[j], r->lower[j], r->upper[j]);
        }
    }
}

/* Any verdict on a box but "optimal" says nothing of the model. */
static Status seek_ray(Engine *engine, const Bounds *r, Solution *solution)
{
    const Model *model = r->model;
    const double unit = max_of(largest_datum(model, engine->settings->far_bound.nonlinear), 1.0);
    double *before = take_reals(engine->z, model->a.n);
    for (int k = 0; k < 2 && before; k++) {
        const double objective = k == 0 ? model->sense * (double)INFINITY : solution->objective;
        copy_reals(before, solution->x, model->a.n);
        enter_box(r, BOXES[k] * unit, solution);
        const Status status = solve_within(engine, r, solution);
        leave(r, solution);
        if (status != STATUS_OK)
            return status == STATUS_INFEASIBLE || status == STATUS_LOCALLY_INFEASIBLE
                       ? STATUS_INACCURATE
                       : status;
        if (minos_norm_inf(model->structurals, solution->x) < 0.5 * BOXES[k] * unit ||
            model->sense * (objective - solution->objective) <= LEVEL * fabs(solution->objective))
            return STATUS_OK;
        engine->start = START_POINT;
    }
    for (int j = 0; j < model->a.n && before; j++)
        solution->ray[j] = solution->x[j] - before[j];
    solution->has_ray = before != NULL;
    return before ? STATUS_UNBOUNDED : STATUS_NO_ROOM;
}

/* The user's routines are never called outside the bounds, so theirs cannot be left out. */
Status minos_run_engine(Engine *engine, Solution *solution)
{
    const Model *model = engine->model;
    const Settings *settings = engine->settings;
    const Workspace before = *engine->z;
    if (settings->rescales)
        return minos_solve_rescaled(engine, solution);
    if (!settings->seeks_ray && (!is_quadratic_program(model) || must_stop(engine) ||
                                 largest_datum(model, INFINITY) < settings->far_bound.nonlinear))
        return minos_choose_and_solve(engine, solution);
    Bounds r = {model, .lower = take_reals(engine->z, model->a.n)};
    r.upper = take_reals(engine->z, model->a.n);
    r.rhs = minos_take_zeros(engine->z, model->a.m);
    const Status status = !minos_fits(engine->z) ? STATUS_NO_ROOM
                          : settings->seeks_ray  ? seek_ray(engine, &r, solution)
                                                 : solve_relaxed(engine, &r, solution);
    engine->z->used = before.used;
    return status == STATUS_DECLINED && !settings->seeks_ray
               ? minos_choose_and_solve(engine, solution)
               : status;
}
