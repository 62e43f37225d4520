/* The multifrontal method with threshold pivoting (Duff and Reid 1983). Each front is a full array
 * in which its children's Schur complements are added up. Its fully summed columns are eliminated
 * by stable pivots of order 1 or 2, and those that have none are delayed to the parent. */
#ifndef MINOS_LDL_FRONTAL_H
#define MINOS_LDL_FRONTAL_H

#include "linalg/ldl/ldl.h"

/* Pivots are sought among so many columns at a time, which then update the rest together. */
enum { PANEL_WIDTH = 24 };

typedef struct {
    /* From the analysis: its own columns, and their rows, of which those columns are the first. */
    int first, width, height, children;
    int *row;
    int *relative; /* where each later row is among the parent's */

    /* From a factorization, with the delayed columns. The first `pivots` columns of `value` are
     * L's, with zeros on the diagonal and just above it. */
    int size, pivots;
    int *index;
    double *value;
} Front;

/* An element of the inverse of D, and the one beside it in a block of order 2. */
typedef struct {
    double diagonal, next;
} InversePivot;

typedef struct Frontal {
    Workspace *z;
    int fronts;
    Front *front;          /* in postorder */
    int *position;         /* in its front, of each element of ldl->lower */
    int *waiting;          /* the fronts whose complements are on the stack */
    int *map;              /* scratch */
    double *part;          /* the same */
    InversePivot *inverse; /* in the order of elimination */
    double front_work;     /* with no delays */

    /* L grows from the start of `reals`, and the stack of complements from their end. */
    size_t real_room, int_room;
    double *reals;
    int *ints;
} Frontal;

/* The rows and columns of a front's array: whole vectors, so that no loop has a remainder. */
static inline long padded(int size)
{
    return (size + 3L) & ~3L;
}

static inline double work_of_front(double pivots, double size)
{
    return pivots * size * size;
}

/* The room for a front's array, and after it for a copy of one panel's pivot columns. The last
 * pivot may be of order 2, and a tile may overhang. */
static inline size_t room_of_front(int size)
{
    return (size_t)padded(size) * (padded(size) + PANEL_WIDTH + 2);
}

/* Given the elimination tree and the column counts, forms the fronts and renumbers the pivots. */
bool minos_form_fronts(Workspace *z, Ldl *ldl);
bool minos_take_fronts(Workspace *z, const Ldl *ldl);

/* Eliminates all that it can of the first `summed` columns, and sets f->pivots. Returns the number
 * of negative eigenvalues in the pivots, or -1 if a number is not finite or there is an interrupt.
 */
int minos_eliminate_in_front(const Ldl *ldl, Front *f, int summed, InversePivot *inverse);

int minos_factorize_fronts(Ldl *ldl);
void minos_solve_with_fronts(const Frontal *frontal, double *v);

#endif
