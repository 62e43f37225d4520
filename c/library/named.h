/* Arrays from a model whose objective has a name of its own. */
#ifndef MINOS_NAMED_H
#define MINOS_NAMED_H

#include "minos.h"
#include "period/core/problem.h"

/* minos_input_arrays, with this name for the objective row unless it is NULL or a row has it. */
void minos_input_named_arrays(Problem *pb, const MinosProblem *given, const char *objective);

#endif
