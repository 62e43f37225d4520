/* Both substitutions run down the columns of R, which are contiguous. */
#include "period/core/kernels.h"
#include "period/hessian/hessian.h"

double minos_solve_transposed(const double *r, int n, double *y)
{
    for (int j = 1; j <= n; j++) {
        const double *column = r + before_column(j);
        y[j] = (y[j] - minos_dot(j - 1, column, y)) / column[j];
    }
    return minos_dot1(n, y);
}

void minos_rtrsol(const double *r, int n, double *y)
{
    minos_solve_transposed(r, n, y);
    for (int j = n; j >= 1; j--) {
        const double *column = r + before_column(j);
        const double t = y[j] /= column[j];
        for (int i = 1; i < j; i++)
            y[i] -= column[i] * t;
    }
}
