/* AMD (Amestoy, Davis and Duff) and LDL (Davis). Only AMD allocates for itself. */
#include "modern/newton/factors.h"

#include <limits.h>

#ifdef HAVE_SUITESPARSE
#include <amd.h>
#include <ldl.h>

bool minos_old_have_factors(void)
{
    return true;
}

bool minos_old_minimum_degree(int n, const Columns *pattern, int *order)
{
    return amd_order(n, pattern->start, pattern->row, order, NULL, NULL) >= AMD_OK;
}

bool minos_old_analyse_ldl(Workspace *z, int n, const Columns *upper, Ldl *ldl)
{
    *ldl = (Ldl){.n = n};
    ldl->start = take_ints(z, n);
    ldl->parent = take_ints(z, n);
    ldl->count = take_ints(z, n);
    ldl->flag = take_ints(z, n);
    ldl->pattern = take_ints(z, n);
    ldl->pivot = take_reals(z, n);
    ldl->work = take_reals(z, n);
    if (!minos_fits(z))
        return false;
    ldl_symbolic(n, upper->start, upper->row, ldl->start, ldl->parent, ldl->count, ldl->flag, NULL,
                 NULL);
    for (int j = 0; j < n; j++) {
        ldl->elements += ldl->count[j];
        ldl->multiplications += 0.5 * ldl->count[j] * (ldl->count[j] + 3.0);
    }
    return ldl->elements < INT_MAX;
}

bool minos_old_take_ldl(Workspace *z, Ldl *ldl)
{
    ldl->row = take_ints(z, (size_t)ldl->elements);
    ldl->value = take_reals(z, (size_t)ldl->elements);
    return minos_fits(z);
}

int minos_old_factorize_ldl(Ldl *ldl, const Columns *upper)
{
    if (ldl_numeric(ldl->n, upper->start, upper->row, upper->value, ldl->start, ldl->parent,
                    ldl->count, ldl->row, ldl->value, ldl->pivot, ldl->work, ldl->pattern,
                    ldl->flag, NULL, NULL) < ldl->n ||
        !isfinite(minos_old_norm(ldl->n, ldl->pivot)))
        return -1;
    int negative = 0;
    for (int j = 0; j < ldl->n; j++)
        negative += ldl->pivot[j] < 0.0;
    return negative;
}

void minos_old_solve_ldl(const Ldl *ldl, double *v)
{
    ldl_lsolve(ldl->n, v, ldl->start, ldl->row, ldl->value);
    ldl_dsolve(ldl->n, v, ldl->pivot);
    ldl_ltsolve(ldl->n, v, ldl->start, ldl->row, ldl->value);
}

#else
#pragma GCC diagnostic ignored "-Wunused-parameter"

bool minos_old_have_factors(void)
{
    return false;
}

bool minos_old_minimum_degree(int n, const Columns *pattern, int *order)
{
    return false;
}

bool minos_old_analyse_ldl(Workspace *z, int n, const Columns *upper, Ldl *ldl)
{
    return false;
}

bool minos_old_take_ldl(Workspace *z, Ldl *ldl)
{
    return false;
}

int minos_old_factorize_ldl(Ldl *ldl, const Columns *upper)
{
    return -1;
}

void minos_old_solve_ldl(const Ldl *ldl, double *v)
{
}
#endif
