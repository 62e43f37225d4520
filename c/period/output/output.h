/* The log and the solution. */
#ifndef MINOS_OUTPUT_H
#define MINOS_OUTPUT_H

#include "period/core/problem.h"

/* ITEROP: every KLOG iterations, one line of the log from /ITNLG1/, /ITNLG2/, /FXCOM/ and NPHS,
 * with KL-1 and KU-1 as the sizes of L and U. Calls the job's after_iteration every time. */
void minos_iterop(int nn, int ns);

/* Step 4(l) of DRIVER: counts and logs an iteration, watches for a stall, and saves when due. */
void minos_count_iteration(Problem *pb, bool feasible, double merit);

/* Lists the first feasible point, where FX has this linear part, and has its gradient checked. */
void minos_announce_feasible(Problem *pb, double linear);

/* Writes the NEW BASIS FILE, if there is one, from hs, hb and x in the middle of a run. */
void minos_save_progress(Problem *pb);

/* Between iterations: sets IERR and returns true on a signal or at the iteration limit. */
bool minos_must_stop(void);

/* SOLN's first entry: sets up pb->solution in Z. False, with IERR set, if there is no room. */
bool minos_set_solution(Problem *pb);

/* Whether DUAL SIGNS 1977 makes a difference, as it does under MAXIMIZE. */
bool minos_duals_are_as_minimized(void);

/* If so, gives the solution's pi and dj the signs that SETPI and PRICE found. */
void minos_sign_duals(Problem *pb);

/* The name of column KRHS: that of the RHS set, or RHS if it has none. */
const char *minos_rhs_name(void);

/* SOLN's second entry: the solution, printed or on file ISOLN. False if it could not be written. */
bool minos_soln(const Problem *pb, bool ondisk);

/* What SOLPRT prints for a row or a column. */
typedef struct {
    int j, k; /* its numbers: as a column of A; as MPS/360 counted */
    const char *name;
    VariableState state;
    double x, c, d; /* activity; slack or objective gradient; dual or reduced gradient */
    double b1, b2;  /* bounds */
} SolutionLine;

/* Rows as the user sees them, not their logicals. */
SolutionLine minos_row_line(const Problem *pb, int i);

/* Column j, up to KRHS. */
SolutionLine minos_column_line(const Problem *pb, int j);

/* The columns that these names are given, or one of the least length. */
int minos_name_width(const NameList *names, size_t least);

/* SOLPRT: one line, with width columns for the name. */
void minos_solprt(const SolutionLine *line, int width, bool ondisk);

/* One line of the solution, to the printer or to file ISOLN. */
void minos_solution_card(bool ondisk, const char *text);

/* LL, UL, SBS, BS, EQ, FR, -- or ++. */
const char *minos_solution_state(VariableState state);

/* The EXIT line, with the run's figures. */
void minos_list_exit(const Problem *pb);

/* STATE: the 12 characters that describe a finished run, or one that is proceeding. */
const char *minos_state(bool proceeding);

/* The IERROR of the MINOS entry, for the present IERR. */
int minos_ierror(void);

/* The JSON status, for the present IERR. */
const char *minos_status_word(void);

#endif
