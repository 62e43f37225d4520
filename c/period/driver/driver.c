/* DRIVER's first two steps and its last. The main loop is in iterate.c, or in another method. */
#include "period/driver/driver.h"
#include "period/basis/basis.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/core/user.h"
#include "period/hessian/hessian.h"
#include "period/lu/lu.h"
#include "period/nonlinear/nonlinear.h"
#include "period/objective/differences.h"
#include "period/objective/routines.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

/* Step 1. */
static void initialize(void)
{
    minos_run = (Run){0};
    minos_variant = (Variant){.next_step = minos_newptc, .update_r = minos_comdfp};
    lpcom_.ierr = IERR_NONE;
    lpcom_.ns1 = 0;
    intcom_ = (Intcom){.itnlim = intcom_.itnlim, .nphs = PHASE_INFEASIBLE};
    invcom_ = (Invcom){0};
    itnlg1_ = (Itnlg1){.cond = 1.0};
    itnlg2_ = (Itnlg2){0};
    bgcom_ = (Bgcom){.tolswp = bgcom_.tolswp};
    lufile_ = (Lufile){.imbed = lufile_.imbed, .kl = 1, .ku = 1};
    cgcom_ = (Cgcom){.modcg = cgcom_.modcg, .restrt = true};
    convcm_ = (Convcm){.etash = convcm_.etash, .etarg = convcm_.etarg, .nxtphs = PHASE_PRICE};
    prccom_ = (Prccom){.nparpr = prccom_.nparpr};
    fxcom_.fx = fxcom_.sinf = 0.0;
    fxcom_.nfx = fxcom_.ninf = 0;
    solncm_.nstate = NSTATE_NORMAL;
    djcom_.toldj = djcom_.toldj2;
    rgtols_.pinorm = 1.0;
    rgtols_.rgnorm = rgtols_.tolrg = 0.0;
    rgtols_.gtol[TOLS_TIGHT - 1] = min_of(rgtols_.gtol[TOLS_TIGHT - 1], djcom_.toldj3);
    minos_set_tolerances(TOLS_LOOSE);
}

/* Names the variables whose bounds leave no room, and counts them in NINF and SINF. */
static bool bounds_are_crossed(const Problem *pb)
{
    const Matrix *a = &pb->a;
    for (int j = 1; j <= a->n; j++) {
        if (a->bl[j] <= a->bu[j] && a->bl[j] < epscom_.plinfy && a->bu[j] > -epscom_.plinfy)
            continue;
        if (++fxcom_.ninf <= max_of(mpscom_.mer, 1))
            minos_caution("%s %s HAS CROSSED BOUNDS%s: LOWER %.10G, UPPER %.10G",
                          j < lpcom_.krhs ? "COLUMN" : "ROW", variable_name(pb, j),
                          j < lpcom_.krhs ? "" : " ON ITS SLACK", a->bl[j], a->bu[j]);
        fxcom_.sinf += a->bl[j] - a->bu[j];
    }
    return fxcom_.ninf > 0;
}

/* With crossed bounds no iteration can help. The point of the starting basis is reported. */
static void stop_at_start(Problem *pb)
{
    const Fxcom crossed = fxcom_;
    minos_open_factors(pb);
    minos_invert(pb);
    if (lpcom_.ierr >= IERR_CORE_P4)
        return;
    memset(pb->p.pi + 1, 0, (size_t)pb->a.m * sizeof *pb->p.pi);
    fxcom_ = crossed;
    lpcom_.ierr = IERR_INFEASIBLE;
}

static bool prints_solution(void)
{
    const bool verdict = lpcom_.ierr <= IERR_UNBOUNDED;
    return solncm_.msoln == MSOLN_YES || (solncm_.msoln == MSOLN_IF_VERDICT && verdict) ||
           (solncm_.msoln == MSOLN_IF_ERROR && !verdict);
}

bool minos_output_solution(const Problem *pb, bool print_solution)
{
    if (print_solution && prints_solution())
        minos_soln(pb, false);
    return solncm_.isoln <= 0 || minos_soln(pb, true);
}

/* 3.3 made the last call at an optimum. MINOS 5 made it at any point where the routines had been
 * called, unless that was infeasible or they had failed. */
static bool makes_last_call(const Problem *pb, Ierr claim)
{
    if (!pb->solution.ready || solncm_.ksoln <= 0 || lpcom_.ierr == IERR_USER)
        return false;
    if (fxcom_.ninf == 0 && (claim == IERR_NONE || lpcom_.ierr == IERR_NONE))
        return true;
    const bool is_later = uses_funobj() || (uses_funcon() && !minos_user.calcfg);
    return is_later && lpcom_.ierr != IERR_INFEASIBLE && !minos_run.lacks_value &&
           (pb->jacobian.calls > 0 || (fxcom_.ninf == 0 && fxcom_.nfx > 0));
}

/* Step 6. It follows the check, so that the files carry the verdict that stands. */
static void finish(Problem *pb, Ierr claim, bool print_solution)
{
    minos_settle_refused_calls(pb);
    const bool have_point = claim < IERR_CORE_P4;
    const bool callable = pb->solution.ready && fxcom_.ninf == 0 && lpcom_.ierr != IERR_USER;
    const bool last_call = makes_last_call(pb, claim);
    if (callable && !last_call) /* a report writer may read what the routines left in COMMON */
        minos_return_to_solution(pb);
    minos_list_exit(pb);
    if (pb->solution.ready)
        pb->method.list_violations(pb);
    bool written = !minos_run.save_failed;
    if (have_point && files_.inewb > 0)
        written &= minos_saveb(pb, minos_state(false));
    if (!pb->solution.ready)
        return;

    if (last_call)
        minos_call_routines_last(pb);
    minos_sign_duals(pb);
    if (files_.ipnch > 0)
        written &= minos_punch(pb);
    if (files_.idump > 0)
        written &= minos_dumpn(pb);
    written &= minos_output_solution(pb, print_solution);
    if (!written && lpcom_.ierr == IERR_NONE)
        lpcom_.ierr = IERR_WRITE;
}

void minos_driver(Problem *pb, bool print_solution)
{
    initialize();
    pb->solution = (Answer){0};
    pb->resumed = pb->has_ray = false;
    const bool complete = minos_open_routines(pb);
    const size_t mark = pb->z.used;
    Iterations *iterations = NULL;
    if (complete && !pb->warm)
        minos_load_basis(pb);
    if (lpcom_.ierr == IERR_NONE) {
        if (!pb->warm)
            pb->method.start(pb);
        minos_print("1ITERATIONS");
        minos_print(" ----------");
        iterations = bounds_are_crossed(pb) ? stop_at_start : minos_iterate_to_central;
    }
    pb->z.used = mark;
    finish(pb, pb->method.conclude(pb, iterations), print_solution);
}
