#include "period/core/kernels.h"

double minos_dot1(int n, const double *v)
{
    return minos_dot(n, v, v);
}
