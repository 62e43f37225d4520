/* A way down from a point that a method takes for optimal. Derivatives only suggest one: it counts
 * when the objective has been evaluated there and found lower. */
#include "check/probe.h"

/* Steps tried along one line; corrections of one step, each of which gains an order in its length;
 * and directions tried, each in a narrower subspace. */
enum { MOST_TRIALS = 5, MOST_CORRECTIONS = 3, MOST_ROUNDS = 2 * MOST_BLOCKERS };

/* Steps, in sizes: the first along a slope and along curvature; one too short to be worth making;
 * one that is within the rounding of x; the longest. */
static const double FIRST_ON_SLOPE = 1e-3, FIRST_ON_CURVE = 1e-2, SHORT = 1e-6, ROUNDING = 1e-12,
                    LONGEST = 10.0;

/* Each step along a line is at most this multiple of the last, unless curvature says otherwise. */
static const double EXTRAPOLATION = 30.0;

/* A reduced gradient that could gain or lose only this share of the objective's scale is zero. */
static const double STATIONARY = 1e-7;

typedef struct {
    Probe t;
    double least_fall; /* that counts */
    double slight;     /* a first-order gain or loss that does not */
    bool faded;        /* the gradient is nothing beside the fall of the objective so far */
    double *work, *eigenvector, *best_move;
    Descent found;
} Search;

static bool take_arrays(Search *s)
{
    Probe *t = &s->t;
    Workspace *z = t->check->z;
    const size_t n = t->n, nn = t->nonlinear_columns;
    t->size = take_reals(z, n);
    t->move = take_reals(z, n);
    t->dj = take_reals(z, n);
    t->freedom = minos_take(z, n, sizeof *t->freedom);
    t->by_rows = take_reals(z, t->a->m);
    t->sample = minos_take_sample(t->check);
    t->gradient = take_reals(z, n);
    t->first_gradient = take_reals(z, nn);
    s->work = take_reals(z, 3 * n + 2 * nn);
    s->eigenvector = take_reals(z, n);
    for (int k = 0; k < MOST_BLOCKERS; k++)
        t->normal[k] = take_reals(z, n);
    return minos_fits(z);
}

/* The factors are dear, and are made only when a direction is to be formed. */
static bool has_factors(Search *s)
{
    Probe *t = &s->t;
    if (!t->factorized && s->found.kind != DESCENT_NO_ROOM)
        t->factorized = minos_factorize_basis(t->check, &t->basis);
    if (!t->factorized)
        s->found.kind = DESCENT_NO_ROOM;
    return t->factorized;
}

/* Scales move so that a step of 1 takes the fastest structural, which is returned, by its size. */
static int normalize_move(const Probe *t)
{
    double fastest = 0.0;
    int column = -1;
    for (int j = 0; j < t->model->structurals; j++)
        if (fabs(t->move[j]) > fastest * t->size[j]) {
            fastest = fabs(t->move[j]) / t->size[j];
            column = j;
        }
    for (int j = 0; j < t->n && column >= 0; j++)
        t->move[j] /= fastest;
    return column;
}

/* Of the part of the Lagrangian that is linear. */
static double linear_change(const Probe *t, const double *move)
{
    return minos_dot_product(t->n, t->dj, move) -
           minos_dot_product(t->nonlinear_columns, t->first_gradient, move);
}

/* Sets the residuals at x + move, where the last sample was. Returns what they could be worth. */
static double find_residuals(const Probe *t, const double *move, double *residual)
{
    const SparseMatrix *a = &t->model->a;
    const Solution *point = t->check->point;
    for (int i = 0; i < a->m; i++)
        residual[i] = i < t->model->rows.m ? t->sample.row_values[i] - point->row_values[i] : 0.0;
    for (int j = 0; j < t->n; j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (!is_in_corner(t->model, a->row[k], j))
                residual[a->row[k]] += a->value[k] * move[j];
    double worth = 0.0;
    for (int i = 0; i < a->m; i++)
        worth += fabs(point->pi[i] * residual[i]);
    return worth;
}

/* The Lagrangian can fall along a tangent where the objective is level on the rows themselves. So
 * the basics take second-order corrections, until the fall is more than the residuals could account
 * for. Returns that fall, and corrects move; or returns 0. */
static double fall_on_rows(Search *s, double fall, double *move)
{
    Probe *t = &s->t;
    for (int round = 0; fall > s->least_fall; round++) {
        if (fall > s->least_fall + find_residuals(t, move, t->by_rows))
            return fall;
        if (round == MOST_CORRECTIONS)
            break;
        minos_solve_basis(&t->basis, t->by_rows);
        for (int p = 0; p < t->a->m; p++) {
            const int j = t->basis.column[p];
            move[j] = clamp(move[j] - t->by_rows[p], -room_to_bound(t->model, j, t->x[j], -1.0),
                            room_to_bound(t->model, j, t->x[j], 1.0));
        }
        if (!minos_sample_lagrangian(t, t->x, move, 1.0))
            break;
        fall = t->first_value - t->value - linear_change(t, move);
    }
    return 0.0;
}

/* Keeps the last sample, which was after this step, if it proves to be the lowest so far. */
static bool keeps_step(Search *s, double step, Descent descent)
{
    Probe *t = &s->t;
    double *move = s->work;
    for (int j = 0; j < t->n; j++)
        move[j] = step * t->move[j];
    if (t->model->rows.m > 0 && t->check->tolerances->thorough)
        descent.fall = fall_on_rows(s, descent.fall, move);
    if (descent.fall <= s->found.fall)
        return false;
    descent.open |= s->found.open;
    s->found = descent;
    copy_reals(s->best_move, move, t->n);
    return true;
}

/* Samples the line until a point is lower by enough, or none can be expected to be. A thorough
 * search goes on towards the minimum, since a method might not leave a point so near. */
static bool finds_lower_point(Search *s, DescentKind kind)
{
    Probe *t = &s->t;
    const int nn = t->nonlinear_columns, column = normalize_move(t);
    const double longest = min_of(minos_longest_move(t), LONGEST);
    const double slope = minos_dot_product(t->n, t->dj, t->move);
    const double linear = linear_change(t, t->move);
    double step = min_of(kind == DESCENT_SLOPE ? FIRST_ON_SLOPE : FIRST_ON_CURVE, longest);
    for (int trial = 1; trial <= MOST_TRIALS && step > 0.0 && column >= 0; trial++) {
        const bool has_value = minos_sample_lagrangian(t, t->x, t->move, step);
        const double fall = t->first_value - t->value - step * linear;
        const double growth = linear + minos_dot_product(nn, t->gradient, t->move) - slope;
        const bool lower = has_value && fall > s->least_fall + EPSILON_4_5 * fabs(t->first_value);
        const Descent descent = {kind, fall, column, .open = growth <= -2.0 * slope * step};
        double next = min_of(growth > 0.0 ? -slope * step / growth : EXTRAPOLATION * step, longest);
        if (lower && keeps_step(s, step, descent)) {
            if (!t->check->tolerances->thorough || next < 2.0 * step)
                break;
            next = min_of(next, EXTRAPOLATION * step);
        } else if (s->found.kind != DESCENT_NONE) {
            break;
        } else if (!has_value || lower || (kind == DESCENT_CURVATURE && growth > 0.0)) {
            next = 0.1 * step;
        } else if (growth > 0.0 && (next < SHORT || -0.5 * slope * next <= s->least_fall)) {
            s->found.rounding = next * fabs(t->move[column]) <
                                ROUNDING * (s->faded ? t->size[column] : fabs(t->x[column]));
            break;
        }
        step = fabs(next - step) > 0.1 * step ? next : 0.0;
    }
    return s->found.kind != DESCENT_NONE;
}

static bool follows_slope(Search *s)
{
    Probe *t = &s->t;
    if (!has_factors(s))
        return false;
    minos_free_columns(t, 0.0);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        for (int j = 0; j < t->n; j++)
            s->work[j] = -t->dj[j] * t->size[j];
        minos_project_direction(t, s->work);
        if (!(minos_expand_direction(t, s->work) > 0.0))
            return false;
        if (minos_pressure_on_bounds(t, 1.0) == 0.0)
            return finds_lower_point(s, DESCENT_SLOPE);
        if (!minos_hold_blockers(t))
            return false;
    }
    return false;
}

static bool follows_curvature(Search *s, const double *start)
{
    Probe *t = &s->t;
    if (!has_factors(s))
        return false;
    const int count = minos_free_columns(t, s->slight);
    minos_equalize_curvatures(t);
    const bool curves_down = count > 0 && minos_find_negative_curvature(t, count, start, s->work);
    minos_measure_columns(t); /* for the true sizes */
    return curves_down && finds_lower_point(s, DESCENT_CURVATURE);
}

/* The eigenvector may lead straight into a bound, where a random start does not. */
static void seek_saddle(Search *s)
{
    Probe *t = &s->t;
    Inertia inertia = INERTIA_UNKNOWN;
    if (t->check->tolerances->thorough && t->has_exact_hessian) {
        minos_free_columns(t, s->slight);
        minos_equalize_curvatures(t);
        inertia = minos_test_inertia(t, s->eigenvector);
        minos_measure_columns(t);
    }
    if (inertia == INERTIA_OF_SADDLE && follows_curvature(s, s->eigenvector))
        return;
    if (inertia != INERTIA_OF_MINIMUM)
        follows_curvature(s, NULL);
}

static void search(Search *s, bool slope, bool curvature)
{
    Probe *t = &s->t;
    minos_measure_columns(t);
    if (!slope && minos_free_columns(t, s->slight) == 0)
        return;
    minos_open_lagrangian(t);
    if (!(slope && follows_slope(s)) && curvature)
        seek_saddle(s);
}

Descent minos_find_descent(Check *check, FirstOrderGain gain, bool slope, bool curvature,
                           double *move)
{
    const Model *model = check->model;
    const size_t mark = check->z->used;
    const double whole_fall = fabs(check->tolerances->first_objective - check->point->objective);
    Search s = {.t = {check, model, &check->at.a, check->point->x, model->a.n,
                      .nonlinear_columns = model->nonlinear_columns},
                .best_move = move,
                .least_fall = check->tolerances->least_fall * gain.scale,
                .slight = STATIONARY * gain.scale,
                .faded = gain.gain <= ROUNDING * whole_fall};
    slope = slope && gain.gain > max_of(s.slight, s.least_fall);
    if (!slope && !curvature)
        return s.found;
    if (take_arrays(&s))
        search(&s, slope, curvature);
    else
        s.found.kind = DESCENT_NO_ROOM;
    check->z->used = mark;
    return s.found;
}
