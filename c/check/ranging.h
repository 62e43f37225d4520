/* How far each cost and each row's limit of an LP may move, all else staying as it is, before its
 * optimal basis changes. */
#ifndef MINOS_CHECK_RANGING_H
#define MINOS_CHECK_RANGING_H

#include "base/interrupt.h"
#include "base/solution.h"

typedef struct {
    double move; /* from the present value; it may be infinite */
    int column;  /* the one that then enters, for a cost, or leaves, for a limit; or -1 */
} RangeEnd;

typedef struct {
    RangeEnd down, up;
    double rate; /* of the objective as the user wrote it, as the datum rises */
} Range;

/* Which bounds of a row's logical move. It is the one in force, or if there is none, the nearer. */
typedef enum { MOVES_NEITHER, MOVES_LOWER, MOVES_UPPER, MOVES_BOTH } MovingBound;

typedef struct {
    Range *cost;  /* of each structural, with the sign that it has in A */
    Range *bound; /* of each row's logical. A range stops where it would cross the other bound. */
    MovingBound *moving;
} Ranging;

/* Reads the states and x of an optimal solution. The arrays stay in z. Returns STATUS_OK;
 * STATUS_DECLINED if the model is no LP; STATUS_INACCURATE if the basis is singular;
 * STATUS_STOPPED; or STATUS_NO_ROOM. */
Status minos_range(Workspace *z, const Model *model, const Solution *solution, Interrupt interrupt,
                   Ranging *ranging);

#endif
