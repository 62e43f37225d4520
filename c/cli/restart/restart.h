/* --restart from a printout. */
#ifndef MINOS_RESTART_H
#define MINOS_RESTART_H

/* If the --restart file, whose unit is bound, holds a printed solution, has the job start from it.
 */
void minos_adopt_printout(const char *path);

#endif
