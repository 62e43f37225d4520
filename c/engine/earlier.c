/* A start that is an earlier answer without its basis, as a modelling language sends it. The
 * optimality conditions tell it from a mere guess, and its values name the bounds that hold. */
#include "base/measures.h"
#include "engine/methods.h"
#include "engine/partition.h"
#include "engine/progress.h"
#include "linalg/scale.h"
#include "linalg/vector.h"

/* Each error is relative to the terms that it is the sum of. A change in the data gives errors of
 * its own relative size, and a guess gives errors near 1. So a start is near if it has one digit.
 */
static const double NEAR = 0.1;

/* What an earlier solve, by any method, leaves of a gap or a multiplier that is truly zero. */
static const double CONVERGED = 1e-7;

/* A row within one of these shares of its terms from a limit may have been on it before the data
 * changed. The least that explains the point is taken, since more rows than that make it
 * degenerate.
 */
static const double MOVES[] = {0.002, 0.008, 0.03, 0.1};

typedef struct {
    const Engine *engine;
    const Model *model;
    Solution point;
    Linearization at;
    Scaled scaled;
    Partition partition;
    size_t mark;      /* in the workspace, below the partition */
    double *gradient; /* of the minimized objective, for every column */
    double *work;     /* by rows */
} Earlier;

static VariableState state_within(const Model *model, int j, double x, double gap)
{
    const double below = x - model->lower[j], above = model->upper[j] - x;
    if (model->lower[j] == model->upper[j])
        return NONBASIC_FIXED;
    return min_of(below, above) > gap ? SUPERBASIC : below <= above ? AT_LOWER : AT_UPPER;
}

/* Sets the functions, and the logicals as the rows have them. */
static bool evaluate(Earlier *e, const Solution *start)
{
    const Model *model = e->model;
    const SparseMatrix *a = &model->a;
    Solution *point = &e->point;
    double *logical = point->x + logical_column(a, 0);
    copy_reals(point->x, start->x, a->n);
    point->objective = 0.0;
    const Callbacks *user = &model->callbacks;
    if ((model->rows.m > 0 &&
         user->rows(user->context, point->x, point->row_values, point->jacobian) != STATUS_OK) ||
        (!is_linear_program(model) &&
         minos_model_objective(model, point->x, &point->objective, point->gradient) != STATUS_OK))
        return false;
    for (int i = 0; i < a->m; i++)
        logical[i] = i < model->rows.m ? -point->row_values[i] : 0.0;
    for (int j = 0; j < logical_column(a, 0); j++) {
        e->gradient[j] = j < model->nonlinear_columns ? model->sense * point->gradient[j] : 0.0;
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (!is_in_corner(model, a->row[k], j))
                logical[a->row[k]] -= a->value[k] * point->x[j];
    }
    if (model->objective_row >= 0)
        point->objective -= logical[model->objective_row];
    fill_reals(e->gradient + logical_column(a, 0), 0.0, a->m);
    return isfinite(minos_norm_inf(a->n, point->x));
}

/* The mean, over the rows that have terms. */
static double primal_error(const Earlier *e)
{
    const Model *model = e->model;
    double sum = 0.0;
    int counted = 0;
    for (int i = 0; i < model->a.m; i++) {
        const int j = logical_column(&model->a, i);
        const double x = e->point.x[j], terms = e->at.row_terms[i];
        const double violation = fabs(x - clamp(x, model->lower[j], model->upper[j]));
        sum += violation > CONVERGED ? violation / max_of(terms, violation) : 0.0;
        counted += terms > 0.0 || violation > 0.0;
    }
    return sum / max_of(counted, 1);
}

/* A row with a multiplier was on that limit, wherever the limit now is. */
static void name_bounds(Earlier *e, const double *pi, double row_gap)
{
    const Model *model = e->model;
    const int logicals = logical_column(&model->a, 0);
    int16_t *state = e->point.state;
    double largest = 0.0;
    for (int i = 0; i < model->a.m && pi; i++)
        largest = max_of(largest, fabs(pi[i]) * e->at.row_terms[i]);
    for (int j = 0; j < model->a.n; j++) {
        const double x = e->point.x[j];
        const double size = j < logicals ? fabs(x) : e->at.row_terms[j - logicals];
        state[j] = state_within(model, j, x, (j < logicals ? CONVERGED : row_gap) * size);
        if (j < logicals || !pi || state[j] != SUPERBASIC)
            continue;
        const double multiplier = pi[j - logicals];
        if (fabs(multiplier) * size > CONVERGED * largest &&
            isfinite(multiplier < 0.0 ? model->lower[j] : model->upper[j]))
            state[j] = multiplier < 0.0 ? AT_LOWER : AT_UPPER;
    }
}

static int count_on_bounds(const Earlier *e)
{
    int count = 0;
    for (int j = 0; j < e->model->a.n; j++)
        count += e->point.state[j] != SUPERBASIC;
    return count;
}

/* Sets the multipliers of the point to those of the basis. */
static void solve_for_multipliers(Earlier *e)
{
    Partition *b = &e->partition;
    const double *unit = e->scaled.unit;
    double *pi = e->point.pi;
    const int objective = e->model->objective_row;
    for (int p = 0; p < b->a.m; p++) {
        const int j = b->basis[p];
        const bool is_objective = objective >= 0 && j == logical_column(&b->a, objective);
        pi[p] = unit[j] * (is_objective ? -e->model->sense : e->gradient[j]);
    }
    minos_lu_btran_dense(&b->lu, pi);
    for (int i = 0; i < b->a.m; i++)
        pi[i] /= unit[logical_column(&b->a, i)];
}

/* What the objective would gain if each column that is off its bounds moved by its own size, beside
 * the objective and its terms. A sum of squares may have neither left at its optimum, so there is a
 * floor. Signs on the bounds are no guide, since a basis may be degenerate. */
static double dual_error(const Earlier *e, const double *pi, const bool *is_basic)
{
    const SparseMatrix *a = &e->at.a;
    double gain = 0.0, terms = fabs(e->point.objective) + sqrt(CONVERGED);
    for (int j = 0; j < logical_column(a, 0); j++) {
        const double size = fabs(e->point.x[j]);
        if (e->point.state[j] != SUPERBASIC || (is_basic && is_basic[j]))
            continue;
        gain += size * fabs(e->gradient[j] - dot_column(a, j, pi));
        terms += size * fabs(e->gradient[j]);
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            terms += size * fabs(a->value[k] * pi[a->row[k]]);
    }
    return gain == 0.0 ? 0.0 : gain / terms;
}

static bool fit_multipliers(Earlier *e, const double *pi)
{
    Partition *b = &e->partition;
    double largest = 0.0;
    for (int j = 0; j < b->a.n; j++) {
        const double d = e->gradient[j] - dot_column(&e->at.a, j, pi);
        b->dj[j] = b->state[j] == SUPERBASIC ? 0.0 : e->scaled.unit[j] * d;
        largest = max_of(largest, b->state[j] == NONBASIC_FIXED && j < logical_column(&b->a, 0)
                                      ? 0.0
                                      : fabs(b->dj[j]));
    }
    return minos_push_duals(b, 1e-2 * CONVERGED * largest);
}

/* Replaces any earlier one. */
static bool form_basis(Earlier *e, const double *pi, double row_gap)
{
    Partition *b = &e->partition;
    e->engine->z->used = e->mark;
    name_bounds(e, pi, row_gap);
    *b = (Partition){.a = e->scaled.a, .state = e->point.state};
    return minos_open_partition(e->engine->z, e->engine->hooks.interrupt, b) &&
           minos_admit_superbasics(b) && minos_improve_condition(b, e->work) &&
           (!pi || fit_multipliers(e, pi));
}

/* The error with the multipliers of a basis for the rows that are within this gap of their limits.
 */
static double error_of_basis(Earlier *e, double row_gap)
{
    if (!form_basis(e, NULL, row_gap))
        return INFINITY;
    solve_for_multipliers(e);
    return dual_error(e, e->point.pi, e->partition.is_basic);
}

/* The error with those multipliers of such a basis that have the right sign. */
static double error_of_multipliers(Earlier *e, double row_gap)
{
    double *pi = e->point.pi;
    if (error_of_basis(e, row_gap) == INFINITY)
        return INFINITY;
    for (int i = 0; i < e->model->a.m; i++)
        if (e->point.state[logical_column(&e->model->a, i)] == (pi[i] > 0.0 ? AT_LOWER : AT_UPPER))
            pi[i] = 0.0;
    return dual_error(e, pi, NULL);
}

/* A row whose limit has been eased is slack now. It is found again by its multiplier, once the rows
 * that are near their limits are taken to be on them. An LP's simplex steps find it as soon, and
 * its basis is a better start than the logicals even if the point was no optimum. */
static bool find_basis_from_values(Earlier *e)
{
    if (is_linear_program(e->model))
        return form_basis(e, NULL, CONVERGED);
    const double error = error_of_basis(e, CONVERGED);
    if (error <= sqrt(CONVERGED))
        return true;
    const int first_count = count_on_bounds(e);
    int last_count = first_count;
    for (size_t k = 0; k < sizeof MOVES / sizeof *MOVES; k++) {
        name_bounds(e, NULL, MOVES[k]);
        const int count = count_on_bounds(e);
        if (count > last_count && error_of_multipliers(e, MOVES[k]) <= NEAR * min_of(error, NEAR))
            return form_basis(e, e->point.pi, CONVERGED);
        last_count = count;
    }
    return error <= NEAR && (last_count == first_count || form_basis(e, NULL, CONVERGED));
}

static bool find_basis(Earlier *e, const double *pi, const Solution *start)
{
    const Model *model = e->model;
    Workspace *z = e->engine->z;
    e->gradient = take_reals(z, model->a.n);
    e->work = take_reals(z, model->a.m);
    if (!minos_take_solution(z, model, &e->point) || !evaluate(e, start) ||
        !minos_take_linearization(z, model, &e->point, &e->at))
        return false;
    name_bounds(e, pi, CONVERGED);
    const bool has_multipliers = pi && dual_error(e, pi, NULL) <= NEAR;
    if (!(has_multipliers || primal_error(e) <= NEAR) ||
        !minos_scale(z, &e->at.a, model->lower, model->upper, &e->scaled))
        return false;
    e->mark = z->used;
    return has_multipliers ? form_basis(e, pi, CONVERGED) : find_basis_from_values(e);
}

static void write_start(const Earlier *e, Solution *start)
{
    const Model *model = e->model;
    for (int j = 0; j < model->a.n; j++) {
        const int state = e->point.state[j] == NONBASIC_FIXED ? AT_LOWER : e->point.state[j];
        start->state[j] = e->partition.is_basic[j] ? BASIC : state;
        start->x[j] = state == SUPERBASIC ? e->point.x[j]
                                          : value_on_bound(model->lower[j], model->upper[j], state);
    }
}

/* The run can do without this, so its room is no part of the workspace's peak. */
void minos_recognize_answer(Engine *engine, const double *pi, Solution *start)
{
    const Workspace before = *engine->z;
    Earlier e = {.engine = engine, .model = engine->model};
    if (!must_stop(engine) && find_basis(&e, pi, start)) {
        minos_log_note(engine, "The start may be an earlier answer, so it is given a basis");
        write_start(&e, start);
        engine->start = START_BASIS;
        engine->is_inferred = true;
    }
    minos_release_stage(engine->z, before.used, &engine->model->a);
    engine->z->peak = before.peak;
}

void minos_forget_basis(Engine *engine, Solution *start)
{
    const Model *model = engine->model;
    minos_log_note(engine, "That basis has led nowhere, so the start is taken as a guess");
    for (int j = 0; j < model->a.n; j++)
        if (j >= logical_column(&model->a, 0)) {
            start->state[j] = BASIC;
            start->x[j] = NAN;
        } else if (start->state[j] == BASIC) {
            start->state[j] = state_of_value(start->x[j], model->lower[j], model->upper[j]);
        }
    set_start(engine, START_COLD);
}
