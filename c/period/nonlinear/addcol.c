/* The paper's section 3.3.4. */
#include "period/hessian/hessian.h"
#include "period/lu/lu.h"
#include "period/nonlinear/nonlinear.h"
#include "period/simplex/simplex.h"

#include <string.h>

/* How far outside the present diagonals of R a new column may lie. */
static const double CONDITION_GROWTH = 100.0;

/* Puts z, the new column of the null-space matrix, in y. Returns a step along it, away from the
 * variable's bound, that suits a difference; 0 if z moves no nonlinear variable. */
static double null_space_column(Problem *pb)
{
    Point *p = &pb->p;
    const int m = pb->a.m, ms = m + p->ns;
    minos_unpack(&pb->a, p->hb[ms], p->y);
    minos_ftranl(&pb->a, &pb->lu, p->y);
    minos_btranu(&pb->lu, p->y);
    double znorm = 0.0, xnorm = 0.0;
    for (int k = 1; k <= ms; k++) {
        p->y[k] = k <= m ? -p->y[k] : k == ms;
        if (p->hb[k] <= p->nn && p->y[k] != 0.0) {
            znorm = max_of(znorm, fabs(p->y[k]));
            xnorm = max_of(xnorm, fabs(p->x[k]));
        }
    }
    return znorm > epscom_.eps2 ? copysign(epscom_.eps1 * (1.0 + xnorm) / znorm, -p->g[p->ns]) : 0;
}

bool minos_difference_gradient(Problem *pb)
{
    Point *p = &pb->p;
    const int ms = pb->a.m + p->ns;
    const double delta = null_space_column(pb);
    if (delta == 0.0)
        return false;
    for (int k = 1; k <= ms; k++)
        p->y1[k] = p->x[k] + delta * p->y[k];
    double f;
    const Evaluation outcome = minos_fungrd(pb, p->y1, p->g1, &f);
    minos_set_xn(pb, p->x);
    if (outcome != EVALUATED)
        return false;
    minos_getgrd(pb, p->g1, p->y);
    for (int k = 1; k <= ms; k++)
        p->y[k] = (p->y[k] - p->grd[k]) / delta;
    return true;
}

static bool keeps_condition(double size, DiagonalRange range)
{
    return size <= CONDITION_GROWTH * range.largest && size >= range.smallest / CONDITION_GROWTH;
}

void minos_addcol(Problem *pb, bool unit)
{
    Point *p = &pb->p;
    const int ns = p->ns;
    double *column = p->r + before_column(ns);
    memset(column + 1, 0, (size_t)ns * sizeof *column);
    column[ns] = 1.0;
    if (unit || !minos_difference_gradient(pb))
        return;
    const DiagonalRange range = minos_diagonal_range(p->r, ns - 1);
    if (ns > 1 && !keeps_condition(sqrt(sqrt(minos_dot1(pb->a.m + ns, p->y))), range))
        return;

    minos_setpi(&pb->a, &pb->lu, p->y, p->y1, false);
    minos_calcg(&pb->a, p, p->y, p->y1, p->gnew);
    const double ztv = p->gnew[ns];
    const double sigma = ztv - minos_solve_transposed(p->r, ns - 1, p->gnew);
    /* With no positive sigma, the paper's (23) keeps the curvature along z alone. A diagonal that
     * would spoil the condition of R leaves the unit vector. */
    const double square = sigma > 0.0 ? sigma : ztv;
    if (square > 0.0 && (ns == 1 || keeps_condition(sqrt(square), range))) {
        if (sigma > 0.0)
            memcpy(column + 1, p->gnew + 1, (size_t)(ns - 1) * sizeof *column);
        column[ns] = sqrt(square);
    }
    itnlg1_.kadd = 1;
}
