/* What comes before the first step: the first point, the scales and the factors. */
#include "engine/interior/barrier.h"
#include "engine/interior/cost.h"
#include "engine/interior/differences.h"
#include "engine/interior/hessian.h"
#include "engine/interior/interior.h"
#include "engine/interior/projection.h"
#include "linalg/border.h"

/* Section 3.8 only scales down. A nonlinear row is also scaled up, as far as this. */
static const double LEAST_ROW_GRADIENT = 1e-2;

/* The push and the first mu shrink with the distance from an optimum, but no further than 1e-4
 * with the default settings: the barrier must still be able to change the active set. */
static const double LEAST_PUSH_SHARE = 1e-2, LEAST_MU_SHARE = 1e-3;

/* Finds the Hessian's pattern first. */
static Status take_factors(InteriorRun *run)
{
    Solver *s = &run->s;
    Status status = minos_open_hessian(s->engine->z, &run->scaled, s->at.x, run->work);
    const Differences *d = run->scaled.differences;
    s->is_convex = run->work->convexity == CONVEX;
    const bool is_quasidefinite = s->is_convex || s->m + s->nlp->border.n == 0;
    if (status == STATUS_OK)
        status = minos_take_factors(s->engine, s->nlp,
                                    is_quasidefinite ? STATIC_PIVOTS : THRESHOLD_PIVOTS,
                                    d ? d->colours : 0, run->work, &s->kkt);
    if (status != STATUS_OK)
        return status;
    run->has_factors = true;
    s->engine->algorithm = ALGORITHM_INTERIOR_POINT;
    if (d)
        minos_log_note(s->engine, "Hessian from %d differences.  %.0f elements in the factors",
                       d->colours, s->kkt.ldl.elements + s->n + s->m);
    else
        minos_log_note(s->engine, "Exact Hessian.  %.0f elements in the factors",
                       s->kkt.ldl.elements + s->n + s->m);
    return STATUS_OK;
}

Status minos_prepare_run(InteriorRun *run)
{
    Solver *s = &run->s;
    minos_scale_rows(&run->scaled, s->nlp->nonlinear_rows, s->m, 1.0, 1.0, s->at.x);
    copy_reals(s->lower, s->nlp->lower, s->n);
    copy_reals(s->upper, s->nlp->upper, s->n);
    return is_quadratic_program(s->engine->model) ? take_factors(run) : STATUS_OK;
}

static void report_values(const InteriorRun *run)
{
    const Solver *s = &run->s;
    const ScaledModel *scaled = &run->scaled;
    const Model *model = scaled->model;
    report_first_point(s->engine, &(FirstPoint){.x = scaled->x,
                                                .gradient = scaled->accepted.gradient,
                                                .objective = model->sense * s->f / s->weight,
                                                .nonlinear_objective = scaled->accepted.objective,
                                                .feasible = model->rows.m == 0});
}

/* The nonlinear rows can be scaled only once they have been evaluated. Their logicals change units,
 * and have not been widened. */
static void scale_nonlinear_rows(InteriorRun *run)
{
    Solver *s = &run->s;
    const Nlp *nlp = s->nlp;
    minos_scale_rows(&run->scaled, 0, nlp->nonlinear_rows, LEAST_ROW_GRADIENT,
                     s->engine->settings->interior.largest_gradient, s->at.x);
    for (int v = run->scaled.structurals; v < s->n; v++)
        if (row_of_logical(nlp, v) < nlp->nonlinear_rows) {
            s->lower[v] = nlp->lower[v];
            s->upper[v] = nlp->upper[v];
        }
    minos_evaluate_iterate(s); /* the functions are not called, so this cannot fail */
}

/* Gives the logicals of the nonlinear rows the values that these call for, as far as the push
 * allows. With no push, those on the face stay there. */
static void fit_nonlinear_logicals(const InteriorRun *run, double push)
{
    const Solver *s = &run->s;
    for (int v = run->scaled.structurals; v < s->n; v++) {
        const int i = row_of_logical(s->nlp, v);
        if (i >= s->nlp->nonlinear_rows || (push == 0.0 && run->side[v]))
            continue;
        const double x = pushed_inside(s, v, s->at.x[v] - s->c[i], push);
        s->c[i] += x - s->at.x[v];
        s->at.x[v] = x;
    }
}

/* Evaluates a point that satisfies the linear rows, and sets up whatever had to wait for that. */
static Status evaluate_start(InteriorRun *run, double push)
{
    Solver *s = &run->s;
    if (!minos_evaluate_iterate(s))
        return failure(s);
    if (!run->has_factors && s->nlp->nonlinear_rows > 0)
        scale_nonlinear_rows(run);
    fit_nonlinear_logicals(run, push);
    report_values(run);
    return run->has_factors ? STATUS_OK : take_factors(run);
}

/* Section 3.8, for an objective of this size. Reduced gradients will be relative to the gradient,
 * or to the lesser of that size and the user's unit. */
static void scale_objective(Solver *s, double size, double largest)
{
    s->first_gradient = size = size > 0.0 ? size : s->weight;
    s->least_gradient = min_of(size, s->weight);
    const double factor = clamp(size, 1.0, largest) / size;
    for (int j = 0; j < s->n; j++) {
        s->g[j] *= factor;
        s->hessian_terms[j] *= factor;
    }
    for (int i = 0; i < s->m; i++)
        s->at.y[i] *= factor;
    for (int k = 0; k < s->nlp->hessian.count && s->has_hessian; k++)
        s->nlp->hessian.value[k] *= factor;
    const SparseMatrix *u = &s->nlp->border;
    for (int k = 0; k < u->n && s->has_hessian; k++)
        for (int e = u->start[k]; e < border_end(u, k); e++)
            u->value[e] *= sqrt(factor);
    s->weight *= factor;
    s->f *= factor;
    s->first_gradient *= factor;
    s->least_gradient *= factor;
}

/* A point near its optimum has a gradient that is no guide to the objective's size. */
static void scale_by_gradient(Solver *s)
{
    double size = minos_norm_inf(s->n, s->g);
    if ((s->engine->start != START_COLD || size == 0.0) && minos_update_hessian(s))
        size = max_of(size, min_of(minos_hessian_size(s->nlp), s->weight));
    scale_objective(s, size, s->engine->settings->interior.largest_gradient);
}

/* One Newton step solves a convex QP that has no bounds, from any point and with any y. */
static Status start_with_no_face(InteriorRun *run)
{
    const Status status = evaluate_start(run, 0.0);
    if (status == STATUS_OK)
        scale_by_gradient(&run->s);
    return status;
}

Status minos_start_on_face(InteriorRun *run)
{
    Solver *s = &run->s;
    if (s->is_convex && s->bounds == 0)
        return start_with_no_face(run);
    signed char *named = minos_take(s->engine->z, s->n, sizeof *named);
    if (!named)
        return STATUS_NO_ROOM;
    memcpy(named, run->side, (size_t)s->n * sizeof *named);
    Status status = minos_project_on_face(s, run->side, named, run->known, run->work);
    if (status == STATUS_OK)
        status = evaluate_start(run, 0.0);
    if (status != STATUS_OK)
        return status;
    if (s->nlp->nonlinear_rows > 0 && minos_measure_errors(s).primal > 1.0 &&
        minos_fit_linear_variables(s, named, run->known))
        memcpy(run->side, named, (size_t)s->n * sizeof *named);
    minos_estimate_multipliers(s, run->side, 0.0);
    scale_by_gradient(s);
    return STATUS_OK;
}

/* Sets c, which is right for the linear rows. */
static void find_linear_violations(const Solver *s)
{
    copy_reals(s->c, s->nlp->at_zero, s->m);
    minos_add_jacobian(s->nlp, s->at.x, s->c);
}

static void fit_linear_logicals(const InteriorRun *run)
{
    const Solver *s = &run->s;
    find_linear_violations(s);
    for (int v = run->scaled.structurals; v < s->n; v++)
        if (row_of_logical(s->nlp, v) >= s->nlp->nonlinear_rows)
            s->at.x[v] -= s->c[row_of_logical(s->nlp, v)];
}

Status minos_start_inside(InteriorRun *run, double distance)
{
    Solver *s = &run->s;
    const Settings *settings = s->engine->settings;
    const double push = settings->interior.bound_push * max_of(distance, LEAST_PUSH_SHARE);
    fit_linear_logicals(run);
    Status status = minos_project_inside(s, push, run->work);
    if (status == STATUS_OK)
        status = evaluate_start(run, push);
    if (status != STATUS_OK)
        return status;
    scale_by_gradient(s);
    minos_start_barrier(s, settings->interior.first_barrier * max_of(distance, LEAST_MU_SHARE));
    return STATUS_OK;
}

/* ---- A convex QP ---- */

/* Mehrotra's loop moves s->at without evaluating it, so what the log needs comes from the data. */
static void report_qp_step(void *context, const Mehrotra *method)
{
    InteriorRun *run = context;
    Solver *s = &run->s;
    find_linear_violations(s);
    s->f = run->constant + method->objective;
    s->dual_error = s->weight * method->error;
    s->alpha = method->step;
    end_iteration(s);
}

Status minos_start_convex_qp(InteriorRun *run)
{
    Solver *s = &run->s;
    double *cost = take_reals(s->engine->z, s->n), *hx = s->work;
    if (!cost)
        return STATUS_NO_ROOM;
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = clamp(0.0, s->lower[v], s->upper[v]);
    if (!minos_evaluate_iterate(s) || !minos_update_hessian(s))
        return failure(s);
    scale_objective(s, max_of(minos_norm_inf(s->n, s->g), minos_hessian_size(s->nlp)), 1.0);
    fill_reals(hx, 0.0, s->n);
    minos_add_hessian(s->nlp, s->at.x, hx);
    run->constant = s->f;
    for (int v = 0; v < s->n; v++) {
        cost[v] = s->g[v] - hx[v];
        run->constant -= (cost[v] + 0.5 * hx[v]) * s->at.x[v];
    }
    minos_log_note(s->engine, "The QP is convex: Mehrotra's predictor-corrector method");
    run->is_convex = true;
    run->mehrotra = (Mehrotra){.engine = s->engine,
                               .kkt = &s->kkt,
                               .cost = cost,
                               .context = run,
                               .report = report_qp_step,
                               .at = s->at};
    const Status status = minos_start_mehrotra(&run->mehrotra, NULL);
    return status == STATUS_INACCURATE ? STATUS_DECLINED : status;
}
