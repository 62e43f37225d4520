/* Columns that are fixed by their bounds, or by their cost and the senses of their rows. */
#include "engine/lp/presolve/reducer.h"

/* A column fixed farther out than this would swamp the digits of its rows' bounds. */
static const double FARTHEST = 1e12;

void minos_fix_column(Reducer *w, int j, double value, VariableState state)
{
    Reduction *r = minos_record_reduction(w, FIXED_COLUMN, NO_LINE, j);
    r->value = value;
    r->state = state;
    minos_save_line(w, r, COLUMN);
    w->out->lp.offset += w->cost[j] * value;
    Range *row_bounds = w->lines[ROW].bounds;
    if (value != 0.0)
        FOR_ELEMENTS (e, w, COLUMN, j)
            row_bounds[e->line[ROW]] = shifted(row_bounds[e->line[ROW]], -e->value * value);
    w->lines[COLUMN].bounds[j] = (Range){value, value};
    minos_remove_line(w, COLUMN, j);
}

static bool fix_at_bound(Reducer *w, int j, VariableState side)
{
    const Range bounds = w->lines[COLUMN].bounds[j];
    const double value = side == AT_LOWER ? bounds.lower : bounds.upper;
    if (fabs(value) > FARTHEST)
        return false;
    minos_fix_column(w, j, value, side);
    return true;
}

/* Dual fixing: fixes a column that neither its cost nor any row holds back from a bound. */
static bool fix_by_locks(Reducer *w, int j)
{
    bool may_fall = w->cost[j] >= 0.0, may_rise = w->cost[j] <= 0.0;
    FOR_ELEMENTS (e, w, COLUMN, j) {
        const Range row = w->lines[ROW].bounds[e->line[ROW]];
        may_fall &= isinf(e->value > 0.0 ? row.lower : row.upper) != 0;
        may_rise &= isinf(e->value > 0.0 ? row.upper : row.lower) != 0;
        if (!may_fall && !may_rise)
            return false;
    }
    return (may_fall && fix_at_bound(w, j, AT_LOWER)) || (may_rise && fix_at_bound(w, j, AT_UPPER));
}

void minos_examine_column(Reducer *w, int j)
{
    const Range bounds = w->lines[COLUMN].bounds[j];
    const int count = w->lines[COLUMN].count[j];
    if (bounds.lower == bounds.upper) {
        minos_fix_column(w, j, bounds.lower, NONBASIC_FIXED);
        return;
    }
    if (uses(w, PRESOLVE_DUAL_FIXING) && fix_by_locks(w, j))
        return;
    if (count == 1 && uses(w, PRESOLVE_SINGLETON_COLUMNS))
        minos_reduce_singleton_column(w, j);
}
