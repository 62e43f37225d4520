#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/objective.h"
#include "period/simplex/simplex.h"
#include "period/units/units.h"

/* Step 1. */
static void measure_infeasibilities(const Matrix *a, const Point *p)
{
    const double tolx = tols_.tolx;
    int ninf = 0;
    double sinf = 0.0;
    for (int k = 1, ms = a->m + p->ns; k <= ms; k++) {
        const double below = a->bl[p->hb[k]] - p->x[k], above = p->x[k] - a->bu[p->hb[k]];
        p->grd[k] = 0.0;
        if (max_of(below, above) > tolx) {
            p->grd[k] = below > above ? -1.0 : 1.0;
            sinf += max_of(below, above);
            ninf++;
        }
    }
    fxcom_.ninf = ninf;
    fxcom_.sinf = sinf;
}

/* Step 2(b). A missed target weighs like one more infeasibility. Once met, it has done its work. */
static double weight_on_objective(const Point *p)
{
    if (minos_run.targeting && fxcom_.minimz * (-p->x[fxcom_.iobj] - minos_options.target) <= 0) {
        minos_run.targeting = false;
        minos_print("0ITN%7d -- TARGET REACHED", intcom_.itn);
    }
    return fxcom_.wtobj + minos_run.targeting;
}

/* Steps 2(a) and 3(a): the simplex method serves while it would move nothing that is nonlinear. */
static Phase choose_phase(const Point *p)
{
    const bool feasible = fxcom_.ninf == 0;
    if (prccm2_.nmulpr > 0 || (feasible && lpcom_.ns1 > 0))
        minos_run.simplex_only = false;
    else if (p->ns == 0 || minos_run.simplex_only)
        return feasible ? PHASE_SIMPLEX : PHASE_INFEASIBLE;
    return p->ns > 0 && convcm_.nxtphs == PHASE_SUBSPACE ? PHASE_SUBSPACE : PHASE_PRICE;
}

/* Step 3(c). */
static void evaluate_objective(Problem *pb)
{
    const Point *p = &pb->p;
    for (int j = 1; j <= p->nn; j++)
        if (p->hs[j] <= AT_UPPER)
            p->xn[j] = nonbasic_value(&pb->a, j, p->hs[j]);
    if (minos_fungrd(pb, p->x, p->c, &fxcom_.fx) == NOT_FINITE)
        minos_report_not_finite(pb, p->c);
    minos_run.objective_set = true;
}

void minos_formc(Problem *pb)
{
    const Point *p = &pb->p;
    const int iobj = fxcom_.iobj;
    const bool was_feasible = fxcom_.ninf == 0;
    measure_infeasibilities(&pb->a, p);
    const bool feasible = fxcom_.ninf == 0;
    if (!feasible || !was_feasible)
        intcom_.kmodpi = 1;
    if (!feasible)
        minos_run.objective_set = minos_run.hessian_set = false;
    intcom_.nphs = choose_phase(p);

    if (iobj > 0)
        p->grd[iobj] = -fxcom_.minimz * (feasible ? 1.0 : weight_on_objective(p));
    if (!feasible || p->nn == 0)
        fxcom_.fx = iobj > 0 ? -p->x[iobj] : 0.0;
    else if (!minos_run.objective_set)
        evaluate_objective(pb);
}
