/* Derivatives that the user's routines leave unset. minos_evaluate and minos_evaluate_rows find
 * them by differences, so a method need know nothing of this. */
#ifndef MINOS_DIFFERENCES_H
#define MINOS_DIFFERENCES_H

#include "period/core/problem.h"

/* Whether any element has had to be differenced so far. */
bool minos_gradient_is_differenced(void);
bool minos_jacobian_is_differenced(void);

/* From now on differences are central. True if derivatives in hand came from forward ones, and so
 * are worth evaluating again. */
bool minos_use_central_differences(void);

/* Runs the problem's method. If that rested on differences, runs it again from where it ended, so
 * that the verdict is reached on central ones. */
Iterations minos_iterate_to_central;

#endif
