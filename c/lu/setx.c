#include "core/kernels.h"
#include "core/progress.h"
#include "lu/lu.h"

#include <string.h>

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
 * otherwise skip its elements as negligible. */
static void solve_for_basics(const Problem *pb)
{
    const Matrix *a = &pb->a;
    const Point *p = &pb->p;
    memset(p->x + 1, 0, (size_t)a->m * sizeof *p->x);
    for (int pass = 0; pass < 2; pass++) {
        const double scale = pass == 0 ? 1.0 : 0x1p20;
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
}

/* Steps 6 and 8. A logical's own rounding error is no fault of the factors. */
static bool rows_hold(const Matrix *a, const Point *p)
{
    subtract_basics(a, p, p->y);
    memset(p->y1 + 1, 0, (size_t)a->m * sizeof *p->y1);
    tols_.xnorm = 1.0;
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
    minos_run.row_error = worst / tols_.xnorm;
    return minos_run.row_error <= tols_.tolrow;
}

bool minos_setx(Problem *pb, bool recompute)
{
    form_rhs(&pb->a, &pb->p);
    if (recompute)
        solve_for_basics(pb);
    return rows_hold(&pb->a, &pb->p);
}
