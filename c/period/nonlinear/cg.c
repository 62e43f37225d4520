#include "period/nonlinear/nonlinear.h"

void minos_cg(int ns, const double *g, const double *gnew, double *d, double theta)
{
    /* Products with y = gnew - g, the change in the reduced gradient, and h = gnew. */
    const double gg = minos_dot1(ns, g), hh = minos_dot1(ns, gnew), gh = minos_dot(ns, g, gnew);
    const double dh = minos_dot(ns, d, gnew), dy = dh - minos_dot(ns, d, g);
    const double yh = hh - gh, yy = hh - 2.0 * gh + gg;
    cgcom_.restrt = ++cgcom_.itncg >= ns || dy <= 0.0 || yy <= 0.0;
    if (cgcom_.restrt)
        return;

    double gamma = 0.0;
    switch ((CgMethod)cgcom_.modcg) {
    case CG_POLAK_RIBIERE:
        cgcom_.cgbeta = yh / gg;
        break;
    case CG_PERRY:
        cgcom_.cgbeta = (yh - theta * dh) / dy;
        break;
    case CG_MEMORYLESS_DFP:
        cgcom_.cgbeta = -theta * dh / dy;
        gamma = yh / yy;
        break;
    case CG_MEMORYLESS_COMDFP:
        cgcom_.cgbeta = (yh - (theta + yy / dy) * dh) / dy;
        gamma = dh / dy;
        break;
    default:
        cgcom_.cgbeta = hh / gg;
    }
    for (int j = 1; j <= ns; j++)
        d[j] = -gnew[j] + cgcom_.cgbeta * d[j] + gamma * (gnew[j] - g[j]);
}
