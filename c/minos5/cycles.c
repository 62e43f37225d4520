#include "minos5/cycles.h"

#include "linalg/vector.h"
#include "minos5/blocks.h"
#include "minos5/kept.h"
#include "period/basis/basis.h"
#include "period/core/job.h"
#include "period/core/progress.h"
#include "period/driver/driver.h"
#include "period/input/input.h"
#include "period/input/specs.h"
#include "period/objective/user.h"

typedef void Matmod(int *ncycle, int *nprob, Logical *finish, int *m, int *n, int *nb, int *ne,
                    int *nka, int *ns, int *nscl, int *nname, double *a, int *ha, int *ka,
                    double *bl, double *bu, double *ascale, int *hs, HalfName *name1,
                    HalfName *name2, double *x, double *pi, double *rc, double *z, int *nwcore);
typedef void EarlyMatmod(int *ncycle, int *nprob, Logical *finish, int *m, int *n, int *nb, int *ne,
                         int *nka, int *ns, int *nscl, double *a, int *ha, int *ka, double *bl,
                         double *bu, double *ascale, int *hs, HalfName *name1, HalfName *name2,
                         double *x, double *pi, double *z, int *nwcore);

__attribute__((weak)) Routine matmod_;

static struct {
    Routine *address;
    MatmodForm form;
} matmod = {.form = MATMOD_USUAL};

static Arrays *reported;
static bool has_doubted_arguments;

void minos_adopt_matmod(Routine *address, MatmodForm form)
{
    matmod.address = address;
    matmod.form = form;
}

void minos_adopt_linked_matmod(void)
{
    if (!matmod.address)
        matmod.address = matmod_;
}

/* A deck's cautions are heard, but the caller of MINOSS may look at nothing but INFORM. */
static Inform inform_with_doubts(void)
{
    const Inform inform = minos_inform();
    const bool is_doubted =
        minos_run.is_doubted || has_doubted_arguments || minos_has_ignored_store();
    return inform == INFORM_OPTIMAL && is_doubted && minos_job.entry == ENTRY_MINOSS ? INFORM_DOUBT
                                                                                     : inform;
}

/* The objective row is taken to be free, which leaves an optimum standing if it is within bounds.
 */
static void check_objective_row(const Arrays *x)
{
    const int j = x->n + x->iobj - 1;
    if (x->iobj == 0 || lpcom_.ierr == IERR_INFEASIBLE || lpcom_.ierr > IERR_UNBOUNDED ||
        has_doubted_arguments)
        return;
    if (lpcom_.ierr == IERR_UNBOUNDED
            ? x->bl[j] <= -INFINITE_BOUND && x->bu[j] >= INFINITE_BOUND
            : x->xn[j] >= x->bl[j] - tols_.tolx && x->xn[j] <= x->bu[j] + tols_.tolx)
        return;
    minos_caution(
        "THE OBJECTIVE ROW MUST BE FREE, SO THE BOUNDS %G AND %G ON ITS SLACK ARE IGNORED",
        x->bl[j], x->bu[j]);
    has_doubted_arguments = true;
}

static Inform report(const Problem *pb)
{
    if (reported->xn)
        minos_unload_answer(pb, reported);
    if (reported->xn && reported->ka && pb->solution.ready)
        check_objective_row(reported);
    const Inform inform = inform_with_doubts();
    minos_show_options();
    minos_show_answer(pb, inform);
    if (reported->publish)
        reported->publish(reported, inform);
    return inform;
}

static int last_state(const Problem *pb)
{
    return NSTATE_LAST + (int)report(pb);
}

void minos_report_to(Arrays *x)
{
    reported = x;
    minos_user.last_state = x ? last_state : NULL;
}

/* True if it has set FINISH. The scalars are copies, as for FUNOBJ. */
static bool call_matmod(const Problem *pb, const Cycles *c, int ncycle)
{
    const Arrays *x = c->arrays;
    int nprob = fxcom_.nprob, m = x->m, n = x->n, nb = n + m, ne = x->ne, nka = n + 1, ns = x->ns;
    int nscl = nb, nname = x->nname;
    int nwcore = minos_user.z ? minos_user.nwcore : (int)min_of((double)pb->z.maxz, INT32_MAX);
    double *z = minos_user.z ? minos_user.z : pb->z.z;
    Logical finish = false;
    fill_reals(c->ascale, 1.0, nb);
    minos_later.cycle1.gotbas = c->warm;
    minos_enter_user("MATMOD");
    if (matmod.form == MATMOD_EARLY)
        ((EarlyMatmod *)matmod.address)(&ncycle, &nprob, &finish, &m, &n, &nb, &ne, &nka, &ns,
                                        &nscl, x->a, x->ha, x->ka, x->bl, x->bu, c->ascale, x->hs,
                                        x->name1, x->name2, x->xn, x->pi, z, &nwcore);
    else
        ((Matmod *)matmod.address)(&ncycle, &nprob, &finish, &m, &n, &nb, &ne, &nka, &ns, &nscl,
                                   &nname, x->a, x->ha, x->ka, x->bl, x->bu, c->ascale, x->hs,
                                   x->name1, x->name2, x->xn, x->pi, x->rc, z, &nwcore);
    minos_leave_user();
    minos_take_stores();
    return finish;
}

/* Makes the problem afresh, since MATMOD may have changed anything. False if that fails. */
static bool load(Problem *pb, size_t base, const Cycles *c)
{
    *pb = (Problem){.z = pb->z, .choose_method = pb->choose_method};
    pb->z.used = base;
    minos_run = (Run){0};
    minos_recall_options();
    minos_options.cycle.are_obeyed = true;
    if (minos_job.entry == ENTRY_MINOSS && !minos_finish_specs(0))
        return false;
    if (minos_check_contents(c->arrays, &has_doubted_arguments))
        minos_load_arrays(pb, c->arrays, c->warm && !minos_job.is_audited);
    else
        lpcom_.ierr = IERR_INPUT;
    return lpcom_.ierr == IERR_NONE;
}

/* MATMOD's first call comes after any basis file has been read. A printout needs the routines, so
 * it waits for DRIVER. True if MATMOD has set FINISH. */
static bool begin_cycles(Problem *pb, Cycles *c)
{
    pb->p.nv = row_columns(&minos_options);
    if (!c->warm && !minos_job.start_from_printout)
        minos_load_basis(pb);
    if (lpcom_.ierr != IERR_NONE)
        return false;
    if (pb->warm && !c->warm)
        minos_unload_start(pb, c->arrays);
    c->warm = pb->warm;
    minos_later.cyclcm.jnew = c->arrays->n - minos_options.cycle.phantom_columns;
    minos_later.cyclcm.materr = 0;
    const bool finish = call_matmod(pb, c, 0);
    c->warm &= minos_later.cycle1.gotbas != 0;
    return finish;
}

static Inform solve(Problem *pb, const Cycles *c, bool is_printed)
{
    const int isoln = solncm_.isoln;
    solncm_.isoln = is_printed ? isoln : 0;
    minos_driver(pb, is_printed && c->print_solution);
    solncm_.isoln = isoln;
    return report(pb);
}

static int cycle_limit(void)
{
    const int limit = minos_options.cycle.limit;
    if (limit == 1 || matmod.address)
        return limit;
    minos_caution("THE CYCLE LIMIT IS %d, BUT THERE IS NO MATMOD, SO THERE IS ONE SOLVE", limit);
    has_doubted_arguments = true;
    return 1;
}

static Inform run(Problem *pb, Cycles *c)
{
    const size_t base = pb->z.used;
    if (!load(pb, base, c))
        return report(pb);
    if (minos_job.entry == ENTRY_MINOSS)
        minos_list_parameters(pb);
    const int limit = cycle_limit(), unprinted = limit - minos_options.cycle.print;
    if (limit == 1)
        return solve(pb, c, true);

    if (matmod.form == MATMOD_UNFIT) {
        minos_error(
            "YOUR MATMOD CANNOT BE CALLED.  IT MUST HAVE 25 ARGUMENTS, OR 23, AND ITS HA AND HS "
            "MUST BE INTEGER*4");
        lpcom_.ierr = IERR_INPUT;
        return report(pb);
    }
    bool finish = begin_cycles(pb, c);
    for (int ncycle = 1; lpcom_.ierr == IERR_NONE && load(pb, base, c); ncycle++) {
        const bool is_last = finish || ncycle == limit, is_printed = is_last || ncycle > unprinted;
        if (finish) /* before any solve, so the starting point is reported as it is */
            intcom_.itnlim = 0;
        if (ncycle > 1)
            files_.ioldb = files_.insrt = files_.iload = 0;
        minos_print("1CYCLE%6d", ncycle);
        const Inform inform = solve(pb, c, is_printed);
        c->warm = true;
        finish = is_last || inform == INFORM_USER || inform >= INFORM_NO_MEMORY ||
                 call_matmod(pb, c, ncycle);
        if (finish && !is_printed && pb->solution.ready &&
            !minos_output_solution(pb, c->print_solution) && lpcom_.ierr == IERR_NONE)
            lpcom_.ierr = IERR_WRITE;
        if (finish)
            return inform_with_doubts();
        c->warm = minos_later.cycle1.gotbas;
        lpcom_.ierr = IERR_NONE;
    }
    return report(pb);
}

Inform minos_run_cycles(Problem *pb, Cycles cycles)
{
    minos_show_sizes(cycles.arrays->m, cycles.arrays->n);
    minos_report_to(cycles.arrays);
    const Inform inform = run(pb, &cycles);
    minos_report_to(NULL);
    minos_forget_stores();
    return inform;
}
