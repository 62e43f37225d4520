#include "engine/interior/solver.h"

#include "linalg/border.h"

/* The most delta_c that a linear row gets, since it must hold at every evaluation. */
static const double LINEAR_DELTA_C = 1e-8;

/* How much larger a firm regularization is than that of the settings. */
static const double FIRM_FACTOR = 100.0;

/* Weights in the least squares for y. Only y can cancel the cost of a free linear variable,
 * wherever x is. On a face, a variable near its bound may have a z that is not known. */
static const double EXACT_WEIGHT = 1e8, LEAST_WEIGHT = 1e-6;

/* The violations of a QP's rows may be worth so many tolerances of the objective. With the
 * acceptable error, that still leaves it six digits. */
static const double WORTH_ALLOWANCE = 3.0;

bool minos_take_solver(Engine *engine, Nlp *nlp, Solver *s)
{
    const Settings *settings = engine->settings;
    Workspace *z = engine->z;
    const int n = nlp->n, m = nlp->m;
    *s = (Solver){.engine = engine, .nlp = nlp, .n = n, .m = m, .weight = 1.0};
    s->tolerance = settings->optimality_is_given ? settings->optimality_tolerance
                                                 : settings->interior.optimality_tolerance;
    s->row_tolerance =
        min_of(settings->interior.feasibility_tolerance,
               0.1 * min_of(settings->feasibility_tolerance, settings->row_tolerance));
    s->most_iterations = settings->interior.most_iterations;
    s->lower = take_reals(z, n);
    s->upper = take_reals(z, n);
    s->inverse_gap = take_reals(z, 2 * (size_t)n);
    s->g = minos_take_zeros(z, n);
    s->c = minos_take_zeros(z, m);
    s->dj = take_reals(z, n);
    s->terms = take_reals(z, n + m);
    s->hessian_terms = minos_take_zeros(z, n);
    s->diagonal = take_reals(z, n);
    s->work = take_reals(z, n + m);
    s->trial_x = take_reals(z, n);
    s->trial_c = take_reals(z, m);
    s->unreset_c = take_reals(z, m);
    if (!minos_take_iterate(z, nlp, &s->step) || !minos_take_iterate(z, nlp, &s->affine) ||
        !minos_take_iterate(z, nlp, &s->at))
        return false;
    copy_reals(s->lower, nlp->lower, n);
    copy_reals(s->upper, nlp->upper, n);
    for (int j = 0; j < n; j++)
        s->bounds += (s->lower[j] > -INFINITY) + (s->upper[j] < INFINITY);
    s->by_bounds = take_reals(z, 5 * ((size_t)s->bounds + 3));
    return minos_fits(z);
}

bool minos_try_point(Solver *s)
{
    const Status status = s->nlp->evaluate(s->nlp, s->trial_x, &s->trial_f, s->trial_c);
    s->stopped |= status == STATUS_STOPPED;
    s->trial_f *= s->weight;
    return status == STATUS_OK;
}

bool minos_try_point_on_rows(Solver *s)
{
    const Nlp *nlp = s->nlp;
    if (nlp->nonlinear_rows == s->m)
        return minos_try_point(s);
    double *c = s->trial_c, longest = 0.0;
    copy_reals(c, s->c, s->m);
    for (int j = 0; j < s->n; j++) {
        add_column(&nlp->jacobian, j, s->trial_x[j] - s->at.x[j], c);
        longest = max_of(longest, fabs(s->trial_x[j] - s->at.x[j]));
    }
    for (int i = nlp->nonlinear_rows; i < s->m; i++) {
        const double allowed = ACCEPTABLE_ERROR * s->row_tolerance * nlp->row_unit[i];
        if (!(fabs(c[i]) <=
              max_of(fabs(s->c[i]), allowed) + ROUNDING * (s->terms[s->n + i] + longest)))
            return false;
    }
    return minos_try_point(s);
}

void minos_reset_slacks(Solver *s)
{
    const SparseMatrix *a = &s->nlp->jacobian;
    copy_reals(s->unreset_c, s->trial_c, s->m);
    for (int j = s->nlp->nonlinear_columns; j < s->n && s->nlp->nonlinear_rows > 0; j++) {
        const int k = a->start[j];
        if (a->start[j + 1] != k + 1 || a->row[k] >= s->nlp->nonlinear_rows || a->value[k] == 0.0 ||
            fabs(s->trial_c[a->row[k]]) <= s->row_tolerance)
            continue;
        const double move = -s->trial_c[a->row[k]] / a->value[k];
        const double below = s->trial_x[j] - s->lower[j], above = s->upper[j] - s->trial_x[j];
        if (has_no_bounds(s->lower[j], s->upper[j]) ||
            (s->g[j] == 0.0 && min_of(below + move, above - move) > min_of(below, above))) {
            s->trial_x[j] += move;
            s->trial_f += s->g[j] * move;
            s->trial_c[a->row[k]] = 0.0;
        }
    }
}

void minos_accept_point(Solver *s)
{
    copy_reals(s->at.x, s->trial_x, s->n);
    copy_reals(s->c, s->trial_c, s->m);
    s->f = s->trial_f;
    s->nlp->differentiate(s->nlp, s->g);
    for (int j = 0; j < s->n; j++)
        s->g[j] *= s->weight;
    s->has_hessian = false;
}

bool minos_evaluate_iterate(Solver *s)
{
    copy_reals(s->trial_x, s->at.x, s->n);
    if (!minos_try_point(s))
        return false;
    minos_accept_point(s);
    return true;
}

/* Where only the second derivatives are undefined, as x^1.5 has them at 0, delta_w stands in. */
bool minos_update_hessian(Solver *s)
{
    const Triplets h = s->nlp->hessian;
    if (s->has_hessian)
        return true;
    const Status status = s->nlp->evaluate_hessian(s->nlp, s->at.x, s->weight, s->at.y);
    const SparseMatrix *u = &s->nlp->border;
    if (status != STATUS_OK || !isfinite(minos_hessian_size(s->nlp))) {
        fill_reals(h.value, 0.0, h.count);
        for (int k = 0; k < u->n; k++) {
            fill_reals(u->value + u->start[k], 0.0, border_end(u, k) - u->start[k]);
            u->value[border_end(u, k)] = -1.0;
        }
    }
    fill_reals(s->hessian_terms, 0.0, s->n);
    minos_add_border_bound(u, s->at.x, s->hessian_terms);
    for (int k = 0; k < h.count; k++) {
        const int i = h.row[k], j = h.column[k];
        s->hessian_terms[i] += fabs(h.value[k] * s->at.x[j]);
        if (i != j)
            s->hessian_terms[j] += fabs(h.value[k] * s->at.x[i]);
    }
    s->stopped |= status == STATUS_STOPPED;
    return s->has_hessian = !s->stopped;
}

double minos_complementarity_error(const Solver *s, double mu)
{
    const Iterate at = s->at;
    double worst = 0.0;
    for (int j = 0; j < s->n && s->bounds > 0; j++) {
        const double noise = 4.0 * DBL_EPSILON * fabs(at.x[j]); /* in a gap */
        if (s->lower[j] > -INFINITY)
            worst = max_of(worst, fabs(gap_below(s, at.x, j) * at.zl[j] - mu) - noise * at.zl[j]);
        if (s->upper[j] < INFINITY)
            worst = max_of(worst, fabs(gap_above(s, at.x, j) * at.zu[j] - mu) - noise * at.zu[j]);
    }
    return worst;
}

/* A row must hold both as the user wrote it and as it is scaled, as nearly as rounding allows. */
double minos_primal_error(const Nlp *nlp, const double *x, const double *c, double tolerance,
                          double *terms)
{
    const SparseMatrix a = nlp->jacobian;
    double worst = 0.0;
    fill_reals(terms, 0.0, nlp->m);
    for (int j = 0; j < nlp->n; j++)
        for (int k = a.start[j], end = a.start[j + 1]; k < end; k++)
            terms[a.row[k]] += fabs(a.value[k] * x[j]);
    for (int i = 0; i < nlp->m; i++)
        worst = max_of(
            worst, fabs(c[i]) / (tolerance * min_of(nlp->row_unit[i], 1.0) + ROUNDING * terms[i]));
    return worst;
}

/* What the rows' violations are worth in the objective, to first order. */
static double worth_of_violations(const Solver *s)
{
    double worth = 0.0;
    for (int i = 0; i < s->m; i++)
        worth += fabs(s->at.y[i]) * max_of(fabs(s->c[i]) - ROUNDING * s->terms[s->n + i], 0.0);
    return worth;
}

Errors minos_measure_errors(Solver *s)
{
    const SparseMatrix a = s->nlp->jacobian;
    const Iterate at = s->at;
    Errors e = {.primal = minos_primal_error(s->nlp, at.x, s->c, s->row_tolerance, s->terms + s->n),
                .gradient = max_of(minos_norm_inf(s->n, s->g), s->least_gradient)};
    s->dual_error = 0.0;
    for (int j = 0; j < s->n; j++) {
        double sum = s->g[j], terms = fabs(sum);
        for (int k = a.start[j], end = a.start[j + 1]; k < end; k++) {
            sum += a.value[k] * at.y[a.row[k]];
            terms += fabs(a.value[k] * at.y[a.row[k]]);
        }
        s->dj[j] = sum;
        s->terms[j] = terms;
        const double noise = ROUNDING * terms + DBL_EPSILON * s->hessian_terms[j];
        s->dual_error = max_of(s->dual_error, fabs(sum - at.zl[j] + at.zu[j]) - noise);
    }

    /* Ill-conditioned rows have huge multipliers, so that violations within the tolerance can still
     * buy much of the objective. Only linear rows can be made to hold more nearly. */
    if (is_quadratic_program(s->engine->model))
        e.primal = max_of(e.primal, worth_of_violations(s) / (WORTH_ALLOWANCE * s->tolerance *
                                                              max_of(fabs(s->f), e.gradient)));
    e.dual = s->dual_error / (s->tolerance * e.gradient);
    e.complementarity = minos_complementarity_error(s, 0.0) / (s->tolerance * e.gradient);
    return e;
}

Inertia minos_factorize_and_log(const Solver *s, Kkt *kkt, double e_nonlinear, double e_linear)
{
    const Inertia inertia = minos_factorize_kkt(kkt, s->diagonal, e_nonlinear, e_linear);
    const Status reason = kkt->ldl.lowered_for;
    if (reason != STATUS_OK && reason != kkt->logged_lowering) {
        minos_log_note(s->engine, "The pivot threshold is lowered to %.0e: %s", kkt->ldl.threshold,
                       reason == STATUS_NO_ROOM ? "stabler pivots need more core"
                                                : "stabler pivots would be dear");
        kkt->logged_lowering = reason;
    }
    return inertia;
}

Inertia minos_factorize_step(Solver *s, double delta_c, bool firm)
{
    const Settings *settings = s->engine->settings;
    const double factor = firm ? FIRM_FACTOR : 1.0;
    s->kkt.primal_regularization = factor * settings->interior.primal_regularization;
    s->kkt.dual_regularization =
        max_of(max_of(s->dual_regularization, s->kkt.least_dual_regularization),
               factor * settings->interior.dual_regularization);
    s->kkt.is_quasidefinite = s->is_convex;
    return minos_factorize_and_log(s, &s->kkt, delta_c, min_of(delta_c, LINEAR_DELTA_C));
}

static double weight_of_equation(const Solver *s, int j, bool on_face)
{
    const double gap = min_of(s->at.x[j] - s->lower[j], s->upper[j] - s->at.x[j]);
    return j >= s->nlp->nonlinear_columns && gap == INFINITY ? EXACT_WEIGHT
           : on_face                                         ? clamp(gap, LEAST_WEIGHT, 1.0)
                                                             : 1.0;
}

void minos_estimate_multipliers(Solver *s, const signed char *side, double delta_c)
{
    double *v = s->work;
    fill_reals(s->at.y, 0.0, s->m);
    if (s->m == 0)
        return;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = side && side[j] ? KKT_FIXED : 1.0 / weight_of_equation(s, j, side != NULL);
        v[j] = s->at.zl[j] - s->at.zu[j] - s->g[j];
    }
    fill_reals(v + s->n, 0.0, s->m);
    minos_load_kkt(&s->kkt, 0.0);
    if (minos_factorize_step(s, delta_c, false) == INERTIA_RIGHT &&
        minos_solve_kkt(&s->kkt, v, WANTED_RESIDUAL) < USABLE_RESIDUAL)
        copy_reals(s->at.y, v + s->n, s->m);
}
