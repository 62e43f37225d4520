/* The two methods in turn, each cleaning up after the other. */
#include "engine/lp/simplex/simplex.h"

/* Each turn leaves the other method only what a perturbation hid, so more would be a cycle. */
enum { MOST_TURNS = 12 };

/* Whether relaxing bounds, which the dual method does, could remove what is left. */
static bool is_nearly_feasible(const Simplex *s)
{
    for (int p = 0; p < s->m; p++)
        if (basic_violation(s, p) > minos_room_to_relax(s, s->basis[p]) + s->primal_tolerance)
            return false;
    return true;
}

static Status run_primal(Simplex *s, bool feasible)
{
    if (!feasible) {
        const Status status = minos_primal_phase_1(s);
        return status == STATUS_INFEASIBLE && is_nearly_feasible(s) ? STATUS_INACCURATE : status;
    }
    const Status status = minos_primal_simplex(s);
    if (status != STATUS_UNBOUNDED || is_primal_feasible(s))
        return status;
    /* The ray stands, but the point leaned on shifted bounds. */
    const Status mended = minos_primal_phase_1(s);
    return mended == STATUS_OK ? STATUS_UNBOUNDED : mended;
}

Status minos_simplex(Simplex *s, Algorithm first, bool cold)
{
    REQUIRE(s->fresh);
    bool dual_failed = false;
    for (int turn = 0; turn < MOST_TURNS; turn++) {
        const bool feasible = is_primal_feasible(s);
        if (feasible && is_dual_feasible(s))
            return STATUS_OK;
        const int before = s->iterations;
        const bool primal = turn == 0 && first != ALGORITHM_AUTOMATIC
                                ? first == ALGORITHM_PRIMAL_SIMPLEX
                                : feasible || dual_failed;
        const Status status =
            primal ? run_primal(s, feasible) : minos_dual_simplex(s, cold && turn == 0);
        if (status != STATUS_OK && status != STATUS_INACCURATE)
            return status;
        if (primal && feasible && s->iterations == before)
            break;
        dual_failed = !primal && !feasible;
    }
    return STATUS_INACCURATE;
}
