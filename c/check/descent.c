/* D7: the directions along which a lower point is sought, in their order. */
#include "check/probe.h"

/* A reduced gradient that could gain or lose only this share of the objective's scale is zero. */
static const double STATIONARY = 1e-7;

typedef struct {
    Search line;
    bool has_scale;   /* it has been sampled, or need not be */
    bool curves_down; /* some direction does, whether or not the objective has shown a fall */
    double gap;
    double *direction; /* by columns */
} Descender;

static double slight_gain(const Probe *t)
{
    return STATIONARY * t->check->report->scale;
}

/* A column in no row has no size but its value. Its curvature may show that it is much wider. */
static void widen_columns(const Probe *t)
{
    const Check *check = t->check;
    if (!t->has_exact_hessian)
        return;
    minos_apply_lagrangian_hessian(t, NULL);
    for (int j = 0; j < t->nonlinear_columns; j++) {
        bool in_a_row = false;
        for (int k = t->a->start[j]; k < t->a->start[j + 1]; k++)
            in_a_row |= !is_free_row(t->model, t->a->row[k]);
        const double curvature = t->gradient[j];
        const double width = curvature > 0.0 ? fabs(t->dj[j]) / curvature
                                             : sqrt(check->report->scale / fabs(curvature));
        const double range = t->model->upper[j] - t->model->lower[j];
        if (!in_a_row && width < INFINITY)
            check->size[j] = max_of(check->size[j], min_of(width, range));
    }
    restore_sizes(t);
}

static double total_promise(const Check *check)
{
    double sum = 0.0;
    for (int j = 0; j < check->model->a.n; j++)
        sum += minos_promise(check, j);
    for (int i = 0; i < check->model->a.m; i++)
        sum += fabs(check->point.pi[i]) * check->residual[i];
    return sum;
}

static void find_scale(Descender *d)
{
    Probe *t = &d->line.t;
    if (!d->has_scale && t->check->report->scale < 1.0 && minos_has_factors(t))
        minos_sample_scale(t);
    d->has_scale = true;
}

/* A column that is near the bound ahead of it moves more slowly, as in affine scaling. */
static void follow_slope(Descender *d)
{
    Probe *t = &d->line.t;
    minos_free_columns(t, 0.0);
    for (int j = 0; j < t->n; j++) {
        const double share = min_of(room_to_bound(t->model, j, t->x[j], -t->dj[j]) / t->size[j], 1);
        d->direction[j] = -t->dj[j] * t->size[j] * share;
    }
    if (minos_allow_direction(t, d->direction))
        minos_search_line(&d->line, LINE_SLOPE);
}

/* In a narrow valley the slope leads across, and gains little of what there is. */
static void follow_newton(Descender *d)
{
    Probe *t = &d->line.t;
    const int count = minos_free_columns(t, 0.0);
    minos_equalize_curvatures(t);
    const bool has_step =
        count > !t->has_exact_hessian && minos_find_newton_step(t, count, &d->gap);
    restore_sizes(t);
    if (has_step && -minos_dot_product(t->n, t->dj, t->move) > least_fall(t->check))
        minos_search_line(&d->line, LINE_NEWTON);
}

static void reverse_move(const Probe *t)
{
    for (int j = 0; j < t->n; j++)
        t->move[j] = -t->move[j];
}

/* An odd power falls on one side only. */
static bool searches_both_ways(Search *s)
{
    if (minos_search_line(s, LINE_FLAT) || minos_pressure_on_bounds(&s->t, -1.0) > 0.0)
        return s->found.kind != DESCENT_NONE;
    reverse_move(&s->t);
    return minos_search_line(s, LINE_FLAT);
}

/* Leaves move along what it finds. start is in the equalized sizes. */
static Curvature find_curvature(Descender *d, const double *start)
{
    Probe *t = &d->line.t;
    if (!minos_has_factors(t))
        return CURVATURE_UNKNOWN;
    find_scale(d);
    const int count = minos_free_columns(t, slight_gain(t));
    minos_equalize_curvatures(t);
    const Curvature curvature =
        count > 0 ? minos_find_negative_curvature(t, count, start) : CURVES_UP;
    restore_sizes(t);
    return curvature;
}

static Curvature test_inertia(Descender *d)
{
    Probe *t = &d->line.t;
    if (!t->has_exact_hessian)
        return CURVATURE_UNKNOWN;
    minos_free_columns(t, slight_gain(t));
    minos_equalize_curvatures(t);
    const Curvature curvature = minos_test_inertia(t, d->direction);
    for (int j = 0; j < t->n && curvature == IS_FLAT; j++)
        d->direction[j] *= t->size[j] / t->check->size[j];
    restore_sizes(t);
    return curvature;
}

/* Differences cannot see one column's curvature beside another's that is a million times as large.
 * But a run that starts on a saddle has never moved the columns that make it one, and those can be
 * searched alone. */
static bool picks_untouched_columns(Descender *d)
{
    Probe *t = &d->line.t;
    const int count = minos_free_columns(t, slight_gain(t));
    int untouched = 0;
    for (int j = 0; j < t->n; j++) {
        const bool picked = j < t->nonlinear_columns && is_movable(t, j) &&
                            t->check->dj_terms[j] == 0.0 && t->x[j] == 0.0;
        d->direction[j] = picked ? minos_random_element(t, j) : 0.0;
        untouched += picked;
    }
    return untouched > 0 && untouched < count;
}

/* Returns CURVES_DOWN only if it has found a lower point, and with IS_FLAT leaves move that way.
 * The eigenvector may lead straight into a bound, where a random start does not. */
static Curvature follow_curvature(Descender *d, bool at_x)
{
    Search *s = &d->line;
    const Curvature inertia = test_inertia(d);
    if (inertia == CURVES_UP)
        return CURVES_UP;
    if (inertia == IS_FLAT) {
        if (!minos_has_factors(&s->t))
            return CURVATURE_UNKNOWN;
        find_scale(d);
        minos_free_columns(&s->t, slight_gain(&s->t));
        return minos_allow_direction(&s->t, d->direction) ? IS_FLAT : CURVES_UP;
    }
    const bool has_start = inertia == CURVES_DOWN || picks_untouched_columns(d);
    Curvature curvature = CURVATURE_UNKNOWN;
    for (int round = has_start ? 0 : 1; round < 2; round++) {
        curvature = find_curvature(d, round == 0 ? d->direction : NULL);
        d->curves_down |= curvature == CURVES_DOWN;
        if (curvature == CURVES_DOWN &&
            (at_x ? minos_search_line(s, LINE_CURVATURE) : searches_both_ways(s)))
            return CURVES_DOWN;
    }
    return curvature == IS_FLAT ? IS_FLAT : CURVATURE_UNKNOWN;
}

/* Along a flat direction the objective may rise, as x^4 - y^4 does where x is the larger. A step
 * away, terms of that order show in the curvature. */
static void seek_saddle(Descender *d)
{
    Search *s = &d->line;
    Probe *t = &s->t;
    if (follow_curvature(d, true) != IS_FLAT || is_quadratic_program(t->model) ||
        searches_both_ways(s) || s->steep_step == 0.0 ||
        !minos_sample_lagrangian(t, t->x, t->move, s->steep_step))
        return;
    minos_move_origin(t);
    minos_fetch_hessian(t);
    follow_curvature(d, false);
}

static void search(Descender *d, bool curvature)
{
    Search *s = &d->line;
    Probe *t = &s->t;
    Check *check = t->check;
    minos_fetch_hessian(t);
    widen_columns(t);
    const double promise = total_promise(check);
    if (promise > least_fall(check))
        find_scale(d);
    if (promise > least_fall(check) && minos_has_factors(t)) {
        follow_slope(d);
        if (t->has_exact_hessian || promise > slight_gain(t))
            follow_newton(d);
    }
    if (s->found.kind == DESCENT_NONE && curvature && minos_free_columns(t, slight_gain(t)) > 0)
        seek_saddle(d);

    /* Along -log x the gradient fades, and a test on it is met at last, though there is no minimum.
     * A QP may have gone so far along a ray that no step from there can be told from rounding. */
    const bool in_doubt =
        is_quadratic_program(t->model) && promise > NOTABLE_SHARE * check->report->scale;
    s->found.is_ray = (s->is_open && minos_is_ray(check, s->best_move)) ||
                      ((s->is_open || in_doubt) && minos_is_ray(check, t->x));
}

/* A nonbasic that has moved becomes superbasic. */
static void set_better_point(const Check *check, const double *move)
{
    const Model *model = check->model;
    const Solution *point = &check->point, *better = check->better;
    for (int j = 0; j < model->a.n; j++) {
        const double x = point->x[j] + move[j];
        const bool leaves = point->state[j] != BASIC && x != point->x[j];
        better->state[j] = leaves ? (int16_t)SUPERBASIC : point->state[j];
        better->x[j] = leaves ? clamp(x, model->lower[j], model->upper[j]) : x;
    }
}

Descent minos_find_descent(Check *check, bool curvature)
{
    const size_t mark = check->z->used;
    Descender d = {.gap = INFINITY, .direction = take_reals(check->z, check->model->a.n)};
    d.line.best_move = take_reals(check->z, check->model->a.n);
    double *size = take_reals(check->z, check->model->a.n); /* before the scale widens any */
    const size_t below_probe = check->z->used;
    if (minos_open_probe(check, &d.line.t)) {
        copy_reals(size, check->size, check->model->a.n);
        search(&d, curvature);
    }
    check->z->used = below_probe;
    if (!d.line.t.lacks_room)
        minos_seek_hidden_gain(check, size, d.curves_down, &d.line);
    if ((d.line.found.kind != DESCENT_NONE || d.line.found.hidden.size > 0.0) && check->better)
        set_better_point(check, d.line.best_move);
    if (d.line.t.lacks_room)
        d.line.found.kind = DESCENT_NO_ROOM;
    d.line.found.gap = d.gap;
    check->z->used = mark;
    return d.line.found;
}
