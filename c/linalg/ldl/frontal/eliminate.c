/* The partial factorization of one front. Only the lower triangle is meant, but loops run over
 * whole vectors, and so also change elements just above the diagonal and in the padding. */
#include "base/scalar.h"
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/ldl/tile.h"

typedef long long FourMasks __attribute__((vector_size(32)));

typedef struct {
    double *a;
    long stride;
    int size, *index;
    int next;       /* the columns before this have been eliminated */
    int first, end; /* of the panel, which alone is up to date */
    double *copy;   /* the panel's columns of L D */
    double threshold;
    InversePivot *inverse;
    int negative;
} Elimination;

INLINED double *element(const Elimination *e, int i, int j)
{
    return i >= j ? e->a + j * e->stride + i : e->a + i * e->stride + j;
}

/* The largest magnitude in what is left of column k, outside rows k and `other`. */
INLINED double largest_beside(const Elimination *e, int k, int other)
{
    double *column = e->a + k * e->stride, *skipped = element(e, other, k);
    double even = 0.0, odd = 0.0;
    const double kept = *skipped;
    *skipped = 0.0;
    for (int j = e->next; j < k; j++)
        even = max_of(even, fabs(e->a[j * e->stride + k]));
    int i = k + 1;
    for (; i + 1 < e->size; i += 2) {
        even = max_of(even, fabs(column[i]));
        odd = max_of(odd, fabs(column[i + 1]));
    }
    if (i < e->size)
        even = max_of(even, fabs(column[i]));
    *skipped = kept;
    return max_of(even, odd);
}

INLINED void swap_reals(double *x, double *y)
{
    const double kept = *x;
    *x = *y;
    *y = kept;
}

/* Exchanges rows and columns p and k, where p <= k. */
INLINED void interchange(const Elimination *e, int p, int k)
{
    if (p == k)
        return;
    double *left = e->a + p * e->stride, *right = e->a + k * e->stride;
    for (int j = 0; j < p; j++)
        swap_reals(e->a + j * e->stride + p, e->a + j * e->stride + k);
    for (int j = p + 1; j < k; j++)
        swap_reals(left + j, e->a + j * e->stride + k);
    swap_reals(left + p, right + k);
    for (int i = k + 1; i < e->size; i++)
        swap_reals(left + i, right + i);
    const int kept = e->index[p];
    e->index[p] = e->index[k];
    e->index[k] = kept;
}

/* Row k has all ones in the places of a vector from k on. */
static const FourMasks FROM_PLACE[] = {{-1, -1, -1, -1}, {0, -1, -1, -1}, {0, 0, -1, -1},
                                       {0, 0, 0, -1},    {0, 0, 0, 0},    {0, 0, 0, 0}};

INLINED void pivot_on_one(Elimination *e)
{
    const int p = e->next++;
    const long stride = e->stride;
    double *l = e->a + p * stride, *copy = e->copy + (p - e->first) * stride;
    const double inverse = 1.0 / l[p];
    e->inverse[p] = (InversePivot){inverse, 0.0};
    e->negative += inverse < 0.0;
    FourMasks mask = FROM_PLACE[(p & 3) + 1];
    for (long i = p & ~3; i < stride; i += 4, mask = FROM_PLACE[0]) {
        const Four column = (Four)((FourMasks)four_at(l + i) & mask);
        four_at(copy + i) = column;
        four_at(l + i) = column * inverse;
    }
    for (int j = p + 1; j < e->end; j++) {
        double *column = e->a + j * stride;
        const double t = copy[j];
        for (long i = j & ~3; i < stride; i += 4)
            four_at(column + i) -= t * four_at(l + i);
    }
}

INLINED void pivot_on_two(Elimination *e)
{
    const int p = e->next;
    const long stride = e->stride;
    double *l = e->a + p * stride, *m = l + stride;
    double *copy = e->copy + (p - e->first) * stride, *second_copy = copy + stride;
    const double determinant = l[p] * m[p + 1] - l[p + 1] * l[p + 1], reciprocal = 1 / determinant;
    const double a = m[p + 1] * reciprocal, b = -l[p + 1] * reciprocal, c = l[p] * reciprocal;
    e->inverse[p] = (InversePivot){a, b};
    e->inverse[p + 1] = (InversePivot){c, 0.0};
    e->negative += determinant < 0.0 ? 1 : l[p] < 0.0 ? 2 : 0;
    e->next += 2;
    for (long i = p & ~3; i < stride; i += 4) {
        const FourMasks mask = FROM_PLACE[p + 2 > i ? p + 2 - i : 0];
        const Four left = (Four)((FourMasks)four_at(l + i) & mask);
        const Four right = (Four)((FourMasks)four_at(m + i) & mask);
        four_at(copy + i) = left;
        four_at(second_copy + i) = right;
        four_at(l + i) = left * a + right * b;
        four_at(m + i) = left * b + right * c;
    }
    for (int j = p + 2; j < e->end; j++) {
        double *column = e->a + j * stride;
        const double s = copy[j], t = second_copy[j];
        for (long i = j & ~3; i < stride; i += 4)
            four_at(column + i) -= s * four_at(l + i) + t * four_at(m + i);
    }
}

/* The column of the panel that has the largest element in row k; or -1. */
INLINED int find_partner(const Elimination *e, int k)
{
    int partner = -1;
    double largest = 0.0;
    for (int j = e->next; j < e->end; j++)
        if (j != k && fabs(*element(e, j, k)) > largest)
            largest = fabs(*element(e, partner = j, k));
    return partner;
}

/* Duff and Reid's test, that no element of L exceeds the reciprocal of the threshold. A determinant
 * that has lost more than a bit to cancellation is refused too. */
INLINED bool is_stable_pair(const Elimination *e, int k, int r)
{
    const double a = *element(e, k, k), b = fabs(*element(e, r, k)), c = *element(e, r, r);
    const double determinant = fabs(a * c - b * b);
    const double left = largest_beside(e, k, r), right = largest_beside(e, r, k);
    return determinant > 0.5 * max_of(fabs(a * c), b * b) &&
           determinant >=
               e->threshold * max_of(fabs(c) * left + b * right, b * left + fabs(a) * right);
}

/* Returns whether column k has been eliminated, alone or with another. */
INLINED bool try_column(Elimination *e, int k)
{
    const double diagonal = *element(e, k, k);
    if (diagonal != 0.0 && fabs(diagonal) >= e->threshold * largest_beside(e, k, k)) {
        interchange(e, e->next, k);
        pivot_on_one(e);
        return true;
    }
    const int r = find_partner(e, k);
    if (r < 0 || !is_stable_pair(e, k, r))
        return false;
    interchange(e, e->next, k < r ? k : r);
    interchange(e, e->next + 1, k < r ? r : k);
    pivot_on_two(e);
    return true;
}

/* The panel's pivots update the columns after it, a tile at a time. */
INLINED void update_rest(const Elimination *e)
{
    const long stride = e->stride;
    const int width = e->next - e->first;
    const double *l = e->a + e->first * stride;
    for (int j = e->end; j < e->size && width > 0; j += TILE_COLUMNS) {
        const int columns = e->size - j < TILE_COLUMNS ? e->size - j : TILE_COLUMNS;
        double *target = e->a + j * stride;
        long i = j & ~3;
        for (; i + TILE_ROWS <= stride; i += TILE_ROWS) {
            Tile tile;
            multiply_tile(l + i, stride, e->copy + j, stride, width, tile);
            for (int c = 0; c < columns; c++) {
                four_at(target + c * stride + i) -= four_at(tile[c]);
                four_at(target + c * stride + i + 4) -= four_at(tile[c] + 4);
            }
        }
        for (int c = 0; c < columns && i < stride; c++) {
            Four sum = {0};
            for (int k = 0; k < width; k++)
                sum += four_at(l + k * stride + i) * e->copy[k * stride + j + c];
            four_at(target + c * stride + i) -= sum;
        }
    }
}

INLINED bool is_full(const Elimination *e)
{
    return e->next - e->first >= PANEL_WIDTH;
}

/* Goes round the panel until it is full, or each column that is left has failed in turn. */
INLINED void eliminate_panel(Elimination *e)
{
    for (int k = e->next, failures = 0; failures < e->end - e->next && !is_full(e);) {
        failures = try_column(e, k) ? 0 : failures + 1;
        k = failures == 0 || k + 1 == e->end ? e->next : k + 1;
    }
}

/* A column that has failed is likely to pass once the others have gone, so it changes places with
 * one that has not been tried. Returns where those now end. */
INLINED int put_failures_last(Elimination *e, int untried)
{
    for (int k = e->next; k < e->end && e->end < untried; k++)
        interchange(e, k, --untried);
    e->end = e->next;
    return untried;
}

FOR_EACH_CPU static int eliminate(const Ldl *ldl, Front *f, int summed, InversePivot *inverse)
{
    const long stride = padded(f->size);
    Elimination e = {f->value,
                     stride,
                     f->size,
                     f->index,
                     .copy = f->value + stride * stride,
                     .threshold = ldl->threshold,
                     .inverse = inverse};
    int untried = summed; /* the columns from here on have failed once */
    do {
        e.first = e.next;
        e.end = e.end + PANEL_WIDTH < summed ? e.end + PANEL_WIDTH : summed;
        eliminate_panel(&e);
        update_rest(&e);
        if (is_interrupted(ldl->interrupt))
            return -1;
        if (e.end < untried)
            untried = put_failures_last(&e, untried);
    } while (e.next < summed && (e.end < summed || is_full(&e)));
    f->pivots = e.next;
    for (int k = 0; k < summed; k++)
        if (!isfinite(k < e.next ? inverse[k].diagonal : *element(&e, k, k)))
            return -1;
    return e.negative;
}

int minos_eliminate_in_front(const Ldl *ldl, Front *f, int summed, InversePivot *inverse)
{
    return eliminate(ldl, f, summed, inverse);
}
