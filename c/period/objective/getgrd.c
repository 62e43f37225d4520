#include "period/objective/objective.h"

void minos_getgrd(const Problem *pb, const double *c, double *grd)
{
    const Point *p = &pb->p;
    for (int k = 1; k <= pb->a.m + p->ns; k++)
        grd[k] = p->hb[k] <= p->nn ? fxcom_.minimz * c[p->hb[k]] : 0.0;
    if (fxcom_.iobj > 0)
        grd[fxcom_.iobj] = -fxcom_.minimz;
}
