#include "linalg/ldl/supernode.h"

/* `width` columns of L from some row down, whose first `reach` rows are columns of the target. */
typedef struct {
    const double *value, *pivot;
    const int *row;
    int stride, width, height, reach;
} Block;

/* Two tiles side by side, with the same bits, where a register holds a whole column of one. False
 * on any other CPU, for which the compiler would make slow code of it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
typedef double Eight __attribute__((vector_size(64), aligned(8)));

__attribute__((target("avx512f"))) static void
multiply_in_eights(const double *l, long stride, const double *packed, int width, Tile *tiles)
{
    const double *next = packed + (long)TILE_COLUMNS * width;
    Eight left[TILE_COLUMNS] = {{0}}, right[TILE_COLUMNS] = {{0}};
    for (int k = 0; k < width; k++, l += stride, packed += TILE_COLUMNS, next += TILE_COLUMNS) {
        const Eight column = *(const Eight *)l;
#pragma GCC unroll 4
        for (int c = 0; c < TILE_COLUMNS; c++) {
            left[c] += column * packed[c];
            right[c] += column * next[c];
        }
    }
#pragma GCC unroll 4
    for (int c = 0; c < TILE_COLUMNS; c++) {
        *(Eight *)tiles[0][c] = left[c];
        *(Eight *)tiles[1][c] = right[c];
    }
}

INLINED bool multiply_pair(const double *l, long stride, const double *packed, int width,
                           Tile *tiles)
{
    if (!__builtin_cpu_supports("avx512f"))
        return false;
    multiply_in_eights(l, stride, packed, width, tiles);
    return true;
}
#else
#define multiply_pair(l, stride, packed, width, tiles) false
#endif

INLINED void subtract_tile_column(double *column, const int *relative, int rows, const double *part)
{
    if (rows == TILE_ROWS && relative[TILE_ROWS - 1] - relative[0] == TILE_ROWS - 1) {
        *(Four *)(column + relative[0]) -= *(const Four *)part;
        *(Four *)(column + relative[0] + 4) -= *(const Four *)(part + 4);
    } else {
        for (int r = 0; r < rows; r++)
            column[relative[r]] -= part[r];
    }
}

/* Tiles that cross the diagonal also change the target above it, where nothing is read. */
INLINED void update_by_tiles(const Ldl *ldl, const Block *s, const Supernode *target)
{
    double *packed = ldl->scratch;
    for (int j = 0; j < s->reach; j += TILE_COLUMNS)
        for (int k = 0; k < s->width; k++, packed += TILE_COLUMNS)
            *(Four *)packed = s->pivot[k] * *(const Four *)(s->value + (long)k * s->stride + j);
    for (int i = 0; i < s->height; i += TILE_ROWS) {
        const int rows = s->height - i < TILE_ROWS ? s->height - i : TILE_ROWS;
        const int reach = s->reach < i + rows ? s->reach : i + rows;
        for (int j = 0; j < reach;) {
            Tile tiles[2];
            const double *l = s->value + i, *factors = ldl->scratch + (long)j * s->width;
            const bool pair =
                j + TILE_COLUMNS < reach && multiply_pair(l, s->stride, factors, s->width, tiles);
            if (!pair)
                multiply_tile(l, s->stride, factors, TILE_COLUMNS, s->width, tiles[0]);
            for (int t = 0; t <= pair; t++)
                for (int c = 0; c < TILE_COLUMNS && j < reach; c++, j++)
                    subtract_tile_column(target->value + (long)ldl->relative[j] * target->height,
                                         ldl->relative + i, rows, tiles[t][c]);
        }
    }
}

FOR_EACH_CPU static void update(const Ldl *ldl, const Block *s, const Supernode *target)
{
    int *relative = ldl->relative;
    for (int i = 0; i < s->height; i++)
        relative[i] = ldl->offset[s->row[i]];
    if (s->width > 1) {
        update_by_tiles(ldl, s, target);
        return;
    }
    const double *value = s->value;
    for (int j = 0, height = s->height; j < s->reach; j++) {
        double *column = target->value + (long)relative[j] * target->height;
        const double t = s->pivot[0] * value[j];
        for (int i = j; i < height; i++)
            column[relative[i]] -= t * value[i];
    }
}

static Block block_of(const Ldl *ldl, const Supernode *s, int width, int from, int reach)
{
    return (Block){s->value + from, ldl->pivot + s->first, s->row + from, s->height,
                   width,           s->height - from,      reach};
}

void minos_update_supernode(const Ldl *ldl, const Supernode *source, int from, int end,
                            const Supernode *target)
{
    const Block block = block_of(ldl, source, source->width, from, end - from);
    update(ldl, &block, target);
}

/* Column c has had all its updates but those from columns first..c-1 of its own supernode. */
FOR_EACH_CPU static void finish_column(const Ldl *ldl, const Supernode *s, int first, int c)
{
    double *column = s->value + (long)c * s->height, *pivot = ldl->pivot + s->first;
    for (int k = first; k < c; k++) {
        const double *earlier = s->value + (long)k * s->height + c;
        minos_axpy(s->height - c, -pivot[k] * earlier[0], earlier, column + c);
    }
    pivot[c] = accept_pivot(column[c], pivot[c]);
    const double reciprocal = 1.0 / pivot[c];
    int i = c + 1;
    for (; i + 4 <= s->height; i += 4)
        *(Four *)(column + i) *= reciprocal;
    for (; i < s->height; i++)
        column[i] *= reciprocal;
}

void minos_factorize_supernode(const Ldl *ldl, const Supernode *s)
{
    for (int first = 0; first < s->width; first += TILE_COLUMNS) {
        const int reach = s->width - first < TILE_COLUMNS ? s->width - first : TILE_COLUMNS;
        const Block done = block_of(ldl, s, first, first, reach);
        if (first > 0)
            update(ldl, &done, s);
        for (int c = first; c < first + reach; c++)
            finish_column(ldl, s, first, c);
    }
}
