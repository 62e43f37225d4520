/* Changes to the model. Each puts the rows and columns that it affects in their queues. */
#include "modern/presolve/model.h"

static void touch(Model *model, Axis axis, int k)
{
    Lines *lines = &model->lines[axis];
    lines->queue[lines->waiting + 1] = k;
    lines->waiting += !lines->queued[k];
    lines->queued[k] = true;
    if (axis == ROW)
        model->activity[k].changes++;
}

void minos_old_add_element(Model *model, int i, int j, double value)
{
    const int place = model->spare_element ? model->spare_element : ++model->elements;
    Element *e = &model->element[place];
    if (model->spare_element)
        model->spare_element = e->previous[ROW];
    *e = (Element){.line = {i, j}, .value = value};
    for (Axis axis = ROW; axis <= COLUMN; axis++) {
        Lines *lines = &model->lines[axis];
        const int k = e->line[axis];
        e->next[axis] = lines->first[k];
        model->element[lines->first[k]].previous[axis] = place;
        lines->first[k] = place;
        lines->count[k]++;
        touch(model, axis, k);
    }
}

/* The element keeps its forward links, so a loop that is on it can go on. */
void minos_old_delete_element(Model *model, const Element *e)
{
    for (Axis axis = ROW; axis <= COLUMN; axis++) {
        Lines *lines = &model->lines[axis];
        const int k = e->line[axis], next = e->next[axis], previous = e->previous[axis];
        *(previous ? &model->element[previous].next[axis] : &lines->first[k]) = next;
        model->element[next].previous[axis] = previous;
        lines->count[k]--;
        touch(model, axis, k);
    }
    const int place = (int)(e - model->element);
    model->element[place].previous[ROW] = model->spare_element;
    model->spare_element = place;
}

void minos_old_remove_line(Model *model, Axis axis, int k)
{
    FOR_ELEMENTS (e, model, axis, k)
        minos_old_delete_element(model, e);
    model->lines[axis].gone[k] = true;
    model->lines[axis].left--;
}

void minos_old_set_bounds(Model *model, Axis axis, int k, Range bounds)
{
    const Range old = model->lines[axis].bounds[k];
    model->lines[axis].bounds[k] = bounds;
    touch(model, axis, k);
    if (axis == COLUMN || isinf(old.lower) != isinf(bounds.lower) ||
        isinf(old.upper) != isinf(bounds.upper))
        FOR_ELEMENTS (e, model, axis, k)
            touch(model, !axis, e->line[!axis]);
}

const Activity *minos_old_activity(Model *model, int i)
{
    Activity *known = &model->activity[i];
    if (known->changes == 0)
        return known;
    if (model->lines[ROW].count[i] > STALE_ACTIVITY * (long)known->changes)
        return NULL;
    Activity sum = {0};
    FOR_ELEMENTS (e, model, ROW, i) {
        const Range bounds = model->lines[COLUMN].bounds[e->line[COLUMN]];
        const double s = e->value * bounds.lower, t = e->value * bounds.upper;
        const double least = min_of(s, t), most = max_of(s, t);
        sum.least_infinite += least == -INFINITY;
        sum.most_infinite += most == INFINITY;
        sum.least += least == -INFINITY ? 0.0 : least;
        sum.most += most == INFINITY ? 0.0 : most;
        sum.largest = max_of(sum.largest, fabs(e->value));
    }
    *known = sum;
    return known;
}

Reduction *minos_old_record(Model *model, ReductionKind kind, int i, int j)
{
    Presolved *out = model->out;
    Reduction *r = &out->reductions[++out->reduction_count];
    *r = (Reduction){.kind = kind, .row = i, .column = j, .saved = out->saved_count};
    if (j != 0) {
        r->cost = model->cost[j];
        r->own = model->lines[COLUMN].bounds[j];
    }
    return r;
}

void minos_old_save_line(Model *model, Reduction *r, Axis axis)
{
    Presolved *out = model->out;
    const int before = out->saved_count, omitted = axis == ROW ? r->column : r->row;
    FOR_ELEMENTS (e, model, axis, axis == ROW ? r->row : r->column)
        if (e->line[!axis] != omitted) {
            out->saved_index[++out->saved_count] = e->line[!axis];
            out->saved_value[out->saved_count] = e->value;
        }
    *(axis == ROW ? &r->row_count : &r->column_count) = out->saved_count - before;
}
