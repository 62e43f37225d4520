#include "period/core/kernels.h"

double minos_dot(int n, const double *v, const double *w)
{
    double sum = 0.0;
    for (int j = 1; j <= n; j++)
        sum += v[j] * w[j];
    return sum;
}
