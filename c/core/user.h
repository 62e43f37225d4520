/* The user's routines, in Fortran or through minos.h. The arrays start at element 0. */
#ifndef MINOS_USER_H
#define MINOS_USER_H

#include <stdbool.h>

typedef void Calcfg(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob);
typedef void Calcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                    int *nstate, int *nprob);

typedef struct {
    Calcfg *calcfg; /* NULL if there is none */
    Calcon *calcon;
    Calcfg *default_calcfg; /* the shim's, which end the run */
    Calcon *default_calcon;
    bool shares_units;   /* the user's code may use Fortran units */
    bool has_run;        /* and may have done so by now */
    bool own_go;         /* it is the user's code that calls MINOS */
    const char *running; /* "CALCFG" or "CALCON" while it has control, else NULL */

    /* For routines loaded with COMMON blocks of their own: copies ours in, or theirs out. */
    void (*mirror_common)(bool to_user);
} User;

extern User minos_user;

#endif
