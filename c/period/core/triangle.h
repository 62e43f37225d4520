/* Dense upper triangles stored by columns, as F and R are (sections 6.2.3 and 6.3). */
#ifndef MINOS_TRIANGLE_H
#define MINOS_TRIANGLE_H

#include <math.h>
#include <stddef.h>

/* Element (i, j) is at before_column(j) + i; the one to its right is j places on. */
static inline size_t before_column(int j)
{
    return (size_t)j * (size_t)(j - 1) / 2;
}

static inline size_t diagonal(int j)
{
    return before_column(j + 1);
}

/* The plane rotation [c s; s -c]. */
typedef struct {
    double c, s;
} Rotation;

/* The rotation that takes (*keep, drop) to (their norm, 0); stores the norm. Not both are zero. */
static inline Rotation make_rotation(double *keep, double drop)
{
    const double norm = sqrt(*keep * *keep + drop * drop);
    const Rotation q = {*keep / norm, drop / norm};
    *keep = norm;
    return q;
}

static inline void rotate(Rotation q, double *kept, double *dropped)
{
    const double t = *kept;
    *kept = q.c * t + q.s * *dropped;
    *dropped = q.s * t - q.c * *dropped;
}

#endif
