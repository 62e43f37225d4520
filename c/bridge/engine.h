/* The engine as one of DRIVER's methods. */
#ifndef MINOS_BRIDGE_ENGINE_H
#define MINOS_BRIDGE_ENGINE_H

#include "engine/engine.h"
#include "period/core/problem.h"

/* engine.c: steps 3 to 5 of DRIVER, as period/core/method.h has them. False, with IERR clear, if
 * the engine declines a problem with nonlinear rows, which is then ready for another method. */
bool minos_engine_iterations(Problem *pb);

/* hooks.c: the engine's log goes to the listing, and its saves to the NEW BASIS FILE. */
Hooks minos_period_hooks(Problem *pb);

/* Checks the Jacobian at the point where the rows were last called, if the SPECS ask. A wrong one
 * sets IERR. */
void minos_verify_jacobian(Problem *pb, bool first);

#endif
