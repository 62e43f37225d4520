/* What the listing says of the closing check. */
#include "bridge/verdict.h"
#include "period/core/options.h"
#include "period/units/units.h"

static bool is_period(void)
{
    return minos_options.settings == SETTINGS_PERIOD;
}

void minos_withdraw_verdict(Ierr ierr, const char *reason)
{
    minos_error("%s: %s",
                lpcom_.ierr == IERR_NONE         ? "THE POINT IS NOT ACCEPTED AS OPTIMAL"
                : lpcom_.ierr == IERR_INFEASIBLE ? "THE PROBLEM IS NOT PROVED INFEASIBLE"
                                                 : "THE PROBLEM IS NOT PROVED UNBOUNDED",
                reason);
    lpcom_.ierr = ierr;
}

static const char *tighter_test(void)
{
    return is_period() ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY SETTINGS MODERN, "
                         "A SMALLER DJ TOLERANCE, OR OTHER UNITS"
                       : "TRY A SMALLER DJ TOLERANCE, OR OTHER UNITS";
}

/* Returns false if the finding is only a doubt. */
static bool announce_refutation(FindingKind kind)
{
    switch (kind) {
    case FINDING_VIOLATION:
        minos_withdraw_verdict(IERR_ROW_CHECK, lpcom_.ierr == IERR_NONE
                                                   ? "IT VIOLATES THE CONSTRAINTS"
                                                   : "THE LAST POINT VIOLATES THE CONSTRAINTS");
        return true;
    case FINDING_LARGE_GRADIENT:
        minos_withdraw_verdict(IERR_NO_DECREASE, "ITS REDUCED GRADIENT IS LARGE");
        return true;
    case FINDING_LOST_GRADIENT:
        minos_withdraw_verdict(IERR_NO_DECREASE, "IT IS SO FAR OUT THAT ITS GRADIENT IS LOST.  THE "
                                                 "PROBLEM MAY BE UNBOUNDED");
        return true;
    case FINDING_FAR_LOWER:
        minos_withdraw_verdict(IERR_NO_DECREASE, "THERE IS A BETTER ONE NEARBY");
        return true;
    case FINDING_RAY:
        minos_print(
            "0THE REDUCED GRADIENT IS SMALL, BUT THE OBJECTIVE GOES ON FALLING ALONG A RAY");
        lpcom_.ierr = IERR_UNBOUNDED;
        return true;
    case FINDING_NO_CERTIFICATE:
        minos_withdraw_verdict(IERR_ROW_CHECK,
                               is_period() ? "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO "
                                             "NOT RULE ONE OUT.  TRY SETTINGS MODERN"
                                           : "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO "
                                             "NOT RULE ONE OUT");
        return true;
    case FINDING_NO_RAY:
        minos_withdraw_verdict(IERR_NO_DECREASE,
                               "THE OBJECTIVE DOES NOT GO ON FALLING ALONG ANY RAY THAT WAS TRIED. "
                               " BOUNDS ON THE LARGEST VARIABLES MAY HELP");
        return true;
    default:
        return false;
    }
}

static void announce_doubt(const Problem *pb, Finding finding)
{
    const int j = finding.column + 1;
    const char *kind = j < lpcom_.krhs ? "COLUMN" : "ROW",
               *name = j > 0 ? variable_name(pb, j) : "";
    switch (finding.kind) {
    case FINDING_LOOSE_BOUND:
        minos_caution("%s %s IS VIOLATED BY %.2E, WHICH IS MUCH FOR ITS SIZE.  TRY A SMALLER "
                      "FEASIBILITY TOLERANCE, OR OTHER UNITS",
                      kind, name, finding.size);
        break;
    case FINDING_SLOPE:
        minos_caution("THE POINT IS NOT OPTIMAL: MOVING %s %s IMPROVES THE OBJECTIVE BY %.2E.  %s",
                      kind, name, finding.size, tighter_test());
        break;
    case FINDING_SADDLE:
        minos_caution("THE POINT IS A SADDLE, AND NO %s: MOVING %s %s IMPROVES THE OBJECTIVE BY "
                      "%.2E.  TRY %sANOTHER STARTING POINT",
                      fxcom_.minimz > 0 ? "MINIMUM" : "MAXIMUM", kind, name, finding.size,
                      is_period() ? "SETTINGS MODERN, OR " : "");
        break;
    case FINDING_REDUCED_COST:
        minos_caution("THE POINT MAY NOT BE OPTIMAL: THE REDUCED COST OF %s %s COULD BE WORTH "
                      "%.1E.  %s",
                      kind, name, finding.size, tighter_test());
        break;
    case FINDING_NOT_CONVEX:
        minos_caution("THE QUADRATIC OBJECTIVE IS NOT %s, SO THE OPTIMUM MAY BE ONLY LOCAL.  "
                      "ANOTHER STARTING POINT MAY LEAD TO A BETTER ONE",
                      fxcom_.minimz > 0 ? "CONVEX" : "CONCAVE (ITS NEGATIVE IS NOT CONVEX)");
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
    case FINDING_NO_ROOM:
        minos_caution("THERE IS NO MEMORY TO SEARCH FOR A BETTER POINT, SO THIS MAY BE A SADDLE");
        break;
    default:
        break;
    }
}

void minos_announce_finding(const Problem *pb, Finding finding)
{
    if (!announce_refutation(finding.kind))
        announce_doubt(pb, finding);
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
    if (lpcom_.ierr != IERR_NONE && lpcom_.ierr != IERR_ROW_CHECK)
        return;
    if (max_of(s->bound.size, s->row.size) > 0.1 * max_of(tols_.tolx, 1e-5))
        minos_warn("THE CONSTRAINTS HOLD ONLY LOOSELY.  TRY A SMALLER FEASIBILITY TOLERANCE%s, OR "
                   "SCALE THE DATA",
                   is_period() ? " OR SETTINGS MODERN" : "");
    if (s->dual.size > NOTABLE_SHARE * (pb->p.nn > 0 ? max_of(rgtols_.pinorm, 10.0) : 1.0))
        minos_warn("THE OBJECTIVE MAY STILL IMPROVE.  %s",
                   is_period() ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY DJ "
                                 "TOLERANCE 1.0E-10 OR SETTINGS MODERN"
                               : "TRY A SMALLER DJ TOLERANCE, OR SCALE THE DATA");
}
