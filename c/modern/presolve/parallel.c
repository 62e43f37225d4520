/* Rows, or columns, that are multiples of one another, found by hashing. */
#include "modern/presolve/model.h"

#include <string.h>

static uint32_t mix(uint64_t bits)
{
    bits *= UINT64_C(0x9E3779B97F4A7C15);
    return (uint32_t)(((bits ^ bits >> 29) * UINT64_C(0xBF58476D1CE4E5B9)) >> 32);
}

/* The same for multiples of a line, whatever the order of its elements. */
static uint32_t key_of(const Model *model, Axis axis, int k)
{
    uint32_t pattern = 0;
    double weighted = 0.0, size = 0.0;
    FOR_ELEMENTS (e, model, axis, k) {
        const uint32_t weight = mix(e->line[!axis]);
        pattern += weight;
        weighted += weight * e->value;
        size += fabs(e->value);
    }
    return pattern + mix((uint64_t)(fabs(weighted) / size / 64.0));
}

/* The t for which line k = t * line other; 0 if there is none. */
static double ratio_of(const Model *model, Axis axis, int k, int other)
{
    if (model->lines[axis].count[k] != model->lines[axis].count[other])
        return 0.0;
    FOR_ELEMENTS (e, model, axis, other)
        model->spread[e->line[!axis]] = e->value;
    const Element *first = &model->element[model->lines[axis].first[k]];
    const double base = model->spread[first->line[!axis]];
    double ratio = base != 0.0 ? first->value / base : 0.0;
    FOR_ELEMENTS (e, model, axis, k)
        if (fabs(e->value - ratio * model->spread[e->line[!axis]]) > ALIKE * fabs(e->value))
            ratio = 0.0;
    FOR_ELEMENTS (e, model, axis, other)
        model->spread[e->line[!axis]] = 0.0;
    return fabs(ratio) > 1.0 / WIDEST_RATIO && fabs(ratio) < WIDEST_RATIO ? ratio : 0.0;
}

/* Column j = ratio * column k, so d(j) = gap + ratio * d(k). If k lacks a bound, that may settle
 * the sign of d(j). */
static bool fix_costlier(Model *model, int j, int k, double ratio)
{
    const double gap = model->cost[j] - ratio * model->cost[k];
    const Range bounds = model->lines[COLUMN].bounds[k];
    return isinf((gap > 0.0) == (ratio > 0.0) ? bounds.upper : bounds.lower) &&
           minos_old_fix_at_bound(model, j, gap > 0.0 ? AT_LOWER : AT_UPPER);
}

static void merge_columns(Model *model, int j, int k, double ratio)
{
    if (fabs(model->cost[j] - ratio * model->cost[k]) > ALIKE * fabs(model->cost[j])) {
        if (!fix_costlier(model, j, k, ratio))
            fix_costlier(model, k, j, 1.0 / ratio);
        return;
    }
    Reduction *r = minos_old_record(model, PARALLEL_COLUMN, 0, j);
    r->other = k;
    r->ratio = ratio;
    r->others = model->lines[COLUMN].bounds[k];
    minos_old_remove_line(model, COLUMN, j);
    minos_old_set_bounds(model, COLUMN, k, plus(r->others, times(r->own, ratio)));
}

/* Tries line k against the latest few that share its bucket. */
static void merge_with_earlier(Model *model, Axis axis, int k)
{
    const Lines *lines = &model->lines[axis];
    int tries = PARALLEL_TRIES;
    for (int other = model->link[k]; other && tries-- && !lines->gone[k];
         other = model->link[other]) {
        if (model->key[other] != model->key[k] || lines->gone[other])
            continue;
        const double ratio = ratio_of(model, axis, k, other);
        if (ratio != 0.0 && axis == ROW)
            minos_old_absorb_row(model, k, ROW, other, ratio);
        else if (ratio != 0.0)
            merge_columns(model, k, other, ratio);
    }
}

void minos_old_merge_parallel(Model *model, Axis axis)
{
    const Lines *lines = &model->lines[axis];
    const uint64_t buckets = 2 * (uint64_t)lines->left + 1;
    memset(model->table, 0, buckets * sizeof *model->table);
    for (int k = axis == COLUMN ? model->nonlinear + 1 : 1; k <= lines->size; k++) {
        if (lines->count[k] == 0)
            continue;
        model->key[k] = key_of(model, axis, k);
        int *bucket = &model->table[model->key[k] * buckets >> 32];
        model->link[k] = *bucket;
        merge_with_earlier(model, axis, k);
        if (!lines->gone[k])
            *bucket = k;
    }
}
