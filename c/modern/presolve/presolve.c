/* Loads the model, applies the rules until they stop paying, and packs what is left. */
#include "modern/presolve/model.h"

#include "modern/scale.h"

#include <limits.h>
#include <string.h>

static void take_result(Workspace *z, const Model *model, Presolved *p)
{
    const Matrix *a = p->whole;
    const size_t room = (size_t)model->element_room + a->m, saved = a->ne + model->budget;
    p->a.he = take_ints(z, a->n + 1);
    p->a.ha = take_ints(z, room);
    p->a.a = take_reals(z, room);
    p->a.bl = take_reals(z, a->n);
    p->a.bu = take_reals(z, a->n);
    p->cost = take_reals(z, a->n);
    p->origin = take_ints(z, a->n);
    p->reductions = minos_take(z, a->n, sizeof *p->reductions);
    p->saved_index = take_ints(z, saved);
    p->saved_value = take_reals(z, saved);
}

static bool *take_flags(Workspace *z, int count)
{
    return (bool *)minos_old_take_zero_ints(z, count / sizeof(int));
}

static void take_lines(Workspace *z, int size, Lines *lines)
{
    *lines = (Lines){.size = size, .left = size};
    lines->first = minos_old_take_zero_ints(z, size);
    lines->count = minos_old_take_zero_ints(z, size);
    lines->bounds = minos_take(z, size, sizeof(Range));
    lines->gone = take_flags(z, size);
    lines->queued = take_flags(z, size);
    lines->queue = take_ints(z, size + 1);
}

static void take_model(Workspace *z, const Matrix *a, Model *model)
{
    const int m = a->m, n = a->n - m, longer = m > n ? m : n;
    take_lines(z, m, &model->lines[ROW]);
    take_lines(z, n, &model->lines[COLUMN]);
    model->cost = take_reals(z, n);
    model->activity = minos_take(z, m, sizeof(Activity));
    model->dual = minos_take(z, m, sizeof(Range));
    model->spread = minos_old_take_zeros(z, longer);
    model->table = take_ints(z, 2 * (size_t)longer);
    model->link = take_ints(z, longer);
    model->key = minos_take(z, longer, sizeof *model->key);
    model->element = minos_take(z, model->element_room, sizeof(Element));
}

static Range bounds_of(const Matrix *a, int j)
{
    return (Range){is_finite_bound(a->bl[j]) ? a->bl[j] : -INFINITY,
                   is_finite_bound(a->bu[j]) ? a->bu[j] : INFINITY};
}

static void queue_all(Lines *lines)
{
    for (int k = 1; k <= lines->size; k++) {
        lines->queue[k] = k;
        lines->queued[k] = true;
    }
    lines->waiting = lines->size;
}

/* A logical's cost passes to the columns of its row. Free rows are left empty. */
static void load(Model *model, const Matrix *a, const double *cost)
{
    Lines *rows = &model->lines[ROW], *columns = &model->lines[COLUMN];
    for (int i = 1; i <= a->m; i++) {
        rows->bounds[i] = times(bounds_of(a, logical_of(a, i)), -1.0);
        rows->gone[i] = is_free(a, logical_of(a, i));
        rows->left -= rows->gone[i];
        model->activity[i].changes = 1;
    }
    queue_all(rows);
    queue_all(columns);
    for (int j = 1; j <= columns->size; j++) {
        columns->bounds[j] = bounds_of(a, j);
        model->cost[j] = cost[j] - column_dot(a, j, cost + columns->size);
        for (int k = a->he[j + 1]; k > a->he[j]; k--)
            if (a->a[k] != 0.0 && !rows->gone[a->ha[k]])
                minos_old_add_element(model, a->ha[k], j, a->a[k]);
    }
}

/* Examines the lines in a queue. Those that change meanwhile wait for the next turn. */
static void examine_queue(Model *model, Axis axis)
{
    Lines *lines = &model->lines[axis];
    const int count = lines->waiting;
    memcpy(model->link + 1, lines->queue + 1, (size_t)count * sizeof(int));
    lines->waiting = 0;
    for (int turn = 1; turn <= count; turn++) {
        const int k = model->link[turn];
        lines->queued[k] = false;
        if (!lines->gone[k])
            (axis == ROW ? minos_old_examine_row : minos_old_examine_column)(model, k);
    }
}

static void drain_queues(Model *model)
{
    while (model->lines[ROW].waiting + model->lines[COLUMN].waiting > 0) {
        examine_queue(model, COLUMN);
        examine_queue(model, ROW);
    }
}

static int lines_left(const Model *model)
{
    return model->lines[ROW].left + model->lines[COLUMN].left;
}

static void reduce(Model *model)
{
    drain_queues(model);
    for (int pass = 1; pass <= PRESOLVE_PASSES; pass++) {
        const int before = lines_left(model);
        minos_old_fix_dominated_columns(model);
        drain_queues(model);
        if (pass <= PARALLEL_PASSES) {
            minos_old_merge_parallel(model, ROW);
            minos_old_merge_parallel(model, COLUMN);
            drain_queues(model);
        }
        minos_old_aggregate(model, 0);
        drain_queues(model);
        minos_old_aggregate(model, MOST_FILL);
        drain_queues(model);
        if (lines_left(model) >= PRESOLVE_PROGRESS * before)
            break;
    }
}

static void pack_column(Presolved *p, int origin, Range bounds, double cost)
{
    Matrix *a = &p->a;
    const int j = ++a->n;
    const double largest = 0.5 * epscom_.plinfy;
    a->he[j + 1] = a->ne;
    a->bl[j] = isinf(bounds.lower) ? -epscom_.plinfy : min_of(bounds.lower, largest);
    a->bu[j] = isinf(bounds.upper) ? epscom_.plinfy : max_of(bounds.upper, -largest);
    p->cost[j] = cost;
    p->origin[j] = origin;
}

static void pack(const Model *model, Presolved *p)
{
    const Lines *rows = &model->lines[ROW], *columns = &model->lines[COLUMN];
    Matrix *a = &p->a;
    int *new_row = model->link;
    for (int i = 1; i <= rows->size; i++)
        if (!rows->gone[i])
            new_row[i] = ++a->m;
    a->he[1] = 0;
    for (int j = 1; j <= columns->size; j++) {
        if (columns->gone[j] && j > model->nonlinear)
            continue;
        FOR_ELEMENTS (e, model, COLUMN, j) {
            a->ha[++a->ne] = new_row[e->line[ROW]];
            a->a[a->ne] = e->value;
        }
        pack_column(p, j, columns->bounds[j], columns->gone[j] ? 0.0 : model->cost[j]);
    }
    for (int i = 1; i <= rows->size; i++) {
        if (rows->gone[i])
            continue;
        a->ha[++a->ne] = new_row[i];
        a->a[a->ne] = 1.0;
        pack_column(p, columns->size + i, times(rows->bounds[i], -1.0), 0.0);
    }
}

bool minos_old_presolve_linear_part(Workspace *z, const Matrix *a, const double *cost, int nn,
                                    Presolved *p)
{
    const Workspace before = *z;
    if (a->ne > INT_MAX / 8)
        return false;
    *p = (Presolved){.whole = a, .whole_cost = cost};
    Model model = {.out = p, .nonlinear = nn, .budget = (long)SUBSTITUTION_BUDGET * a->ne + 1000};
    model.element_room = a->ne + a->ne / 2 + 1000;
    take_result(z, &model, p);
    const size_t mark = z->used;
    take_model(z, a, &model);
    if (!minos_fits(z)) {
        *z = before;
        return false;
    }
    load(&model, a, cost);
    reduce(&model);
    pack(&model, p);
    minos_old_release_stage(z, mark, a);
    return true;
}

bool minos_old_presolve(Workspace *z, const Matrix *a, const double *cost, Presolved *p)
{
    return minos_old_presolve_linear_part(z, a, cost, 0, p);
}
