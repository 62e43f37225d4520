/* The proofs behind "infeasible" and "unbounded". They read only the matrix and its bounds, which
 * scaling has left exact, and trust nothing that came from the factors. */
#include "engine/lp/simplex/simplex.h"

#include "linalg/certificate.h"

/* A scaled variable beyond this would leave its rows no digit within the feasibility tolerance. */
static const double BEYOND_REACH = 1e9;

/* A sum this small beside its terms is rounding error. */
static const double NEGLIGIBLE = 1e-12;

bool minos_proves_infeasible(const Simplex *s, const double *y)
{
    return minos_least_feasible_size(s->a, s->scaled.lower, s->scaled.upper, 0, y) > BEYOND_REACH;
}

/* The rate of the k-th basic of s->column along the ray. One that would meet a bound must stay
 * still, and the residual shows whether it can. */
static double ray_element(const Simplex *s, int k, double direction)
{
    const int p = s->column.index[k], j = s->basis[p];
    const double rate = -direction * s->column.value[p];
    return isinf(rate > 0.0 ? s->scaled.upper[j] : s->scaled.lower[j]) ? rate : 0.0;
}

static void store_ray(const Simplex *s, int q, double direction, double *ray)
{
    fill_reals(ray, 0.0, s->n);
    ray[q] = direction * s->scaled.unit[q];
    for (int k = 0; k < s->column.count; k++) {
        const int j = s->basis[s->column.index[k]];
        ray[j] = ray_element(s, k, direction) * s->scaled.unit[j];
    }
}

bool minos_proves_unbounded(const Simplex *s, int q, double direction)
{
    const double noise = 10.0 * NEGLIGIBLE * max_of(1.0, minos_norm_inf(s->m, s->column.value));
    double *residual = s->row_value, slope = direction * s->cost[q], terms = fabs(slope);
    fill_reals(residual, 0.0, s->m);
    add_column(s->a, q, direction, residual);
    for (int k = 0; k < s->column.count; k++) {
        const int j = s->basis[s->column.index[k]];
        const double rate = ray_element(s, k, direction);
        add_column(s->a, j, rate, residual);
        slope += rate * s->cost[j];
        terms += fabs(rate * s->cost[j]);
    }
    const bool proved = slope < -NEGLIGIBLE * terms && minos_norm_inf(s->m, residual) <= noise;
    if (proved && s->run->request.ray && !s->run->presolved)
        store_ray(s, q, direction, s->run->request.ray);
    return proved;
}
