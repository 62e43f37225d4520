/* The closing check, which 3.3 lacked. It uses the original data and the reported point alone. */
#include "core/kernels.h"
#include "core/options.h"
#include "core/progress.h"
#include "objective/objective.h"
#include "units/units.h"
#include "verdict/verdict.h"

#include <string.h>

/* Reduced gradients above the first earn advice. Above the second, relative to the size of the
 * objective's gradient, the point is not called optimal. */
static const double NOTABLE_DUAL = 1e-6, FATAL_DUAL = 1e-3;

static void note(Violation *v, double size, int j)
{
    if (size > v->size || (isnan(size) && !isnan(v->size)))
        *v = (Violation){size, j};
}

/* Returns whether each residual is small beside the terms of its row. */
static bool check_rows(Problem *pb)
{
    const Matrix *a = &pb->a;
    Solution *s = &pb->solution;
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

static double gradient_scale(const Problem *pb)
{
    const Solution *s = &pb->solution;
    const double xnorm = minos_largest(lpcom_.krhs - 1, s->y);
    return max_of(max_of(rgtols_.pinorm, 1.0), fabs(s->objective) / (1.0 + xnorm));
}

/* Far out along a ray of Q, the gradient is all rounding error, and may come out as zero. */
static bool has_lost_gradient(const Problem *pb)
{
    const Quadratic *q = &pb->q;
    const Solution *s = &pb->solution;
    const double xnorm = minos_largest(q->n, s->y);
    double largest = 0.0;
    for (int j = 1; j <= q->n && xnorm * epscom_.eps0 > 1.0; j++)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            largest = max_of(largest, fabs(q->a[k] * s->y[q->ha[k]]));
    return epscom_.eps * largest > FATAL_DUAL * max_of(1.0, fabs(s->objective) / (1.0 + xnorm));
}

static void withdraw(Ierr ierr, const char *reason)
{
    minos_error("THE POINT IS NOT ACCEPTED AS OPTIMAL: %s", reason);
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

void minos_closing_check(Problem *pb)
{
    const Matrix *a = &pb->a;
    Solution *s = &pb->solution;
    const double sense = fxcom_.ninf == 0 ? fxcom_.minimz : 1.0;
    for (int j = 1; j <= a->n; j++) {
        note(&s->bound, max_of(a->bl[j] - s->y[j], s->y[j] - a->bu[j]), j);
        if (s->hst[j] < BELOW_LOWER && j != lpcom_.krhs + fxcom_.iobj)
            note(&s->dual, dual_infeasibility(a, j, pb->p.hs[j], sense * s->dj[j]), j);
    }
    const bool rows_hold = check_rows(pb);
    check_gradient(pb);

    if (lpcom_.ierr == IERR_UNBOUNDED && minos_run.gradient_wrong)
        lpcom_.ierr = IERR_NO_DECREASE;
    if (lpcom_.ierr != IERR_NONE)
        return;
    if (minos_run.gradient_wrong)
        withdraw(IERR_NO_DECREASE, "THE GRADIENT FROM CALCFG DOES NOT MATCH ITS OBJECTIVE");
    else if (!rows_hold || !(s->bound.size <= 1.1 * tols_.tolx))
        withdraw(IERR_ROW_CHECK, "IT VIOLATES THE CONSTRAINTS");
    else if (!(s->dual.size <= max_of(FATAL_DUAL, 10.0 * djcom_.toldj3) * gradient_scale(pb)))
        withdraw(IERR_NO_DECREASE, "ITS REDUCED GRADIENT IS LARGE");
    else if (has_lost_gradient(pb))
        withdraw(IERR_NO_DECREASE,
                 "IT IS SO FAR OUT THAT ITS GRADIENT IS LOST.  THE PROBLEM MAY BE UNBOUNDED");
}

static void list_violation(const Problem *pb, const char *kind, Violation v)
{
    const char *where = v.j == 0 ? "" : v.j < lpcom_.krhs ? "   COLUMN " : "   ROW ";
    minos_print(" LARGEST %-26s%12.2E%s%.80s", kind, v.size, where,
                v.j == 0 ? "" : variable_name(pb, v.j));
}

void minos_list_violations(const Problem *pb)
{
    const Solution *s = &pb->solution;
    const bool period = minos_options.settings == SETTINGS_PERIOD;
    minos_print("0CLOSING CHECK ON THE ORIGINAL DATA");
    list_violation(pb, "BOUND VIOLATION", s->bound);
    list_violation(pb, "ROW VIOLATION", s->row);
    list_violation(pb, "REDUCED GRADIENT VIOLATION", s->dual);
    if (lpcom_.ierr != IERR_NONE && lpcom_.ierr != IERR_ROW_CHECK)
        return;
    if (max_of(s->bound.size, s->row.size) > 0.1 * max_of(tols_.tolx, 1e-5))
        minos_warn("THE CONSTRAINTS HOLD ONLY LOOSELY.  TRY A SMALLER FEASIBILITY TOLERANCE%s, OR "
                   "SCALE THE DATA",
                   period ? " OR SETTINGS MODERN" : "");
    if (s->dual.size > NOTABLE_DUAL * (pb->p.nn > 0 ? max_of(rgtols_.pinorm, 10.0) : 1.0))
        minos_warn("THE OBJECTIVE MAY STILL IMPROVE.  %s",
                   period ? "REDUCED GRADIENTS WERE TESTED RELATIVE TO NORM PI.  TRY DJ TOLERANCE "
                            "1.0E-10 OR SETTINGS MODERN"
                          : "TRY A SMALLER DJ TOLERANCE, OR SCALE THE DATA");
}
