/* From the inside of the bounds to the face on which the optimum lies. */
#include "engine/interior/barrier.h"
#include "engine/interior/face.h"
#include "engine/interior/interior.h"

/* The face is tried when the error is within each of these multiples of the tolerance. An early try
 * saves iterations, and a late one is surer of the face. Mehrotra's steps cost less than a try
 * that fails, so a convex QP does without the first. */
static const double TARGETS[] = {1e6, 1e3, 1.0, 1e-3};

/* If no face is found, a variable this near a bound is put on it. */
static const double SNAP_DISTANCE = 1e-10;

enum {
    FINISHING_STEPS = 4,      /* Newton's method needs no more, if the face is right */
    STEPS_PAST_TOLERANCE = 6, /* for a last try; if more are needed, rounding error has won */
    MOST_RESTORATIONS = 60    /* with more, the two phases are undoing each other's work */
};

/* A variable whose gap is smaller than its multiplier is heading for that bound. */
static void guess_face(const InteriorRun *run)
{
    const Solver *s = &run->s;
    for (int v = 0; v < s->n; v++) {
        const double below = s->at.zl[v] / gap_below(s, s->at.x, v);
        const double above = s->at.zu[v] / gap_above(s, s->at.x, v);
        run->side[v] = max_of(below, above) < 1.0 ? 0 : below > above ? -1 : 1;
    }
}

/* The affine step closes either a gap or its z, and the shares of the two add up to 1. Unlike their
 * sizes, that has no units (El-Bakry, Tapia and Zhang 1994). */
static void predict_face(InteriorRun *run)
{
    Solver *s = &run->s;
    if (run->is_convex) {
        minos_mehrotra_face(&run->mehrotra, run->side);
        return;
    }
    if (!minos_find_affine_step(s)) {
        guess_face(run);
        return;
    }
    const double *below = s->inverse_gap, *above = below + s->n, *dx = s->step.x;
    for (int v = 0; v < s->n; v++)
        run->side[v] = -dx[v] * below[v] > 0.5 ? -1 : dx[v] * above[v] > 0.5;
}

void minos_move_to_face(InteriorRun *run)
{
    const Solver *s = &run->s;
    guess_face(run);
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = run->side[v] ? bound_on_side(s->nlp, run->side, v) : s->at.x[v];
}

static Status follow_mehrotra(InteriorRun *run, double target)
{
    Solver *s = &run->s;
    const Status status = minos_run_mehrotra(&run->mehrotra, target * s->tolerance);
    s->stopped |= status == STATUS_STOPPED;
    if (!minos_evaluate_iterate(s) || s->stopped)
        return failure(s);
    return status == STATUS_OK || worst_error(minos_measure_errors(s)) <= ACCEPTABLE_ERROR
               ? STATUS_OK
               : STATUS_DECLINED;
}

static Status follow_filter_loop(InteriorRun *run, double target)
{
    if (target < 1.0)
        run->s.most_iterations = run->s.iterations + STEPS_PAST_TOLERANCE;
    for (;;) {
        Status status = minos_follow_barrier(&run->s, target);
        if (status != STATUS_NO_PROGRESS)
            return status;
        if (target < 1.0 || ++run->restorations > MOST_RESTORATIONS)
            return STATUS_DECLINED;
        status = minos_restore_feasibility(&run->s);
        if (status != STATUS_OK)
            return status;
    }
}

static bool return_to_kept(InteriorRun *run)
{
    Solver *s = &run->s;
    if (s->stopped)
        return false;
    minos_copy_iterate(s->nlp, &run->kept, &s->at);
    return minos_evaluate_iterate(s);
}

/* A slope can turn within that distance, as that of x log x does for a trace of a chemical. Such a
 * variable goes back to where the path left it. Returns whether there is any. */
static bool unsnap(InteriorRun *run)
{
    Solver *s = &run->s;
    const double tolerance = ACCEPTABLE_ERROR * s->tolerance * minos_measure_errors(s).gradient;
    bool has_moved = false;
    for (int v = 0; v < s->nlp->nonlinear_columns; v++)
        if (s->at.x[v] != run->kept.x[v] && run->side[v] * s->dj[v] > tolerance) {
            s->at.x[v] = run->kept.x[v];
            has_moved = true;
        }
    return has_moved;
}

/* With no face to be had, what is all but on a bound goes there, and the rest stays superbasic. */
static Status snap_to_bounds(InteriorRun *run)
{
    Solver *s = &run->s;
    guess_face(run);
    for (int v = 0; v < s->n; v++) {
        const double bound = bound_on_side(s->nlp, run->side, v);
        if (run->side[v] && fabs(s->at.x[v] - bound) <= SNAP_DISTANCE * (1.0 + fabs(bound)))
            s->at.x[v] = bound;
    }
    bool has_values = minos_evaluate_iterate(s);
    if (has_values && unsnap(run))
        has_values = minos_evaluate_iterate(s);
    if (has_values && minos_measure_errors(s).primal <= ACCEPTABLE_ERROR)
        return STATUS_OK;
    return return_to_kept(run) && !run->is_convex ? STATUS_OK : failure(s);
}

Status minos_converge(InteriorRun *run)
{
    Solver *s = &run->s;
    run->under_way = true;
    if (s->bounds == 0 && !run->is_convex)
        return follow_filter_loop(run, 1.0);
    for (size_t k = run->is_convex; k < sizeof TARGETS / sizeof *TARGETS; k++) {
        const Status status =
            run->is_convex ? follow_mehrotra(run, TARGETS[k]) : follow_filter_loop(run, TARGETS[k]);
        if (status == STATUS_OK) {
            minos_copy_iterate(s->nlp, &s->at, &run->kept);
            predict_face(run);
            if (minos_solve_on_face(s, run->side, FINISHING_STEPS, FACE_PREDICTED) == STATUS_OK)
                return STATUS_OK;
        } else if (status != STATUS_DECLINED || TARGETS[k] >= 1.0) {
            return status;
        }
        if (!return_to_kept(run))
            return failure(s);
    }
    return snap_to_bounds(run);
}
