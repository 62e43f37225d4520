#include "period/objective/objective.h"

int minos_first_not_finite(int n, const double *c)
{
    for (int j = 1; j <= n; j++)
        if (!isfinite(c[j]))
            return j;
    return 0;
}
