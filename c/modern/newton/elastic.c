/* When no step is acceptable, the nonlinear rows become elastic: c(x) - over + under = 0. The same
 * barrier method then minimizes the sum of those two, with a weak pull toward the point it left. */
#include "modern/newton/phases.h"

typedef struct {
    Nlp nlp; /* first, so that its functions can find the rest */
    Solver *outer;
    const Solver *inner;
    double violation; /* at the point left */
    double pull;      /* the weight of the distance */
} Elastic;

static double pull_on(const Elastic *e, int j)
{
    const double size = max_of(fabs(e->outer->at.x[j]), 1.0);
    return e->pull / (size * size);
}

static bool evaluate(Nlp *nlp, const double *x, double *f, double *c)
{
    Elastic *e = (Elastic *)nlp;
    Solver *outer = e->outer;
    const double *over = x + outer->n, *under = over + nlp->curved;
    copy_reals(outer->trial_x, x, outer->n);
    if (!minos_old_try_point(outer))
        return false;
    copy_reals(c, outer->trial_c, nlp->m);
    *f = 0.0;
    for (int i = 0; i < nlp->curved; i++) {
        c[i] += under[i] - over[i];
        *f += ELASTIC_WEIGHT * (over[i] + under[i]);
    }
    return true;
}

static void differentiate(Nlp *nlp, double *g)
{
    const Solver *outer = ((Elastic *)nlp)->outer;
    const Columns a = outer->nlp->jacobian;
    outer->nlp->differentiate(outer->nlp, g);
    copy_reals(nlp->jacobian.value, a.value, a.start[outer->n]);
    fill_reals(g, 0.0, outer->n);
    fill_reals(g + outer->n, ELASTIC_WEIGHT, 2 * nlp->curved);
}

/* The pull is on the step alone, so that it does not change where the violations are least. */
static bool curve(Nlp *nlp, const double *x, double weight, const double *y)
{
    Elastic *e = (Elastic *)nlp;
    Nlp *whole = e->outer->nlp;
    if (!whole->curve(whole, x, 0.0, y))
        return false;
    copy_reals(nlp->hessian.value, whole->hessian.value, whole->hessian.count);
    e->pull = weight * sqrt(e->inner->mu);
    for (int j = 0; j < whole->n; j++)
        nlp->hessian.value[whole->hessian.count + j] = pull_on(e, j);
    return true;
}

static bool take_elastic(Solver *s, Elastic *e)
{
    const Nlp *whole = s->nlp;
    const Columns a = whole->jacobian;
    const Pairs h = whole->hessian;
    const int rows = whole->curved, elements = a.start[s->n];
    Nlp *nlp = &e->nlp;
    *nlp = (Nlp){.n = s->n + 2 * rows,
                 .m = s->m,
                 .curved = rows,
                 .evaluate = evaluate,
                 .differentiate = differentiate,
                 .curve = curve};
    minos_old_take_nlp(s->z, nlp, elements + 2 * rows, h.count + s->n);
    if (!minos_fits(s->z))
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
    copy_reals(nlp->row_unit, whole->row_unit, s->m);
    return true;
}

/* Puts row i's two variables on the central path, with this difference between them. */
static void set_elastic_pair(const Solver *inner, int first, int i, double c)
{
    const double half = 0.5 * inner->mu / ELASTIC_WEIGHT;
    const double lesser = half + half * half / (hypot(half, 0.5 * c) + 0.5 * fabs(c));
    for (int k = 0; k < 2; k++) {
        const int j = first + k * inner->nlp->curved + i;
        inner->at.x[j] = lesser + max_of(k == 0 ? c : -c, 0.0);
        inner->at.zl[j] = inner->mu / inner->at.x[j];
    }
}

static void start(const Solver *s, Solver *inner)
{
    copy_reals(inner->at.x, s->at.x, s->n);
    for (int j = 0; j < s->n; j++) {
        inner->at.zl[j] = min_of(s->at.zl[j], ELASTIC_WEIGHT);
        inner->at.zu[j] = min_of(s->at.zu[j], ELASTIC_WEIGHT);
    }
    inner->mu = max_of(s->mu, minos_old_norm(s->m, s->c));
    for (int i = 0; i < s->nlp->curved; i++)
        set_elastic_pair(inner, s->n, i, s->c[i]);
    inner->filter = (Filter){.small_violation = 1e-4, .large_violation = 1e8};
    inner->tolerance = s->tolerance;
    inner->row_tolerance = s->row_tolerance;
    inner->most_iterations = s->most_iterations - s->iterations;
}

/* The elastic variables take up whatever the rows are short of. */
static bool take_up_violations(Solver *inner, int first)
{
    const int rows = inner->nlp->curved;
    for (int i = 0; i < rows; i++)
        set_elastic_pair(inner, first, i,
                         inner->c[i] + inner->at.x[first + i] - inner->at.x[first + rows + i]);
    inner->filter.count = 0;
    return minos_old_revisit_point(inner);
}

static Outcome minimize(Solver *inner, int first)
{
    Outcome outcome = minos_old_revisit_point(inner) ? minos_old_follow_barrier(inner) : failure();
    for (int k = 0; k < MOST_SADDLES; k++) {
        if (outcome == NEWTON_BLOCKED ? !take_up_violations(inner, first)
                                      : outcome != NEWTON_SOLVED || !minos_old_leave_saddle(inner))
            break;
        outcome = minos_old_follow_barrier(inner);
    }
    return outcome;
}

static bool suits_outer(Solver *inner)
{
    const Elastic *e = inner->context;
    const Solver *s = e->outer;
    const double violation = minos_old_violation(s->m, s->trial_c);
    return violation <= e->violation &&
           minos_old_filter_allows(&s->filter, violation,
                                   minos_old_barrier_merit(s, s->trial_x, s->trial_f));
}

static void report(Solver *inner)
{
    Solver outer = *((Elastic *)inner->context)->outer;
    outer.at.x = outer.trial_x;
    outer.c = outer.trial_c;
    outer.alpha = inner->alpha;
    outer.report(&outer);
}

static void resume(Solver *s)
{
    const Iterate at = s->at;
    for (int j = 0; j < s->n; j++) {
        at.zl[j] = s->mu / gap_below(s, at.x, j);
        at.zu[j] = s->mu / gap_above(s, at.x, j);
    }
    fill_reals(at.y, 0.0, s->m);
    s->least_shift = 0.0;
}

/* The multipliers become those of the sum of violations. */
static Outcome end_at_least_violation(Solver *s, const Solver *inner)
{
    if (minos_old_measure_errors(s).primal <= ROW_LENIENCE * LENIENCE) {
        s->filter.count = 0;
        return NEWTON_ENOUGH;
    }
    for (int i = 0; i < s->m; i++)
        s->at.y[i] = inner->at.y[i] / ELASTIC_WEIGHT;
    return NEWTON_INFEASIBLE;
}

Outcome minos_old_restore_rows(Solver *s, double share)
{
    const size_t mark = s->z->used;
    const double violation = minos_old_violation(s->m, s->c);
    Solver inner;
    Elastic e = {.outer = s, .inner = &inner, .violation = share * violation};
    Outcome outcome = NEWTON_FAILED;
    minos_old_add_to_filter(&s->filter, violation, minos_old_barrier_merit(s, s->at.x, s->f));
    if (take_elastic(s, &e) && minos_old_take_solver(s->z, &e.nlp, &inner) &&
        minos_old_take_factors(&inner)) {
        start(s, &inner);
        inner.context = &e;
        inner.enough = suits_outer;
        inner.report = report;
        outcome = minimize(&inner, s->n);
        s->iterations += inner.iterations;
        copy_reals(s->at.x, inner.at.x, s->n);
        if (outcome == NEWTON_ENOUGH)
            minos_old_accept_point(s);
        else if (outcome != NEWTON_SOLVED || !minos_old_revisit_point(s))
            outcome = failure();
        resume(s);
        if (outcome == NEWTON_SOLVED)
            outcome = end_at_least_violation(s, &inner);
    }
    s->z->used = mark;
    return outcome;
}
