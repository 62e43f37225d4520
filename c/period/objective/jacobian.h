/* The nonlinear rows: calls to CALCON, and the check of what it returns. */
#ifndef MINOS_JACOBIAN_H
#define MINOS_JACOBIAN_H

#include "period/objective/objective.h"

/* The column that holds this element of A, which is column j or a later one. */
static inline int column_of(const Matrix *a, int element, int j)
{
    while (a->he[j + 1] < element)
        j++;
    return j;
}

/* Sets up pb->jacobian, and gives A a place for each of its elements. Returns false, with IERR set,
 * if the rows cannot be evaluated or Z is too small. */
bool minos_open_jacobian(Problem *pb);

/* Brings pb->jacobian to x, by columns, moved inside its bounds. CALCON is called only if that is
 * a new point, or differences have turned central since. TERMINATED has set IERR. */
Evaluation minos_evaluate_rows(Problem *pb, const double *x);

/* Copies at, f and g, whose lengths are in `sizes`. */
void minos_copy_rows(const Jacobian *sizes, const Jacobian *from, const Jacobian *to);

/* Ends the run at a point where there must be values, naming the one that is not finite. */
void minos_report_rows_not_finite(const Problem *pb);

/* Checks G against differences of F about jacobian.at, which it leaves as it was. If elements are
 * wrong, names them and returns false. work holds 6 m + 3 n + count of the Jacobian's sizes. */
bool minos_check_jacobian(Problem *pb, double *work);

#endif
