#include "linalg/sparse.h"

/* With fewer elements than this, a stage's memory is too little to be worth its page faults. */
enum { LARGE_MATRIX = 30000 };

/* A shorter row is searched in less time than it takes to keep track of its elements. */
enum { LONG_ROW = 256 };

void minos_release_stage(Workspace *z, size_t used, const SparseMatrix *a)
{
    if (element_count(a) > LARGE_MATRIX)
        minos_give_back(z, used);
    z->used = used;
}

bool minos_take_sparse(Workspace *z, int length, Sparse *v)
{
    /* Lists are built without branches, by writing one place beyond the end: index[length]. */
    *v = (Sparse){.index = take_ints(z, length)};
    v->value = minos_take_zeros(z, length);
    return minos_fits(z);
}

static bool take_row_arrays(Workspace *z, const SparseMatrix *a, Rows *rows)
{
    *rows = (Rows){.start = take_ints(z, a->m)};
    rows->end = take_ints(z, a->m);
    rows->column = take_ints(z, element_count(a));
    rows->value = take_reals(z, element_count(a));
    return minos_fits(z);
}

bool minos_reserve_rows(Workspace *z, const SparseMatrix *a, Rows *rows)
{
    take_row_arrays(z, a, rows);
    rows->place = take_ints(z, element_count(a));
    rows->element = take_ints(z, element_count(a));
    return minos_fits(z);
}

static bool is_tracked(const Rows *rows, int i)
{
    return rows->place && rows->start[i + 1] - rows->start[i] >= LONG_ROW;
}

static void track(const Rows *rows, int k, int place)
{
    rows->place[k] = place;
    rows->element[place] = k;
}

static inline void append_column(Rows *rows, const SparseMatrix *a, int j)
{
    for (int k = a->start[j], end = a->start[j + 1]; k < end; k++) {
        const int place = rows->end[a->row[k]]++;
        rows->column[place] = j;
        rows->value[place] = a->value[k];
        if (is_tracked(rows, a->row[k]))
            track(rows, k, place);
    }
}

void minos_fill_rows(Rows *rows, const SparseMatrix *a, int n, const bool *shown)
{
    memset(rows->end, 0, (size_t)a->m * sizeof *rows->end);
    for (int k = 0, end = n > 0 ? a->start[n] : 0; k < end; k++)
        rows->end[a->row[k]]++;
    rows->start[0] = 0;
    for (int i = 0; i < a->m; i++) {
        rows->start[i + 1] = rows->start[i] + rows->end[i];
        rows->end[i] = rows->start[i];
    }
    for (int j = 0; j < n; j++)
        if (!shown || shown[j])
            append_column(rows, a, j);
    if (!shown)
        return;
    for (int j = 0; j < n; j++)
        if (!shown[j])
            append_column(rows, a, j);
    for (int j = 0; j < n; j++)
        for (int k = a->start[j]; !shown[j] && k < a->start[j + 1]; k++)
            rows->end[a->row[k]]--;
}

bool minos_take_rows(Workspace *z, const SparseMatrix *a, int n, Rows *rows)
{
    if (!take_row_arrays(z, a, rows))
        return false;
    minos_fill_rows(rows, a, n, NULL);
    return true;
}

bool minos_take_transpose(Workspace *z, const SparseMatrix *a, int n, SparseMatrix *transpose)
{
    Rows rows;
    if (!minos_take_rows(z, a, n, &rows))
        return false;
    *transpose = (SparseMatrix){n, a->m, rows.start, rows.column, rows.value};
    return true;
}

/* Exchanges element k of a, which is in column j and lies at or beyond `from` in its row, with the
 * one at `to`. */
static void move_element(Rows *rows, const SparseMatrix *a, int j, int k, int from, int to)
{
    if (is_tracked(rows, a->row[k])) {
        from = rows->place[k];
        track(rows, rows->element[to], from);
        track(rows, k, to);
    }
    while (rows->column[from] != j)
        from++;
    rows->column[from] = rows->column[to];
    rows->value[from] = rows->value[to];
    rows->column[to] = j;
    rows->value[to] = a->value[k];
}

void minos_hide_column(Rows *rows, const SparseMatrix *a, int j)
{
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const int i = a->row[k];
        move_element(rows, a, j, k, rows->start[i], --rows->end[i]);
    }
}

void minos_show_column(Rows *rows, const SparseMatrix *a, int j)
{
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const int place = rows->end[a->row[k]]++;
        move_element(rows, a, j, k, place, place);
    }
}

void minos_add_rows(const Rows *rows, const Sparse *y, Sparse *product)
{
    const int *column = rows->column;
    const double *value = rows->value;
    Sparse sum = *product;
    for (int r = 0; r < y->count; r++) {
        const int i = y->index[r], end = rows->end[i];
        const double t = y->value[i];
        for (int k = rows->start[i]; k < end; k++)
            sparse_add(&sum, column[k], t * value[k]);
    }
    *product = sum;
}
