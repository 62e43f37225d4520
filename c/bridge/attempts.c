/* With modern settings a refusal is not the end. Attempts follow one another until an answer is
 * sound or the remedies run out, and the best answer stands. */
#include "bridge/verdict.h"

#include "bridge/model.h"
#include "period/core/limits.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/differences.h"
#include "period/output/output.h"
#include "period/units/units.h"

#include <string.h>

/* The slopes that may have been followed while each remedy stays in force. A method that stops
 * short twice has the wrong units, and one that goes on doing so cannot see the slope at all. */
static const int SLOPES_WITH_REMEDY[] = {[REMEDY_NONE] = 1,
                                         [REMEDY_TIGHTEN] = MOST_DESCENTS,
                                         [REMEDY_RESCALE] = 5,
                                         [REMEDY_RESCALE_TIGHT] = MOST_DESCENTS / 2};

/* With a verdict in hand, a remedy for a nonlinear model may take so many iterations more than the
 * first attempt did. */
enum { PATIENCE = 200 };

/* How much an answer is worth, from the best down. */
typedef enum {
    RANK_SOUND,
    RANK_IN_DOUBT,
    RANK_LOOSE,    /* the doubt is whether it is feasible, or owes much of its objective to that */
    RANK_FEASIBLE, /* a point with no verdict */
    RANK_LOCAL,    /* infeasible, as far as is known */
    RANK_NOTHING,
    RANK_NO_ANSWER
} Rank;

/* An answer, with all that is needed to return to it. */
typedef struct {
    Solution solution;
    Verdict verdict;
    const char *method;
    bool only_locally, inaccurate;
    Rank rank;
} Kept;

typedef struct {
    Problem *pb;
    size_t mark;     /* in Z, below the answer */
    Workspace apart; /* for the three points */
    Solution start, better;
    Kept best;
    bool may_retry, was_warm, has_been_feasible, is_cut_short;
    unsigned tried; /* a bit for each RemedyKind */
    int slopes, first_iterations;
} Attempts;

/* A routine has asked to stop, or has been found wrong. That stands, whatever came before. */
static bool must_end(void)
{
    return lpcom_.ierr == IERR_USER || minos_run.gradient_wrong || minos_run.jacobian_wrong;
}

static bool may_go_on(const Attempts *a)
{
    return a->may_retry && !has_reached_limit() && !minos_job.stop && !must_end();
}

static bool check_attempt(Attempts *a, Verdict *verdict)
{
    const bool descends = may_go_on(a) && minos_run.descents < MOST_DESCENTS;
    a->pb->z.used = a->mark;
    if (!minos_judge_attempt(a->pb, verdict, descends ? &a->better : NULL))
        return false;
    verdict->is_inconsistent = a->best.verdict.is_inconsistent;
    a->has_been_feasible |= verdict->report.feasible && verdict->ierr != IERR_INFEASIBLE;
    if (a->has_been_feasible && a->best.rank == RANK_LOCAL)
        a->best.rank = RANK_NO_ANSWER;
    return true;
}

/* Data can be infeasible by less than the tolerance, and a point that is within it then counts for
 * more than the proof. */
static bool denies_best(const Attempts *a, const Verdict *verdict)
{
    return verdict->ierr == IERR_INFEASIBLE && a->has_been_feasible;
}

static Rank rank_of(const Attempts *a, const Verdict *verdict)
{
    const CheckReport *report = &verdict->report;
    const Standing standing = minos_standing(verdict);
    if (denies_best(a, verdict))
        return RANK_NOTHING;
    if (verdict->ierr > IERR_UNBOUNDED || verdict->status != STATUS_OK || standing == REFUTED)
        return report->feasible && !report->is_loose && fxcom_.ninf == 0 ? RANK_FEASIBLE
                                                                         : RANK_NOTHING;
    if (finding_of(report, FINDING_ONLY_LOCALLY))
        return RANK_LOCAL;
    if (standing == SOUND)
        return RANK_SOUND;
    const Finding *costly = finding_of(report, FINDING_COSTLY_ROW);
    return report->is_loose || report->dwarfs_data || (costly && costly->size > 0.1 * report->scale)
               ? RANK_LOOSE
               : RANK_IN_DOUBT;
}

/* Objectives can be compared only where the rows hold. A proof that there is no least one wins, and
 * so does a narrower duality gap. */
static bool is_best(const Attempts *a, const Verdict *verdict)
{
    const Kept *best = &a->best;
    const Rank rank = rank_of(a, verdict);
    if (rank != best->rank || rank == RANK_LOOSE || rank > RANK_FEASIBLE)
        return rank < best->rank;
    if (rank == RANK_SOUND && !isnan(verdict->report.gap + best->verdict.report.gap) &&
        !best->verdict.report.has_idle_cost)
        return verdict->report.gap <= best->verdict.report.gap;
    return (rank == RANK_SOUND && verdict->ierr == IERR_UNBOUNDED) ||
           finding_of(&verdict->report, FINDING_RAY) ||
           fxcom_.minimz * (fxcom_.fx - best->solution.objective) <= 0.0;
}

/* Refutes an optimum by another point that is better by this gain, unless that could have been
 * bought with rows that hold less nearly. Returns whether it has. */
static bool is_outdone(Verdict *optimum, const CheckReport *other, double gain)
{
    CheckReport *report = &optimum->report;
    const double allowed = max_of(max_of(report->bound.size, report->row.size), WORTHWHILE_SHARE);
    if (optimum->claim != STATUS_OK || other->is_loose || !(gain > NOTABLE_SHARE * report->scale) ||
        !(max_of(other->bound.size, other->row.size) <= allowed))
        return false;
    if (!finding_of(report, FINDING_SLOPE))
        report->finding[report->count++] = (Finding){FINDING_SLOPE, -1, gain};
    return true;
}

/* A method that has gone on from an optimum may refute it, even if it ends with no verdict of its
 * own. An earlier point refutes a later optimum only if there can be no other, local one. */
static void weigh_against_best(Attempts *a, Verdict *verdict)
{
    Kept *best = &a->best;
    const double gain = fxcom_.minimz * (best->solution.objective - fxcom_.fx);
    if (best->rank > RANK_FEASIBLE || fxcom_.ninf > 0 || verdict->status != STATUS_OK)
        return;
    if (best->rank <= RANK_IN_DOUBT && is_outdone(&best->verdict, &verdict->report, gain))
        best->rank = minos_standing(&best->verdict) == REFUTED ? RANK_FEASIBLE : RANK_IN_DOUBT;
    if (!isnan(verdict->report.gap) && !finding_of(&best->verdict.report, FINDING_COSTLY_ROW) &&
        best->verdict.claim == STATUS_OK)
        is_outdone(verdict, &best->verdict.report, -gain);
}

/* After such a proof no remedy can make the rows hold more nearly. */
static void accept_inconsistency(Attempts *a, const Verdict *verdict)
{
    Kept *best = &a->best;
    if (!denies_best(a, verdict) || verdict->status != STATUS_OK || verdict->report.count > 0)
        return;
    best->verdict.is_inconsistent = true;
    if (best->verdict.ierr == IERR_NONE && minos_standing(&best->verdict) == SOUND)
        best->rank = RANK_SOUND;
}

static void keep_answer(Attempts *a, const Verdict *verdict)
{
    Kept *best = &a->best;
    minos_copy_answer(a->pb, &best->solution);
    *best =
        (Kept){best->solution,       *verdict,           a->pb->method.name, minos_run.only_locally,
               minos_run.inaccurate, rank_of(a, verdict)};
}

static void return_to_best(const Attempts *a, Verdict *verdict)
{
    Problem *pb = a->pb;
    const Kept *best = &a->best;
    minos_print("0ITN%7d -- RETURNING TO AN EARLIER ANSWER, WHICH WAS THE BEST", intcom_.itn);
    minos_write_solution(&best->solution, pb);
    pb->method.name = best->method;
    minos_run.only_locally = best->only_locally;
    minos_run.inaccurate = best->inaccurate;
    *verdict = best->verdict;
    lpcom_.ierr = verdict->ierr;
    pb->z.used = a->mark;
    minos_set_solution(pb); /* which has fitted before */
    minos_write_measures(&verdict->report, &pb->solution);
}

/* Whether another attempt could do better. None can make a function smooth. One that has no value
 * at the start will have none again, but far out it may only have overflowed. */
static bool needs_remedy(const Verdict *verdict)
{
    if (verdict->status != STATUS_OK || finding_of(&verdict->report, FINDING_KINK))
        return false;
    if (verdict->claim == STATUS_STOPPED)
        return minos_run.lacks_value && verdict->report.dwarfs_data;
    return verdict->ierr > IERR_UNBOUNDED || minos_standing(verdict) != SOUND;
}

/* Whether the method has another try at an answer that has passed, and again if that gains: where
 * the duality gap is within a tenth of a finding, or a cost is idle; or where there is no gap, and
 * the reduced gradients promise much, since the search for a better point can miss one. An
 * objective that has all but vanished is taken to have no more to give. */
static bool is_unsettled(const Attempts *a, const Verdict *verdict)
{
    const CheckReport *report = &verdict->report;
    const double notable = NOTABLE_SHARE * report->scale;
    const double gain = fxcom_.minimz * (a->best.solution.objective - fxcom_.fx);
    const bool is_open = isnan(report->gap) ? report->promise > notable && fabs(fxcom_.fx) > notable
                                            : report->gap > 0.1 * notable || report->has_idle_cost;
    return is_open && !minos_options.toldj_given && !minos_options.tolx_given &&
           (a->tried == 0 || (minos_run.remedy == REMEDY_RESCALE && gain > notable));
}

/* A nonlinear model is not solved all over again for a mere doubt about its optimum, or while there
 * is a better point to go on from. Nor is a large one handed to GRG, whose steps are dear. */
static bool takes_next_remedy(Attempts *a, const Verdict *verdict, bool descends)
{
    const bool has_run_away = verdict->claim == STATUS_UNBOUNDED || verdict->report.dwarfs_data;
    const RemedyKind kind = minos_next_remedy(a->pb, has_run_away && !descends, a->tried);
    const Remedy *remedy = minos_remedy(kind);
    const bool stays = descends || (a->best.rank <= RANK_IN_DOUBT && a->pb->p.nn > 0);
    const bool is_dear = kind == REMEDY_OTHER_METHOD && minos_run.ended_inside &&
                         minos_options.nonlinear_rows > 0 &&
                         a->pb->a.n > minos_default_settings().interior.second_opinion_size;
    if (kind == REMEDY_NONE || ((remedy->afresh || is_dear) && stays))
        return false;
    minos_run.remedy = (int)kind;
    a->tried |= 1U << kind;
    minos_print("0ITN%7d -- THE ANSWER IS NOT YET GOOD ENOUGH.  %s", intcom_.itn, remedy->words);
    return true;
}

static void start_from(Problem *pb, const Solution *start, bool resumed, bool warm)
{
    minos_write_point(start, pb);
    pb->resumed = resumed;
    pb->warm = warm;
}

static void prepare_descent(Attempts *a, const Verdict *verdict)
{
    const bool is_saddle = verdict->report.is_saddle;
    minos_print(" ITN%7d -- %s", intcom_.itn,
                is_saddle ? "THE POINT IS A SADDLE.  MOVING ALONG NEGATIVE CURVATURE"
                          : "THE CLOSING CHECK HAS FOUND A BETTER POINT.  MOVING THERE");
    minos_run.descents++;
    a->slopes += !is_saddle;
    if (minos_run.remedy == REMEDY_BOXES)
        minos_run.remedy = REMEDY_RESCALE;
    if (minos_run.remedy < REMEDY_OTHER_METHOD && a->slopes > SLOPES_WITH_REMEDY[minos_run.remedy])
        takes_next_remedy(a, verdict, true);
    start_from(a->pb, &a->better, true, true);
}

/* Leaves a start in the problem, if another attempt is to be made. After a DJ TOLERANCE card a
 * slope is no reason for one, and where values have run away a remedy comes before any descent. */
static bool prepares_attempt(Attempts *a, const Verdict *verdict)
{
    const CheckReport *report = &verdict->report;
    const bool descends = verdict->status == STATUS_OK && report->has_better_point &&
                          (report->is_saddle || !minos_options.toldj_given) &&
                          (!report->dwarfs_data || a->tried != 0);
    const bool gave_up = a->best.rank != RANK_NO_ANSWER &&
                         (lpcom_.ierr == IERR_ITERATIONS || rank_of(a, verdict) >= RANK_LOCAL);
    const bool unsettled = is_unsettled(a, verdict);
    const bool wanted = descends || gave_up || unsettled || needs_remedy(verdict);
    const bool goes_on = may_go_on(a); /* first, since the time may run out meanwhile */
    a->is_cut_short = wanted && !goes_on && a->may_retry && has_reached_limit() && !must_end();
    if (!wanted || !goes_on)
        return false;
    if (is_best(a, verdict))
        keep_answer(a, verdict);
    else if (!descends && a->best.rank == RANK_SOUND)
        return false;
    if (minos_run.remedy == REMEDY_RESCALE && lpcom_.ierr == IERR_ITERATIONS)
        a->tried |= 1U << REMEDY_RESCALE_TIGHT; /* which would take longer still */
    if (descends) {
        prepare_descent(a, verdict);
        return true;
    }
    if (!takes_next_remedy(a, verdict, false))
        return false;
    if (minos_remedy(minos_run.remedy)->afresh)
        start_from(a->pb, &a->start, false, a->was_warm && a->pb->p.nn > 0);
    else
        start_from(a->pb, &a->best.solution, true, true);
    return true;
}

static void make_attempt(const Attempts *a)
{
    Problem *pb = a->pb;
    const int limit = intcom_.itnlim;
    if (a->best.rank <= RANK_LOOSE && a->tried != 0 && pb->p.nn > 0)
        intcom_.itnlim = (int)min_of(limit, (double)intcom_.itn + a->first_iterations + PATIENCE);
    lpcom_.ierr = IERR_NONE;
    minos_run.objective_set = minos_run.hessian_set = false;
    minos_run.only_locally = minos_run.inaccurate = minos_run.lacks_value = false;
    minos_run.stalled = pb->has_ray = false;
    convcm_.nfail = itnlg2_.ihead = 0;
    pb->solution = (Answer){0};
    pb->z.used = a->mark;
    minos_iterate_to_central(pb);
    intcom_.itnlim = limit;
}

static bool takes_points(Attempts *a)
{
    minos_take_answer(&a->apart, a->pb, &a->start);
    minos_take_answer(&a->apart, a->pb, &a->better);
    return minos_take_answer(&a->apart, a->pb, &a->best.solution);
}

/* Another attempt is no part of what a run needs, so its points are kept apart from Z. To map
 * memory for them would take as long as a small warm solve. */
static bool keeps_start(Attempts *a)
{
    enum { FEW_WORDS = 1 << 15 };
    static double few[FEW_WORDS];
    takes_points(a); /* which only counts, as there is no room yet */
    a->apart = a->apart.peak <= FEW_WORDS ? (Workspace){.z = few, .maxz = FEW_WORDS}
                                          : minos_reserve_apart(a->apart.peak);
    if (!takes_points(a))
        return false;
    a->was_warm = a->pb->warm;
    minos_read_point(a->pb, false, &a->start);
    return true;
}

/* The caller of MINOSS cannot weigh a caution, and gives up unless INFORM is 0. So where its
 * tolerances have led to one, they become mere fallbacks, and the remedies apply. */
static void withdraw_tolerances(const Attempts *a, const Verdict *verdict)
{
    if (minos_job.entry == ENTRY_MINOSS && may_go_on(a) && verdict->ierr == IERR_NONE &&
        (verdict->report.count > 0 || verdict->passed_on.size > 0.0))
        minos_options.tolx_given = minos_options.toldj_given = false;
}

/* False if no attempt has left a point. */
static bool settles(Attempts *a, Verdict *verdict)
{
    bool has_point = check_attempt(a, verdict);
    if (has_point)
        withdraw_tolerances(a, verdict);
    a->first_iterations = intcom_.itn;
    minos_run.ended_inside = strcmp(a->pb->method.name, "interior_point") == 0;
    while (has_point && prepares_attempt(a, verdict)) {
        make_attempt(a);
        has_point = check_attempt(a, verdict);
        if (has_point) {
            weigh_against_best(a, verdict);
            accept_inconsistency(a, verdict);
        }
    }
    if (a->best.rank == RANK_NO_ANSWER || must_end() || (has_point && is_best(a, verdict)))
        return has_point;
    return_to_best(a, verdict);
    return true;
}

Ierr minos_conclude(Problem *pb, Iterations *first)
{
    Attempts a = {pb, .mark = pb->z.used, .best.rank = RANK_NO_ANSWER};
    Verdict verdict;
    a.may_retry = first && minos_options.settings == SETTINGS_MODERN && keeps_start(&a);
    if (first)
        first(pb);
    if (settles(&a, &verdict)) {
        verdict.is_cut_short = a.is_cut_short && verdict.ierr != IERR_ITERATIONS;
        minos_announce_verdict(pb, &verdict);
    }
    minos_release_apart(&a.apart);
    return verdict.ierr;
}
