/* Elimination of a column through an equation. The row stays behind to stand for the column's
 * bounds, and then goes too if it is a singleton or if other constraints imply them. */
#include "engine/lp/presolve/reducer.h"

/* A sum this small beside its term is the rounding error of a cancellation. */
static const double CANCELLED = 1e-12;

/* Thresholds for a pivot beside the largest element of its line, as in a sparse LU. An equation in
 * two columns changes only one element of each row, and so can bear a smaller one. */
static const double AGGREGATION_PIVOT = 0.01, DOUBLETON_PIVOT = 1e-3;

/* A singleton column is only divided by its element, and this ratio to the largest of its row
 * leaves its value ten digits. */
static const double SINGLETON_PIVOT = 1e-6;

/* Pivots that each pass can still multiply errors along a chain, as marching across a grid does.
 * The product is held to what one singleton may do. */
static const double MOST_GROWTH = 1e6;

/* Taking a larger term back out of a row's sum would leave an error above the tolerances. */
static const double LARGEST_TERM = 1e9;

/* Longer lines nearly always cause too much fill, and counting that costs their product. */
enum { LONGEST_LINE = 60 };

/* Elements that an aggregation may add, in return for a row and a column. */
enum { MOST_FILL = 3 };

static bool both_are_long(const Reducer *w, int i, int j)
{
    return w->lines[ROW].count[i] > LONG_LINE && w->lines[COLUMN].count[j] > LONG_LINE;
}

/* Where two long lines cross, one substitution after another seeks the same element. */
static Element *find_element(Reducer *w, int i, int j)
{
    const Axis axis = w->lines[ROW].count[i] < w->lines[COLUMN].count[j] ? ROW : COLUMN;
    const int wanted = axis == ROW ? j : i;
    FOR_ELEMENTS (e, w, axis, axis == ROW ? i : j)
        if (e->line[!axis] == wanted) {
            if (both_are_long(w, i, j))
                minos_move_to_front(w, axis, e);
            return w->element + (e - w->element);
        }
    return NULL;
}

/* Row i += t * (the row that r saved). */
static void add_saved_row(Reducer *w, const Reduction *r, int i, double t)
{
    for (int k = r->saved; k < r->saved + r->row_count; k++) {
        const int j = w->out->saved_index[k];
        const double change = t * w->out->saved_value[k];
        Element *e = find_element(w, i, j);
        if (!e)
            minos_add_element(w, i, j, change);
        else if (fabs(e->value += change) <= CANCELLED * fabs(change))
            minos_delete_element(w, e);
    }
    Range *bounds = &w->lines[ROW].bounds[i];
    *bounds = shifted(*bounds, t * r->value);
}

/* Charges the budget for the elements that a reduction on this pivot may save and create. */
static bool affordable(Reducer *w, const Element *pivot)
{
    const long row = w->lines[ROW].count[pivot->line[ROW]];
    const long column = w->lines[COLUMN].count[pivot->line[COLUMN]];
    if (row * column > w->budget || w->elements + row * (column - 1) > w->element_room)
        return false;
    w->budget -= row * column;
    return true;
}

/* Whether the columns of the pivot's row can stand in for its own, and if so notes that they do. */
static bool passes_on_growth(Reducer *w, const Element *pivot)
{
    const int i = pivot->line[ROW];
    const double rate = (w->growth[pivot->line[COLUMN]] + 1.0) / fabs(pivot->value);
    FOR_ELEMENTS (e, w, ROW, i)
        if (rate * fabs(e->value) > MOST_GROWTH)
            return false;
    FOR_ELEMENTS (e, w, ROW, i)
        w->growth[e->line[COLUMN]] += rate * fabs(e->value);
    return true;
}

/* The reduction must then be made, since it has been charged for. */
static bool admits(Reducer *w, const Element *pivot)
{
    return affordable(w, pivot) && passes_on_growth(w, pivot);
}

static void substitute(Reducer *w, const Element *pivot, double rhs, bool implied_free)
{
    const int i = pivot->line[ROW], j = pivot->line[COLUMN];
    Reduction *r = minos_record_reduction(w, SUBSTITUTION, i, j);
    r->ratio = pivot->value;
    r->value = rhs;
    minos_save_line(w, r, ROW);
    minos_save_line(w, r, COLUMN);
    minos_remove_line(w, COLUMN, j);
    if (implied_free)
        minos_remove_line(w, ROW, i);
    else
        minos_set_line_bounds(w, ROW, i, shifted(times(r->column_bounds, -r->ratio), rhs));

    const int *index = w->out->saved_index + r->saved;
    const double *value = w->out->saved_value + r->saved, y = r->cost / r->ratio;
    w->out->lp.offset += y * rhs;
    for (int k = 0; k < r->row_count; k++) {
        double *cost = &w->cost[index[k]];
        *cost -= y * value[k];
        if (fabs(*cost) <= CANCELLED * fabs(y * value[k]))
            *cost = 0.0;
    }
    for (int k = r->row_count; k < r->row_count + r->column_count; k++)
        add_saved_row(w, r, index[k], -value[k] / r->ratio);
}

static bool can_go(const Element *e, const Element *partner)
{
    return fabs(e->value) >= DOUBLETON_PIVOT * fabs(partner->value);
}

void minos_reduce_doubleton(Reducer *w, int i)
{
    const int *count = w->lines[COLUMN].count;
    const Element *e = &w->element[w->lines[ROW].first[i]];
    const Element *f = &w->element[e->next[ROW]];
    const int surplus = count[e->line[COLUMN]] - count[f->line[COLUMN]];
    const bool prefer_e = surplus < 0 || (surplus == 0 && fabs(e->value) > fabs(f->value));
    const Element *pivot = can_go(e, f) && (prefer_e || !can_go(f, e)) ? e : f;
    if (admits(w, pivot))
        substitute(w, pivot, w->lines[ROW].bounds[i].lower, false);
}

/* What the element's row, and the bounds of the other columns in it, imply for its column. */
static Range implied_by_row(Reducer *w, const Element *e)
{
    const Activity *sum = minos_row_activity(w, e->line[ROW]);
    Range rest = {-INFINITY, INFINITY};
    if (!sum || w->notices[e->line[COLUMN]] > MOST_NOTICES)
        return rest;
    const Range term = times(w->lines[COLUMN].bounds[e->line[COLUMN]], e->value);
    if (sum->least_infinite == (term.lower == -INFINITY) &&
        !(fabs(term.lower) > LARGEST_TERM && isfinite(term.lower)))
        rest.lower = sum->least - (sum->least_infinite ? 0.0 : term.lower);
    if (sum->most_infinite == (term.upper == INFINITY) &&
        !(fabs(term.upper) > LARGEST_TERM && isfinite(term.upper)))
        rest.upper = sum->most - (sum->most_infinite ? 0.0 : term.upper);
    return over(plus(w->lines[ROW].bounds[e->line[ROW]], times(rest, -1.0)), e->value);
}

/* The bounds of column j, less those that its rows imply. */
static Range needed_bounds(Reducer *w, int j)
{
    Range bounds = w->lines[COLUMN].bounds[j];
    FOR_ELEMENTS (e, w, COLUMN, j) {
        if (is_unbounded(bounds))
            break;
        const Range implied = implied_by_row(w, e);
        if (implied.lower >= bounds.lower - tolerance_at(bounds.lower))
            bounds.lower = -INFINITY;
        if (implied.upper <= bounds.upper + tolerance_at(bounds.upper))
            bounds.upper = INFINITY;
    }
    return bounds;
}

static void absorb_slack(Reducer *w, const Element *e)
{
    const int i = e->line[ROW], j = e->line[COLUMN];
    if (!admits(w, e))
        return;
    Reduction *r = minos_record_reduction(w, SLACK_COLUMN, i, j);
    r->ratio = e->value;
    r->row_bounds = w->lines[ROW].bounds[i];
    minos_save_line(w, r, ROW);
    minos_remove_line(w, COLUMN, j);
    minos_set_line_bounds(w, ROW, i, plus(r->row_bounds, times(r->column_bounds, -r->ratio)));
}

void minos_reduce_singleton_column(Reducer *w, int j)
{
    const Element *e = &w->element[w->lines[COLUMN].first[j]];
    const Range row = w->lines[ROW].bounds[e->line[ROW]];
    const Activity *sum = minos_row_activity(w, e->line[ROW]);
    if (!sum || fabs(e->value) < SINGLETON_PIVOT * sum->largest)
        return;
    if (w->cost[j] == 0.0) {
        absorb_slack(w, e);
        return;
    }
    /* If only the row holds the column back from a lower cost, the row is tight. */
    const double side = w->cost[j] / e->value > 0.0 ? row.lower : row.upper;
    const Range needed = needed_bounds(w, j);
    const bool tight = isinf(w->cost[j] > 0.0 ? needed.lower : needed.upper);
    if (isinf(side))
        return;
    if (is_unbounded(needed)) {
        if (admits(w, e))
            substitute(w, e, side, true);
    } else if (tight && w->lines[ROW].count[e->line[ROW]] <= 2 && admits(w, e)) {
        /* The row becomes a bound. A longer one would stay, and its columns would take on costs
         * that spoil the starting basis. An implied bound must not take a dual. */
        minos_set_line_bounds(w, COLUMN, j, needed);
        substitute(w, e, side, false);
    }
}

/* The stable pivot of column j in the shortest equation; NULL if it has none. */
static const Element *choose_equation(Reducer *w, int j)
{
    const Lines *rows = &w->lines[ROW];
    const Element *best = NULL;
    double largest = 0.0;
    int shortest = LONGEST_LINE + 1;
    FOR_ELEMENTS (e, w, COLUMN, j)
        largest = max_of(largest, fabs(e->value));
    FOR_ELEMENTS (e, w, COLUMN, j) {
        const int i = e->line[ROW];
        if (rows->bounds[i].lower != rows->bounds[i].upper || rows->count[i] >= shortest)
            continue;
        if (fabs(e->value) >= AGGREGATION_PIVOT * largest ||
            fabs(e->value) >= AGGREGATION_PIVOT * minos_row_activity(w, i)->largest) {
            best = e;
            shortest = rows->count[i];
        }
    }
    return best;
}

/* Two long lines are not searched, since the answer may be no for one pivot after another. */
static bool may_fill(Reducer *w, int i, int j)
{
    return both_are_long(w, i, j) || !find_element(w, i, j);
}

/* Whether the matrix would gain no more than MOST_FILL elements. */
static bool fills_little(Reducer *w, const Element *pivot)
{
    const int i = pivot->line[ROW], j = pivot->line[COLUMN];
    const int row = w->lines[ROW].count[i], column = w->lines[COLUMN].count[j];
    int allowed = MOST_FILL + row + column - 1;
    if ((row - 1) * (column - 1) <= allowed)
        return true;
    FOR_ELEMENTS (e, w, COLUMN, j)
        FOR_ELEMENTS (f, w, ROW, i)
            if (e != pivot && f != pivot && may_fill(w, e->line[ROW], f->line[COLUMN]) &&
                --allowed < 0)
                return false;
    return true;
}

void minos_aggregate_columns(Reducer *w)
{
    const Lines *columns = &w->lines[COLUMN];
    for (int j = 0; j < columns->size; j++) {
        if (columns->count[j] == 0 || columns->count[j] > LONGEST_LINE ||
            !is_unbounded(needed_bounds(w, j)))
            continue;
        const Element *pivot = choose_equation(w, j);
        if (pivot && fills_little(w, pivot) && admits(w, pivot))
            substitute(w, pivot, w->lines[ROW].bounds[pivot->line[ROW]].lower, true);
    }
}
