/* Which method solves an LP. Unless one is asked for, the simplex method goes first, and hands over
 * to the interior-point method and a crossover once those promise to cost less than it has yet to
 * spend. Their cost is known from the ordering of the KKT matrix. Its own can only be guessed. */
#include "engine/interior/mehrotra_lp.h"
#include "engine/lp/stages.h"

/* The first review comes after this share of the interior-point method's least work, which is
 * little to lose, and a few hundred steps more, which finish a small model. */
static const double FIRST_REVIEW_SHARE = 0.05, FIRST_REVIEW_WORK = 5e5;

/* The work grows by this factor between reviews, so that each averages over many steps. */
static const double REVIEW_GROWTH = 1.3;

/* The work ahead of the simplex method is taken to be this multiple of the work done, or if it is
 * more, so many steps for each infeasibility. Both are fitted to the benchmark's LPs. */
static const double WORK_AHEAD = 2.0, STEPS_PER_INFEASIBILITY = 16.0;

/* A restart's infeasibilities are small, and a step seldom makes new ones. */
static const double RESTART_STEPS_PER_INFEASIBILITY = 2.0;

/* One step may mend many rows, and a solve seldom takes more than this many for each row, or for
 * each column if those are fewer. */
static const double STEPS_PER_ROW = 6.0;

/* A plan is given up once it passes this multiple of the work ahead. Ordering is dear, so the next
 * waits until the work has grown by the second factor. */
static const double PLAN_LIMIT = 10.0, REPLAN_GROWTH = 4.0;

typedef struct {
    LinearProgram lp; /* the simplex method's true problem */
    InteriorPlan plan;
    bool planned;
    size_t mark; /* in the workspace, below the plan */
    double steps_per_infeasibility;
    double first_work; /* that of the first factors, which says nothing of the steps */
    double reviewed_work;
    int reviewed_iterations;
} Handover;

/* The interior-point method is never needed, so its room is no part of the workspace's peak. */
static bool make_plan(const Engine *engine, Handover *h, double most_work)
{
    const size_t peak = engine->z->peak;
    h->planned = minos_plan_interior_lp(engine, &h->lp, most_work, &h->plan) == STATUS_OK;
    if (!h->planned)
        minos_release_stage(engine->z, h->mark, &h->lp.a);
    engine->z->peak = peak;
    return h->planned;
}

static double work_ahead(const Simplex *s, Handover *h)
{
    const double work = simplex_work(s) - h->first_work;
    const double per_step =
        (work - h->reviewed_work) / max_of(1.0, s->iterations - h->reviewed_iterations);
    h->reviewed_work = work;
    h->reviewed_iterations = s->iterations;
    int infeasibilities = 0;
    for (int p = 0; p < s->m; p++)
        infeasibilities += basic_violation(s, p) > s->primal_tolerance;
    const double steps = min_of(h->steps_per_infeasibility * infeasibilities,
                                STEPS_PER_ROW * min_of(s->m, s->n - s->m));
    return max_of(WORK_AHEAD * work, steps * per_step);
}

static bool interior_point_is_cheaper(Simplex *s)
{
    Handover *h = s->reviewer;
    const double ahead = work_ahead(s, h);
    const bool plan_failed = !h->planned && ahead > minos_least_interior_work(&h->lp) &&
                             !make_plan(s->run->engine, h, PLAN_LIMIT * ahead);
    s->review_at = h->first_work + (plan_failed ? REPLAN_GROWTH : REVIEW_GROWTH) * h->reviewed_work;
    return h->planned && h->plan.work < ahead;
}

/* Runs the simplex method that was asked for, or else the one that the basis suits. */
static Status run_simplex(Simplex *s, bool cold)
{
    const Algorithm asked = s->run->request.algorithm;
    const bool given = asked == ALGORITHM_DUAL_SIMPLEX || asked == ALGORITHM_PRIMAL_SIMPLEX;
    const bool feasible = is_primal_feasible(s);
    const bool primal = given ? asked == ALGORITHM_PRIMAL_SIMPLEX
                              : feasible && (!cold || minos_needs_dual_phase_1(s));
    minos_log_note(s->run->engine, "%s simplex method: %s", primal ? "Primal" : "Dual",
                   given      ? "it was asked for"
                   : primal   ? "the basis is feasible"
                   : feasible ? "bound flips make the basis dual feasible"
                              : "the basis is infeasible");
    s->perturbs_at_tie = !cold;
    const Status status =
        minos_simplex(s, primal ? ALGORITHM_PRIMAL_SIMPLEX : ALGORITHM_DUAL_SIMPLEX, cold);
    s->perturbs_at_tie = false;
    return status;
}

/* Sets x and d for the crossover if it returns STATUS_OK, and otherwise changes nothing in s. */
static Status approach_optimum(Simplex *s, Handover *h)
{
    Engine *engine = s->run->engine;
    const size_t peak = engine->z->peak;
    double *x = take_reals(engine->z, s->n), *dj = take_reals(engine->z, s->n);
    const double unit = engine->model->sense * s->cost_unit;
    const Status status = minos_fits(engine->z) && (h->planned || make_plan(engine, h, INFINITY))
                              ? minos_solve_interior_lp(engine, &h->plan, unit, x, dj)
                              : STATUS_NO_ROOM;
    if (status == STATUS_OK) {
        copy_reals(s->x, x, s->n);
        copy_reals(s->d, dj, s->n);
    }
    minos_release_stage(engine->z, h->mark, s->a);
    engine->z->peak = peak;
    return status;
}

static Status run_interior_point(Simplex *s, Handover *h, bool cold, const char *reason)
{
    const Engine *engine = s->run->engine;
    minos_log_note(engine, "Interior-point method: %s", reason);
    Status status = approach_optimum(s, h);
    if (status != STATUS_OK && status != STATUS_STOPPED) {
        minos_log_note(engine, "The interior-point method has %s",
                       status == STATUS_NO_ROOM ? "too little core" : "found no optimum");
        return run_simplex(s, cold);
    }
    s->run->algorithm = ALGORITHM_INTERIOR_POINT;
    if (status == STATUS_OK) {
        minos_log_note(engine, "Crossover: a basis is sought near the interior point");
        status = minos_cross_over(s);
    }
    return status == STATUS_OK ? minos_simplex(s, ALGORITHM_AUTOMATIC, false) : status;
}

Status minos_route(Simplex *s, bool cold)
{
    const Algorithm asked = s->run->request.algorithm;
    Workspace *z = s->run->engine->z;
    Handover h = {
        .lp = {*s->a, s->scaled.lower, s->scaled.upper, s->true_cost, s->offset / s->cost_unit},
        .mark = z->used,
        .steps_per_infeasibility = cold ? STEPS_PER_INFEASIBILITY : RESTART_STEPS_PER_INFEASIBILITY,
        .first_work = simplex_work(s)};
    if (is_primal_feasible(s) && is_dual_feasible(s))
        return STATUS_OK;
    if (asked == ALGORITHM_INTERIOR_POINT)
        return run_interior_point(s, &h, cold, "it was asked for");
    if (asked != ALGORITHM_AUTOMATIC)
        return run_simplex(s, cold);

    s->gives_way = interior_point_is_cheaper;
    s->reviewer = &h;
    s->review_at =
        h.first_work + FIRST_REVIEW_SHARE * minos_least_interior_work(&h.lp) + FIRST_REVIEW_WORK;
    const Status status = run_simplex(s, cold);
    s->reviewer = NULL;
    s->review_at = INFINITY;
    if (status == STATUS_WORK_LIMIT)
        return run_interior_point(s, &h, cold, "it promises to cost less than the steps ahead");
    minos_release_stage(z, h.mark, s->a);
    return status;
}
