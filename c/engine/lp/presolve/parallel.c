/* Rows, or columns, that are multiples of one another, found by hashing. */
#include "engine/lp/presolve/reducer.h"

/* Lines are parallel if they differ by no more than the rounding error of a few substitutions. */
static const double ALIKE = 1e-13;

/* The most lines of a bucket that a line is compared with, which keeps the search linear. */
enum { MOST_TRIES = 8 };

static uint32_t mix(uint64_t bits)
{
    bits *= UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(((bits ^ bits >> 29) * UINT64_C(0xBF58476D1CE4E5B9)) >> 32);
}

/* The same for multiples of a line, whatever the order of its elements. */
static uint32_t key_of(const Reducer *w, Axis axis, int k)
{
    uint32_t pattern = 0;
    double weighted = 0.0, size = 0.0;
    FOR_ELEMENTS (e, w, axis, k) {
        const uint32_t weight = mix(e->line[!axis] + 1);
        pattern += weight;
        weighted += weight * e->value;
        size += fabs(e->value);
    }
    return pattern + mix((uint64_t)(fabs(weighted) / size / 64.0));
}

/* The t for which line k = t * line other; 0 if there is none. */
static double ratio_of(const Reducer *w, Axis axis, int k, int other)
{
    if (w->lines[axis].count[k] != w->lines[axis].count[other])
        return 0.0;
    FOR_ELEMENTS (e, w, axis, other)
        w->spread[e->line[!axis]] = e->value;
    const Element *first = &w->element[w->lines[axis].first[k]];
    const double base = w->spread[first->line[!axis]];
    double ratio = base != 0.0 ? first->value / base : 0.0;
    FOR_ELEMENTS (e, w, axis, k)
        if (fabs(e->value - ratio * w->spread[e->line[!axis]]) > ALIKE * fabs(e->value))
            ratio = 0.0;
    FOR_ELEMENTS (e, w, axis, other)
        w->spread[e->line[!axis]] = 0.0;
    return fabs(ratio) > 1.0 / WIDEST_RATIO && fabs(ratio) < WIDEST_RATIO ? ratio : 0.0;
}

/* Column j = ratio * column k, so d(j) = gap + ratio * d(k). If k lacks a bound, that may settle
 * the sign of d(j). */
static bool fix_costlier(Reducer *w, int j, int k, double ratio)
{
    const double gap = w->cost[j] - ratio * w->cost[k];
    const Range bounds = w->lines[COLUMN].bounds[k];
    return isinf((gap > 0.0) == (ratio > 0.0) ? bounds.upper : bounds.lower) &&
           minos_fix_at_bound(w, j, gap > 0.0 ? AT_LOWER : AT_UPPER);
}

static void merge_columns(Reducer *w, int j, int k, double ratio)
{
    if (fabs(w->cost[j] - ratio * w->cost[k]) > ALIKE * fabs(w->cost[j])) {
        if (!fix_costlier(w, j, k, ratio))
            fix_costlier(w, k, j, 1.0 / ratio);
        return;
    }
    Reduction *r = minos_record_reduction(w, PARALLEL_COLUMN, NO_LINE, j);
    r->other = k;
    r->ratio = ratio;
    r->others = w->lines[COLUMN].bounds[k];
    minos_remove_line(w, COLUMN, j);
    minos_set_line_bounds(w, COLUMN, k, plus(r->others, times(r->own, ratio)));
}

/* Tries line k against the latest few that share its bucket. */
static void merge_with_earlier(Reducer *w, Axis axis, int k)
{
    const Lines *lines = &w->lines[axis];
    int tries = MOST_TRIES;
    for (int other = w->link[k]; other != NO_LINE && tries-- && !lines->gone[k];
         other = w->link[other]) {
        if (w->key[other] != w->key[k] || lines->gone[other])
            continue;
        const double ratio = ratio_of(w, axis, k, other);
        if (ratio != 0.0 && axis == ROW)
            minos_absorb_row(w, k, ROW, other, ratio);
        else if (ratio != 0.0)
            merge_columns(w, k, other, ratio);
    }
}

void minos_merge_parallel_lines(Reducer *w, Axis axis)
{
    const Lines *lines = &w->lines[axis];
    const uint64_t buckets = 2 * (uint64_t)lines->left + 1;
    memset(w->table, NO_LINE, buckets * sizeof *w->table);
    for (int k = axis == COLUMN ? w->nonlinear : 0; k < lines->size; k++) {
        if (lines->count[k] == 0)
            continue;
        w->key[k] = key_of(w, axis, k);
        int *bucket = &w->table[w->key[k] * buckets >> 32];
        w->link[k] = *bucket;
        merge_with_earlier(w, axis, k);
        if (!lines->gone[k])
            *bucket = k;
    }
}
