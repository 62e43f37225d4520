/* Why a model is infeasible: bounds that no point with A x = 0 can meet together. A row's limits
 * are the bounds of its logical. */
#ifndef MINOS_CHECK_CONFLICT_H
#define MINOS_CHECK_CONFLICT_H

#include "base/solution.h"

typedef struct {
    int column;
    bool is_upper;

    /* Positive for a lower bound and negative for an upper one. The sum of multiplier * x is the
     * same at every point of the rows, and is less than that of multiplier * bound. It is NaN if a
     * local conflict has no proof, and is only a list of what is violated. */
    double multiplier;
} Member;

typedef struct {
    int count;
    Member *member;      /* by rising column; never one that carries the right-hand side */
    bool is_local;       /* it holds for the nonlinear rows as they are linearized at the point */
    bool is_irreducible; /* without any one member, the rest can be met; in those rows, if local */
    double reach; /* values beyond this, which is nearly always INFINITY, might meet the members */
} Conflict;

/* Hears before each step how many members are left, and returns false to stop the reduction. */
typedef struct {
    void *context;
    bool (*go_on)(void *context, int members);
} Reduction;

/* The conflict that the multipliers of an infeasible solution prove, or its crossed bounds. Unless
 * `reduction` is NULL, it is then reduced to a part of itself that is irreducible, but for any
 * member that takes over a multiplier of the wrong sign. The members stay in z.
 *
 * Returns STATUS_OK, or else leaves the conflict unreduced: STATUS_STOPPED; STATUS_INACCURATE if
 * rounding error spoils the reduced proof; or STATUS_NO_ROOM, when it may have no members at all.
 */
Status minos_find_conflict(Workspace *z, const Model *model, const Solution *solution,
                           const Reduction *reduction, Conflict *conflict);

#endif
