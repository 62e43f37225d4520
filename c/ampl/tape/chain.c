/* The chain rule over the sums. A function's gradient is a reverse sweep over the inner sums that
 * it reaches. A sum that several functions reach gets a gradient of its own, at which their sweeps
 * stop; otherwise a recurrence with a row for each step would take quadratic time. */
#include "ampl/tape/parts.h"

enum { SHORT_SET = 24, NO_FUNCTION = 0, SEVERAL_FUNCTIONS = -1 };

/* The inner sums' own gradients may have so many elements for each edge of the tape. */
static const double GRADIENTS_PER_EDGE = 32.0;

static int compare_slots(const void *a, const void *b)
{
    return *(const int *)a - *(const int *)b;
}

static void sort_by_insertion(int *slots, int count)
{
    for (int k = 1; k < count; k++) {
        const int slot = slots[k];
        int place = k;
        for (; place > 0 && slots[place - 1] > slot; place--)
            slots[place] = slots[place - 1];
        slots[place] = slot;
    }
}

void minos_sort_slots(const Tape *t, IntList *set)
{
    if (set->count <= SHORT_SET) {
        sort_by_insertion(set->at, set->count);
        return;
    }
    int least = set->at[0], most = least;
    for (int k = 1; k < set->count; k++) {
        least = set->at[k] < least ? set->at[k] : least;
        most = set->at[k] > most ? set->at[k] : most;
    }
    if ((most - least) / SHORT_SET > set->count) {
        qsort(set->at, set->count, sizeof *set->at, compare_slots);
        return;
    }
    for (int slot = least, k = 0; slot <= most; slot++)
        if (t->mark[slot] == t->stamp)
            set->at[k++] = slot;
}

Expansion minos_find_expansion(Tape *t, Arena *arena, const int *slots, int count)
{
    IntList set = {0};
    int variables = 0;
    t->stamp++;
    for (int k = 0; k < count; k++)
        include_slot(t, &set, slots[k]);
    for (int next = 0; next < set.count; next++) {
        const SparseVector *inputs = &t->gradient[set.at[next]];
        variables += set.at[next] < t->columns;
        for (int k = 0; k < inputs->count; k++)
            include_slot(t, &set, inputs->index[k]);
    }
    minos_sort_slots(t, &set);
    int *reached = minos_duplicate(arena, set.at, set.count, sizeof *reached);
    free(set.at);
    return (Expansion){set.count - variables, reached + variables, {variables, reached, NULL}};
}

void minos_expand(Tape *t, const Expansion *e, double *result)
{
    double *work = t->work;
    for (int k = e->count - 1; k >= 0; k--) {
        const int sum = e->sums[k];
        if (work[sum] != 0.0)
            add_multiple(work, work[sum], &t->gradient[sum], t->gradient[sum].count);
        work[sum] = 0.0;
    }
    for (int k = 0; k < e->result.count; k++) {
        result[k] = work[e->result.index[k]];
        work[e->result.index[k]] = 0.0;
    }
}

static bool has_inner_sums(const Tape *t, int sum)
{
    const SparseVector *edges = &t->edges[sum];
    return edges->count > 0 && edges->index[edges->count - 1] >= t->columns;
}

/* For each sum, the slot of the one function that reaches it, if there is just one. */
static int *find_owners(const Tape *t, Arena *scratch)
{
    int *owner = NEW(scratch, int, t->slots);
    for (int sum = t->slots - 1; sum >= t->columns; sum--) {
        const SparseVector *edges = &t->edges[sum];
        if (sum >= t->first_function)
            owner[sum] = sum;
        for (int k = 0; k < edges->count && owner[sum] != NO_FUNCTION; k++) {
            int *input = &owner[edges->index[k]];
            *input = *input == NO_FUNCTION || *input == owner[sum] ? owner[sum] : SEVERAL_FUNCTIONS;
        }
    }
    return owner;
}

void minos_plan_gradients(Tape *t)
{
    t->gradient = t->edges;
    if (t->first_function == t->columns)
        return;
    Arena scratch = {0};
    LIST(Expansion) expansions = {0};
    IntList expanded = {0};
    const int *owner = find_owners(t, &scratch);
    double room = GRADIENTS_PER_EDGE * t->edge_count;
    t->gradient = minos_duplicate(t->arena, t->edges, t->slots, sizeof *t->edges);
    for (int sum = t->columns; sum < t->slots; sum++) {
        const bool is_shared = owner[sum] == SEVERAL_FUNCTIONS && room > 0.0;
        if (!has_inner_sums(t, sum) || (sum < t->first_function && !is_shared))
            continue;
        Expansion e = minos_find_expansion(t, t->arena, t->edges[sum].index, t->edges[sum].count);
        e.result.value = NEW(t->arena, double, e.result.count);
        t->gradient[sum] = e.result;
        room -= e.count + e.result.count;
        APPEND(expansions, e);
        APPEND(expanded, sum);
    }
    t->expansion_count = expansions.count;
    t->expansions = minos_duplicate(t->arena, expansions.at, expansions.count, sizeof(Expansion));
    t->expanded = minos_duplicate(t->arena, expanded.at, expanded.count, sizeof(int));
    free(expansions.at);
    free(expanded.at);
    minos_free_arena(&scratch);
}

void minos_form_gradients(Tape *t)
{
    for (int k = 0; k < t->expansion_count; k++) {
        const SparseVector *edges = &t->edges[t->expanded[k]];
        add_multiple(t->work, 1.0, edges, edges->count);
        minos_expand(t, &t->expansions[k], t->expansions[k].result.value);
    }
}
