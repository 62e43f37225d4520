#include "period/core/kernels.h"

#include <string.h>

void minos_unpack(const Matrix *a, int jq, double *y)
{
    memset(y + 1, 0, (size_t)a->m * sizeof *y);
    for (int k = a->he[jq] + 1; k <= a->he[jq + 1]; k++)
        y[a->ha[k]] = a->a[k];
}
