/* Which method solves an LP. */
#include "engine/lp/stages.h"

static Algorithm choose_simplex(const Simplex *s, bool cold)
{
    const Engine *engine = s->run->engine;
    const Algorithm asked = s->run->request.algorithm;
    const bool given = asked == ALGORITHM_DUAL_SIMPLEX || asked == ALGORITHM_PRIMAL_SIMPLEX;
    const bool feasible = is_primal_feasible(s);
    const bool primal = given ? asked == ALGORITHM_PRIMAL_SIMPLEX
                              : feasible && (!cold || minos_needs_dual_phase_1(s));
    minos_log_note(engine, "%s simplex method: %s", primal ? "Primal" : "Dual",
                   given       ? "it was asked for"
                   : primal    ? "the basis is feasible"
                   : !feasible ? "the basis is infeasible"
                               : "bound flips make the basis dual feasible");
    return primal ? ALGORITHM_PRIMAL_SIMPLEX : ALGORITHM_DUAL_SIMPLEX;
}

Status minos_route(Simplex *s, bool cold)
{
    if (is_primal_feasible(s) && is_dual_feasible(s))
        return STATUS_OK;
    return minos_simplex(s, choose_simplex(s, cold), cold);
}
