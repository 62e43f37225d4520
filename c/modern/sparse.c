#include "modern/sparse.h"

#include "modern/tuning.h"

#include <string.h>

double *minos_old_take_zeros(Workspace *z, size_t count)
{
    double *v = take_reals(z, count);
    return v ? memset(v, 0, (count + 1) * sizeof *v) : NULL;
}

int *minos_old_take_zero_ints(Workspace *z, size_t count)
{
    int *v = take_ints(z, count);
    return v ? memset(v, 0, (count + 1) * sizeof *v) : NULL;
}

void minos_old_release_stage(Workspace *z, size_t used, const Matrix *a)
{
    if (a->ne > LARGE_MATRIX)
        minos_give_back(z, used);
    z->used = used;
}

bool minos_old_take_sparse(Workspace *z, int length, Sparse *v)
{
    /* Lists are built without branches, by writing one place beyond the end. */
    *v = (Sparse){.index = take_ints(z, (size_t)length + 1)};
    v->value = minos_old_take_zeros(z, length);
    return minos_fits(z);
}

bool minos_old_reserve_rows(Workspace *z, const Matrix *a, Rows *rows)
{
    rows->start = take_ints(z, a->m + 1);
    rows->end = take_ints(z, a->m);
    rows->column = take_ints(z, a->he[a->n + 1]);
    rows->value = take_reals(z, a->he[a->n + 1]);
    return minos_fits(z);
}

static void append_column(Rows *rows, const Matrix *a, int j)
{
    for (int k = a->he[j] + 1, last = a->he[j + 1]; k <= last; k++) {
        const int place = ++rows->end[a->ha[k]];
        rows->column[place] = j;
        rows->value[place] = a->a[k];
    }
}

void minos_old_fill_rows(Rows *rows, const Matrix *a, int n, const bool *shown)
{
    memset(rows->end + 1, 0, (size_t)a->m * sizeof *rows->end);
    for (int k = a->he[1] + 1, last = a->he[n + 1]; k <= last; k++)
        rows->end[a->ha[k]]++;
    rows->start[1] = 0;
    for (int i = 1; i <= a->m; i++) {
        rows->start[i + 1] = rows->start[i] + rows->end[i];
        rows->end[i] = rows->start[i];
    }
    for (int j = 1; j <= n; j++)
        if (!shown || shown[j])
            append_column(rows, a, j);
    if (!shown)
        return;
    for (int j = 1; j <= n; j++)
        if (!shown[j])
            append_column(rows, a, j);
    for (int j = 1; j <= n; j++)
        for (int k = a->he[j] + 1; !shown[j] && k <= a->he[j + 1]; k++)
            rows->end[a->ha[k]]--;
}

bool minos_old_take_rows(Workspace *z, const Matrix *a, int n, Rows *rows)
{
    if (!minos_old_reserve_rows(z, a, rows))
        return false;
    minos_old_fill_rows(rows, a, n, NULL);
    return true;
}

/* Exchanges column j's element, which lies beyond `before`, with the one at `place`. */
static void move_element(Rows *rows, int j, double value, int before, int place)
{
    int k = before + 1;
    while (rows->column[k] != j)
        k++;
    rows->column[k] = rows->column[place];
    rows->value[k] = rows->value[place];
    rows->column[place] = j;
    rows->value[place] = value;
}

void minos_old_hide_column(Rows *rows, const Matrix *a, int j)
{
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
        const int i = a->ha[k];
        move_element(rows, j, a->a[k], rows->start[i], rows->end[i]--);
    }
}

void minos_old_show_column(Rows *rows, const Matrix *a, int j)
{
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
        const int i = a->ha[k], last = rows->end[i]++;
        move_element(rows, j, a->a[k], last, last + 1);
    }
}

void minos_old_add_rows(const Rows *rows, const Sparse *y, Sparse *product)
{
    const int *column = rows->column;
    const double *value = rows->value;
    Sparse sum = *product;
    for (int r = 1; r <= y->count; r++) {
        const int i = y->index[r], end = rows->end[i];
        const double t = y->value[i];
        for (int k = rows->start[i] + 1; k <= end; k++)
            sparse_add(&sum, column[k], t * value[k]);
    }
    *product = sum;
}
