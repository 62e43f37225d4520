/* Why each run of a method ends. Between two looks it must better the best objective so far, or it
 * has stalled. A stall earns a new and larger perturbation, and twice the patience. There may be
 * only so many. So a cycle, of whatever length and cause, is either broken or ends the run. */
#include "modern/simplex/simplex.h"

static double working_objective(const Simplex *s)
{
    double sum = 0.0;
    for (int j = 1; j <= s->n; j++)
        sum += s->cost[j] * s->x[j];
    for (int p = 1; p <= s->m; p++)
        sum += s->cost[s->hb[p]] * s->xb[p];
    return sum;
}

static void forget_progress(Simplex *s)
{
    s->watch.best = -INFINITY;
    s->watch.next_look = s->iterations + 1;
    s->watch.degenerate = 0;
}

void minos_old_start_watch(Simplex *s, double sense)
{
    s->watch = (Watch){.sense = sense};
    forget_progress(s);
}

static bool has_gained(Simplex *s)
{
    Watch *w = &s->watch;
    const double merit = w->sense * working_objective(s), best = w->best;
    w->best = merit;
    w->next_look = s->iterations + (WATCH_STEPS << w->stalls) + s->n / WATCH_COLUMNS;
    return merit - LEAST_GAIN * fabs(merit) > best;
}

bool minos_old_has_stalled(Simplex *s)
{
    Watch *w = &s->watch;
    if (w->degenerate <= STALL_STEPS << w->stalls &&
        (s->iterations < w->next_look || has_gained(s)))
        return false;
    w->stalls++;
    forget_progress(s);
    return true;
}

double minos_old_perturbation(const Simplex *s, double first)
{
    return min_of(first * pow(PERTURBATION_GROWTH, s->watch.stalls), LARGEST_PERTURBATION);
}

bool minos_old_hopeless(const Simplex *s)
{
    return s->watch.stalls > MOST_STALLS || s->watch.mishaps > MOST_MISHAPS;
}
