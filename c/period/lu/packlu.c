#include "period/core/triangle.h"
#include "period/lu/lu.h"

/* Appends the significant y in rows[first..last] to a file, from position next. Returns the next
 * free position, or 0 if the file ends at limit first. */
static int pack(const int *rows, int first, int last, const double *y, int *h, double *d, int next,
                int limit)
{
    const double tolz = epscom_.eps0;
    for (int k = first; k <= last; k++) {
        if (next > limit)
            return 0;
        h[next] = rows[k];
        d[next] = y[rows[k]];
        next += fabs(d[next]) > tolz; /* no branch: it could not be predicted */
    }
    return next;
}

Ierr minos_packlu(int m, Factors *lu, const int *hpivr, double *y, int ibgn, int k)
{
    const int ipiv = hpivr[k], spike = bgcom_.nspike + 1;
    const double pivot = y[ipiv];
    if (spike > bgcom_.mspk)
        return IERR_CORE_F;
    lu->hpivf[spike] = ipiv;
    double *f = lu->f + before_column(spike);
    for (int i = 1; i <= spike; i++) {
        f[i] = fabs(y[lu->hpivf[i]]) > epscom_.eps0 ? y[lu->hpivf[i]] : 0.0;
        y[lu->hpivf[i]] = 0.0;
    }

    const int ku = pack(hpivr, ibgn, k - 1, y, lu->hu, lu->du, lufile_.ku, lu->maxu);
    if (ku == 0)
        return IERR_CORE_U;
    lu->nu[spike] = ku - lufile_.ku;
    lufile_.ku = ku;
    bgcom_.nspike = lufile_.netau = spike;

    const int jl = lufile_.kl, kl = pack(hpivr, k + 1, m, y, lu->hl, lu->dl, jl + 1, lu->maxl);
    if (kl == 0)
        return IERR_CORE_L;
    if (kl > jl + 1) {
        lu->hl[jl] = -ipiv;
        lu->dl[jl] = pivot;
        lu->hpivl[++lufile_.netal] = ipiv;
        lu->nl[lufile_.netal] = kl - jl - 1;
        lufile_.kl = kl;
    }
    return IERR_NONE;
}
