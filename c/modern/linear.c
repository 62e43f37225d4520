/* Steps 3 to 5 of DRIVER for a linear objective, with modern settings. */
#include "modern/modern.h"

#include "modern/lp.h"
#include "modern/scale.h"
#include "modern/sparse.h"
#include "period/units/units.h"
#include "verdict/verdict.h"

/* The objective is minus the logical of its row. Its cost is put on the structurals, so that they
 * can be scaled and perturbed. */
double *minos_old_take_costs(Problem *pb)
{
    const Matrix *a = &pb->a;
    double *cost = minos_old_take_zeros(&pb->z, a->n);
    for (int j = 1; j <= a->n - a->m && cost; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            if (a->ha[k] == fxcom_.iobj)
                cost[j] = fxcom_.minimz * a->a[k];
    return cost;
}

void minos_old_set_lp_verdict(LpStatus status)
{
    static const Ierr ierr[] = {[LP_OPTIMAL] = IERR_NONE,
                                [LP_INFEASIBLE] = IERR_INFEASIBLE,
                                [LP_UNBOUNDED] = IERR_UNBOUNDED,
                                [LP_TROUBLE] = IERR_ROW_CHECK,
                                [LP_NO_ROOM] = IERR_CORE_METHOD};
    if (status == LP_TROUBLE)
        minos_caution(
            "ROUNDING ERRORS ARE TOO LARGE FOR ANY VERDICT TO BE CONFIRMED.  TRY RESCALING "
            "THE MODEL, OR A LARGER FEASIBILITY TOLERANCE OR DJ TOLERANCE.");
    if (status != LP_STOPPED)
        lpcom_.ierr = ierr[status];
}

void minos_old_modern_lp(Problem *pb)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    Vertex v;
    const double *cost = minos_old_take_costs(pb);
    double *ray = take_reals(&pb->z, a->n);
    if (!minos_old_take_vertex(&pb->z, a, &v)) {
        lpcom_.ierr = IERR_CORE_METHOD;
        return;
    }
    minos_old_starting_vertex(pb, &v);

    const Lp lp = {.a = a,
                   .cost = cost,
                   .cold = !pb->warm && p->ns == 0 && intcom_.itnlim > 0,
                   .saved = files_.inewb > 0 ? pb : NULL,
                   .ray = ray};
    const LpStatus status = minos_old_solve_lp(&pb->z, &lp, &v);
    minos_old_set_lp_verdict(status);
    if (status != LP_NO_ROOM)
        minos_old_publish_vertex(pb, &v);
    if (status == LP_UNBOUNDED)
        minos_old_check_ray(pb, v.x, ray);
}
