/* Changes of basis. With superbasics about there is a choice, and the best basics are those that
 * have little curvature and are far from their bounds. */
#include "modern/nonlinear/qp.h"

static const double LEAST_PIVOT = 1e-9; /* relative to the row of the inverse */

void minos_old_null_column(Qp *q, int j)
{
    sparse_clear(&q->z);
    sparse_clear(&q->column);
    minos_old_lu_ftran_column(&q->lu, q->a, j, &q->column);
    const Sparse y = q->column, z = q->z;
    const int *hb = q->hb;
    for (int k = 1; k <= y.count; k++) {
        z.index[k] = hb[y.index[k]];
        z.value[z.index[k]] = -y.value[y.index[k]];
    }
    z.index[q->z.count = y.count + 1] = j;
    z.value[j] = 1.0;
    q->work += 100.0 + 20.0 * y.count;
}

/* The square root of a column's own curvature. */
static double stiffness(const Qp *q, int j)
{
    return sqrt((j <= q->h.n ? q->h.diagonal[j] : 0.0) + q->h.least);
}

static bool may_enter(const Qp *q, int j, bool free_only)
{
    return q->place[j] < 0 || (!free_only && q->place[j] == 0 && is_inside(q, j));
}

int minos_old_choose_partner(Qp *q, int j, bool free_only)
{
    const Sparse *row = &q->row;
    sparse_clear(&q->rho);
    sparse_clear(&q->row);
    minos_old_lu_btran_unit(&q->lu, q->place[j], &q->rho);
    minos_old_add_rows(&q->rows, &q->rho, &q->row);
    q->work += 100.0 + 20.0 * q->rho.count + 10.0 * row->count;

    double rho_size = 0.0, largest = 0.0, best = 0.0;
    for (int k = 1; k <= q->rho.count; k++)
        rho_size = max_of(rho_size, fabs(q->rho.value[q->rho.index[k]]));
    for (int k = 1; k <= row->count; k++)
        if (may_enter(q, row->index[k], free_only))
            largest = max_of(largest, fabs(row->value[row->index[k]]));
    if (largest < LEAST_PIVOT * min_of(rho_size, 1.0) || largest < 1e-13 * rho_size)
        return 0;

    int partner = 0;
    for (int k = 1; k <= row->count; k++) {
        const int c = row->index[k];
        const double pivot = fabs(row->value[c]);
        if (pivot < SOUND_PIVOT * largest || !may_enter(q, c, free_only))
            continue;
        const double merit = pivot / stiffness(q, c) * (is_inside(q, c) ? 1.0 : 1e-3);
        if (merit > best) {
            best = merit;
            partner = c;
        }
    }
    return partner;
}

/* The pivot row is at hand only if minos_old_choose_partner was called for this exchange. */
static void update_weights(Qp *q, int leaving, int j)
{
    const Sparse row = q->row;
    if (row.value[j] == 0.0)
        return;
    double *weight = q->weight;
    const double factor = weight[j] / (row.value[j] * row.value[j]);
    for (int k = 1; k <= row.count; k++) {
        const int c = row.index[k];
        weight[c] = max_of(weight[c], factor * row.value[c] * row.value[c]);
    }
    weight[leaving] = max_of(factor, 1.0);
    if (weight[j] > LARGEST_WEIGHT && q->has_r)
        for (int c = 1; c <= q->n; c++)
            weight[c] = 1.0;
}

void minos_old_replace_basic(Qp *q, int leaving, int j)
{
    const int p = q->place[leaving];
    itnlg1_.pivot = q->column.value[p];
    itnlg2_.jr1 = leaving;
    update_weights(q, leaving, j);
    sparse_clear(&q->row);
    q->hb[p] = j;
    q->place[j] = p;
    q->place[leaving] = 0;
    q->curve[leaving] = 0.0;
    q->has_factors = minos_old_lu_update(&q->lu, p, q->column.value[p]) == LU_FINE;
    q->has_duals = false;
}

int minos_old_improve_basis(Qp *q, int j)
{
    const Sparse *z = &q->z;
    double largest = 0.0, best = WORTH_A_SWAP * stiffness(q, j);
    int leaving = 0;
    for (int k = 1; k <= z->count; k++)
        if (z->index[k] <= q->n - q->m || !is_free(q->a, z->index[k]))
            largest = max_of(largest, fabs(z->value[z->index[k]]));
    for (int k = 1; k <= z->count; k++) {
        const int c = z->index[k];
        const double pivot = fabs(z->value[c]);
        if (c == j || pivot < SOUND_PIVOT * largest || (c > q->n - q->m && is_free(q->a, c)))
            continue;
        const double merit = pivot * stiffness(q, c);
        if (merit > best) {
            best = merit;
            leaving = c;
        }
    }
    if (leaving > 0)
        minos_old_replace_basic(q, leaving, j);
    return leaving;
}
