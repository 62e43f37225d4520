/* The user's routines, from the files on the command line to code that the solver can call. */
#ifndef MINOS_SOURCE_H
#define MINOS_SOURCE_H

#include "cli/command.h"

/* Puts in the listing what was guessed or repaired, and starts to watch over the routines. Call it
 * after minos_supervise, and before any of them runs. */
void minos_start_routines(void);

#endif
