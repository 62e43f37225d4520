/* How near a basis is to feasible and optimal, for choosing among readings of a basis file. */
#include "period/basis/basis.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"

#include <string.h>

static void sum_infeasibilities(Problem *pb, double *primal, double *dual)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    *primal = *dual = 0.0;
    for (int k = 1; k <= a->m + p->ns; k++) {
        const int j = p->hb[k];
        *primal += max_of(max_of(a->bl[j] - p->x[k], p->x[k] - a->bu[j]), 0.0);
        p->grd[k] = k == fxcom_.iobj ? -fxcom_.minimz : 0.0;
    }
    memcpy(p->pi + 1, p->grd + 1, (size_t)a->m * sizeof *p->pi);
    minos_ftranu(&pb->lu, p->pi);
    minos_btranl(a, &pb->lu, p->pi);
    for (int j = 1; j <= a->n; j++)
        *dual += dual_infeasibility(a, j, p->hs[j], -column_dot(a, j, p->pi));
}

bool minos_rate_basis(Problem *pb, double *primal, double *dual)
{
    Point *p = &pb->p;
    const size_t mark = pb->z.used, n = pb->a.n, ms = (size_t)pb->a.m + p->ns;
    const Point saved = *p;
    p->hs = minos_take(&pb->z, n, sizeof *p->hs);
    p->hb = take_ints(&pb->z, ms);
    p->x = take_reals(&pb->z, ms);
    bool rated = minos_fits(&pb->z);
    if (rated) { /* INVERT may repair the basis, so it gets a copy */
        memcpy(p->hs + 1, saved.hs + 1, n * sizeof *p->hs);
        memcpy(p->hb + 1, saved.hb + 1, ms * sizeof *p->hb);
        memcpy(p->x + 1, saved.x + 1, ms * sizeof *p->x);
        minos_run.quiet = true;
        minos_open_factors(pb);
        minos_invert(pb);
        minos_run.quiet = false;
        rated = lpcom_.ierr < IERR_CORE_P4;
        lpcom_.ierr = IERR_NONE;
    }
    if (rated)
        sum_infeasibilities(pb, primal, dual);
    *p = saved;
    pb->z.used = mark;
    return rated;
}
