#include "period/objective/objective.h"

void minos_set_xn(const Problem *pb, const double *x)
{
    const Point *p = &pb->p;
    for (int k = 1; k <= pb->a.m + p->ns; k++) {
        const int j = p->hb[k];
        if (j <= p->nn)
            p->xn[j] = within_bounds(&pb->a, j, x[k]);
    }
}

Evaluation minos_fungrd(const Problem *pb, const double *x, double *c, double *f)
{
    double fn;
    minos_set_xn(pb, x);
    const Evaluation outcome = minos_evaluate(pb, pb->p.xn, c, &fn);
    *f = fxcom_.iobj > 0 ? fn - x[fxcom_.iobj] : fn;
    return outcome;
}
