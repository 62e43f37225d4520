/* Calls to the user's routines. The arrays start at element 0. */
#ifndef MINOS_OBJECTIVE_USER_H
#define MINOS_OBJECTIVE_USER_H

#include "core/user.h"

/* Control passes to a routine of the user's (NULL for GO or MAIN), or has come from one. */
void minos_enter_user(const char *routine);
void minos_leave_user(void);

bool minos_have_calcfg(void);
bool minos_have_calcon(void);

/* Each passes MODE 2, and NSTATE and NPROB from COMMON. False if the routine asks to stop. */
bool minos_call_calcfg(int n, double *x, double *f, double *g);
bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g);

#endif
