#include "modern/newton/nlp.h"

void minos_old_take_pairs(Workspace *z, int count, Pairs *pairs)
{
    pairs->count = count;
    pairs->row = take_ints(z, count);
    pairs->column = take_ints(z, count);
    pairs->value = take_reals(z, count);
}

void minos_old_take_nlp(Workspace *z, Nlp *nlp, int elements, int pairs)
{
    nlp->lower = take_reals(z, nlp->n);
    nlp->upper = take_reals(z, nlp->n);
    nlp->row_unit = take_reals(z, nlp->m);
    nlp->at_zero = take_reals(z, nlp->m);
    nlp->jacobian.start = take_ints(z, nlp->n);
    nlp->jacobian.row = take_ints(z, elements);
    nlp->jacobian.value = take_reals(z, elements);
    minos_old_take_pairs(z, pairs, &nlp->hessian);
}

void minos_old_add_jacobian(const Nlp *nlp, const double *x, double *c)
{
    const Columns a = nlp->jacobian;
    for (int j = 0; j < nlp->n; j++)
        for (int k = a.start[j], end = a.start[j + 1]; k < end; k++)
            c[a.row[k]] += a.value[k] * x[j];
}

void minos_old_add_transpose(const Nlp *nlp, const double *y, double *g)
{
    const Columns a = nlp->jacobian;
    for (int j = 0; j < nlp->n; j++) {
        double sum = g[j];
        for (int k = a.start[j], end = a.start[j + 1]; k < end; k++)
            sum += a.value[k] * y[a.row[k]];
        g[j] = sum;
    }
}

void minos_old_add_hessian(const Nlp *nlp, const double *x, double *v)
{
    const Pairs h = nlp->hessian;
    for (int k = 0; k < h.count; k++) {
        v[h.row[k]] += h.value[k] * x[h.column[k]];
        if (h.row[k] != h.column[k])
            v[h.column[k]] += h.value[k] * x[h.row[k]];
    }
}

double minos_old_norm(int n, const double *v)
{
    double largest = 0.0, poison = 0.0;
    for (int k = 0; k < n; k++) {
        largest = max_of(largest, fabs(v[k]));
        poison += 0.0 * v[k];
    }
    return largest + poison;
}

double minos_old_scalar_product(int n, const double *v, const double *w)
{
    double even = 0.0, odd = n % 2 ? v[n - 1] * w[n - 1] : 0.0;
    for (int k = 0; k + 1 < n; k += 2) {
        even += v[k] * w[k];
        odd += v[k + 1] * w[k + 1];
    }
    return even + odd;
}
