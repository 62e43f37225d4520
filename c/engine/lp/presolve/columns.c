/* Columns that are fixed by their bounds, or by the sign that their reduced cost must have. */
#include "engine/lp/presolve/reducer.h"

/* A column fixed farther out than this would swamp the digits of its rows' bounds. */
static const double FARTHEST = 1e12;

/* A dual value beyond the simplex method's tolerance is certainly not zero. */
static const double NONZERO_DUAL = 1e-7;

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

bool minos_fix_at_bound(Reducer *w, int j, VariableState side)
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
    return (may_fall && minos_fix_at_bound(w, j, AT_LOWER)) ||
           (may_rise && minos_fix_at_bound(w, j, AT_UPPER));
}

void minos_examine_column(Reducer *w, int j)
{
    const Range bounds = w->lines[COLUMN].bounds[j];
    const int count = w->lines[COLUMN].count[j];
    if (bounds.lower == bounds.upper) {
        minos_fix_column(w, j, bounds.lower, NONBASIC_FIXED);
        return;
    }
    if (j < w->nonlinear || (uses(w, PRESOLVE_DUAL_FIXING) && fix_by_locks(w, j)))
        return;
    if (count == 1 && uses(w, PRESOLVE_SINGLETON_COLUMNS))
        minos_reduce_singleton_column(w, j);
}

/* Bounds each dual by its row's type, and by the singleton columns that lack a bound. */
static void bound_duals(Reducer *w)
{
    const Lines *rows = &w->lines[ROW], *columns = &w->lines[COLUMN];
    for (int i = 0; i < rows->size; i++)
        w->dual[i] = (Range){isinf(rows->bounds[i].upper) ? 0.0 : -INFINITY,
                             isinf(rows->bounds[i].lower) ? 0.0 : INFINITY};
    for (int j = w->nonlinear; j < columns->size; j++) {
        if (columns->count[j] != 1)
            continue;
        const Element *e = &w->element[columns->first[j]];
        const Range product = {isinf(columns->bounds[j].lower) ? w->cost[j] : -INFINITY,
                               isinf(columns->bounds[j].upper) ? w->cost[j] : INFINITY};
        const Range y = over(product, e->value);
        Range *dual = &w->dual[e->line[ROW]];
        *dual = (Range){max_of(dual->lower, y.lower), min_of(dual->upper, y.upper)};
    }
}

static void fix_if_dominated(Reducer *w, int j)
{
    Range d = {w->cost[j], w->cost[j]};
    FOR_ELEMENTS (e, w, COLUMN, j) {
        const Range y = w->dual[e->line[ROW]];
        d = plus(d, times(y, -e->value));
        if (y.lower > y.upper || (d.lower == -INFINITY && d.upper == INFINITY))
            return;
    }
    /* A singleton may be the very column that bounds its dual, so for it a tie is not enough. */
    const bool single = w->lines[COLUMN].count[j] == 1;
    const double margin = single ? NONZERO_DUAL * (1.0 + fabs(w->cost[j])) : 0.0;
    if (d.lower >= margin)
        minos_fix_at_bound(w, j, AT_LOWER);
    else if (d.upper <= -margin)
        minos_fix_at_bound(w, j, AT_UPPER);
}

void minos_fix_dominated_columns(Reducer *w)
{
    const Lines *rows = &w->lines[ROW], *columns = &w->lines[COLUMN];
    bound_duals(w);
    for (int j = w->nonlinear; j < columns->size; j++)
        if (columns->count[j] > 0)
            fix_if_dominated(w, j);
    for (int i = 0; i < rows->size; i++) {
        const Range y = w->dual[i], bounds = rows->bounds[i];
        if (rows->gone[i] || bounds.lower == bounds.upper || y.lower > y.upper)
            continue;
        if (y.lower > NONZERO_DUAL)
            minos_set_line_bounds(w, ROW, i, (Range){bounds.lower, bounds.lower});
        else if (y.upper < -NONZERO_DUAL)
            minos_set_line_bounds(w, ROW, i, (Range){bounds.upper, bounds.upper});
    }
}
