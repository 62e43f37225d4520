/* The closing check, which 3.3 lacked. It uses the original data and the reported point alone. */
#include "period/core/kernels.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/objective.h"
#include "period/units/units.h"
#include "verdict/proofs.h"

#include <string.h>

/* Shares of the objective's scale: a gain above the first earns a caution; above the second, the
 * point is not called optimal. */
static const double NOTABLE = 1e-6, FATAL = 1e-3;

/* A violation earns a caution above this share of its row's terms, unless it is below the second
 * share of the largest value in the solution. */
static const double LOOSE = 1e-3, TRACE = 1e-7;

/* Rows that only points this many times larger than the present one could satisfy are infeasible,
 * with a caution. */
static const double OUT_OF_REACH = 1e4;

/* The multiple of TOLX that a row may take over from the bounds, with a caution. */
static const double PASSED_ON = 10.0;

static bool is_period(void)
{
    return minos_options.settings == SETTINGS_PERIOD;
}

static const char *kind_of(int j)
{
    return j < lpcom_.krhs ? "COLUMN" : "ROW";
}

static void note(Violation *v, double size, int j)
{
    if (size > v->size || (isnan(size) && !isnan(v->size)))
        *v = (Violation){size, j};
}

/* The routines saw X moved inside its bounds, and that is the point to report. Returns whether it
 * is another. */
static bool report_evaluated_point(Problem *pb)
{
    const Point *p = &pb->p;
    double *y = pb->solution.y;
    bool moved = false;
    for (int j = 1; j <= p->nn && fxcom_.ninf == 0 && fxcom_.nfx > 0; j++)
        if (p->hs[j] > AT_UPPER && y[j] != p->xn[j] && fabs(y[j] - p->xn[j]) <= tols_.tolx) {
            y[j] = p->xn[j];
            moved = true;
        }
    return moved;
}

/* Returns whether each residual is small beside the terms of its row. */
static bool check_rows(Problem *pb)
{
    const Matrix *a = &pb->a;
    Answer *s = &pb->solution;
    double *residual = pb->p.y, *terms = pb->p.y1;
    memset(residual + 1, 0, (size_t)a->m * sizeof *residual);
    memset(terms + 1, 0, (size_t)a->m * sizeof *terms);
    for (int j = 1; j <= a->n; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && s->y[j] != 0.0; k++) {
            residual[a->ha[k]] += in_jacobian(pb, a->ha[k], j) ? 0.0 : a->a[k] * s->y[j];
            terms[a->ha[k]] += fabs(a->a[k] * s->y[j]);
        }
    bool hold = true;
    for (int i = 1; i <= a->m; i++) {
        if (is_free(a, lpcom_.krhs + i))
            continue;
        const bool nonlinear = i <= pb->jacobian.m;
        const double allowed = nonlinear ? minos_options.row_tolerance * (1.0 + terms[i]) : 0.0;
        residual[i] += nonlinear ? pb->jacobian.f[i] : 0.0;
        note(&s->row, fabs(residual[i]), lpcom_.krhs + i);
        hold &= fabs(residual[i]) <= max_of(tols_.tolx + epscom_.eps2 * terms[i], allowed);
    }
    return hold;
}

/* Sets the solution's violations. Returns whether it is feasible. */
static bool measure(Problem *pb)
{
    const Matrix *a = &pb->a;
    Answer *s = &pb->solution;
    const double sense = fxcom_.ninf == 0 ? fxcom_.minimz : 1.0;
    s->bound = s->row = s->dual = (Violation){0};
    for (int j = 1; j <= a->n; j++) {
        note(&s->bound, violation_of(a, j, s->y[j]), j);
        if (s->hst[j] < BELOW_LOWER && j != lpcom_.krhs + fxcom_.iobj)
            note(&s->dual, dual_infeasibility(a, j, pb->p.hs[j], sense * s->dj[j]), j);
    }
    const double far = lpcom_.ierr == IERR_UNBOUNDED ? minos_largest(a->n, s->y) : 0.0;
    return check_rows(pb) && s->bound.size <= 1.1 * tols_.tolx + epscom_.eps1 * far;
}

/* Moving a column onto its bound passes its violation to the rows, times its coefficients. */
static bool measure_evaluated_point(Problem *pb)
{
    const Violation *row = &pb->solution.row;
    const bool held = measure(pb);
    if (!report_evaluated_point(pb))
        return held;
    if (measure(pb))
        return true;
    if (!held || row->size > PASSED_ON * tols_.tolx)
        return false;
    minos_caution(
        "WITH X INSIDE ITS BOUNDS, ROW %s IS VIOLATED BY %.2E.  TRY A SMALLER FEASIBILITY "
        "TOLERANCE",
        variable_name(pb, row->j), row->size);
    return true;
}

static void withdraw(Ierr ierr, const char *reason)
{
    if (lpcom_.ierr == IERR_USER) /* a routine has asked to stop during the check */
        return;
    minos_error("%s: %s",
                lpcom_.ierr == IERR_NONE         ? "THE POINT IS NOT ACCEPTED AS OPTIMAL"
                : lpcom_.ierr == IERR_INFEASIBLE ? "THE PROBLEM IS NOT PROVED INFEASIBLE"
                                                 : "THE PROBLEM IS NOT PROVED UNBOUNDED",
                reason);
    lpcom_.ierr = ierr;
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

static double gradient_scale(const Problem *pb)
{
    const Answer *s = &pb->solution;
    const double xnorm = minos_largest(lpcom_.krhs - 1, s->y);
    return max_of(max_of(rgtols_.pinorm, 1.0), fabs(s->objective) / (1.0 + xnorm));
}

/* Far out along a ray of Q, the gradient is all rounding error, and may come out as zero. */
static bool has_lost_gradient(const Problem *pb)
{
    const Quadratic *q = &pb->q;
    const Answer *s = &pb->solution;
    const double xnorm = minos_largest(q->n, s->y);
    double largest = 0.0;
    for (int j = 1; j <= q->n && xnorm * epscom_.eps0 > 1.0; j++)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            largest = max_of(largest, fabs(q->a[k] * s->y[q->ha[k]]));
    return epscom_.eps * largest > FATAL * max_of(1.0, fabs(s->objective) / (1.0 + xnorm));
}

static const char *tighter_test(void)
{
    return is_period() ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY SETTINGS MODERN, "
                         "A SMALLER DJ TOLERANCE, OR OTHER UNITS"
                       : "TRY A SMALLER DJ TOLERANCE, OR OTHER UNITS";
}

/* FEASIBILITY TOLERANCE is absolute, so it may be the whole of a row in small units. */
static void caution_if_loose(const Problem *pb)
{
    const Answer *s = &pb->solution;
    const int j = s->bound.j;
    if (j == 0 || s->bound.size <= TRACE * minos_largest(lpcom_.krhs - 1, s->y))
        return;
    minos_old_sum_rows(pb, s->y, pb->p.y);
    if (s->bound.size > LOOSE * minos_old_size_of(pb, s->y, pb->p.y, j) &&
        s->bound.size > epscom_.eps1 && j - lpcom_.krhs > pb->jacobian.m)
        minos_caution("%s %s IS VIOLATED BY %.2E, WHICH IS MUCH FOR ITS SIZE.  TRY A SMALLER "
                      "FEASIBILITY TOLERANCE, OR OTHER UNITS",
                      kind_of(j), variable_name(pb, j), s->bound.size);
}

/* Period settings, and a DJ TOLERANCE, ask for a test that may pass a point that is not optimal. */
static void caution_of_descent(Problem *pb, Promise promise, Descent descent)
{
    const bool asked = is_period() || minos_options.toldj_given;
    if (descent.kind == DESCENT_CURVATURE)
        minos_caution("THE POINT IS A SADDLE, AND NO %s: MOVING %s %s IMPROVES THE OBJECTIVE BY "
                      "%.2E.  TRY %sANOTHER STARTING POINT",
                      fxcom_.minimz > 0 ? "MINIMUM" : "MAXIMUM", kind_of(descent.j),
                      variable_name(pb, descent.j), descent.fall,
                      is_period() ? "SETTINGS MODERN, OR " : "");
    else if (descent.kind == DESCENT_SLOPE)
        minos_caution("THE POINT IS NOT OPTIMAL: MOVING %s %s IMPROVES THE OBJECTIVE BY %.2E.  %s",
                      kind_of(descent.j), variable_name(pb, descent.j), descent.fall,
                      tighter_test());
    else if (pb->p.nn == 0 && promise.gain > NOTABLE * promise.scale)
        minos_caution("THE POINT MAY NOT BE OPTIMAL: THE REDUCED COST OF %s %s COULD BE WORTH "
                      "%.1E.  %s",
                      kind_of(promise.j), variable_name(pb, promise.j), promise.gain,
                      tighter_test());
    if (!asked && descent.fall > FATAL * promise.scale)
        withdraw(IERR_NO_DECREASE, "THERE IS A BETTER ONE NEARBY");
}

/* Along -log x the gradient fades, and a test on it is met at last, though there is no minimum. */
static Descent seek_descent(Problem *pb)
{
    const Workspace before = pb->z;
    const double *x = pb->solution.y;
    const DescentRequest request = {.x = x, .share = NOTABLE, .move = take_reals(&pb->z, pb->a.n)};
    const Descent descent = minos_old_find_descent(pb, &request);
    minos_run.ray_checked =
        descent.open && (minos_old_check_ray(pb, x, request.move) || minos_old_check_ray(pb, x, x));
    restore_workspace(pb, before);
    return descent;
}

static void check_optimal(Problem *pb)
{
    const Answer *s = &pb->solution;
    const Promise promise =
        s->dual.size == 0.0 && pb->p.nn == 0 ? (Promise){0} : minos_old_weigh_gradient(pb, s->y);
    const bool steep =
        !(s->dual.size <= max_of(FATAL, 10.0 * djcom_.toldj3) * gradient_scale(pb)) &&
        !(promise.gain <= NOTABLE * promise.scale);
    const bool lost = has_lost_gradient(pb);
    Descent descent = {0};
    minos_run.ray_checked = false;
    if (pb->p.nn > 0 && (steep || !minos_run.descent_sought))
        descent = seek_descent(pb);
    else if (pb->p.nn == 0 && promise.gain > NOTABLE * promise.scale)
        minos_old_column_has_ray(pb, promise.j);
    if (minos_run.ray_checked || (lost && minos_old_check_ray(pb, s->y, s->y))) {
        minos_print(
            "0THE REDUCED GRADIENT IS SMALL, BUT THE OBJECTIVE GOES ON FALLING ALONG A RAY");
        lpcom_.ierr = IERR_UNBOUNDED;
    } else if (!isfinite(s->objective) || isnan(s->dual.size) || (steep && !descent.rounding)) {
        withdraw(IERR_NO_DECREASE, "ITS REDUCED GRADIENT IS LARGE");
    } else if (lost) {
        withdraw(IERR_NO_DECREASE,
                 "IT IS SO FAR OUT THAT ITS GRADIENT IS LOST.  THE PROBLEM MAY BE UNBOUNDED");
    }
    if (lpcom_.ierr != IERR_NONE)
        return;
    caution_if_loose(pb);
    caution_of_descent(pb, promise, descent);
    if (pb->q.n > 0 && descent.kind == DESCENT_NONE && !minos_old_is_convex(pb))
        minos_caution("THE QUADRATIC OBJECTIVE IS NOT %s, SO THE OPTIMUM MAY BE ONLY LOCAL.  "
                      "ANOTHER STARTING POINT MAY LEAD TO A BETTER ONE",
                      fxcom_.minimz > 0 ? "CONVEX" : "CONCAVE (ITS NEGATIVE IS NOT CONVEX)");
}

static bool bounds_are_crossed(const Matrix *a)
{
    for (int j = 1; j <= a->n; j++)
        if (a->bl[j] > a->bu[j] || a->bl[j] >= epscom_.plinfy || a->bu[j] <= -epscom_.plinfy)
            return true;
    return false;
}

static void check_infeasible(Problem *pb)
{
    const Answer *s = &pb->solution;
    const double size =
        bounds_are_crossed(&pb->a) ? INFINITY : minos_old_least_feasible_size(pb, pb->p.pi);
    if (size == INFINITY) {
        minos_run.only_locally = false;
    } else if (minos_run.only_locally && max_of(s->bound.size, s->row.size) > 0.0) {
        minos_caution("THE NONLINEAR ROWS ARE INFEASIBLE ONLY LOCALLY, AS FAR AS IS KNOWN.  "
                      "ANOTHER STARTING POINT MAY LEAD TO A FEASIBLE ONE");
    } else if (size > OUT_OF_REACH * max_of(minos_largest(pb->a.n, s->y), 1.0)) {
        minos_caution("THE PROOF OF INFEASIBILITY HOLDS ONLY FOR VALUES UP TO %.1E.  IF LARGER "
                      "ONES MAKE SENSE, TRY OTHER UNITS",
                      size);
    } else {
        withdraw(IERR_ROW_CHECK, is_period()
                                     ? "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO "
                                       "NOT RULE ONE OUT.  TRY SETTINGS MODERN"
                                     : "NO FEASIBLE POINT WAS FOUND, BUT THE MULTIPLIERS DO "
                                       "NOT RULE ONE OUT");
    }
}

static void check_unbounded(Problem *pb, bool feasible, const double *last)
{
    if (minos_run.gradient_wrong)
        lpcom_.ierr = IERR_NO_DECREASE;
    else if (!feasible)
        withdraw(IERR_ROW_CHECK, "THE LAST POINT VIOLATES THE CONSTRAINTS");
    else if (minos_run.ray_checked || minos_old_find_ray(pb, last))
        return;
    else if (pb->jacobian.m > 0 && minos_old_has_run_away(pb, pb->solution.y))
        minos_caution("THE OBJECTIVE HAS RUN AWAY ALONG THE NONLINEAR ROWS.  AS THEY CURVE, NO RAY "
                      "CAN PROVE THAT IT GOES ON");
    else
        withdraw(IERR_NO_DECREASE, "THE OBJECTIVE DOES NOT GO ON FALLING ALONG ANY RAY THAT WAS "
                                   "TRIED.  BOUNDS ON THE LARGEST VARIABLES MAY HELP");
}

void minos_old_closing_check(Problem *pb)
{
    /* The last direction may be the ray, and y is about to be scratch. */
    double *last = pb->p.grd;
    if (lpcom_.ierr == IERR_UNBOUNDED)
        memcpy(last + 1, pb->p.y + 1, ((size_t)pb->a.m + pb->p.ns) * sizeof *last);
    const bool feasible = measure_evaluated_point(pb);
    check_gradient(pb);

    if (lpcom_.ierr == IERR_INFEASIBLE)
        check_infeasible(pb);
    else if (lpcom_.ierr == IERR_UNBOUNDED)
        check_unbounded(pb, feasible, last);
    else if (lpcom_.ierr != IERR_NONE)
        return;
    else if (minos_run.gradient_wrong)
        withdraw(IERR_NO_DECREASE, "THE GRADIENT FROM CALCFG DOES NOT MATCH ITS OBJECTIVE");
    else if (!feasible)
        withdraw(IERR_ROW_CHECK, "IT VIOLATES THE CONSTRAINTS");
    else
        check_optimal(pb);
}

static void list_violation(const Problem *pb, const char *kind, Violation v)
{
    const char *where = v.j == 0 ? "" : v.j < lpcom_.krhs ? "   COLUMN " : "   ROW ";
    minos_print(" LARGEST %-26s%12.2E%s%.80s", kind, v.size, where,
                v.j == 0 ? "" : variable_name(pb, v.j));
}

void minos_old_list_violations(const Problem *pb)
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
    if (s->dual.size > NOTABLE * (pb->p.nn > 0 ? max_of(rgtols_.pinorm, 10.0) : 1.0))
        minos_warn("THE OBJECTIVE MAY STILL IMPROVE.  %s",
                   is_period() ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY DJ "
                                 "TOLERANCE 1.0E-10 OR SETTINGS MODERN"
                               : "TRY A SMALLER DJ TOLERANCE, OR SCALE THE DATA");
}
