#include "period/lu/lu.h"

#include <stdlib.h>

/* An update with interchanges, stored from position jl. A forward pass recovers its pivot rows. */
static void apply_interchanges(const Factors *lu, int k, int jl, double *y)
{
    const int nel = -lu->nl[k], *hl = lu->hl + jl - 1;
    const double *dl = lu->dl + jl - 1;
    int *hw = lu->hspike;
    hw[0] = lu->hpivl[k];
    for (int j = 1; j <= nel; j++)
        hw[j] = hl[j] > 0 ? hw[j - 1] : -hl[j];
    for (int j = nel; j >= 1; j--)
        y[hl[j] > 0 ? hl[j] : hw[j - 1]] += dl[j] * y[hw[j]];
}

/* MODLU's eliminations, last first. Returns the position of the first. */
static int apply_updates(const Factors *lu, double *restrict y)
{
    int jl = lufile_.kl;
    for (int k = lufile_.netal + lufile_.netar; k > lufile_.netal; k--) {
        const int nel = lu->nl[k];
        const double t = y[lu->hpivl[k]];
        jl -= abs(nel);
        if (nel < 0)
            apply_interchanges(lu, k, jl, y);
        else if (fabs(t) > epscom_.eps0)
            for (int j = jl; j < jl + nel; j++)
                y[lu->hl[j]] += lu->dl[j] * t;
    }
    return jl;
}

void minos_btranl(const Matrix *a, const Factors *lu, double *y)
{
    int jl = apply_updates(lu, y);
    for (int k = lufile_.netal, lbgn = lufile_.lbgn; k >= lbgn; k--) {
        const int nel = lu->nl[k], ipiv = lu->hpivl[k];
        const double t = y[ipiv];
        jl -= nel < 0 ? 1 : nel + 1;
        if (nel < 0) {
            y[ipiv] = 0.0; /* leaves the pivot out of the column's product */
            y[ipiv] = (t - column_dot(a, -nel, y)) / lu->dl[jl];
        } else {
            const double sum = packed_dot(nel, lu->hl + jl, lu->dl + jl, y);
            y[ipiv] = lu->hl[jl] > 0 ? (t - sum) / lu->dl[jl] : t - sum / lu->dl[jl];
        }
    }
}
