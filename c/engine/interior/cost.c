#include "engine/interior/cost.h"

/* The number of iterations hardly depends on the size of the problem. */
static const double TYPICAL_ITERATIONS = 25.0, CONVEX_QP_ITERATIONS = 15.0;

/* An iteration has a factorization, and makes passes of about ten operations an element: one over
 * the factors, and four over the KKT matrix. Each difference is taken to cost another, since a
 * function has a term for each element of its derivatives. */
bool minos_exceeds_limit(Work *work, const Nlp *nlp, IterationCost cost)
{
    const double elements = cost.hessian_elements + element_count(&nlp->jacobian) + nlp->n + nlp->m;
    const double visits = cost.factor_elements + (4.0 + cost.differences) * elements;
    const double iterations = work->convexity == CONVEX ? CONVEX_QP_ITERATIONS : TYPICAL_ITERATIONS;
    work->estimate = iterations * (cost.factor_work + 10.0 * visits);
    return work->estimate > work->limit;
}

/* The analysis has no limit, since the caller needs a true estimate. */
Status minos_take_factors(const Engine *engine, const Nlp *nlp, Pivoting pivoting,
                          double differences, Work *work, Kkt *kkt)
{
    IterationCost cost = {.hessian_elements = nlp->hessian.count + element_count(&nlp->border),
                          .differences = differences};
    if (minos_exceeds_limit(work, nlp, cost))
        return STATUS_WORK_LIMIT;
    const Status status = minos_analyse_kkt(engine->z, nlp, engine->settings,
                                            engine->hooks.interrupt, pivoting, INFINITY, kkt);
    if (status != STATUS_OK) /* with no limit given, the factors are too large to be indexed */
        return STATUS_NO_ROOM;
    cost.factor_elements = kkt->ldl.elements;
    cost.factor_work = kkt->ldl.work;
    return minos_exceeds_limit(work, nlp, cost) ? STATUS_WORK_LIMIT
           : minos_take_kkt(engine->z, kkt)     ? STATUS_OK
                                                : STATUS_NO_ROOM;
}
