/* The Newton step of the barrier problem. H is shifted until the KKT matrix has the inertia of a
 * minimum, so that the step goes downhill. */
#include "modern/newton/phases.h"

static double solve(Solver *s, const double *c)
{
    const Iterate at = s->at, step = s->step;
    for (int j = 0; j < s->n; j++)
        step.x[j] = -s->dj[j] - barrier_slope(s, j);
    for (int i = 0; i < s->m; i++)
        step.y[i] = -c[i];
    const double residual = minos_old_solve_kkt(&s->kkt, step.x, SOLVED);
    for (int j = 0; j < s->n; j++) {
        step.zl[j] = (s->mu - at.zl[j] * step.x[j]) / gap_below(s, at.x, j) - at.zl[j];
        step.zu[j] = (s->mu + at.zu[j] * step.x[j]) / gap_above(s, at.x, j) - at.zu[j];
    }
    return residual;
}

bool minos_old_solve_for_step(Solver *s, const double *c)
{
    return solve(s, c) <= ACCURATE;
}

/* Rows that depend on one another, or that contradict, are allowed some slack. */
static bool try_shift(Solver *s, double shift, double *slack)
{
    s->shift = shift;
    minos_old_set_diagonal(s, shift);
    s->kkt.guard_size = GUARD;
    if (!minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, *slack))
        return false;
    if (minos_old_solve_for_step(s, s->c))
        return true;
    if (s->m == 0)
        return false;
    *slack = max_of(*slack, ROW_SLACK);
    s->kkt.guard_size = GUARD * GUARD_GROWTH;
    return minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, *slack) &&
           solve(s, s->c) <= TOLERABLE;
}

bool minos_old_find_step(Solver *s)
{
    double slack = min_of(s->damping, minos_old_norm(s->m, s->c));
    if (try_shift(s, s->least_shift, &slack))
        return true;
    const double last = s->last_shift;
    double shift = last == 0.0 ? FIRST_SHIFT : max_of(SHIFT_DECAY * last, LEAST_SHIFT);
    for (shift = max_of(shift, 2.0 * s->least_shift); shift < LARGEST_SHIFT;) {
        if (try_shift(s, shift, &slack)) {
            s->last_shift = shift;
            return true;
        }
        shift *= last == 0.0 || shift > 1e5 * last ? FIRST_SHIFT_GROWTH : SHIFT_GROWTH;
    }
    return false;
}
