/* Elimination of a column through an equation. The row stays behind to stand for the column's
 * bounds, and then goes too if it is a singleton or if other constraints imply them. */
#include "modern/presolve/model.h"

static Element *find_element(const Model *model, int i, int j)
{
    const Axis axis = model->lines[ROW].count[i] < model->lines[COLUMN].count[j] ? ROW : COLUMN;
    const int wanted = axis == ROW ? j : i;
    FOR_ELEMENTS (e, model, axis, axis == ROW ? i : j)
        if (e->line[!axis] == wanted)
            return model->element + (e - model->element);
    return NULL;
}

/* Row i += t * (the row that r saved). */
static void add_saved_row(Model *model, const Reduction *r, int i, double t)
{
    for (int k = r->saved + 1; k <= r->saved + r->row_count; k++) {
        const int j = model->out->saved_index[k];
        const double change = t * model->out->saved_value[k];
        Element *e = find_element(model, i, j);
        if (!e)
            minos_old_add_element(model, i, j, change);
        else if (fabs(e->value += change) <= CANCELLED * fabs(change))
            minos_old_delete_element(model, e);
    }
    Range *bounds = &model->lines[ROW].bounds[i];
    *bounds = shifted(*bounds, t * r->value);
}

/* Charges the budget for the elements that a reduction on this pivot may save and create. */
static bool affordable(Model *model, const Element *pivot)
{
    const long row = model->lines[ROW].count[pivot->line[ROW]];
    const long column = model->lines[COLUMN].count[pivot->line[COLUMN]];
    if (row * column > model->budget || model->elements + row * (column - 1) > model->element_room)
        return false;
    model->budget -= row * column;
    return true;
}

static void substitute(Model *model, const Element *pivot, double rhs, bool implied_free)
{
    const int i = pivot->line[ROW], j = pivot->line[COLUMN];
    if (!affordable(model, pivot))
        return;
    Reduction *r = minos_old_record(model, SUBSTITUTION, i, j);
    r->ratio = pivot->value;
    r->value = rhs;
    minos_old_save_line(model, r, ROW);
    minos_old_save_line(model, r, COLUMN);
    minos_old_remove_line(model, COLUMN, j);
    if (implied_free)
        minos_old_remove_line(model, ROW, i);
    else
        minos_old_set_bounds(model, ROW, i, shifted(times(r->own, -r->ratio), rhs));

    const int *index = model->out->saved_index + r->saved;
    const double *value = model->out->saved_value + r->saved, y = r->cost / r->ratio;
    model->out->offset += y * rhs;
    for (int k = 1; k <= r->row_count; k++) {
        double *cost = &model->cost[index[k]];
        *cost -= y * value[k];
        if (fabs(*cost) <= CANCELLED * fabs(y * value[k]))
            *cost = 0.0;
    }
    for (int k = r->row_count + 1; k <= r->row_count + r->column_count; k++)
        add_saved_row(model, r, index[k], -value[k] / r->ratio);
}

static bool can_go(const Model *model, const Element *e, const Element *partner)
{
    return e->line[COLUMN] > model->nonlinear &&
           fabs(e->value) >= DOUBLETON_PIVOT * fabs(partner->value);
}

void minos_old_reduce_doubleton(Model *model, int i)
{
    const int *count = model->lines[COLUMN].count;
    const Element *e = &model->element[model->lines[ROW].first[i]];
    const Element *f = &model->element[e->next[ROW]];
    const int surplus = count[e->line[COLUMN]] - count[f->line[COLUMN]];
    const bool prefer_e = surplus < 0 || (surplus == 0 && fabs(e->value) > fabs(f->value));
    const Element *pivot = can_go(model, e, f) && (prefer_e || !can_go(model, f, e)) ? e : f;
    if (can_go(model, pivot, pivot == e ? f : e))
        substitute(model, pivot, model->lines[ROW].bounds[i].lower, false);
}

/* What the element's row, and the bounds of the other columns in it, imply for its column. */
static Range implied_by_row(Model *model, const Element *e)
{
    const Activity *sum = minos_old_activity(model, e->line[ROW]);
    Range rest = {-INFINITY, INFINITY};
    if (!sum)
        return rest;
    const Range term = times(model->lines[COLUMN].bounds[e->line[COLUMN]], e->value);
    if (sum->least_infinite == (term.lower == -INFINITY) &&
        !(fabs(term.lower) > LARGEST_TERM && isfinite(term.lower)))
        rest.lower = sum->least - (sum->least_infinite ? 0.0 : term.lower);
    if (sum->most_infinite == (term.upper == INFINITY) &&
        !(fabs(term.upper) > LARGEST_TERM && isfinite(term.upper)))
        rest.upper = sum->most - (sum->most_infinite ? 0.0 : term.upper);
    return over(plus(model->lines[ROW].bounds[e->line[ROW]], times(rest, -1.0)), e->value);
}

/* The bounds of column j, less those that its rows imply. */
static Range needed_bounds(Model *model, int j)
{
    Range bounds = model->lines[COLUMN].bounds[j];
    FOR_ELEMENTS (e, model, COLUMN, j) {
        if (is_unbounded(bounds))
            break;
        const Range implied = implied_by_row(model, e);
        if (implied.lower >= bounds.lower - slop(bounds.lower))
            bounds.lower = -INFINITY;
        if (implied.upper <= bounds.upper + slop(bounds.upper))
            bounds.upper = INFINITY;
    }
    return bounds;
}

static void absorb_slack(Model *model, const Element *e)
{
    const int i = e->line[ROW], j = e->line[COLUMN];
    if (!affordable(model, e))
        return;
    Reduction *r = minos_old_record(model, SLACK_COLUMN, i, j);
    r->ratio = e->value;
    r->others = model->lines[ROW].bounds[i];
    minos_old_save_line(model, r, ROW);
    minos_old_remove_line(model, COLUMN, j);
    minos_old_set_bounds(model, ROW, i, plus(r->others, times(r->own, -r->ratio)));
}

void minos_old_reduce_singleton_column(Model *model, int j)
{
    const Element *e = &model->element[model->lines[COLUMN].first[j]];
    const Range row = model->lines[ROW].bounds[e->line[ROW]];
    const Activity *sum = minos_old_activity(model, e->line[ROW]);
    if (!sum || fabs(e->value) * WIDEST_RATIO < sum->largest)
        return;
    if (model->cost[j] == 0.0) {
        absorb_slack(model, e);
        return;
    }
    /* If only the row holds the column back from a lower cost, the row is tight. */
    const double side = model->cost[j] / e->value > 0.0 ? row.lower : row.upper;
    const Range needed = needed_bounds(model, j);
    const bool tight = isinf(model->cost[j] > 0.0 ? needed.lower : needed.upper);
    if (isinf(side))
        return;
    if (is_unbounded(needed)) {
        substitute(model, e, side, true);
    } else if (tight && model->lines[ROW].count[e->line[ROW]] <= TIGHT_ROW) {
        minos_old_set_bounds(model, COLUMN, j, needed); /* an implied bound must not take a dual */
        substitute(model, e, side, false);
    }
}

/* The stable pivot of column j in the shortest equation; NULL if it has none. */
static const Element *choose_equation(Model *model, int j)
{
    const Lines *rows = &model->lines[ROW];
    const Element *best = NULL;
    double largest = 0.0;
    int shortest = LONGEST_LINE + 1;
    FOR_ELEMENTS (e, model, COLUMN, j)
        largest = max_of(largest, fabs(e->value));
    FOR_ELEMENTS (e, model, COLUMN, j) {
        const int i = e->line[ROW];
        if (rows->bounds[i].lower != rows->bounds[i].upper || rows->count[i] >= shortest)
            continue;
        if (fabs(e->value) >= AGGREGATION_PIVOT * largest ||
            fabs(e->value) >= AGGREGATION_PIVOT * minos_old_activity(model, i)->largest) {
            best = e;
            shortest = rows->count[i];
        }
    }
    return best;
}

/* Whether the matrix would gain no more than most_fill elements. */
static bool fills_little(const Model *model, const Element *pivot, int most_fill)
{
    const int i = pivot->line[ROW], j = pivot->line[COLUMN];
    const int row = model->lines[ROW].count[i], column = model->lines[COLUMN].count[j];
    int allowed = most_fill + row + column - 1;
    if ((row - 1) * (column - 1) <= allowed)
        return true;
    FOR_ELEMENTS (e, model, COLUMN, j)
        FOR_ELEMENTS (f, model, ROW, i)
            if (e != pivot && f != pivot && !find_element(model, e->line[ROW], f->line[COLUMN]) &&
                --allowed < 0)
                return false;
    return true;
}

void minos_old_aggregate(Model *model, int most_fill)
{
    const Lines *columns = &model->lines[COLUMN];
    for (int j = model->nonlinear + 1; j <= columns->size; j++) {
        if (columns->count[j] == 0 || columns->count[j] > LONGEST_LINE ||
            !is_unbounded(needed_bounds(model, j)))
            continue;
        const Element *pivot = choose_equation(model, j);
        if (pivot && fills_little(model, pivot, most_fill))
            substitute(model, pivot, model->lines[ROW].bounds[pivot->line[ROW]].lower, true);
    }
}
