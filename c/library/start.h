/* A first point from a caller, for a problem that has been allocated. */
#ifndef MINOS_START_H
#define MINOS_START_H

#include "period/core/problem.h"

static inline bool is_interior(const Matrix *a, int j, double x)
{
    return a->bl[j] < x && x < a->bu[j];
}

/* Makes column j superbasic at x, if that is between its bounds and there is room; else nonbasic at
 * the nearer bound. */
void minos_start_at(Problem *pb, int j, double x);

/* Column j as an earlier answer had it. b is the right-hand side. */
typedef struct {
    VariableState state;
    double x;
} Earlier;
typedef Earlier EarlierPoint(const Problem *pb, const void *warm, const double *b, int j);

/* Starts from those, with columns left out or logicals added until there are m basics. */
void minos_start_warm(Problem *pb, EarlierPoint *earlier, const void *warm);

#endif
