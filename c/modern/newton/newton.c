/* The order of the phases. */
#include "modern/newton/newton.h"

#include "modern/newton/run.h"
#include "period/core/options.h"
#include "period/core/progress.h"

bool minos_old_have_newton(void)
{
    return minos_old_have_factors();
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
    return dominant || minos_old_factorize_kkt(&s->kkt, 1.0, s->diagonal, 0.0);
}

/* NEWTON_BLOCKED if it is not convex. */
static Outcome solve_quadratic(NewtonRun *run)
{
    Solver *s = &run->s;
    minos_old_copy_iterate(s, &s->at, &run->first);
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = clamp(0.0, s->lower[v], s->upper[v]);
    if (!minos_old_revisit_point(s) || !minos_old_find_curvature(s))
        return failure();
    const double size = max_of(minos_old_norm(s->n, s->g),
                               minos_old_norm(s->nlp->hessian.count, s->nlp->hessian.value));
    s->first_gradient = size;
    s->least_gradient = min_of(size, s->weight);
    minos_old_reweigh(s, size > 0.0 ? 1.0 / size : 1.0);
    run->convex = minos_old_find_curvature(s) && is_convex(s) && minos_old_start_convex(s);
    if (run->convex)
        return minos_old_converge(run);
    minos_old_copy_iterate(s, &run->first, &s->at);
    return NEWTON_BLOCKED;
}

/* A restart begins on the face that its basis names. */
static Outcome solve_from_basis(NewtonRun *run)
{
    Solver *s = &run->s;
    if (!minos_old_enter_face(s, run->side, run->known) || !minos_old_evaluate_first(run, 0.0))
        return lpcom_.ierr == IERR_NONE ? NEWTON_BLOCKED : NEWTON_STOPPED;
    if (!minos_old_prepare_steps(run))
        return failure();
    minos_old_copy_iterate(s, &s->at, &run->first);
    for (int v = 0; v < s->n; v++)
        s->diagonal[v] = run->side[v] ? HELD : 1.0;
    minos_old_estimate_multipliers(s, 0.0);
    minos_old_weigh_objective(s, true);
    const Outcome outcome = minos_old_solve_on_face(s, run->side, RESTART_STEPS);
    if (outcome != NEWTON_FAILED)
        return outcome;
    minos_old_copy_iterate(s, &run->first, &s->at);
    return NEWTON_BLOCKED;
}

static Outcome solve_from_inside(NewtonRun *run, bool near)
{
    Solver *s = &run->s;
    const double share = near ? WARM_PUSH : PUSH;
    minos_old_fit_linear_logicals(run);
    if (minos_old_enter_interior(s, share) != NEWTON_SOLVED) {
        lpcom_.ierr = IERR_NONE; /* the next method meets the same limit, and evaluates nothing */
        return NEWTON_FAILED;
    }
    if (!minos_old_evaluate_first(run, share) || !minos_old_prepare_steps(run))
        return failure();
    minos_old_weigh_objective(s, run->model.pb->warm);
    minos_old_start_barrier(s, near ? WARM_MU : FIRST_MU);
    return minos_old_converge(run);
}

static Outcome solve(NewtonRun *run)
{
    Solver *s = &run->s;
    const Problem *pb = run->model.pb;
    const Options *o = &minos_options;
    s->tolerance = o->toldj_given ? djcom_.toldj3 : DUAL_TOLERANCE;
    s->row_tolerance = min_of(ROW_TOLERANCE, 0.1 * min_of(tols_.tolx, o->row_tolerance));
    s->most_iterations = run->terms->most_steps;
    s->report = minos_old_report_iteration;
    s->context = run;
    s->prices_rows = minos_old_is_quadratic(pb);
    minos_old_scale_rows(&run->model, false, s->at.x, s->work);
    const bool quadratic = minos_old_is_quadratic(pb);
    if (quadratic && !minos_old_open_hessian(&run->model, s->at.x))
        return NEWTON_FAILED;
    if (quadratic)
        minos_old_equilibrate(&run->model, s->at.x, s->work);
    copy_reals(s->lower, s->nlp->lower, s->n);
    copy_reals(s->upper, s->nlp->upper, s->n);
    if (quadratic && !minos_old_prepare_steps(run))
        return failure();
    Outcome outcome = NEWTON_BLOCKED;
    if (pb->warm)
        outcome = solve_from_basis(run);
    if (outcome == NEWTON_BLOCKED && quadratic)
        outcome = solve_quadratic(run);
    return outcome == NEWTON_BLOCKED ? solve_from_inside(run, pb->warm && !run->resumed) : outcome;
}

/* The next method goes on from a feasible point, or from the face that a convex QP has shown. */
static bool hand_over(NewtonRun *run)
{
    Solver *s = &run->s;
    Problem *pb = run->model.pb;
    if (!run->under_way ||
        (pb->jacobian.m > 0 && minos_old_measure_errors(s).primal > ROW_LENIENCE) ||
        !(minos_old_norm(s->n, s->at.x) < FAR_OUT))
        return false;
    if (run->convex && minos_old_measure_errors(s).slack < 1.0 / s->tolerance) {
        minos_old_move_to_face(run);
        run->terms->resumed = false;
        return minos_old_publish_run(run, NEWTON_ENOUGH) && (pb->warm = true);
    }
    const bool feasible = minos_old_publish_run(run, NEWTON_FAILED) && fxcom_.ninf == 0;
    pb->warm |= feasible;
    run->terms->resumed |= feasible;
    if (feasible && s->iterations >= s->most_iterations)
        run->terms->work = s->iterations * run->step_work;
    return feasible;
}

bool minos_old_newton(Problem *pb, NewtonTerms *terms)
{
    const size_t mark = pb->z.used, peak = pb->z.peak;
    NewtonRun run = {.terms = terms, .resumed = terms->resumed};
    Solver *s = &run.s;
    terms->work = INFINITY;
    const bool open =
        minos_old_have_factors() && intcom_.itn < intcom_.itnlim &&
        minos_old_open_model(pb, &run.model) && run.model.nlp.n > 0 &&
        minos_old_take_solver(&pb->z, &run.model.nlp, s) && minos_old_take_iterate(s, &run.kept) &&
        minos_old_take_iterate(s, &run.first) && minos_old_read_start(&run, terms->resumed);
    Outcome outcome = open ? solve(&run) : NEWTON_FAILED;
    if (outcome == NEWTON_INFEASIBLE && pb->jacobian.n < SECOND_OPINION)
        outcome = NEWTON_FAILED;
    bool ended = outcome != NEWTON_FAILED && minos_old_publish_run(&run, outcome);
    if (ended && outcome == NEWTON_INFEASIBLE) {
        minos_run.only_locally = true;
        lpcom_.ierr = IERR_INFEASIBLE;
    } else if (ended && outcome == NEWTON_SOLVED && s->iterations > 0) {
        minos_run.descent_sought = run.curved_upward;
        minos_old_verify_rows(pb, false);
    } else if (!ended && open && !hand_over(&run)) {
        minos_old_restore_start(&run);
    }
    if (!ended && pb->z.peak > pb->z.maxz)
        pb->z.peak = peak;
    pb->z.used = mark;
    return ended;
}
