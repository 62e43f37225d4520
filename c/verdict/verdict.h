/* The closing check, through which every method's verdict passes, and the parts of it that a method
 * may use before it stops. All of it reads the original data. */
#ifndef MINOS_VERDICT_H
#define MINOS_VERDICT_H

#include "period/core/problem.h"

/* Measures the solution, and withdraws an "optimal", "infeasible" or "unbounded" that fails. */
void minos_old_closing_check(Problem *pb);

/* The closing check's figures, and what to try if they are large. */
void minos_old_list_violations(const Problem *pb);

/* The rest need the problem at a feasible point, as core/method.h describes it, and x, which holds
 * the value of every column. They use y, y1 and g1 as scratch. */

/* What the reduced gradients promise if each column moves by its own size. Both figures are in the
 * units of the objective, so their ratio has none. */
typedef struct {
    double gain, scale;
    int j; /* the column that promises most, or 0 */
} Promise;

/* Takes linear time, and no evaluation. */
Promise minos_old_weigh_gradient(const Problem *pb, const double *x);

/* Solves with the basic columns of A, unscaled. Column hb[k] is in position k. */
typedef struct {
    const int *hb;
    void *factors;
    void (*solve)(void *factors, double *v);            /* from rows to positions */
    void (*solve_transposed)(void *factors, double *v); /* and back */
} Basis;

typedef struct {
    const double *x;
    const Basis *basis; /* NULL to have INVERT make one, if there is need */
    double share;       /* of the objective's scale: a smaller fall is of no interest */
    bool trusts_slope;  /* look for negative curvature only */
    bool evaluated;     /* the user's routines were last called at x */
    double *move;       /* by columns, for the way down; may be NULL */
} DescentRequest;

typedef enum { DESCENT_NONE, DESCENT_SLOPE, DESCENT_CURVATURE } DescentKind;

typedef struct {
    DescentKind kind;
    double fall;   /* of the minimized objective, as evaluated at x + move */
    int j;         /* the column that moves most, for its size */
    bool open;     /* nothing showed the fall to end within a move of that size */
    bool rounding; /* the reduced gradient is no more than the rounding of x would cause */
} Descent;

/* Seeks a lower point along the reduced gradient, and then along negative curvature. The move keeps
 * the bounds and the linear rows; it is tangent to nonlinear ones, and the fall is then that of the
 * Lagrangian. Leaves the point as it was. Sets IERR if a routine asks to stop. */
Descent minos_old_find_descent(Problem *pb, const DescentRequest *request);

/* Whether the bounds and rows allow this ray from x, and the objective falls along it without end.
 * Both are by columns; only the structurals are read. The closing check takes note of a yes. */
bool minos_old_check_ray(Problem *pb, const double *x, const double *ray);

/* Whether pi, by rows, combines the linear rows into one that the bounds rule out. */
bool minos_old_check_certificate(const Problem *pb, const double *pi);

/* Whether the minimized x'Qx/2 is convex in the columns that are not fixed. Needs no point. */
bool minos_old_is_convex(Problem *pb);

#endif
