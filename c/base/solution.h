/* A point of a Model, with its basis and multipliers: where a method starts, and what it claims. */
#ifndef MINOS_SOLUTION_H
#define MINOS_SOLUTION_H

#include "base/model.h"

#include <stdint.h>

typedef struct {
    int16_t *state; /* of each column: AT_LOWER, AT_UPPER, SUPERBASIC, or for m of them BASIC */
    double *x;      /* of each column */

    /* The reduced gradient of column j is sense * gradient[j] - (column j)'pi, with the Jacobian in
     * its corner, so the objective row's multiplier is -sense. At an infeasible point pi belongs to
     * the sum of infeasibilities, and the gradient takes no part. */
    double *pi;

    int infeasibilities; /* the variables outside their bounds, logicals included, */
    double violation;    /* and by how much in all */

    /* The functions at x. The first two are set if the point is feasible or there are nonlinear
     * rows. Neither has been multiplied by sense. */
    double objective; /* all of it, with the objective row */
    double *gradient; /* of F + x'Qx/2, over the nonlinear columns */
    double *row_values, *jacobian;

    double *ray; /* by columns, if has_ray: the direction behind STATUS_UNBOUNDED */
    bool has_ray;
} Solution;

/* Takes the arrays, and sets none of them. False if the workspace is too small. */
bool minos_take_solution(Workspace *z, const Model *model, Solution *solution);

#endif
