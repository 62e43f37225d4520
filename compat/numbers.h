/* Numbers as Fortran reads them and as System/360 stored them. */
#ifndef MINOS_NUMBERS_H
#define MINOS_NUMBERS_H

#include <stdbool.h>

/* Reads the whole field as one finite number, correctly rounded: 1.5D-2, 1.5+2, 1.E 05, -.5, 3. */
bool minos_read_number(const char *text, int length, double *value);

/* The same, but INF, INFINITY and a number too large for a double give an infinity.
 * With value NULL, only the spelling is checked. */
bool minos_read_extended(const char *text, int length, double *value);

/* What is wrong with a field that was refused, as words to follow it: "IS NOT A NUMBER". */
const char *minos_number_fault(const char *text, int length);

/* The nearest System/360 REAL*4. */
double minos_ibm_real4(double value);

#endif
