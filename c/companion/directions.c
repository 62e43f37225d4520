/* The directions of Mangasarian's section III, in the subspace of the superbasics. */
#include "companion/companion.h"
#include "period/core/limits.h"
#include "period/core/progress.h"
#include "period/hessian/hessian.h"
#include "period/simplex/simplex.h"

#include <string.h>

/* Differences are good to about this fraction, so a smaller diagonal of R'R means nothing. */
static const double SINGULAR = 1e-5;

void minos_cholesky_column(double *r, int k, double *column, double least)
{
    const double curvature = column[k];
    const bool hurries = is_interrupted(job_interrupt()); /* a whole R may take many seconds */
    double square = hurries ? 0.0 : curvature - minos_solve_transposed(r, k - 1, column);
    if (hurries || !(square > -SINGULAR * fabs(curvature))) {
        memset(column + 1, 0, (size_t)k * sizeof *column);
        square = isfinite(curvature) ? fabs(curvature) : 0.0;
    }
    column[k] = sqrt(max_of(max_of(square, SINGULAR * fabs(curvature)), least));
    memcpy(r + before_column(k) + 1, column + 1, (size_t)k * sizeof *r);
}

/* R afresh, from one difference of the gradient for each superbasic. The linesearch damps it. */
static void newton(Problem *pb)
{
    Point *p = &pb->p;
    const int ns = p->ns, m = pb->a.m;
    if (ns > lpcom_.maxr || convcm_.nfail > 0)
        return;
    for (p->ns = 1; p->ns <= ns && lpcom_.ierr == IERR_NONE; p->ns++) {
        const int k = p->ns;
        memset(p->gnew + 1, 0, (size_t)k * sizeof *p->gnew);
        if (!is_interrupted(job_interrupt()) && minos_difference_gradient(pb)) {
            minos_setpi(&pb->a, &pb->lu, p->y, p->y1, false);
            minos_calcg(&pb->a, p, p->y, p->y1, p->gnew);
        }
        const double slope = max_of(fabs(p->g[k]), 0.01 * rgtols_.rgnorm) + epscom_.eps0;
        minos_cholesky_column(p->r, k, p->gnew, 0.01 * slope / (1.0 + fabs(p->x[m + k])));
    }
    p->ns = ns;
}

static void steepest(Problem *pb)
{
    (void)pb;
    cgcom_.restrt = true;
}

/* Davidon, Fletcher and Powell's update is the complementary one and one more term. */
static void dfp(double *r, int n, double *y, double *g, double theta, double ytp, double gtp)
{
    for (int k = 1; k <= n; k++)
        y[k] = y[k] / ytp - g[k] / gtp;
    /* In y's new meaning, the terms in y y' and g g' regroup as two squares. */
    const double scale = ytp / theta, total = scale - gtp;
    for (int k = 1; k <= n; k++)
        y[k] += scale / total * g[k] / gtp;
    itnlg1_.kadd = minos_r1mod(r, n, y, epscom_.eps0, total) ? 1 : -1;
    itnlg1_.ksub = minos_r1mod(r, n, g, epscom_.eps0, (1.0 - scale / total) / gtp) ? 1 : -1;
}

Variant minos_chosen_variant(void)
{
    static StepRule *const rules[] = {[SEARCH_CUBIC] = minos_newptc,
                                      [SEARCH_GOLDEN] = minos_golden_section,
                                      [SEARCH_FIBONACCI] = minos_fibonacci,
                                      [SEARCH_SECANT] = minos_secant};
    return (Variant){.next_step = rules[minos_options.search],
                     .update_r = minos_options.direction == DIRECTION_DFP ? dfp : minos_comdfp};
}

void minos_choose_variant(void)
{
    minos_variant = minos_chosen_variant();
    if (minos_options.direction == DIRECTION_NEWTON)
        minos_variant.before_direction = newton;
    if (minos_options.direction == DIRECTION_STEEPEST) { /* conjugate gradients, always restarted */
        minos_variant.before_direction = steepest;
        lpcom_.maxr = 0;
        cgcom_.msgcg = 1;
    }
}
