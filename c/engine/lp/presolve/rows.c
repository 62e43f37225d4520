/* Empty, singleton, redundant and forcing rows. */
#include "engine/lp/presolve/reducer.h"

/* Fixing a column wrongly can cut off the optimum, so bounds are taken to meet only within this
 * share of the tolerance. */
static const double FIXING_SHARE = 0.01;

/* Moves the bounds of a singleton row onto its column, unless they conflict. */
static void absorb_singleton(Reducer *w, int i)
{
    const Element *e = &w->element[w->lines[ROW].first[i]];
    const int j = e->line[COLUMN];
    const double ratio = e->value;
    const Range given = over(w->lines[ROW].bounds[i], ratio), before = w->lines[COLUMN].bounds[j];
    const double strict = 1.0 / max_of(1.0, fabs(ratio));
    if (given.lower > before.upper + strict * tolerance_at(before.upper) ||
        given.upper < before.lower - strict * tolerance_at(before.lower))
        return;
    const bool gives_lower = given.lower > before.lower + strict * tolerance_at(before.lower);
    const bool gives_upper = given.upper < before.upper - strict * tolerance_at(before.upper);
    minos_remove_line(w, ROW, i);
    if (!gives_lower && !gives_upper)
        return;

    Reduction *r = minos_record_reduction(w, SINGLETON_ROW, i, j);
    r->ratio = ratio;
    r->gave_lower = gives_lower;
    r->gave_upper = gives_upper;
    Range bounds = {gives_lower ? given.lower : before.lower,
                    gives_upper ? given.upper : before.upper};
    if (bounds.upper - bounds.lower < FIXING_SHARE * strict * tolerance_at(bounds.lower))
        bounds.lower = bounds.upper = gives_lower ? bounds.upper : bounds.lower;
    minos_set_line_bounds(w, COLUMN, j, bounds);
}

/* Fixes each column where it makes the row least, if side is AT_UPPER, or else greatest. */
static void force_row(Reducer *w, int i, VariableState side)
{
    Reduction *r = minos_record_reduction(w, FORCING_ROW, i, NO_LINE);
    r->state = side;
    minos_save_line(w, r, ROW);
    minos_remove_line(w, ROW, i);
    for (int k = r->saved; k < r->saved + r->row_count; k++) {
        const int j = w->out->saved_index[k];
        const Range bounds = w->lines[COLUMN].bounds[j];
        const bool lower = (w->out->saved_value[k] > 0.0) == (side == AT_UPPER);
        minos_fix_column(w, j, lower ? bounds.lower : bounds.upper, NONBASIC_FIXED);
    }
}

static void compare_activity(Reducer *w, int i, const Activity *sum)
{
    const Range bounds = w->lines[ROW].bounds[i];
    const double least = sum->least_infinite ? -INFINITY : sum->least;
    const double most = sum->most_infinite ? INFINITY : sum->most;
    const double strict = w->lines[ROW].count[i] ? min_of(1.0, sum->largest) : 1.0;
    const double below = strict * tolerance_at(bounds.lower),
                 above = strict * tolerance_at(bounds.upper);
    if (least >= bounds.lower - below && most <= bounds.upper + above) {
        if (uses(w, PRESOLVE_REDUNDANT_ROWS))
            minos_remove_line(w, ROW, i);
    } else if (uses(w, PRESOLVE_FORCING_ROWS)) {
        if (fabs(least - bounds.upper) <= FIXING_SHARE * above)
            force_row(w, i, AT_UPPER);
        else if (fabs(most - bounds.lower) <= FIXING_SHARE * below)
            force_row(w, i, AT_LOWER);
    }
}

void minos_examine_row(Reducer *w, int i)
{
    const Lines *rows = &w->lines[ROW];
    const Range bounds = rows->bounds[i];
    if (is_unbounded(bounds)) {
        minos_remove_line(w, ROW, i);
    } else if (rows->count[i] == 1 && uses(w, PRESOLVE_SINGLETON_ROWS)) {
        absorb_singleton(w, i);
    } else {
        const Activity *sum = minos_row_activity(w, i);
        if (sum)
            compare_activity(w, i, sum);
        if (rows->count[i] == 2 && bounds.lower == bounds.upper &&
            uses(w, PRESOLVE_DOUBLETON_EQUATIONS))
            minos_reduce_doubleton(w, i);
    }
}
