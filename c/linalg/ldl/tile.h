/* The small product of full arrays in which a filled factorization does nearly all its work. It
 * adds in the same order on every CPU. */
#ifndef MINOS_LDL_TILE_H
#define MINOS_LDL_TILE_H

#include "linalg/vector.h"

enum { TILE_ROWS = 8, TILE_COLUMNS = 4 }; /* so that it is summed in registers */

typedef double Tile[TILE_COLUMNS][TILE_ROWS];

/* The tile is l times the transpose of r, which both have `width` columns. */
INLINED void multiply_tile(const double *l, long stride, const double *r, long r_stride, int width,
                           Tile tile)
{
    Four upper[TILE_COLUMNS] = {{0}}, lower[TILE_COLUMNS] = {{0}};
    for (int k = 0; k < width; k++, l += stride, r += r_stride) {
        const Four top = four_at(l), bottom = four_at(l + 4);
#pragma GCC unroll 4
        for (int c = 0; c < TILE_COLUMNS; c++) {
            upper[c] += top * r[c];
            lower[c] += bottom * r[c];
        }
    }
#pragma GCC unroll 4
    for (int c = 0; c < TILE_COLUMNS; c++) {
        four_at(tile[c]) = upper[c];
        four_at(tile[c] + 4) = lower[c];
    }
}

#endif
