/* Scaling by powers of 2, which changes no digit of the data. */
#ifndef MINOS_MODERN_SCALE_H
#define MINOS_MODERN_SCALE_H

#include "period/core/problem.h"

/* Throughout c/modern a Matrix stands for A x = 0, bl <= x <= bu, and its last m columns are the
 * identity. The problem's own has that form, its right-hand side being a fixed column. */
static inline int logical_of(const Matrix *a, int i)
{
    return a->n - a->m + i;
}

/* Column j has x = unit[j] * (scaled x), so its scaled cost and reduced cost are unit[j] times the
 * original ones. Row i is divided by its logical's unit, so pi = (scaled pi) / that unit. */
typedef struct {
    Matrix a; /* without zero elements; infinite bounds are still PLINFY */
    double *unit;
} Scaled;

/* Makes a scaled copy of a. Free rows and fixed columns have no say in the scales of the others.
 * With rescale false every unit is 1. Returns false if Z is too small. */
bool minos_old_scale(Workspace *z, const Matrix *a, bool rescale, Scaled *scaled);

#endif
