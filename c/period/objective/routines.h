/* What the calls to the objective's routine and to the rows' share within this folder. */
#ifndef MINOS_ROUTINES_H
#define MINOS_ROUTINES_H

#include "period/objective/objective.h"

/* The bits of DERIVATIVE LEVEL. */
enum { LEVEL_GRADIENT = 1, LEVEL_JACOBIAN = 2, LEVEL_ALL = 3 };

static inline bool gives_gradient(void)
{
    return nlccom_.lderiv & LEVEL_GRADIENT;
}

static inline bool gives_jacobian(void)
{
    return nlccom_.lderiv & LEVEL_JACOBIAN;
}

/* Takes what differences of the objective need. False if Z is too small. */
bool minos_open_objective(Problem *pb);

/* One call of the objective's routine, with no differences. Returns F with Q. c is scratch. */
double minos_call_objective_once(const Problem *pb, double *xn, double *c);

/* True while a routine that should give the gradient has set no element of it. */
bool minos_never_set_gradient(void);

/* The routine of the rows often works for both, through COMMON. So it has the first call of all,
 * and FUNCON is called at each x before FUNOBJ is. False if it asks to stop. */
bool minos_call_rows_first(const double *x);
bool minos_call_rows_before(const double *x);

/* One call of it at jacobian.at, with no differences. */
void minos_call_rows_once(Problem *pb, Nstate nstate);

/* True while a routine that should give the Jacobian has left all of it as the MPS file had it. */
bool minos_never_set_jacobian(void);

/* If the TIME LIMIT has refused a call, gives the run the IERR of that limit, and its objective. */
void minos_settle_refused_calls(Problem *pb);

#endif
