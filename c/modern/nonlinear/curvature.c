#include "modern/nonlinear/curvature.h"

#include "modern/nonlinear/dense.h"

#include <string.h>

bool minos_old_take_curvature(const Problem *pb, Workspace *z, const double *unit, Curvature *h)
{
    const Quadratic *q = &pb->q;
    *h = (Curvature){.n = pb->p.nn, .diagonal = minos_old_take_zeros(z, pb->p.nn), .least = 1.0};
    if (!unit)
        return minos_fits(z);
    h->q = *q;
    h->q.a = take_reals(z, q->he[q->n + 1]);
    if (!minos_fits(z))
        return false;
    for (int j = 1; j <= q->n; j++)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++) {
            h->q.a[k] = fxcom_.minimz * unit[q->ha[k]] * q->a[k] * unit[j];
            if (q->ha[k] == j)
                h->diagonal[j] = fabs(h->q.a[k]);
        }
    minos_old_gauge_curvature(h);
    return true;
}

void minos_old_gauge_curvature(Curvature *h)
{
    long exponents = 0, count = 0;
    for (int j = 1; j <= h->n; j++)
        if (h->diagonal[j] > 0.0) {
            exponents += ilogb(h->diagonal[j]);
            count++;
        }
    h->least = count > 0 ? ldexp(0.01, (int)(exponents / count)) : 1.0;
}

static double project(int n, const double *w, const Sparse *v)
{
    if (4 * v->count > n)
        return minos_old_inner(n, w + 1, v->value + 1);
    double sum = 0.0;
    for (int k = 1; k <= v->count; k++)
        if (v->index[k] <= n)
            sum += w[v->index[k]] * v->value[v->index[k]];
    return sum;
}

double minos_old_curvature_along(const Curvature *h, const Sparse *v, Projection *pv)
{
    const Quadratic q = h->q;
    double sum = 0.0;
    for (int k = 1; k <= v->count; k++) {
        const int j = v->index[k];
        if (j > h->n)
            continue;
        double hv = q.n > 0   ? 0.0
                    : h->full ? project(h->n, full_column(h, j), v)
                              : h->diagonal[j] * v->value[j];
        if (q.n > 0)
            for (long e = q.he[j] + 1, last = q.he[j + 1]; e <= last; e++)
                hv += q.a[e] * v->value[q.ha[e]];
        sum += hv * v->value[j];
    }
    for (int k = 0; k < h->rank; k++)
        pv->of[k] = (k % 2 ? -1.0 : 1.0) * project(h->n, h->w[k], v);
    return sum + minos_old_low_rank_product(h, pv, pv);
}

bool minos_old_is_flat(const Curvature *h, const Sparse *v, double curvature)
{
    double terms = 0.0, size = 0.0;
    for (int k = 1; k <= v->count; k++) {
        const int j = v->index[k];
        size = max_of(size, fabs(v->value[j]));
        if (j <= h->n)
            terms += fabs(h->diagonal[j]) * v->value[j] * v->value[j];
    }
    return curvature <= 1e-15 * terms + 1e-24 * h->least * size * size;
}

void minos_old_add_sparse_part(const Curvature *h, const Sparse *v, double t, double *out)
{
    const Quadratic q = h->q;
    const Sparse u = *v;
    const double *diagonal = h->diagonal;
    for (int k = 1, n = h->n; k <= u.count; k++) {
        const int j = u.index[k];
        if (j > n)
            continue;
        const double step = t * u.value[j];
        if (h->full)
            minos_old_add_multiple(n, step, full_column(h, j) + 1, out + 1);
        else if (q.n == 0)
            out[j] += step * diagonal[j];
        else
            for (long e = q.he[j] + 1, last = q.he[j + 1]; e <= last; e++)
                out[q.ha[e]] += step * q.a[e];
    }
}

void minos_old_add_low_rank_part(const Curvature *h, const Projection *pv, double t, double *out)
{
    for (int k = 0; k < h->rank; k++)
        if (pv->of[k] != 0.0)
            minos_old_add_multiple(h->n, t * pv->of[k], h->w[k] + 1, out + 1);
}

double minos_old_low_rank_product(const Curvature *h, const Projection *pu, const Projection *pv)
{
    double sum = 0.0;
    for (int k = 0; k < h->rank; k += 2)
        sum += pu->of[k] * pv->of[k] - pu->of[k + 1] * pv->of[k + 1];
    return sum;
}

double minos_old_hessian_times(const Curvature *h, const Sparse *v, double *out)
{
    Projection pv;
    memset(out + 1, 0, (size_t)h->n * sizeof *out);
    minos_old_add_sparse_part(h, v, 1.0, out);
    for (int k = 0; k < h->rank; k++)
        pv.of[k] = (k % 2 ? -1.0 : 1.0) * project(h->n, h->w[k], v);
    minos_old_add_low_rank_part(h, &pv, 1.0, out);
    return project(h->n, out, v);
}
