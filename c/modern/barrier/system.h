/* The equations of a barrier step: [-G A'; A H] (dx, dy) = (h, r), where A is the structurals and G
 * and H are positive diagonals. Node j is structural j, and node n + i is row i, as its logical is
 * numbered. Either the short columns or the short inequality rows are eliminated first, which gives
 * the normal equations of the model or of its dual. The long lines stay as a border. */
#ifndef MINOS_MODERN_SYSTEM_H
#define MINOS_MODERN_SYSTEM_H

#include "modern/cholesky/supernodal.h"

/* Line k is elements start[k] .. start[k+1]-1. */
typedef struct {
    int *start, *index;
    double *value;
} Packed;

typedef struct {
    const Matrix *a;
    Rows rows;
    double *diagonal; /* by nodes: -G and H, which the caller sets */
    Supernodal factors;
    double products; /* multiplications in forming the normal equations */

    /* The rest is private. */
    int *place;                /* of each node among the pivots; -1 if it is eliminated first */
    int *kept, *first, firsts; /* the nodes that are not, and those that are */
    Packed lines;              /* of the latter, by rising pivots */
    int *met_start, *met;      /* for each pivot, the lines that it is in */
    int *cursor;               /* in each line */
    double *reciprocal;        /* of its diagonal */
    Packed border;             /* for each pivot, its elements of A in later pivots */
    double *work;
    size_t scaffold_start, scaffold_end; /* in Z: rows and the graph, needed only to set up */
} System;

/* Chooses the form and the order. False if Z is too small, or if forming or factorizing would take
 * more than these many multiplications. */
bool minos_old_plan_system(Workspace *z, const Matrix *a, double most_formed, double most_products,
                           System *k);

/* Takes the room that the rest need. False if Z is too small. */
bool minos_old_take_system(Workspace *z, System *k);

void minos_old_factorize_system(System *k);

/* In place, by nodes. */
void minos_old_solve_system(const System *k, double *v);

/* A node's elements of A are 1..count. Element e joins it to node index[e] + shift. */
typedef struct {
    const int *index;
    const double *value;
    int count, shift;
} Edges;

static inline Edges edges_of(const System *k, int node)
{
    const Matrix *a = k->a;
    const int n = a->n - a->m;
    if (node <= n)
        return (Edges){a->ha + a->he[node], a->a + a->he[node], a->he[node + 1] - a->he[node], n};
    const int start = k->rows.start[node - n];
    return (Edges){k->rows.column + start, k->rows.value + start, k->rows.end[node - n] - start, 0};
}

#endif
