/* Which method runs when, and when to give up. */
#include "modern/simplex/dual.h"

#include "core/options.h"

enum { MOST_ROUNDS = 12, MOST_MISHAPS = 100 };

double minos_forgivable(const Simplex *s, int j)
{
    const double unit = s->scaled.unit[j];
    const double allowed =
        minos_options.tolx_given ? tols_.tolx / unit : LP_TOLERANCE / max_of(unit, 1.0);
    return 0.9 * allowed - s->forgiven[j];
}

void minos_forgive(Simplex *s, int p, double excess)
{
    const int j = s->hb[p];
    if (excess > 0.0)
        s->upper[j] = s->ub[p] = s->scaled.a.bu[j] += excess;
    else
        s->lower[j] = s->lb[p] = s->scaled.a.bl[j] += excess;
    s->forgiven[j] += fabs(excess);
}

bool minos_hopeless(const Simplex *s)
{
    return s->mishaps > MOST_MISHAPS;
}

LpStatus minos_simplex(Simplex *s, bool cold)
{
    bool dual_failed = false;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        const bool feasible = minos_primal_violation(s) <= s->primal_tolerance;
        if (feasible && minos_dual_violation(s) <= s->dual_tolerance)
            return LP_OPTIMAL;
        const int before = s->iterations;
        const bool first = cold && round == 1;
        LpStatus status;
        if (feasible && (!first || minos_needs_dual_phase_1(s)))
            status = minos_primal_simplex(s);
        else if (dual_failed)
            status = minos_primal_phase_1(s);
        else
            status = minos_dual_simplex(s, first);

        const bool now_feasible = minos_primal_violation(s) <= s->primal_tolerance;
        if (status == LP_UNBOUNDED && !now_feasible) {
            /* The ray stands, but the point leaned on shifted bounds. */
            status = minos_primal_phase_1(s);
            if (status == LP_OPTIMAL)
                return LP_UNBOUNDED;
        }
        if (status != LP_OPTIMAL && status != LP_TROUBLE)
            return status;
        if (feasible && s->iterations == before)
            break;
        dual_failed = !feasible && !now_feasible && !dual_failed;
        s->mishaps = 0;
    }
    return LP_TROUBLE;
}
