/* Causes of a wrong derivative that can be told from what a routine returns. */
#ifndef MINOS_OBJECTIVE_FAULTS_H
#define MINOS_OBJECTIVE_FAULTS_H

#include <stdbool.h>

/* True if the first half of this double is a likely REAL, and the second half was left as zero. */
bool minos_holds_single(double value);

/* True if values[1..count], cleared before the call, may have been filled as an array of REAL. */
bool minos_filled_as_single(int count, const double *values);

/* Names --single, if the routine is one that the option can mend. */
void minos_suggest_single(const char *routine);

/* Names the DERIVATIVE LEVEL that would have the routine's G found by differences. */
void minos_suggest_level(const char *routine, int level);

#endif
