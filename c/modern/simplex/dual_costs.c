/* Reaching and keeping dual feasibility. */
#include "modern/simplex/dual.h"

static bool is_boxed(const Simplex *s, int j)
{
    return s->upper[j] - s->lower[j] <= WIDEST_BOX;
}

void minos_old_perturb_costs(Simplex *s)
{
    const double size = minos_old_perturbation(s, COST_PERTURBATION * s->dual_tolerance);
    const int last = s->watch.stalls > 0 ? s->n : s->n - s->m; /* logicals only if need be */
    for (int j = 1; j <= last; j++) {
        const double lower = s->lower[j], upper = s->upper[j];
        if (lower == upper || (lower == -INFINITY && upper == INFINITY))
            continue;
        const double change = size * (1.0 + fabs(s->cost[j])) * random_factor(s);
        const bool up = s->basic[j] ? upper == INFINITY || (lower > -INFINITY && s->cost[j] >= 0.0)
                        : is_boxed(s, j) ? s->d[j] >= 0.0
                                         : s->move[j] != MOVE_DOWN;
        s->cost[j] += up ? change : -change;
    }
    s->costs_changed = true;
}

void minos_old_correct_duals(Simplex *s)
{
    for (int j = 1; j <= s->n; j++) {
        if (dual_violation(s, j) <= s->dual_tolerance)
            continue;
        if (is_boxed(s, j))
            flip(s, j);
        else
            shift_cost(s, j, s->move[j] * s->dual_tolerance * random_factor(s));
    }
}

bool minos_old_needs_dual_phase_1(const Simplex *s)
{
    for (int j = 1; j <= s->n; j++)
        if (dual_violation(s, j) > PHASE_1_VIOLATION && !is_boxed(s, j))
            return true;
    return false;
}

/* Puts a nonbasic column on the bound that suits its reduced cost. */
static void place_by_sign(Simplex *s, int j)
{
    if (!s->basic[j])
        minos_old_place(s, j, !is_boxed(s, j) ? 0.0 : s->d[j] >= 0.0 ? s->lower[j] : s->upper[j]);
}

void minos_old_enter_dual_phase_1(Simplex *s)
{
    for (int j = 1; j <= s->n; j++) {
        const double lower = s->lower[j], upper = s->upper[j];
        if (is_boxed(s, j)) {
            s->lower[j] = s->upper[j] = 0.0;
        } else if (lower == -INFINITY && upper == INFINITY) {
            s->lower[j] = -FREE_BOX;
            s->upper[j] = FREE_BOX;
        } else {
            s->lower[j] = fabs(lower) <= fabs(upper) ? 0.0 : -1.0;
            s->upper[j] = s->lower[j] + 1.0;
        }
        place_by_sign(s, j);
    }
    s->bounds_changed = s->in_boxes = true;
}

void minos_old_leave_dual_phase_1(Simplex *s)
{
    minos_old_restore_bounds(s);
    minos_old_compute_duals(s);
    for (int j = 1; j <= s->n; j++)
        place_by_sign(s, j);
    s->in_boxes = false;
}
