#include "period/core/triangle.h"
#include "period/lu/lu.h"

/* The columns of U that are not deleted are those of F, in the same order. */
void minos_btranu(const Factors *lu, double *restrict y)
{
    const int *hpivf = lu->hpivf;
    int spike = bgcom_.nspike + 1, ju = lufile_.ku;
    for (int k = lufile_.netau; k >= 1; k--) {
        const int ipiv = lu->hpivu[k], end = ju;
        ju -= lu->nu[k];
        if (ipiv < 0)
            continue;
        spike--;
        if (fabs(y[ipiv]) <= epscom_.eps0) {
            y[ipiv] = 0.0;
            continue;
        }
        const double *f = lu->f + before_column(spike);
        const double t = y[ipiv] /= f[spike];
#pragma GCC unroll 4
        for (long i = 1; i < spike; i++)
            y[hpivf[i]] -= f[i] * t;
#pragma GCC unroll 4
        for (long j = ju; j < end; j++)
            y[lu->hu[j]] -= lu->du[j] * t;
    }
}
