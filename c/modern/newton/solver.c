#include "modern/newton/solver.h"

bool minos_old_take_iterate(const Solver *s, Iterate *point)
{
    point->x = take_reals(s->z, 3 * (size_t)s->n + s->m);
    if (!point->x)
        return false;
    point->y = point->x + s->n;
    point->zl = point->y + s->m;
    point->zu = point->zl + s->n;
    return true;
}

void minos_old_copy_iterate(const Solver *s, const Iterate *from, const Iterate *to)
{
    copy_reals(to->x, from->x, 3 * s->n + s->m);
}

bool minos_old_take_solver(Workspace *z, Nlp *nlp, Solver *s)
{
    const int n = nlp->n, m = nlp->m;
    *s = (Solver){.nlp = nlp, .z = z, .n = n, .m = m, .weight = 1.0, .looseness = 1.0};
    s->lower = take_reals(z, n);
    s->upper = take_reals(z, n);
    s->g = take_reals(z, n);
    s->c = take_reals(z, m);
    s->dj = take_reals(z, n);
    s->terms = take_reals(z, n + m);
    s->blur = take_reals(z, n);
    s->diagonal = take_reals(z, n);
    s->work = take_reals(z, n + m);
    s->trial_x = take_reals(z, n);
    s->trial_c = take_reals(z, m);
    if (!minos_old_take_iterate(s, &s->step) || !minos_old_take_iterate(s, &s->at))
        return false;
    fill_reals(s->at.x, 0.0, 3 * n + m);
    fill_reals(s->blur, 0.0, n);
    copy_reals(s->lower, nlp->lower, n);
    copy_reals(s->upper, nlp->upper, n);
    for (int j = 0; j < n; j++)
        s->bounds += (s->lower[j] > -INFINITY) + (s->upper[j] < INFINITY);
    return true;
}

bool minos_old_take_factors(Solver *s)
{
    return minos_old_analyse_kkt(s->z, s->nlp, &s->kkt) && minos_old_take_kkt(s->z, &s->kkt);
}

bool minos_old_try_point(Solver *s)
{
    if (!s->nlp->evaluate(s->nlp, s->trial_x, &s->trial_f, s->trial_c))
        return false;
    s->trial_f *= s->weight;
    return true;
}

void minos_old_accept_point(Solver *s)
{
    copy_reals(s->at.x, s->trial_x, s->n);
    copy_reals(s->c, s->trial_c, s->m);
    s->f = s->trial_f;
    s->nlp->differentiate(s->nlp, s->g);
    for (int j = 0; j < s->n; j++)
        s->g[j] *= s->weight;
    s->has_curvature = false;
}

bool minos_old_revisit_point(Solver *s)
{
    copy_reals(s->trial_x, s->at.x, s->n);
    if (!minos_old_try_point(s))
        return false;
    minos_old_accept_point(s);
    return true;
}

static void measure_curvature(const Solver *s)
{
    const Pairs h = s->nlp->hessian;
    fill_reals(s->blur, 0.0, s->n);
    for (int k = 0; k < h.count; k++) {
        const int i = h.row[k], j = h.column[k];
        s->blur[i] += fabs(h.value[k] * s->at.x[j]);
        if (i != j)
            s->blur[j] += fabs(h.value[k] * s->at.x[i]);
    }
}

/* Where only the second derivatives are undefined, as x^1.5 has them at 0, the shift stands in. */
bool minos_old_find_curvature(Solver *s)
{
    const Pairs h = s->nlp->hessian;
    if (s->has_curvature)
        return true;
    if (!s->nlp->curve(s->nlp, s->at.x, s->weight, s->at.y) ||
        !isfinite(minos_old_norm(h.count, h.value)))
        fill_reals(h.value, 0.0, h.count);
    measure_curvature(s);
    return s->has_curvature = lpcom_.ierr == IERR_NONE;
}

double minos_old_slack_error(const Solver *s, double mu)
{
    const Iterate at = s->at;
    double worst = 0.0;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double blur = 4.0 * DBL_EPSILON * fabs(at.x[j]);
        if (s->lower[j] > -INFINITY)
            worst = max_of(worst, fabs(gap_below(s, at.x, j) * at.zl[j] - mu) - blur * at.zl[j]);
        if (s->upper[j] < INFINITY)
            worst = max_of(worst, fabs(gap_above(s, at.x, j) * at.zu[j] - mu) - blur * at.zu[j]);
    }
    return worst;
}

/* A row must hold both as the user wrote it and as it is scaled, as nearly as rounding allows. */
Errors minos_old_measure_errors(Solver *s)
{
    const Columns a = s->nlp->jacobian;
    const Iterate at = s->at;
    double *row_terms = s->terms + s->n;
    Errors e = {.gradient = max_of(minos_old_norm(s->n, s->g), s->least_gradient)};
    fill_reals(row_terms, 0.0, s->m);
    for (int j = 0; j < s->n; j++) {
        double sum = s->g[j], terms = fabs(sum);
        for (int k = a.start[j], end = a.start[j + 1]; k < end; k++) {
            sum += a.value[k] * at.y[a.row[k]];
            terms += fabs(a.value[k] * at.y[a.row[k]]);
            row_terms[a.row[k]] += fabs(a.value[k] * at.x[j]);
        }
        s->dj[j] = sum;
        s->terms[j] = terms;
        e.dual = max_of(e.dual, fabs(sum - at.zl[j] + at.zu[j]) - ROUNDING * terms -
                                    DBL_EPSILON * s->blur[j]);
    }
    double worth = 0.0; /* of the violations, in the objective */
    for (int i = 0; i < s->m; i++) {
        worth += fabs(at.y[i]) * max_of(fabs(s->c[i]) - ROUNDING * row_terms[i], 0.0);
        const double allowed = s->row_tolerance * min_of(s->nlp->row_unit[i], 1.0);
        e.primal = max_of(e.primal, fabs(s->c[i]) / (allowed + ROUNDING * row_terms[i]));
    }
    if (s->prices_rows)
        e.primal =
            max_of(e.primal, worth / (LENIENCE * s->tolerance * max_of(fabs(s->f), e.gradient)));
    s->dual_error = e.dual;
    e.dual /= s->tolerance * e.gradient + s->dual_noise;
    e.slack = minos_old_slack_error(s, 0.0) / (s->tolerance * e.gradient);
    return e;
}

void minos_old_reweigh(Solver *s, double factor)
{
    for (int k = s->n; k < 3 * s->n + s->m; k++)
        s->at.x[k] *= factor;
    for (int j = 0; j < s->n; j++) {
        s->g[j] *= factor;
        s->blur[j] *= factor;
    }
    s->weight *= factor;
    s->f *= factor;
    s->mu *= factor;
    s->last_shift *= factor;
    s->least_gradient *= factor;
    s->least_shift *= factor;
    s->dual_noise *= factor;
    s->first_gradient *= factor;
    s->filter.count = 0;
    s->has_curvature = false;
}

double minos_old_primal_room(const Solver *s, const double *dx, double tau)
{
    double alpha = 1.0;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double room =
            tau * (dx[j] < 0.0 ? gap_below(s, s->at.x, j) : gap_above(s, s->at.x, j));
        if (alpha * fabs(dx[j]) > room)
            alpha = room / fabs(dx[j]);
    }
    return alpha;
}

double minos_old_dual_room(const Solver *s, double tau)
{
    const double *z = s->at.zl, *dz = s->step.zl; /* zu follows zl */
    double alpha = 1.0;
    for (int k = 0; k < 2 * s->n && s->bounds > 0; k++)
        if (-alpha * dz[k] > tau * z[k])
            alpha = -tau * z[k] / dz[k];
    return alpha;
}

void minos_old_set_diagonal(const Solver *s, double shift)
{
    const Iterate at = s->at;
    for (int j = 0; j < s->n; j++)
        s->diagonal[j] =
            shift + at.zl[j] / gap_below(s, at.x, j) + at.zu[j] / gap_above(s, at.x, j);
}

bool minos_old_estimate_multipliers(Solver *s, double slack)
{
    double *v = s->work;
    fill_reals(s->at.y, 0.0, s->m);
    if (s->m == 0)
        return true;
    for (int j = 0; j < s->n; j++)
        v[j] = s->at.zl[j] - s->at.zu[j] - s->g[j];
    fill_reals(v + s->n, 0.0, s->m);
    if (!minos_old_factorize_kkt(&s->kkt, 0.0, s->diagonal, slack) ||
        !(minos_old_solve_kkt(&s->kkt, v, SOLVED) < 0.1))
        return false;
    copy_reals(s->at.y, v + s->n, s->m);
    return true;
}

bool minos_old_end_iteration(Solver *s)
{
    intcom_.itn++;
    if (s->report)
        s->report(s);
    return ++s->iterations < s->most_iterations && lpcom_.ierr == IERR_NONE;
}
