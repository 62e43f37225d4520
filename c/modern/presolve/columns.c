/* Columns that are fixed by their bounds, or by the sign that their reduced cost must have. */
#include "modern/presolve/model.h"

void minos_old_fix_column(Model *model, int j, double value, VariableState state)
{
    Reduction *r = minos_old_record(model, FIXED_COLUMN, 0, j);
    r->value = value;
    r->state = state;
    minos_old_save_line(model, r, COLUMN);
    model->out->offset += model->cost[j] * value;
    Range *row_bounds = model->lines[ROW].bounds;
    if (value != 0.0)
        FOR_ELEMENTS (e, model, COLUMN, j)
            row_bounds[e->line[ROW]] = shifted(row_bounds[e->line[ROW]], -e->value * value);
    model->lines[COLUMN].bounds[j] = (Range){value, value};
    minos_old_remove_line(model, COLUMN, j);
}

bool minos_old_fix_at_bound(Model *model, int j, VariableState side)
{
    const Range bounds = model->lines[COLUMN].bounds[j];
    const double value = side == AT_LOWER ? bounds.lower : bounds.upper;
    if (fabs(value) > FARTHEST)
        return false;
    minos_old_fix_column(model, j, value, side);
    return true;
}

/* Fixes a column that neither its cost nor any row holds back from a bound. */
static bool fix_unopposed(Model *model, int j)
{
    bool may_fall = model->cost[j] >= 0.0, may_rise = model->cost[j] <= 0.0;
    FOR_ELEMENTS (e, model, COLUMN, j) {
        const Range row = model->lines[ROW].bounds[e->line[ROW]];
        may_fall &= isinf(e->value > 0.0 ? row.lower : row.upper) != 0;
        may_rise &= isinf(e->value > 0.0 ? row.upper : row.lower) != 0;
        if (!may_fall && !may_rise)
            return false;
    }
    return (may_fall && minos_old_fix_at_bound(model, j, AT_LOWER)) ||
           (may_rise && minos_old_fix_at_bound(model, j, AT_UPPER));
}

void minos_old_examine_column(Model *model, int j)
{
    const Range bounds = model->lines[COLUMN].bounds[j];
    const int count = model->lines[COLUMN].count[j];
    if (bounds.lower == bounds.upper) {
        minos_old_fix_column(model, j, bounds.lower, NONBASIC_FIXED);
    } else if (j > model->nonlinear && !fix_unopposed(model, j) && count == 1) {
        minos_old_reduce_singleton_column(model, j);
    }
}

/* Bounds each dual by its row's type, and by the singleton columns that lack a bound. */
static void bound_duals(Model *model)
{
    const Lines *rows = &model->lines[ROW], *columns = &model->lines[COLUMN];
    for (int i = 1; i <= rows->size; i++)
        model->dual[i] = (Range){isinf(rows->bounds[i].upper) ? 0.0 : -INFINITY,
                                 isinf(rows->bounds[i].lower) ? 0.0 : INFINITY};
    for (int j = model->nonlinear + 1; j <= columns->size; j++) {
        if (columns->count[j] != 1)
            continue;
        const Element *e = &model->element[columns->first[j]];
        const Range product = {isinf(columns->bounds[j].lower) ? model->cost[j] : -INFINITY,
                               isinf(columns->bounds[j].upper) ? model->cost[j] : INFINITY};
        const Range y = over(product, e->value);
        Range *dual = &model->dual[e->line[ROW]];
        *dual = (Range){max_of(dual->lower, y.lower), min_of(dual->upper, y.upper)};
    }
}

static void fix_if_dominated(Model *model, int j)
{
    Range d = {model->cost[j], model->cost[j]};
    FOR_ELEMENTS (e, model, COLUMN, j) {
        const Range y = model->dual[e->line[ROW]];
        d = plus(d, times(y, -e->value));
        if (y.lower > y.upper || (d.lower == -INFINITY && d.upper == INFINITY))
            return;
    }
    /* A singleton may be the very column that bounds its dual, so for it a tie is not enough. */
    const bool single = model->lines[COLUMN].count[j] == 1;
    const double margin = single ? SURELY * (1.0 + fabs(model->cost[j])) : 0.0;
    if (d.lower >= margin)
        minos_old_fix_at_bound(model, j, AT_LOWER);
    else if (d.upper <= -margin)
        minos_old_fix_at_bound(model, j, AT_UPPER);
}

void minos_old_fix_dominated_columns(Model *model)
{
    const Lines *rows = &model->lines[ROW], *columns = &model->lines[COLUMN];
    bound_duals(model);
    for (int j = model->nonlinear + 1; j <= columns->size; j++)
        if (columns->count[j] > 0)
            fix_if_dominated(model, j);
    for (int i = 1; i <= rows->size; i++) {
        const Range y = model->dual[i], bounds = rows->bounds[i];
        if (rows->gone[i] || bounds.lower == bounds.upper || y.lower > y.upper)
            continue;
        if (y.lower > SURELY)
            minos_old_set_bounds(model, ROW, i, (Range){bounds.lower, bounds.lower});
        else if (y.upper < -SURELY)
            minos_old_set_bounds(model, ROW, i, (Range){bounds.upper, bounds.upper});
    }
}
