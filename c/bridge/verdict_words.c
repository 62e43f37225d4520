/* Which findings refute a verdict, and what the listing says of them. */
#include "bridge/verdict.h"
#include "linalg/vector.h"
#include "period/core/limits.h"
#include "period/core/progress.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <stdio.h>

/* The name of a variable, and what kind it is. */
typedef struct {
    char text[sizeof "COLUMN " + 160];
} Label;

static bool is_period(void)
{
    return minos_options.settings == SETTINGS_PERIOD;
}

/* Period settings, and a DJ TOLERANCE, ask for a test that may pass a point that is not optimal. */
static bool may_stop_short(void)
{
    return is_period() || minos_options.toldj_given;
}

/* Whether the reduced gradient is about as small as that test asks, which is relative to PINORM. */
static bool meets_own_test(const CheckReport *report)
{
    return may_stop_short() && report->reduced_gradient.size <=
                                   max_of(LARGE_SHARE, 10.0 * djcom_.toldj3) * rgtols_.pinorm;
}

static Standing standing_of(const Verdict *verdict, Finding finding)
{
    const CheckReport *report = &verdict->report;
    const bool accepts_rows = minos_options.tolx_given || verdict->is_inconsistent;
    switch (finding.kind) {
    case FINDING_VIOLATION:
    case FINDING_WRONG_STATE:
    case FINDING_NO_VALUE:
    case FINDING_NO_CERTIFICATE:
    case FINDING_NO_RAY:
        return REFUTED;
    case FINDING_HUGE_TERMS:
    case FINDING_LOOSE_ROW:
        return accepts_rows ? SOUND : IN_DOUBT;
    case FINDING_UNMET_ROW:
        return is_period() || accepts_rows ? SOUND : REFUTED;
    case FINDING_LARGE_GRADIENT:
        return meets_own_test(report)                         ? SOUND
               : finding.size > NOTABLE_SHARE * report->scale ? REFUTED
                                                              : IN_DOUBT;
    case FINDING_SLOPE:
    case FINDING_SADDLE:
        return may_stop_short() ? SOUND : finding.size > WORTHWHILE_SHARE ? REFUTED : IN_DOUBT;
    case FINDING_HIDDEN_SLOPE:
    case FINDING_COSTLY_ROW:
        return may_stop_short() ? SOUND : IN_DOUBT;
    case FINDING_WRONG_OBJECTIVE:
    case FINDING_MULTIPLIERS:
    case FINDING_GAP:
        return may_stop_short()                             ? SOUND
               : finding.size > LARGE_SHARE * report->scale ? REFUTED
                                                            : IN_DOUBT;
    default:
        return SOUND;
    }
}

Standing minos_standing(const Verdict *verdict)
{
    Standing worst = verdict->passed_on.size > 0.0 && !minos_options.tolx_given ? IN_DOUBT : SOUND;
    for (int k = 0; k < verdict->report.count; k++) {
        const Standing standing = standing_of(verdict, verdict->report.finding[k]);
        worst = standing > worst ? standing : worst;
    }
    return worst;
}

static Label label_of(const Problem *pb, int j)
{
    Label label = {"THE POINT"};
    if (j > 0)
        snprintf(label.text, sizeof label.text, "%s %s", j < lpcom_.krhs ? "COLUMN" : "ROW",
                 variable_name(pb, j));
    return label;
}

static const char *tighter_test(void)
{
    return is_period()        ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY THE CARD "
                                "SETTINGS MODERN, OR A SMALLER DJ TOLERANCE"
           : may_stop_short() ? "TRY A SMALLER DJ TOLERANCE, OR NONE"
                              : "TRY OTHER UNITS";
}

static const char *tighter_rows(void)
{
    return is_period()                ? "TRY THE CARD SETTINGS MODERN, OR OTHER UNITS"
           : minos_options.tolx_given ? "TRY A SMALLER FEASIBILITY TOLERANCE, OR OTHER UNITS"
                                      : "TRY OTHER UNITS";
}

static void describe_point(const char *name, Finding finding)
{
    switch (finding.kind) {
    case FINDING_HUGE_TERMS:
        minos_caution("%s HOLDS ONLY TO %.2E, SINCE THE VALUES IN IT DWARF THE DATA.  %s", name,
                      finding.size, tighter_rows());
        break;
    case FINDING_LOOSE_ROW:
    case FINDING_UNMET_ROW:
        minos_caution("%s IS VIOLATED BY %.2E, WHICH IS MUCH FOR ITS SIZE.  %s", name, finding.size,
                      tighter_rows());
        break;
    case FINDING_COSTLY_ROW:
        minos_caution("THE POINT MAY NOT BE OPTIMAL: THE ERROR IN %s COULD BE WORTH %.1E IN THE "
                      "OBJECTIVE.  %s",
                      name, finding.size, tighter_rows());
        break;
    case FINDING_WRONG_OBJECTIVE:
        minos_caution("THE OBJECTIVE DIFFERS BY %.1E WHEN IT IS WORKED OUT AGAIN AT THE SAME POINT",
                      finding.size);
        break;
    case FINDING_KINK:
        minos_caution("THE FUNCTIONS ARE NOT SMOOTH AT THIS POINT: THE SLOPE OF %s JUMPS BY %.1E, "
                      "AS AT A KINK OF ABS, MIN OR MAX.  MINOS CANNOT TELL IF THAT IS AN OPTIMUM.  "
                      "WRITE SUCH A TERM AS A NEW COLUMN, WITH A ROW FOR EACH PIECE",
                      name, finding.size);
        break;
    default:
        break;
    }
}

static void describe_optimum(const char *name, Finding finding)
{
    switch (finding.kind) {
    case FINDING_LARGE_GRADIENT:
    case FINDING_MULTIPLIERS:
        minos_caution("THE DUALS MAY BE WRONG: THEY LEAVE %s WITH A REDUCED GRADIENT THAT IS LARGE "
                      "FOR IT, AND COULD BE WORTH %.1E.  %s",
                      name, finding.size, tighter_test());
        break;
    case FINDING_GAP:
        minos_caution("THE POINT MAY NOT BE OPTIMAL: THE OBJECTIVE COULD BE BETTER BY ABOUT %.1E, "
                      "WHICH IS THE DUALITY GAP.  %s HAS THE LARGEST SHARE.  %s",
                      finding.size, name, tighter_test());
        break;
    case FINDING_SLOPE:
        minos_caution("THE POINT IS NOT OPTIMAL: MOVING %s IMPROVES THE OBJECTIVE BY %.2E.  %s",
                      name, finding.size, tighter_test());
        break;
    case FINDING_SADDLE:
        minos_caution("THE POINT IS A SADDLE, AND NO %s: MOVING %s IMPROVES THE OBJECTIVE BY %.2E. "
                      " TRY %sANOTHER STARTING POINT",
                      fxcom_.minimz > 0 ? "MINIMUM" : "MAXIMUM", name, finding.size,
                      is_period() ? "THE CARD SETTINGS MODERN, OR " : "");
        break;
    case FINDING_HIDDEN_SLOPE:
        minos_caution("THE POINT IS NOT OPTIMAL: BY THE GRADIENT, MOVING %s GAINS %.1E, WHICH IS "
                      "HIDDEN BY THE SIZE OF THE OBJECTIVE.  TRY TAKING OUT ITS LARGEST TERMS",
                      name, finding.size);
        break;
    case FINDING_BLIND_DIFFERENCES:
        minos_caution("THE POINT MAY NOT BE OPTIMAL: DIFFERENCES SHOW ONLY THE ROUNDING OF AN "
                      "OBJECTIVE OF %.1E.  TRY TAKING OUT ITS LARGEST TERMS, OR GIVE THE GRADIENT",
                      finding.size);
        break;
    case FINDING_NOT_CONVEX:
        minos_caution("THE QUADRATIC OBJECTIVE IS NOT %s, SO THE OPTIMUM MAY BE ONLY LOCAL.  "
                      "ANOTHER STARTING POINT MAY LEAD TO A BETTER ONE",
                      fxcom_.minimz > 0 ? "CONVEX" : "CONCAVE (ITS NEGATIVE IS NOT CONVEX)");
        break;
    case FINDING_NO_ROOM:
        minos_caution("THERE IS NO MEMORY TO SEARCH FOR A BETTER POINT, SO THIS MAY BE A SADDLE");
        break;
    default:
        describe_point(name, finding);
    }
}

static void describe(const Problem *pb, Finding finding)
{
    switch (finding.kind) {
    case FINDING_RAY:
        minos_print(
            "0THE REDUCED GRADIENT IS SMALL, BUT THE OBJECTIVE GOES ON FALLING ALONG A RAY");
        lpcom_.ierr = IERR_UNBOUNDED;
        break;
    case FINDING_ONLY_LOCALLY:
        minos_caution("THE NONLINEAR ROWS ARE INFEASIBLE ONLY LOCALLY, AS FAR AS IS KNOWN.  "
                      "ANOTHER STARTING POINT MAY LEAD TO A FEASIBLE ONE");
        break;
    case FINDING_LIMITED_PROOF:
        minos_caution("THE PROOF OF INFEASIBILITY HOLDS ONLY FOR VALUES UP TO %.1E.  IF LARGER "
                      "ONES MAKE SENSE, TRY OTHER UNITS",
                      finding.size);
        break;
    case FINDING_RUN_AWAY:
        minos_caution("THE OBJECTIVE HAS RUN AWAY ALONG THE NONLINEAR ROWS.  AS THEY CURVE, NO RAY "
                      "CAN PROVE THAT IT GOES ON");
        break;
    default:
        describe_optimum(label_of(pb, finding.column + 1).text, finding);
    }
}

/* Gives a reason why the verdict in IERR does not stand, and puts this in its place. */
static void withdraw_verdict(Ierr ierr, const char *reason)
{
    minos_refusal("%s: %s",
                  lpcom_.ierr == IERR_NONE         ? "THE POINT IS NOT ACCEPTED AS OPTIMAL"
                  : lpcom_.ierr == IERR_INFEASIBLE ? "THE PROBLEM IS NOT PROVED INFEASIBLE"
                                                   : "THE PROBLEM IS NOT PROVED UNBOUNDED",
                  reason);
    lpcom_.ierr = ierr;
}

static void refute(FindingKind kind)
{
    switch (kind) {
    case FINDING_VIOLATION:
    case FINDING_UNMET_ROW:
        withdraw_verdict(IERR_ROW_CHECK, lpcom_.ierr == IERR_NONE
                                             ? "IT VIOLATES THE CONSTRAINTS"
                                             : "THE LAST POINT VIOLATES THE CONSTRAINTS");
        break;
    case FINDING_WRONG_STATE:
        withdraw_verdict(IERR_ROW_CHECK, "ITS STATES DO NOT MATCH ITS VALUES");
        break;
    case FINDING_NO_VALUE:
        withdraw_verdict(IERR_NO_DECREASE, "A FUNCTION OR A GRADIENT HAS NO VALUE THERE");
        break;
    case FINDING_LARGE_GRADIENT:
        withdraw_verdict(IERR_NO_DECREASE, "ITS REDUCED GRADIENT IS LARGE");
        break;
    case FINDING_SLOPE:
    case FINDING_SADDLE:
        withdraw_verdict(IERR_NO_DECREASE, "THERE IS A BETTER ONE NEARBY");
        break;
    case FINDING_NO_CERTIFICATE:
        withdraw_verdict(IERR_ROW_CHECK,
                         is_period() ? "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO NOT "
                                       "RULE ONE OUT.  TRY SETTINGS MODERN"
                                     : "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO NOT "
                                       "RULE ONE OUT");
        break;
    case FINDING_NO_RAY:
        withdraw_verdict(IERR_NO_DECREASE,
                         "THE OBJECTIVE DOES NOT GO ON FALLING ALONG ANY RAY THAT WAS TRIED.  "
                         "BOUNDS ON THE LARGEST VARIABLES MAY HELP");
        break;
    default:
        withdraw_verdict(IERR_NO_DECREASE, "THE DOUBT ABOVE IS TOO LARGE");
    }
}

/* A large gradient says nothing new beside a better point, or once it has been given as a reason.
 * Nor is it in doubt if it meets the test that was asked for, and no gain has come of it. */
static bool is_worth_saying(const Verdict *verdict, Finding finding)
{
    const CheckReport *report = &verdict->report;
    const Finding *large = finding_of(report, FINDING_LARGE_GRADIENT);
    if (finding.kind == FINDING_MULTIPLIERS)
        return !large || meets_own_test(report);
    return finding.kind != FINDING_LARGE_GRADIENT ||
           (standing_of(verdict, finding) == IN_DOUBT && !finding_of(report, FINDING_SLOPE) &&
            !finding_of(report, FINDING_GAP));
}

static void announce_findings(const Problem *pb, const Verdict *verdict)
{
    const CheckReport *report = &verdict->report;
    const Finding *refutation = NULL;
    for (const Finding *f = report->finding; f < report->finding + report->count; f++) {
        if (is_worth_saying(verdict, *f))
            describe(pb, *f);
        refutation = !refutation && standing_of(verdict, *f) == REFUTED ? f : refutation;
    }
    if (refutation)
        refute(refutation->kind);
}

/* An optimum stands with them too, if they would change no row and no reduced gradient. */
static void announce_stray_elements(const Problem *pb)
{
    const double largest = max_of(minos_norm_inf(lpcom_.krhs - 1, pb->solution.y + 1),
                                  minos_norm_inf(pb->a.m, pb->solution.pi + 1));
    const double stray = minos_options.stray_element;
    const bool is_harmless =
        lpcom_.ierr == IERR_NONE && !minos_options.lost_row && stray * largest <= WORTHWHILE_SHARE;
    if (stray > 0.0)
        (is_harmless ? minos_list_remark : minos_caution)(
            "ELEMENTS OF UP TO %.1E ARE LOST BESIDE THE REST OF THE MATRIX, AND WERE TAKEN FOR "
            "ZERO.  THE SPECS CARD  AIJ TOLERANCE 0  KEEPS THEM",
            stray);
}

/* Doubts that come from the run, and not from its last point. */
static void announce_history(const Problem *pb, const Verdict *verdict)
{
    if (verdict->passed_on.size > 0.0)
        minos_caution("WITH X INSIDE ITS BOUNDS, ROW %s IS VIOLATED BY %.2E.  TRY A SMALLER "
                      "FEASIBILITY TOLERANCE",
                      variable_name(pb, verdict->passed_on.j), verdict->passed_on.size);
    if (verdict->is_inconsistent && verdict->report.is_loose)
        minos_caution("NO POINT MEETS ALL THE ROWS AND BOUNDS EXACTLY");
    if (minos_run.inaccurate)
        minos_caution("ROUNDING ERRORS ARE TOO LARGE FOR ANY VERDICT TO BE CONFIRMED.  TRY "
                      "RESCALING THE MODEL, OR A LARGER FEASIBILITY TOLERANCE OR DJ TOLERANCE.");
    if (lpcom_.ierr == IERR_NONE && minos_run.descents == MOST_DESCENTS &&
        verdict->report.count == 0)
        minos_caution("THE CLOSING CHECK FOUND A BETTER POINT %d TIMES, AND THERE MAY BE MORE",
                      MOST_DESCENTS);
    if (is_period() && lpcom_.ierr == IERR_ITERATIONS && minos_run.stalled && pb->jacobian.m == 0 &&
        minos_run.idle > intcom_.itn / 2)
        minos_caution("THE RUN HAS GAINED NOTHING IN ITS LAST %d ITERATIONS, AND SEEMS TO BE "
                      "CYCLING.  IT DOES THAT IF ELEMENTS ARE SO SMALL THAT THE RATIO TEST IGNORES "
                      "THEM%s.  TRY THE CARD SETTINGS MODERN, OR OTHER UNITS",
                      minos_run.idle,
                      minos_options.nn > 0 ? ", OR AT A KINK OF ABS, MIN OR MAX" : "");
    if (lpcom_.ierr == IERR_UNBOUNDED && minos_options.dropped_limit != 0.0)
        minos_caution(
            "A BOUND OR LIMIT OF %.6G WAS TAKEN AS INFINITE, AS ALL ARE FROM 1.0E+20.  IF "
            "IT IS MEANT, GIVE IT IN OTHER UNITS",
            minos_options.dropped_limit);
}

void minos_announce_verdict(const Problem *pb, const Verdict *verdict)
{
    if (verdict->status == STATUS_NO_ROOM && lpcom_.ierr <= IERR_UNBOUNDED)
        withdraw_verdict(IERR_CORE_SOLUTION, "THERE IS NO MEMORY FOR THE CLOSING CHECK");
    if (verdict->status != STATUS_OK)
        return;
    if (minos_run.gradient_wrong && lpcom_.ierr == IERR_NONE) {
        char reason[80];
        snprintf(reason, sizeof reason, "THE GRADIENT FROM %s DOES NOT MATCH ITS OBJECTIVE",
                 minos_objective_routine());
        withdraw_verdict(IERR_NO_DECREASE, reason);
    }
    if (minos_run.gradient_wrong && lpcom_.ierr == IERR_UNBOUNDED)
        lpcom_.ierr = IERR_NO_DECREASE;
    if (lpcom_.ierr == IERR_INFEASIBLE && verdict->report.count == 0) /* it is proved */
        minos_run.only_locally = false;
    const int earlier = minos_caution_count();
    announce_findings(pb, verdict);
    announce_history(pb, verdict);
    announce_stray_elements(pb);
    minos_run.is_doubted = minos_caution_count() > earlier || verdict->is_cut_short;
    if (!verdict->is_cut_short)
        return;
    minos_caution("THE %s LIMIT HAS KEPT THE RUN FROM GOING ON TO A SOUNDER ANSWER",
                  is_limited_by_time() ? "TIME" : "ITERATION");
    if (lpcom_.ierr > IERR_ITERATIONS)
        lpcom_.ierr = IERR_ITERATIONS;
}

static void list_violation(const Problem *pb, const char *kind, Violation v)
{
    const char *where = v.j == 0 ? "" : v.j < lpcom_.krhs ? "   COLUMN " : "   ROW ";
    minos_print(" LARGEST %-26s%12.2E%s%.80s", kind, v.size, where,
                v.j == 0 ? "" : variable_name(pb, v.j));
}

void minos_list_violations(const Problem *pb)
{
    const Answer *s = &pb->solution;
    minos_print("0CLOSING CHECK ON THE ORIGINAL DATA");
    list_violation(pb, "BOUND VIOLATION", s->bound);
    list_violation(pb, "ROW VIOLATION", s->row);
    list_violation(pb, "REDUCED GRADIENT VIOLATION", s->dual);
    if (!is_period() && !isnan(s->gap))
        minos_print(" DUALITY GAP%35.2E", s->gap);
}
