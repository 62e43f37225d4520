/* Calls to the user's routines, in Fortran or through minos.h. The arrays start at element 0. */
#ifndef MINOS_USER_H
#define MINOS_USER_H

#include <stdbool.h>

typedef void Calcfg(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob);
typedef void Calcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                    int *nstate, int *nprob);

typedef struct {
    Calcfg *calcfg; /* NULL if there is none */
    Calcon *calcon;
    bool shares_units;   /* the user's code may use Fortran units */
    bool has_run;        /* and may have done so by now */
    bool own_go;         /* it is the user's code that calls MINOS */
    const char *running; /* "CALCFG" or "CALCON" while it has control, else NULL */

    /* For routines loaded with COMMON blocks of their own: copies ours in, or theirs out. */
    void (*mirror_common)(bool to_user);
} User;

extern User minos_user;

/* Control passes to a routine of the user's (NULL for GO or MAIN), or has come from one. */
void minos_enter_user(const char *routine);
void minos_leave_user(void);

/* Takes the CALCFG and CALCON that the program was linked with, unless others are set. */
void minos_adopt_linked_routines(void);

bool minos_have_calcfg(void);
bool minos_have_calcon(void);

/* Each passes MODE 2, and NSTATE and NPROB from COMMON. False if the routine asks to stop. */
bool minos_call_calcfg(int n, double *x, double *f, double *g);
bool minos_call_calcon(int m, int n, int njac, double *x, double *f, double *g);

#endif
