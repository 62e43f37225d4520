#include "bridge/engine.h"
#include "bridge/model.h"
#include "linalg/vector.h"
#include "period/core/limits.h"
#include "period/core/progress.h"
#include "period/core/user.h"
#include "period/objective/jacobian.h"
#include "period/objective/objective.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <ctype.h>
#include <limits.h>

static void set_log_line(const Iteration *line)
{
    static const Phase PHASES[] = {[STAGE_INFEASIBLE] = PHASE_INFEASIBLE,
                                   [STAGE_SIMPLEX] = PHASE_SIMPLEX,
                                   [STAGE_RELEASE] = PHASE_PRICE,
                                   [STAGE_SUBSPACE] = PHASE_SUBSPACE};
    const bool simplex = line->stage <= STAGE_SIMPLEX;
    intcom_.nphs = PHASES[line->stage];
    fxcom_.fx = line->objective;
    fxcom_.ninf = line->infeasibilities;
    fxcom_.sinf = line->violation;
    itnlg1_ = (Itnlg1){.djq = line->reduced_gradient,
                       .theta = line->step,
                       .pivot = line->pivot,
                       .cond = line->condition,
                       .jq = line->entering + 1};
    itnlg2_.jq1 = simplex ? line->entering + 1 : 0;
    itnlg2_.jq2 = simplex ? 0 : line->entering + 1;
    itnlg2_.jr1 = line->leaving_basis + 1;
    itnlg2_.jr2 = line->leaving_superbasics + 1;
    lufile_.kl = 1 + (int)min_of(line->l_elements, INT_MAX - 1);
    lufile_.ku = 1 + (int)min_of(line->u_elements, INT_MAX - 1);
}

static void iteration(void *context, const Iteration *line)
{
    const Problem *pb = context;
    intcom_.itn++;
    if (line) {
        set_log_line(line);
        minos_iterop(line->stage <= STAGE_SIMPLEX ? 0 : pb->p.nn, line->superbasics);
    } else if (minos_job.after_iteration) {
        minos_job.after_iteration();
    }
}

static void note(void *context, const char *text)
{
    char capitals[160] = "";
    for (size_t k = 0; text[k] != '\0' && k < sizeof capitals - 1; k++)
        capitals[k] = (char)toupper((unsigned char)text[k]);
    minos_print("0ITN%7d -- %s", intcom_.itn, capitals);
    itnlg2_.ihead = 0;
    (void)context;
}

void minos_verify_jacobian(Problem *pb, bool first)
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

static void first_point(void *context, const FirstPoint *point)
{
    Problem *pb = context;
    const double linear = point->objective - point->nonlinear_objective;
    copy_reals(pb->p.xn + 1, point->x, pb->p.nn);
    copy_reals(pb->p.c + 1, point->gradient, pb->p.nn);
    fxcom_.fx = point->objective;
    minos_verify_jacobian(pb, true);
    if (lpcom_.ierr != IERR_NONE)
        return;
    if (point->feasible)
        minos_announce_feasible(pb, linear);
    else if (minos_verifies_gradient())
        pb->method.check_gradient(pb, linear, true);
    if (minos_user.hessian.pattern && lpcom_.ierr == IERR_NONE)
        minos_return_to_solution(pb); /* the user's Hessian counts on the last call being here */
}

static void search_failed(void *context)
{
    minos_run.rough = true;
    (void)context;
}

static void save(void *context, const Solution *point)
{
    Problem *pb = context;
    minos_write_point(point, pb);
    fxcom_.fx = point->objective;
    minos_save_progress(pb);
}

/* IERR is set only once the engine has returned, for until then it may still need evaluations. */
static bool stop(void *context)
{
    (void)context;
    return minos_job.stop || has_reached_limit() || lpcom_.ierr != IERR_NONE;
}

Hooks minos_period_hooks(Problem *pb)
{
    return (Hooks){.context = pb,
                   .iteration = iteration,
                   .note = minos_printing() ? note : NULL,
                   .first_point = first_point,
                   .search_failed = search_failed,
                   .save = files_.inewb > 0 ? save : NULL,
                   .stop = stop,
                   .interrupt = job_interrupt()};
}
