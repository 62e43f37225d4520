/* The nonlinear functions, and the checks on their derivatives. Methods call minos_evaluate and
 * minos_evaluate_rows, and get values and derivatives whatever their source. differences.h lets a
 * method ask whether they are differenced, and ask for central differences.
 *
 *   user.c                    the calls, with the arguments of each version of MINOS
 *   objective.c, jacobian.c   the two functions, with guards on what goes in and comes out
 *   quotients.c               steps and difference quotients, for both
 *   differences.c             the change from forward to central differences
 *   chkgrd.c, jacobian_check.c, faults.c
 *                             the checks of given derivatives, and the causes that they can name */
#ifndef MINOS_OBJECTIVE_H
#define MINOS_OBJECTIVE_H

#include "period/core/problem.h"

/* Sees that the user's routines are those that the SPECS call for, and sets up pb->jacobian. False,
 * with IERR set, if the problem cannot be evaluated or Z is too small. */
bool minos_open_routines(Problem *pb);

/* The calls with NSTATE 2, at the solution. CALCFG may leave other values in X, for it to show. */
void minos_call_routines_last(Problem *pb);

/* Calls once more, at the solution, each routine whose latest call was elsewhere, so that what it
 * leaves in COMMON is right for a report writer. IERR is left as it was. */
void minos_return_to_solution(Problem *pb);

/* The first element of c that is not finite, or 0. */
int minos_first_not_finite(int n, const double *c);

typedef enum { EVALUATED, NOT_FINITE, TERMINATED } Evaluation;

/* The nonlinear objective, CALCFG's plus x'Qx/2, and its gradient c, in the user's sense. First
 * moves xn inside its bounds. Below DERIVATIVE LEVEL 3, what the routine leaves unset is found by
 * differences. Every call counts in NFX. TERMINATED has set IERR. */
Evaluation minos_evaluate(const Problem *pb, double *xn, double *c, double *f);

/* Ends the run at a point where there must be a value, naming F or the element of c. */
void minos_report_not_finite(const Problem *pb, const double *c);

/* Copies the nonlinear basics and superbasics from x, which is by position, to xn. */
void minos_set_xn(const Problem *pb, const double *x);

/* FUNGRD: the whole objective f at x, and c. The nonbasics must already be in xn. */
Evaluation minos_fungrd(const Problem *pb, const double *x, double *c, double *f);

/* GETGRD: the minimized objective's gradient by position, from c. */
void minos_getgrd(const Problem *pb, const double *c, double *grd);

/* Whether there is a CALCFG whose gradient the SPECS want checked. */
bool minos_verifies_gradient(void);

/* CHKGRD: checks c against two differences of the objective about xn, where FX is its value and
 * linear its linear part. Names any wrong variables and sets minos_run.gradient_wrong. Reports
 * success only at the first point. y, y1 and g1 are scratch. */
GradientCheck minos_chkgrd;

/* The same with one evaluation: one direction at the first point, and the other at the last. */
GradientCheck minos_check_one_direction;

/* CHKDIR: reverses or shortens components of d so that x + d is within the bounds. Returns the
 * number that are not zero. */
int minos_chkdir(int n, const double *bl, const double *bu, const double *x, double *d);

#endif
