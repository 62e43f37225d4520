/* The elements give second derivatives by their inputs, which may be inner sums. Those form the
 * upper triangle of a matrix W, with a column for each slot. The sums are then eliminated, the last
 * first, which is edge pushing: if sum s has edges e, diagonal d, and v above the diagonal,
 *
 *     W += v e' + e v' + d e e'.
 *
 * As in a left-looking Cholesky factorization, each column collects its updates in a dense vector,
 * so the memory is that of W and not that of the arithmetic. Where e is long, the update is not
 * made but handed on as a border. What is left in the variables' columns is the Hessian. */
#ifndef MINOS_TAPE_HESSIAN_H
#define MINOS_TAPE_HESSIAN_H

#include "ampl/tape/parts.h"

typedef enum {
    NO_BORDER,
    SQUARE_BORDER, /* one column stands for d e e' */
    PRODUCT_BORDER /* two stand for the whole update */
} BorderKind;

/* What a sum's elimination adds to one column. */
typedef struct Update {
    struct Update *next;
    int sum;
    int edges, entries;                     /* so many of e and of v lie in the upper triangle */
    bool has_edge, has_entry, has_diagonal; /* e and v at this column; and d, if it is pushed */
} Update;

typedef struct {
    int sum;
    BorderKind kind;
    Expansion expansion;
} Border;

typedef struct Hessian {
    HessianPattern pattern;
    SparseVector *column; /* of W */
    Update **updates;     /* of each column */
    bool has_updates;
    int entries;
    double *values; /* NULL if W would be too large */
    double *adjoint;
    int border_count;
    Border *borders;
} Hessian;

/* What decides a sum's border. */
typedef struct {
    bool *is_long; /* of each slot: a border would be much smaller than its dense block */
    int *size;     /* of each slot: a bound on the number of variables that it reaches */
} BorderPlan;

/* is_curved tells which slots are inputs to a second derivative, and is overwritten. */
BorderPlan minos_plan_borders(Tape *tape, Arena *arena, bool *is_curved, double least_saving);

/* For a sum whose column of W is known. */
Border minos_choose_border(Tape *tape, const BorderPlan *plan, int sum, const SparseVector *column);

/* Sets the border's columns, and returns the place after them. */
double *minos_border_values(Tape *tape, const Border *border, const SparseVector *column,
                            double *values);

static inline bool has_diagonal(const SparseVector *column, int slot)
{
    return column->count > 0 && column->index[column->count - 1] == slot;
}

#endif
