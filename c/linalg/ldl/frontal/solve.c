/* Substitution with L, D and L', a front at a time. */
#include "linalg/ldl/frontal/frontal.h"
#include "linalg/vector.h"

INLINED void gather(const Front *f, const double *v, double *part)
{
    four_at(part + padded(f->size) - 4) = (Four){0};
    part[padded(f->size)] = 0.0;
    for (int i = 0; i < f->size; i++)
        part[i] = v[f->index[i]];
}

INLINED void solve_forward(const Front *f, const InversePivot *inverse, double *v, double *part)
{
    const long stride = padded(f->size);
    gather(f, v, part);
    for (int c = 0; c < f->pivots; c++) {
        const double *l = f->value + c * stride, t = part[c];
        for (long i = c & ~3; i < stride; i += 4)
            four_at(part + i) -= t * four_at(l + i);
    }
    double earlier = 0.0;
    for (int c = 0; c < f->pivots; c++) {
        v[f->index[c]] = earlier + inverse[c].diagonal * part[c] + inverse[c].next * part[c + 1];
        earlier = inverse[c].next * part[c];
    }
    for (int i = f->pivots; i < f->size; i++)
        v[f->index[i]] = part[i];
}

INLINED void solve_backward(const Front *f, double *v, double *part)
{
    const long stride = padded(f->size);
    gather(f, v, part);
    for (int c = f->pivots - 1; c >= 0; c--) {
        const double *l = f->value + c * stride;
        Four sum = {0};
        for (long i = stride - 4; i > c; i -= 4)
            sum += four_at(part + i) * four_at(l + i);
        double total = (sum[0] + sum[2]) + (sum[1] + sum[3]);
        for (int i = c | 3; i > c; i--)
            total += part[i] * l[i];
        v[f->index[c]] = part[c] -= total;
    }
}

FOR_EACH_CPU static void solve(const Frontal *frontal, double *v)
{
    const InversePivot *inverse = frontal->inverse;
    for (int t = 0; t < frontal->fronts; inverse += frontal->front[t++].pivots)
        solve_forward(&frontal->front[t], inverse, v, frontal->part);
    for (int t = frontal->fronts - 1; t >= 0; t--)
        solve_backward(&frontal->front[t], v, frontal->part);
}

void minos_solve_with_fronts(const Frontal *frontal, double *v)
{
    solve(frontal, v);
}
