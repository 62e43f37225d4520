/* The verdict. A printout that does not fit the model is a MISMATCH whatever else was lost, and
 * CONFIRMED needs every figure read, every one checked, and today's verdict beyond doubt. */
#include "cli/restart/overlay.h"
#include "cli/verify/evidence.h"

const char *const minos_verdict_names[] = {"CONFIRMED", "UNDECIDED", "SUBOPTIMAL", "MISMATCH"};

const char *const minos_test_names[TESTS] = {[TEST_NAMES] = "names",
                                             [TEST_LIMITS] = "limits",
                                             [TEST_COSTS] = "costs and gradients",
                                             [TEST_STATES] = "states and slacks",
                                             [TEST_ACTIVITIES] = "activities from the columns",
                                             [TEST_OBJECTIVE] = "objective from the columns",
                                             [TEST_REDUCED_GRADIENTS] =
                                                 "reduced gradients from the duals",
                                             [TEST_BASIS_VALUES] = "values from the basis",
                                             [TEST_BASIS_DUALS] = "duals from the basis",
                                             [TEST_FEASIBILITY] = "feasibility",
                                             [TEST_COMPLEMENTARITY] = "complementarity",
                                             [TEST_TODAY] = "the rest, against today's answer"};

enum { MOST_NAMED = 4 };

static const char *failures(const Evidence *e, Test end)
{
    Words named = {0};
    int failed = 0;
    for (Test test = 0; test < end; test++) {
        const Case *worst = e->tally[test].worst;
        failed += e->tally[test].failed;
        if (e->tally[test].failed == 0 || named.count == MOST_NAMED)
            continue;
        if (named.count == 0 && isfinite(worst->printed + worst->computed) &&
            test < TEST_FEASIBILITY)
            minos_add_word(&named, minos_format("%s is %.12g, not %.12g as printed", worst->text,
                                                worst->computed + 0.0, worst->printed + 0.0));
        else
            minos_add_word(&named, worst->text);
    }
    if (failed > named.count)
        minos_add_word(&named, minos_format("and %d more", failed - named.count));
    return minos_join(&named, "; ");
}

static const char *extent(const Evidence *e)
{
    int tests = 0;
    for (Test test = 0; test < TESTS; test++)
        tests += e->tally[test].made;
    if (e->lines == 0)
        return "no rows or columns were printed";
    return minos_format(
        "%d tests of %d %s%s", tests, e->lines,
        e->lines == 1 ? "row or column" : "rows and columns",
        e->lines < e->rows + e->columns ? minos_format(" of %d", e->rows + e->columns) : "");
}

static const char *answer_today(const Evidence *e)
{
    if (e->today.status == LISTED_OPTIMAL)
        return minos_format("the model has an optimum, of %.12g", e->today.objective);
    return minos_format("the model is %s", minos_status_names[e->today.status]);
}

/* Why a printout that has passed every test that could be made is still not confirmed, or NULL. */
static const char *gap_in_evidence(const Trial *trial, const ListedProblem *listed,
                                   const Evidence *e)
{
    const int doubts = trial->listing.notes[NOTE_DOUBT].count;
    const bool has_verdict_only = is_infeasible_or_unbounded(listed);
    if (doubts > 0)
        return minos_format("%d line%s of results could not be read", doubts, plural(doubts));
    if (e->unsorted > 0)
        return "a name that AMPL displays is not in the model";
    if (e->missing > 0 && !trial->partial)
        return minos_format("the printout lacks %d of the rows and columns, from %s; --partial "
                            "checks what is there",
                            e->missing, e->first_missing);
    if (e->lines == 0 && has_verdict_only)
        return trial->partial || (e->is_namesake && listed->name[0] && !listed->has_headings)
                   ? NULL
                   : minos_format(
                         "%s, but nothing shows that the printout is of it; --partial accepts that",
                         answer_today(e));
    if (e->lines == 0 && !trial->partial)
        return "the objective is today's, but the printout has no solution to show that it is of "
               "this model; --partial accepts that";
    if (has_verdict_only)
        return NULL;
    if (e->lacks_functions)
        return "the routines have no value at the printed point";
    if (e->tally[TEST_TODAY].failed > 0)
        return minos_format(
            "the %s cannot be worked out from the printout, and is not today's; the "
            "optimum may not be unique",
            e->tally[TEST_TODAY].worst->text);
    return NULL;
}

static double allowance(const Trial *trial, const Evidence *e)
{
    return trial->tolerance * fmax(fabs(e->objective), 1.0) + e->objective_radius;
}

static bool is_improved(const Trial *trial, const Evidence *e)
{
    return e->sense * (e->objective - e->today.objective) > allowance(trial, e);
}

/* On a nonconvex model a method may leave a true optimum for a worse one, or fail on the way. */
static bool stands_by_itself(const Trial *trial, const Evidence *e)
{
    return e->recovered.status == LISTED_OPTIMAL &&
           fabs(e->recovered.objective - e->objective) <= allowance(trial, e);
}

static Judgement weigh_objective(const Trial *trial, const Evidence *e, const Outcome *optimum)
{
    const Decision refusal = optimum->is_local ? UNDECIDED : MISMATCH;
    if (e->tally[TEST_COMPLEMENTARITY].failed > 0)
        return (Judgement){refusal,
                           minos_format("the duals are not optimal: %s", failures(e, TEST_TODAY))};
    if (fabs(e->objective - optimum->objective) > allowance(trial, e))
        return (Judgement){
            refusal,
            minos_format("objective %.12g is better than %s, %.12g%s", e->objective,
                         optimum->is_local ? "today's local optimum" : "the model's optimum",
                         optimum->objective,
                         e->lines > 0 ? ", and may owe that to small violations" : "")};
    return (Judgement){
        CONFIRMED,
        minos_format("%s, objective %.12g%s; %s", optimum->is_local ? "a local optimum" : "optimal",
                     isnan(e->objective) ? optimum->objective : e->objective,
                     e->today.iterations > 0 && e->recovered.status == LISTED_ERROR &&
                             !optimum->is_local
                         ? ", though the printed basis is not quite optimal"
                         : "",
                     extent(e))};
}

static Judgement weigh_status(const Trial *trial, const ListedProblem *listed, const Evidence *e)
{
    const ListedStatus old = listed->status, today = e->today.status;
    const bool has_verdict_only = is_infeasible_or_unbounded(listed);
    const bool is_sure = today <= LISTED_UNBOUNDED && !e->today.is_doubted;
    const bool had_answer =
        !has_verdict_only && !e->is_infeasible && (e->lines > 0 || claims_optimum(listed));
    if (had_answer && is_sure && today == LISTED_UNBOUNDED)
        return (Judgement){SUBOPTIMAL, "the model is unbounded"};
    if (had_answer && today != LISTED_UNBOUNDED && is_improved(trial, e))
        return (Judgement){SUBOPTIMAL,
                           minos_format("objective %.12g%s can be improved to %.12g", e->objective,
                                        e->is_objective_tested ? "" : ", if it is of this model,",
                                        e->today.objective)};
    if (had_answer && today != LISTED_UNBOUNDED && stands_by_itself(trial, e))
        return weigh_objective(trial, e, &e->recovered);
    if (!is_sure)
        return (Judgement){UNDECIDED,
                           minos_format("today's run gives no sure verdict: %s",
                                        trial->error ? trial->error : minos_status_names[today])};
    if (has_verdict_only && old == today)
        return (Judgement){CONFIRMED, minos_format("%s, as is proved today; %s",
                                                   minos_status_names[old], extent(e))};
    if (has_verdict_only || (claims_optimum(listed) && today == LISTED_INFEASIBLE))
        return (Judgement){MISMATCH,
                           minos_format("status: the printout says %s, but %s",
                                        has_verdict_only ? minos_status_names[old] : "optimal",
                                        answer_today(e))};
    if (!had_answer || today == LISTED_INFEASIBLE)
        return (Judgement){UNDECIDED,
                           minos_format("the old run stopped with no answer; %s", answer_today(e))};
    return weigh_objective(trial, e, &e->today);
}

Judgement minos_judge_problem(const Trial *trial, int problem)
{
    const ListedProblem *listed = &trial->listing.problem[problem];
    const Evidence *e = &trial->evidence[problem];
    if (e->stage == STAGE_FOREIGN)
        return (Judgement){MISMATCH, failures(e, TEST_COMPLEMENTARITY)};
    if (!minos_has_result(listed))
        return (Judgement){UNDECIDED, "the old run left no solution, objective or verdict"};
    if (e->stage != STAGE_SOLVED)
        return (Judgement){UNDECIDED, trial->error
                                          ? minos_format("the job failed: %s", trial->error)
                                          : "the job has no problem left for it"};
    const Judgement judgement = weigh_status(trial, listed, e);
    const char *gap = judgement.verdict == CONFIRMED ? gap_in_evidence(trial, listed, e) : NULL;
    return gap ? (Judgement){UNDECIDED, gap} : judgement;
}

Judgement minos_judge_trial(const Trial *trial)
{
    const int count = trial->listing.count;
    if (trial->trouble)
        return (Judgement){UNDECIDED, trial->trouble};
    Judgement worst = minos_judge_problem(trial, 0);
    int first = 0, lines = 0;
    for (int k = 0; k < count; k++) {
        const Judgement judgement = minos_judge_problem(trial, k);
        lines += trial->evidence[k].lines;
        if (judgement.verdict > worst.verdict) {
            worst = judgement;
            first = k;
        }
    }
    if (worst.verdict == CONFIRMED && trial->unprinted > 0 && !trial->partial)
        return (Judgement){
            UNDECIDED,
            minos_format(
                "the job has %d problem%s that the printout lacks; --partial checks what is there",
                trial->unprinted, plural(trial->unprinted))};
    if (count > 1)
        worst.reason = worst.verdict == CONFIRMED
                           ? minos_format("%d problems, %d rows and columns", count, lines)
                           : minos_format("problem %d of %d: %s", first + 1, count, worst.reason);
    return worst;
}

bool minos_has_result(const ListedProblem *listed)
{
    return has_items(listed) || is_infeasible_or_unbounded(listed) ||
           (listed->objective.kind == PRINTED_NUMBER && listed->status != LISTED_ERROR);
}
