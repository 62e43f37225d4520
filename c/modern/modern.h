/* The modern settings, as DRIVER sees them. */
#ifndef MINOS_MODERN_H
#define MINOS_MODERN_H

#include "period/core/problem.h"

/* For a linear objective. */
Iterations minos_old_modern_lp;

/* For a quadratic objective or a CALCFG: reduced gradients or Newton steps, whichever cost less. */
Iterations minos_old_modern_objective;

/* For nonlinear rows. False, with the problem as it was, if GRG must be tried instead. */
bool minos_old_modern_rows(Problem *pb);

#endif
