/* Gaussian elimination of the kernel, with threshold pivoting and a short Markowitz search. */
#include "linalg/lu/kernel.h"

#include <limits.h>

/* A search of a few lines finds nearly as good a pivot as a full one (Zlatev, 1980). */
enum { LINES_SEARCHED = 4 };

/* Once half of what is left is nonzero it soon fills, and dense loops are several times as fast.
 * With only a few rows they do not repay setting them up. */
static const double DENSE_SHARE = 0.5;
enum { SMALLEST_DENSE = 12 };

/* A column gets a hash table once it is this long, and so many times as long as the pivot column.
 * A look-up costs as much as several elements of a plain pass, and the table as several passes. */
enum { LONG_COLUMN = 200, LONG_RATIO = 16 };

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

static int find(const Kernel *k, int c, int r)
{
    if (k->table[c].in_use)
        return minos_lu_find_hashed(k, c, r);
    int place = k->column[c].start;
    while (k->file.index[place] != r)
        place++;
    return place;
}

static void kill_element(Line *line)
{
    line->count--;
    line->dead++;
}

/* Takes the dead elements out of row r. */
static inline Line purge_row(const Kernel *k, int r)
{
    Line *row = &k->row[r];
    int *index = k->pattern.index;
    for (int e = row->start, place = e, end = row->dead ? end_of(*row) : e; e < end; e++) {
        const int c = index[place] = index[e];
        place += k->column_pivot[c] == NONE;
    }
    row->dead = 0;
    return *row;
}

static void drop_column(Kernel *k, int c)
{
    const Line column = k->column[c];
    k->column_pivot[c] = DEPENDENT;
    for (int e = column.start; e < column.start + column.count; e++) {
        const int r = k->file.index[e];
        kill_element(&k->row[r]);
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
    const Line row = purge_row(k, r);
    for (int e = row.start; e < row.start + row.count; e++) {
        const int c = k->pattern.index[e];
        const long cost = (long)(row.count - 1) * (k->column[c].count - 1);
        if (cost < best->cost && k->largest[c] > lu->singular)
            consider(lu, best, r, c, cost, k->file.value[find(k, c, r)]);
    }
}

/* A row with no stable pivot is not searched again until it changes (Suhl and Suhl, 1990). Its
 * elements are still found by their columns. */
static void set_row_aside(const Rings *rings, int r)
{
    unlink_line(rings, r);
    rings->next[r] = rings->previous[r] = r;
}

/* Returns a pivot in row NONE if only dependent columns were left. */
static Pivot choose_pivot(Lu *lu)
{
    Kernel *k = lu->kernel;
    Pivot best = {.row = NONE, .cost = LONG_MAX};
    int searched = 0;
    for (int count = 0; count <= k->size && k->columns_left > 0; count++) {
        const int head = k->size + count;
        const long least = (long)(count - 1) * (count - 1);
        for (int c = k->columns_by_count.next[head]; c != head; c = k->columns_by_count.next[c]) {
            make_plain(lu, c);
            if (!(k->largest[c] > lu->singular)) {
                drop_column(k, c);
                continue;
            }
            search_column(lu, c, &best);
            if (best.row != NONE && (++searched >= LINES_SEARCHED || best.cost <= least))
                return best;
        }
        for (int r = k->rows_by_count.next[head], next; count && r != head; r = next) {
            next = k->rows_by_count.next[r];
            search_row(lu, r, &best);
            searched++;
            if (best.row == NONE)
                set_row_aside(&k->rows_by_count, r);
            else if (searched >= LINES_SEARCHED || best.cost <= least + count - 1)
                return best;
        }
    }
    return best;
}

/* Moves a line with no dead elements to the end of its file, with room for `more` and half as much
 * again. */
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

/* Takes the element of pivot row r out of column c. */
static double take_element(const Kernel *k, int c, int r)
{
    Line *column = &k->column[c];
    const int place = find(k, c, r);
    const double u = k->file.value[place];
    if (k->table[c].in_use) {
        kill_element(column);
    } else {
        const int last = column->start + --column->count;
        k->file.index[place] = k->file.index[last];
        k->file.value[place] = k->file.value[last];
    }
    return u;
}

/* Turns the pivot column into a column of L, and spreads that in lu->work. */
static Span take_multipliers(Lu *lu, Pivot pivot, int slot)
{
    Kernel *k = lu->kernel;
    const Line *column = &k->column[pivot.column];
    const double value = take_element(k, pivot.column, pivot.row);
    const int start = lu->file.used;
    lu->reciprocal[slot] = 1.0 / value;
    for (int e = column->start; e < column->start + column->count; e++) {
        const int r = k->file.index[e];
        kill_element(&k->row[r]);
        if (fabs(k->file.value[e]) > LU_TINY) {
            lu->work[r] = k->file.value[e] / value;
            append(&lu->file, r, lu->work[r]);
        }
    }
    kill_element(&k->row[pivot.row]);
    return lu->l_column[slot] = (Span){start, lu->file.used};
}

/* Column c -= u * (the column l of L). Returns the number of new elements, which follow its end.
 * A row has seen[r] == c only if column c has an element. */
static int update_plain(Lu *lu, int c, double u, Span l)
{
    Kernel *k = lu->kernel;
    const Line column = k->column[c];
    int *index = k->file.index, *seen = k->seen, *fill = lu->list;
    double *value = k->file.value, largest = 0.0;
    const double *multiplier = lu->work;
    int end = column.start + column.count, fills = 0;
    for (int e = column.start; e < end; e++) {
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
        index[end] = fill[f];
        value[end] = -u * multiplier[fill[f]];
        largest = max_of(largest, fabs(value[end]));
    }
    k->largest[c] = largest;
    lu->factor_work += 3 * (column.count + fills) + l.end - l.start;
    return fills;
}

/* A full row moves unless purging frees a quarter of it, so that purges stay far apart. */
static bool add_to_row(Kernel *k, int r, int c)
{
    Line *row = &k->row[r];
    if (row->count + row->dead == row->room && 4L * purge_row(k, r).count >= 3L * row->room &&
        !grow(&k->pattern, row, 1))
        return false;
    k->pattern.index[end_of(*row)] = c;
    row->count++;
    return true;
}

static bool update_column(Lu *lu, int c, double u, Span l)
{
    Kernel *k = lu->kernel;
    Line *column = &k->column[c];
    const int length = l.end - l.start;
    if (column->count + column->dead + length > column->room) {
        make_plain(lu, c);
        if (!grow(&k->file, column, length))
            return false;
    }
    const bool is_long = column->count >= LONG_COLUMN && column->count / LONG_RATIO > length;
    const bool hashed = k->table[c].in_use || (is_long && minos_lu_hash_column(lu, c));
    const int fills = hashed ? minos_lu_update_hashed(lu, c, u, l) : update_plain(lu, c, u, l);
    for (int e = end_of(*column), end = e + fills; e < end; e++)
        if (!add_to_row(k, k->file.index[e], c))
            return false;
    column->count += fills;
    k->elements += fills;
    lu->factor_work += COLUMN_WORK;
    return true;
}

/* Takes the pivot row out of each of its columns, as a row of U, and updates them. */
static bool update_columns(Lu *lu, int r, Span l)
{
    Kernel *k = lu->kernel;
    const Line row = purge_row(k, r);
    Span *u_row = &k->u_row[k->pivots];
    *u_row = (Span){k->file.used, k->file.used};
    k->file.used += row.count;
    for (int e = row.start; e < row.start + row.count; e++) {
        const int c = k->pattern.index[e];
        const double u = take_element(k, c, r);
        const bool counts = fabs(u) > LU_TINY;
        if (counts) {
            k->file.index[u_row->end] = c;
            k->file.value[u_row->end++] = u;
        }
        if (!update_column(lu, c, u, counts ? l : (Span){0, 0}))
            return false;
        unlink_line(&k->columns_by_count, c);
        link_line(k, &k->columns_by_count, c, k->column[c].count);
    }
    return true;
}

static bool eliminate(Lu *lu, Pivot pivot)
{
    Kernel *k = lu->kernel;
    const Line *column = &k->column[pivot.column];
    make_plain(lu, pivot.column);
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
        if (should_go_dense(lu))
            return minos_lu_dense(lu);
        const Pivot pivot = choose_pivot(lu);
        if (pivot.row == NONE)
            break;
        if (heeds_interrupt(lu) || !eliminate(lu, pivot))
            return false;
    }
    return true;
}
