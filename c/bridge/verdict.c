/* The closing check of one attempt, which 3.3 lacked: what c/check is asked about. */
#include "bridge/verdict.h"

#include "period/core/progress.h"
#include "period/objective/objective.h"
#include "period/output/output.h"

/* The multiple of TOLX that a row may take over from the bounds, with a caution. */
static const double PASSED_ON = 10.0;

static bool has_failed(void)
{
    return lpcom_.ierr == IERR_NO_DECREASE && convcm_.nfail > 0 && !minos_run.gradient_wrong &&
           !minos_run.jacobian_wrong;
}

static Status claim_of_method(void)
{
    if (lpcom_.ierr == IERR_INFEASIBLE)
        return minos_run.only_locally ? STATUS_LOCALLY_INFEASIBLE : STATUS_INFEASIBLE;
    if (has_failed())
        return STATUS_NO_PROGRESS;
    if (lpcom_.ierr == IERR_ROW_CHECK || lpcom_.ierr == IERR_CHUZQ)
        return STATUS_INACCURATE;
    if (minos_run.gradient_wrong || lpcom_.ierr > IERR_UNBOUNDED)
        return STATUS_STOPPED;
    return lpcom_.ierr == IERR_NONE ? STATUS_OK : STATUS_UNBOUNDED;
}

static bool differs_from_evaluated(const Problem *pb, int j)
{
    const double gap = fabs(pb->solution.y[j] - pb->p.xn[j]);
    return pb->p.hs[j] > AT_UPPER && gap > 0.0 && gap <= tols_.tolx;
}

/* Takes no evaluation, as the claim is one that is not tested. */
static bool is_feasible(Problem *pb)
{
    Verdict verdict = {.claim = STATUS_STOPPED};
    minos_check_answer(pb, &verdict, NULL);
    return verdict.status == STATUS_OK && verdict.report.feasible;
}

/* The routines saw X moved inside its bounds, and that is the point to report. Moving a column onto
 * its bound passes its violation to the rows, times its coefficients. */
static void report_evaluated_point(Problem *pb, Verdict *verdict)
{
    const int nn = fxcom_.ninf == 0 && fxcom_.nfx > 0 ? pb->p.nn : 0;
    int j = 1;
    while (j <= nn && !differs_from_evaluated(pb, j))
        j++;
    const bool held = j <= nn && is_feasible(pb);
    for (; j <= nn; j++)
        if (differs_from_evaluated(pb, j))
            pb->solution.y[j] = pb->p.xn[j];
    if (held && !is_feasible(pb) && pb->solution.row.size <= PASSED_ON * tols_.tolx)
        verdict->passed_on = pb->solution.row;
}

/* A gradient can be right at the first point, zero say, and wrong elsewhere. */
static void check_gradient(Problem *pb)
{
    const int iobj = fxcom_.iobj;
    const bool suspect = has_failed();
    if (!minos_verifies_gradient() || (lpcom_.ierr != IERR_NONE && !suspect))
        return;
    lpcom_.ierr = IERR_NONE;
    if (!minos_run.gradient_wrong && intcom_.itn > 0)
        pb->method.check_gradient(pb, iobj > 0 ? -pb->solution.y[lpcom_.krhs + iobj] : 0.0, false);
    if (suspect && lpcom_.ierr == IERR_NONE)
        lpcom_.ierr = IERR_NO_DECREASE;
}

bool minos_judge_attempt(Problem *pb, Verdict *verdict, Solution *better)
{
    *verdict = (Verdict){lpcom_.ierr, .claim = STATUS_STOPPED};
    pb->solution = (Answer){0};
    if (lpcom_.ierr >= IERR_CORE_P4 || !minos_set_solution(pb))
        return false;
    report_evaluated_point(pb, verdict);
    check_gradient(pb);
    verdict->ierr = lpcom_.ierr;
    verdict->claim = claim_of_method();
    minos_check_answer(pb, verdict, better);
    return true;
}
