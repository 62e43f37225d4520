/* The parts of an iteration that the two methods share. */
#include "engine/lp/simplex/simplex.h"

/* Smaller elements of a pivot row are rounding error. */
static const double ROW_TINY = 1e-13;

/* What an element of the pivot row costs in the ratio test and the updates. */
static const double ROW_ELEMENT_WORK = 6.0;

static void form_sparse_row(Simplex *s, const Sparse *y)
{
    minos_add_rows(&s->rows, y, &s->sums);
    double *sum = s->sums.value, *value = s->row_value;
    int count = 0, *index = s->row_index;
    for (int k = 0, end = s->sums.count; k < end; k++) {
        const int j = s->sums.index[k];
        const double t = sum[j];
        sum[j] = 0.0;
        index[count] = j;
        value[count] = t;
        count += fabs(t) > ROW_TINY;
    }
    s->sums.count = 0;
    s->row_count = count;
}

static void form_dense_row(Simplex *s, const Sparse *y)
{
    const Rows rows = s->rows;
    double *sum = s->sums.value, *value = s->row_value;
    for (int r = 0, count = y->count; r < count; r++) {
        const int i = y->index[r];
        const double t = y->value[i];
        for (long k = rows.start[i], end = rows.end[i]; k < end; k++)
            sum[rows.column[k]] += t * rows.value[k];
    }
    int count = 0, *index = s->row_index;
    for (int j = 0, n = s->n; j < n; j++) {
        index[count] = j;
        value[count] = sum[j];
        count += fabs(sum[j]) > ROW_TINY;
    }
    memset(sum, 0, (size_t)s->n * sizeof *sum);
    s->row_count = count;
}

/* Listing the nonzeros as they form pays only if a scan of all columns would cost more. */
void minos_form_pivot_row(Simplex *s)
{
    const Sparse *y = &s->rho;
    long elements = 0;
    for (int r = 0; r < y->count; r++)
        elements += s->rows.end[y->index[r]] - s->rows.start[y->index[r]];
    if (2 * elements < s->n)
        form_sparse_row(s, y);
    else
        form_dense_row(s, y);
    s->work += (double)elements + ROW_ELEMENT_WORK * s->row_count;
}

/* Updated factors must give half the digits, or they are made afresh. Fresh ones cannot be
 * bettered, so three digits will do. */
bool minos_pivots_agree(Simplex *s, double from_row, double from_column)
{
    const bool updated = s->lu.updates > 0;
    if (fabs(from_row - from_column) < (updated ? 1e-7 : 1e-3) * fabs(from_column))
        return true;
    if (updated)
        s->factors_valid = false;
    return false;
}

void minos_change_basis(Simplex *s, double bound)
{
    const int p = s->step.position, q = s->step.entering, r = s->step.leaving;
    REQUIRE(s->basis[p] == r && !s->basic[q] && s->step.pivot != 0.0);
    s->basis[p] = q;
    s->xb[p] = s->x[q] + s->step.theta;
    s->lb[p] = s->lower[q];
    s->ub[p] = s->upper[q];
    s->d[q] = 0.0;
    mark_basic(s, q);
    minos_make_nonbasic(s, r, bound);

    minos_hide_column(&s->rows, s->a, q);
    s->shown[q] = false;
    s->shown[r] = is_movable(s, r);
    if (s->shown[r])
        minos_show_column(&s->rows, s->a, r);
    if (minos_lu_update(&s->lu, p, s->step.pivot) != LU_FINE)
        s->factors_valid = false;
}
