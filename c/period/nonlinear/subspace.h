/* The steps of RGITN that move in the subspace of the superbasics, and that change it. */
#ifndef MINOS_SUBSPACE_H
#define MINOS_SUBSPACE_H

#include "period/simplex/simplex.h"

/* Step 2: the first column of PRICE's list becomes superbasic, on its bound. */
void minos_release_next(Problem *pb);

/* Step 3: given the direction s of the superbasics in y after position m, solves B y = -S s. */
void minos_follow_superbasics(const Problem *pb);

/* Puts row jp of B^-1 in y, and that of B^-1 S after it. Returns CHUZQ's choice. */
int minos_pivot_row(const Problem *pb, int jp);

/* Step 7, after minos_pivot_row: basic jp and superbasic kq change places. Updates pi, and R if
 * has_r and it covers the superbasics. Leaves the new column in y1 for MODLU. */
void minos_swap_superbasic(Problem *pb, int jp, int kq, bool has_r);

/* Steps 7 and 8: the blocking variable becomes nonbasic. Returns false, with INVRQ set, if it is
 * basic and no superbasic can replace it. */
bool minos_leave_at_bound(Problem *pb, Blocking stop, bool has_r);

#endif
