/* Setting up the method, moving a point in and out of it, and the log. */
#include "engine/active_set/active_set.h"
#include "engine/progress.h"

/* The first overshoot. A hundred such steps still leave a bound within the usual tolerance. */
static const double OVERSHOOT = 1e-9;

static const Iteration BLANK_LINE = {
    .entering = NO_COLUMN, .leaving_basis = NO_COLUMN, .leaving_superbasics = NO_COLUMN};

static bool take_vectors(Workspace *z, ActiveSet *s)
{
    const int m = s->m, n = s->n;
    double **by_columns[] = {&s->x0,     &s->g0, &s->x, &s->g, &s->d,
                             &s->weight, &s->p,  &s->u, &s->v, &s->curvature};
    for (size_t k = 0; k < sizeof by_columns / sizeof *by_columns; k++)
        *by_columns[k] = take_reals(z, n);
    s->by_columns = minos_take_zeros(z, n);
    s->by_rows = take_reals(z, m);
    s->pi = minos_take_zeros(z, m);
    s->basis = take_ints(z, m);
    s->position = take_ints(z, n);
    s->free = take_ints(z, n);
    s->gap = minos_take(z, n, sizeof *s->gap);
    return minos_take_sparse(z, m, &s->column) && minos_take_sparse(z, m, &s->rho) &&
           minos_take_sparse(z, n, &s->z) && minos_take_sparse(z, n, &s->row);
}

/* R leaves at least half of the workspace for the quasi-Newton vectors and for LPs. */
static bool take_r(Workspace *z, ActiveSet *s)
{
    const double wanted =
        min_of(s->engine->settings->active_set.hessian_dimension, s->n - s->m + 1);
    const size_t limit = (size_t)max_of(min_of(wanted, sqrt(0.5 * (double)free_words(z))), 1.0);
    s->r = (Cholesky){.limit = (int)limit, .r = take_reals(z, limit * (limit + 1) / 2)};
    return minos_fits(z);
}

bool minos_rg_take_arrays(ActiveSet *s)
{
    const Model *model = s->engine->model;
    Workspace *z = s->engine->z;
    Scaled scaled = {0};
    const bool fits = minos_scale(z, &model->a, model->lower, model->upper, &scaled);
    s->a = scaled.a;
    s->lower = scaled.lower;
    s->upper = scaled.upper;
    s->unit = scaled.unit;
    s->m = model->a.m;
    s->n = model->a.n;
    s->overshoot = OVERSHOOT;
    s->line = BLANK_LINE;
    if (fits && take_vectors(z, s) && minos_take_rows(z, &s->a, s->n, &s->rows) &&
        minos_rg_take_hessian(z, model, s->unit, &s->h) && minos_take_lu(z, &s->a, &s->lu) &&
        take_r(z, s))
        return true;
    s->status = STATUS_NO_ROOM;
    return false;
}

bool minos_rg_load_vertex(ActiveSet *s)
{
    const Vertex *v = &s->vertex;
    for (int j = 0, p = 0; j < s->n; j++) {
        s->x[j] = v->state[j] >= SUPERBASIC ? v->x[j] / s->unit[j]
                                            : value_on_bound(s->lower[j], s->upper[j], v->state[j]);
        s->position[j] = v->state[j] == BASIC ? p++ : HELD;
        if (is_basic(s, j))
            s->basis[s->position[j]] = j;
        s->weight[j] = 1.0;
        s->curvature[j] = 0.0;
    }
    s->ns = 0;
    s->has_r = s->has_factors = s->has_duals = false;
    if (!minos_rg_renew_factors(s, true))
        return false;
    minos_rg_mend_rows(s);
    return true;
}

void minos_rg_store_vertex(const ActiveSet *s, const double *x)
{
    const Vertex *v = &s->vertex;
    for (int j = 0; j < s->n; j++) {
        const bool at_zero = x[j] == 0.0 && has_no_bounds(s->lower[j], s->upper[j]);
        v->state[j] = is_basic(s, j)                   ? BASIC
                      : x[j] <= s->lower[j] || at_zero ? AT_LOWER
                      : x[j] >= s->upper[j]            ? AT_UPPER
                                                       : SUPERBASIC;
        v->x[j] = s->unit[j] * (is_basic(s, j) ? x[j] : clamp(x[j], s->lower[j], s->upper[j]));
    }
}

bool minos_rg_must_end(ActiveSet *s)
{
    if (s->status == STATUS_OK)
        s->status = must_stop(s->engine)      ? STATUS_STOPPED
                    : s->work > s->work_limit ? STATUS_WORK_LIMIT
                                              : STATUS_OK;
    return s->status != STATUS_OK;
}

void minos_rg_report_first_point(ActiveSet *s, double f)
{
    const Solution *point = &s->point;
    s->first_objective = point->objective;
    report_first_point(s->engine,
                       &(FirstPoint){point->x, point->gradient, point->objective, f, true});
}

void minos_rg_count_step(ActiveSet *s)
{
    Engine *engine = s->engine;
    Iteration *line = &s->line;
    line->stage = line->entering != NO_COLUMN ? STAGE_RELEASE : STAGE_SUBSPACE;
    line->objective = s->exact ? engine->model->sense * s->change : s->point.objective;
    line->superbasics = s->ns;
    line->l_elements = s->lu.l_count;
    line->u_elements = s->lu.u_count;
    line->condition = s->has_r && line_is_due(engine) ? minos_cholesky_condition(&s->r) : 0.0;
    count_iteration(engine, line);
    if (save_is_due(engine)) { /* amid a model's steps, its centre is the point worth saving */
        minos_rg_store_vertex(s, s->exact ? s->x : s->x0);
        s->point.objective = line->objective;
        engine->hooks.save(engine->hooks.context, &s->point);
    }
    *line = BLANK_LINE;
}
