/* The nonlinear objective: the user's CALCFG, with guards on what it sees and returns, and Q. */
#include "period/objective/objective.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/faults.h"
#include "period/objective/quotients.h"
#include "period/objective/routines.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <string.h>

static struct {
    double *spare_g;  /* for the calls that ask for F alone */
    bool never_set_g; /* so far */
    bool had_value;   /* an F other than zero */
} routine;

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

static void count_call(void)
{
    if (solncm_.nstate != NSTATE_LAST)
        solncm_.nstate = fxcom_.nfx == 0 ? NSTATE_FIRST : NSTATE_NORMAL;
    fxcom_.nfx++;
}

/* A REAL F fills half of ours, and makes a number so small that any point would pass as optimal. */
static bool is_double_precision(double f)
{
    const bool single = !routine.had_value && minos_holds_single(f);
    routine.had_value |= f != 0.0;
    if (single) {
        minos_suggest_single(minos_objective_routine());
        lpcom_.ierr = IERR_NO_DECREASE;
    }
    return !single;
}

/* x and g count from 1. False, with IERR set, if the run is to end. */
static bool call(bool with_g, double *x, double *f, double *g)
{
    const int n = minos_options.nn;
    *f = 0.0;
    if (minos_call_rows_before(x)) {
        count_call();
        if ((with_g ? minos_call_calcfg : minos_call_calcfg_for_f)(n, x + 1, f, g + 1))
            return is_double_precision(*f);
    }
    lpcom_.ierr = IERR_USER;
    return false;
}

static bool call_for_value(double *x, double *f)
{
    return call(false, x, f + 1, routine.spare_g);
}

static void fill(int n, double *c, double value)
{
    for (int j = 1; j <= n; j++)
        c[j] = value;
}

bool minos_open_objective(Problem *pb)
{
    const int n = minos_options.nn;
    const bool differenced = n > 0 && minos_have_calcfg() && !gives_gradient();
    Quotients *q = &minos_objective_quotients;
    routine.never_set_g = !differenced;
    routine.had_value = false;
    if (!differenced)
        return true;
    *q = (Quotients){.m = 1, .n = pb->p.nn, .a = &pb->a, .values = call_for_value};
    routine.spare_g = take_reals(&pb->z, n);
    if (!minos_take_quotients(&pb->z, q, q->n))
        return false;
    fill(n, routine.spare_g, 0.0);
    for (int j = 1; j <= q->n + 1; j++)
        q->start[j] = j - 1;
    for (int j = 1; j <= q->n; j++)
        q->row[j] = 1;
    return true;
}

bool minos_never_set_gradient(void)
{
    return routine.never_set_g;
}

/* Until the routine has been seen to set G, that is cleared to minus zero, which it would change.
 */
static bool call_for_gradient(double *xn, double *c, double *f)
{
    const int n = minos_options.nn;
    if (!routine.never_set_g)
        return call(true, xn, f, c);
    fill(n, c, -0.0);
    const bool go_on = call(true, xn, f, c);
    for (int j = 1; j <= n; j++) {
        routine.never_set_g &= c[j] == 0.0 && signbit(c[j]);
        c[j] += 0.0;
    }
    return go_on;
}

static bool call_and_difference(const Problem *pb, const double *xn, double *c, double *f)
{
    Quotients *q = &minos_objective_quotients;
    double value[2];
    minos_watch_point(pb, q->n, xn);
    memcpy(q->x + 1, xn + 1, (size_t)q->n * sizeof *xn);
    fill(minos_options.nn, c, UNSET_DERIVATIVE);
    const bool go_on = call(true, q->x, value + 1, c);
    *f = value[1];
    return go_on && minos_fill_unset(q, xn, value, c, minos_differences_are_central());
}

static Evaluation evaluate(const Problem *pb, double *xn, double *c, double *f, bool differenced)
{
    for (int j = 1; j <= pb->p.nn; j++)
        xn[j] = within_bounds(&pb->a, j, xn[j]);
    *f = 0.0;
    const bool begun = minos_call_rows_first(xn);
    fill(pb->p.nn, c, 0.0);
    if (!begun)
        return TERMINATED;
    if (minos_options.nn == 0 || !minos_have_calcfg())
        count_call();
    else if (!(differenced ? call_and_difference(pb, xn, c, f) : call_for_gradient(xn, c, f)))
        return TERMINATED;
    *f += add_quadratic(&pb->q, xn, c);
    return isfinite(*f) && minos_first_not_finite(pb->p.nn, c) == 0 ? EVALUATED : NOT_FINITE;
}

Evaluation minos_evaluate(const Problem *pb, double *xn, double *c, double *f)
{
    return evaluate(pb, xn, c, f, minos_objective_quotients.m > 0);
}

double minos_call_objective_once(const Problem *pb, double *xn, double *c)
{
    double f;
    evaluate(pb, xn, c, &f, false);
    return f;
}

void minos_report_not_finite(const Problem *pb, const double *c)
{
    const char *name = minos_objective_routine();
    const int j = minos_first_not_finite(pb->p.nn, c);
    if (!isfinite(fxcom_.fx) || j == 0)
        minos_error("%s RETURNED F = %G, WHICH IS NOT FINITE, AT ITERATION %d", name, fxcom_.fx,
                    intcom_.itn);
    if (j > 0)
        minos_error("%s RETURNED G(%d) = %G, WHICH IS NOT FINITE, FOR COLUMN %s = %.10G", name, j,
                    c[j], variable_name(pb, j), pb->p.xn[j]);
    minos_list_remark(
        "BOUNDS, OR AN INITIAL BOUNDS SET, CAN KEEP X WHERE THE OBJECTIVE IS DEFINED");
    minos_run.lacks_value = true;
    lpcom_.ierr = IERR_NO_DECREASE;
}
