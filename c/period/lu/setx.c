#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "period/lu/lu.h"

#include <string.h>

static const double MAGNIFIED = 0x1p20;

/* Steps 1 to 3: y = what the nonbasics and superbasics leave for the basics to make up. */
static void form_rhs(const Matrix *a, const Point *p)
{
    memset(p->y + 1, 0, (size_t)a->m * sizeof *p->y);
    for (int j = 1; j <= a->n; j++) {
        const double value = p->hs[j] <= AT_UPPER ? nonbasic_value(a, j, p->hs[j]) : 0.0;
        if (value != 0.0)
            column_add(a, j, -value, p->y);
    }
    for (int k = a->m + 1; k <= a->m + p->ns; k++)
        column_add(a, p->hb[k], -p->x[k], p->y);
}

static void subtract_basics(const Matrix *a, const Point *p, double *y)
{
    for (int k = 1; k <= a->m; k++)
        column_add(a, p->hb[k], -p->x[k], y);
}

/* Steps 4 and 5: two corrections to x = 0. The residual is scaled up for the solve, which would
 * otherwise skip its elements as negligible. Returns DXNORM. */
static double solve_for_basics(const Problem *pb)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    memset(p->x + 1, 0, (size_t)a->m * sizeof *p->x);
    for (int pass = 0; pass < 2; pass++) {
        const double scale = pass == 0 ? 1.0 : MAGNIFIED;
        memcpy(p->y1 + 1, p->y + 1, (size_t)a->m * sizeof *p->y);
        if (pass > 0)
            subtract_basics(a, p, p->y1);
        for (int i = 1; i <= a->m; i++)
            p->y1[i] *= scale;
        minos_ftranl(a, &pb->lu, p->y1);
        minos_btranu(&pb->lu, p->y1);
        for (int i = 1; i <= a->m; i++)
            p->x[i] += p->y1[i] / scale;
    }
    double dxnorm = 0.0;
    for (int i = 1; i <= a->m; i++)
        if (p->hb[i] < lpcom_.krhs)
            dxnorm = max_of(dxnorm, fabs(p->y1[i]) / MAGNIFIED);
    return dxnorm;
}

/* Steps 6 and 8. Returns RMAX. A logical's own rounding error is no fault of the factors. */
static double largest_residual(const Matrix *a, const Point *p)
{
    subtract_basics(a, p, p->y);
    memset(p->y1 + 1, 0, (size_t)a->m * sizeof *p->y1);
    tols_.xnorm = 0.0;
    for (int k = 1; k <= a->m; k++) {
        const int j = p->hb[k];
        if (j < lpcom_.krhs)
            tols_.xnorm = max_of(tols_.xnorm, fabs(p->x[k]));
        else
            p->y1[j - lpcom_.krhs] += epscom_.eps2 * fabs(p->x[k]);
        for (int e = a->he[j] + 1; e <= a->he[j + 1]; e++)
            p->y1[a->ha[e]] += fabs(a->a[e]);
    }
    double worst = 0.0;
    for (int i = 1; i <= a->m; i++)
        if (!(fabs(p->y[i]) <= worst * p->y1[i]))
            worst = isnan(p->y[i]) ? INFINITY : fabs(p->y[i]) / p->y1[i];
    return worst;
}

bool minos_setx(Problem *pb, bool recompute)
{
    form_rhs(&pb->a, &pb->p);
    const double dxnorm = recompute ? solve_for_basics(pb) : 0.0;
    const double rmax = largest_residual(&pb->a, &pb->p), xnorm = tols_.xnorm;
    const double condition = xnorm > 0.0 ? dxnorm / (xnorm * epscom_.eps) : 0.0; /* step 7 */

    /* XNORM is zero for a basis of logicals, whose rows have rounding errors all the same. */
    minos_run.row_error = rmax / max_of(xnorm, 1.0);
    const bool holds = minos_run.row_error <= tols_.tolrow;
    if (!holds || lpcom_.idebug > 0)
        minos_list_row_check(&(RowCheck){holds, recompute, rmax, dxnorm, condition});
    return holds;
}
