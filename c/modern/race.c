#include "modern/race.h"

#include "modern/barrier/barrier.h"
#include "modern/newton/factors.h"
#include "period/units/units.h"

#include <string.h>

typedef struct {
    Rival rival; /* first, so that the race can be found from it */
    size_t mark; /* in Z */
    System system;
    double price; /* of the barrier method and the crossover; 0 until the system is planned */
    double last_work;
    int last_iteration;
    double *x, *d;
    int steps; /* of the barrier method, once it has won */
} Race;

/* What the simplex method has yet to spend: a share of what it has, or else a few steps, at their
 * present cost, for each variable that is out of place. */
static double work_ahead(Race *r, const Simplex *s)
{
    const double work = work_done(s);
    const double each = (work - r->last_work) / max_of(1.0, s->iterations - r->last_iteration);
    int misplaced = 0;
    for (int p = 1; p <= s->m; p++)
        misplaced += basic_violation(s, p) > s->primal_tolerance;
    r->last_work = work;
    r->last_iteration = s->iterations;
    const double steps =
        min_of(RACE_STEPS_AHEAD * misplaced, RACE_MOST_STEPS * min_of(s->m, s->n - s->m));
    return max_of(RACE_SPENT_SHARE * work, steps * each);
}

static double least_price(const Simplex *s)
{
    return BARRIER_ELEMENT_WORK * s->a->ne + BARRIER_COLUMN_WORK * s->n;
}

static void plan(Race *r, const Simplex *s, double ahead)
{
    const double most = RACE_FORESIGHT * ahead / BARRIER_USUAL_STEPS;
    const System *k = &r->system;
    if (minos_old_plan_system(s->z, s->a, RACE_FORMING_SHARE * most, most / FACTOR_PRODUCT_WORK,
                              &r->system))
        r->price = least_price(s) +
                   BARRIER_USUAL_STEPS * (k->products + FACTOR_ELEMENT_WORK * k->factors.elements +
                                          FACTOR_PRODUCT_WORK * k->factors.products);
    else
        minos_give_back(s->z, r->mark);
}

static bool has_won(Rival *rival, const Simplex *s)
{
    Race *r = (Race *)rival;
    Workspace *z = s->z;
    const size_t peak = z->peak;
    const double ahead = work_ahead(r, s);
    rival->review_at = RACE_REVIEW_GROWTH * work_done(s);
    if (r->price == 0.0 && ahead > RACE_PLAN_SHARE * least_price(s)) {
        plan(r, s, ahead);
        if (r->price == 0.0)
            rival->review_at = RACE_REPLAN_GROWTH * work_done(s);
    }
    if (r->price > 0.0 && ahead > r->price) {
        r->x = take_reals(z, s->n);
        r->d = take_reals(z, s->n);
        r->steps = minos_old_barrier(z, &r->system, s->true_cost, r->x, r->d);
        rival->review_at = INFINITY;
        if (r->steps == 0)
            minos_give_back(z, r->mark);
    }
    z->peak = peak; /* none of this is needed */
    return r->steps > 0;
}

LpStatus minos_old_race(Simplex *s, bool cold)
{
    Race r = {.rival = {has_won, RACE_FIRST_SHARE * least_price(s) + RACE_LEAST_WORK},
              .mark = s->z->used};
    s->rival = minos_old_have_factors() ? &r.rival : NULL;
    LpStatus status = minos_old_simplex(s, cold);
    s->rival = NULL;
    const bool overtaken = r.steps > 0 && status == LP_STOPPED;
    if (overtaken) {
        memcpy(s->x + 1, r.x + 1, (size_t)s->n * sizeof *s->x);
        memcpy(s->d + 1, r.d + 1, (size_t)s->n * sizeof *s->d);
    }
    minos_give_back(s->z, r.mark);
    if (!overtaken)
        return status;
    minos_print("0ITN %d -- %d BARRIER STEPS HAVE COME NEAR THE OPTIMUM.  A BASIS IS SOUGHT THERE.",
                intcom_.itn, r.steps);
    itnlg2_.ihead = 0;
    status = minos_old_cross_over(s);
    return status == LP_OPTIMAL ? minos_old_simplex(s, false) : status;
}
