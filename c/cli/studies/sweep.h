/* What-if studies: each problem of the job is solved once for each case of the --set options.
 *
 *   changes.c   the options
 *   edit.c      one case's changes, in the problem's arrays
 *   basis.c     the basis that passes from case to case
 *   sweep.c     the cases in turn
 *   record.c    what each came to, for the listing's last table and for
 *   page.c      the page of --html */
#ifndef MINOS_STUDIES_SWEEP_H
#define MINOS_STUDIES_SWEEP_H

#include "cli/studies/changes.h"
#include "period/core/problem.h"

/* Refuses options that are wrong. Has MPSIN make the changes, and MINOS solve the cases. */
void minos_plan_cases(const Arguments *arguments);

const Changes *minos_changes(void);

/* For after_problem: the case, from 0; or -1 if the problem has not come so far, or there are no
 * changes. */
int minos_reported_case(void);

/* For a problem that is not read from cards, and has yet to be allocated for. False, with IERR set,
 * if the changes cannot be made. kept_cost is as in an Origin. */
bool minos_change_arrays(Problem *pb, const double *kept_cost);

/* Solves each case by this routine. All but the last are reported, and that is left to the caller.
 */
typedef void Solver(Problem *pb, bool print_solution);
void minos_solve_cases(Problem *pb, Solver *solve, bool print_solution);

/* At the end of a run: false, after saying why, if changes or cases have been left out. */
bool minos_end_cases(void);

#endif
