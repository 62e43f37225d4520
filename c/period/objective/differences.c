/* When forward differences give way to central ones. */
#include "period/objective/differences.h"
#include "period/core/progress.h"
#include "period/objective/quotients.h"
#include "period/units/units.h"

#include <string.h>

/* The optimum is near when so many points in a row stay within this distance, relative to 1 + |x|.
 * A smaller count spends more calls; a larger one lets a linesearch fail first. */
enum { LINGERING_POINTS = 8 };
static const double NEIGHBOURHOOD = 1e-3;

Quotients minos_objective_quotients, minos_row_quotients;

static struct {
    bool central;
    double *anchor; /* the centre of the neighbourhood */
    int lingering;  /* the points in it */
} state;

void minos_forget_differences(void)
{
    minos_objective_quotients = minos_row_quotients = (Quotients){0};
    memset(&state, 0, sizeof state);
}

bool minos_begin_differences(Problem *pb)
{
    if (minos_objective_quotients.m == 0 && minos_row_quotients.m == 0)
        return true;
    state.anchor = take_reals(&pb->z, pb->p.nn);
    for (int j = 1; j <= pb->p.nn && state.anchor; j++)
        state.anchor[j] = NAN;
    return minos_fits(&pb->z);
}

bool minos_gradient_is_differenced(void)
{
    return minos_objective_quotients.used;
}

bool minos_jacobian_is_differenced(void)
{
    return minos_row_quotients.used;
}

static bool any_is_differenced(void)
{
    return minos_gradient_is_differenced() || minos_jacobian_is_differenced();
}

bool minos_use_central_differences(void)
{
    const bool changed = !state.central && any_is_differenced();
    state.central = true;
    if (changed) {
        minos_print(" ITN%7d -- CENTRAL DIFFERENCES TAKE OVER", intcom_.itn);
        minos_run.objective_set = false;
    }
    return changed;
}

bool minos_differences_are_central(void)
{
    return state.central;
}

/* A method for nonlinear rows visits several close points for each superbasic, wherever it is. */
static bool lingers(const Problem *pb, int n, const double *x)
{
    bool near = true;
    for (int j = 1; j <= n && near; j++)
        near = fabs(x[j] - state.anchor[j]) <= NEIGHBOURHOOD * (1.0 + fabs(x[j]));
    if (!near)
        memcpy(state.anchor + 1, x + 1, (size_t)n * sizeof *x);
    state.lingering = near ? state.lingering + 1 : 0;
    return state.lingering >= LINGERING_POINTS * (pb->jacobian.m > 0 ? 2 + pb->p.ns : 1);
}

void minos_watch_point(const Problem *pb, int n, const double *x)
{
    if (!state.central && (minos_run.rough || convcm_.lvltol == TOLS_TIGHT || lingers(pb, n, x)))
        minos_use_central_differences();
}

/* Only a verdict, or a failure to reach one, can be the fault of a derivative. */
static bool rests_on_differences(void)
{
    if (!any_is_differenced() || minos_run.gradient_wrong)
        return false;
    if (lpcom_.ierr == IERR_INFEASIBLE)
        return minos_jacobian_is_differenced() && !state.central;
    return lpcom_.ierr == IERR_NONE || (lpcom_.ierr == IERR_NO_DECREASE && convcm_.nfail > 0);
}

static bool has_unset(const Quotients *q, int j)
{
    if (!q->used || j > q->n)
        return false;
    for (int k = q->start[j] + 1; k <= q->start[j + 1]; k++)
        if (q->unset[k])
            return true;
    return false;
}

/* The point is not affected, but these columns' lines of the solution are. */
static void name_fixed_columns(const Problem *pb)
{
    int count = 0, first = 0;
    for (int j = 1; j <= pb->p.nn; j++)
        if (pb->a.bl[j] == pb->a.bu[j] &&
            (has_unset(&minos_objective_quotients, j) || has_unset(&minos_row_quotients, j)))
            first = count++ == 0 ? j : first;
    if (count > 0 && !minos_run.named_fixed)
        minos_caution(
            "A FIXED COLUMN CANNOT BE DIFFERENCED, SO ITS REDUCED GRADIENT IS INCOMPLETE.  "
            "SUCH COLUMNS: %d, THE FIRST BEING %s",
            count, variable_name(pb, first));
    minos_run.named_fixed = true;
}

void minos_iterate_to_central(Problem *pb)
{
    const size_t mark = pb->z.used;
    pb->method.iterate(pb);
    if (!rests_on_differences())
        return;
    name_fixed_columns(pb);
    minos_use_central_differences();
    minos_print("0ITN%7d -- THE POINT IS TESTED AFRESH, WITH CENTRAL DIFFERENCES", intcom_.itn);
    lpcom_.ierr = IERR_NONE;
    convcm_.nfail = 0;
    minos_run.objective_set = false;
    pb->z.used = mark;
    pb->warm = true;
    pb->method.iterate(pb);
}
