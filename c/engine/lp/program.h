/* A linear program and a basic solution of it, as presolve and the LP methods pass them around. */
#ifndef MINOS_LP_PROGRAM_H
#define MINOS_LP_PROGRAM_H

#include "base/model.h"

#include <stdint.h>

/* Minimize cost'x + offset subject to A x = 0 and lower <= x <= upper. The last m columns of A are
 * the identity, and the arrays cover those too. */
typedef struct {
    SparseMatrix a;
    const double *lower, *upper, *cost;
    double offset;
} LinearProgram;

/* A basis and its values. pi is by rows and the rest by columns, and dj = cost - A'pi. */
typedef struct {
    int16_t *state; /* AT_LOWER, AT_UPPER, SUPERBASIC or BASIC */
    double *x, *dj, *pi;
} Vertex;

/* Takes the arrays, and sets none of them. False if the workspace is too small. */
static inline bool take_vertex(Workspace *z, const SparseMatrix *a, Vertex *v)
{
    v->state = minos_take(z, a->n, sizeof *v->state);
    v->x = take_reals(z, a->n);
    v->dj = take_reals(z, a->n);
    v->pi = take_reals(z, a->m);
    return minos_fits(z);
}

#endif
