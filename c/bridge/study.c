#include "bridge/study.h"

#include "base/measures.h"
#include "bridge/model.h"
#include "bridge/verdict.h"
#include "check/conflict.h"
#include "check/ranging.h"
#include "period/core/limits.h"
#include "period/output/output.h"
#include "period/units/units.h"

/* The end of a range that is this small beside the present value is a zero with rounding error. */
static const double CANCELLED = 1e-13;

static MinosKind kind_of(int column)
{
    return column < 0 ? MINOS_NOTHING : column < lpcom_.krhs ? MINOS_COLUMN : MINOS_ROW;
}

static int index_of(int column)
{
    return column < lpcom_.krhs ? column : column - lpcom_.krhs;
}

/* The user's value moves by `sign` for each unit that the model's does. */
static MinosRangeEnd end_of_range(const Problem *pb, double value, double sign, double rate,
                                  RangeEnd end)
{
    const double moved = value + sign * end.move;
    return (MinosRangeEnd){fabs(moved) <= CANCELLED * fabs(value) ? 0.0 : moved,
                           pb->solution.objective + (rate == 0.0 ? 0.0 : rate * end.move),
                           kind_of(end.column), index_of(end.column)};
}

static MinosRange range_of_cost(const Problem *pb, int j, Range range)
{
    const double cost = minos_column_line(pb, j + 1).c;
    return (MinosRange){cost, MINOS_NO_SIDE, end_of_range(pb, cost, 1.0, range.rate, range.down),
                        end_of_range(pb, cost, 1.0, range.rate, range.up)};
}

/* A row is b less its logical. */
static MinosRange range_of_limit(const Problem *pb, int i, MovingBound moving, Range range)
{
    static const MinosSide SIDES[] = {[MOVES_NEITHER] = MINOS_NO_SIDE,
                                      [MOVES_LOWER] = MINOS_UPPER,
                                      [MOVES_UPPER] = MINOS_LOWER,
                                      [MOVES_BOTH] = MINOS_BOTH_SIDES};
    const SolutionLine row = minos_row_line(pb, i + 1);
    const double limit = moving == MOVES_NEITHER ? 0.0 : moving == MOVES_LOWER ? row.b2 : row.b1;
    MinosRange limits = {moving == MOVES_NEITHER ? NAN : limit + 0.0, SIDES[moving],
                         end_of_range(pb, limit, -1.0, range.rate, range.up),
                         end_of_range(pb, limit, -1.0, range.rate, range.down)};

    /* Where the row itself ends the range, a far limit less the slack would have lost the digits.
     */
    const double own = pb->p.hs[row.j] >= SUPERBASIC ? row.x
                       : moving == MOVES_LOWER       ? row.b1
                                                     : row.b2;
    if (range.up.column == row.j - 1 && range.up.move != 0.0)
        limits.low.value = own + 0.0;
    if (range.down.column == row.j - 1 && range.down.move != 0.0)
        limits.high.value = own + 0.0;
    return limits;
}

static const char *reason_for(Status status, const Study *study)
{
    if (status == STATUS_STOPPED)
        return minos_job.stop ? "THE RUN HAS BEEN INTERRUPTED" : "THE TIME LIMIT HAS BEEN REACHED";
    return status == STATUS_NO_ROOM ? "THERE IS NOT ENOUGH MEMORY"
           : study->is_local        ? "THE LINEARIZED ROWS GIVE NO SOUND PROOF WITH FEWER MEMBERS"
                                    : "THE BASIS IS SINGULAR, OR ROUNDING ERRORS ARE TOO LARGE";
}

static Status find_ranges(const Problem *pb, const Model *model, const Solution *solution,
                          Study *study)
{
    Ranging ranging;
    MinosRange *cost = minos_take(&study->z, model->structurals, sizeof *cost);
    MinosRange *limit = minos_take(&study->z, model->a.m, sizeof *limit);
    const Status status = minos_range(&study->z, model, solution, job_interrupt(), &ranging);
    if (status != STATUS_OK)
        return status;
    for (int j = 0; j < model->structurals; j++)
        cost[j] = range_of_cost(pb, j, ranging.cost[j]);
    for (int i = 0; i < model->a.m; i++)
        limit[i] = range_of_limit(pb, i, ranging.moving[i], ranging.bound[i]);
    study->cost = cost;
    study->limit = limit;
    minos_list_ranges(pb, study);
    return STATUS_OK;
}

static MinosMember member_of(const Problem *pb, Member member)
{
    const int j = member.column + 1, index = index_of(member.column);
    const bool is_row = j > lpcom_.krhs, is_upper = member.is_upper != is_row;
    const SolutionLine line = is_row ? minos_row_line(pb, index + 1) : minos_column_line(pb, j);
    return (MinosMember){kind_of(member.column), index, is_upper ? MINOS_UPPER : MINOS_LOWER,
                         with_infinity(is_upper ? line.b2 : line.b1) + 0.0,
                         is_row ? -member.multiplier : member.multiplier};
}

typedef struct {
    const StudyRequest *request;
    int steps, listed; /* the members at the last line of the log */
} Progress;

/* The log has a line whenever a fifth of the members have gone. */
static bool go_on(void *context, int members)
{
    Progress *p = context;
    if (p->steps == 0 || members <= 0.8 * p->listed)
        minos_print("%cSTUDY -- REDUCING THE CONFLICT.  STEP%7d, MEMBERS%8d", p->steps ? ' ' : '0',
                    p->steps, p->listed = members);
    p->steps++;
    if (p->request->progress)
        p->request->progress(members);
    return !is_interrupted(job_interrupt());
}

static Status find_conflict(const Problem *pb, const Model *model, const Solution *solution,
                            const StudyRequest *request, Study *study)
{
    Conflict conflict;
    const Reduction reduction = {&(Progress){request, 0, 0}, go_on};
    const Status status = minos_find_conflict(&study->z, model, solution,
                                              request->reduces ? &reduction : NULL, &conflict);
    study->conflict = minos_take(&study->z, conflict.count, sizeof *study->conflict);
    if (!study->conflict)
        return STATUS_NO_ROOM;
    for (MinosKind kind = MINOS_ROW; kind >= MINOS_COLUMN; kind--)
        for (int k = 0; k < conflict.count; k++)
            if (kind_of(conflict.member[k].column) == kind)
                study->conflict[study->members++] = member_of(pb, conflict.member[k]);
    study->is_local = conflict.is_local;
    study->is_irreducible = conflict.is_irreducible;
    if (request->reduces && conflict.reach < RUNAWAY_VALUE)
        minos_caution("THE CONFLICT IS PROVED ONLY FOR VALUES UP TO %.1E", conflict.reach);
    if (request->reduces && study->members > 0)
        minos_list_conflict(pb, study);
    return status;
}

static bool can_range(const Problem *pb)
{
    if (pb->p.nn > 0 || pb->jacobian.m > 0)
        minos_caution(
            "RANGING DOES NOT APPLY TO A NONLINEAR PROBLEM.  TO SEE HOW ITS ANSWER MOVES, "
            "SOLVE IT FOR SEVERAL VALUES");
    else if (lpcom_.ierr != IERR_NONE)
        minos_caution("THERE ARE NO RANGES, SINCE THERE IS NO OPTIMUM");
    else
        return true;
    return false;
}

Study minos_open_study(const Problem *pb, StudyRequest request)
{
    const bool ranges = pb->solution.ready && request.ranges && can_range(pb);
    const bool conflict = pb->solution.ready && request.conflict && lpcom_.ierr == IERR_INFEASIBLE;
    if (!ranges && !conflict)
        return (Study){0};
    Study study = {.z = minos_reserve_scratch(pb)};
    Problem unchanged = *pb; /* no callback is used */
    Translation t;
    Solution solution;
    Status status = STATUS_NO_ROOM;
    if (minos_make_model(&study.z, &unchanged, &t) && minos_take_answer(&study.z, pb, &solution)) {
        minos_copy_answer(pb, &solution);
        status = ranges ? find_ranges(pb, &t.model, &solution, &study)
                        : find_conflict(pb, &t.model, &solution, &request, &study);
    }
    if (status != STATUS_OK)
        minos_caution("%s: %s",
                      ranges              ? "THERE ARE NO RANGES"
                      : study.members > 0 ? "THE CONFLICT IS NOT REDUCED"
                                          : "THE CONFLICT IS NOT NAMED",
                      reason_for(status, &study));
    return study;
}

void minos_close_study(const Problem *pb, const Study *study)
{
    minos_release_scratch(pb, &study->z);
}
