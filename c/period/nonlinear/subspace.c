#include "period/nonlinear/subspace.h"

#include "linalg/vector.h"
#include "period/core/progress.h"
#include "period/hessian/hessian.h"
#include "period/lu/lu.h"
#include "period/nonlinear/nonlinear.h"

#include <string.h>

enum { MOST_CHUZQ_FAILURES = 5 };

void minos_release_next(Problem *pb)
{
    Point *p = &pb->p;
    const int k = pb->a.m + ++p->ns, j = p->hb[k];
    p->x[k] = nonbasic_value(&pb->a, j, p->hs[j]);
    p->grd[k] = own_gradient(p, j);
    p->hs[j] = SUPERBASIC;
    minos_run.last_released = j;
    minos_run.released_dj = p->g[p->ns];
}

/* The solve is made at a scale at which no element is taken for zero. */
void minos_follow_superbasics(const Problem *pb)
{
    const Point *p = &pb->p;
    const int m = pb->a.m;
    const double *s = p->y + m, scale = minos_norm_inf(p->ns, s + 1);
    memset(p->y + 1, 0, (size_t)m * sizeof *p->y);
    for (int k = 1; k <= p->ns; k++)
        if (s[k] != 0.0)
            column_add(&pb->a, p->hb[m + k], -s[k] / scale, p->y);
    minos_ftranl(&pb->a, &pb->lu, p->y);
    minos_btranu(&pb->lu, p->y);
    for (int i = 1; i <= m; i++)
        p->y[i] *= scale;
}

int minos_pivot_row(const Problem *pb, int jp)
{
    minos_unpack(&pb->a, lpcom_.krhs + jp, pb->p.y);
    minos_setpi(&pb->a, &pb->lu, pb->p.y, pb->p.y, false);
    return minos_chuzq(&pb->a, &pb->p, pb->p.y);
}

static void exchange_positions(Point *p, int k1, int k2)
{
    const int j = p->hb[k1];
    const double x = p->x[k1], grd = p->grd[k1];
    p->hb[k1] = p->hb[k2];
    p->x[k1] = p->x[k2];
    p->grd[k1] = p->grd[k2];
    p->hb[k2] = j;
    p->x[k2] = x;
    p->grd[k2] = grd;
}

void minos_swap_superbasic(Problem *pb, int jp, int kq, bool has_r)
{
    Point *p = &pb->p;
    const int m = pb->a.m;
    double *v = p->y + m;
    itnlg1_.pivot = v[kq];
    v[kq] += 1.0;
    for (int k = 1; k <= p->ns; k++)
        v[k] /= -itnlg1_.pivot;
    if (has_r && p->ns <= lpcom_.maxr &&
        !minos_r1prod(p->r, p->ns, v, p->y1, epscom_.eps0, epscom_.eps2, kq))
        itnlg1_.kadd = -1;
    for (int i = 1; i <= m; i++)
        p->pi[i] += p->g[kq] / itnlg1_.pivot * p->y[i];

    itnlg2_.jr1 = p->hb[jp];
    itnlg1_.jq = itnlg2_.jq1 = p->hb[m + kq];
    exchange_positions(p, jp, m + kq);
    p->hs[itnlg2_.jq1] = BASIC;
    p->hs[itnlg2_.jr1] = SUPERBASIC;
    lpcom_.ns1 += (itnlg2_.jq1 <= p->nn) - (itnlg2_.jr1 <= p->nn);
    minos_unpack(&pb->a, itnlg2_.jq1, p->y1);
    minos_ftranl(&pb->a, &pb->lu, p->y1);
    intcom_.kmodlu = 1;
}

bool minos_leave_at_bound(Problem *pb, Blocking stop, bool has_r)
{
    Point *p = &pb->p;
    const int m = pb->a.m, kq = stop.jp > m ? stop.jp - m : minos_pivot_row(pb, stop.jp);
    if (kq == 0) {
        invcom_.invrq = INVRQ_CHUZQ;
        if (++minos_run.chuzq_failures > MOST_CHUZQ_FAILURES)
            lpcom_.ierr = IERR_CHUZQ;
        return false;
    }
    if (stop.jp <= m)
        minos_swap_superbasic(pb, stop.jp, kq, has_r);
    const int j = p->hb[m + kq];
    itnlg2_.jr2 = stop.jp > m ? j : itnlg2_.jq1;
    p->hs[j] = pb->a.bl[j] == pb->a.bu[j] ? AT_LOWER : stop.state;
    if (j <= p->nn)
        p->xn[j] = nonbasic_value(&pb->a, j, p->hs[j]);
    minos_delcol(m, p, kq, has_r);
    rgtols_.rgnorm = minos_calcg(&pb->a, p, p->grd, p->pi, p->g);
    return true;
}
