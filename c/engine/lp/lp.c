/* The stages in their order. */
#include "engine/lp/stages.h"

/* A method takes an interrupted factorization for a lack of room, but its basis is worth saving. */
static Status heed_interrupt(Simplex *s, Status status)
{
    if (!s->lu.interrupted)
        return status;
    minos_do_without_factors(s);
    return STATUS_STOPPED;
}

/* Leaves the last basis in run->whole, unless there is no room. */
static Status solve_presolved(LpRun *run)
{
    Workspace *z = run->engine->z;
    Presolved p;
    Vertex reduced;
    Simplex s;
    if (!minos_presolve(z, run->lp, run->engine->settings->presolve_rules, &p) ||
        !take_vertex(z, &p.lp.a, &reduced) || !minos_start_simplex(run, &p.lp, &reduced, true, &s))
        return STATUS_NO_ROOM;
    run->presolved = &p;
    run->reduced = &reduced;
    Status status = minos_route(&s, true);
    if (status == STATUS_OK) {
        s.primal_tolerance = s.dual_tolerance = POLISH * s.settings->simplex.tolerance;
        status = minos_simplex(&s, ALGORITHM_AUTOMATIC, false);
    }
    status = heed_interrupt(&s, status);
    if (status != STATUS_NO_ROOM) {
        minos_store_vertex(&s, &reduced);
        minos_postsolve(&p, &reduced, run->whole);
    }
    run->presolved = NULL;
    run->reduced = NULL;
    return status;
}

/* The proof stands, but the point that users want is the least infeasible one. */
static Status minimize_infeasibility(Simplex *s)
{
    s->dual_tolerance = POLISH * s->settings->simplex.tolerance;
    const Status status = minos_primal_phase_1(s);
    if (status == STATUS_OK)
        return minos_confirm_optimum(s, false, false);
    return status == STATUS_INACCURATE ? STATUS_INFEASIBLE : status;
}

/* If there are infeasibilities, pi and d become those of their sum. */
static void describe_infeasibility(Simplex *s, LpResult *result)
{
    result->infeasibilities = minos_set_phase_1_costs(s);
    if (result->infeasibilities == 0)
        return;
    for (int p = 0; p < s->m; p++)
        if (s->cost[s->basis[p]] != 0.0)
            result->violation += basic_violation(s, p) * s->scaled.unit[s->basis[p]];
    s->cost_unit = 1.0;
    if (!s->lu.interrupted)
        minos_compute_duals(s);
}

static LpResult solve_whole(LpRun *run, bool first_stage)
{
    const bool cold = first_stage && run->request.cold;
    Simplex s;
    LpResult result = {.status = STATUS_NO_ROOM};
    if (minos_start_simplex(run, run->lp, run->whole, cold, &s))
        result.status = minos_confirm_optimum(&s, first_stage, cold);
    if (result.status == STATUS_INFEASIBLE)
        result.status = minimize_infeasibility(&s);
    result.status = heed_interrupt(&s, result.status);
    if (result.status == STATUS_NO_ROOM)
        return result;
    if (result.status != STATUS_OK && result.status != STATUS_UNBOUNDED)
        describe_infeasibility(&s, &result);
    minos_store_vertex(&s, run->whole);
    return result;
}

LpResult minos_solve_lp(Engine *engine, const LinearProgram *lp, LpRequest request, Vertex *vertex)
{
    Workspace *z = engine->z;
    const Workspace before = *z;
    LpRun run = {.engine = engine, .lp = lp, .request = request, .whole = vertex};
    bool presolved = false;
    if (request.cold && engine->settings->presolve_rules != 0) {
        presolved = solve_presolved(&run) != STATUS_NO_ROOM;
        minos_release_stage(z, before.used, &lp->a);
        if (!presolved)
            z->peak = before.peak; /* the whole program alone needs less */
    }
    LpResult result = solve_whole(&run, !presolved);
    minos_release_stage(z, before.used, &lp->a);
    result.algorithm = run.algorithm != ALGORITHM_AUTOMATIC       ? run.algorithm
                       : request.algorithm != ALGORITHM_AUTOMATIC ? request.algorithm
                                                                  : ALGORITHM_DUAL_SIMPLEX;
    return result;
}
