#include "engine/interior/nlp.h"

#include "linalg/border.h"
#include "linalg/vector.h"

Triplets minos_take_triplets(Workspace *z, int count)
{
    Triplets t = {.count = count, .row = take_ints(z, count)};
    t.column = take_ints(z, count);
    t.value = take_reals(z, count);
    return t;
}

void minos_take_nlp(Workspace *z, Nlp *nlp, int jacobian_elements, int hessian_elements)
{
    nlp->lower = take_reals(z, nlp->n);
    nlp->upper = take_reals(z, nlp->n);
    nlp->row_unit = take_reals(z, nlp->m);
    nlp->at_zero = take_reals(z, nlp->m);
    nlp->jacobian = take_matrix(z, nlp->m, nlp->n, jacobian_elements);
    nlp->hessian = minos_take_triplets(z, hessian_elements);
}

bool minos_take_iterate(Workspace *z, const Nlp *nlp, Iterate *point)
{
    point->x = minos_take_zeros(z, 3 * (size_t)nlp->n + nlp->m);
    if (!point->x)
        return false;
    point->y = point->x + nlp->n;
    point->zl = point->y + nlp->m;
    point->zu = point->zl + nlp->n;
    return true;
}

void minos_copy_iterate(const Nlp *nlp, const Iterate *from, const Iterate *to)
{
    copy_reals(to->x, from->x, 3 * nlp->n + nlp->m);
}

void minos_add_jacobian(const Nlp *nlp, const double *x, double *c)
{
    for (int j = 0; j < nlp->n; j++)
        add_column(&nlp->jacobian, j, x[j], c);
}

void minos_add_jacobian_transpose(const Nlp *nlp, const double *y, double *g)
{
    for (int j = 0; j < nlp->n; j++)
        g[j] += dot_column(&nlp->jacobian, j, y);
}

void minos_add_hessian(const Nlp *nlp, const double *x, double *v)
{
    const Triplets h = nlp->hessian;
    for (int k = 0; k < h.count; k++) {
        v[h.row[k]] += h.value[k] * x[h.column[k]];
        if (h.row[k] != h.column[k])
            v[h.column[k]] += h.value[k] * x[h.row[k]];
    }
    minos_add_border(&nlp->border, x, v);
}

double minos_hessian_size(const Nlp *nlp)
{
    const SparseMatrix *u = &nlp->border;
    double size = minos_norm_inf(nlp->hessian.count, nlp->hessian.value);
    for (int k = 0; k < u->n && !isnan(size); k++) {
        const double largest =
            minos_norm_inf(border_end(u, k) - u->start[k], u->value + u->start[k]);
        size = largest * largest <= size ? size : largest * largest;
    }
    return size;
}

double minos_fraction_to_boundary(int count, const double *v, const double *dv, double tau)
{
    double step = 1.0;
    for (int k = 0; k < count; k++)
        if (-step * dv[k] > tau * v[k])
            step = -tau * v[k] / dv[k];
    return step;
}
