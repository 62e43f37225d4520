#include "base/measures.h"

#include <string.h>

/* The customary number for no bound, which callers may use in place of INFINITY. */
static const double INFINITE_BOUND = 1e30;

bool minos_take_linearization(Workspace *z, const Model *model, const Solution *point,
                              Linearization *at)
{
    const NonlinearRows *rows = &model->rows;
    SparseMatrix a = model->a;
    if (rows->count > 0)
        a.value = take_reals(z, element_count(&a));
    *at = (Linearization){model, point, a, take_reals(z, a.m)};
    if (!minos_fits(z))
        return false;
    if (rows->count > 0)
        memcpy(a.value, model->a.value, (size_t)element_count(&a) * sizeof *a.value);
    for (int k = 0; k < rows->count; k++)
        a.value[rows->element[k]] = point->jacobian[k];
    memset(at->row_terms, 0, (size_t)a.m * sizeof *at->row_terms);
    for (int j = 0; j < a.n; j++)
        for (int k = a.start[j]; k < a.start[j + 1] && point->x[j] != 0.0; k++)
            at->row_terms[a.row[k]] += fabs(a.value[k] * point->x[j]);
    for (int i = 0; i < a.m; i++)
        if (is_free_row(model, i))
            at->row_terms[i] = 0.0;
    return true;
}

double minos_column_size(const Linearization *at, int j)
{
    const SparseMatrix *a = &at->a;
    double size = INFINITY;
    for (int k = a->start[j]; k < a->start[j + 1]; k++) {
        const double terms = at->row_terms[a->row[k]];
        if (terms > 0.0 && terms < size * fabs(a->value[k]))
            size = terms / fabs(a->value[k]);
    }
    /* A derivative may be near zero by chance, and the objective may curve on its own scale. */
    if (size == INFINITY || j < at->model->rows.n)
        return min_of(size, max_of(fabs(at->point->x[j]), 1.0));
    return size;
}

double minos_farthest_out(int n, const double *x, const double *lower, const double *upper,
                          const double *direction)
{
    double farthest = 0.0;
    for (int j = 0; j < n; j++)
        if (fabs(x[j]) > farthest && (!direction || x[j] * direction[j] > 0.0) &&
            fabs(x[j] > 0.0 ? upper[j] : lower[j]) >= INFINITE_BOUND)
            farthest = fabs(x[j]);
    return farthest;
}

bool minos_has_run_away(int n, const double *x, const double *lower, const double *upper,
                        const double *direction, double minimized_objective)
{
    return minos_farthest_out(n, x, lower, upper, direction) > RUNAWAY_VALUE ||
           minimized_objective < -INFINITE_BOUND;
}
