/* P A P' = L D L' for a sparse symmetric A, with D diagonal. The order of the pivots is fixed
 * before any is seen, so A should be definite or quasidefinite (Vanderbei 1995), or else the caller
 * must refine its solves. The signs in D are the inertia of A.
 *
 * L has two parts. The simplicial columns come first: those near the leaves of the elimination tree
 * that are too short for dense kernels to pay, which in a thin band is all of them. The rest are in
 * supernodes (Ng and Peyton 1993). Both parts are left-looking.
 *
 * Order with minos_minimum_degree, analyse, take the factors, and then any number of times load the
 * values, factorize and solve. */
#ifndef MINOS_LDL_H
#define MINOS_LDL_H

#include "base/matrix.h"
#include "base/status.h"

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
    int n;
    int *node;          /* the row and column of A that is each pivot */
    SparseMatrix lower; /* A below its diagonal, where a place may be repeated */
    double *diagonal;   /* of A */
    double *pivot;      /* D */
    double elements;    /* in L */
    double work;        /* of a factorization, in operations on an element of a sparse matrix */

    /* The rest is private. */
    SparseMatrix simplicial; /* the first simplicial.n columns of L, with rising rows */
    int *row_start;
    RowElement *by_rows;
    int supernodes;
    Supernode *supernode;
    int *supernode_of, *parent, *count;
    int *offset, *relative; /* of each row in the supernode at hand; of another one's rows */
    int *waiting, *link,
        *due; /* lists of the supernodes that update each one, and from which row */
    double *scratch;
} Ldl;

/* A fill-reducing order: order[k] is the node to be pivot k. The graph has both triangles, with no
 * diagonal and no repeats, and its values are not read. False if memory is short. */
bool minos_minimum_degree(Workspace *z, const SparseMatrix *graph, int *order);

/* Counts L for the graph of A, in this order or one with the same fill. Returns STATUS_OK,
 * STATUS_NO_ROOM, or STATUS_WORK_LIMIT as soon as a factorization is seen to need more work. */
Status minos_analyse_ldl(Workspace *z, const SparseMatrix *graph, const int *order,
                         double most_work, Ldl *ldl);

#endif
