/* Scaling by powers of 2, which changes no digit of the data. */
#ifndef MINOS_SCALE_H
#define MINOS_SCALE_H

#include "base/matrix.h"

#include <stdint.h>

/* Column j has x = unit[j] * (scaled x), so its scaled cost and reduced cost are unit[j] times the
 * original ones. Row i is divided by its logical's unit, so pi = (scaled pi) / that unit. */
typedef struct {
    SparseMatrix a; /* without zero elements */
    double *lower, *upper;
    double *unit;
} Scaled;

/* Makes a scaled copy of A x = 0, lower <= x <= upper, where the last m columns of A are the
 * identity. Free rows and fixed columns have no say in the scales of the others. Returns false if
 * the workspace is too small. */
bool minos_scale(Workspace *z, const SparseMatrix *a, const double *lower, const double *upper,
                 Scaled *scaled);

/* The units that a small matrix was last given, for a caller who solves it again and again. It
 * starts as zero. */
enum { MOST_UNITS_KEPT = 4096 };
typedef struct ScaleMemo {
    uint64_t digest; /* of all that they depend on */
    int n;
    double unit[MOST_UNITS_KEPT];
} ScaleMemo;

/* minos_scale, with the same result. The memo may be NULL. */
bool minos_scale_again(Workspace *z, const SparseMatrix *a, const double *lower,
                       const double *upper, ScaleMemo *memo, Scaled *scaled);

#endif
