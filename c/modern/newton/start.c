/* The first point, found without calling the user's routines: the nearest that the linear rows
 * allow. */
#include "modern/newton/phases.h"

/* The linear rows of s, as an Nlp whose objective is the distance from its point. */
static bool take_projection(const Solver *s, Nlp *nlp, Solver *near)
{
    const Nlp *whole = s->nlp;
    const Columns a = whole->jacobian;
    *nlp = (Nlp){.n = s->n, .m = s->m - whole->curved};
    minos_old_take_nlp(s->z, nlp, a.start[s->n], s->n);
    if (!minos_fits(s->z))
        return false;
    int count = nlp->jacobian.start[0] = 0;
    for (int j = 0; j < s->n; j++) {
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            if (a.row[k] >= whole->curved) {
                nlp->jacobian.row[count] = a.row[k] - whole->curved;
                nlp->jacobian.value[count++] = a.value[k];
            }
        nlp->jacobian.start[j + 1] = count;
        nlp->hessian.row[j] = nlp->hessian.column[j] = j;
        nlp->hessian.value[j] = 1.0 / max_of(fabs(s->at.x[j]), 1.0);
    }
    copy_reals(nlp->lower, s->lower, s->n);
    copy_reals(nlp->upper, s->upper, s->n);
    copy_reals(nlp->row_unit, whole->row_unit + whole->curved, nlp->m);
    if (!minos_old_take_solver(s->z, nlp, near))
        return false;
    copy_reals(near->at.x, s->at.x, s->n);
    fill_reals(near->g, 0.0, s->n);
    near->tolerance = near->least_gradient = 1.0;
    near->row_tolerance = s->row_tolerance;
    near->most_iterations = MOST_START_ITERATIONS;
    return true;
}

/* c of the linear rows, from its value at x = 0. */
static void find_violations(const Solver *near, const double *at_zero)
{
    copy_reals(near->c, at_zero, near->m);
    minos_old_add_jacobian(near->nlp, near->at.x, near->c);
}

static bool only_rows(Solver *s)
{
    return s->m > 0;
}

static void widen_bounds(const Solver *near)
{
    const Columns a = near->nlp->jacobian;
    for (int j = 0; j < near->n; j++) {
        double largest = 1.0;
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            largest = max_of(largest, fabs(a.value[k]) / near->nlp->row_unit[a.row[k]]);
        const double width = WIDENING * near->row_tolerance / largest;
        near->lower[j] -= width + ROUNDING * fabs(near->lower[j]);
        near->upper[j] += width + ROUNDING * fabs(near->upper[j]);
    }
}

static Outcome project_inside(const Solver *s, Solver *near, double share)
{
    const Iterate at = near->at;
    if (!minos_old_take_factors(near))
        return NEWTON_FAILED;
    widen_bounds(near);
    near->enough = only_rows;
    near->mu = share * share;
    const double first_mu = share * max_of(minos_old_norm(near->m, near->c), share);
    for (int j = 0; j < s->n; j++) {
        at.zl[j] = first_mu / gap_below(near, at.x, j);
        at.zu[j] = first_mu / gap_above(near, at.x, j);
    }
    const Outcome outcome = minos_old_solve_convex(near);
    for (int j = 0; j < s->n && outcome == NEWTON_SOLVED; j++) {
        s->at.x[j] = at.x[j];
        if (at.x[j] - s->lower[j] < SQUEEZED * (s->lower[j] - near->lower[j]))
            s->lower[j] = near->lower[j];
        if (s->upper[j] - at.x[j] < SQUEEZED * (near->upper[j] - s->upper[j]))
            s->upper[j] = near->upper[j];
    }
    return outcome;
}

Outcome minos_old_enter_interior(Solver *s, double share)
{
    const size_t mark = s->z->used;
    Nlp nlp;
    Solver near;
    for (int j = 0; j < s->n; j++)
        s->at.x[j] = inside(s, j, s->at.x[j], share);
    if (s->m == s->nlp->curved)
        return NEWTON_SOLVED;
    Outcome outcome = take_projection(s, &nlp, &near) ? NEWTON_SOLVED : NEWTON_FAILED;
    if (outcome == NEWTON_SOLVED) {
        find_violations(&near, s->nlp->at_zero + s->nlp->curved);
        if (minos_old_measure_errors(&near).primal > 1.0)
            outcome = project_inside(s, &near, share);
    }
    s->z->used = mark;
    return outcome;
}

/* One projection, after which whatever has crossed a bound is held there. */
static bool project_on_face(Solver *near, signed char *side, const bool *known)
{
    double *v = near->work, *x = near->at.x;
    for (int j = 0; j < near->n; j++) {
        near->diagonal[j] = side[j] ? HELD : known[j] ? KNOWN_WEIGHT : 1.0 / KNOWN_WEIGHT;
        v[j] = 0.0;
    }
    for (int i = 0; i < near->m; i++)
        v[near->n + i] = -near->c[i];
    if (!minos_old_factorize_kkt(&near->kkt, 0.0, near->diagonal, 0.0) ||
        !(minos_old_solve_kkt(&near->kkt, v, SOLVED) < USABLE))
        return false;
    for (int j = 0; j < near->n; j++)
        if (!side[j]) {
            side[j] = x[j] + v[j] < near->lower[j] ? -1 : x[j] + v[j] > near->upper[j];
            x[j] = clamp(x[j] + v[j], near->lower[j], near->upper[j]);
        }
    return true;
}

bool minos_old_enter_face(Solver *s, signed char *side, const bool *known)
{
    const size_t mark = s->z->used;
    Nlp nlp;
    Solver near;
    bool feasible = s->m == s->nlp->curved;
    bool going = !feasible && take_projection(s, &nlp, &near);
    for (int round = 0; going; round++) {
        find_violations(&near, s->nlp->at_zero + s->nlp->curved);
        feasible = minos_old_measure_errors(&near).primal <= 1.0;
        going = !feasible && round < MOST_FACES && (round > 0 || minos_old_take_factors(&near)) &&
                project_on_face(&near, side, known);
        copy_reals(s->at.x, near.at.x, s->n);
    }
    s->z->used = mark;
    return feasible;
}
