/* The methods, as choose.c sees them. Each starts from the Solution as engine->start describes it,
 * releases what it takes from the workspace, and sets engine->algorithm if it does any work. On
 * return all of the Solution is set, unless the status is one of these:
 *
 *   STATUS_NO_ROOM     the Solution is as it was;
 *   STATUS_WORK_LIMIT  it is a start for any method, as engine->start now describes it, and is
 *   STATUS_DECLINED    either as it was or better. */
#ifndef MINOS_METHODS_H
#define MINOS_METHODS_H

#include "engine/engine.h"
#include "linalg/convexity.h"

/* Work is counted in operations on an element of a sparse matrix, and never in time, so that a
 * model always takes the same path. */
typedef struct {
    double limit;    /* may be INFINITY */
    double estimate; /* set with STATUS_WORK_LIMIT by a method that has not begun, for its cost */
    Convexity convexity; /* of a QP, if the caller has had to find it to set the limit */
} Work;

/* Logs which method suits the model, and runs it. Another goes on if it fails. */
Status minos_choose_and_solve(Engine *engine, Solution *solution);

/* The same, in units that suit the start. */
Status minos_solve_rescaled(Engine *engine, Solution *solution);

/* Undoes minos_recognize_answer. */
void minos_forget_basis(Engine *engine, Solution *start);

/* For a linear objective: presolve, then the settings' algorithm. The automatic choice is the
 * simplex method, which gives way to the interior-point method and a crossover if they promise to
 * cost less. Never returns STATUS_WORK_LIMIT or STATUS_DECLINED. */
Status minos_linear_program(Engine *engine, Solution *solution);

/* For a nonlinear model, the primal-dual interior-point method. It does not begin a run that would
 * exceed the limit, and leaves the search for a ray to another method. */
Status minos_interior_point(Engine *engine, Work *work, Solution *solution);

/* For a nonlinear objective with linear rows, the reduced-gradient method. The search for a
 * feasible point is not held against the limit. Never returns STATUS_DECLINED. */
Status minos_active_set(Engine *engine, Work *work, Solution *solution);

#endif
