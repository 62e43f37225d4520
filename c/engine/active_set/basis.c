/* Changes of basis. With superbasics about there is a choice, and the best basics are those that
 * have little curvature: they keep Z'HZ near its diagonal. */
#include "engine/active_set/active_set.h"

/* A pivot's least size: beside the row of the inverse; and beside the largest on offer. */
static const double LEAST_PIVOT = 1e-9, SOUND_PIVOT = 0.01;

/* An exchange that no bound forces must gain this factor, so that it is not soon undone. */
static const double WORTH_AN_EXCHANGE = 4.0;

/* Devex (Harris, 1973) takes a new reference framework once a weight has grown to this. */
static const double LARGEST_WEIGHT = 1e6;

void minos_rg_null_column(ActiveSet *s, int j)
{
    sparse_clear(&s->z);
    sparse_clear(&s->column);
    minos_lu_ftran_column(&s->lu, &s->a, j, &s->column);
    const Sparse y = s->column, z = s->z;
    const int *basis = s->basis;
    for (int k = 0; k < y.count; k++) {
        z.index[k] = basis[y.index[k]];
        z.value[z.index[k]] = -y.value[y.index[k]];
    }
    z.index[y.count] = j;
    z.value[j] = 1.0;
    s->z.count = y.count + 1;
    s->work += 100.0 + 20.0 * y.count;
}

static double root_of_curvature(const ActiveSet *s, int j)
{
    return sqrt((j < s->h.n ? s->h.diagonal[j] : 0.0) + s->h.small);
}

static bool may_enter(const ActiveSet *s, int j)
{
    return s->position[j] == FREE || (!s->has_r && is_superbasic(s, j));
}

int minos_rg_choose_entering(ActiveSet *s, int j)
{
    const Sparse *row = &s->row;
    sparse_clear(&s->rho);
    sparse_clear(&s->row);
    minos_lu_btran_unit(&s->lu, s->position[j], &s->rho);
    minos_add_rows(&s->rows, &s->rho, &s->row);
    s->work += 100.0 + 20.0 * s->rho.count + 10.0 * row->count;

    double rho_size = 0.0, largest = 0.0, best = 0.0;
    for (int k = 0; k < s->rho.count; k++)
        rho_size = max_of(rho_size, fabs(s->rho.value[s->rho.index[k]]));
    for (int k = 0; k < row->count; k++)
        if (may_enter(s, row->index[k]))
            largest = max_of(largest, fabs(row->value[row->index[k]]));
    if (largest < LEAST_PIVOT * min_of(rho_size, 1.0) || largest < 1e-13 * rho_size)
        return NO_COLUMN;

    int entering = NO_COLUMN;
    for (int k = 0; k < row->count; k++) {
        const int c = row->index[k];
        const double pivot = fabs(row->value[c]);
        if (pivot < SOUND_PIVOT * largest || !may_enter(s, c))
            continue;
        const double merit = pivot / root_of_curvature(s, c);
        if (merit > best) {
            best = merit;
            entering = c;
        }
    }
    return entering;
}

/* The pivot row is at hand only if minos_rg_choose_entering was called for this exchange. */
static void update_weights(ActiveSet *s, int leaving, int j)
{
    const Sparse row = s->row;
    if (row.value[j] == 0.0)
        return;
    double *weight = s->weight;
    const double factor = weight[j] / (row.value[j] * row.value[j]);
    for (int k = 0; k < row.count; k++) {
        const int c = row.index[k];
        weight[c] = max_of(weight[c], factor * row.value[c] * row.value[c]);
    }
    weight[leaving] = max_of(factor, 1.0);
    if (weight[j] > LARGEST_WEIGHT)
        fill_reals(weight, 1.0, s->n);
}

bool minos_rg_exchange(ActiveSet *s, int leaving, int j)
{
    const int p = s->position[leaving];
    const double pivot = s->column.value[p];
    if (pivot == 0.0)
        return false;
    s->line.pivot = pivot;
    s->line.leaving_basis = leaving;
    if (s->has_r)
        update_weights(s, leaving, j);
    sparse_clear(&s->row);
    s->basis[p] = j;
    s->position[j] = p;
    s->position[leaving] = HELD;
    s->curvature[leaving] = 0.0;
    s->has_factors = minos_lu_update(&s->lu, p, pivot) == LU_FINE;
    s->has_duals = false;
    return true;
}

int minos_rg_improve_basis(ActiveSet *s, int j)
{
    const Sparse *z = &s->z;
    double largest = 0.0, best = WORTH_AN_EXCHANGE * root_of_curvature(s, j);
    int leaving = NO_COLUMN;
    for (int k = 0; k < z->count; k++)
        if (!is_free_logical(s, z->index[k]))
            largest = max_of(largest, fabs(z->value[z->index[k]]));
    for (int k = 0; k < z->count; k++) {
        const int c = z->index[k];
        const double pivot = fabs(z->value[c]);
        if (c == j || pivot < SOUND_PIVOT * largest || is_free_logical(s, c))
            continue;
        const double merit = pivot * root_of_curvature(s, c);
        if (merit > best) {
            best = merit;
            leaving = c;
        }
    }
    if (leaving != NO_COLUMN)
        minos_rg_exchange(s, leaving, j);
    return leaving;
}
