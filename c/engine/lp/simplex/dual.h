/* The parts of the dual simplex method. */
#ifndef MINOS_ENGINE_DUAL_H
#define MINOS_ENGINE_DUAL_H

#include "engine/lp/simplex/simplex.h"

/* The outcome of the ratio test. Breakpoints 0..flips-1 are to change bounds. */
typedef struct {
    int entering; /* -1 if no column can remove the infeasibility */
    int flips;
    double pivot;     /* its element of the pivot row */
    double remaining; /* of the infeasibility, after every flip, when there is no such column */
} DualChoice;

/* For a leaving variable that is `excess` above its upper bound, or -excess below its lower. */
DualChoice minos_dual_ratio_test(Simplex *s, double excess);

/* Moves each cost a little, at random, in the direction that makes its column less attractive. */
void minos_perturb_costs(Simplex *s);

/* Moves the small reduced costs well away from zero, which leaves pi and x as they are. */
void minos_separate_ties(Simplex *s);

/* Makes every reduced cost feasible, by a change of bound where it can, else of cost. */
void minos_correct_duals(Simplex *s);

/* Sets the small boxes whose optimal basis minimizes the dual infeasibility (Koberstein and Suhl,
 * 2007), and takes them away. The latter returns false if out of room. */
void minos_enter_dual_phase_1(Simplex *s);
bool minos_leave_dual_phase_1(Simplex *s);

static inline void flip(Simplex *s, int j)
{
    s->x[j] = s->move[j] == MOVE_UP ? s->upper[j] : s->lower[j];
    s->move[j] = (signed char)-s->move[j];
}

/* Changes the cost of a nonbasic column so that its reduced cost is d. */
static inline void shift_cost(Simplex *s, int j, double d)
{
    s->cost[j] += d - s->d[j];
    s->d[j] = d;
}

#endif
