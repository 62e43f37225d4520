/* The KKT matrix of an Nlp, with diagonals D and E:
 *
 *     [ w H + D   J' ]
 *     [ J        -E  ]
 *
 * Its vectors have the n variables and then the m rows. Any border of H adds nodes after those,
 * which the caller does not see. The factors are of a slightly regularized matrix, and iterative
 * refinement solves with the true one.
 *
 * Static pivots are for a matrix that is quasidefinite, or has no rows. For an LP their order
 * begins with the sparse columns or rows, which gives the normal equations. Any other matrix needs
 * threshold pivots, since its inertia steers the method and growth would falsify that. */
#ifndef MINOS_INTERIOR_KKT_H
#define MINOS_INTERIOR_KKT_H

#include "engine/interior/nlp.h"
#include "engine/settings.h"
#include "linalg/ldl/ldl.h"

/* An element of D this large takes its variable out of the system. */
#define KKT_FIXED 1e60

enum { KKT_REFINEMENTS = 8 }; /* the most in one solve: each needs two vectors */

typedef struct {
    const Nlp *nlp;
    Interrupt interrupt;
    Ldl ldl; /* whose elements and work are known once the matrix is analysed */

    /* Added to D and to E in the factors. They begin as the settings', and may be changed. */
    double primal_regularization, dual_regularization;

    /* What the second must be at least, where the order has rows before their variables. */
    double least_dual_regularization;

    /* Whether the caller knows w H + D to be positive semidefinite. A pivot that is lost to
     * cancellation is then dropped, and does not count against the inertia. */
    bool is_quasidefinite;

    Status logged_lowering; /* the last ldl.lowered_for that the caller has logged */

    /* The rest is private, and all after `entry` are by pivots. */
    Workspace *z;
    bool has_tried_pairs;
    SparseMatrix graph;
    int *entry; /* of each element there: its place in J, H and the border, counted as one */
    signed char *sign;
    int negative_pivots; /* that the right inertia has */
    double *hessian_diagonal, *true_diagonal;
    double *weight; /* of each equation, in the norm of a residual */
    bool has_weights;
    double *residual, *solution, *direction[KKT_REFINEMENTS], *image[KKT_REFINEMENTS];
} Kkt;

/* Orders the matrix and counts its factors. The Jacobian's present values guide the order. Returns
 * STATUS_OK, STATUS_NO_ROOM, or STATUS_WORK_LIMIT if one factorization would need more work. */
Status minos_analyse_kkt(Workspace *z, const Nlp *nlp, const Settings *settings,
                         Interrupt interrupt, Pivoting pivoting, double most_work, Kkt *kkt);

/* Takes the room that the rest need. False if the workspace is too small. With threshold pivots,
 * loading and factorizing may take more, so nothing that is taken later may be released in between.
 */
bool minos_take_kkt(Workspace *z, Kkt *kkt);

/* Reads J and w H from the Nlp, for all factorizations until the next call. H is not read if w is
 * 0. */
void minos_load_kkt(Kkt *kkt, double hessian_weight);

typedef enum {
    INERTIA_RIGHT,       /* (n, m, 0): w H + D is positive definite where J x = 0 */
    INERTIA_CURVES_DOWN, /* more than m eigenvalues are negative */
    INERTIA_SINGULAR     /* fewer are, which only rounding can do; or there are no factors */
} Inertia;

/* Factorizes with this D, and with E as given for each kind of row. */
Inertia minos_factorize_kkt(Kkt *kkt, const double *d, double e_nonlinear, double e_linear);

/* Makes later factors more stable, and less sparse. False if they are as stable as they can be. */
bool minos_raise_kkt_threshold(Kkt *kkt);

/* Solves in place, and refines until the residual is as wanted or ceases to fall. Returns it. Both
 * are relative to v. If INFINITY is wanted, the factors' own solution is taken on trust. */
double minos_solve_kkt(Kkt *kkt, double *v, double wanted);

#endif
