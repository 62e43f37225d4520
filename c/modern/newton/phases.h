/* The phases of the Newton method. Each starts from a point that has been evaluated. */
#ifndef MINOS_NEWTON_PHASES_H
#define MINOS_NEWTON_PHASES_H

#include "modern/newton/solver.h"

/* Mehrotra's predictor and corrector, for an Nlp whose matrices are constant. The point need not
 * satisfy the rows, and the user's routines are never called. Fails if H is not convex enough. */
Outcome minos_old_solve_convex(Solver *s);

/* Sets x, zl and zu for that, from the data alone. */
bool minos_old_start_convex(Solver *s);

/* Moves x, which has not been evaluated, to a near point that satisfies the linear rows. It is
 * strictly inside the bounds, which are widened a little where the rows leave no interior. */
Outcome minos_old_enter_interior(Solver *s, double share);

/* The same onto the face that `side` names (-1 lower, 1 upper, 0 neither), with the variables that
 * are not `known` moved first. False if the face has no such point. */
bool minos_old_enter_face(Solver *s, signed char *side, const bool *known);

/* Sets the multipliers and the filter, for a first mu. */
void minos_old_start_barrier(Solver *s, double mu);

/* Newton's method on the barrier problem, with a filter line search, as mu falls. */
Outcome minos_old_follow_barrier(Solver *s);

/* Factorizes with the least shift of H that gives the right inertia, and solves for the step. */
bool minos_old_find_step(Solver *s);

/* Solves again with the same factors, to cancel these violations instead. */
bool minos_old_solve_for_step(Solver *s, const double *c);

typedef enum { SEARCH_MOVED, SEARCH_TOO_SHORT, SEARCH_BLOCKED } SearchResult;

/* Finds how much of the step to take, and takes it. */
SearchResult minos_old_search_filter(Solver *s);

double minos_old_violation(int m, const double *c);
double minos_old_barrier_merit(const Solver *s, const double *x, double f);
bool minos_old_filter_allows(const Filter *filter, double violation, double merit);
void minos_old_add_to_filter(Filter *filter, double violation, double merit);

/* After NEWTON_BLOCKED: lowers the violations to this share, with the nonlinear rows made elastic,
 * until the filter allows the point (NEWTON_ENOUGH) or they can fall no further. */
Outcome minos_old_restore_rows(Solver *s, double share);

/* At a stationary point: moves along a direction of negative curvature, if there is one. */
bool minos_old_leave_saddle(Solver *s);

/* Newton's method with the variables that `side` names held on their bounds, and `side` corrected
 * as it goes. Unless it succeeds, the point is anywhere. */
Outcome minos_old_solve_on_face(Solver *s, signed char *side, int most_steps);

#endif
