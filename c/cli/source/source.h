/* The user's routines, from the files on the command line to code that the solver can call. */
#ifndef MINOS_SOURCE_H
#define MINOS_SOURCE_H

#include "cli/command.h"

/* What the user's routines give the run, beside those in minos_user. */
typedef struct {
    int (*main)(int argc, char **argv);
    Go *go;
} Program;

/* Compiles the sources, unless the cache has them, and loads them. */
Program minos_load_routines(const Arguments *arguments);

/* Puts in the listing what was guessed or repaired, and starts to watch over the routines. Call it
 * after minos_start_reports, and before any of them runs. */
void minos_start_routines(void);

/* The flags that old source is compiled with. It runs the compiler, to learn which it has. */
const char *minos_fortran_flags(void);

#endif
