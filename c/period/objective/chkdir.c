#include "period/objective/objective.h"

int minos_chkdir(int n, const double *bl, const double *bu, const double *x, double *d)
{
    int nfeas = 0;
    for (int j = 1; j <= n; j++) {
        const double up = bu[j] - x[j], down = x[j] - bl[j], size = fabs(d[j]);
        if (size > (d[j] > 0.0 ? up : down))
            d[j] = up >= down ? min_of(size, up) : -min_of(size, down);
        nfeas += d[j] != 0.0;
    }
    return nfeas;
}
