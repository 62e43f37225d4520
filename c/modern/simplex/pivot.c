/* The parts of an iteration that the two methods share. */
#include "modern/simplex/simplex.h"

#include <string.h>

static bool is_movable(const Simplex *s, int j)
{
    return !s->basic[j] && s->lower[j] < s->upper[j];
}

void minos_old_show_movable(Simplex *s)
{
    for (int j = 1; j <= s->n; j++)
        s->shown[j] = is_movable(s, j);
    minos_old_fill_rows(&s->rows, s->a, s->n, s->shown);
    s->rows_made = true;
}

static void form_sparse_row(Simplex *s, const Sparse *y)
{
    minos_old_add_rows(&s->rows, y, &s->sums);
    double *sum = s->sums.value, *value = s->row_value;
    int count = 0, *index = s->row_index;
    for (int k = 1, last = s->sums.count; k <= last; k++) {
        const int j = s->sums.index[k];
        const double t = sum[j];
        sum[j] = 0.0;
        index[count + 1] = j;
        value[count + 1] = t;
        count += fabs(t) > ROW_TINY;
    }
    s->sums.count = 0;
    s->row_count = count;
}

static void form_dense_row(Simplex *s, const Sparse *y)
{
    const Rows rows = s->rows;
    double *sum = s->sums.value, *value = s->row_value;
    for (int r = 1, last = y->count; r <= last; r++) {
        const int i = y->index[r];
        const double t = y->value[i];
        for (long k = rows.start[i] + 1, end = rows.end[i]; k <= end; k++)
            sum[rows.column[k]] += t * rows.value[k];
    }
    int count = 0, *index = s->row_index;
    for (int j = 1, n = s->n; j <= n; j++) {
        index[count + 1] = j;
        value[count + 1] = sum[j];
        count += fabs(sum[j]) > ROW_TINY;
    }
    memset(sum + 1, 0, (size_t)s->n * sizeof *sum);
    s->row_count = count;
}

void minos_old_form_row(Simplex *s, const Sparse *y)
{
    long elements = 0;
    for (int r = 1; r <= y->count; r++)
        elements += s->rows.end[y->index[r]] - s->rows.start[y->index[r]];
    if ((double)elements < SPARSE_ROW_SHARE * s->n)
        form_sparse_row(s, y);
    else
        form_dense_row(s, y);
    s->work += (double)elements + ROW_ELEMENT_WORK * s->row_count;
}

bool minos_old_pivots_agree(Simplex *s, double from_row, double from_column)
{
    const double error = fabs(from_row - from_column), size = fabs(from_column);
    if (error < PIVOT_AGREEMENT * size)
        return true;
    if (s->lu.updates == 0)
        return error < FRESH_AGREEMENT * size;
    if (s->lu.updates < EARLY_UPDATES)
        s->lu.threshold = min_of(LU_WARY_THRESHOLD, 2.0 * s->lu.threshold);
    s->factors_valid = false;
    return false;
}

void minos_old_exchange(Simplex *s, double bound)
{
    const int p = s->step.position, q = s->step.entering, r = s->step.leaving;
    s->hb[p] = q;
    s->xb[p] = s->x[q] + s->step.theta;
    s->lb[p] = s->lower[q];
    s->ub[p] = s->upper[q];
    s->basic[q] = true;
    s->move[q] = MOVE_NONE;
    s->x[q] = s->d[q] = 0.0;
    minos_old_place(s, r, bound);

    minos_old_hide_column(&s->rows, s->a, q);
    s->shown[q] = false;
    s->shown[r] = is_movable(s, r);
    if (s->shown[r])
        minos_old_show_column(&s->rows, s->a, r);
    if (minos_old_lu_update(&s->lu, p, s->step.pivot) != LU_FINE)
        s->factors_valid = false;
}
