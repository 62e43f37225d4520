/* The first point, found without calling the user's routines: the nearest that the linear rows and
 * the bounds allow. Each function moves s->at.x, and returns STATUS_OK, STATUS_NO_ROOM,
 * STATUS_WORK_LIMIT, or STATUS_DECLINED if it finds no such point. */
#ifndef MINOS_INTERIOR_PROJECTION_H
#define MINOS_INTERIOR_PROJECTION_H

#include "engine/interior/solver.h"
#include "engine/methods.h"

/* The point is strictly inside the bounds, and by about `push` where the rows allow that. Where
 * they leave no interior, s->lower and s->upper are widened by about the rows' tolerance. */
Status minos_project_inside(Solver *s, double push, Work *work);

/* The point is on the face that is `named`, and `side` is that with any bounds that are in the way.
 * Variables that are not `known` move first. */
Status minos_project_on_face(Solver *s, signed char *side, const signed char *named,
                             const bool *known, Work *work);

/* At a point that has been evaluated, moves the linear variables that are neither known nor on the
 * face so that all the rows hold, the nonlinear ones too. False, with no move, if they cannot. */
bool minos_fit_linear_variables(Solver *s, const signed char *side, bool *known);

/* Sets y to multipliers that leave the reduced gradients as near to their right signs as may be. At
 * a degenerate point least squares cannot, but this takes a dozen factorizations. False if it
 * fails. */
bool minos_project_gradient(Solver *s);

#endif
