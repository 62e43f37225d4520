/* The part of B that is left when the singletons are gone, while it is being eliminated. */
#ifndef MINOS_LU_KERNEL_H
#define MINOS_LU_KERNEL_H

#include "base/contract.h"
#include "base/scalar.h"
#include "linalg/lu/lu.h"

/* In a scaled matrix an element this small is rounding error, and keeping it would cause fill. */
static const double LU_TINY = 1e-14;

/* Places left in each line, so that the first fill or update does not have to move it. */
enum { LU_SPARE = 4 };

enum { NONE = -1 }; /* for a slot, a pivot or a position */

typedef struct {
    int start, count, room;
} Line;

/* Rings of the lines that have the same count. Node size + c heads the ring of count c. */
typedef struct {
    int *next, *previous;
} Rings;

/* Rows and columns are numbered 0..size-1 here. Pivot k goes to slot front + k. */
typedef struct Kernel {
    int size, pivots, columns_left;
    long elements;
    int *row_of, *position_of;     /* in B */
    int *row_pivot, *column_pivot; /* the number of its pivot, or NONE */
    Line *column, *row;            /* columns are in file; rows, without values, in pattern */
    double *largest;               /* of each column */
    Rings columns_by_count, rows_by_count;
    ElementFile file, pattern;
    Span *u_row; /* of each pivot, in file, by the kernel's columns */
    int *seen;
} Kernel;

/* Eliminates all that it can. Leaves the columns of L in lu->file, by the kernel's rows, and the
 * reciprocals of the pivots. Returns false if a file is full. */
bool minos_lu_markowitz(Lu *lu);

/* The same for a remainder that is nearly full, given room for it twice over. */
void minos_lu_dense(Lu *lu);

/* Sets lu->row from U'row = e(p). */
void minos_lu_keep_row(Lu *lu, int p);

static inline bool has_room(const ElementFile *file, long count)
{
    return file->used + count <= file->room;
}

static inline void append(ElementFile *file, int index, double value)
{
    file->index[file->used] = index;
    file->value[file->used++] = value;
}

#endif
