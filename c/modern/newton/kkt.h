/* The KKT matrix [H + D, J'; J, -E] of an Nlp, with diagonals D and E. Its vectors have the n
 * variables and then the m rows. */
#ifndef MINOS_NEWTON_KKT_H
#define MINOS_NEWTON_KKT_H

#include "modern/newton/factors.h"
#include "modern/newton/tuning.h"

typedef struct {
    const Nlp *nlp;
    int size;
    int *order;    /* the variable, or n + the row, that is pivot k */
    Columns upper; /* in that order; the last element of a column is on the diagonal */
    int *hessian_place, *jacobian_place;
    Ldl ldl;
    double *guard;  /* what the factors have on the diagonal that the matrix has not */
    double *weight; /* of each equation, in the norm of a residual */
    double *residual, *solution, *direction[MOST_REFINEMENTS], *image[MOST_REFINEMENTS];
    double guard_size;
} Kkt;

/* Orders the matrix and counts its factors. False if Z is too small. */
bool minos_old_analyse_kkt(Workspace *z, const Nlp *nlp, Kkt *kkt);

/* Room for the factors. False if Z is too small. */
bool minos_old_take_kkt(Workspace *z, Kkt *kkt);

/* Factorizes, with H multiplied by `curvature`, and E = `slack` on the nonlinear rows. Returns
 * whether H + D is positive definite where J x = 0. An element HELD of D takes its variable out. */
bool minos_old_factorize_kkt(Kkt *kkt, double curvature, const double *d, double slack);

#define HELD 1e60

/* Solves in place. Returns the residual, which like the one wanted is relative to v. */
double minos_old_solve_kkt(Kkt *kkt, double *v, double wanted);

#endif
