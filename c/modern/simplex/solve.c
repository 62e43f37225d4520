/* Which method runs when, and when to give up. */
#include "modern/simplex/dual.h"

LpStatus minos_old_simplex(Simplex *s, bool cold)
{
    bool dual_failed = false;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        const bool feasible = minos_old_primal_violation(s) <= s->primal_tolerance;
        if (feasible && minos_old_dual_violation(s) <= s->dual_tolerance)
            return LP_OPTIMAL;
        const int before = s->iterations;
        const bool first = cold && round == 1;
        LpStatus status;
        if (feasible && (!first || minos_old_needs_dual_phase_1(s)))
            status = minos_old_primal_simplex(s);
        else if (dual_failed)
            status = minos_old_primal_phase_1(s);
        else
            status = minos_old_dual_simplex(s, first);

        const bool now_feasible = minos_old_primal_violation(s) <= s->primal_tolerance;
        if (status == LP_UNBOUNDED && !now_feasible) {
            /* The ray stands, but the point leaned on shifted bounds. */
            status = minos_old_primal_phase_1(s);
            if (status == LP_OPTIMAL)
                return LP_UNBOUNDED;
        }
        if (status != LP_OPTIMAL && status != LP_TROUBLE)
            return status;
        if (feasible && s->iterations == before)
            break;
        dual_failed = !feasible && !now_feasible && !dual_failed;
    }
    return LP_TROUBLE;
}
