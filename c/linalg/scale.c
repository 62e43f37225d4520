/* Geometric-mean passes (Fourer, 1982), then the largest element of each column is brought near 1.
 */
#include "linalg/scale.h"

#include "base/model.h"
#include "linalg/vector.h"

/* The passes converge fast, and end once one leaves this share of the spread, as in Fourer's. */
enum { MOST_PASSES = 6 };
static const double LEAST_PROGRESS = 0.9;

/* Beyond this, a tolerance on the scaled problem would mean nothing in the user's units. */
static const double LARGEST_SCALE = 0x1p30;

/* Elements within this factor of 1 are in the modeller's own units, and rounding the scales to
 * powers of 2 could spread them as widely. */
static const double WELL_SCALED = 4.0;

/* An element this small beside the largest of its line is a stray value, and counts as this size.
 */
static const double NEGLIGIBLE = 1e-8;

typedef struct {
    double least, most; /* the magnitudes of a line's nonzeros */
} Extremes;

typedef struct {
    const SparseMatrix *a;
    const double *lower, *upper;
    int n;                /* the columns before the identity */
    double *row, *column; /* multipliers; 0 for a row that has no say */
    Extremes *of_row;     /* under the column multipliers */
} Scales;

static bool is_fixed(const Scales *s, int j)
{
    return s->lower[j] == s->upper[j];
}

static Extremes widened(Extremes e, double t)
{
    return (Extremes){min_of(e.least, t > 0.0 ? t : INFINITY), max_of(e.most, t)};
}

static double nearest_power_of_2(double t)
{
    const double bounded = clamp(t, 1.0 / LARGEST_SCALE, LARGEST_SCALE) * M_SQRT2;
    uint64_t bits;
    memcpy(&bits, &bounded, sizeof bits);
    bits &= UINT64_C(0x7FF) << 52; /* the exponent */
    memcpy(&t, &bits, sizeof t);
    return t;
}

static double geometric_scale(Extremes e)
{
    return e.most > 0.0 ? 1.0 / sqrt(max_of(e.least, NEGLIGIBLE * e.most) * e.most) : 1.0;
}

static void scale_rows(const Scales *s)
{
    const SparseMatrix *a = s->a;
    for (int i = 0; i < a->m; i++)
        s->of_row[i] = (Extremes){INFINITY, 0.0};
    for (int j = 0; j < s->n; j++) {
        if (is_fixed(s, j))
            continue;
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            s->of_row[a->row[k]] = widened(s->of_row[a->row[k]], fabs(a->value[k]) * s->column[j]);
    }
    for (int i = 0; i < a->m; i++)
        if (s->row[i] > 0.0)
            s->row[i] = geometric_scale(s->of_row[i]);
}

/* Under the row multipliers. A fixed column counts as empty. */
static Extremes column_extremes(const Scales *s, int j)
{
    const SparseMatrix *a = s->a;
    Extremes e = {INFINITY, 0.0};
    if (!is_fixed(s, j))
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            e = widened(e, fabs(a->value[k]) * s->row[a->row[k]]);
    return e;
}

/* Returns the largest ratio of two elements in a column. */
static double scale_columns(const Scales *s)
{
    double spread = 1.0;
    for (int j = 0; j < s->n; j++) {
        const Extremes e = column_extremes(s, j);
        s->column[j] = geometric_scale(e);
        spread = max_of(spread, e.most / e.least);
    }
    return spread;
}

static bool is_well_scaled(const Scales *s)
{
    for (int j = 0; j < s->n; j++) {
        const Extremes e = column_extremes(s, j);
        if (e.most > WELL_SCALED || e.least < 1.0 / WELL_SCALED)
            return false;
    }
    return true;
}

static void choose_scales(const Scales *s)
{
    double spread = INFINITY;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
        const double before = spread;
        scale_rows(s);
        spread = scale_columns(s);
        if (spread > LEAST_PROGRESS * before)
            break;
    }
    for (int i = 0; i < s->a->m; i++)
        if (s->row[i] > 0.0)
            s->row[i] = nearest_power_of_2(s->row[i]);
    for (int j = 0; j < s->n; j++) {
        const double most = column_extremes(s, j).most;
        if (most > 0.0)
            s->column[j] = nearest_power_of_2(1.0 / most);
    }
}

static void copy_scaled(const Scales *s, const Scaled *scaled)
{
    const SparseMatrix *a = s->a, *b = &scaled->a;
    int count = 0;
    for (int j = 0; j < a->n; j++) {
        const double unit = scaled->unit[j];
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (a->value[k] != 0.0) {
                b->row[count] = a->row[k];
                b->value[count++] = a->value[k] * s->row[a->row[k]] * unit;
            }
        b->start[j + 1] = count;
        scaled->lower[j] = s->lower[j] / unit;
        scaled->upper[j] = s->upper[j] / unit;
    }
}

static void find_units(const Scales *s, double *unit)
{
    const int m = s->a->m, n = s->n;
    fill_reals(s->column, 1.0, n);
    for (int i = 0; i < m; i++)
        s->row[i] = has_no_bounds(s->lower[n + i], s->upper[n + i]) ? 0.0 : 1.0;
    if (!is_well_scaled(s))
        choose_scales(s);
    for (int i = 0; i < m; i++)
        unit[n + i] = s->row[i] > 0.0 ? 1.0 / s->row[i] : 1.0;
}

/* Two matrices with one digest would only get units that suit the other. */
static uint64_t digest_of(const Scales *s)
{
    static const uint64_t ODD = 0x9E3779B97F4A7C15U;
    const SparseMatrix *a = s->a;
    uint64_t values = 1, shape = a->m;
    for (int k = 0; k < a->start[s->n]; k++) {
        uint64_t bits;
        memcpy(&bits, &a->value[k], sizeof bits);
        values = values * ODD + (bits ^ bits >> 32) + ((uint64_t)a->row[k] << 40);
    }
    for (int j = 0; j < a->n; j++)
        shape = shape * ODD + 2 * (uint64_t)a->start[j] +
                (j < s->n ? is_fixed(s, j) : has_no_bounds(s->lower[j], s->upper[j]));
    return values + (shape ^ shape >> 32);
}

static void recall_units(const Scales *s, ScaleMemo *memo, double *unit)
{
    const uint64_t digest = digest_of(s);
    if (memo->n == s->a->n && memo->digest == digest) {
        copy_reals(unit, memo->unit, memo->n);
        return;
    }
    find_units(s, unit);
    copy_reals(memo->unit, unit, s->a->n);
    memo->n = s->a->n;
    memo->digest = digest;
}

bool minos_scale(Workspace *z, const SparseMatrix *a, const double *lower, const double *upper,
                 Scaled *scaled)
{
    return minos_scale_again(z, a, lower, upper, NULL, scaled);
}

bool minos_scale_again(Workspace *z, const SparseMatrix *a, const double *lower,
                       const double *upper, ScaleMemo *memo, Scaled *scaled)
{
    scaled->a = take_matrix(z, a->m, a->n, element_count(a));
    scaled->lower = take_reals(z, a->n);
    scaled->upper = take_reals(z, a->n);
    scaled->unit = take_reals(z, a->n);

    const size_t mark = z->used;
    Scales s = {.a = a, .lower = lower, .upper = upper, .n = a->n - a->m, .column = scaled->unit};
    s.row = take_reals(z, a->m);
    s.of_row = minos_take(z, a->m, sizeof(Extremes));
    if (!minos_fits(z))
        return false;

    if (memo && a->n <= MOST_UNITS_KEPT)
        recall_units(&s, memo, scaled->unit);
    else
        find_units(&s, scaled->unit);
    for (int i = 0; i < a->m; i++)
        s.row[i] = 1.0 / scaled->unit[s.n + i];
    copy_scaled(&s, scaled);
    z->used = mark;
    return true;
}
