/* Geometric-mean passes, then the largest element of each column is brought near 1. */
#include "modern/scale.h"

#include "modern/sparse.h"
#include "modern/tuning.h"

#include <string.h>

typedef struct {
    const Matrix *a;
    int n;                /* structurals */
    double *row, *column; /* multipliers; 0 for a row that has no say */
    double *least, *most; /* of each row, under the column multipliers */
} Scales;

static double nearest_power_of_2(double t)
{
    const double bounded = min_of(max_of(t, 1.0 / LARGEST_SCALE), LARGEST_SCALE) * M_SQRT2;
    uint64_t bits;
    memcpy(&bits, &bounded, sizeof bits);
    bits &= UINT64_C(0x7FF) << 52;
    memcpy(&t, &bits, sizeof t);
    return t;
}

static double geometric_scale(double least, double most)
{
    return most > 0.0 ? 1.0 / sqrt(max_of(least, SCALE_NEGLIGIBLE * most) * most) : 1.0;
}

static void scale_rows(Scales *s)
{
    const Matrix *a = s->a;
    for (int i = 1; i <= a->m; i++) {
        s->least[i] = INFINITY;
        s->most[i] = 0.0;
    }
    for (int j = 1; j <= s->n; j++) {
        if (a->bl[j] == a->bu[j])
            continue;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
            const int i = a->ha[k];
            const double t = fabs(a->a[k]) * s->column[j];
            s->least[i] = min_of(s->least[i], t > 0.0 ? t : INFINITY);
            s->most[i] = max_of(s->most[i], t);
        }
    }
    for (int i = 1; i <= a->m; i++)
        if (s->row[i] > 0.0)
            s->row[i] = geometric_scale(s->least[i], s->most[i]);
}

static void column_range(const Scales *s, int j, double *least, double *most)
{
    const Matrix *a = s->a;
    double low = INFINITY, high = 0.0;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
        const double t = fabs(a->a[k]) * s->row[a->ha[k]];
        low = min_of(low, t > 0.0 ? t : INFINITY);
        high = max_of(high, t);
    }
    *least = low;
    *most = high;
}

/* Returns the largest ratio of two elements in a column. */
static double scale_columns(Scales *s)
{
    double spread = 1.0, least, most;
    for (int j = 1; j <= s->n; j++) {
        if (s->a->bl[j] == s->a->bu[j])
            continue;
        column_range(s, j, &least, &most);
        s->column[j] = geometric_scale(least, most);
        spread = max_of(spread, most / least);
    }
    return spread;
}

static bool is_well_scaled(const Scales *s)
{
    for (int j = 1; j <= s->n; j++) {
        double least, most;
        column_range(s, j, &least, &most);
        if (s->a->bl[j] != s->a->bu[j] &&
            (most * most > WELL_SCALED || least * least * WELL_SCALED < 1.0))
            return false;
    }
    return true;
}

static void choose_scales(Scales *s)
{
    double spread = INFINITY;
    for (int pass = 1; pass <= SCALE_PASSES; pass++) {
        const double before = spread;
        scale_rows(s);
        spread = scale_columns(s);
        if (spread > SCALE_PROGRESS * before)
            break;
    }
    for (int i = 1; i <= s->a->m; i++)
        if (s->row[i] > 0.0)
            s->row[i] = nearest_power_of_2(s->row[i]);
    for (int j = 1; j <= s->n; j++) {
        double least, most;
        column_range(s, j, &least, &most);
        if (most > 0.0 && s->a->bl[j] != s->a->bu[j])
            s->column[j] = nearest_power_of_2(1.0 / most);
    }
}

static double scaled_bound(double bound, double unit)
{
    const double largest = 0.5 * epscom_.plinfy;
    return is_finite_bound(bound) ? min_of(max_of(bound / unit, -largest), largest) : bound;
}

static void copy_scaled(const Matrix *a, const double *row, Scaled *scaled)
{
    Matrix *b = &scaled->a;
    int ne = 0;
    for (int j = 1; j <= a->n; j++) {
        const double unit = scaled->unit[j];
        b->he[j] = ne;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            if (a->a[k] != 0.0) {
                b->ha[++ne] = a->ha[k];
                b->a[ne] = a->a[k] * row[a->ha[k]] * unit;
            }
        b->bl[j] = scaled_bound(a->bl[j], unit);
        b->bu[j] = scaled_bound(a->bu[j], unit);
    }
    b->he[a->n + 1] = b->ne = ne;
}

bool minos_old_scale(Workspace *z, const Matrix *a, bool rescale, Scaled *scaled)
{
    Matrix *b = &scaled->a;
    *b = (Matrix){.m = a->m, .n = a->n};
    b->he = take_ints(z, a->n + 1);
    b->ha = take_ints(z, a->ne);
    b->a = take_reals(z, a->ne);
    b->bl = take_reals(z, a->n);
    b->bu = take_reals(z, a->n);
    scaled->unit = take_reals(z, a->n);

    const size_t mark = z->used;
    Scales s = {.a = a, .n = a->n - a->m, .column = scaled->unit};
    s.row = take_reals(z, a->m);
    s.least = take_reals(z, a->m);
    s.most = take_reals(z, a->m);
    if (!minos_fits(z))
        return false;

    for (int j = 1; j <= s.n; j++)
        s.column[j] = 1.0;
    for (int i = 1; i <= a->m; i++)
        s.row[i] = is_free(a, s.n + i) ? 0.0 : 1.0;
    if (rescale && !is_well_scaled(&s))
        choose_scales(&s);
    for (int i = 1; i <= a->m; i++) {
        if (s.row[i] == 0.0)
            s.row[i] = 1.0;
        scaled->unit[s.n + i] = 1.0 / s.row[i];
    }
    copy_scaled(a, s.row, scaled);
    z->used = mark;
    return true;
}
