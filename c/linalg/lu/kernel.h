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

enum { NONE = -1 };      /* for a slot, a pivot or a position */
enum { DEPENDENT = -2 }; /* for the pivot of a column that can have none */

/* A factorization that has done less work than this, about a tenth of a second's, is finished in
 * spite of an interrupt, so that a stopped run has the values of its basis. */
static const double BRIEF_WORK = 1e8;

/* Among its `count` elements lie `dead` ones, whose other line has been eliminated. To search a
 * long line for each of those would take quadratic time. */
typedef struct {
    int start, count, dead, room;
} Line;

/* A long column's hash table, in the pattern. */
typedef struct {
    int start, size;
    bool in_use;
} Table;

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
    Table *table;                  /* of each column */
    Rings columns_by_count, rows_by_count;
    ElementFile file, pattern;
    Span *u_row; /* of each pivot, in file, by the kernel's columns */
    int *seen;
} Kernel;

/* Eliminates all that it can. Leaves the columns of L in lu->file, by the kernel's rows, and the
 * reciprocals of the pivots. Returns false if a file is full, or if interrupted. */
bool minos_lu_markowitz(Lu *lu);

/* The same for a remainder that is nearly full, given room for it twice over. */
bool minos_lu_dense(Lu *lu);

/* long_column.c: gives column c a table, if there is room for one, and makes it plain again. */
bool minos_lu_hash_column(Lu *lu, int c);
void minos_lu_unhash_column(Lu *lu, int c);

/* The place in the file of an element that column c has in row r. */
int minos_lu_find_hashed(const Kernel *k, int c, int r);

/* Column c -= u * (the column l of L). Returns the number of new elements, which follow its end. */
int minos_lu_update_hashed(Lu *lu, int c, double u, Span l);

/* Sets lu->row from U'row = e(p). */
void minos_lu_keep_row(Lu *lu, int p);

static inline int end_of(Line line)
{
    return line.start + line.count + line.dead;
}

/* Makes sure that column c has no dead elements, and that its `largest` is exact. */
static inline void make_plain(Lu *lu, int c)
{
    if (lu->kernel->table[c].in_use)
        minos_lu_unhash_column(lu, c);
}

static inline bool heeds_interrupt(Lu *lu)
{
    return lu->interrupted = is_interrupted(lu->interrupt) && lu->factor_work > BRIEF_WORK;
}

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
