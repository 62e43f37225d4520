/* A primal-dual barrier method, whose only use is to give the simplex method a start. It passes no
 * verdicts, so its point need not be accurate. */
#ifndef MINOS_MODERN_BARRIER_H
#define MINOS_MODERN_BARRIER_H

#include "modern/barrier/system.h"

/* Minimizes cost'x for the matrix of a system that has been planned. Sets x and the reduced costs d
 * of every column, and returns the number of steps; or 0 if it did not come near an optimum, was
 * stopped, or found Z too small. */
int minos_old_barrier(Workspace *z, System *k, const double *cost, double *x, double *d);

#endif
