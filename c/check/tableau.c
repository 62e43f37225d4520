#include "check/tableau.h"

#include "base/model.h"

/* A solve with a scaled basis has errors of this share of its largest element, if the condition is
 * about 1e5. */
static const double NOISE = 1e-11;

/* The first solve, and two corrections. */
enum { SOLVES = 3 };

bool minos_open_tableau(Workspace *z, const SparseMatrix *a, const double *lower,
                        const double *upper, const int16_t *state, Tableau *t)
{
    *t = (Tableau){.most_noise = INFINITY};
    if (!minos_take_sparse(z, a->m, &t->rho) || !minos_take_sparse(z, a->n, &t->row) ||
        !minos_take_sparse(z, a->m, &t->column) || !minos_reserve_rows(z, a, &t->rows) ||
        !minos_factorize_basis(z, a, lower, upper, state, &t->basis))
        return false;
    minos_fill_rows(&t->rows, &t->basis.scaled.a, a->n, NULL);
    return true;
}

static double largest_element(const Sparse *v)
{
    double largest = 0.0;
    for (int k = 0; k < v->count; k++)
        largest = max_of(largest, fabs(v->value[v->index[k]]));
    return largest;
}

/* `left_out` may be NULL. */
static void drop_noise(Sparse *v, double noise, const bool *left_out)
{
    int count = 0;
    for (int k = 0; k < v->count; k++) {
        const int i = v->index[k];
        if (fabs(v->value[i]) > noise && !(left_out && left_out[i]))
            v->index[count++] = i;
        else
            v->value[i] = 0.0;
    }
    v->count = count;
}

void minos_tableau_row(Tableau *t, int position)
{
    sparse_clear(&t->row);
    minos_lu_btran_unit(&t->basis.lu, position, &t->rho);
    minos_add_rows(&t->rows, &t->rho, &t->row);
    drop_noise(&t->row, min_of(NOISE * largest_element(&t->rho), t->most_noise), t->basis.is_basic);
}

/* A free row, such as the objective, has any scale, and passes no error to the other basics. */
void minos_tableau_column(Tableau *t, int j)
{
    const Scaled *scaled = &t->basis.scaled;
    double largest = 0.0;
    minos_lu_ftran_column(&t->basis.lu, &scaled->a, j, &t->column);
    for (int k = 0; k < t->column.count; k++) {
        const int p = t->column.index[k], basic = t->basis.column[p];
        if (basic < logical_column(&scaled->a, 0) ||
            !has_no_bounds(scaled->lower[basic], scaled->upper[basic]))
            largest = max_of(largest, fabs(t->column.value[p]));
    }
    drop_noise(&t->column, min_of(NOISE * largest, t->most_noise), NULL);
}

bool minos_exchange_in_tableau(Tableau *t, int position, int j)
{
    FactoredBasis *basis = &t->basis;
    minos_tableau_column(t, j);
    basis->is_basic[basis->column[position]] = false;
    basis->is_basic[basis->column[position] = j] = true;
    const double pivot = t->column.value[position];
    return (pivot != 0.0 && minos_lu_update(&basis->lu, position, pivot) == LU_FINE) ||
           minos_refactorize_basis(basis);
}

WITH_FMA Sum minos_column_sum(const SparseMatrix *a, int j, const double *y)
{
    Sum sum = {0};
    for (int k = a->start[j]; k < a->start[j + 1]; k++)
        add_product(&sum, a->value[k], y[a->row[k]]);
    return sum;
}

void minos_solve_accurately(Tableau *t, const double *v, double *y, double *work)
{
    const SparseMatrix *a = &t->basis.scaled.a;
    fill_reals(y, 0.0, a->m);
    for (int solve = 0; solve < SOLVES; solve++) {
        for (int p = 0; p < a->m; p++) {
            Sum excess = minos_column_sum(a, t->basis.column[p], y);
            add_product(&excess, -1.0, v[p]);
            work[p] = -value_of(excess);
        }
        minos_lu_btran_dense(&t->basis.lu, work);
        minos_axpy(a->m, 1.0, work, y);
    }
}
