/* Reaching and keeping dual feasibility. */
#include "engine/lp/simplex/dual.h"

/* A flip across a wider box would swamp the other values. */
static const double WIDEST_BOX = 1e9;

/* The box of a free column in phase 1 is wide, so that the column soon becomes basic. */
static const double FREE_BOX = 1000.0;

/* A wrong reduced cost that is no larger than a perturbation is shifted away without a phase 1. */
static const double PHASE_1_VIOLATION = 1e-5;

static bool is_boxed(const Simplex *s, int j)
{
    return s->upper[j] - s->lower[j] <= WIDEST_BOX;
}

void minos_perturb_costs(Simplex *s)
{
    const double size =
        minos_perturbation(s, s->settings->simplex.cost_perturbation * s->dual_tolerance);
    const int end = s->stalling.stalls > 0 ? s->n : s->n - s->m; /* logicals only if need be */
    for (int j = 0; j < end; j++) {
        const double lower = s->lower[j], upper = s->upper[j];
        if (lower == upper || (has_no_bounds(lower, upper)))
            continue;
        const double change = size * (1.0 + fabs(s->cost[j])) * random_factor(s);
        const bool up = s->basic[j] ? upper == INFINITY || (lower > -INFINITY && s->cost[j] >= 0.0)
                        : is_boxed(s, j) ? s->d[j] >= 0.0
                                         : s->move[j] != MOVE_DOWN;
        s->cost[j] += up ? change : -change;
    }
}

/* An optimal basis has many reduced costs of zero, and steps of length zero among those can lead
 * far from a basis that was nearly right. The steps must outweigh the tolerance of the ratio test
 * even where the pivots are small, so this perturbation is the largest. */
void minos_separate_ties(Simplex *s)
{
    for (int j = 0; j < s->n; j++)
        if (s->move[j] != MOVE_NONE && s->move[j] * s->d[j] < LARGEST_PERTURBATION) {
            const double change = LARGEST_PERTURBATION * (1.0 + fabs(s->cost[j]));
            shift_cost(s, j, s->d[j] + s->move[j] * change * random_factor(s));
        }
}

void minos_correct_duals(Simplex *s)
{
    for (int j = 0; j < s->n; j++) {
        if (dual_violation(s, j) <= s->dual_tolerance)
            continue;
        if (is_boxed(s, j))
            flip(s, j);
        else
            shift_cost(s, j, s->move[j] * s->dual_tolerance * random_factor(s));
    }
}

bool minos_needs_dual_phase_1(const Simplex *s)
{
    for (int j = 0; j < s->n; j++)
        if (dual_violation(s, j) > PHASE_1_VIOLATION && !is_boxed(s, j))
            return true;
    return false;
}

/* Puts a nonbasic column on the bound that suits its reduced cost. */
static void place_by_sign(Simplex *s, int j)
{
    if (!s->basic[j])
        minos_make_nonbasic(s, j,
                            !is_boxed(s, j)  ? 0.0
                            : s->d[j] >= 0.0 ? s->lower[j]
                                             : s->upper[j]);
}

void minos_enter_dual_phase_1(Simplex *s)
{
    for (int j = 0; j < s->n; j++) {
        const double lower = s->lower[j], upper = s->upper[j];
        if (is_boxed(s, j)) {
            s->lower[j] = s->upper[j] = 0.0;
        } else if (has_no_bounds(lower, upper)) {
            s->lower[j] = -FREE_BOX;
            s->upper[j] = FREE_BOX;
        } else {
            s->lower[j] = fabs(lower) <= fabs(upper) ? 0.0 : -1.0;
            s->upper[j] = s->lower[j] + 1.0;
        }
        place_by_sign(s, j);
    }
    s->in_dual_phase_1 = true;
}

bool minos_leave_dual_phase_1(Simplex *s)
{
    s->in_dual_phase_1 = false;
    copy_reals(s->lower, s->scaled.lower, s->n);
    copy_reals(s->upper, s->scaled.upper, s->n);
    if (!minos_refactorize(s))
        return false;
    minos_compute_duals(s);
    for (int j = 0; j < s->n; j++)
        place_by_sign(s, j);
    return true;
}
