/* The modern settings, as DRIVER sees them. */
#ifndef MINOS_MODERN_H
#define MINOS_MODERN_H

#include "core/problem.h"

/* For a linear objective. */
Iterations minos_modern_lp;

/* For a quadratic objective, or one with a CALCFG. */
Iterations minos_modern_nonlinear;

#endif
