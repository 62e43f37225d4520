/* The methods choose their scales before they know the answer, and have tolerances and
 * regularizations that suit values near 1. Near an answer, better units are known: for a column its
 * size, and for a row its terms or right-hand side, if small. All are powers of 2. */
#include "base/measures.h"
#include "engine/methods.h"
#include "engine/progress.h"
#include "linalg/vector.h"

/* Beyond this a value is no guide, and its square is near the end of the range of a float. */
static const double LARGEST_UNIT = 0x1p60;

/* A row's terms have vanished below this share of its right-hand side. */
static const double VANISHED = 1e-2;

/* It is the context of the callbacks and the hooks. */
typedef struct {
    Engine *outer;
    Model model;
    double *unit;   /* x = unit * (scaled x); a row is divided by its logical's */
    double *x;      /* unscaled, for the callbacks */
    Solution saved; /* and for the hooks */
} Rescaled;

static double row_unit(const Rescaled *r, int i)
{
    return r->unit[logical_column(&r->model.a, i)];
}

static const double *unscaled(const Rescaled *r, const double *x)
{
    for (int j = 0; j < r->model.nonlinear_columns; j++)
        r->x[j] = x[j] * r->unit[j];
    return r->x;
}

/* Each of these scales with a power of 1, and unscales with -1. */

static void scale_gradient(const Rescaled *r, double *gradient, int power)
{
    for (int j = 0; j < r->model.nonlinear_columns; j++)
        gradient[j] *= power > 0 ? r->unit[j] : 1.0 / r->unit[j];
}

static void scale_rows(const Rescaled *r, double *values, double *jacobian, int power)
{
    const NonlinearRows *rows = &r->model.rows;
    const SparseMatrix *a = &r->model.a;
    for (int i = 0; i < rows->m; i++)
        values[i] *= power > 0 ? 1.0 / row_unit(r, i) : row_unit(r, i);
    for (int k = 0, j = 0; k < rows->count; k++) {
        while (rows->element[k] >= a->start[j + 1])
            j++;
        const double factor = r->unit[j] / row_unit(r, a->row[rows->element[k]]);
        jacobian[k] *= power > 0 ? factor : 1.0 / factor;
    }
}

static Status objective(void *context, const double *x, double *f, double *gradient)
{
    const Rescaled *r = context;
    const Callbacks *user = &r->outer->model->callbacks;
    const Status status = user->objective(user->context, unscaled(r, x), f, gradient);
    scale_gradient(r, gradient, 1);
    return status;
}

static Status rows(void *context, const double *x, double *values, double *jacobian)
{
    const Rescaled *r = context;
    const Callbacks *user = &r->outer->model->callbacks;
    const Status status = user->rows(user->context, unscaled(r, x), values, jacobian);
    scale_rows(r, values, jacobian, 1);
    return status;
}

static int hessian_pattern(void *context, const int **start, const int **index)
{
    const Callbacks *user = &((const Rescaled *)context)->outer->model->callbacks;
    return user->hessian_pattern(user->context, start, index);
}

static Status hessian(void *context, const double *x, double weight, const double *multipliers,
                      double *values)
{
    const Rescaled *r = context;
    const Callbacks *user = &r->outer->model->callbacks;
    const int *start, *index;
    for (int i = 0; i < r->model.rows.m; i++)
        r->saved.pi[i] = multipliers[i] / row_unit(r, i);
    const Status status = user->hessian(user->context, unscaled(r, x), weight, r->saved.pi, values);
    const int columns = r->model.nonlinear_columns; /* a border has no units of its own */
    for (int j = 0, n = hessian_pattern(context, &start, &index); j < n; j++)
        for (int k = start[j]; k < start[j + 1]; k++)
            if (index[k] < columns)
                values[k] *= (j < columns ? r->unit[j] : 1.0) * r->unit[index[k]];
    return status;
}

static bool is_differenced(void *context)
{
    const Callbacks *user = &((const Rescaled *)context)->outer->model->callbacks;
    return user->is_differenced && user->is_differenced(user->context);
}

static void iteration(void *context, const Iteration *line)
{
    const Hooks *hooks = &((const Rescaled *)context)->outer->hooks;
    hooks->iteration(hooks->context, line);
}

static void note(void *context, const char *text)
{
    const Hooks *hooks = &((const Rescaled *)context)->outer->hooks;
    hooks->note(hooks->context, text);
}

static void search_failed(void *context)
{
    const Hooks *hooks = &((const Rescaled *)context)->outer->hooks;
    hooks->search_failed(hooks->context);
}

static bool stop(void *context)
{
    return must_stop(((const Rescaled *)context)->outer);
}

static void save(void *context, const Solution *point)
{
    const Rescaled *r = context;
    Solution saved = *point;
    saved.x = r->saved.x;
    for (int j = 0; j < r->model.a.n; j++)
        saved.x[j] = point->x[j] * r->unit[j];
    r->outer->hooks.save(r->outer->hooks.context, &saved);
}

static double unit_near(double size)
{
    return ldexp(1.0, ilogb(clamp(size, 1.0 / LARGEST_UNIT, LARGEST_UNIT)));
}

/* By rows: a right-hand side below 1 that its nonlinear row violates all but wholly; or 0. */
static const double *find_unmet_rows(const Rescaled *r)
{
    const Model *model = r->outer->model;
    const SparseMatrix *a = &model->a;
    double *unmet = r->saved.pi;
    fill_reals(unmet, 0.0, a->m);
    for (int j = model->rows.n; j < logical_column(a, 0); j++)
        add_column(a, j, r->saved.x[j], unmet);
    for (int i = 0; i < model->rows.m; i++) {
        const int j = logical_column(a, i);
        const double x = -unmet[i] - r->saved.row_values[i];
        const double violation = fabs(x - clamp(x, model->lower[j], model->upper[j]));
        const double rhs = fabs(element_at(a, i, model->structurals));
        unmet[i] = rhs < 1.0 && fabs(violation - rhs) < VANISHED * rhs ? rhs : 0.0;
    }
    fill_reals(unmet + model->rows.m, 0.0, a->m - model->rows.m);
    return unmet;
}

/* Where the factors of a product have all but vanished, so has its gradient, and no method can tell
 * how to meet the row's right-hand side. They start again from the square root of that. */
static bool lifts_vanished_factors(const Rescaled *r, const Linearization *at,
                                   const Solution *start)
{
    const Model *model = at->model;
    const SparseMatrix *a = &at->a;
    const double *unmet = find_unmet_rows(r);
    bool lifts = false;
    for (int j = 0; j < model->rows.n; j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++) {
            const double root = clamp(sqrt(unmet[a->row[k]]), model->lower[j], model->upper[j]);
            if (unmet[a->row[k]] > 0.0 && at->point->x[j] >= 0.0 && at->point->x[j] < root) {
                start->x[j] = at->point->x[j] = root;
                start->state[j] = start->state[j] == BASIC ? BASIC : SUPERBASIC;
                lifts = true;
            }
        }
    return lifts;
}

static bool linearize(Workspace *z, Rescaled *r, Linearization *at)
{
    const Model *model = r->outer->model;
    const Callbacks *user = &model->callbacks;
    return (model->rows.m == 0 || user->rows(user->context, r->saved.x, r->saved.row_values,
                                             r->saved.jacobian) == STATUS_OK) &&
           minos_take_linearization(z, model, &r->saved, at);
}

/* The objective row and the right-hand side keep their units. */
static bool choose_units(Rescaled *r, const Solution *start)
{
    const Model *model = r->outer->model;
    Workspace z = *r->outer->z;
    Linearization at;
    for (int j = 0; j < model->a.n; j++)
        r->saved.x[j] =
            clamp(isnan(start->x[j]) ? 0.0 : start->x[j], model->lower[j], model->upper[j]);
    if (!linearize(&z, r, &at) || (lifts_vanished_factors(r, &at, start) && !linearize(&z, r, &at)))
        return false;
    fill_reals(r->unit, 1.0, model->a.n);
    for (int j = 0; j < model->structurals; j++)
        r->unit[j] = unit_near(minos_column_size(&at, j));
    for (int k = model->a.start[model->structurals];
         k < model->a.start[logical_column(&model->a, 0)]; k++)
        if (model->a.value[k] != 0.0)
            at.row_terms[model->a.row[k]] =
                min_of(at.row_terms[model->a.row[k]], fabs(model->a.value[k]));
    for (int i = 0; i < model->a.m; i++)
        if (at.row_terms[i] > 0.0)
            r->unit[logical_column(&model->a, i)] = unit_near(min_of(at.row_terms[i], 1.0));
    return true;
}

static bool scale_data(Rescaled *r)
{
    const Model *from = r->outer->model;
    Workspace *z = r->outer->z;
    double *a = take_reals(z, element_count(&from->a)), *q = take_reals(z, element_count(&from->q));
    double *lower = take_reals(z, from->a.n), *upper = take_reals(z, from->a.n);
    if (!minos_fits(z))
        return false;
    for (int j = 0; j < from->a.n; j++) {
        lower[j] = from->lower[j] / r->unit[j];
        upper[j] = from->upper[j] / r->unit[j];
        for (int k = from->a.start[j]; k < from->a.start[j + 1]; k++)
            a[k] = from->a.value[k] * r->unit[j] / row_unit(r, from->a.row[k]);
    }
    for (int j = 0; j < from->q.n; j++)
        for (int k = from->q.start[j]; k < from->q.start[j + 1]; k++)
            q[k] = from->q.value[k] * r->unit[j] * r->unit[from->q.row[k]];
    r->model.a.value = a;
    r->model.q.value = q;
    r->model.lower = lower;
    r->model.upper = upper;
    return true;
}

static void unscale_solution(const Rescaled *r, Solution *solution)
{
    const Model *model = r->outer->model;
    for (int i = 0; i < model->a.m; i++)
        solution->pi[i] /= row_unit(r, i);
    solution->violation = 0.0;
    for (int j = 0; j < model->a.n; j++) {
        const double x = solution->x[j];
        if (solution->infeasibilities > 0)
            solution->violation += fabs(x - clamp(x, model->lower[j], model->upper[j]));
        if (solution->has_ray)
            solution->ray[j] *= r->unit[j];
    }
    if (solution->infeasibilities == 0 || model->rows.m > 0) {
        scale_gradient(r, solution->gradient, -1);
        scale_rows(r, solution->row_values, solution->jacobian, -1);
    }
}

/* The first point has been heard of before, since a solve has led here. */
static Status solve(Rescaled *r, Solution *solution)
{
    const Callbacks *user = &r->outer->model->callbacks;
    const Hooks *hooks = &r->outer->hooks;
    Engine engine = *r->outer;
    r->model.callbacks = (Callbacks){r,
                                     user->objective ? objective : NULL,
                                     rows,
                                     user->hessian_pattern ? hessian_pattern : NULL,
                                     user->hessian ? hessian : NULL,
                                     is_differenced};
    engine.model = &r->model;
    engine.hooks = (Hooks){.context = r,
                           .iteration = hooks->iteration ? iteration : NULL,
                           .note = hooks->note ? note : NULL,
                           .search_failed = hooks->search_failed ? search_failed : NULL,
                           .save = hooks->save ? save : NULL,
                           .stop = stop,
                           .interrupt = hooks->interrupt};
    for (int j = 0; j < r->model.a.n; j++)
        solution->x[j] /= r->unit[j];
    const Status status = minos_choose_and_solve(&engine, solution);
    for (int j = 0; j < r->model.a.n; j++)
        solution->x[j] *= r->unit[j];
    if (status != STATUS_NO_ROOM && status != STATUS_DECLINED)
        unscale_solution(r, solution);
    engine.model = r->outer->model;
    engine.hooks = *hooks;
    *r->outer = engine;
    return status;
}

Status minos_solve_rescaled(Engine *engine, Solution *solution)
{
    const Workspace before = *engine->z;
    const Model *model = engine->model;
    Rescaled r = {engine, *model, .unit = take_reals(engine->z, model->a.n)};
    r.x = take_reals(engine->z, model->nonlinear_columns);
    if (!minos_take_solution(engine->z, model, &r.saved) || !choose_units(&r, solution) ||
        !scale_data(&r)) {
        *engine->z = before;
        return minos_choose_and_solve(engine, solution);
    }
    const Status status = solve(&r, solution);
    engine->z->used = before.used;
    return status;
}
