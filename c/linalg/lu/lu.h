/* A sparse LU of the basis, by Markowitz's rule with threshold pivoting (Suhl and Suhl, 1990), with
 * the update of Forrest and Tomlin (1972).
 *
 * Column basis[p] of the matrix is in position p of B, and stays there through every factorization.
 * FTRAN takes a vector by rows and returns one by positions; BTRAN does the reverse. */
#ifndef MINOS_LINALG_LU_H
#define MINOS_LINALG_LU_H

#include "base/interrupt.h"
#include "linalg/sparse.h"

#include <stdint.h>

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

/* Inside, pivots are numbered by slot: 0..m-1 in the order of elimination, so that L and U are
 * triangular as they stand. Each update retires one slot and opens the next from m on. */
typedef struct {
    double threshold;    /* a pivot's least size relative to its column: 0.1, and may be changed */
    double singular;     /* a column with nothing larger than this left is dependent: LU_SINGULAR */
    Interrupt interrupt; /* ends a long factorization: none, and may be set */
    bool interrupted;    /* it has ended the last one */
    int updates;         /* since the last factorization */
    int repairs;         /* columns that it replaced by logicals: rejected[k], from position */
    int *rejected, *repaired; /* repaired[k], for k = 0..repairs-1 */
    int l_count, u_count;     /* elements, with those of the updates */
    double work_done;         /* an estimate, over all factorizations and solves */

    /* The rest is private. */
    Workspace *z;
    int m, most_updates;
    int logicals, upper, front; /* ends of the slots of logicals, column and row singletons */
    int *row_slot, *slot_row, *position_slot, *slot_position;
    double *reciprocal; /* of each pivot; 0 in a retired slot */
    Span *l_column, *l_row, *u_column, *u_row, *eta;
    int *u_row_limit; /* where the room for each row of U ends */
    int *eta_slot;    /* the slot that each update retired */
    Span *eta_column; /* the etas again by slots, for an FTRAN of few nonzeros */
    int *eta_column_limit;
    ElementFile file;
    double *work;    /* by slots; zero between solves */
    uint64_t *marks; /* a bit for each slot of work that may be nonzero */
    int *list;
    Partial spike, row;
    int row_position; /* whose row is kept, or -1 */
    int eta_count, spike_count;
    double factor_work, update_work;
    struct Kernel *kernel;
} Lu;

/* In a scaled matrix, a pivot below this would leave a solve with fewer than six digits. */
static const double LU_SINGULAR = 1e-10;

typedef enum {
    LU_FINE,     /* carry on */
    LU_STALE,    /* the factors are right, but new ones would be cheaper */
    LU_UNUSABLE, /* out of room, or inaccurate: factorize before the next solve */
} LuAdvice;

/* Takes room for the factors of any basis of a: ample if the workspace has it, else about half of
 * what is free. So take other arrays first. Returns false if the workspace is too small. */
bool minos_take_lu(Workspace *z, const SparseMatrix *a, Lu *lu);

/* Factorizes columns basis[0..m-1] of a, whose last m columns are the identity. Dependent columns
 * are replaced in basis by logicals: see repairs. Returns false, raising z->peak, if out of room;
 * and false too if interrupted. */
bool minos_lu_factorize(Lu *lu, const SparseMatrix *a, int *basis);

/* B x = v and B'x = v, in place. They take elements below 1e-14 for zero, so v should be scaled. */
void minos_lu_ftran(Lu *lu, Sparse *v);
void minos_lu_btran(Lu *lu, Sparse *v);

/* The same for v[0..m-1], with nothing dropped. */
void minos_lu_ftran_dense(Lu *lu, double *v);
void minos_lu_btran_dense(Lu *lu, double *v);

/* v = the solution of B v = column j, which is remembered as the one that will enter. */
void minos_lu_ftran_column(Lu *lu, const SparseMatrix *a, int j, Sparse *v);

/* v = row p of the inverse of B. It saves work in an update of position p, but is not required. */
void minos_lu_btran_unit(Lu *lu, int p, Sparse *v);

/* Puts the column of the last minos_lu_ftran_column in position p, where its solution had the
 * element `pivot`. The caller changes basis[p]. */
LuAdvice minos_lu_update(Lu *lu, int p, double pivot);

#endif
