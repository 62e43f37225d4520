/* A sparse LU of the basis, by Markowitz's rule, with Forrest-Tomlin updates.
 *
 * Column hb[p] of the matrix is in position p of B, and stays there through every factorization.
 * FTRAN takes a vector by rows and returns one by positions; BTRAN does the reverse. */
#ifndef MINOS_MODERN_LU_H
#define MINOS_MODERN_LU_H

#include "modern/sparse.h"

typedef struct {
    int start, end; /* elements start .. end-1 of a file */
} Span;

typedef struct {
    int *index;
    double *value;
    int used, room;
} ElementFile;

/* A vector by slots, kept from a solve for the update. */
typedef struct {
    int count;
    int *slot;
    double *value;
} Partial;

/* Inside, pivots are numbered by slot: 1..m in the order of elimination, so that L and U are
 * triangular as they stand. Each update retires one slot and opens the next beyond m. */
typedef struct {
    double threshold; /* a pivot's least size relative to its column: 0.1, and may be raised */
    double singular;  /* a column with nothing larger than this left is dependent */
    int updates;      /* since the last factorization */
    int repairs;      /* columns that it replaced by logicals: rejected[k], from position */
    int *rejected, *repaired; /* repaired[k], for k = 1..repairs */
    int l_count, u_count;     /* elements, with those of the updates */
    double work_done;         /* an estimate, over all factorizations and solves */

    /* The rest is private. */
    Workspace *z;
    int m, most_updates;
    int logicals, upper, front; /* last slots of logicals, column singletons, row singletons */
    int *row_slot, *slot_row, *position_slot, *slot_position;
    double *reciprocal; /* of each pivot; 0 in a retired slot */
    Span *l_column, *l_row, *u_column, *u_row, *eta;
    int *u_row_limit; /* where the room for each row of U ends */
    int *eta_slot;    /* the slot that each update retired */
    Span *eta_column; /* in a large problem, the etas again by slots; else NULL */
    int *eta_column_limit;
    ElementFile file;
    double *work;    /* by slots; zero between solves */
    uint64_t *marks; /* a bit for each slot of work that may be nonzero */
    int *list;
    Partial spike, row;
    int row_position; /* whose row is kept, or 0 */
    int eta_count, spike_count;
    double factor_work, update_work;
    struct Kernel *kernel;
} Lu;

typedef enum {
    LU_FINE,     /* carry on */
    LU_STALE,    /* the factors are right, but new ones would now be cheaper */
    LU_UNUSABLE, /* out of room, or inaccurate: factorize before the next solve */
} LuAdvice;

/* Takes room for the factors of any basis of a: ample if Z has it, else about half of what is free.
 * So take other arrays first. Returns false if Z is too small. */
bool minos_old_take_lu(Workspace *z, const Matrix *a, Lu *lu);

/* Factorizes columns hb[1..m] of a, whose last m columns are the identity. Dependent columns are
 * replaced in hb by logicals: see repairs. Returns false, raising z->peak, if out of room. */
bool minos_old_lu_factorize(Lu *lu, const Matrix *a, int *hb);

/* B x = v and B'x = v, in place. They take elements below 1e-14 for zero, so v should be scaled. */
void minos_old_lu_ftran(Lu *lu, Sparse *v);
void minos_old_lu_btran(Lu *lu, Sparse *v);

/* The same for v[1..m], with nothing dropped. */
void minos_old_lu_ftran_dense(Lu *lu, double *v);
void minos_old_lu_btran_dense(Lu *lu, double *v);

/* v = the solution of B v = column j, which is remembered as the one that will enter. */
void minos_old_lu_ftran_column(Lu *lu, const Matrix *a, int j, Sparse *v);

/* v = row p of the inverse of B. It saves work in an update of position p, but is not required. */
void minos_old_lu_btran_unit(Lu *lu, int p, Sparse *v);

/* Puts the column of the last minos_old_lu_ftran_column in position p, where its solution had the
 * element `pivot`. The caller changes hb[p]. */
LuAdvice minos_old_lu_update(Lu *lu, int p, double pivot);

#endif
