#include "period/core/kernels.h"
#include "period/hessian/hessian.h"

bool minos_r1mod(double *r, int n, double *y, double tolz, double sigma)
{
    const double scale = sqrt(fabs(sigma));
    for (int j = 1; j <= n; j++)
        y[j] *= scale;
    const double norm = sqrt(minos_dot1(n, y));
    if (norm <= tolz || !isfinite(norm))
        return isfinite(norm);
    if (sigma < 0.0)
        return minos_r1sub(r, n, y, tolz);
    minos_r1add(r, n, y, tolz);
    return true;
}
