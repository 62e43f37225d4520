/* A run: MAIN, GO and MINOS, and what becomes of it when the user's code does not come back. */
#ifndef MINOS_RUN_H
#define MINOS_RUN_H

#include "period/driver/driver.h"

#include <signal.h>

/* Where the MINOS entry leaves the answer in Z, in the order of its arguments. */
typedef struct {
    int nrows, ncols, lxs, lxl, lpi, lhs, lfree, nfree;
} Layout;

/* MINOS for a Fortran caller. */
int minos_entry(double *z, int nwcore, int ispecs, int iscrch, int ipsoln, Layout *layout);

/* MINOS 5.51 has a MINOS of 31 arguments. If the call whose first four are these is of that kind,
 * returns the routine that takes it; else NULL. c/minos5 hands down the function that tells. */
typedef void LaterEntry(void);
typedef LaterEntry *EntryChooser(const char *start, const int *m, const int *n, const int *nb);
EntryChooser minos_later_entry;
extern EntryChooser *minos_entry_chooser;

/* Takes the CALCFG and CALCON that the program was linked with, unless others are set. */
void minos_adopt_linked_routines(void);

typedef void Go(double *z, int *nwcore);

/* The standard GO, for a Fortran caller: solves every problem on the card reader. */
void minos_go(double *z, int nwcore);

/* Its work, on any unit. It is an error if the run has had no problem by then. */
void minos_solve_deck(Workspace z, int ispecs, int iscrch);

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

void minos_release_core(Workspace *z);

/* The library's own Z, for whoever holds the lock. It is empty if there is no memory. */
Workspace minos_borrow_core(void);

/* After a problem that took so many words of that, or SIZE_MAX if that is not known: gives back all
 * but a few megabytes, or under a limit the whole. A small problem costs no system call. */
void minos_return_core(size_t peak);

/* Under a limit, while the user's GO runs: gives back all but the first words, for its own arrays.
 * Before a problem: takes again what can be had, without moving Z. */
void minos_shrink_core(Workspace *z, size_t words);
void minos_regrow_core(Workspace *z);

/* For a program, as opposed to a library: watches for interrupts; and a STOP or a crash in the
 * user's code is reported, and never leaves a status of 0. */
void minos_supervise(void);

/* A write beyond ulimit -f fails with EFBIG, and does not end the process. */
void minos_let_writes_fail(void);

/* SIGINT, SIGTERM, SIGHUP, SIGXCPU and a closed pipe set the job's stop. */
void minos_watch_for_interrupts(void);

/* While on, a crash is reported before it ends the process. Calls nest. */
void minos_watch_for_crashes(bool on);

/* sigaction, except that a signal that is ignored stays so. */
void minos_catch_signal(int number, const struct sigaction *action, struct sigaction *earlier);

/* Ends the problem in hand, if any, as stopped by the user. Its point is not to be trusted, so the
 * last basis saved is left as it is. */
void minos_abandon_problem(void);

/* The same, and then ends the run and the process. */
void minos_abandon_run(int status);

/* minos_note_lost_write, after a statement on this Fortran unit, whose file is then named. */
void minos_note_lost_write_on(int unit);

/* gfortran would write what it still holds as the process exits, and ignore a failure. */
void minos_flush_users_units(void);

/* Reports the job's write_error, if any. If the listing has failed, which is reported apart, a file
 * with no name is taken to be the listing. */
void minos_report_lost_write(bool listed);

/* Completes every output, and returns the run's exit status. */
int minos_end_run(void);
bool minos_run_has_ended(void);

#endif
