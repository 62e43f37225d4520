/* The steps of minos_solve, between a caller's arrays and a Problem. */
#ifndef MINOS_API_H
#define MINOS_API_H

#include "minos.h"
#include "period/core/problem.h"

/* False, after minos_error, if the arrays do not describe a problem or a start. */
bool minos_check_arrays(const MinosProblem *given, const MinosOptions *options);

/* The columns in which f or the nonlinear rows may have second derivatives. */
int minos_hessian_order(void);

/* The rest of the check of a Hessian's pattern, which needs Z. On failure, says why and sets IERR.
 */
void minos_check_hessian(Workspace *z, const MinosProblem *given);

/* What MPSIN does for cards, short of allocating: sets a, q and the names, with the objective as
 * the last row. On failure, says why and sets IERR. */
void minos_input_arrays(Problem *pb, const MinosProblem *given);

/* Allocates, and sets the INITIAL set or a warm basis. On failure, says why and sets IERR. */
void minos_start_from(Problem *pb, const MinosProblem *given, const MinosOptions *options);

/* Makes the problem's callbacks the user's routines, and sets the C locale, which they do not see.
 * The problem must last until minos_drop_callbacks. */
void minos_adopt_callbacks(const MinosProblem *problem);
void minos_drop_callbacks(void);

/* Says that Z is too small, and sets IERR. */
void minos_lack_core(const Workspace *z);

#endif
