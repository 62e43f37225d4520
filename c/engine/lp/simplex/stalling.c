/* Why each run of a method ends. Between two looks it must better the best objective so far, or it
 * has stalled. A stall earns a new and larger perturbation, and twice the patience. There may be
 * only so many. So a cycle, of whatever length and cause, is either broken or ends the run. */
#include "engine/lp/simplex/simplex.h"

/* The fewest steps between looks at the objective. Without heavy degeneracy, a method leaves a
 * vertex in far fewer. */
enum { STEPS_PER_LOOK = 200 };

/* By then the patience has grown 4000-fold, and the perturbation has reached its limit. */
enum { MOST_STALLS = 12, MOST_SINGULAR_BASES = 100 };

/* A smaller relative gain in the objective could be rounding error. */
static const double LEAST_GAIN = 1e-12;

static double working_objective(const Simplex *s)
{
    double sum = minos_dot_product(s->n, s->cost, s->x);
    for (int p = 0; p < s->m; p++)
        sum += s->cost[s->basis[p]] * s->xb[p];
    return sum;
}

static void forget_progress(Simplex *s)
{
    s->stalling.best = -INFINITY;
    s->stalling.next_look = s->iterations + 1;
}

void minos_watch_for_stalling(Simplex *s, double sense)
{
    s->stalling = (Stalling){.sense = sense};
    forget_progress(s);
}

/* A look reads every column, so a wide model has fewer. */
static bool has_gained(Simplex *s)
{
    Stalling *w = &s->stalling;
    const double merit = w->sense * working_objective(s), best = w->best;
    w->best = merit;
    w->next_look = s->iterations + (STEPS_PER_LOOK << w->stalls) + s->n / 50;
    return merit - LEAST_GAIN * fabs(merit) > best;
}

bool minos_has_stalled(Simplex *s)
{
    Stalling *w = &s->stalling;
    if (s->iterations < w->next_look || has_gained(s))
        return false;
    w->stalls++;
    forget_progress(s);
    return true;
}

bool minos_is_first_tie(Simplex *s, double length, double tolerance)
{
    const bool first = s->perturbs_at_tie && fabs(length) <= tolerance;
    s->perturbs_at_tie &= !first;
    return first;
}

double minos_perturbation(const Simplex *s, double first)
{
    return min_of(first * pow(3.0, s->stalling.stalls), LARGEST_PERTURBATION);
}

bool minos_must_give_up(const Simplex *s)
{
    return s->stalling.stalls > MOST_STALLS || s->stalling.singular_bases > MOST_SINGULAR_BASES;
}
