/* Rows and columns of the tableau B^-1 A, in scaled units, so that one tolerance tells noise from
 * an element. Each costs about as much as it has elements. */
#ifndef MINOS_CHECK_TABLEAU_H
#define MINOS_CHECK_TABLEAU_H

#include "base/sum.h"
#include "linalg/lu/scaled_basis.h"

typedef struct {
    FactoredBasis basis;
    Rows rows;
    double most_noise; /* no larger element is taken for noise: INFINITY, and may be set */
    Sparse rho;        /* by rows: the row of the inverse */
    Sparse row;        /* by columns, without the basics */
    Sparse column;     /* by positions */
} Tableau;

/* As minos_factorize_basis. */
bool minos_open_tableau(Workspace *z, const SparseMatrix *a, const double *lower,
                        const double *upper, const int16_t *state, Tableau *t);

/* Each lists only the elements that are not noise. */
void minos_tableau_row(Tableau *t, int position);
void minos_tableau_column(Tableau *t, int j);

/* Puts column j in this position. False if there is no room for the factors. */
bool minos_exchange_in_tableau(Tableau *t, int position, int j);

/* Column j of A times y, as a compensated sum. */
Sum minos_column_sum(const SparseMatrix *a, int j, const double *y);

/* Solves B'y = v, where v is by positions, to nearly full accuracy in each element: by iterative
 * refinement with compensated residuals. `work` is left with the last correction. */
void minos_solve_accurately(Tableau *t, const double *v, double *y, double *work);

#endif
