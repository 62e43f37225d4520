/* Numbers as Fortran reads them and as System/360 stored them. */
#ifndef MINOS_NUMBERS_H
#define MINOS_NUMBERS_H

#include <stdbool.h>

/* Reads the whole field as one finite number, correctly rounded: 1.5D-2, 1.5+2, 1.E 05, -.5, 3. */
bool minos_read_number(const char *text, int length, double *value);

/* The nearest System/360 REAL*4. */
double minos_ibm_real4(double value);

#endif
