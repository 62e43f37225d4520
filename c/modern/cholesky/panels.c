/* Left-looking elimination by panels, and the solves. Nearly all the work is in one small product
 * of full arrays, which adds in the same order on every CPU. */
#include "modern/cholesky/supernodal.h"
#include "modern/tuning.h"

#include <string.h>

#define INLINED static inline __attribute__((always_inline))

enum { NONE = -1, TILE_ROWS = 8, TILE_COLUMNS = 4 };
static const double HUGE_PIVOT = 1e100;

typedef double Four __attribute__((vector_size(32), aligned(8)));
typedef double Tile[TILE_COLUMNS][TILE_ROWS];

/* `width` columns of L from some row down, whose first `reach` rows are columns of the target. */
typedef struct {
    const double *value, *pivot;
    const int *row;
    int stride, width, height, reach;
} Source;

bool minos_old_take_panels(Workspace *z, Supernodal *f)
{
    f->pivot = take_reals(z, f->size);
    f->work = take_reals(z, (size_t)f->size + PANEL_WIDTH * (PANEL_WIDTH + TILE_COLUMNS));
    double *value =
        minos_old_take_zeros(z, (size_t)f->elements + TILE_ROWS); /* a tile may overhang */
    for (int s = 0; s < f->panels && value; s++) {
        f->panel[s].value = value;
        value += (size_t)f->panel[s].width * f->panel[s].height;
    }
    return minos_fits(z);
}

/* y -= t * x. */
INLINED void subtract_multiple(double *y, double t, const double *x, int count)
{
    int i = 0;
    for (; i + 4 <= count; i += 4)
        *(Four *)(y + i) -= t * *(const Four *)(x + i);
    for (; i < count; i++)
        y[i] -= t * x[i];
}

INLINED double inner_product(const double *x, const double *y, int count)
{
    Four sums = {0.0, 0.0, 0.0, 0.0};
    int i = 0;
    for (; i + 4 <= count; i += 4)
        sums += *(const Four *)(x + i) * *(const Four *)(y + i);
    double sum = (sums[0] + sums[1]) + (sums[2] + sums[3]);
    for (; i < count; i++)
        sum += x[i] * y[i];
    return sum;
}

INLINED void multiply_tile(const double *l, long stride, const double *packed, int width, Tile tile)
{
    Four upper[TILE_COLUMNS] = {{0}}, lower[TILE_COLUMNS] = {{0}};
    for (int k = 0; k < width; k++, l += stride, packed += TILE_COLUMNS) {
        const Four top = *(const Four *)l, bottom = *(const Four *)(l + 4);
#pragma GCC unroll 4
        for (int c = 0; c < TILE_COLUMNS; c++) {
            upper[c] += top * packed[c];
            lower[c] += bottom * packed[c];
        }
    }
#pragma GCC unroll 4
    for (int c = 0; c < TILE_COLUMNS; c++) {
        *(Four *)tile[c] = upper[c];
        *(Four *)(tile[c] + 4) = lower[c];
    }
}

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
INLINED void update_by_tiles(const Supernodal *f, const Source *s, const Panel *target)
{
    double *packed = f->work;
    for (int j = 0; j < s->reach; j += TILE_COLUMNS)
        for (int k = 0; k < s->width; k++, packed += TILE_COLUMNS)
            *(Four *)packed = s->pivot[k] * *(const Four *)(s->value + (long)k * s->stride + j);
    for (int i = 0; i < s->height; i += TILE_ROWS) {
        const int rows = s->height - i < TILE_ROWS ? s->height - i : TILE_ROWS;
        const int reach = s->reach < i + rows ? s->reach : i + rows;
        for (int j = 0; j < reach;) {
            Tile tiles[2];
            const double *l = s->value + i, *factors = f->work + (long)j * s->width;
            const bool pair =
                j + TILE_COLUMNS < reach && multiply_pair(l, s->stride, factors, s->width, tiles);
            if (!pair)
                multiply_tile(l, s->stride, factors, s->width, tiles[0]);
            for (int t = 0; t <= pair; t++)
                for (int c = 0; c < TILE_COLUMNS && j < reach; c++, j++)
                    subtract_tile_column(target->value + (long)f->relative[j] * target->height,
                                         f->relative + i, rows, tiles[t][c]);
        }
    }
}

FOR_EACH_CPU static void update(const Supernodal *f, const Source *s, const Panel *target)
{
    int *relative = f->relative;
    for (int i = 0; i < s->height; i++)
        relative[i] = f->offset[s->row[i]];
    if (s->width > 1) {
        update_by_tiles(f, s, target);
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

/* Column c has had all its updates but those from columns first..c-1 of its own panel. */
FOR_EACH_CPU static void finish_column(const Supernodal *f, const Panel *p, int first, int c)
{
    double *column = p->value + (long)c * p->height, *pivot = f->pivot + p->first;
    for (int k = first; k < c; k++) {
        const double *earlier = p->value + (long)k * p->height + c;
        subtract_multiple(column + c, pivot[k] * earlier[0], earlier, p->height - c);
    }
    pivot[c] = column[c] / pivot[c] >= 1.0 ? column[c] : copysign(HUGE_PIVOT, pivot[c]);
    const double reciprocal = 1.0 / pivot[c];
    int i = c + 1;
    for (; i + 4 <= p->height; i += 4)
        *(Four *)(column + i) *= reciprocal;
    for (; i < p->height; i++)
        column[i] *= reciprocal;
}

static Source source_of(const Supernodal *f, const Panel *p, int width, int from, int reach)
{
    return (Source){p->value + from, f->pivot + p->first, p->row + from, p->height,
                    width,           p->height - from,    reach};
}

static void factorize_panel(const Supernodal *f, const Panel *p)
{
    for (int first = 0; first < p->width; first += TILE_COLUMNS) {
        const int reach = p->width - first < TILE_COLUMNS ? p->width - first : TILE_COLUMNS;
        const Source done = source_of(f, p, first, first, reach);
        if (first > 0)
            update(f, &done, p);
        for (int c = first; c < first + reach; c++)
            finish_column(f, p, first, c);
    }
}

/* Puts panel s in the list of the next one that it changes, from its row `due`. */
static void wait_for_turn(const Supernodal *f, int s, int due)
{
    if (due == f->panel[s].height)
        return;
    int *list = &f->waiting[f->panel_of[f->panel[s].row[due]]];
    f->due[s] = due;
    f->link[s] = *list;
    *list = s;
}

void minos_old_factorize_panels(Supernodal *f, Assembler *assemble, void *matrix)
{
    for (int t = 0; t < f->panels; t++)
        f->waiting[t] = NONE;
    for (int t = 0; t < f->panels; t++) {
        const Panel *target = &f->panel[t];
        for (int i = 0; i < target->height; i++)
            f->offset[target->row[i]] = i;
        memset(target->value, 0, (size_t)target->width * target->height * sizeof(double));
        assemble(matrix, target, f->offset);
        for (int s = f->waiting[t], next; s != NONE; s = next) {
            const Panel *p = &f->panel[s];
            int end = f->due[s];
            while (end < p->height && p->row[end] < target->first + target->width)
                end++;
            const Source source = source_of(f, p, p->width, f->due[s], end - f->due[s]);
            update(f, &source, target);
            next = f->link[s];
            wait_for_turn(f, s, end);
        }
        factorize_panel(f, target);
        wait_for_turn(f, t, target->width);
    }
}

INLINED void solve_forward(const Panel *p, double *v, double *work)
{
    if (p->width == 1) {
        const double t = v[p->first];
        for (int i = 1; i < p->height; i++)
            v[p->row[i]] -= t * p->value[i];
        return;
    }
    for (int i = 0; i < p->height; i++)
        work[i] = v[p->row[i]];
    for (int c = 0; c < p->width; c++)
        subtract_multiple(work + c + 1, work[c], p->value + (long)c * p->height + c + 1,
                          p->height - c - 1);
    for (int i = 0; i < p->height; i++)
        v[p->row[i]] = work[i];
}

INLINED void solve_backward(const Panel *p, double *v, double *work)
{
    if (p->width == 1) {
        double sum = 0.0;
        for (int i = 1; i < p->height; i++)
            sum += v[p->row[i]] * p->value[i];
        v[p->first] -= sum;
        return;
    }
    for (int i = 0; i < p->height; i++)
        work[i] = v[p->row[i]];
    for (int c = p->width - 1; c >= 0; c--)
        v[p->first + c] = work[c] -=
            inner_product(work + c + 1, p->value + (long)c * p->height + c + 1, p->height - c - 1);
}

FOR_EACH_CPU static void solve(const Supernodal *f, double *v)
{
    for (int s = 0; s < f->panels; s++)
        solve_forward(&f->panel[s], v, f->work);
    for (int k = 0; k < f->size; k++)
        v[k] /= f->pivot[k];
    for (int s = f->panels - 1; s >= 0; s--)
        solve_backward(&f->panel[s], v, f->work);
}

void minos_old_solve_panels(const Supernodal *f, double *v)
{
    solve(f, v);
}
