/* Gives each slope of each element its edge, and lays the elements out in batches. */
#include "ampl/tape/parts.h"

/* Lists the edges of the sum whose elements start at `first`, and returns the next sum's start. */
static int list_edges(Tape *t, const Elements *found, int first, IntList *set)
{
    const Element *elements = found->elements.at;
    int end = first;
    t->stamp++;
    set->count = 0;
    for (; end < found->elements.count && elements[end].sum == elements[first].sum; end++) {
        const Shape *shape = found->shapes.at[elements[end].shape];
        for (int k = 0; k < shape->slopes; k++)
            include_slot(t, set, found->inputs.at[elements[end].inputs + shape->slope[k].p]);
    }
    minos_sort_slots(t, set);
    return end;
}

/* Returns the edge of each of the elements' inputs that has a slope. */
static int *find_edges(Tape *t, const Elements *found, Arena *scratch)
{
    const Elements f = *found;
    int *edge_of_input = NEW(scratch, int, f.inputs.count), *edge = NEW(scratch, int, t->slots);
    int *index = NEW(t->arena, int, f.inputs.count);
    IntList set = {0};
    t->edges = NEW(t->arena, SparseVector, t->slots);
    for (int first = 0, end; first < f.elements.count; first = end) {
        end = list_edges(t, found, first, &set);
        t->edges[f.elements.at[first].sum] = (SparseVector){set.count, index + t->edge_count, NULL};
        for (int k = 0; k < set.count; k++) {
            edge[set.at[k]] = t->edge_count;
            index[t->edge_count++] = set.at[k];
        }
        const int last = end < f.elements.count ? f.elements.at[end].inputs : f.inputs.count;
        for (int k = f.elements.at[first].inputs; k < last; k++)
            edge_of_input[k] = edge[f.inputs.at[k]];
    }
    free(set.at);
    t->edge_values = NEW(t->arena, double, t->edge_count);
    for (int s = t->columns, k = 0; s < t->slots; k += t->edges[s++].count)
        t->edges[s].value = t->edge_values + k;
    return edge_of_input;
}

/* A stable counting sort of the elements in this order, or in their own if it is NULL. */
static int *sorted(const Elements *found, const int *order, bool by_level, Arena *scratch)
{
    const Element *elements = found->elements.at;
    const int count = found->elements.count, keys = by_level ? found->levels : found->shapes.count;
    int *start = NEW(scratch, int, keys + 1), *result = NEW(scratch, int, count);
    for (int e = 0; e < count; e++)
        start[(by_level ? elements[e].level : elements[e].shape) + 1]++;
    for (int key = 1; key < keys; key++)
        start[key] += start[key - 1];
    for (int k = 0; k < count; k++) {
        const int e = order ? order[k] : k;
        result[start[by_level ? elements[e].level : elements[e].shape]++] = e;
    }
    return result;
}

static int count_lanes(const Elements *found, const int *members, int left)
{
    const Element *elements = found->elements.at, *first = &elements[members[0]];
    int lanes = 1;
    while (lanes < left && lanes < MOST_LANES && elements[members[lanes]].shape == first->shape &&
           elements[members[lanes]].level == first->level)
        lanes++;
    return lanes;
}

static Batch make_batch(Arena *arena, const Elements *found, const int *edge_of_input,
                        const int *members, int lanes)
{
    const Shape *shape = found->shapes.at[found->elements.at[members[0]].shape];
    Batch b = {.shape = shape,
               .lanes = lanes,
               .sum = NEW(arena, int, lanes),
               .weight = NEW(arena, double, lanes),
               .input = NEW(arena, int, lanes * shape->inputs),
               .edge = NEW(arena, int, lanes * shape->slopes)};
    b.registers = NEW(arena, double, (size_t)shape->kept *row_length(&b));
    for (int lane = 0; lane < lanes; lane++) {
        const Element *e = &found->elements.at[members[lane]];
        b.sum[lane] = e->sum;
        b.weight[lane] = e->weight;
        for (int p = 0; p < shape->inputs; p++)
            b.input[p * lanes + lane] = found->inputs.at[e->inputs + p];
        for (int k = 0; k < shape->slopes; k++)
            b.edge[k * lanes + lane] = edge_of_input[e->inputs + shape->slope[k].p];
        for (int k = 0; k < shape->constants; k++)
            b.registers[k * row_length(&b) + lane] = found->constants.at[e->constants + k];
    }
    return b;
}

static void provide_scratch(Tape *t, const Elements *found)
{
    int rows = FIRST_FREE_REGISTER;
    for (int k = 0; k < found->shapes.count; k++)
        if (found->shapes.at[k]->scratch > rows)
            rows = found->shapes.at[k]->scratch;
    t->scratch = NEW(t->arena, double, rows *MOST_LANES);
    for (int lane = 0; lane < MOST_LANES; lane++) {
        t->scratch[ONES * MOST_LANES + lane] = 1.0;
        t->scratch[TWOS * MOST_LANES + lane] = 2.0;
    }
}

void minos_form_batches(Tape *t, const Elements *found)
{
    Arena scratch = {0};
    LIST(Batch) batches = {0};
    const int count = found->elements.count, *edge_of_input = find_edges(t, found, &scratch);
    const int *order = sorted(found, NULL, false, &scratch);
    if (found->levels > 1)
        order = sorted(found, order, true, &scratch);
    for (int k = 0, lanes; k < count; k += lanes) {
        lanes = count_lanes(found, order + k, count - k);
        APPEND(batches, make_batch(t->arena, found, edge_of_input, order + k, lanes));
    }
    t->batch_count = batches.count;
    t->batches = minos_duplicate(t->arena, batches.at, batches.count, sizeof *batches.at);
    provide_scratch(t, found);
    free(batches.at);
    minos_free_arena(&scratch);
}
