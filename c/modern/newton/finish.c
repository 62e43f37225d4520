/* From the barrier to the face on which the optimum lies. */
#include "modern/newton/run.h"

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
    minos_old_copy_iterate(s, &s->at, &run->kept);
    guess_face(run);
    const Outcome outcome = minos_old_solve_on_face(s, run->side, FINISHING_STEPS);
    if (outcome != NEWTON_FAILED)
        return outcome;
    minos_old_copy_iterate(s, &run->kept, &s->at);
    return minos_old_revisit_point(s) && minos_old_find_curvature(s) ? NEWTON_BLOCKED : failure();
}

static Outcome follow(NewtonRun *run)
{
    Solver *s = &run->s;
    run->curved_upward = true;
    if (run->convex)
        return minos_old_solve_convex(s);
    for (;;) {
        Outcome outcome = minos_old_follow_barrier(s);
        if (outcome == NEWTON_BLOCKED)
            outcome = run->restorations++ < MOST_RESTORATIONS
                          ? minos_old_restore_rows(s, RESTORED_SHARE)
                          : NEWTON_FAILED;
        else if (outcome == NEWTON_SOLVED && minos_old_leave_saddle(s))
            outcome = run->saddles++ < MOST_SADDLES ? NEWTON_ENOUGH : NEWTON_FAILED;
        if (outcome != NEWTON_ENOUGH)
            return outcome;
    }
}

/* With no face to be had, what is all but on a bound goes there, and the rest stays superbasic. */
static Outcome snap_to_bounds(NewtonRun *run)
{
    Solver *s = &run->s;
    minos_old_copy_iterate(s, &s->at, &run->kept);
    guess_face(run);
    for (int v = 0; v < s->n; v++) {
        const double bound = run->side[v] < 0 ? s->nlp->lower[v] : s->nlp->upper[v];
        s->at.x[v] = clamp(s->at.x[v], s->nlp->lower[v], s->nlp->upper[v]);
        if (run->side[v] && fabs(s->at.x[v] - bound) <= SNAP * (1.0 + fabs(bound)))
            s->at.x[v] = bound;
    }
    if (minos_old_revisit_point(s) && minos_old_measure_errors(s).primal <= ROW_LENIENCE)
        return NEWTON_SOLVED;
    minos_old_copy_iterate(s, &run->kept, &s->at);
    return !run->convex && minos_old_revisit_point(s) ? NEWTON_SOLVED : failure();
}

/* The face is tried early, and again each time that the barrier has come nearer. */
Outcome minos_old_converge(NewtonRun *run)
{
    Solver *s = &run->s;
    run->under_way = true;
    if (s->bounds == 0)
        return follow(run);
    for (s->looseness = FIRST_FINISH;; s->looseness /= FINISH_RATIO) {
        Outcome outcome = follow(run);
        if (outcome == NEWTON_FAILED && s->looseness < 1.0)
            minos_old_copy_iterate(s, &run->kept, &s->at);
        else if (outcome != NEWTON_SOLVED || (outcome = finish_on_face(run)) != NEWTON_BLOCKED)
            return outcome;
        if (s->looseness < 1.0)
            return snap_to_bounds(run);
    }
}

void minos_old_move_to_face(NewtonRun *run)
{
    const Solver *s = &run->s;
    guess_face(run);
    for (int v = 0; v < s->n; v++)
        s->at.x[v] = run->side[v] == 0  ? s->at.x[v]
                     : run->side[v] < 0 ? s->nlp->lower[v]
                                        : s->nlp->upper[v];
}
