/* The second derivatives of a ScaledModel: Q's, the user's, or differences of the gradient. */
#ifndef MINOS_INTERIOR_HESSIAN_H
#define MINOS_INTERIOR_HESSIAN_H

#include "engine/interior/scaled_model.h"
#include "engine/methods.h"

/* Sets the pattern of the Nlp's Hessian, and its evaluate_hessian. Differences find the pattern
 * about x, and give up as soon as a run is seen to exceed the limit of work. Returns STATUS_OK,
 * STATUS_NO_ROOM, STATUS_WORK_LIMIT, STATUS_STOPPED, or STATUS_DECLINED if there is no Hessian. */
Status minos_open_hessian(Workspace *z, ScaledModel *scaled, const double *x, Work *work);

#endif
