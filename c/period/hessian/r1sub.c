#include "period/hessian/hessian.h"

bool minos_r1sub(double *r, int n, double *y, double tolz)
{
    const double d = 1.0 - minos_solve_transposed(r, n, y);
    if (!(d > tolz))
        return false;

    /* The sweep takes (p, s) to (0, 1). As each p[i] goes, y[i] joins the row forming below R. */
    double s = sqrt(d);
    for (int i = n; i >= 1; i--) {
        const double p = y[i];
        y[i] = 0.0;
        if (fabs(p) <= tolz)
            continue;
        const Rotation q = make_rotation(&s, p);
        for (int j = i; j <= n; j++)
            rotate(q, y + j, r + before_column(j) + i);
    }
    return true;
}
