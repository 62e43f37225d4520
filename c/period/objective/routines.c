/* The user's routines at the two ends of a run. */
#include "period/objective/routines.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/objective/jacobian.h"
#include "period/objective/quotients.h"
#include "period/objective/slopes.h"
#include "period/objective/user.h"
#include "period/units/units.h"

#include <string.h>

static bool lacks_calcfg(void)
{
    if (minos_options.nn == 0 || minos_have_calcfg() || minos_options.nonlinear_rows > 0)
        return false;
    minos_error("THE SPECS DECLARE %d NONLINEAR VARIABLES, BUT THERE IS NO CALCFG OR FUNOBJ.  GIVE "
                "THE FILE "
                "THAT HOLDS IT",
                minos_options.nn);
    lpcom_.ierr = IERR_INPUT;
    return true;
}

/* MINOS 5 could not be linked without FUNOBJ and FUNCON, so its jobs carry stubs. */
static void caution_unused(void)
{
    const Options *o = &minos_options;
    const User *u = &minos_user;
    if ((o->cycle.limit > 1 || o->cycle.phantom_columns > 0) && !o->cycle.are_obeyed)
        minos_caution("THE CYCLE AND PHANTOM CARDS HAVE NO EFFECT HERE, AS NO MATMOD IS CALLED");
    if (minos_job.entry == ENTRY_MINOSS)
        return;
    if (o->nn == 0 && (u->calcfg || u->funobj_reads_x))
        minos_caution(
            "%s IS NEVER CALLED, SINCE THE SPECS DECLARE NO NONLINEAR VARIABLES.  ADD THE "
            "CARD  NONLINEAR VARIABLES N",
            minos_objective_routine());
    else if (u->calcfg && u->funobj)
        minos_caution("THERE IS BOTH A CALCFG AND A FUNOBJ.  MINOS CALLS ONLY %s",
                      uses_funobj() ? "FUNOBJ"
                                    : "CALCFG, UNLESS THE SPECS SAY  OBJECTIVE = FUNOBJ");
    if (o->nonlinear_rows == 0 && (u->calcon || u->funcon_reads_x))
        minos_caution("%s IS NEVER CALLED, SINCE THE SPECS DECLARE NO NONLINEAR CONSTRAINTS",
                      minos_rows_routine());
    else if (u->calcon && u->funcon)
        minos_caution("THERE IS BOTH A CALCON AND A FUNCON.  MINOS CALLS ONLY %s",
                      minos_rows_routine());
}

/* NONLINEAR VARIABLES may be meant for the rows alone, but NONLINEAR OBJECTIVE VARIABLES cannot. */
static void note_missing_objective(void)
{
    if (minos_options.nn == 0 || minos_have_calcfg())
        return;
    if (minos_options.nn_given)
        minos_caution(
            "THE SPECS DECLARE %d NONLINEAR OBJECTIVE VARIABLES, BUT THERE IS NO CALCFG OR "
            "FUNOBJ.  THE OBJECTIVE IS THE LINEAR ROW ALONE",
            minos_options.nn);
    else
        minos_print("0THERE IS NO CALCFG, SO NONE IS ADDED TO THE OBJECTIVE");
}

bool minos_open_routines(Problem *pb)
{
    minos_forget_differences();
    minos_begin_calls(&pb->z);
    caution_unused();
    if (lacks_calcfg() || !minos_open_jacobian(pb))
        return false;
    note_missing_objective();
    if (minos_open_objective(pb) && minos_begin_differences(pb))
        return true;
    lpcom_.ierr = IERR_CORE_METHOD;
    return false;
}

/* With no gradient at all the first point would pass as optimal, so VERIFY NO does not cover that.
 */
bool minos_verifies_gradient(void)
{
    return (solncm_.lchkgr > 0 || minos_never_set_gradient()) && minos_options.nn > 0 &&
           minos_have_calcfg();
}

void minos_check_one_direction(Problem *pb, double linear, bool first)
{
    minos_check_directions(pb, linear, !first, !first, first);
}

/* The routine gets a copy of the solution, in y. */
static double call_objective_at_solution(const Problem *pb)
{
    const Point *p = &pb->p;
    memcpy(p->y + 1, p->xn + 1, (size_t)p->nn * sizeof *p->y);
    return minos_call_objective_once(pb, p->y, p->g1);
}

/* The method may have been refused the value at its own point, so that is asked for once more. */
void minos_settle_refused_calls(Problem *pb)
{
    Answer *s = &pb->solution;
    if (!minos_end_timed_calls() || lpcom_.ierr != IERR_USER)
        return;
    minos_caution("THE TIME LIMIT HAS CUT AN ITERATION SHORT, SO DUALS, REDUCED GRADIENTS AND "
                  "NONLINEAR ROWS MAY BE OUT OF DATE");
    if (s->ready && fxcom_.ninf == 0 && pb->p.nn > 0) {
        const double linear = fxcom_.iobj > 0 ? -s->y[lpcom_.krhs + fxcom_.iobj] : 0.0;
        s->objective = fxcom_.fx = linear + call_objective_at_solution(pb);
    }
    lpcom_.ierr = IERR_ITERATIONS;
}

void minos_call_routines_last(Problem *pb)
{
    const Point *p = &pb->p;
    const Ierr ierr = lpcom_.ierr;
    minos_begin_last_calls(pb);
    if (pb->jacobian.m > 0)
        minos_call_rows_once(pb, NSTATE_LAST);
    if (minos_options.nn > 0) {
        solncm_.nstate = NSTATE_LAST;
        call_objective_at_solution(pb);
    }
    for (int j = 1; j <= minos_options.nn; j++)
        if (p->y[j] != p->xn[j])
            pb->solution.y[j] = p->y[j];
    lpcom_.ierr = ierr; /* it is too late to ask for the run to end */
}

void minos_return_to_solution(Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    const Ierr ierr = lpcom_.ierr;
    if (c->calls > 0 && !minos_calcon_was_at(c->n, c->at + 1))
        minos_call_rows_once(pb, NSTATE_NORMAL);
    if (minos_options.nn > 0 && minos_have_calcfg() && fxcom_.nfx > 0 &&
        !minos_calcfg_was_at(minos_options.nn, pb->p.xn + 1))
        call_objective_at_solution(pb);
    lpcom_.ierr = ierr;
}
