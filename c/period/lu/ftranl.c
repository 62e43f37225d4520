#include "period/lu/lu.h"

#include <stdlib.h>

/* The columns that FACTOR stored, from LBGN on. Returns the position after them. */
static int apply_columns(const Matrix *a, const Factors *lu, double *restrict y)
{
    const double tolz = epscom_.eps0;
    const int *hl = lu->hl, netal = lufile_.netal;
    const double *dl = lu->dl;
    int jl = lufile_.jlbgn;
    for (int k = lufile_.lbgn; k <= netal; k++) {
        const int nel = lu->nl[k], ipiv = lu->hpivl[k];
        if (fabs(y[ipiv]) > tolz) {
            const double t = y[ipiv] / dl[jl];
            if (nel < 0)
                column_add(a, -nel, -t, y);
#pragma GCC unroll 4
            for (long j = jl + 1; j <= jl + nel; j++)
                y[hl[j]] -= dl[j] * t;
            if (hl[jl] > 0) /* a spike's pivot belongs to F */
                y[ipiv] = t;
        } else {
            y[ipiv] = 0.0;
        }
        jl += nel < 0 ? 1 : nel + 1;
    }
    return jl;
}

/* MODLU's eliminations: each adds a multiple of one row to the pivot row. */
static void apply_updates(const Factors *lu, int jl, double *y)
{
    for (int k = lufile_.netal + 1; k <= lufile_.netal + lufile_.netar; k++) {
        int ipiv = lu->hpivl[k];
        double sum = y[ipiv];
        for (const int end = jl + abs(lu->nl[k]); jl < end; jl++) {
            const int i = lu->hl[jl];
            if (i > 0) {
                sum += lu->dl[jl] * y[i];
            } else { /* an interchange: the pivot row moves */
                y[ipiv] = sum;
                ipiv = -i;
                sum = y[ipiv] + lu->dl[jl] * sum;
            }
        }
        y[ipiv] = sum;
    }
}

void minos_ftranl(const Matrix *a, const Factors *lu, double *y)
{
    apply_updates(lu, apply_columns(a, lu, y), y);
}
