/* L D L' of a sparse symmetric matrix whose pivots have known signs, so that their order can be
 * chosen for sparsity alone. Nodes and elements are numbered from 0 here. */
#ifndef MINOS_MODERN_SUPERNODAL_H
#define MINOS_MODERN_SUPERNODAL_H

#include "modern/sparse.h"

/* The pattern off the diagonal, both triangles: node k meets next[start[k] .. start[k+1]-1]. */
typedef struct {
    int size;
    int *start, *next;
} Graph;

/* Columns that share a pattern, stored as one full array by columns. */
typedef struct {
    int first, width, height; /* its first rows are its own columns */
    int *row;
    double *value;
} Panel;

typedef struct {
    int size, panels;
    int *node; /* of each pivot */
    Panel *panel;
    int *panel_of;
    double elements, products; /* in the panels; multiplications in a factorization */
    double *pivot;

    /* Scratch. */
    int *offset, *relative;    /* of each row in the panel at hand; of another panel's rows */
    int *waiting, *link, *due; /* lists of the panels that change each one, and from which row */
    double *work;
} Supernodal;

/* Puts the matrix's lower triangle into a panel of zeros: row i goes to offset[i] in its column. */
typedef void Assembler(void *matrix, const Panel *panel, const int *offset);

/* Orders the pivots and finds the panels, but takes no room for their values. False if Z is
 * too small, if there is no library to order them, or if more than most_products are needed. */
bool minos_old_plan_panels(Workspace *z, const Graph *g, double most_products, Supernodal *f);

/* Takes that room. False if Z is too small. */
bool minos_old_take_panels(Workspace *z, Supernodal *f);

/* On entry f->pivot is the least that each pivot can be, with its sign. One that is lost to
 * cancellation is made huge, so that its unknown comes out as zero. */
void minos_old_factorize_panels(Supernodal *f, Assembler *assemble, void *matrix);

/* In place, with v in the order of the pivots. */
void minos_old_solve_panels(const Supernodal *f, double *v);

#endif
