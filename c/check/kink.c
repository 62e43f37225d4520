/* D8. Across a short interval, a smooth gradient changes in proportion to the length. At a kink of
 * abs, min or max it jumps by as much however short the interval is. */
#include "check/probe.h"

/* Half the lengths of the two intervals, in sizes. A linesearch ends far nearer to a kink. */
static const double WIDE = 1e-4, NARROW = 1e-6;

/* The largest change in one column's gradient, times its size; or 0 if that is lost beside the
 * gradient itself. Beside a bound, that of x log x changes as fast, and does not count. */
static Largest jump_across(Probe *t, double back, double ahead)
{
    double *behind = t->work;
    Largest jump = {0.0, -1};
    if (!minos_sample_lagrangian(t, t->x, t->move, -back))
        return jump;
    copy_reals(behind, t->gradient, t->nonlinear_columns);
    if (!minos_sample_lagrangian(t, t->x, t->move, ahead))
        return jump;
    for (int j = 0; j < t->nonlinear_columns; j++) {
        const double change = fabs(t->gradient[j] - behind[j]);
        const double room = min_of(t->x[j] - t->model->lower[j], t->model->upper[j] - t->x[j]);
        if (room > WIDE * t->size[j] &&
            change > LARGE_SHARE * (fabs(behind[j]) + t->check->dj_terms[j]))
            note_largest(&jump, change * t->size[j], j);
    }
    return jump;
}

static void seek_kink(Probe *t)
{
    if (!minos_has_factors(t) || !minos_random_direction(t) || minos_normalize_move(t).column < 0)
        return;
    const double ahead = min_of(minos_longest_move(t), WIDE);
    double back = WIDE;
    for (int j = 0; j < t->n; j++)
        if (t->move[j] != 0.0)
            back =
                min_of(back, room_to_bound(t->model, j, t->x[j], -t->move[j]) / fabs(t->move[j]));
    const Largest narrow = jump_across(t, back * NARROW / WIDE, ahead * NARROW / WIDE);
    if (narrow.size > 0.0 && narrow.size > 0.5 * jump_across(t, back, ahead).size)
        add_finding(t->check, FINDING_KINK, narrow.column, narrow.size / t->size[narrow.column]);
}

void minos_seek_kink(Check *check)
{
    const size_t mark = check->z->used;
    Probe t;
    if (minos_open_probe(check, &t))
        seek_kink(&t);
    check->z->used = mark;
}
