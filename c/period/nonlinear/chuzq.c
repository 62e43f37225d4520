/* The paper's section 3.3.2: of the pivots within a tenth of the largest, the one whose variable is
 * farthest from its bounds. */
#include "linalg/vector.h"
#include "period/nonlinear/nonlinear.h"

int minos_chuzq(const Matrix *a, const Point *p, double *y)
{
    double *v = y + a->m;
    for (int k = 1; k <= p->ns; k++)
        v[k] = column_dot(a, p->hb[a->m + k], y);
    const double ymax = minos_norm_inf(p->ns, v + 1);
    if (ymax < epscom_.eps1)
        return 0;

    int kq = 0;
    double farthest = -1.0;
    for (int k = 1; k <= p->ns; k++) {
        const int j = p->hb[a->m + k];
        const double x = p->x[a->m + k], distance = min_of(fabs(x - a->bl[j]), fabs(a->bu[j] - x));
        if (fabs(v[k]) >= 0.1 * ymax && distance > farthest) {
            farthest = distance;
            kq = k;
        }
    }

    return kq;
}
