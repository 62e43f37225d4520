/* The additions to 3.3 from three other papers. decks/running.md describes each. */
#ifndef MINOS_COMPANION_H
#define MINOS_COMPANION_H

#include "period/nonlinear/nonlinear.h"

/* Drud's generalized reduced gradient method, for nonlinear rows. */
Iterations minos_grg;

/* Conn's penalty method, for a linear program. */
Iterations minos_penalty;

/* Gives RGITN the SEARCH and DIRECTION of Mangasarian's survey that the cards name. */
void minos_choose_variant(void);

/* The rule that the SEARCH card names, and the update of R that the DIRECTION card does. */
Variant minos_chosen_variant(void);

StepRule minos_golden_section, minos_fibonacci, minos_secant;

/* Makes column k of R from that of the reduced Hessian, which it overwrites. Where that would not
 * be positive definite it keeps only the diagonal, and none of R'R is less than `least`. */
void minos_cholesky_column(double *r, int k, double *column, double least);

#endif
