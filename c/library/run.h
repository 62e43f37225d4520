/* A run: MAIN, GO and MINOS, and what becomes of it when the user's code does not come back. */
#include "driver/driver.h"
#ifndef MINOS_RUN_H
#define MINOS_RUN_H

/* Where the MINOS entry leaves the answer in Z, in the order of its arguments. */
typedef struct {
    int nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree;
} Layout;

/* MINOS for a Fortran caller. */
int minos_entry(double *z, int nwcore, int ispecs, int iscrch, int ipsoln, Layout *layout);

/* Takes the CALCFG and CALCON that the program was linked with, unless others are set. */
void minos_adopt_linked_routines(void);

typedef void Go(double *z, int *nwcore);

/* The standard GO, for a Fortran caller: solves every problem on the card reader. */
void minos_go(double *z, int nwcore);

/* False for a routine that is only called GO: it serves CALCFG, and nothing calls MINOS. */
bool minos_go_drives(Go *go);

/* Reserves Z, of the given words or else as large as may be, and calls GO: the standard one for
 * NULL. False if Z cannot be had. */
bool minos_call_go(Go *go, size_t words);

/* The default MAIN. Returns the exit status. */
int minos_main(void (*end_process)(int status));

/* Address space for Z, untouched. With 0 words, as much as may be had while leaving room for the
 * heap. z is NULL on failure. */
Workspace minos_reserve_core(size_t words);

/* Between problems: gives back all but a few megabytes, or under a limit the whole of Z. */
void minos_trim_core(Workspace *z);

/* For a program, as opposed to a library: SIGINT, SIGTERM and a closed pipe set the job's stop;
 * and a STOP or a crash in the user's code is reported, and never leaves a status of 0. */
void minos_supervise(void);

/* While on, a crash is reported before it ends the process. Calls nest. */
void minos_watch_for_crashes(bool on);

/* Ends the problem in hand, if any, as stopped by the user, and then the process. */
void minos_abandon_run(int status);

/* Flushes the listing, and returns the run's exit status. */
int minos_end_run(void);

#endif
