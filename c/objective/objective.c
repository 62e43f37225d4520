/* The nonlinear objective: the user's CALCFG, with guards on what it sees and returns, and Q. */
#include "objective/objective.h"
#include "core/options.h"
#include "objective/user.h"
#include "units/units.h"

static double add_quadratic(const Quadratic *q, const double *xn, double *c)
{
    double f = 0.0;
    for (int j = 1; j <= q->n; j++) {
        double qx = 0.0;
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            qx += q->a[k] * xn[q->ha[k]];
        c[j] += qx;
        f += 0.5 * qx * xn[j];
    }
    return f;
}

int minos_first_not_finite(int n, const double *c)
{
    for (int j = 1; j <= n; j++)
        if (!isfinite(c[j]))
            return j;
    return 0;
}

Evaluation minos_evaluate(const Problem *pb, double *xn, double *c, double *f)
{
    for (int j = 1; j <= pb->p.nn; j++) {
        xn[j] = within_bounds(&pb->a, j, xn[j]);
        c[j] = 0.0;
    }
    *f = 0.0;
    if (solncm_.nstate != NSTATE_LAST)
        solncm_.nstate = fxcom_.nfx == 0 ? NSTATE_FIRST : NSTATE_NORMAL;
    fxcom_.nfx++;
    if (minos_options.nn > 0 && minos_have_calcfg() &&
        !minos_call_calcfg(minos_options.nn, xn + 1, f, c + 1)) {
        lpcom_.ierr = IERR_USER;
        return TERMINATED;
    }
    *f += add_quadratic(&pb->q, xn, c);
    return isfinite(*f) && minos_first_not_finite(pb->p.nn, c) == 0 ? EVALUATED : NOT_FINITE;
}

void minos_report_not_finite(const Problem *pb, const double *c)
{
    const int j = minos_first_not_finite(pb->p.nn, c);
    if (!isfinite(fxcom_.fx) || j == 0)
        minos_error("CALCFG RETURNED F = %G, WHICH IS NOT FINITE, AT ITERATION %d", fxcom_.fx,
                    intcom_.itn);
    if (j > 0)
        minos_error("CALCFG RETURNED G(%d) = %G, WHICH IS NOT FINITE, FOR COLUMN %s = %.10G", j,
                    c[j], variable_name(pb, j), pb->p.xn[j]);
    minos_warn("BOUNDS, OR AN INITIAL BOUNDS SET, CAN KEEP X WHERE THE OBJECTIVE IS DEFINED");
    lpcom_.ierr = IERR_NO_DECREASE;
}
