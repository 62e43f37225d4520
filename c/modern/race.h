/* The simplex method goes first, and gives way to the barrier method and a crossover
 * once it is clear that they would cost less than it has yet to spend. */
#ifndef MINOS_MODERN_RACE_H
#define MINOS_MODERN_RACE_H

#include "modern/simplex/simplex.h"

/* As minos_old_simplex. */
LpStatus minos_old_race(Simplex *s, bool cold);

#endif
