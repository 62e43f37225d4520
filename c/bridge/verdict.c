/* The closing check, which 3.3 lacked: what c/check is asked, and what is done about its report. */
#include "bridge/verdict.h"

#include "period/core/job.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/objective.h"
#include "period/units/units.h"

/* With modern settings the run goes on from a point that is lower by this share of the objective's
 * scale, which is the accuracy that the methods aim at. */
static const double WORTHWHILE_FALL = 1e-9;

/* The multiple of TOLX that a row may take over from the bounds, with a caution. */
static const double PASSED_ON = 10.0;

static Status claim_of_method(void)
{
    if (lpcom_.ierr == IERR_INFEASIBLE)
        return minos_run.only_locally ? STATUS_LOCALLY_INFEASIBLE : STATUS_INFEASIBLE;
    if (minos_run.gradient_wrong || lpcom_.ierr > IERR_UNBOUNDED)
        return STATUS_STOPPED;
    return lpcom_.ierr == IERR_NONE ? STATUS_OK : STATUS_UNBOUNDED;
}

/* Period settings, and a DJ TOLERANCE, ask for a test that may pass a point that is not optimal. */
static Tolerances tolerances_from_specs(void)
{
    const bool modern = minos_options.settings == SETTINGS_MODERN;
    return (Tolerances){.bounds = tols_.tolx,
                        .linear_rows = tols_.tolx,
                        .nonlinear_rows = minos_options.row_tolerance,
                        .reduced_gradient = djcom_.toldj3,
                        .pi_norm = rgtols_.pinorm,
                        .first_objective = minos_run.first_objective,
                        .least_fall = NOTABLE_SHARE,
                        .ignores_slope = modern && minos_options.toldj_given,
                        .may_stop_short = !modern || minos_options.toldj_given,
                        .thorough = modern};
}

static bool differs_from_evaluated(const Problem *pb, int j)
{
    const double gap = fabs(pb->solution.y[j] - pb->p.xn[j]);
    return pb->p.hs[j] > AT_UPPER && gap > 0.0 && gap <= tols_.tolx;
}

/* Takes no evaluation, as the claim is one that is not tested. */
static bool is_feasible(Problem *pb, const Tolerances *tolerances)
{
    CheckReport report;
    return minos_check_answer(pb, STATUS_STOPPED, tolerances, false, &report) == STATUS_OK &&
           report.feasible;
}

/* The routines saw X moved inside its bounds, and that is the point to report. Moving a column onto
 * its bound passes its violation to the rows, times its coefficients. */
static void report_evaluated_point(Problem *pb, Tolerances *tolerances)
{
    const int nn = fxcom_.ninf == 0 && fxcom_.nfx > 0 ? pb->p.nn : 0;
    const Violation *row = &pb->solution.row;
    int j = 1;
    while (j <= nn && !differs_from_evaluated(pb, j))
        j++;
    const bool held = j <= nn && is_feasible(pb, tolerances);
    for (; j <= nn; j++)
        if (differs_from_evaluated(pb, j))
            pb->solution.y[j] = pb->p.xn[j];
    if (!held || is_feasible(pb, tolerances) || row->size > PASSED_ON * tols_.tolx)
        return;
    tolerances->linear_rows = PASSED_ON * tols_.tolx;
    minos_caution("WITH X INSIDE ITS BOUNDS, ROW %s IS VIOLATED BY %.2E.  TRY A SMALLER "
                  "FEASIBILITY TOLERANCE",
                  variable_name(pb, row->j), row->size);
}

/* A gradient can be right at the first point, zero say, and wrong elsewhere. */
static void check_gradient(Problem *pb)
{
    const int iobj = fxcom_.iobj;
    const bool suspect = lpcom_.ierr == IERR_NO_DECREASE && convcm_.nfail > 0;
    if (!minos_verifies_gradient() || (lpcom_.ierr != IERR_NONE && !suspect))
        return;
    lpcom_.ierr = IERR_NONE;
    if (!minos_run.gradient_wrong && intcom_.itn > 0)
        pb->method.check_gradient(pb, iobj > 0 ? -pb->solution.y[lpcom_.krhs + iobj] : 0.0, false);
    if (suspect)
        lpcom_.ierr = IERR_NO_DECREASE;
}

/* A point of which a caution has been given is final. */
static bool may_resume(const Problem *pb, const Tolerances *tolerances)
{
    return minos_options.settings == SETTINGS_MODERN && pb->p.nn > 0 &&
           tolerances->linear_rows == tols_.tolx && minos_run.descents < MOST_DESCENTS &&
           intcom_.itn < intcom_.itnlim && !minos_job.stop;
}

static void prepare_to_resume(const CheckReport *report)
{
    minos_print(" ITN%7d -- %s", intcom_.itn,
                report->is_saddle ? "THE POINT IS A SADDLE.  MOVING ALONG NEGATIVE CURVATURE"
                                  : "THE CLOSING CHECK HAS FOUND A BETTER POINT.  MOVING THERE");
    minos_run.descents++;
    minos_run.objective_set = minos_run.hessian_set = false;
    convcm_.nfail = itnlg2_.ihead = 0;
}

static void announce(const Problem *pb, const CheckReport *report)
{
    if (minos_run.gradient_wrong && lpcom_.ierr == IERR_NONE)
        minos_withdraw_verdict(IERR_NO_DECREASE,
                               "THE GRADIENT FROM CALCFG DOES NOT MATCH ITS OBJECTIVE");
    if (minos_run.gradient_wrong && lpcom_.ierr == IERR_UNBOUNDED)
        lpcom_.ierr = IERR_NO_DECREASE;
    if (lpcom_.ierr == IERR_INFEASIBLE && report->count == 0) /* it is proved */
        minos_run.only_locally = false;
    for (int k = 0; k < report->count; k++)
        minos_announce_finding(pb, report->finding[k]);
    if (lpcom_.ierr == IERR_NONE && minos_run.descents == MOST_DESCENTS)
        minos_caution("THE CLOSING CHECK FOUND A BETTER POINT %d TIMES, AND THERE MAY BE MORE",
                      MOST_DESCENTS);
}

bool minos_closing_check(Problem *pb)
{
    Tolerances tolerances = tolerances_from_specs();
    report_evaluated_point(pb, &tolerances);
    check_gradient(pb);
    const bool resumable = may_resume(pb, &tolerances);
    if (resumable)
        tolerances.least_fall = WORTHWHILE_FALL;
    CheckReport report;
    const Status status =
        minos_check_answer(pb, claim_of_method(), &tolerances, resumable, &report);
    if (status == STATUS_NO_ROOM && lpcom_.ierr <= IERR_UNBOUNDED)
        minos_withdraw_verdict(IERR_CORE_SOLUTION, "THERE IS NO MEMORY FOR THE CLOSING CHECK");
    else if (report.has_lower_point)
        prepare_to_resume(&report);
    else if (status == STATUS_OK)
        announce(pb, &report);
    return report.has_lower_point;
}
