#include "linalg/vector.h"
#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"
#include "period/simplex/simplex.h"

#include <string.h>

/* Step 3: y = B^-1 a_q, with L^-1 a_q kept in y1. */
static void transform_column(const Problem *pb, int jq)
{
    const Point *p = &pb->p;
    minos_unpack(&pb->a, jq, p->y1);
    minos_ftranl(&pb->a, &pb->lu, p->y1);
    memcpy(p->y + 1, p->y1 + 1, (size_t)pb->a.m * sizeof *p->y);
    minos_btranu(&pb->lu, p->y);
}

/* Step 4. The slope that y gives must bear out the one that PI gave. If it does not, the
 * factors are stale, or unsound, or else the reduced cost is only rounding error. */
static bool slope_is_downhill(Problem *pb, double slope)
{
    const double dj = fabs(itnlg1_.djq);
    if (fxcom_.ninf > 0 && fxcom_.wtobj != 0.0 && !minos_run.targeting) {
        if (slope < -djcom_.toldj1 * rgtols_.pinorm)
            return true;
        lpcom_.ierr = IERR_REDUCE_WEIGHT;
    } else if (slope < -0.5 * dj) {
        return true;
    } else if (invcom_.invmod > 0) {
        invcom_.invrq = INVRQ_BAD_PIVOT;
    } else if (dj < epscom_.eps4 * rgtols_.pinorm || !minos_tighten_factors(pb)) {
        minos_run.dj_noise = max_of(minos_run.dj_noise, 2.0 * dj);
    }
    return false;
}

/* Steps 7 and 8. Position m+1 holds the entering variable. */
static void take_step(Problem *pb, const Line *line, Blocking blocking)
{
    Point *p = &pb->p;
    const int m1 = line->count, jp = blocking.jp, jq = p->hb[m1], leaving = p->hb[jp];
    if (blocking.theta > epscom_.eps0) {
        const double step = line->sign * blocking.theta;
        for (int k = 1; k <= m1; k++)
            p->x[k] += step * p->y[k];
        if (fxcom_.ninf == 0 && fxcom_.iobj > 0)
            fxcom_.fx -= step * p->y[fxcom_.iobj];
    }
    p->hs[jq] = BASIC;
    p->hs[leaving] = pb->a.bl[leaving] == pb->a.bu[leaving] ? AT_LOWER : blocking.state;
    p->hb[jp] = jq;
    p->x[jp] = p->x[m1];
    lpcom_.ns1 += (jq <= p->nn) - (leaving <= p->nn);

    intcom_.kmodlu = intcom_.kmodpi = jp != m1;
    itnlg1_.jp = jp;
    itnlg1_.theta = blocking.theta;
    itnlg1_.pivot = jp == m1 ? 0.0 : p->y[jp];
    itnlg2_.jq1 = itnlg2_.jq2 = itnlg2_.jr2 = jq;
    itnlg2_.jr1 = leaving;
}

/* Step 6. */
static bool test_ratios_and_step(Problem *pb, const Line *line)
{
    const Blocking blocking = minos_find_blocking(pb, *line);
    if (blocking.jp == 0 || blocking.theta >= epscom_.plinfy) {
        minos_judge_ray(pb, line, itnlg1_.djq);
        return false;
    }
    const double pivot = fabs(line->y[blocking.jp]);
    if (invcom_.invmod > 0 && blocking.jp < line->count && pivot < epscom_.eps4 &&
        pivot <
            epscom_.eps2 * minos_norm_inf(line->count, line->y + 1)) { /* may be only rounding */
        invcom_.invrq = INVRQ_BAD_PIVOT;
        return false;
    }
    take_step(pb, line, blocking);
    return true;
}

bool minos_lpitn(Problem *pb)
{
    Point *p = &pb->p;
    const int m1 = pb->a.m + 1, jq = itnlg1_.jq;
    const bool atbnd = itnlg1_.djq > 0.0;
    transform_column(pb, jq);
    p->y[m1] = -1.0;
    Line line = {m1, p->y, atbnd ? 1.0 : -1.0, 0.0, tols_.tolx, tols_.tolpiv, fxcom_.ninf > 0};
    line.slope = minos_true_slope(pb, &line);
    if (!slope_is_downhill(pb, line.slope) || !minos_room_for_chuzr(&pb->lu))
        return false;

    /* Step 5: position m+1 may belong to a superbasic. */
    const int saved_column = p->ns > 0 ? p->hb[m1] : 0;
    const double saved_value = p->ns > 0 ? p->x[m1] : 0.0;
    p->hb[m1] = jq;
    p->x[m1] = nonbasic_value(&pb->a, jq, p->hs[jq]);
    const bool stepped = test_ratios_and_step(pb, &line);
    p->hb[m1] = saved_column;
    p->x[m1] = saved_value;
    return stepped;
}
