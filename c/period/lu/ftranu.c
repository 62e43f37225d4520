#include "period/core/triangle.h"
#include "period/lu/lu.h"

void minos_ftranu(const Factors *lu, double *restrict y)
{
    for (int k = 1, ju = 1; k <= lufile_.netau; ju += lu->nu[k++]) {
        if (lu->hpivu[k] < 0)
            continue;
        y[lu->hpivu[k]] -= packed_dot(lu->nu[k], lu->hu + ju - 1, lu->du + ju - 1, y);
    }

    /* F goes by rows, so that a negligible component skips one. */
    const int nspike = bgcom_.nspike, *hpivf = lu->hpivf;
    for (int i = 1; i <= nspike; i++) {
        if (fabs(y[hpivf[i]]) <= epscom_.eps0) {
            y[hpivf[i]] = 0.0;
            continue;
        }
        const double *f = lu->f + diagonal(i);
        const double t = y[hpivf[i]] /= *f;
        for (int j = i + 1; j <= nspike; j++) {
            f += j - 1;
            y[hpivf[j]] -= *f * t;
        }
    }
}
