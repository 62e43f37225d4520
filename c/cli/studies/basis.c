#include "cli/studies/basis.h"

#include "cli/command.h"
#include "library/start.h"
#include "period/output/output.h"

KeptBasis minos_keep_start(const Problem *pb)
{
    const Point *p = &pb->p;
    const size_t n = (size_t)pb->a.n + 1;
    const KeptBasis kept = {minos_keep(n * sizeof *kept.state),
                            .x = minos_keep(n * sizeof *kept.x)};
    for (int j = 1; j < lpcom_.krhs; j++)
        kept.x[j] = j <= p->nn ? p->xn[j] : nonbasic_value(&pb->a, j, p->hs[j]);
    for (int k = pb->a.m + 1; k <= pb->a.m + p->ns; k++)
        kept.x[p->hb[k]] = p->x[k];
    return kept;
}

/* Any basis of an LP is a fair start. A nonlinear run that has failed may have ended far out, or in
 * a hollow from which the next case could not escape either. */
void minos_keep_answer(const Problem *pb, KeptBasis *kept)
{
    const bool is_optimal = lpcom_.ierr == IERR_NONE;
    if (pb->p.nn > 0 && !is_optimal && (kept->is_optimal || lpcom_.ierr != IERR_ITERATIONS))
        return;
    for (int j = 1; j <= pb->a.n; j++) {
        kept->state[j] = pb->p.hs[j];
        kept->x[j] = j > lpcom_.krhs ? minos_row_line(pb, j - lpcom_.krhs).x : pb->solution.y[j];
    }
    kept->is_answer = true;
    kept->is_optimal = is_optimal;
}

/* In a nonlinear problem a variable must not follow a bound that has moved away, perhaps very far.
 */
static Earlier earlier(const Problem *pb, const void *basis, const double *b, int j)
{
    const KeptBasis *kept = basis;
    const double x = j > lpcom_.krhs ? b[j - lpcom_.krhs] - kept->x[j] : kept->x[j];
    const bool is_left_behind = pb->p.nn > 0 && kept->state[j] <= AT_UPPER &&
                                fabs(x - nonbasic_value(&pb->a, j, kept->state[j])) > tols_.tolx;
    return (Earlier){is_left_behind ? SUPERBASIC : kept->state[j], x};
}

void minos_start_from_kept(Problem *pb, const KeptBasis *kept)
{
    if (kept->is_answer) {
        minos_start_warm(pb, earlier, kept);
        return;
    }
    for (int j = 1; j < lpcom_.krhs; j++)
        if (kept->x[j] != nonbasic_value(&pb->a, j, pb->p.hs[j]))
            minos_start_at(pb, j, kept->x[j]);
}
