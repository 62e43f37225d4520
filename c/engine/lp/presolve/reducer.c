/* Changes to the program. Each puts the rows and columns that it affects in their queues. */
#include "engine/lp/presolve/reducer.h"

/* A row is summed again once it has had a change for each so many elements, which bounds the cost
 * of a change however long the row is. */
enum { ELEMENTS_PER_CHANGE = 100 };

static void touch(Reducer *w, Axis axis, int k)
{
    Lines *lines = &w->lines[axis];
    lines->queue[lines->waiting] = k;
    lines->waiting += !lines->queued[k];
    lines->queued[k] = true;
    if (axis == ROW)
        w->activity[k].changes++;
}

static inline void link_element(Reducer *w, Axis axis, int place)
{
    Element *e = &w->element[place];
    int *first = &w->lines[axis].first[e->line[axis]];
    e->previous[axis] = 0;
    e->next[axis] = *first;
    w->element[*first].previous[axis] = place;
    *first = place;
}

static inline void unlink_element(Reducer *w, Axis axis, const Element *e)
{
    const int next = e->next[axis], previous = e->previous[axis];
    *(previous ? &w->element[previous].next[axis] : &w->lines[axis].first[e->line[axis]]) = next;
    w->element[next].previous[axis] = previous;
}

void minos_move_to_front(Reducer *w, Axis axis, const Element *e)
{
    unlink_element(w, axis, e);
    link_element(w, axis, (int)(e - w->element));
}

void minos_add_element(Reducer *w, int i, int j, double value)
{
    REQUIRE(w->spare_element || w->elements < w->element_room);
    const int place = w->spare_element ? w->spare_element : ++w->elements;
    Element *e = &w->element[place];
    if (w->spare_element)
        w->spare_element = e->previous[ROW];
    *e = (Element){.line = {i, j}, .value = value};
    for (Axis axis = ROW; axis <= COLUMN; axis++) {
        const int k = e->line[axis];
        link_element(w, axis, place);
        w->lines[axis].count[k]++;
        touch(w, axis, k);
    }
}

/* The element keeps its forward links, so a loop that is on it can go on. */
void minos_delete_element(Reducer *w, const Element *e)
{
    for (Axis axis = ROW; axis <= COLUMN; axis++) {
        const int k = e->line[axis];
        unlink_element(w, axis, e);
        w->lines[axis].count[k]--;
        touch(w, axis, k);
    }
    const int place = (int)(e - w->element);
    w->element[place].previous[ROW] = w->spare_element;
    w->spare_element = place;
}

void minos_remove_line(Reducer *w, Axis axis, int k)
{
    REQUIRE(!w->lines[axis].gone[k]);
    FOR_ELEMENTS (e, w, axis, k)
        minos_delete_element(w, e);
    w->lines[axis].gone[k] = true;
    w->lines[axis].left--;
}

void minos_set_line_bounds(Reducer *w, Axis axis, int k, Range bounds)
{
    const Range before = w->lines[axis].bounds[k];
    w->lines[axis].bounds[k] = bounds;
    touch(w, axis, k);
    if (axis == COLUMN && w->lines[COLUMN].count[k] > LONG_LINE && ++w->notices[k] > MOST_NOTICES)
        return;
    if (axis == COLUMN || isinf(before.lower) != isinf(bounds.lower) ||
        isinf(before.upper) != isinf(bounds.upper))
        FOR_ELEMENTS (e, w, axis, k)
            touch(w, !axis, e->line[!axis]);
}

const Activity *minos_row_activity(Reducer *w, int i)
{
    Activity *known = &w->activity[i];
    if (known->changes == 0)
        return known;
    if (w->lines[ROW].count[i] > ELEMENTS_PER_CHANGE * (long)known->changes)
        return NULL;
    Activity sum = {0};
    FOR_ELEMENTS (e, w, ROW, i)
        add_to_activity(&sum, e->value, w->lines[COLUMN].bounds[e->line[COLUMN]]);
    *known = sum;
    return known;
}

Reduction *minos_record_reduction(Reducer *w, ReductionKind kind, int i, int j)
{
    Presolved *out = w->out;
    Reduction *r = &out->reductions[out->reduction_count++];
    *r = (Reduction){.kind = kind, .row = i, .column = j, .saved = out->saved_count};
    if (j != NO_LINE) {
        r->cost = w->cost[j];
        r->column_bounds = w->lines[COLUMN].bounds[j];
    }
    return r;
}

void minos_save_line(Reducer *w, Reduction *r, Axis axis)
{
    Presolved *out = w->out;
    const int before = out->saved_count, omitted = axis == ROW ? r->column : r->row;
    FOR_ELEMENTS (e, w, axis, axis == ROW ? r->row : r->column)
        if (e->line[!axis] != omitted) {
            out->saved_index[out->saved_count] = e->line[!axis];
            out->saved_value[out->saved_count++] = e->value;
        }
    *(axis == ROW ? &r->row_count : &r->column_count) = out->saved_count - before;
}
