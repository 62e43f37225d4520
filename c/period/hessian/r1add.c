#include "period/hessian/hessian.h"

void minos_r1add(double *r, int n, double *y, double tolz)
{
    for (int i = 1; i <= n; i++)
        if (fabs(y[i]) > tolz)
            eliminate_against_row(r, n, i, y);
}
