/* R + r_q v', by the partial sweeps of the paper's section 3.3.2. Row q is held in y meanwhile. */
#include "period/hessian/hessian.h"

bool minos_r1prod(double *r, int n, const double *v, double *y, double tolz, double told, int jq)
{
    const double *rq = r + before_column(jq);
    for (int j = 1; j <= n; j++)
        y[j] = j < jq ? 0.0 : r[before_column(j) + jq];

    for (int i = jq - 1; i >= 1; i--) {
        if (fabs(rq[i]) <= tolz)
            continue;
        double norm = y[jq];
        const Rotation q = make_rotation(&norm, rq[i]);
        for (int j = i; j <= n; j++)
            rotate(q, y + j, r + before_column(j) + i);
    }

    const double s = y[jq];
    for (int j = 1; j <= n; j++)
        y[j] += s * v[j];

    for (int i = 1; i < jq; i++)
        if (fabs(y[i]) > tolz)
            eliminate_against_row(r, n, i, y);

    const bool large_enough = fabs(y[jq]) >= told;
    if (!large_enough)
        y[jq] = told;
    for (int j = jq; j <= n; j++)
        r[before_column(j) + jq] = y[j];
    return large_enough;
}
