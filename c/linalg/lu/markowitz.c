/* Gaussian elimination of the kernel, with threshold pivoting and a short Markowitz search. */
#include "linalg/lu/kernel.h"

#include <limits.h>

/* A search of a few lines finds nearly as good a pivot as a full one (Zlatev, 1980). */
enum { LINES_SEARCHED = 4 };

/* Once half of what is left is nonzero it soon fills, and dense loops are several times as fast.
 * With only a few rows they do not repay setting them up. */
static const double DENSE_SHARE = 0.5;
enum { SMALLEST_DENSE = 12 };

/* The overheads of a pivot, and of each column that it changes, in operations on an element. */
enum { PIVOT_WORK = 200, COLUMN_WORK = 30 };

typedef struct {
    int row, column;
    long cost;
    double size; /* relative to the largest in its column */
} Pivot;

static void link_line(const Kernel *k, const Rings *rings, int line, int count)
{
    const int head = k->size + count, first = rings->next[head];
    rings->next[line] = first;
    rings->previous[line] = head;
    rings->next[head] = rings->previous[first] = line;
}

static void unlink_line(const Rings *rings, int line)
{
    const int next = rings->next[line], previous = rings->previous[line];
    rings->next[previous] = next;
    rings->previous[next] = previous;
}

static void start_rings(Kernel *k)
{
    for (int head = k->size; head <= 2 * k->size; head++) {
        k->columns_by_count.next[head] = k->columns_by_count.previous[head] = head;
        k->rows_by_count.next[head] = k->rows_by_count.previous[head] = head;
    }
    for (int line = k->size - 1; line >= 0; line--) {
        link_line(k, &k->columns_by_count, line, k->column[line].count);
        link_line(k, &k->rows_by_count, line, k->row[line].count);
        k->row_pivot[line] = k->column_pivot[line] = k->seen[line] = NONE;
    }
    k->pivots = 0;
    k->columns_left = k->size;
}

static int find(const int *index, int start, int wanted)
{
    while (index[start] != wanted)
        start++;
    return start;
}

static void remove_from_row(const Kernel *k, int r, int c)
{
    Line *row = &k->row[r];
    int *index = k->pattern.index;
    const int place = find(index, row->start, c);
    index[place] = index[row->start + --row->count];
}

static void drop_column(Kernel *k, int c)
{
    const Line column = k->column[c];
    for (int e = column.start; e < column.start + column.count; e++) {
        const int r = k->file.index[e];
        remove_from_row(k, r, c);
        unlink_line(&k->rows_by_count, r);
        link_line(k, &k->rows_by_count, r, k->row[r].count);
    }
    unlink_line(&k->columns_by_count, c);
    k->elements -= column.count;
    k->columns_left--;
}

static void consider(const Lu *lu, Pivot *best, int r, int c, long cost, double value)
{
    const double size = fabs(value) / lu->kernel->largest[c];
    if (size >= lu->threshold && (cost < best->cost || size > best->size))
        *best = (Pivot){r, c, cost, size};
}

static void search_column(const Lu *lu, int c, Pivot *best)
{
    const Kernel *k = lu->kernel;
    const Line column = k->column[c];
    for (int e = column.start; e < column.start + column.count; e++) {
        const int r = k->file.index[e];
        const long cost = (long)(column.count - 1) * (k->row[r].count - 1);
        if (cost <= best->cost)
            consider(lu, best, r, c, cost, k->file.value[e]);
    }
}

static void search_row(const Lu *lu, int r, Pivot *best)
{
    const Kernel *k = lu->kernel;
    const Line row = k->row[r];
    for (int e = row.start; e < row.start + row.count; e++) {
        const int c = k->pattern.index[e];
        const long cost = (long)(row.count - 1) * (k->column[c].count - 1);
        if (cost < best->cost && k->largest[c] > lu->singular)
            consider(lu, best, r, c, cost,
                     k->file.value[find(k->file.index, k->column[c].start, r)]);
    }
}

/* Returns a pivot in row NONE if only dependent columns were left. */
static Pivot choose_pivot(const Lu *lu)
{
    Kernel *k = lu->kernel;
    Pivot best = {.row = NONE, .cost = LONG_MAX};
    int searched = 0;
    for (int count = 0; count <= k->size && k->columns_left > 0; count++) {
        const int head = k->size + count;
        const long least = (long)(count - 1) * (count - 1);
        for (int c = k->columns_by_count.next[head]; c != head; c = k->columns_by_count.next[c]) {
            if (!(k->largest[c] > lu->singular)) {
                drop_column(k, c);
                continue;
            }
            search_column(lu, c, &best);
            if (best.row != NONE && (++searched >= LINES_SEARCHED || best.cost <= least))
                return best;
        }
        for (int r = k->rows_by_count.next[head]; count && r != head;
             r = k->rows_by_count.next[r]) {
            search_row(lu, r, &best);
            searched++;
            if (best.row != NONE && (searched >= LINES_SEARCHED || best.cost <= least + count - 1))
                return best;
        }
    }
    return best;
}

/* Moves a line to the end of its file, with room for `more` and half as much again. */
static bool grow(ElementFile *file, Line *line, int more)
{
    const int room = (line->count + more) * 3 / 2 + 4;
    if (!has_room(file, room))
        return false;
    memcpy(file->index + file->used, file->index + line->start, line->count * sizeof(int));
    if (file->value)
        memcpy(file->value + file->used, file->value + line->start, line->count * sizeof(double));
    line->start = file->used;
    line->room = room;
    file->used += room;
    return true;
}

/* Turns the pivot column into a column of L, and spreads that in lu->work. */
static Span take_multipliers(Lu *lu, Pivot pivot, int slot)
{
    Kernel *k = lu->kernel;
    Line *column = &k->column[pivot.column];
    const int place = find(k->file.index, column->start, pivot.row);
    const int last = column->start + --column->count, start = lu->file.used;
    const double value = k->file.value[place];
    lu->reciprocal[slot] = 1.0 / value;
    k->file.index[place] = k->file.index[last];
    k->file.value[place] = k->file.value[last];
    for (int e = column->start; e < last; e++) {
        const int r = k->file.index[e];
        remove_from_row(k, r, pivot.column);
        if (fabs(k->file.value[e]) > LU_TINY) {
            lu->work[r] = k->file.value[e] / value;
            append(&lu->file, r, lu->work[r]);
        }
    }
    remove_from_row(k, pivot.row, pivot.column);
    return lu->l_column[slot] = (Span){start, lu->file.used};
}

/* Column c -= u * (the column l of L). A row has seen[r] == c only if column c has an element. */
static bool update_column(Lu *lu, int c, double u, Span l)
{
    Kernel *k = lu->kernel;
    Line *column = &k->column[c];
    if (column->count + l.end - l.start > column->room && !grow(&k->file, column, l.end - l.start))
        return false;
    int *index = k->file.index, *seen = k->seen, *fill = lu->list;
    double *value = k->file.value, largest = 0.0;
    const double *multiplier = lu->work;
    int end = column->start + column->count, fills = 0;
    for (int e = column->start; e < end; e++) {
        const int r = index[e];
        const double t = value[e] - u * multiplier[r];
        value[e] = t;
        seen[r] = c;
        largest = max_of(largest, fabs(t));
    }
    for (const int *r = lu->file.index + l.start, *last = lu->file.index + l.end; r < last; r++) {
        fill[fills] = *r;
        fills += seen[*r] != c;
    }
    for (int f = 0; f < fills; f++, end++) {
        const int r = fill[f];
        Line *row = &k->row[r];
        if (row->count == row->room && !grow(&k->pattern, row, 1))
            return false;
        k->pattern.index[row->start + row->count++] = c;
        index[end] = r;
        value[end] = -u * multiplier[r];
        largest = max_of(largest, fabs(value[end]));
    }
    column->count += fills;
    k->elements += fills;
    k->largest[c] = largest;
    lu->factor_work += COLUMN_WORK + 3 * column->count + l.end - l.start;
    return true;
}

/* Takes the pivot row out of each of its columns, as a row of U, and updates them. */
static bool update_columns(Lu *lu, int r, Span l)
{
    Kernel *k = lu->kernel;
    const Line row = k->row[r];
    Span *u_row = &k->u_row[k->pivots];
    *u_row = (Span){k->file.used, k->file.used};
    k->file.used += row.count;
    for (int e = row.start; e < row.start + row.count; e++) {
        const int c = k->pattern.index[e];
        Line *column = &k->column[c];
        const int place = find(k->file.index, column->start, r);
        const int last = column->start + --column->count;
        const double u = k->file.value[place];
        k->file.index[place] = k->file.index[last];
        k->file.value[place] = k->file.value[last];
        const bool counts = fabs(u) > LU_TINY;
        if (counts) {
            k->file.index[u_row->end] = c;
            k->file.value[u_row->end++] = u;
        }
        if (!update_column(lu, c, u, counts ? l : (Span){0, 0}))
            return false;
        unlink_line(&k->columns_by_count, c);
        link_line(k, &k->columns_by_count, c, column->count);
    }
    return true;
}

static bool eliminate(Lu *lu, Pivot pivot)
{
    Kernel *k = lu->kernel;
    const Line *column = &k->column[pivot.column];
    if (!has_room(&lu->file, column->count) || !has_room(&k->file, k->row[pivot.row].count))
        return false;
    k->row_pivot[pivot.row] = k->column_pivot[pivot.column] = k->pivots;
    k->columns_left--;
    k->elements -= column->count + k->row[pivot.row].count - 1;
    unlink_line(&k->columns_by_count, pivot.column);
    unlink_line(&k->rows_by_count, pivot.row);

    const Span l = take_multipliers(lu, pivot, lu->front + k->pivots);
    const bool fits = update_columns(lu, pivot.row, l);
    for (int e = column->start; e < column->start + column->count; e++) {
        const int r = k->file.index[e];
        lu->work[r] = 0.0;
        unlink_line(&k->rows_by_count, r);
        link_line(k, &k->rows_by_count, r, k->row[r].count);
    }
    k->pivots++;
    lu->factor_work += PIVOT_WORK;
    return fits;
}

static bool should_go_dense(const Lu *lu)
{
    const Kernel *k = lu->kernel;
    const long rows = k->size - k->pivots, area = rows * k->columns_left;
    return rows >= SMALLEST_DENSE && (double)k->elements > DENSE_SHARE * (double)area &&
           has_room(&k->file, 2 * area + 8 * rows) && has_room(&lu->file, area);
}

bool minos_lu_markowitz(Lu *lu)
{
    Kernel *k = lu->kernel;
    start_rings(k);
    while (k->columns_left > 0) {
        if (should_go_dense(lu)) {
            minos_lu_dense(lu);
            break;
        }
        const Pivot pivot = choose_pivot(lu);
        if (pivot.row == NONE)
            break;
        if (!eliminate(lu, pivot))
            return false;
    }
    return true;
}
