/* A QP is first solved with its linear part presolved. That gives the whole problem a warm start,
 * and the verdict is reached there. */
#include "modern/nonlinear/qp.h"
#include "modern/presolve/presolve.h"

#include <string.h>

/* Leaves its last point in v, if it returns true. */
static bool solve_reduced(Problem *reduced, const Presolved *p, Vertex *v, double *budget)
{
    const Lp lp = {.a = &p->a, .cost = p->cost, .cold = true};
    const size_t mark = reduced->z.used;
    Qp qp, *q = &qp;
    if (minos_old_solve_lp(&reduced->z, &lp, v) != LP_OPTIMAL || minos_old_has_blown_up(&p->a, v) ||
        !minos_old_take_qp(reduced, v, true, q) || !minos_old_load_point(q))
        return false;
    q->presolved = true;
    q->offset = p->offset;
    q->cost = p->cost;
    q->budget = *budget;
    q->tolerance = EXACT_TOLERANCE;
    minos_old_start_exact(q);
    minos_old_solve_qp(q);
    *budget -= q->work;
    minos_old_store_point(q);
    minos_old_release_stage(&reduced->z, mark, &p->a);
    return lpcom_.ierr < IERR_CORE_P4;
}

bool minos_old_solve_presolved(Problem *pb, const double *cost, Vertex *v, double *budget)
{
    Problem reduced = *pb;
    Presolved p;
    Vertex inner;
    if (!minos_old_presolve_linear_part(&reduced.z, &pb->a, cost, pb->p.nn, &p) ||
        p.a.m > PRESOLVED_SIZE * pb->a.m || !minos_old_take_vertex(&reduced.z, &p.a, &inner))
        return false;
    reduced.a = p.a;
    const bool solved = solve_reduced(&reduced, &p, &inner, budget);
    lpcom_.ierr = IERR_NONE; /* the whole problem will meet any limit again */
    if (!solved)
        return false;
    memset(inner.dj + 1, 0, (size_t)p.a.n * sizeof *inner.dj);
    memset(inner.pi + 1, 0, (size_t)p.a.m * sizeof *inner.pi);
    minos_old_postsolve(&p, &inner, v);
    minos_old_release_stage(&reduced.z, pb->z.used, &pb->a);
    pb->z = reduced.z;
    return true;
}
