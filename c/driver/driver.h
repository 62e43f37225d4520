/* DRIVER, and the seam at which the modern and companion methods take over its main loop. */
#ifndef MINOS_DRIVER_H
#define MINOS_DRIVER_H

#include "core/problem.h"

/* DRIVER: solves a problem that has been input, saves its basis and sets up pb->solution. Prints
 * the solution if print_solution. The outcome is in IERR. */
void minos_driver(Problem *pb, bool print_solution);

/* Steps 3 to 5 of DRIVER.
 * On entry hs has m basics, which may be singular, and hb and x list the superbasics; pb->warm
 * tells whether they came from a basis file or from CRASH.
 * On return IERR is set and, if it is below 10, so are: hs, ns, hb and x (basics in any order), pi,
 * ITN, NPHS, NINF, SINF, FX, NFX, PINORM and RGNORM, and xn and c if the point is feasible. pi is
 * for the sum of infeasibilities if it is not. Whatever was taken from Z is released by DRIVER. */
typedef void Iterations(Problem *pb);

Iterations minos_period_iterations;

/* The parts of the period loop that the companion methods share. */
void minos_factorize_first_basis(Problem *pb);                        /* step 3 */
void minos_count_iteration(Problem *pb, bool feasible, double merit); /* 4(l): log, stall, save */
void minos_maintain_factors(Problem *pb); /* 4(m): MODLU and SETX, or a request for INVERT */
void minos_invert_on_request(Problem *pb);
void minos_period_phase_one(Problem *pb); /* INVERT, and iterations until the point is feasible */

/* The one that the settings and the problem call for. */
Iterations *minos_choose_method(const Problem *pb);

/* Whether there is a CALCFG whose gradient the SPECS want checked. */
bool minos_verifies_gradient(void);

/* Lists the first feasible point, where FX has this linear part, and has its gradient checked. */
void minos_announce_feasible(Problem *pb, double linear);

/* Factorizes the basis in hs, hb and x quietly, and sums its primal infeasibilities and the reduced
 * costs of the linear objective that have the wrong sign. The basis is left as it was. Returns
 * false if there is no room. */
bool minos_rate_basis(Problem *pb, double *primal, double *dual);

/* Writes the NEW BASIS FILE, if there is one, from hs, hb and x in the middle of a run. */
void minos_save_progress(Problem *pb);

/* Between iterations: sets IERR and returns true on a signal or at the iteration limit. */
bool minos_must_stop(void);

#endif
