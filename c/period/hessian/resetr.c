#include "period/hessian/hessian.h"

#include <string.h>

void minos_resetr(double *r, int n)
{
    memset(r + 1, 0, diagonal(n) * sizeof *r);
    for (int j = 1; j <= n; j++)
        r[diagonal(j)] = 1.0;
    itnlg1_.cond = 1.0;
}

DiagonalRange minos_diagonal_range(const double *r, int n)
{
    const double first = n > 0 ? fabs(r[1]) : 1.0;
    DiagonalRange range = {first, first};
    for (int j = 2; j <= n; j++) {
        range.smallest = min_of(range.smallest, fabs(r[diagonal(j)]));
        range.largest = max_of(range.largest, fabs(r[diagonal(j)]));
    }
    return range;
}
