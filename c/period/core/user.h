/* The user's routines, in Fortran or through minos.h. The arrays start at element 0. */
#ifndef MINOS_USER_H
#define MINOS_USER_H

#include "period/core/job.h"
#include "period/core/options.h"

#include <stdbool.h>

struct Problem;

typedef void Calcfg(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob);
typedef void Calcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                    int *nstate, int *nprob);

/* The same two, as MINOS 5 called them. */
typedef void Funobj(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob,
                    double *z, int *nwcore);
typedef void Funcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                    int *nstate, int *nprob, double *z, int *nwcore);

/* Second derivatives of weight * F + the sum of multiplier[i] * CALCON's F(i+1), without Q. */
typedef struct {
    /* Gives each pair once, in either triangle: column j is index[start[j]] to
     * index[start[j + 1] - 1]. Returns the number of columns, or -1 if there are none to be had.
     * Any beyond the nonlinear columns are a border, as in linalg/border.h. */
    int (*pattern)(const int **start, const int **index);

    /* x is where the routines were last called. False if there are no values there. */
    bool (*values)(const double *x, double weight, const double *multiplier, double *values);
} UserHessian;

typedef struct {
    Calcfg *calcfg; /* NULL if there is none */
    Calcon *calcon;
    Funobj *funobj;
    Funcon *funcon;
    bool funobj_reads_x, funcon_reads_x; /* so it is known to be no stub */
    double *z;                           /* what those two are given, if it is not the solver's */
    int nwcore;
    int (*last_state)(const struct Problem *pb); /* their NSTATE at the last call, if not 2 */
    UserHessian hessian;                         /* NULLs if there is none */
    Calcfg *default_calcfg;                      /* the shim's, which end the run */
    Calcon *default_calcon;
    bool shares_units;   /* the user's code may use Fortran units */
    bool has_run;        /* and may have done so by now */
    bool own_go;         /* it is the user's code that calls MINOS */
    const char *running; /* the routine's name while it has control, else NULL */

    bool loaded;                /* by the command, with COMMON blocks of their own */
    void (*before_call)(void);  /* if set, called whenever the user's code is given control, */
    void (*after_return)(void); /* and whenever it gives that up */
} User;

extern User minos_user;

/* MINOS 5 knew no CALCFG or CALCON. But beside those, its routines in a deck may be mere stubs. */
static inline bool prefers_later(bool reads_x)
{
    return minos_job.entry == ENTRY_MINOSS || (minos_job.entry == ENTRY_MINOS1 && reads_x);
}

/* Otherwise a job that has routines of both versions gets those of 3.3, unless OBJECTIVE = FUNOBJ.
 */
static inline bool uses_funobj(void)
{
    return minos_user.funobj && (!minos_user.calcfg || minos_options.funobj_named ||
                                 prefers_later(minos_user.funobj_reads_x));
}

static inline bool uses_funcon(void)
{
    return minos_user.funcon &&
           (!minos_user.calcon || uses_funobj() || prefers_later(minos_user.funcon_reads_x));
}

#endif
