/* The additions to 3.3 from three other papers. README.md describes each. */
#ifndef MINOS_COMPANION_H
#define MINOS_COMPANION_H

#include "driver/driver.h"
#include "nonlinear/nonlinear.h"

/* Drud's generalized reduced gradient method, for nonlinear rows. */
Iterations minos_grg;

/* Sets up pb->jacobian, and gives A a place for each of its elements. Returns false, with IERR set,
 * if the rows cannot be evaluated or Z is too small. */
bool minos_open_jacobian(Problem *pb);

/* The call with NSTATE 2. */
void minos_call_calcon_last(Problem *pb);

/* Conn's penalty method, for a linear program. */
Iterations minos_penalty;

/* The reduced-gradient method with the SEARCH and DIRECTION of Mangasarian's survey. */
Iterations minos_variant_iterations;

/* The rule that the SEARCH card names, and the update of R that the DIRECTION card does. */
Variant minos_chosen_variant(void);

StepRule minos_golden_section, minos_fibonacci, minos_secant;

/* Makes column k of R from that of the reduced Hessian, which it overwrites. Where that would not
 * be positive definite it keeps only the diagonal, and none of R'R is less than `least`. */
void minos_cholesky_column(double *r, int k, double *column, double least);

#endif
