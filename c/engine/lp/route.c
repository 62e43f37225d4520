/* Which method solves an LP. Unless one is asked for, the simplex method goes first, and hands over
 * to the interior-point method and a crossover once those promise to cost less than it has yet to
 * spend. Their cost is known from the ordering of the KKT matrix. Its own can only be guessed. */
#include "engine/interior/mehrotra_lp.h"
#include "engine/lp/stages.h"

/* The work ahead of the simplex method is taken to be at least this multiple of the work done. */
static const double WORK_AHEAD = 2.0;

/* It is also at least this many steps for each infeasibility, up to so many for each row. */
static const double STEPS_PER_INFEASIBILITY = 16.0, STEPS_PER_ROW = 6.0;

typedef struct {
    LinearProgram lp; /* the simplex method's true problem */
    InteriorPlan plan;
    bool planned;
    size_t mark; /* in the workspace, below the plan */
    double reviewed_work;
    int reviewed_iterations;
} Handover;

static bool make_plan(const Engine *engine, Handover *h, double most_work)
{
    h->planned = minos_plan_interior_lp(engine, &h->lp, most_work, &h->plan) == STATUS_OK;
    if (!h->planned)
        minos_release_stage(engine->z, h->mark, &h->lp.a);
    return h->planned;
}

static double work_ahead(const Simplex *s, Handover *h)
{
    const double work = simplex_work(s);
    const double each =
        (work - h->reviewed_work) / max_of(1.0, s->iterations - h->reviewed_iterations);
    int infeasibilities = 0;
    for (int p = 0; p < s->m; p++)
        infeasibilities += basic_violation(s, p) > s->primal_tolerance;
    h->reviewed_work = work;
    h->reviewed_iterations = s->iterations;
    const double steps = min_of(STEPS_PER_INFEASIBILITY * infeasibilities,
                                STEPS_PER_ROW * min_of(s->m, s->n - s->m));
    return max_of(WORK_AHEAD * work, steps * each);
}

static bool interior_point_is_cheaper(Simplex *s)
{
    Handover *h = s->reviewer;
    const double ahead = work_ahead(s, h);
    s->review_at = 1.3 * simplex_work(s);
    if (!h->planned && ahead > 1.3 * minos_least_interior_work(&h->lp) &&
        !make_plan(s->run->engine, h, 10.0 * ahead))
        s->review_at = 4.0 * simplex_work(s);
    return h->planned && h->plan.work < ahead;
}

static Status simplex(Simplex *s, bool cold, const char *reason)
{
    const Algorithm asked = s->run->request.algorithm;
    const bool given = asked == ALGORITHM_DUAL_SIMPLEX || asked == ALGORITHM_PRIMAL_SIMPLEX;
    const bool feasible = is_primal_feasible(s);
    const bool primal = given ? asked == ALGORITHM_PRIMAL_SIMPLEX
                              : feasible && (!cold || minos_needs_dual_phase_1(s));
    minos_log_note(s->run->engine, "%s simplex method: %s", primal ? "Primal" : "Dual",
                   reason      ? reason
                   : primal    ? "the basis is feasible"
                   : !feasible ? "the basis is infeasible"
                               : "bound flips make the basis dual feasible");
    return minos_simplex(s, primal ? ALGORITHM_PRIMAL_SIMPLEX : ALGORITHM_DUAL_SIMPLEX, cold);
}

/* Sets x and d for the crossover, if it returns STATUS_OK. */
static Status approach_optimum(Simplex *s, Handover *h)
{
    Engine *engine = s->run->engine;
    if (!h->planned && !make_plan(engine, h, INFINITY))
        return STATUS_DECLINED;
    double *x = take_reals(engine->z, s->n), *dj = take_reals(engine->z, s->n);
    const Status status =
        minos_fits(engine->z)
            ? minos_solve_interior_lp(engine, &h->plan, engine->model->sense * s->cost_unit, x, dj)
            : STATUS_NO_ROOM;
    if (status == STATUS_OK) {
        copy_reals(s->x, x, s->n);
        copy_reals(s->d, dj, s->n);
    }
    return status;
}

Status minos_route(Simplex *s, bool cold)
{
    Engine *engine = s->run->engine;
    const Algorithm asked = s->run->request.algorithm;
    if (is_primal_feasible(s) && is_dual_feasible(s))
        return STATUS_OK;
    if (asked == ALGORITHM_DUAL_SIMPLEX || asked == ALGORITHM_PRIMAL_SIMPLEX)
        return simplex(s, cold, "it was asked for");

    const size_t peak = engine->z->peak;
    Handover h = {
        .lp = {*s->a, s->scaled.lower, s->scaled.upper, s->true_cost, s->offset / s->cost_unit},
        .mark = engine->z->used};
    Status status = STATUS_WORK_LIMIT;
    if (asked == ALGORITHM_AUTOMATIC) {
        s->gives_way = interior_point_is_cheaper;
        s->reviewer = &h;
        s->review_at = 0.05 * minos_least_interior_work(&h.lp) + 5e5;
        status = simplex(s, cold, NULL);
        s->review_at = INFINITY;
    }
    const bool interior = status == STATUS_WORK_LIMIT;
    if (interior) {
        minos_log_note(engine, "Interior-point method: %s",
                       asked == ALGORITHM_AUTOMATIC
                           ? "it promises to cost less than the simplex method has yet to spend"
                           : "it was asked for");
        status = approach_optimum(s, &h);
    }
    minos_release_stage(engine->z, h.mark, s->a);
    if (interior || status != STATUS_NO_ROOM)
        engine->z->peak = peak;
    if (!interior || status == STATUS_STOPPED)
        return status;
    if (status != STATUS_OK)
        return simplex(s, cold, "the interior-point method has failed");
    s->run->algorithm = ALGORITHM_INTERIOR_POINT;
    minos_log_note(engine, "Crossover to a basis");
    status = minos_cross_over(s);
    return status == STATUS_OK ? minos_simplex(s, ALGORITHM_AUTOMATIC, false) : status;
}
