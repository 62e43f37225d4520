/* Calls to the user's routines, in Fortran or through minos.h. The arrays start at element 0. */
#ifndef MINOS_USER_H
#define MINOS_USER_H

#include <stdbool.h>

bool minos_have_calcfg(void);
bool minos_have_calcon(void);

/* Each passes MODE 2, and NSTATE and NPROB from COMMON. False if the routine asks to stop. */
bool minos_call_calcfg(int n, double *x, double *f, double *g);
bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g);

#endif
