#include "linalg/lu/scaled_basis.h"

#include "base/state.h"

/* Logicals make up for any basics that the states lack. */
static void list_basics(const SparseMatrix *a, const int16_t *state, int *column)
{
    int count = 0;
    for (int j = 0; j < a->n && count < a->m; j++)
        if (state[j] == BASIC)
            column[count++] = j;
    for (int j = a->n - 1; count < a->m; j--)
        if (state[j] != BASIC)
            column[count++] = j;
}

bool minos_refactorize_basis(FactoredBasis *basis)
{
    const SparseMatrix *a = &basis->scaled.a;
    if (!minos_lu_factorize(&basis->lu, a, basis->column))
        return false;
    memset(basis->is_basic, 0, (size_t)a->n * sizeof *basis->is_basic);
    for (int p = 0; p < a->m; p++)
        basis->is_basic[basis->column[p]] = true;
    return true;
}

bool minos_factorize_basis(Workspace *z, const SparseMatrix *a, const double *lower,
                           const double *upper, const int16_t *state, FactoredBasis *basis)
{
    basis->column = take_ints(z, a->m);
    basis->is_basic = minos_take(z, a->n, sizeof *basis->is_basic);
    if (!minos_fits(z) || !minos_scale(z, a, lower, upper, &basis->scaled) ||
        !minos_take_lu(z, &basis->scaled.a, &basis->lu))
        return false;
    list_basics(a, state, basis->column);
    return minos_refactorize_basis(basis);
}

void minos_solve_basis(FactoredBasis *basis, double *v)
{
    const SparseMatrix *a = &basis->scaled.a;
    const double *unit = basis->scaled.unit;
    for (int i = 0; i < a->m; i++)
        v[i] /= unit[logical_column(a, i)];
    minos_lu_ftran_dense(&basis->lu, v);
    for (int p = 0; p < a->m; p++)
        v[p] *= unit[basis->column[p]];
}

void minos_solve_basis_transposed(FactoredBasis *basis, double *v)
{
    const SparseMatrix *a = &basis->scaled.a;
    const double *unit = basis->scaled.unit;
    for (int p = 0; p < a->m; p++)
        v[p] *= unit[basis->column[p]];
    minos_lu_btran_dense(&basis->lu, v);
    for (int i = 0; i < a->m; i++)
        v[i] /= unit[logical_column(a, i)];
}
