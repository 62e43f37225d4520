#include "period/core/kernels.h"

double minos_dot1(int n, const double *v)
{
    return minos_dot(n, v, v);
}

double minos_largest(int n, const double *v)
{
    double largest = 0.0;
    for (int j = 1; j <= n; j++)
        largest = max_of(largest, fabs(v[j]));
    return largest;
}
