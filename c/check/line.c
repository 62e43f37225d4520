/* The objective along one line. Derivatives only suggest a way down: it counts when the objective
 * has been evaluated there and found lower. */
#include "check/probe.h"

/* Steps tried along one line; and corrections of one step, each of which gains an order in its
 * length. */
enum { MOST_TRIALS = 8, MOST_CORRECTIONS = 3 };

/* The first step, in sizes. The higher the order of the term that is to show, the longer it is. */
static const double FIRST_STEP[] = {
    [LINE_SLOPE] = 1e-3, [LINE_CURVATURE] = 1e-2, [LINE_FLAT] = 0.1};

/* A step that is within the rounding of x, in sizes. */
static const double ROUNDING = 1e-12;

/* Each step along a line is at most this multiple of the last, unless curvature says otherwise. */
static const double EXTRAPOLATION = 30.0;

/* A step times the slope at its end, over the rise, is the order of the term that makes it. One of
 * high order may hide a fall of a lower, which shows at a shorter step. */
static const double HIGHER_ORDER = 2.5;
enum { STEEP_TRIALS = 3 };

/* An objective that nears zero is measured against this share of its rise over one size. */
static const double SHARE_OF_RISE = 1e-3;

double minos_linear_change(const Probe *t, const double *move)
{
    return minos_dot_product(t->n, t->dj, move) -
           minos_dot_product(t->nonlinear_columns, t->first_gradient, move);
}

/* Sets the residuals at x + move, where the last sample was. Returns what they could be worth. */
static double find_residuals(const Probe *t, const double *move, double *residual)
{
    const SparseMatrix *a = &t->model->a;
    const Solution *point = &t->check->point;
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

/* Whether the residuals that have just been found are small beside their rows. */
static bool is_near_rows(const Probe *t, const double *move, const double *residual)
{
    for (int i = 0; i < t->model->rows.m; i++) {
        const double change = fabs(move[logical_column(t->a, i)]);
        if (!is_free_row(t->model, i) &&
            !(fabs(residual[i]) <=
              LARGE_SHARE * (t->check->at.row_terms[i] + change) + t->model->row_tolerance))
            return false;
    }
    return true;
}

bool minos_stays_near_rows(const Probe *t, double step)
{
    double *move = t->work;
    if (t->model->rows.m == 0)
        return true;
    for (int j = 0; j < t->n; j++)
        move[j] = step * t->move[j];
    find_residuals(t, move, t->by_rows);
    return is_near_rows(t, move, t->by_rows);
}

/* The Lagrangian can fall along a tangent where the objective is level on the rows themselves. So
 * the basics take second-order corrections, until the fall is more than the residuals could account
 * for. Returns that fall, and corrects move; or returns 0. */
static double fall_on_rows(Probe *t, double fall, double *move)
{
    const double least = least_fall(t->check);
    for (int round = 0; fall > least; round++) {
        if (fall > least + find_residuals(t, move, t->by_rows) && is_near_rows(t, move, t->by_rows))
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
        fall = t->first_value - t->value - minos_linear_change(t, move);
    }
    return 0.0;
}

double minos_keep_step(Search *s, double step, Descent descent)
{
    Probe *t = &s->t;
    double *move = t->work;
    for (int j = 0; j < t->n; j++)
        move[j] = step * t->move[j];
    if (t->model->rows.m > 0)
        descent.fall = fall_on_rows(t, descent.fall, move);
    if (descent.fall > s->found.fall) {
        s->found = descent;
        copy_reals(s->best_move, move, t->n);
    }
    return descent.fall;
}

double minos_noise_in_slope(const Probe *t)
{
    double terms = 0.0;
    for (int j = 0; j < t->n; j++)
        terms += t->check->dj_terms[j] * fabs(t->move[j]);
    return EPSILON_2_3 * terms;
}

/* Whether a move within the rounding of column j changes every reduced gradient that matters by as
 * much as itself. The step to the minimum says if that is worth an evaluation. Where the objective
 * has vanished, the column may have too, and its size stands in. */
static bool is_rounding(Probe *t, int j, double step_to_minimum)
{
    const double value = objective_has_vanished(t->check) ? t->size[j] : fabs(t->x[j]);
    const double step = ROUNDING * value / fabs(t->move[j]);
    if (!(step_to_minimum < step) || !minos_sample_lagrangian(t, t->x, t->move, step))
        return false;
    minos_axpy(t->nonlinear_columns, -1.0, t->first_gradient, t->gradient);
    minos_reduce_gradient(t, t->gradient, t->work);
    for (int k = 0; k < t->n; k++)
        if (is_movable(t, k) &&
            minos_promise(t->check, k) > LARGE_SHARE * t->check->report->scale &&
            fabs(t->work[k]) < fabs(t->dj[k]) * t->size[k])
            return false;
    return true;
}

/* The search goes on towards the minimum, since a method might not leave a point that is near. */
bool minos_search_line(Search *s, LineKind kind)
{
    Probe *t = &s->t;
    const Largest fastest = minos_normalize_move(t);
    const int column = fastest.column;
    const double longest = min_of(minos_longest_move(t), LONGEST_STEP),
                 least = least_fall(t->check);
    const double slope = minos_dot_product(t->n, t->dj, t->move), noise = minos_noise_in_slope(t);
    const double linear = minos_linear_change(t, t->move);
    const DescentKind way = kind <= LINE_NEWTON ? DESCENT_SLOPE : DESCENT_CURVATURE;
    double step = min_of(kind == LINE_NEWTON ? fastest.size : FIRST_STEP[kind], longest),
           best = 0.0;
    s->steep_step = 0.0;
    for (int trial = 1; trial <= MOST_TRIALS && step > 0.0 && column >= 0; trial++) {
        const bool has_value = minos_sample_lagrangian(t, t->x, t->move, step);
        const double fall = t->first_value - t->value - step * linear;
        const double end_slope =
            linear + minos_dot_product(t->nonlinear_columns, t->gradient, t->move);
        const double growth = end_slope - slope;
        const double enough = least + EPSILON_4_5 * fabs(t->first_value) + step * noise;
        const bool lower = has_value && fall > enough, falling = end_slope < -noise;
        const double kept =
            lower ? minos_keep_step(s, step, (Descent){way, fall, .column = column}) : 0.0;
        double next = growth > 0.0 && way == DESCENT_SLOPE ? -slope * step / growth
                      : falling                            ? EXTRAPOLATION * step
                                                           : 0.0;
        if (kept > best) {
            best = kept;
            s->is_open |= growth <= -2.0 * slope * step;
            next = next < 2.0 * step ? 0.0 : min_of(next, EXTRAPOLATION * step);
        } else if (best > 0.0) {
            break;
        } else if (!has_value || lower || (kind == LINE_CURVATURE && end_slope > noise)) {
            next = 0.1 * step;
        } else if (kind == LINE_FLAT && -fall > enough) {
            const bool is_steep = step * growth > HIGHER_ORDER * -fall;
            s->steep_step = max_of(s->steep_step, is_steep ? step : 0.0);
            next = is_steep && trial < STEEP_TRIALS ? 0.1 * step : 0.0;
        } else if (growth > 0.0 && way == DESCENT_SLOPE && -0.5 * slope * next <= least) {
            s->found.rounding |= kind == LINE_SLOPE && is_rounding(t, column, next);
            break;
        }
        next = min_of(next, longest);
        step = fabs(next - step) > 0.1 * step ? next : 0.0;
    }
    return s->found.kind != DESCENT_NONE;
}

/* Where a bound cuts the step short, the rise is taken to grow as its square. */
void minos_sample_scale(Probe *t)
{
    double *scale = &t->check->report->scale;
    if (!minos_random_direction(t) || minos_normalize_move(t).column < 0)
        return;
    double step = min_of(0.5 * minos_longest_move(t), 1.0);
    for (int trial = 1; trial <= MOST_TRIALS && step > 0.0; trial++, step *= 0.1)
        if (minos_sample_lagrangian(t, t->x, t->move, step)) {
            const double rise =
                t->value - t->first_value -
                step * minos_dot_product(t->nonlinear_columns, t->first_gradient, t->move);
            if (t->sample.objective == t->check->here.objective &&
                minos_norm_inf(t->nonlinear_columns, t->sample.gradient) == 0.0 &&
                t->check->linear_objective.terms == 0.0 && t->model->objective_columns > 0)
                *scale = 1.0; /* F seems to be a constant */
            const double sure = fabs(rise) - EPSILON_4_5 * fabs(t->first_value);
            *scale = max_of(*scale, min_of(SHARE_OF_RISE * sure / (step * step), 1.0));
            return;
        }
}
