/* minos_solve: MINOS, with a caller's arrays in place of the cards. */
#include "library/api.h"
#include "bridge/bridge.h"
#include "bridge/study.h"
#include "library/lock.h"
#include "library/program_common.h"
#include "library/run.h"
#include "period/core/blocks.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/core/user.h"
#include "period/driver/driver.h"
#include "period/input/input.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

/* The bits of DERIVATIVE LEVEL. */
enum { GRADIENT_GIVEN = 1, JACOBIAN_GIVEN = 2 };

/* The call in hand, in structures of this release's size. */
static struct {
    MinosProblem problem;
    MinosOptions options;
    MinosResult result;
} call;

/* What the call has put aside, for a host that is also running MINOS from Fortran. */
static struct {
    _Atomic pid_t process; /* 0 unless the rest is set */
    Job job;
    User user;
    FILE *listing;
} outer;

/* The first release's structures ended with these members. */
#define SIZE_THROUGH(type, member) (offsetof(type, member) + sizeof((type){0}.member))
static const size_t first_problem = SIZE_THROUGH(MinosProblem, column_names);
static const size_t first_options = SIZE_THROUGH(MinosOptions, z_words);
static const size_t first_result = SIZE_THROUGH(MinosResult, message);

const char *minos_version(void)
{
    return MINOS_VERSION;
}

static void keep_message(const char *text)
{
    if (!call.result.message[0])
        snprintf(call.result.message, sizeof call.result.message, "%.255s", text);
}

static void keep_caution(const char *text)
{
    call.result.warnings++;
    minos_append_message(call.result.warning_text, sizeof call.result.warning_text, text);
}

/* Copies a structure of any release. False if its size is unset, or a later member is in use. */
static bool adopt(void *ours, size_t our_size, const void *theirs, size_t least)
{
    const size_t size = theirs ? *(const size_t *)theirs : least;
    memset(ours, 0, our_size);
    if (!theirs || size < least)
        return !theirs;
    memcpy(ours, theirs, size < our_size ? size : our_size);
    for (size_t k = our_size; k < size; k++)
        if (((const char *)theirs)[k] != 0)
            return false;
    return true;
}

/* The problem's own figure; else the cards'; else, for a callback, all the columns. */
static int settle_count(int given, int from_cards, bool has_callback)
{
    return given ? given : from_cards || !has_callback ? from_cards : call.problem.columns;
}

/* Adds to the SPECS what the problem itself says. */
static bool merge_specs(void)
{
    Options *o = &minos_options;
    o->nn = settle_count(call.problem.nonlinear_columns, o->nn, call.problem.objective);
    o->nonlinear_rows = settle_count(call.problem.nonlinear_rows, o->nonlinear_rows, false);
    o->jacobian_columns =
        settle_count(call.problem.jacobian_columns, o->jacobian_columns, call.problem.constraints);
    if (call.problem.difference_gradient)
        nlccom_.lderiv &= ~GRADIENT_GIVEN;
    if (call.problem.difference_jacobian)
        nlccom_.lderiv &= ~JACOBIAN_GIVEN;
    o->sparse_jacobian |= call.problem.sparse_jacobian != 0;
    snprintf(o->name, sizeof o->name, "%s", call.problem.name ? call.problem.name : "");
    o->name[strcspn(o->name, "\r\n")] = '\0';
    minos_short_name(mpscom_.name, o->name);
    if (!call.problem.maximize)
        return true;
    if (o->sense_given && fxcom_.minimz > 0) {
        minos_error("THE PROBLEM SAYS maximize, BUT A CARD SAYS MINIMIZE");
        return false;
    }
    fxcom_.minimz = -1;
    memcpy(mpscom_.minmax, "MAX ", sizeof mpscom_.minmax);
    return true;
}

static void run(Problem *pb)
{
    minos_begin_problem(pb);
    if (minos_specs(0) != SPECS_READ)
        return;
    if (!merge_specs() || !minos_check_arrays(&call.problem, &call.options)) {
        lpcom_.ierr = IERR_INPUT;
        return;
    }
    if (call.problem.hessian)
        minos_check_hessian(&pb->z, &call.problem);
    if (lpcom_.ierr == IERR_NONE)
        minos_input_arrays(pb, &call.problem);
    if (lpcom_.ierr == IERR_NONE)
        minos_start_from(pb, &call.problem, &call.options);
    if (lpcom_.ierr != IERR_NONE)
        return;
    if (minos_printing())
        minos_list_parameters(pb);
    minos_driver(pb, true);
}

static void copy_point(const Problem *pb)
{
    static const MinosState of_column[] = {MINOS_AT_LOWER, MINOS_AT_UPPER, MINOS_SUPERBASIC,
                                           MINOS_BASIC};
    static const MinosState of_logical[] = {MINOS_AT_UPPER, MINOS_AT_LOWER, MINOS_SUPERBASIC,
                                            MINOS_BASIC};
    const Answer *s = &pb->solution;
    for (int j = 0; j < call.problem.columns; j++) {
        if (call.result.x)
            call.result.x[j] = s->y[j + 1];
        if (call.result.reduced_gradient)
            call.result.reduced_gradient[j] = s->dj[j + 1];
        if (call.result.column_state)
            call.result.column_state[j] = of_column[pb->p.hs[j + 1]];
    }
    for (int i = 0; i < call.problem.rows; i++) {
        const SolutionLine row = minos_row_line(pb, i + 1);
        if (call.result.activity)
            call.result.activity[i] = row.x;
        if (call.result.dual)
            call.result.dual[i] = row.d;
        if (call.result.row_state)
            call.result.row_state[i] = of_logical[pb->p.hs[row.j]];
    }
}

static void copy_study(const Problem *pb)
{
    MinosResult *r = &call.result;
    const Study study =
        minos_open_study(pb, (StudyRequest){.ranges = r->cost_range || r->limit_range,
                                            .conflict = r->conflict || call.options.reduce_conflict,
                                            .reduces = call.options.reduce_conflict});
    r->has_ranges = study.cost != NULL;
    if (study.cost && r->cost_range)
        memcpy(r->cost_range, study.cost, call.problem.columns * sizeof *study.cost);
    if (study.cost && r->limit_range)
        memcpy(r->limit_range, study.limit, call.problem.rows * sizeof *study.limit);
    for (int k = 0; r->conflict && k < study.members && k < r->conflict_room; k++)
        r->conflict[k] = study.conflict[k];
    r->conflict_count = study.members;
    r->conflict_is_local = study.is_local;
    r->conflict_is_irreducible = study.is_irreducible;
    minos_close_study(pb, &study);
}

static void report(const Problem *pb)
{
    const Answer *s = &pb->solution;
    const bool ran = lpcom_.ierr < IERR_CORE_INPUT;
    call.result.status = (MinosStatus)minos_ierror();
    call.result.ierr = lpcom_.ierr;
    call.result.iterations = ran ? intcom_.itn : 0;
    call.result.evaluations = ran ? fxcom_.nfx : 0;
    call.result.words = pb->z.peak;
    call.result.seconds = pb->seconds;
    call.result.has_point = s->ready;
    if (!s->ready)
        return;
    call.result.rows = call.problem.rows;
    call.result.columns = call.problem.columns;
    call.result.objective = fxcom_.ninf == 0 ? s->objective : NAN;
    call.result.superbasics = pb->p.ns;
    call.result.primal_infeasibility = max_of(s->bound.size, s->row.size);
    call.result.dual_infeasibility = s->dual.size;
    call.result.duality_gap = s->gap;
    copy_point(pb);
    copy_study(pb);
}

/* DPARM and IPARM are the program's to set. */
static void clear_common(void)
{
    const Parmcm parameters = parmcm_;
#define CLEAR(Type, name) memset(&(name), 0, sizeof(Type));
    EACH_BLOCK(CLEAR)
    parmcm_ = parameters;
}

static void set_up(void)
{
    outer.job = minos_job;
    outer.user = minos_user;
    outer.listing = minos_listing();
    outer.process = getpid();
    minos_share_whole_common();
    minos_user.loaded = false; /* which leaves loaded routines their blocks of other lengths */
    minos_from_user();
    clear_common();
    minos_job = (Job){.cards = call.options.specs,
                      .bare_mps = true,
                      .after_problem = report,
                      .after_error = keep_message,
                      .after_caution = keep_caution,
                      .after_run = outer.job.after_run,
                      .end_process = outer.job.end_process,
                      .stop = outer.job.stop,
                      .write_error = minos_job.write_error};
    while (call.options.specs && call.options.specs[minos_job.card_count])
        minos_job.card_count++;
    minos_adopt_callbacks(&call.problem);
    minos_set_listing(call.options.listing);
}

/* The units last as long as a run from Fortran, if there is one, and else as long as the call. */
static bool owns_units(void)
{
    return !outer.user.shares_units;
}

static void clean_up(bool forked)
{
    if (!outer.process)
        return;
    if (owns_units() && forked)
        minos_disown_units();
    if (owns_units())
        minos_reset_units();
    minos_current_problem = NULL;
    minos_forget_cautions(0);
    minos_drop_callbacks();
    minos_return_core(SIZE_MAX);
    if (forked)
        minos_forget_user_mode();
    minos_to_user();

    outer.job.stop = minos_job.stop;
    outer.job.write_error = minos_job.write_error;
    minos_set_listing(outer.listing);
    minos_user = outer.user;
    minos_job = outer.job;
    outer.process = 0;
}

static Workspace workspace(void)
{
    if (call.options.z)
        return (Workspace){.z = call.options.z,
                           .maxz = (size_t)min_of((double)call.options.z_words, INT_MAX - 1)};
    return minos_borrow_core();
}

static void solve(void)
{
    set_up();
    Problem pb = {.z = workspace(), .choose_method = minos_choose_method};
    run(&pb);
    minos_end_problem(&pb);
    const bool sent = !owns_units() || minos_send_to_pipes();
    const bool listed = minos_flush_listing() == 0;
    if ((!sent || !listed) && call.result.status == MINOS_OPTIMAL) {
        keep_message("THE LISTING COULD NOT BE WRITTEN");
        call.result.status = MINOS_STOPPED;
        call.result.ierr = IERR_WRITE;
    }
}

/* The caller's arrays, and the figures of a call that has failed. */
static MinosResult blank_result(const MinosResult *given, const char *message)
{
    MinosResult blank = {.status = MINOS_BAD_INPUT, .ierr = IERR_INPUT};
    blank.objective = blank.primal_infeasibility = blank.dual_infeasibility = blank.duality_gap =
        NAN;
    if (given)
        memcpy(&blank, given, offsetof(MinosResult, status));
    if (given && given->size >= SIZE_THROUGH(MinosResult, conflict_room)) {
        blank.cost_range = given->cost_range;
        blank.limit_range = given->limit_range;
        blank.conflict = given->conflict;
        blank.conflict_room = given->conflict_room;
    }
    snprintf(blank.message, sizeof blank.message, "%s", message);
    return blank;
}

static MinosStatus hand_over(const MinosResult *ours, MinosResult *theirs)
{
    if (theirs)
        memcpy(theirs, ours, theirs->size < sizeof *ours ? theirs->size : sizeof *ours);
    return ours->status;
}

typedef struct {
    const MinosProblem *problem;
    const MinosOptions *options;
    MinosResult outcome;
} Request;

static void serve(void *argument)
{
    Request *request = argument;
    if (minos_current_problem)
        return;
    call.result = blank_result(&request->outcome, "");
    if (request->problem &&
        adopt(&call.problem, sizeof call.problem, request->problem, first_problem) &&
        adopt(&call.options, sizeof call.options, request->options, first_options))
        solve();
    else
        keep_message("THERE IS NO PROBLEM, A size IS NOT SET, OR THE LIBRARY IS TOO OLD");
    request->outcome = call.result;
}

void minos_abandon(void)
{
    if (outer.process)
        minos_release_lock();
}

MinosStatus minos_solve(const MinosProblem *problem, const MinosOptions *options,
                        MinosResult *result)
{
    if (result && result->size < first_result)
        return MINOS_BAD_INPUT;
    const pid_t solving = outer.process;
    if (solving && solving != getpid()) /* a callback has forked, and this is the child */
        minos_abandon();

    Request request = {problem, options,
                       blank_result(result, "minos_solve CANNOT BE CALLED FROM A CALLBACK")};
    if (minos_call_locked(serve, &request, clean_up) == LOCK_ABANDONED) {
        request.outcome = blank_result(result, "THE SOLVE WAS ABANDONED");
        request.outcome.status = MINOS_STOPPED;
        request.outcome.ierr = IERR_USER;
    }
    return hand_over(&request.outcome, result);
}
