/* The feasibility restoration phase (section 3.3). The filter loop is applied to (30):
 *
 *     minimize  rho sum(p + n) + zeta/2 |D_R (x - centre)|^2
 *     subject to  c(x) - p + n = 0,   p >= 0,   n >= 0,
 *
 * where only the nonlinear rows have p and n. Its variables are x, then p, then n. */
#include "engine/interior/barrier.h"
#include "engine/interior/cost.h"

/* The paper's constants. The phase ends once theta has fallen to the second's share. */
static const double RHO = 1e3, KAPPA_RESTO = 0.9;

typedef struct {
    Nlp nlp; /* first, so that its functions can find the rest */
    Solver *outer, inner;
    double *centre, zeta; /* of the proximity term */
    double wanted_theta;
    bool restored;
} Restoration;

/* zeta D_R^2 of (30). Without it the barrier would draw x along any ray of least violation. */
static double proximity_weight(const Restoration *r, int j)
{
    return r->zeta / max_of(r->centre[j] * r->centre[j], 1.0);
}

static Status evaluate(Nlp *nlp, const double *x, double *f, double *c)
{
    Solver *outer = ((Restoration *)nlp)->outer;
    const double *p = x + outer->n, *n = p + nlp->nonlinear_rows;
    copy_reals(outer->trial_x, x, outer->n);
    if (!minos_try_point(outer))
        return outer->stopped ? STATUS_STOPPED : STATUS_NOT_FINITE;
    copy_reals(c, outer->trial_c, nlp->m);
    *f = 0.0;
    for (int i = 0; i < nlp->nonlinear_rows; i++) {
        c[i] += n[i] - p[i];
        *f += RHO * (p[i] + n[i]);
    }
    const Restoration *r = (Restoration *)nlp;
    for (int j = 0; j < outer->n; j++)
        *f += 0.5 * proximity_weight(r, j) * (x[j] - r->centre[j]) * (x[j] - r->centre[j]);
    return STATUS_OK;
}

/* The outer solver follows the inner one from point to point. */
static void differentiate(Nlp *nlp, double *g)
{
    const Restoration *r = (Restoration *)nlp;
    Solver *outer = r->outer;
    const SparseMatrix *a = &outer->nlp->jacobian;
    minos_accept_point(outer);
    copy_reals(nlp->jacobian.value, a->value, element_count(a));
    for (int j = 0; j < outer->n; j++)
        g[j] = proximity_weight(r, j) * (outer->at.x[j] - r->centre[j]);
    fill_reals(g + outer->n, RHO, 2 * nlp->nonlinear_rows);
}

static Status evaluate_hessian(Nlp *nlp, const double *x, double weight, const double *y)
{
    const Restoration *r = (Restoration *)nlp;
    Nlp *whole = r->outer->nlp;
    const Status status = whole->evaluate_hessian(whole, x, 0.0, y);
    copy_reals(nlp->hessian.value, whole->hessian.value, whole->hessian.count);
    for (int j = 0; j < whole->n; j++)
        nlp->hessian.value[whole->hessian.count + j] = weight * proximity_weight(r, j);
    return status;
}

static bool take_problem(const Solver *s, Nlp *nlp)
{
    const SparseMatrix a = s->nlp->jacobian;
    const Triplets h = s->nlp->hessian;
    const int rows = s->nlp->nonlinear_rows, elements = element_count(&a);
    *nlp = (Nlp){.n = s->n + 2 * rows,
                 .m = s->m,
                 .nonlinear_rows = rows,
                 .nonlinear_columns = s->n + 2 * rows,
                 .border = s->nlp->border,
                 .evaluate = evaluate,
                 .differentiate = differentiate,
                 .evaluate_hessian = evaluate_hessian};
    minos_take_nlp(s->engine->z, nlp, elements + 2 * rows, h.count + s->n);
    if (!minos_fits(s->engine->z))
        return false;
    for (int j = 0; j <= nlp->n; j++)
        nlp->jacobian.start[j] = j < s->n ? a.start[j] : elements + j - s->n;
    for (int k = 0; k < elements + 2 * rows; k++) {
        nlp->jacobian.row[k] = k < elements ? a.row[k] : (k - elements) % rows;
        nlp->jacobian.value[k] = k < elements ? a.value[k] : k < elements + rows ? -1.0 : 1.0;
    }
    for (int k = 0; k < nlp->hessian.count; k++) {
        nlp->hessian.row[k] = k < h.count ? h.row[k] : k - h.count;
        nlp->hessian.column[k] = k < h.count ? h.column[k] : k - h.count;
    }
    for (int j = 0; j < nlp->n; j++) {
        nlp->lower[j] = j < s->n ? s->lower[j] : 0.0;
        nlp->upper[j] = j < s->n ? s->upper[j] : INFINITY;
    }
    copy_reals(nlp->row_unit, s->nlp->row_unit, s->m);
    return true;
}

/* (33) and (34): p and n take up the violations, on the central path. */
static bool take_up_violations(Restoration *r)
{
    Solver *inner = &r->inner;
    const int rows = r->nlp.nonlinear_rows;
    const double half = 0.5 * inner->mu / RHO;
    for (int k = 0; k < 2 * rows; k++) {
        const int j = r->outer->n + k;
        const double c = k < rows ? r->outer->c[k] : -r->outer->c[k - rows];
        inner->at.x[j] =
            half + half * half / (hypot(half, 0.5 * c) + 0.5 * fabs(c)) + max_of(c, 0.0);
        inner->at.zl[j] = inner->mu / inner->at.x[j];
    }
    inner->filter = empty_filter(0.0);
    inner->filter.theta_max = 1e8; /* as in Ipopt */
    return minos_evaluate_iterate(inner);
}

/* The centre follows x whenever mu falls, so that the term does not keep x from the point at which
 * the violations are least. */
static void move_centre(Restoration *r)
{
    r->zeta = sqrt(r->inner.mu);
    copy_reals(r->centre, r->inner.at.x, r->outer->n);
}

static bool is_restored(Solver *inner)
{
    Restoration *r = inner->context;
    const Solver *s = r->outer;
    const double theta = minos_norm_1(s->m, s->c);
    if (r->zeta != sqrt(inner->mu)) {
        move_centre(r);
        minos_evaluate_iterate(inner); /* the functions are not called, so this cannot fail */
    }
    return r->restored =
               theta <= r->wanted_theta &&
               filter_accepts(&s->filter, theta, minos_barrier_function(s, s->at.x, s->f));
}

static void report(const Solver *inner)
{
    Solver *outer = ((const Restoration *)inner->context)->outer;
    outer->alpha = inner->alpha;
    end_iteration(outer);
}

/* If the inner loop needs restoration itself, p and n can give it at once. A second need, with no
 * less violation than at the first, is a failure. */
static Status minimize_violation(Restoration *r)
{
    const Solver *s = r->outer;
    Solver *inner = &r->inner;
    copy_reals(inner->at.x, s->at.x, s->n);
    for (int j = 0; j < s->n; j++) {
        inner->at.zl[j] = min_of(s->at.zl[j], RHO);
        inner->at.zu[j] = min_of(s->at.zu[j], RHO);
    }
    inner->mu = max_of(s->mu, minos_norm_inf(s->m, s->c));
    move_centre(r);
    inner->iterations = s->iterations;
    inner->report = report;
    inner->is_done = is_restored;
    inner->context = r;
    Status status = STATUS_NO_PROGRESS;
    for (double last = INFINITY;
         status == STATUS_NO_PROGRESS && minos_norm_1(s->m, s->c) < KAPPA_RESTO * last;) {
        last = minos_norm_1(s->m, s->c);
        status = take_up_violations(r) ? minos_follow_barrier(inner, 1.0) : failure(inner);
    }
    return status == STATUS_NO_PROGRESS ? STATUS_DECLINED : status;
}

/* Violations that are least, and all but within the tolerance, leave the filter to blame. Those
 * that scaling has made tiny were beyond the sight of this phase, which then proves nothing. */
static Status resume(const Restoration *r)
{
    Solver *s = r->outer;
    for (int j = 0; j < s->n; j++) {
        s->at.zl[j] = s->mu / gap_below(s, s->at.x, j);
        s->at.zu[j] = s->mu / gap_above(s, s->at.x, j);
    }
    fill_reals(s->at.y, 0.0, s->m);
    s->least_delta_w = 0.0;
    if (r->restored)
        return STATUS_OK;
    s->filter.count = 0;
    if (minos_measure_errors(s).primal <= NEARLY_FEASIBLE)
        return STATUS_OK;
    if (minos_norm_inf(s->m, s->c) <= NEARLY_FEASIBLE * s->row_tolerance)
        return STATUS_DECLINED;
    minos_axpy(s->m, 1.0 / RHO, r->inner.at.y, s->at.y);
    return STATUS_LOCALLY_INFEASIBLE;
}

Status minos_restore_feasibility(Solver *s)
{
    Workspace *z = s->engine->z;
    const size_t mark = z->used;
    const double theta = minos_norm_1(s->m, s->c);
    Restoration r = {
        .outer = s, .centre = take_reals(z, s->n), .wanted_theta = KAPPA_RESTO * theta};
    minos_log_note(s->engine, "No step is acceptable: feasibility restoration");
    augment_filter(&s->filter, theta, minos_barrier_function(s, s->at.x, s->f));
    const bool fits = take_problem(s, &r.nlp) && minos_take_solver(s->engine, &r.nlp, &r.inner) &&
                      minos_take_factors(s->engine, &r.nlp, THRESHOLD_PIVOTS, 0.0,
                                         &(Work){.limit = INFINITY}, &r.inner.kkt) == STATUS_OK;
    Status status = fits ? minimize_violation(&r) : STATUS_NO_ROOM;
    s->stopped |= status == STATUS_STOPPED;
    if (status == STATUS_OK)
        status = resume(&r);
    z->used = mark;
    return status;
}
