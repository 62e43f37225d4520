/* The manual's arrays and COMMON blocks as a Model and a Solution, and a Solution back. Column j
 * there is column j + 1 here, and likewise for rows and elements. */
#ifndef MINOS_BRIDGE_MODEL_H
#define MINOS_BRIDGE_MODEL_H

#include "base/solution.h"
#include "period/core/problem.h"

/* It is the callbacks' context, and so must stay where it was set up. They never touch the
 * problem's point, but they use its g1, and leave its Jacobian where the rows were last called. */
typedef struct {
    Model model;
    Problem *pb;
    double *x, *gradient; /* for the user's routines, from 1 */
} Translation;

/* A bound as a Model has it. */
static inline double with_infinity(double bound)
{
    return is_finite_bound(bound) ? bound : copysign(INFINITY, bound);
}

/* False if z, which need not be the problem's, is too small. */
bool minos_make_model(Workspace *z, Problem *pb, Translation *translation);

/* Sets state and x from the problem's basis. A basic's value is NaN unless a bit map, or with
 * `resumed` an earlier method, has left it. */
void minos_read_point(const Problem *pb, bool resumed, Solution *solution);

/* Sets hs, ns, hb, x, NINF and SINF from the states and values. */
void minos_write_point(const Solution *solution, Problem *pb);

/* The same, and all else that period/core/method.h asks of a method but IERR and ITN. */
void minos_write_solution(const Solution *solution, Problem *pb);

#endif
