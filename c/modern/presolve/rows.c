/* Empty, singleton, redundant and forcing rows. */
#include "modern/presolve/model.h"

void minos_old_absorb_row(Model *model, int i, Axis axis, int k, double ratio)
{
    const Range given = over(model->lines[ROW].bounds[i], ratio),
                old = model->lines[axis].bounds[k];
    const double strict = 1.0 / max_of(1.0, fabs(ratio));
    if (given.lower > old.upper + strict * slop(old.upper) ||
        given.upper < old.lower - strict * slop(old.lower))
        return;
    const bool gives_lower = given.lower > old.lower + strict * slop(old.lower);
    const bool gives_upper = given.upper < old.upper - strict * slop(old.upper);
    minos_old_remove_line(model, ROW, i);
    if (!gives_lower && !gives_upper)
        return;

    Reduction *r = minos_old_record(model, axis == ROW ? PARALLEL_ROW : SINGLETON_ROW, i, 0);
    r->other = k;
    r->ratio = ratio;
    r->gave_lower = gives_lower;
    r->gave_upper = gives_upper;
    Range bounds = {gives_lower ? given.lower : old.lower, gives_upper ? given.upper : old.upper};
    if (bounds.upper - bounds.lower < FORCING_SLOP * strict * slop(bounds.lower))
        bounds.lower = bounds.upper = gives_lower ? bounds.upper : bounds.lower;
    minos_old_set_bounds(model, axis, k, bounds);
}

/* Fixes each column where it makes the row least, if side is AT_UPPER, or else greatest. */
static void force_row(Model *model, int i, VariableState side)
{
    Reduction *r = minos_old_record(model, FORCING_ROW, i, 0);
    r->state = side;
    minos_old_save_line(model, r, ROW);
    minos_old_remove_line(model, ROW, i);
    for (int k = r->saved + 1; k <= r->saved + r->row_count; k++) {
        const int j = model->out->saved_index[k];
        const Range bounds = model->lines[COLUMN].bounds[j];
        const bool lower = (model->out->saved_value[k] > 0.0) == (side == AT_UPPER);
        minos_old_fix_column(model, j, lower ? bounds.lower : bounds.upper, NONBASIC_FIXED);
    }
}

static void compare_activity(Model *model, int i, const Activity *sum)
{
    const Range bounds = model->lines[ROW].bounds[i];
    const double least = sum->least_infinite ? -INFINITY : sum->least;
    const double most = sum->most_infinite ? INFINITY : sum->most;
    const double strict = model->lines[ROW].count[i] ? min_of(1.0, sum->largest) : 1.0;
    const double below = strict * slop(bounds.lower), above = strict * slop(bounds.upper);
    if (least >= bounds.lower - below && most <= bounds.upper + above)
        minos_old_remove_line(model, ROW, i);
    else if (fabs(least - bounds.upper) <= FORCING_SLOP * above)
        force_row(model, i, AT_UPPER);
    else if (fabs(most - bounds.lower) <= FORCING_SLOP * below)
        force_row(model, i, AT_LOWER);
}

void minos_old_examine_row(Model *model, int i)
{
    const Lines *rows = &model->lines[ROW];
    const Range bounds = rows->bounds[i];
    if (bounds.lower == -INFINITY && bounds.upper == INFINITY) {
        minos_old_remove_line(model, ROW, i);
    } else if (rows->count[i] == 1) {
        const Element *e = &model->element[rows->first[i]];
        minos_old_absorb_row(model, i, COLUMN, e->line[COLUMN], e->value);
    } else {
        const Activity *sum = minos_old_activity(model, i);
        if (sum)
            compare_activity(model, i, sum);
        if (rows->count[i] == 2 && bounds.lower == bounds.upper)
            minos_old_reduce_doubleton(model, i);
    }
}
