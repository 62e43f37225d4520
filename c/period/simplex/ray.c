/* Lines that no bound blocks. 3.3 called each of them unbounded; here the verdict waits for fresh
 * factors, small pivots are looked at, and the objective must really fall. */
#include "linalg/vector.h"
#include "period/core/progress.h"
#include "period/simplex/simplex.h"

Blocking minos_find_blocking(const Problem *pb, Line line)
{
    const Blocking blocking = minos_chuzr(pb, &line);
    if (blocking.jp > 0)
        return blocking;
    line.tolpiv = epscom_.eps1 * minos_norm_inf(line.count, line.y + 1);
    return minos_chuzr(pb, &line);
}

double minos_true_slope(const Problem *pb, const Line *line)
{
    const int composite = fxcom_.ninf > 0 && !minos_run.targeting ? fxcom_.iobj : 0;
    const int count = intcom_.nphs <= PHASE_SIMPLEX ? pb->a.m : line->count;
    double slope = 0.0;
    for (int k = 1; k <= count; k++)
        if (k != composite)
            slope += pb->p.grd[k] * line->y[k];
    return line->sign * slope;
}

/* The size of the terms that make up the slope, against which it must stand out. */
static double slope_terms(const Problem *pb, const Line *line)
{
    const Matrix *a = &pb->a;
    double sum = 0.0;
    for (int k = 1; k <= line->count; k++)
        for (int j = pb->p.hb[k], e = a->he[j] + 1; e <= a->he[j + 1]; e++)
            sum += fabs(line->y[k] * a->a[e] * pb->p.pi[a->ha[e]]);
    return sum;
}

void minos_judge_ray(const Problem *pb, const Line *line, double dj)
{
    if (invcom_.invitn > 0)
        invcom_.invrq = INVRQ_BAD_PIVOT;
    else if (fxcom_.ninf > 0 && (fxcom_.wtobj != 0.0 || minos_run.targeting))
        lpcom_.ierr = IERR_REDUCE_WEIGHT;
    else if (fxcom_.ninf == 0 && minos_true_slope(pb, line) < -epscom_.eps0 * slope_terms(pb, line))
        lpcom_.ierr = IERR_UNBOUNDED;
    else
        minos_run.dj_noise = max_of(minos_run.dj_noise, 2.0 * fabs(dj));
}
