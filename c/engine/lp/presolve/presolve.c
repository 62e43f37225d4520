/* Loads the program, applies the rules until they stop paying, and packs what is left. */
#include "engine/lp/presolve/reducer.h"

#include <limits.h>

/* A pass of aggregation costs about the same however little it finds, so the passes end when one
 * leaves this share of the lines. */
static const double LEAST_PROGRESS = 0.97;

/* Substitutions may make or save so many elements for each of the program's, and a few more. */
enum { BUDGET_PER_ELEMENT = 4, SPARE_ELEMENTS = 1000 };

/* The arrays behind the reduced program's, through which it is written. */
typedef struct {
    double *lower, *upper, *cost;
} Columns;

static Columns take_result(Workspace *z, const Reducer *w, Presolved *p)
{
    const SparseMatrix *a = &p->whole->a;
    const size_t saved = element_count(a) + w->budget;
    Columns columns;
    p->lp.a = take_matrix(z, 0, a->n, (size_t)w->element_room + a->m);
    p->lp.lower = columns.lower = take_reals(z, a->n);
    p->lp.upper = columns.upper = take_reals(z, a->n);
    p->lp.cost = columns.cost = take_reals(z, a->n);
    p->origin = take_ints(z, a->n);
    p->reductions = minos_take(z, a->n, sizeof *p->reductions);
    p->saved_index = take_ints(z, saved);
    p->saved_value = take_reals(z, saved);
    return columns;
}

static bool *take_flags(Workspace *z, int count)
{
    return (bool *)minos_take_zero_ints(z, count / sizeof(int));
}

static void take_lines(Workspace *z, int size, Lines *lines)
{
    *lines = (Lines){.size = size, .left = size};
    lines->first = minos_take_zero_ints(z, size);
    lines->count = minos_take_zero_ints(z, size);
    lines->bounds = minos_take(z, size, sizeof(Range));
    lines->gone = take_flags(z, size);
    lines->queued = take_flags(z, size);
    lines->queue = take_ints(z, size);
}

static void take_reducer(Workspace *z, const SparseMatrix *a, Reducer *w)
{
    const int m = a->m, n = a->n - m;
    take_lines(z, m, &w->lines[ROW]);
    take_lines(z, n, &w->lines[COLUMN]);
    w->cost = take_reals(z, n);
    w->growth = minos_take_zeros(z, n);
    w->activity = minos_take(z, m, sizeof(Activity));
    w->notices = minos_take_zero_ints(z, n);
    w->scratch = take_ints(z, m > n ? m : n);
    w->element = minos_take(z, w->element_room, sizeof(Element));
}

static void queue_all(Lines *lines)
{
    for (int k = 0; k < lines->size; k++) {
        lines->queue[k] = k;
        lines->queued[k] = true;
    }
    lines->waiting = lines->size;
}

/* A logical's cost passes to the columns of its row. Free rows are left empty. The activities are
 * summed here, since the elements of a row lie far apart. */
static void load(Reducer *w, const LinearProgram *lp)
{
    const SparseMatrix *a = &lp->a;
    Lines *rows = &w->lines[ROW], *columns = &w->lines[COLUMN];
    for (int i = 0; i < a->m; i++) {
        const int j = logical_column(a, i);
        rows->bounds[i] = (Range){-lp->upper[j], -lp->lower[j]};
        rows->gone[i] = is_unbounded(rows->bounds[i]);
        rows->left -= rows->gone[i];
        w->activity[i] = (Activity){0};
    }
    queue_all(rows);
    queue_all(columns);
    for (int j = 0; j < columns->size; j++) {
        columns->bounds[j] = (Range){lp->lower[j], lp->upper[j]};
        w->cost[j] = lp->cost[j] - dot_column(a, j, lp->cost + columns->size);
        for (int k = a->start[j + 1] - 1; k >= a->start[j]; k--)
            if (a->value[k] != 0.0 && !rows->gone[a->row[k]]) {
                minos_add_element(w, a->row[k], j, a->value[k]);
                add_to_activity(&w->activity[a->row[k]], a->value[k], columns->bounds[j]);
            }
    }
    for (int i = 0; i < a->m; i++)
        w->activity[i].changes = 0;
}

/* Examines the lines in a queue. Those that change meanwhile wait for the next turn. */
static void examine_queue(Reducer *w, Axis axis)
{
    Lines *lines = &w->lines[axis];
    const int count = lines->waiting;
    memcpy(w->scratch, lines->queue, (size_t)count * sizeof(int));
    lines->waiting = 0;
    for (int turn = 0; turn < count; turn++) {
        const int k = w->scratch[turn];
        lines->queued[k] = false;
        if (!lines->gone[k])
            (axis == ROW ? minos_examine_row : minos_examine_column)(w, k);
    }
}

static void drain_queues(Reducer *w)
{
    while (w->lines[ROW].waiting + w->lines[COLUMN].waiting > 0) {
        examine_queue(w, COLUMN);
        examine_queue(w, ROW);
    }
}

static int lines_left(const Reducer *w)
{
    return w->lines[ROW].left + w->lines[COLUMN].left;
}

static void reduce(Reducer *w)
{
    drain_queues(w);
    int before = INT_MAX;
    while (uses(w, PRESOLVE_AGGREGATION) && lines_left(w) < LEAST_PROGRESS * before) {
        before = lines_left(w);
        minos_aggregate_columns(w);
        drain_queues(w);
    }
}

/* Adds an empty column to the reduced program. */
static void pack_column(Presolved *p, Columns columns, int origin, Range bounds, double cost)
{
    SparseMatrix *a = &p->lp.a;
    const int j = a->n++;
    a->start[j + 1] = a->start[j];
    columns.lower[j] = bounds.lower;
    columns.upper[j] = bounds.upper;
    columns.cost[j] = cost;
    p->origin[j] = origin;
}

/* Adds an element to the last column. */
static void pack_element(SparseMatrix *a, int i, double value)
{
    const int k = a->start[a->n]++;
    a->row[k] = i;
    a->value[k] = value;
}

static void pack(const Reducer *w, Presolved *p, Columns packed)
{
    const Lines *rows = &w->lines[ROW], *columns = &w->lines[COLUMN];
    SparseMatrix *a = &p->lp.a;
    int *new_row = w->scratch;
    a->m = a->n = 0;
    for (int i = 0; i < rows->size; i++)
        if (!rows->gone[i])
            new_row[i] = a->m++;
    for (int j = 0; j < columns->size; j++) {
        if (columns->gone[j])
            continue;
        pack_column(p, packed, j, columns->bounds[j], w->cost[j]);
        FOR_ELEMENTS (e, w, COLUMN, j)
            pack_element(a, new_row[e->line[ROW]], e->value);
    }
    for (int i = 0; i < rows->size; i++) {
        if (rows->gone[i])
            continue;
        pack_column(p, packed, columns->size + i, times(rows->bounds[i], -1.0), 0.0);
        pack_element(a, new_row[i], 1.0);
    }
}

bool minos_presolve(Workspace *z, const LinearProgram *whole, unsigned rules, Presolved *p)
{
    const Workspace before = *z;
    const int elements = element_count(&whole->a);
    if (elements > INT_MAX / (2 * BUDGET_PER_ELEMENT))
        return false;
    *p = (Presolved){.lp.offset = whole->offset, .whole = whole};
    Reducer w = {.out = p,
                 .rules = rules,
                 .element_room = elements + elements / 2 + SPARE_ELEMENTS,
                 .budget = (long)BUDGET_PER_ELEMENT * elements + SPARE_ELEMENTS};
    const Columns packed = take_result(z, &w, p);
    const size_t mark = z->used;
    take_reducer(z, &whole->a, &w);
    if (!minos_fits(z)) {
        *z = before;
        return false;
    }
    load(&w, whole);
    reduce(&w);
    pack(&w, p, packed);
    minos_release_stage(z, mark, &whole->a);
    return true;
}
