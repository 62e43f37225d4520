/* The symbolic elimination: the pattern of W, its updates, and each curvature's place in it. */
#include "ampl/tape/hessian.h"

#include <string.h>

/* About 500 megabytes, with the solver's copies. */
static const double MOST_ENTRIES = 1e7;

typedef struct {
    Tape *tape;
    Hessian *h;
    Arena arena;
    int curvatures;
    int *place;         /* of all the batches' curvatures; until that is known, the row */
    int *start, *order; /* the curvatures, by columns */
    bool *is_curved;
    IntList rows;
    LIST(Border) borders;
    double border_entries;
} Planner;

static void count_curvatures(Planner *p)
{
    const Tape *t = p->tape;
    for (int k = 0; k < t->batch_count; k++)
        p->curvatures += t->batches[k].lanes * t->batches[k].shape->curvatures;
    p->place = NEW(t->arena, int, p->curvatures);
    for (int k = 0, next = 0; k < t->batch_count; k++) {
        t->batches[k].place = p->place + next;
        next += t->batches[k].lanes * t->batches[k].shape->curvatures;
    }
}

/* Sets the row and the column of each of a batch's curvatures. */
static void locate(const Planner *p, const Batch *b, int *column)
{
    for (int k = 0, next = 0; k < b->shape->curvatures; k++) {
        const int *first = b->input + b->shape->curvature[k].p * b->lanes;
        const int *second = b->input + b->shape->curvature[k].q * b->lanes;
        for (int lane = 0; lane < b->lanes; lane++, next++) {
            const int i = first[lane], j = second[lane];
            b->place[next] = i < j ? i : j;
            column[next] = i < j ? j : i;
            p->start[column[next] + 2]++;
            p->is_curved[i] = p->is_curved[j] = true;
        }
    }
}

static void sort_curvatures(Planner *p)
{
    const Tape *t = p->tape;
    int *column = NEW(&p->arena, int, p->curvatures);
    p->start = NEW(&p->arena, int, t->first_function + 2);
    p->order = NEW(&p->arena, int, p->curvatures);
    p->is_curved = NEW(&p->arena, bool, t->first_function);
    for (const Batch *b = t->batches; b < t->batches + t->batch_count; b++)
        locate(p, b, column + (b->place - p->place));
    for (int j = 2; j <= t->first_function; j++)
        p->start[j] += p->start[j - 1];
    for (int k = 0; k < p->curvatures; k++)
        p->order[p->start[column[k] + 1]++] = k;
}

static void include_rows(Planner *p, const SparseVector *v, int count)
{
    for (int k = 0; k < count; k++)
        include_slot(p->tape, &p->rows, v->index[k]);
}

static void find_column(Planner *p, int j)
{
    Tape *t = p->tape;
    t->stamp++;
    p->rows.count = 0;
    for (int k = p->start[j]; k < p->start[j + 1]; k++)
        include_slot(t, &p->rows, p->place[p->order[k]]);
    for (const Update *u = p->h->updates[j]; u && p->rows.count <= j; u = u->next) {
        if (u->has_edge)
            include_rows(p, &p->h->column[u->sum], u->entries);
        if (u->has_entry || u->has_diagonal)
            include_rows(p, &t->edges[u->sum], u->edges);
    }
    minos_sort_slots(t, &p->rows);
    p->h->column[j].count = p->rows.count;
    p->h->column[j].index = minos_duplicate(&p->arena, p->rows.at, p->rows.count, sizeof(int));
    p->h->entries += p->rows.count;
}

/* Gives an update to each column in which the sum has an edge or an entry. */
static void schedule_updates(const Planner *p, int sum, bool pushes_diagonal)
{
    const SparseVector *edges = &p->tape->edges[sum], *column = &p->h->column[sum];
    const int above = column->count - has_diagonal(column, sum);
    Update u = {.sum = sum, .has_diagonal = pushes_diagonal && above < column->count};
    while (u.edges < edges->count || u.entries < above) {
        const int edge = u.edges < edges->count ? edges->index[u.edges] : sum;
        const int entry = u.entries < above ? column->index[u.entries] : sum;
        const int j = edge < entry ? edge : entry;
        u.edges += u.has_edge = edge == j;
        u.entries += u.has_entry = entry == j;
        if (u.edges == 0 || (u.entries == 0 && !u.has_diagonal))
            continue;
        u.next = p->h->updates[j];
        p->h->updates[j] = minos_duplicate(p->tape->arena, &u, 1, sizeof u);
        p->h->has_updates = true;
    }
}

static int border_columns(const Border *border)
{
    return border->kind == PRODUCT_BORDER ? 2 : 1;
}

static void add_border(Planner *p, Border border)
{
    const Expansion *e = &border.expansion;
    p->border_entries += border_columns(&border) * (e->result.count + 1.0);
    APPEND(p->borders, border);
}

static bool fits(const Planner *p)
{
    return p->h->entries + p->border_entries <= MOST_ENTRIES;
}

static bool eliminate_sums(Planner *p, double least_saving)
{
    Tape *t = p->tape;
    BorderPlan plan = {0};
    if (t->first_function > t->columns)
        plan = minos_plan_borders(t, &p->arena, p->is_curved, least_saving);
    for (int j = t->first_function - 1; j >= 0 && fits(p); j--) {
        find_column(p, j);
        if (j < t->columns || p->h->column[j].count == 0)
            continue;
        const Border border = minos_choose_border(t, &plan, j, &p->h->column[j]);
        if (border.kind != NO_BORDER)
            add_border(p, border);
        if (border.kind != PRODUCT_BORDER)
            schedule_updates(p, j, border.kind == NO_BORDER);
    }
    return fits(p);
}

/* Gives W's columns their lasting places, and turns each curvature's row into its place. */
static int *lay_out(Planner *p)
{
    Tape *t = p->tape;
    Hessian *h = p->h;
    int *index = NEW(t->arena, int, h->entries), *place = NEW(&p->arena, int, t->first_function);
    h->values = NEW(t->arena, double, h->entries);
    for (int j = 0, next = 0; j < t->first_function; j++) {
        const SparseVector found = h->column[j];
        h->column[j] = (SparseVector){found.count, index + next, h->values + next};
        for (int k = 0; k < found.count; k++) {
            place[found.index[k]] = next;
            index[next++] = found.index[k];
        }
        for (int k = p->start[j]; k < p->start[j + 1]; k++)
            p->place[p->order[k]] = place[p->place[p->order[k]]];
    }
    return index;
}

static void write_pattern(const Tape *t, Hessian *h, int *index_of_w)
{
    HessianPattern *pattern = &h->pattern;
    int *start = NEW(t->arena, int, t->columns + 2 * h->border_count + 1), j = 0;
    for (; j < t->columns; j++)
        start[j + 1] = start[j] + h->column[j].count;
    for (const Border *b = h->borders; b < h->borders + h->border_count; b++)
        for (int k = 0; k < border_columns(b); k++, j++)
            start[j + 1] = start[j] + b->expansion.result.count + 1;
    *pattern = (HessianPattern){t->columns, j - t->columns, start, index_of_w};
    if (h->border_count == 0)
        return;
    pattern->index = NEW(t->arena, int, start[j]);
    j = t->columns;
    memcpy(pattern->index, index_of_w, start[j] * sizeof(int));
    for (const Border *b = h->borders; b < h->borders + h->border_count; b++)
        for (int k = 0; k < border_columns(b); k++, j++) {
            const SparseVector *rows = &b->expansion.result;
            memcpy(pattern->index + start[j], rows->index, rows->count * sizeof(int));
            pattern->index[start[j + 1] - 1] = j;
        }
}

const HessianPattern *minos_plan_hessian(Tape *t, double least_saving)
{
    if (t->hessian)
        return t->hessian->values ? &t->hessian->pattern : NULL;
    Hessian *h = t->hessian = NEW(t->arena, Hessian, 1);
    Planner p = {.tape = t, .h = h};
    h->column = NEW(t->arena, SparseVector, t->first_function);
    h->updates = NEW(t->arena, Update *, t->first_function);
    h->adjoint = NEW(t->arena, double, t->slots);
    count_curvatures(&p);
    sort_curvatures(&p);
    if (eliminate_sums(&p, least_saving)) {
        h->border_count = p.borders.count;
        h->borders = minos_duplicate(t->arena, p.borders.at, p.borders.count, sizeof(Border));
        write_pattern(t, h, lay_out(&p));
    }
    free(p.rows.at);
    free(p.borders.at);
    minos_free_arena(&p.arena);
    return h->values ? &h->pattern : NULL;
}
