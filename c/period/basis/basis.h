/* Starting bases, and the three kinds of basis file. compat/restarting.md describes their cards,
 * and fortran/basis_cards.f90 has the FORMAT statements. */
#ifndef MINOS_BASIS_H
#define MINOS_BASIS_H

#include "period/core/problem.h"

/* CRASH: makes m columns basic in hs, as a triangle, leaving the INITIAL superbasics alone. */
void minos_crash(Problem *pb);

/* Makes every logical basic. */
void minos_slack_basis(Problem *pb);

/* Factorizes the basis in hs, hb and x quietly, and sums its primal infeasibilities and the reduced
 * costs of the linear objective that have the wrong sign. The basis is left as it was. Returns
 * false if there is no room. */
bool minos_rate_basis(Problem *pb, double *primal, double *dual);

/* Step 2 of DRIVER: loads the job's printout or restart file, else the OLD BASIS, INSERT or LOAD
 * FILE, into hs (exactly m basics), ns, and the superbasics' hb and x, and sets pb->warm. Does
 * nothing if there is no such file. On failure, says why and sets IERR. */
void minos_load_basis(Problem *pb);

/* The writers return false if the file could not be written, and have then said why.
 * SAVEB reads hs, hb and x, and heads the map with STATE's words. The others read pb->solution. */
bool minos_saveb(const Problem *pb, const char *istate);
bool minos_punch(const Problem *pb);
bool minos_dumpn(const Problem *pb);

#endif
