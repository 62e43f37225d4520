#include "engine/active_set/hessian.h"

bool minos_rg_take_hessian(Workspace *z, const Model *model, const double *unit, Hessian *h)
{
    const SparseMatrix *q = &model->q;
    const bool exact = is_quadratic_program(model);
    const int n = exact ? q->n : model->nonlinear_columns;
    *h = (Hessian){.n = n, .sparse = *q, .diagonal = minos_take_zeros(z, n)};
    if (exact) {
        h->sparse.value = take_reals(z, element_count(q));
    } else {
        int *count = take_ints(z, n);
        h->sparse = (SparseMatrix){n, n, count, count, h->diagonal};
    }
    if (!minos_fits(z))
        return false;
    for (int j = 0; j <= n && !exact; j++)
        h->sparse.start[j] = j;
    for (int j = 0; j < n && exact; j++)
        for (int k = q->start[j]; k < q->start[j + 1]; k++) {
            h->sparse.value[k] = model->sense * unit[q->row[k]] * q->value[k] * unit[j];
            if (q->row[k] == j)
                h->diagonal[j] = fabs(h->sparse.value[k]);
        }
    minos_rg_gauge_hessian(h);
    return true;
}

/* A hundredth of the geometric mean. */
void minos_rg_gauge_hessian(Hessian *h)
{
    long exponents = 0, count = 0;
    for (int j = 0; j < h->n; j++)
        if (h->diagonal[j] > 0.0) {
            exponents += ilogb(h->diagonal[j]);
            count++;
        }
    h->small = count > 0 ? ldexp(0.01, (int)(exponents / count)) : 1.0;
}

/* w'v over the first n elements. The dense loop is some four times as fast for each. */
static double product_with(int n, const double *w, const Sparse *v)
{
    if (4 * v->count > n)
        return minos_dot_product(n, w, v->value);
    double sum = 0.0;
    for (int k = 0; k < v->count; k++)
        if (v->index[k] < n)
            sum += w[v->index[k]] * v->value[v->index[k]];
    return sum;
}

static void form_products(const Hessian *h, const Sparse *v, LowRankProducts *pv)
{
    for (int k = 0; k < h->rank; k++)
        pv->of[k] = (k % 2 ? -1.0 : 1.0) * product_with(h->n, h->w[k], v);
}

double minos_rg_curvature(const Hessian *h, const Sparse *v, LowRankProducts *pv)
{
    double sum = 0.0;
    for (int k = 0; k < v->count; k++) {
        const int j = v->index[k];
        if (j < h->n)
            sum += v->value[j] * (h->dense ? product_with(h->n, dense_column(h, j), v)
                                           : dot_column(&h->sparse, j, v->value));
    }
    form_products(h, v, pv);
    return sum + minos_rg_low_rank_product(h, pv, pv);
}

/* The second term is the curvature of elements that are 1e-12 of the largest, and so noise. */
bool minos_rg_is_flat(const Hessian *h, const Sparse *v, double curvature)
{
    double terms = 0.0, size = 0.0;
    for (int k = 0; k < v->count; k++) {
        const int j = v->index[k];
        size = max_of(size, fabs(v->value[j]));
        if (j < h->n)
            terms += h->diagonal[j] * v->value[j] * v->value[j];
    }
    return curvature <= 1e-15 * terms + 1e-24 * h->small * size * size;
}

void minos_rg_add_main_part(const Hessian *h, const Sparse *v, double t, double *out)
{
    const SparseMatrix sparse = h->sparse; /* in locals, so that the stores force no reloads */
    const Sparse u = *v;
    for (int k = 0; k < u.count; k++) {
        const int j = u.index[k];
        if (j < sparse.n && h->dense)
            minos_axpy(sparse.n, t * u.value[j], dense_column(h, j), out);
        else if (j < sparse.n)
            add_column(&sparse, j, t * u.value[j], out);
    }
}

void minos_rg_add_low_rank_part(const Hessian *h, const LowRankProducts *pv, double t, double *out)
{
    for (int k = 0; k < h->rank; k++)
        if (pv->of[k] != 0.0)
            minos_axpy(h->n, t * pv->of[k], h->w[k], out);
}

double minos_rg_low_rank_product(const Hessian *h, const LowRankProducts *pu,
                                 const LowRankProducts *pv)
{
    double sum = 0.0;
    for (int k = 0; k < h->rank; k += 2)
        sum += pu->of[k] * pv->of[k] - pu->of[k + 1] * pv->of[k + 1];
    return sum;
}

double minos_rg_hessian_times(const Hessian *h, const Sparse *v, double *out)
{
    LowRankProducts pv;
    fill_reals(out, 0.0, h->n);
    minos_rg_add_main_part(h, v, 1.0, out);
    form_products(h, v, &pv);
    minos_rg_add_low_rank_part(h, &pv, 1.0, out);
    return product_with(h->n, out, v);
}
