#include "linalg/vector.h"
#include "period/nonlinear/nonlinear.h"

double minos_calcg(const Matrix *a, const Point *p, const double *grd, const double *pi, double *g)
{
    for (int k = 1; k <= p->ns; k++)
        g[k] = grd[a->m + k] - column_dot(a, p->hb[a->m + k], pi);
    return minos_norm_inf(p->ns, g + 1);
}
