/* Before the method stops, the tests of c/verdict: they see the problem in its own units, and do
 * not depend on them. */
#include "modern/nonlinear/qp.h"
#include "period/core/options.h"

static void solve(void *factors, double *v)
{
    Qp *q = factors;
    const double *unit = q->scaled.unit;
    for (int i = 1; i <= q->m; i++)
        v[i] /= unit[logical_of(q->a, i)];
    minos_old_lu_ftran_dense(&q->lu, v);
    for (int p = 1; p <= q->m; p++)
        v[p] *= unit[q->hb[p]];
}

static void solve_transposed(void *factors, double *v)
{
    Qp *q = factors;
    const double *unit = q->scaled.unit;
    for (int p = 1; p <= q->m; p++)
        v[p] *= unit[q->hb[p]];
    minos_old_lu_btran_dense(&q->lu, v);
    for (int i = 1; i <= q->m; i++)
        v[i] /= unit[logical_of(q->a, i)];
}

bool minos_old_tighten_tolerance(Qp *q)
{
    const Promise promise = minos_old_weigh_gradient(q->pb, q->vertex->x);
    if (minos_options.toldj_given || !(promise.gain > OPTIMAL_GAIN * promise.scale))
        return false;
    const int j = promise.j;
    const double dj = fabs(q->g[j] - column_dot(q->a, j, q->pi));
    const double wanted =
        dj * max_of(0.5 * OPTIMAL_GAIN * promise.scale / promise.gain, TIGHTENING);
    if (wanted <= q->rounding)
        return false;
    q->tolerance = min_of(q->tolerance, wanted / min_of(q->scaled.unit[j], q->g_scale));
    return true;
}

Descent minos_old_take_descent(Qp *q, bool trusts_slope, bool evaluated)
{
    const Basis basis = {q->hb, q, solve, solve_transposed};
    const DescentRequest request = {.x = q->vertex->x,
                                    .basis = &basis,
                                    .share = WORTHWHILE_FALL,
                                    .trusts_slope = trusts_slope || minos_options.toldj_given,
                                    .evaluated = evaluated,
                                    .move = q->s};
    const Descent descent = minos_old_find_descent(q->pb, &request);
    if (descent.kind == DESCENT_NONE || minos_old_must_end(q))
        return descent;
    for (int j = 1; j <= q->n; j++) {
        q->x[j] += q->s[j] / q->scaled.unit[j];
        if (!is_basic(q, j))
            q->x[j] = min_of(max_of(q->x[j], q->lower[j]), q->upper[j]);
    }
    minos_old_count_step(q);
    return descent;
}

bool minos_old_is_proved_ray(Qp *q)
{
    double *ray = q->s, *x = q->u;
    for (int j = 1; j <= q->n; j++) {
        ray[j] = q->z.value[j] * q->scaled.unit[j];
        x[j] = q->x[j] * q->scaled.unit[j];
    }
    return minos_old_check_ray(q->pb, x, ray);
}
