/* Dense upper triangles stored by columns, as F and R are (sections 6.2.3 and 6.3). */
#ifndef MINOS_TRIANGLE_H
#define MINOS_TRIANGLE_H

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

#endif
