/* GO, and MINOS as a Fortran caller sees it. */
#include "bridge/bridge.h"
#include "library/lock.h"
#include "library/objects.h"
#include "library/program_common.h"
#include "library/run.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/objective/user.h"
#include "period/units/shared.h"

#include <string.h>

/* A user's GO may clear all of its Z, or count it in bytes. So it is shown only this much, while
 * MINOS goes on using all that is reserved. */
enum { WORDS_SHOWN = 1 << 24 };
enum { STANDARD_ISCRCH = 8 };

static Workspace reserved;
static int words_shown;
static bool core_is_fixed; /* by --core */

/* The MINOS entry. In a static link it is there only if the user's code calls it. */
__attribute__((weak)) void minos_(void);

static Workspace workspace_for(double *z, int nwcore)
{
    const bool to_end = reserved.z && z >= reserved.z && z + nwcore == reserved.z + words_shown;
    if (to_end && !core_is_fixed)
        minos_regrow_core(&reserved);
    if (to_end)
        return (Workspace){.z = z, .maxz = reserved.maxz - (z - reserved.z)};
    return (Workspace){.z = z, .maxz = nwcore > 0 ? nwcore : 0};
}

typedef struct {
    const void *from;
    size_t bytes;
    int *address;
} Vector;

/* Moves the vectors to the front of Z, lowest first so that none overwrites another. Returns the
 * first free address. */
static int pack(double *z, Vector *vectors, int count)
{
    int next = 1;
    for (; count > 0; count--) {
        Vector *lowest = vectors;
        for (int k = 1; k < count; k++)
            if (vectors[k].from < lowest->from)
                lowest = &vectors[k];
        memmove(z + next - 1, lowest->from, lowest->bytes);
        *lowest->address = next;
        next += (int)((lowest->bytes + sizeof *z - 1) / sizeof *z);
        *lowest = vectors[count - 1];
    }
    return next;
}

static Layout lay_out_answer(const Problem *pb, int nwcore)
{
    Layout layout = {.lxs = 1, .lxl = 1, .lpi = 1, .lhs = 1, .lfree = 1};
    if (pb->solution.ready) {
        const size_t m = pb->a.m, n = pb->a.n;
        Vector vectors[] = {{pb->solution.y + 1, n * sizeof(double), &layout.lxs},
                            {pb->solution.pi + 1, m * sizeof(double), &layout.lpi},
                            {pb->p.hs + 1, n * sizeof(int16_t), &layout.lhs}};
        layout.lfree = pack(pb->z.z, vectors, 3);
        layout.nrows = pb->a.m;
        layout.ncols = lpcom_.krhs - 1;
        layout.lxl = layout.lxs + lpcom_.krhs;
    }
    layout.nfree = nwcore >= layout.lfree ? nwcore - layout.lfree + 1 : 0;
    return layout;
}

static void solve_each(Workspace z, int ispecs, int iscrch)
{
    for (int ierror = 0; ierror >= 0;) {
        Problem pb = {.z = z, .choose_method = minos_choose_method};
        ierror = minos_minos(&pb, ispecs, iscrch, true);
    }
}

void minos_solve_deck(Workspace z, int ispecs, int iscrch)
{
    solve_each(z, ispecs, iscrch);
    if (minos_job.problems == 0 && !minos_job.stop) {
        minos_error("%s HOLDS NO PROBLEM: THERE IS NO BEGIN CARD", minos_unit_label(ispecs));
        minos_job.status = IERROR_INPUT;
    }
}

/* For a program that was linked with the library, as against routines that the command has loaded.
 * Its COMMON is also exchanged between iterations, for a signal handler or a thread that watches.
 */
static void adopt_program(void)
{
    minos_adopt_linked_routines();
    minos_link_program_blocks();
    minos_share_common();
    if (minos_user.shares_units)
        return;
    minos_user.shares_units = true;
    minos_job.after_iteration = minos_exchange_common;
    minos_print_through_fortran();
}

/* The arguments of MINOS, or for GO the first two. */
typedef struct {
    double *z;
    int nwcore, ispecs, iscrch, ipsoln, ierror;
    Layout *layout;
    bool entered;
} Call;

static bool inside;

/* With a MAIN of the program's own, no end of the run will be seen. */
static bool send_to_pipes(void)
{
    return minos_job.end_process || minos_send_to_pipes();
}

static void call_minos(Call *call)
{
    Problem pb = {.z = workspace_for(call->z, call->nwcore), .choose_method = minos_choose_method};
    minos_user.own_go = true;
    call->ierror = minos_minos(&pb, call->ispecs, call->iscrch, call->ipsoln > 0);
    if (!send_to_pipes() && call->ierror == IERROR_OPTIMAL)
        call->ierror = IERROR_OTHER;
    *call->layout = lay_out_answer(&pb, call->nwcore);
}

static void enter_from_fortran(void *argument)
{
    Call *call = argument;
    if (minos_user.running)
        return;
    call->entered = true;
    adopt_program();
    minos_leave_user();
    minos_watch_for_crashes(true);
    inside = true;
    if (call->layout) {
        call_minos(call);
    } else {
        solve_each(workspace_for(call->z, call->nwcore), CARD_READER, STANDARD_ISCRCH);
        send_to_pipes();
    }
    if (reserved.z && call->layout && !core_is_fixed) {
        const size_t answer_end = (size_t)words_shown + (size_t)call->layout->lfree;
        minos_shrink_core(&reserved, answer_end);
    }
}

static void return_to_fortran(bool forked)
{
    (void)forked;
    if (!inside)
        return;
    inside = false;
    minos_current_problem = NULL;
    minos_watch_for_crashes(false);
    minos_flush_listing();
    minos_enter_user(NULL);
}

static int enter(Call call)
{
    minos_call_locked(enter_from_fortran, &call, return_to_fortran);
    if (!call.entered)
        minos_error("MINOS CANNOT BE CALLED FROM %s",
                    minos_user.running ? minos_user.running : "ITSELF");
    return call.ierror;
}

int minos_entry(double *z, int nwcore, int ispecs, int iscrch, int ipsoln, Layout *layout)
{
    *layout = lay_out_answer(&(Problem){0}, nwcore);
    return enter((Call){z, nwcore, ispecs, iscrch, ipsoln, IERROR_INPUT, layout, false});
}

EntryChooser *minos_entry_chooser;

LaterEntry *minos_later_entry(const char *start, const int *m, const int *n, const int *nb)
{
    return minos_entry_chooser ? minos_entry_chooser(start, m, n, nb) : NULL;
}

void minos_go(double *z, int nwcore)
{
    enter((Call){.z = z, .nwcore = nwcore});
}

bool minos_go_drives(Go *go)
{
    if (!minos_have_calcfg() && !minos_have_calcon())
        return true;
    if (minos_is_linked_with_solver((const void *)go))
        return minos_ != NULL;
    return minos_object_names((const void *)go, "minos_");
}

bool minos_call_go(Go *go, size_t words)
{
    reserved = minos_reserve_core(words);
    if (!reserved.z) {
        minos_error("NOT ENOUGH MEMORY FOR Z");
        return false;
    }
    words_shown = words > 0 || reserved.maxz < WORDS_SHOWN ? (int)reserved.maxz : WORDS_SHOWN;
    core_is_fixed = words > 0;
    if (minos_user.shares_units)
        minos_share_common();
    minos_from_user();
    if (go) {
        int nwcore = words_shown;
        minos_shrink_core(&reserved, (size_t)words_shown);
        minos_enter_user(NULL);
        go(reserved.z, &nwcore);
        minos_from_user();
        return true;
    }
    minos_solve_deck(reserved, CARD_READER, STANDARD_ISCRCH);
    return true;
}

/* Weak, so that it is NULL unless the user has one or the library is shared. */
__attribute__((weak)) Go go_;

static bool is_standard(Go *go)
{
    return minos_solver_is_shared() && minos_is_linked_with_solver((const void *)go);
}

int minos_main(void (*end_process)(int status))
{
    minos_job.end_process = end_process;
    minos_hold_closed_streams();
    adopt_program();
    minos_supervise();
    const bool own_go = go_ && !is_standard(go_) && minos_go_drives(go_);
    return minos_call_go(own_go ? go_ : NULL, 0) ? minos_end_run() : IERROR_CORE;
}
