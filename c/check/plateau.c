/* D9. The objective's scale is its magnitude, so a huge part that no move changes can hide all that
 * the other columns have to gain. Here the gradient is the evidence, since no constant affects it.
 * The objective's value need only not contradict it. */
#include "check/probe.h"

/* In sizes, how far a slope must keep its sign. It is the square root of NOTABLE_SHARE: so far from
 * its minimum, a quadratic has that share of its rise over one size still to gain. */
static const double UNSETTLED = 1e-3;

/* Steps grow by this factor until the slope turns. The halvings then bring the last interval below
 * UNSETTLED of the step. */
static const double GROWTH = 4.0;
enum { MOST_HALVINGS = 12 };

/* Each round holds the columns whose slopes have turned, which changes the slopes of the rest. */
enum { MOST_ROUNDS = 4 };

/* A gain counts if it would make a finding at a scale of 1, as the objective might have without its
 * huge part. Where nobody will go on from a better point, the method may have aimed no nearer than
 * that. The gain must then be more than a matter of accuracy, also beside the terms that do move.
 */
static double least_gain(const Check *check)
{
    double moving = 0.0;
    for (int j = 0; j < check->model->structurals && !check->better; j++)
        if (check->point.state[j] > AT_UPPER)
            moving += fabs(minos_objective_slope(check, j) * check->point.x[j]);
    return check->better ? NOTABLE_SHARE : max_of(LARGE_SHARE, NOTABLE_SHARE * moving);
}

/* The error in a central difference, times the size of its column; or 0 if there are none. */
static double noise_of_differences(const Check *check)
{
    const Callbacks *user = &check->model->callbacks;
    const bool is_differenced = user->is_differenced && user->is_differenced(user->context);
    return is_differenced ? EPSILON_2_3 * fabs(check->here.objective) : 0.0;
}

/* Whether column j has room downhill, and a reduced gradient that the multipliers do not cancel. */
static bool is_unsettled(const Check *check, int j)
{
    const double dj = check->dj[j];
    return fabs(dj) > LARGE_SHARE * check->dj_terms[j] &&
           room_to_bound(check->model, j, check->point.x[j], -dj) > UNSETTLED * check->size[j] &&
           minos_promise(check, j) > check->least_gain + noise_of_differences(check);
}

/* A method's multipliers may be wrong by a share of the steepest gradient, which would swamp the
 * rest. Those of the basis alone take their place. */
static void refit_multipliers(Probe *t, double *pi)
{
    const Model *model = t->model;
    for (int i = 0; i < t->a->m; i++)
        pi[i] = i == model->objective_row ? -model->sense : 0.0;
    t->check->point.pi = pi;
    minos_measure_duals(t->check);
    for (int p = 0; p < t->a->m; p++)
        t->by_rows[p] = t->dj[t->basis.column[p]];
    minos_solve_basis_transposed(&t->basis, t->by_rows);
    minos_axpy(t->a->m, 1.0, t->by_rows, pi);
    minos_measure_duals(t->check);
    minos_open_lagrangian(t);
}

/* Sets work to the change in the reduced gradient, in sizes, over a short step along move. */
static bool sample_change(Probe *t)
{
    if (minos_normalize_move(t).column < 0 ||
        !minos_sample_lagrangian(t, t->x, t->move, min_of(minos_longest_move(t), UNSETTLED)))
        return false;
    minos_axpy(t->nonlinear_columns, -1.0, t->first_gradient, t->gradient);
    minos_reduce_gradient(t, t->gradient, t->work);
    return true;
}

/* All move by their sizes, or the rounding error of a steep column would set the direction. */
static bool moves_unsettled_columns(Probe *t, double *u)
{
    minos_free_columns(t, 0.0);
    for (int j = 0; j < t->n; j++)
        if (is_movable(t, j) && !is_unsettled(t->check, j))
            t->freedom[j] = HELD;
    for (int round = 1;; round++) {
        for (int j = 0; j < t->n; j++)
            u[j] = -copysign(1.0, t->dj[j]);
        if (!minos_allow_direction(t, u))
            return false;
        if (round > MOST_ROUNDS)
            return true;
        if (!sample_change(t))
            return false;
        bool has_turned = false;
        for (int j = 0; j < t->n; j++)
            if (is_movable(t, j) && t->work[j] / (t->dj[j] * t->size[j]) <= -1.0) {
                t->freedom[j] = HELD;
                has_turned = true;
            }
        if (!has_turned)
            return true;
        t->blockers = 0;
    }
}

/* A point of the line. While the slope is monotone between two of them, the lesser of their rates
 * of fall gives a bound on the gain. */
typedef struct {
    double step, rate, gain;
} Station;

/* Goes on to this step, if the objective is still falling there. */
static bool advances(Search *s, Station *last, double step, int column)
{
    Probe *t = &s->t;
    if (!minos_sample_lagrangian(t, t->x, t->move, step))
        return false;
    double slope = minos_dot_product(t->n, t->dj, t->move);
    for (int j = 0; j < t->nonlinear_columns; j++)
        slope += (t->gradient[j] - t->first_gradient[j]) * t->move[j];
    const double noise = minos_noise_in_slope(t) + noise_of_differences(t->check);
    const double rate = -slope - noise;
    const double gain = last->gain + (step - last->step) * min_of(last->rate, rate);
    const double fall = t->first_value - t->value - step * minos_linear_change(t, t->move);
    const double rounding = EPSILON_4_5 * fabs(t->first_value) + step * noise;
    if (!(rate > 0.0 && fall + rounding >= gain) || !minos_stays_near_rows(t, step))
        return false;
    *last = (Station){step, rate, max_of(gain, fall - rounding)};
    if (fall > least_fall(t->check) + rounding)
        minos_keep_step(
            s, step,
            (Descent){DESCENT_SLOPE, fall, .column = column, .rounding = s->found.rounding});
    return true;
}

/* The structural with the largest share of the slope, or if there is none the one given. */
static int steepest_column(const Probe *t, int column)
{
    Largest steepest = {0.0, column};
    for (int j = 0; j < t->model->structurals && column >= 0; j++)
        note_largest(&steepest, -t->dj[j] * t->move[j], j);
    return steepest.column;
}

/* Goes along move for as long as the slope is downhill. */
static void follow_gradient(Search *s)
{
    Probe *t = &s->t;
    const int column = steepest_column(t, minos_normalize_move(t).column);
    const double longest = min_of(minos_longest_move(t), LONGEST_STEP);
    Station last = {.rate = max_of(-minos_dot_product(t->n, t->dj, t->move), 0.0)};
    double step = UNSETTLED;
    if (column < 0 || longest < step)
        return;
    while (last.step < longest && advances(s, &last, step, column))
        step = min_of(GROWTH * step, longest);
    for (int k = 0; k < MOST_HALVINGS && last.step > 0.0 && last.step < step; k++) {
        const double middle = 0.5 * (last.step + step);
        step = advances(s, &last, middle, column) ? step : middle;
    }
    if (last.gain <= max_of(t->check->least_gain, s->found.hidden.size))
        return;
    s->found.hidden = (Largest){last.gain, column};
    for (int j = 0; j < t->n && s->found.kind == DESCENT_NONE; j++)
        s->best_move[j] = last.step * t->move[j];
}

/* Whether the rounding of the objective is all that its differences show. */
static bool are_differences_blind(Probe *t)
{
    const double noise = noise_of_differences(t->check);
    if (noise <= t->check->least_gain || !minos_random_direction(t) || !sample_change(t))
        return false;
    for (int j = 0; j < t->n; j++)
        if (is_movable(t, j) && max_of(fabs(t->dj[j]) * t->size[j], fabs(t->work[j])) > noise)
            return false;
    return true;
}

/* In a narrow valley only the Newton step goes far. Beside a steep column only the other does. */
static void search(Search *s, bool has_slope, bool curves_down, double *direction)
{
    Probe *t = &s->t;
    double gap;
    /* The user's Hessian is of the point at which the functions were last called. */
    if (!t->model->callbacks.hessian || minos_sample_lagrangian(t, t->x, t->move, 0.0))
        minos_fetch_hessian(t);
    int count = minos_free_columns(t, 0.0);
    minos_equalize_curvatures(t);
    const bool has_step = has_slope && count > 0 && minos_find_newton_step(t, count, &gap);
    restore_sizes(t);
    if (has_step)
        follow_gradient(s);
    if (has_slope && moves_unsettled_columns(t, direction))
        follow_gradient(s);
    if (s->found.hidden.size > 0.0)
        return;
    t->check->least_gain = NOTABLE_SHARE; /* a saddle is no matter of accuracy */
    count = minos_free_columns(t, NOTABLE_SHARE);
    minos_equalize_curvatures(t);
    const bool is_saddle =
        curves_down && count > 0 && minos_find_negative_curvature(t, count, NULL) == CURVES_DOWN;
    restore_sizes(t);
    if (is_saddle)
        follow_gradient(s);
    s->found.is_blind = s->found.hidden.size == 0.0 && are_differences_blind(t);
}

/* At a scale of at most 1, D7 has sought gains as small. The search has a copy of the check, since
 * its sizes and multipliers are not those that the other tests are to judge. */
void minos_seek_hidden_gain(Check *check, double *size, bool curves_down, Search *s)
{
    const SparseMatrix *a = &check->model->a;
    CheckReport report = *check->report;
    if (report.scale <= 1.0 || s->found.is_ray || s->found.fall > NOTABLE_SHARE * report.scale)
        return;
    Check own = *check;
    own.report = &report;
    own.size = size;
    own.least_gain = least_gain(check);
    bool has_slope = false;
    for (int j = 0; j < a->n && !has_slope; j++)
        has_slope = is_unsettled(&own, j);
    if (!has_slope && !curves_down && noise_of_differences(check) <= own.least_gain)
        return;
    own.dj = take_reals(own.z, a->n);
    own.dj_terms = take_reals(own.z, a->n);
    double *pi = take_reals(own.z, a->m), *direction = take_reals(own.z, a->n);
    if (minos_open_probe(&own, &s->t) && minos_has_factors(&s->t)) {
        refit_multipliers(&s->t, pi);
        search(s, has_slope, curves_down, direction);
    }
    s->t.check = check;
    check->status = own.status;
}
