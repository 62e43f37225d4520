/* P A P' = L D L' for a sparse symmetric A, with the inertia of A. There are two methods.
 *
 * With static pivots D is diagonal, and its order is fixed before any value is seen. So A should be
 * definite or quasidefinite (Vanderbei 1995), or else the caller must refine its solves. L has two
 * parts. The simplicial columns come first: those near the leaves of the elimination tree that are
 * too short for dense kernels to pay, which in a thin band is all of them. The rest are in
 * supernodes (Ng and Peyton 1993). Both parts are left-looking.
 *
 * With threshold pivots A may be indefinite, and D has blocks of order 1 or 2 (frontal/frontal.h).
 *
 * Order with minos_order_pivots, analyse, take the factors, and then any number of times load the
 * values, factorize and solve. */
#ifndef MINOS_LDL_H
#define MINOS_LDL_H

#include "base/interrupt.h"
#include "base/matrix.h"
#include "base/status.h"

/* The work of a multiplication in a supernode, beside one with indirect addresses. */
#define LDL_DENSE_WORK 0.25

typedef enum { STATIC_PIVOTS, THRESHOLD_PIVOTS } Pivoting;

/* Columns of L that share a pattern, stored as one full array by columns. */
typedef struct {
    int first, width, height; /* its first rows are its own columns */
    int *row;
    double *value;
} Supernode;

/* An element of a simplicial column, as its row sees it. */
typedef struct {
    int column, place;
} RowElement;

/* All is numbered by pivots, unless it says otherwise. */
typedef struct {
    int n, supernodes;
    int *node;       /* the row and column of A that is each pivot */
    int *place;      /* the reverse: the pivot of each node */
    double elements; /* in L */
    double work;     /* of a factorization, in operations on an element of a sparse matrix */

    double growth; /* of that work in the last one, by delayed pivots */

    /* A, whose values the caller sets. Repeated places add up. */
    double *diagonal;
    SparseMatrix lower; /* below the diagonal */
    int *source;        /* the element of the graph that each of those is */

    double *pivot; /* D, with static pivots */

    /* The caller may set the first two of these. A threshold is a pivot's least size beside its
     * column. It is lowered, with the third, if the delays that it causes cost too much or do not
     * fit. */
    Interrupt interrupt;
    double threshold, largest_threshold;
    Status lowered_for; /* the last reason: STATUS_WORK_LIMIT or STATUS_NO_ROOM; else STATUS_OK */

    /* The rest is private. */
    struct Frontal *frontal; /* or NULL, with static pivots */
    SparseMatrix graph;
    int *parent, *count;     /* the elimination tree; L's column counts */
    SparseMatrix simplicial; /* the first simplicial.n columns of L, with rising rows */
    int *row_start;
    RowElement *by_rows;
    Supernode *supernode;
    int *supernode_of;
    int *offset, *relative;    /* of each row in the supernode at hand; of another one's rows */
    int *waiting, *link, *due; /* lists of the supernodes that update each, and from which row */
    double *scratch;
} Ldl;

/* The graph of A is its pattern in both triangles, without the diagonal. Places may be repeated,
 * and the values are not read. */

/* A fill-reducing order: order[k] is the node to be pivot k. It is by SuiteSparse's AMD if the
 * build has that, and otherwise by the second function. False if the workspace is too small. */
bool minos_order_pivots(Workspace *z, const SparseMatrix *graph, int *order);
bool minos_minimum_degree(Workspace *z, const SparseMatrix *graph, int *order);

/* The same by nested dissection, which takes ten times as long and can save much on a large graph.
 * False, with the order unchanged, if METIS is not to be had. */
bool minos_dissect(Workspace *z, const SparseMatrix *graph, int *order);

/* Counts L for this order, or one with the same pivots and fill. The graph must last until the
 * factors are taken. Returns STATUS_OK, STATUS_NO_ROOM, or STATUS_WORK_LIMIT if a
 * factorization would need more than most_work. */
Status minos_analyse_ldl(Workspace *z, const SparseMatrix *graph, const int *order,
                         Pivoting pivoting, double most_work, Ldl *ldl);

/* Lays out A and L. False if the workspace is too small. With threshold pivots a factorization may
 * take more from it, which must then last as long as the rest. */
bool minos_take_ldl(Workspace *z, Ldl *ldl);

/* Returns the number of negative pivots, or -1 if one is zero or not finite, or there has been an
 * interrupt.
 *
 * With static pivots and a quasidefinite A, the caller may give each pivot's sign, as 1 or -1, in
 * place of NULL. A pivot that is lost to cancellation is then made huge, so that its unknown comes
 * out as zero (Wright 1999). */
int minos_factorize_ldl(Ldl *ldl, const signed char *sign);

/* Solves in place, with v in the order of the pivots. */
void minos_solve_ldl(const Ldl *ldl, double *v);

#endif
