/* The order of the phases. */
#include "modern/newton/newton.h"

#include "core/options.h"
#include "core/progress.h"
#include "modern/newton/differences.h"
#include "modern/newton/run.h"
#include "objective/jacobian.h"
#include "output/output.h"
#include "units/units.h"

bool minos_have_newton(void)
{
    return minos_have_factors();
}

static void adopt_bounds(const Solver *s, int first)
{
    copy_reals(s->lower + first, s->nlp->lower + first, s->n - first);
    copy_reals(s->upper + first, s->nlp->upper + first, s->n - first);
}

static int row_of_logical(const Solver *s, int v)
{
    return s->nlp->jacobian.row[s->nlp->jacobian.start[v]];
}

/* Gives each logical of the linear rows the value that its row calls for. */
static void fit_linear_logicals(const NewtonRun *run)
{
    const Solver *s = &run->s;
    copy_reals(s->c, s->nlp->at_zero, s->m);
    minos_add_jacobian(s->nlp, s->at.x, s->c);
    for (int v = run->model.structurals; v < s->n; v++)
        if (row_of_logical(s, v) >= s->nlp->curved)
            s->at.x[v] -= s->c[row_of_logical(s, v)];
}

/* The same for the nonlinear rows, as far as bounds narrowed by `share` allow. */
static void fit_nonlinear_logicals(const NewtonRun *run, double share)
{
    const Solver *s = &run->s;
    for (int v = run->model.structurals; v < s->n; v++) {
        const int i = row_of_logical(s, v);
        if (i >= s->nlp->curved || (share == 0.0 && run->side[v]))
            continue;
        const double x = inside(s, v, s->at.x[v] - s->c[i], share);
        s->c[i] += x - s->at.x[v];
        s->at.x[v] = x;
    }
}

/* The nonlinear rows can be scaled only once they have been evaluated. */
static bool evaluate_first(NewtonRun *run, double share)
{
    Solver *s = &run->s;
    if (!minos_revisit_point(s))
        return false;
    if (!run->scaled && s->nlp->curved > 0) {
        minos_scale_rows(&run->model, true, s->at.x, s->work);
        for (int v = run->model.structurals; v < s->n; v++)
            if (row_of_logical(s, v) < s->nlp->curved) {
                s->lower[v] = s->nlp->lower[v];
                s->upper[v] = s->nlp->upper[v];
            }
        if (!minos_revisit_point(s))
            return false;
    }
    run->scaled = true;
    fit_nonlinear_logicals(run, share);
    return true;
}

/* A point near its optimum has a gradient that is no guide to the objective's size. */
static void weigh_objective(Solver *s, bool near)
{
    double size = minos_norm(s->n, s->g);
    if ((near || size == 0.0) && minos_find_curvature(s))
        size = max_of(size,
                      min_of(minos_norm(s->nlp->hessian.count, s->nlp->hessian.value), s->weight));
    size = size > 0.0 ? size : s->weight;
    s->first_gradient = size;
    s->least_gradient = min_of(size, s->weight);
    minos_reweigh(s, clamp(size, 1.0, LARGEST_GRADIENT) / size);
}

static void check_jacobian(Problem *pb, bool first)
{
    const Jacobian *rows = &pb->jacobian;
    const size_t mark = pb->z.used;
    if (solncm_.lchkgr == 0 || rows->m == 0 || lpcom_.ierr != IERR_NONE)
        return;
    double *work = take_reals(&pb->z, 6 * (size_t)rows->m + 3 * (size_t)rows->n + rows->count);
    if (work && !minos_check_jacobian(pb, work) && lpcom_.ierr == IERR_NONE)
        lpcom_.ierr = IERR_NO_DECREASE;
    else if (work && first && lpcom_.ierr == IERR_NONE)
        minos_print(" THE CONSTRAINT GRADIENTS SEEM TO BE OK");
    pb->z.used = mark;
}

static void announce(NewtonRun *run)
{
    Model *model = &run->model;
    const Solver *s = &run->s;
    minos_print(
        "0ITN%7d -- SPARSE NEWTON STEPS, WITH %s.  %.0f ELEMENTS IN THE FACTORS", intcom_.itn,
        model->source == CURVATURE_DIFFERENCES ? "CURVATURE FROM DIFFERENCES" : "EXACT CURVATURE",
        s->kkt.ldl.elements + s->kkt.size);
    itnlg2_.ihead = 0;
    if (run->resumed || (solncm_.lchkgr == 0) || !minos_return_to(model, s->at.x))
        return;
    check_jacobian(model->pb, true);
    fxcom_.fx = model->objective;
    if (lpcom_.ierr == IERR_NONE && minos_verifies_gradient())
        model->pb->method.check_gradient(model->pb, 0.0, true);
}

/* Once for a run. False if it is too dear, or cannot be had. */
static bool prepare_steps(NewtonRun *run)
{
    Solver *s = &run->s;
    const Model *model = &run->model;
    if (s->kkt.nlp)
        return true;
    if ((!s->nlp->curve && !minos_open_hessian(&run->model, s->at.x)) ||
        !minos_analyse_kkt(s->z, s->nlp, &s->kkt))
        return false;
    const Differences *d = model->differences;
    const double evaluations = d ? 1.0 + d->colours + d->dense_count : 1.0;
    const double elements = s->kkt.upper.start[s->kkt.size];
    run->step_work = (s->kkt.ldl.multiplications + 10.0 * s->kkt.ldl.elements +
                      (40.0 + (d ? 10.0 * evaluations : 0.0)) * elements);
    if (TYPICAL_STEPS * run->step_work > run->terms->most_work) {
        run->terms->work = TYPICAL_STEPS * run->step_work;
        return false;
    }
    if (!minos_take_kkt(s->z, &s->kkt))
        return false;
    run->terms->tried = true;
    announce(run);
    return lpcom_.ierr == IERR_NONE;
}

/* A variable whose gap is smaller than its multiplier is heading for that bound. */
static void guess_face(const NewtonRun *run)
{
    const Solver *s = &run->s;
    for (int v = 0; v < s->n; v++) {
        const double below = s->at.zl[v] / gap_below(s, s->at.x, v);
        const double above = s->at.zu[v] / gap_above(s, s->at.x, v);
        run->side[v] = max_of(below, above) < 1.0 ? 0 : below > above ? -1 : 1;
    }
}

/* Tries to go from the barrier's point to the face. If that fails, the point is as it was. */
static Outcome finish_on_face(NewtonRun *run)
{
    Solver *s = &run->s;
    minos_copy_iterate(s, &s->at, &run->kept);
    guess_face(run);
    const Outcome outcome = minos_solve_on_face(s, run->side, FINISHING_STEPS);
    if (outcome != NEWTON_FAILED)
        return outcome;
    minos_copy_iterate(s, &run->kept, &s->at);
    return minos_revisit_point(s) && minos_find_curvature(s) ? NEWTON_BLOCKED : failure();
}

static Outcome follow(NewtonRun *run, bool convex)
{
    Solver *s = &run->s;
    run->curved_upward = true;
    if (convex)
        return minos_solve_convex(s);
    for (;;) {
        Outcome outcome = minos_follow_barrier(s);
        if (outcome == NEWTON_BLOCKED)
            outcome = run->restorations++ < MOST_RESTORATIONS
                          ? minos_restore_rows(s, RESTORED_SHARE)
                          : NEWTON_FAILED;
        else if (outcome == NEWTON_SOLVED && run->saddles++ < MOST_SADDLES && minos_leave_saddle(s))
            outcome = NEWTON_ENOUGH;
        if (outcome != NEWTON_ENOUGH)
            return outcome;
    }
}

/* With no face to be had, what is all but on a bound goes there, and the rest stays superbasic. */
static Outcome snap_to_bounds(NewtonRun *run)
{
    Solver *s = &run->s;
    minos_copy_iterate(s, &s->at, &run->kept);
    guess_face(run);
    for (int v = 0; v < s->n; v++) {
        const double bound = run->side[v] < 0 ? s->nlp->lower[v] : s->nlp->upper[v];
        s->at.x[v] = clamp(s->at.x[v], s->nlp->lower[v], s->nlp->upper[v]);
        if (run->side[v] && fabs(s->at.x[v] - bound) <= SNAP * (1.0 + fabs(bound)))
            s->at.x[v] = bound;
    }
    if (minos_revisit_point(s) && minos_measure_errors(s).primal <= ROW_LENIENCE)
        return NEWTON_SOLVED;
    minos_copy_iterate(s, &run->kept, &s->at);
    return !run->convex && minos_revisit_point(s) ? NEWTON_SOLVED : failure();
}

/* The face is tried early, and again each time that the barrier has come nearer. */
static Outcome converge(NewtonRun *run, bool convex)
{
    Solver *s = &run->s;
    const double tolerance = s->tolerance, row_tolerance = s->row_tolerance;
    if (s->bounds == 0)
        return follow(run, convex);
    for (double looseness = FIRST_FINISH;; looseness /= 1e3) {
        s->tolerance = tolerance * looseness;
        s->row_tolerance = row_tolerance * max_of(looseness, 1.0);
        Outcome outcome = follow(run, convex);
        s->tolerance = tolerance;
        s->row_tolerance = row_tolerance;
        if (outcome == NEWTON_FAILED && looseness < 1.0)
            minos_copy_iterate(s, &run->kept, &s->at);
        else if (outcome != NEWTON_SOLVED || (outcome = finish_on_face(run)) != NEWTON_BLOCKED)
            return outcome;
        if (looseness < 1.0)
            return snap_to_bounds(run);
    }
}

/* Gershgorin's test spares a factorization. */
static bool is_convex(Solver *s)
{
    const Pairs h = s->nlp->hessian;
    bool dominant = true;
    fill_reals(s->work, 0.0, s->n);
    for (int k = 0; k < h.count; k++) {
        s->work[h.row[k]] += h.row[k] == h.column[k] ? h.value[k] : -fabs(h.value[k]);
        s->work[h.column[k]] -= h.row[k] == h.column[k] ? 0.0 : fabs(h.value[k]);
    }
    for (int v = 0; v < s->n; v++)
        dominant &= s->work[v] >= -FLAT;
    fill_reals(s->diagonal, FLAT, s->n);
    s->kkt.guard_size = GUARD * GUARD_GROWTH;
    return dominant || minos_factorize_kkt(&s->kkt, 1.0, s->diagonal, 0.0);
}

/* NEWTON_BLOCKED if it is not convex. */
static Outcome solve_quadratic(NewtonRun *run)
{
    Solver *s = &run->s;
    minos_copy_iterate(s, &s->at, &run->first);
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = clamp(0.0, s->lower[v], s->upper[v]);
    if (!minos_revisit_point(s) || !minos_find_curvature(s))
        return failure();
    const double size =
        max_of(minos_norm(s->n, s->g), minos_norm(s->nlp->hessian.count, s->nlp->hessian.value));
    s->first_gradient = size;
    s->least_gradient = min_of(size, s->weight);
    minos_reweigh(s, size > 0.0 ? 1.0 / size : 1.0);
    if (minos_find_curvature(s) && is_convex(s) && minos_start_convex(s))
        run->convex = run->under_way = true;
    if (run->convex)
        return converge(run, true);
    minos_copy_iterate(s, &run->first, &s->at);
    return NEWTON_BLOCKED;
}

/* A restart begins on the face that its basis names. */
static Outcome solve_from_basis(NewtonRun *run)
{
    Solver *s = &run->s;
    if (!minos_enter_face(s, run->side, run->known) || !evaluate_first(run, 0.0))
        return lpcom_.ierr == IERR_NONE ? NEWTON_BLOCKED : NEWTON_STOPPED;
    if (!prepare_steps(run))
        return failure();
    minos_copy_iterate(s, &s->at, &run->first);
    for (int v = 0; v < s->n; v++)
        s->diagonal[v] = run->side[v] ? HELD : 1.0;
    minos_estimate_multipliers(s, 0.0);
    weigh_objective(s, true);
    const Outcome outcome = minos_solve_on_face(s, run->side, RESTART_STEPS);
    if (outcome != NEWTON_FAILED)
        return outcome;
    minos_copy_iterate(s, &run->first, &s->at);
    return NEWTON_BLOCKED;
}

static Outcome solve_from_inside(NewtonRun *run, bool near)
{
    Solver *s = &run->s;
    const double share = near ? WARM_PUSH : PUSH;
    fit_linear_logicals(run);
    if (minos_enter_interior(s, share) != NEWTON_SOLVED || !evaluate_first(run, share) ||
        !prepare_steps(run))
        return failure();
    run->under_way = true;
    weigh_objective(s, run->model.pb->warm);
    minos_start_barrier(s, near ? WARM_MU : FIRST_MU);
    return converge(run, false);
}

static Outcome solve(NewtonRun *run)
{
    Solver *s = &run->s;
    const Problem *pb = run->model.pb;
    const Options *o = &minos_options;
    s->tolerance = o->toldj_given ? djcom_.toldj3 : DUAL_TOLERANCE;
    s->row_tolerance = min_of(ROW_TOLERANCE, 0.1 * min_of(tols_.tolx, o->row_tolerance));
    s->most_iterations = run->terms->most_steps;
    s->report = minos_report_iteration;
    s->context = run;
    minos_scale_rows(&run->model, false, s->at.x, s->work);
    const bool quadratic = minos_is_quadratic(pb);
    if (quadratic && !minos_open_hessian(&run->model, s->at.x))
        return NEWTON_FAILED;
    if (quadratic)
        minos_equilibrate(&run->model, s->at.x, s->work);
    adopt_bounds(s, 0);
    if (quadratic && !prepare_steps(run))
        return failure();
    Outcome outcome = NEWTON_BLOCKED;
    if (pb->warm)
        outcome = solve_from_basis(run);
    if (outcome == NEWTON_BLOCKED && quadratic)
        outcome = solve_quadratic(run);
    return outcome == NEWTON_BLOCKED ? solve_from_inside(run, pb->warm && !run->resumed) : outcome;
}

static bool move_to_face(NewtonRun *run)
{
    const Solver *s = &run->s;
    guess_face(run);
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = run->side[v] == 0  ? s->at.x[v]
                     : run->side[v] < 0 ? s->nlp->lower[v]
                                        : s->nlp->upper[v];
    return true;
}

/* With linear rows every point has been feasible, so the last is the best to go on from. */
static bool hand_over(NewtonRun *run)
{
    Solver *s = &run->s;
    Problem *pb = run->model.pb;
    if (!run->under_way || (pb->jacobian.m > 0 && minos_measure_errors(s).primal > ROW_LENIENCE) ||
        !(minos_norm(s->n, s->at.x) < FAR_OUT))
        return false;
    if (run->convex && minos_measure_errors(s).slack < 1.0 / s->tolerance && move_to_face(run) &&
        minos_publish_run(run, NEWTON_ENOUGH)) {
        run->terms->resumed = false;
        return pb->warm = true;
    }
    const bool feasible = minos_publish_run(run, NEWTON_FAILED) && fxcom_.ninf == 0;
    pb->warm |= feasible;
    run->terms->resumed |= feasible;
    if (feasible && s->iterations >= s->most_iterations)
        run->terms->work = s->iterations * run->step_work;
    return feasible;
}

bool minos_newton(Problem *pb, NewtonTerms *terms)
{
    const size_t mark = pb->z.used, peak = pb->z.peak;
    NewtonRun run = {.terms = terms, .resumed = terms->resumed};
    Solver *s = &run.s;
    terms->work = INFINITY;
    const bool open = minos_have_factors() && minos_open_model(pb, &run.model) &&
                      run.model.nlp.n > 0 && minos_take_solver(&pb->z, &run.model.nlp, s) &&
                      minos_take_iterate(s, &run.kept) && minos_take_iterate(s, &run.first) &&
                      minos_read_start(&run, terms->resumed);
    const Outcome outcome = open ? solve(&run) : NEWTON_FAILED;
    bool ended = outcome != NEWTON_FAILED && minos_publish_run(&run, outcome);
    if (ended && outcome == NEWTON_INFEASIBLE) {
        minos_run.only_locally = true;
        lpcom_.ierr = IERR_INFEASIBLE;
    } else if (ended && outcome == NEWTON_SOLVED && s->iterations > 0) {
        minos_run.descent_sought = run.curved_upward;
        check_jacobian(pb, false);
    } else if (!ended && open && !hand_over(&run)) {
        minos_restore_start(&run);
    }
    if (!ended && pb->z.peak > pb->z.maxz)
        pb->z.peak = peak;
    pb->z.used = mark;
    return ended;
}
