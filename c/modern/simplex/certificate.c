/* The proofs behind the verdicts "infeasible" and "unbounded". They read only the matrix and its
 * bounds, which scaling has left exact, and trust nothing that came from the factors. */
#include "modern/simplex/simplex.h"

#include <string.h>

static double largest_of(const double *v, int count)
{
    double largest = 0.0;
    for (int i = 1; i <= count; i++)
        largest = max_of(largest, fabs(v[i]));
    return largest;
}

bool minos_old_proves_infeasible(const Simplex *s, const double *y)
{
    const Matrix *a = s->a;
    const double noise = PROOF_NEGLIGIBLE * largest_of(y, s->m);
    double least = 0.0, most = 0.0, least_error = 0.0, most_error = 0.0; /* the range of y'A x */
    for (int j = 1; j <= s->n; j++) {
        double t = 0.0, terms = 0.0;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++) {
            t += a->a[k] * y[a->ha[k]];
            terms += fabs(a->a[k] * y[a->ha[k]]);
        }
        if (t == 0.0)
            continue;
        const bool vanishes = fabs(t) <= PROOF_CANCELLED * terms + noise;
        const double low = t > 0.0 ? true_lower(s, j) : true_upper(s, j);
        const double high = t > 0.0 ? true_upper(s, j) : true_lower(s, j);
        if (!vanishes || fabs(low) < PROOF_FAR_BOUND) {
            least += t * low;
            least_error += 1e-15 * terms * fabs(low);
        }
        if (!vanishes || fabs(high) < PROOF_FAR_BOUND) {
            most += t * high;
            most_error += 1e-15 * terms * fabs(high);
        }
    }
    return least > least_error + noise || most < -most_error - noise;
}

void minos_old_store_ray(const Simplex *s, int q, double direction, double *ray)
{
    memset(ray + 1, 0, (size_t)s->n * sizeof *ray);
    ray[q] = direction * s->scaled.unit[q];
    for (int k = 1; k <= s->column.count; k++) {
        const int p = s->column.index[k], j = s->hb[p];
        const double rate = -direction * s->column.value[p];
        if (isinf(rate > 0.0 ? true_upper(s, j) : true_lower(s, j)))
            ray[j] = rate * s->scaled.unit[j];
    }
}

bool minos_old_proves_unbounded(const Simplex *s, int q, double direction)
{
    const Sparse *column = &s->column;
    const double noise = PROOF_NEGLIGIBLE * max_of(1.0, largest_of(column->value, s->m));
    double *residual = s->row_value, slope = direction * s->cost[q], terms = fabs(slope);
    memset(residual + 1, 0, (size_t)s->m * sizeof *residual);
    column_add(s->a, q, direction, residual);
    for (int k = 1; k <= column->count; k++) {
        const int p = column->index[k], j = s->hb[p];
        const double rate = -direction * column->value[p];
        if (!isinf(rate > 0.0 ? true_upper(s, j) : true_lower(s, j)))
            continue; /* it must stay still, and the residual shows whether it can */
        column_add(s->a, j, rate, residual);
        slope += rate * s->cost[j];
        terms += fabs(rate * s->cost[j]);
    }
    return slope < -PROOF_NEGLIGIBLE * terms && largest_of(residual, s->m) <= 10.0 * noise;
}
