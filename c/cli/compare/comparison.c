/* Pairs the problems of two files, and compares each pair. */
#include "cli/compare/comparison.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef enum { UNCOMPARED, SAME, DIFFERENT } Outcome;

/* One pair, while its rows and columns are being compared. */
typedef struct {
    Comparison *pair;
    double tolerance;
    double negligible; /* a marginal this small passes for zero */
    bool off_face;     /* some variable moved although that has a price */
    bool has_superbasics;
    bool lacks_states;
    int free_moves; /* the activities that differ, and whose marginals are known to be zero */
} Work;

static bool is_readable(Printed value)
{
    return value.kind == PRINTED_NUMBER || value.kind == PRINTED_NOT_FINITE;
}

/* Asterisks say only that a value was too large for its field. */
static bool would_fit(Printed value, Printed field)
{
    return field.kind == PRINTED_ASTERISKS && value.kind == PRINTED_NUMBER &&
           fabs(value.value) < field.value;
}

static Outcome count_gap(Tally *tally, Gap *gap, double tolerance)
{
    const Printed older = gap->value[OLD], newer = gap->value[NEW];
    const bool numbers = older.kind == PRINTED_NUMBER && newer.kind == PRINTED_NUMBER;
    if (!would_fit(older, newer) && !would_fit(newer, older) &&
        (!is_readable(older) || !is_readable(newer) || (!numbers && older.kind == newer.kind))) {
        tally->unreadable += older.kind != PRINTED_NOTHING || newer.kind != PRINTED_NOTHING;
        return UNCOMPARED;
    }
    gap->relative = minos_relative_gap(older, newer);
    if (tally->compared++ == 0 || gap->relative > tally->largest.relative)
        tally->largest = *gap;
    bool differs = minos_values_differ(older, newer, tolerance);
    tally->differing += differs;
    return differs ? DIFFERENT : SAME;
}

static Gap gap_of(ListedSection section, ListedValue which, const ListedItem *older,
                  const ListedItem *newer)
{
    return (Gap){.name = older->name[0] ? older->name : newer->name,
                 .section = section,
                 .which = which,
                 .value = {older->value[which], newer->value[which]},
                 .number = older->number};
}

static bool is_between_bounds(ListedState state)
{
    return state == LISTED_BASIC || state == LISTED_SUPERBASIC;
}

static bool state_changed(ListedState older, ListedState newer)
{
    if (older == LISTED_NO_STATE || newer == LISTED_NO_STATE)
        return false;
    if (is_between_bounds(older) || is_between_bounds(newer))
        return is_between_bounds(older) != is_between_bounds(newer);
    return older != newer && older != LISTED_FIXED && newer != LISTED_FIXED;
}

static bool has_price(const Work *work, const ListedItem *item)
{
    Printed marginal = item->value[LISTED_MARGINAL];
    return item->state != LISTED_SUPERBASIC && marginal.kind == PRINTED_NUMBER &&
           fabs(marginal.value) > fmax(work->negligible, marginal.unit);
}

static bool is_unpriced(const Work *work, const ListedItem *item)
{
    return !has_price(work, item) &&
           (item->value[LISTED_MARGINAL].kind == PRINTED_NUMBER || is_between_bounds(item->state));
}

static Printed as_limit(Printed limit)
{
    if (limit.kind == PRINTED_NUMBER && fabs(limit.value) >= NO_LIMIT)
        limit.kind = PRINTED_NOT_FINITE;
    return limit;
}

/* No limit is printed as NONE, or on file as some vast power of ten. */
static bool both_unlimited(Printed older, Printed newer)
{
    if (as_limit(older).kind != PRINTED_NOT_FINITE || as_limit(newer).kind != PRINTED_NOT_FINITE)
        return false;
    if (older.kind != newer.kind || older.kind != PRINTED_NUMBER)
        return true;
    const double powers = log10(older.value / newer.value);
    return fabs(powers - round(powers)) < 1e-6;
}

static Printed difference(Printed a, Printed b)
{
    return (Printed){.kind = b.kind == PRINTED_NUMBER ? a.kind : PRINTED_NOTHING,
                     .value = a.value - b.value,
                     .unit = a.unit + b.unit};
}

static bool is_slack_from(const ListedItem *row, Printed origin, double tolerance)
{
    return !minos_values_differ(difference(origin, row->value[LISTED_ACTIVITY]),
                                row->value[LISTED_SLACK], tolerance);
}

static bool has_no_limits(const ListedItem *row)
{
    return as_limit(row->value[LISTED_LOWER_LIMIT]).kind != PRINTED_NUMBER &&
           as_limit(row->value[LISTED_UPPER_LIMIT]).kind != PRINTED_NUMBER;
}

/* Programs measure a slack from either limit, or in a free row from zero or from the right-hand
 * side. It adds nothing if it is one of those. The objective's right-hand side is minus its
 * constant, and shows in the RHS column and in the objective's value. */
static bool has_plain_slack(const ListedProblem *problem, const ListedItem *row, double tolerance)
{
    const Printed zero = {.kind = PRINTED_NUMBER};
    if (!has_no_limits(row))
        return is_slack_from(row, row->value[LISTED_LOWER_LIMIT], tolerance) ||
               is_slack_from(row, row->value[LISTED_UPPER_LIMIT], tolerance);
    const ListedItem *rhs = minos_rhs_column(problem);
    return is_slack_from(row, zero, tolerance) ||
           (rhs && is_slack_from(row, rhs->value[LISTED_SLACK], tolerance)) ||
           !minos_values_differ(difference(zero, problem->objective), row->value[LISTED_SLACK],
                                tolerance);
}

/* The right-hand side of any other free row is printed nowhere, and only Version 3.3 keeps it. */
static bool may_skip_slacks(const Work *work, const ListedItem *const row[SIDES])
{
    const ListedProblem *const *problem = work->pair->problem;
    for (int side = 0; side < SIDES; side++)
        if (!has_plain_slack(problem[side], row[side], work->tolerance) &&
            !(has_no_limits(row[side]) && !minos_is_objective_row(row[side]) &&
              minos_rhs_column(problem[side]) && !minos_rhs_column(problem[!side])))
            return false;
    return true;
}

/* The rest of a solution line, where the results agree. Where a run stopped short, programs
 * differ on whether the gradient has its nonlinear part. */
static void compare_details(Work *work, ListedSection section, const ListedItem *older,
                            const ListedItem *newer)
{
    Comparison *pair = work->pair;
    const bool stopped = (pair->problem[OLD]->status > LISTED_OPTIMAL) ||
                         (pair->problem[NEW]->status > LISTED_OPTIMAL);
    const bool skips_slack = section == LISTED_ROWS
                                 ? may_skip_slacks(work, (const ListedItem *[]){older, newer})
                                 : stopped;
    for (int which = LISTED_SLACK + skips_slack; which < LISTED_FIELDS; which++) {
        Gap gap = gap_of(section, which, older, newer);
        if (both_unlimited(gap.value[OLD], gap.value[NEW]))
            continue;
        if (count_gap(&pair->tally[section][which], &gap, work->tolerance) == DIFFERENT) {
            pair->difference[pair->difference_count++] = gap;
            work->off_face |= which != LISTED_SLACK;
        }
    }
}

/* MPSX counts the objective's constant in the activity of its row, where MINOS leaves it out. The
 * row then only repeats the objective, which is compared by itself. */
static bool repeats_objective(const Work *work, const ItemPair *couple)
{
    const ListedProblem *const *problem = work->pair->problem;
    const Side side = problem[OLD]->form == FORM_MPSX ? OLD : NEW;
    const Printed activity = couple->item[side]->value[LISTED_ACTIVITY];
    return couple->section == LISTED_ROWS && problem[side]->form == FORM_MPSX &&
           problem[!side]->form != FORM_MPSX && work->pair->objective.compared > 0 &&
           minos_is_objective_row(couple->item[OLD]) && minos_is_objective_row(couple->item[NEW]) &&
           !minos_values_differ(activity, problem[side]->objective, work->tolerance) &&
           minos_values_differ(activity, couple->item[!side]->value[LISTED_ACTIVITY],
                               work->tolerance) &&
           (problem[!side]->form == FORM_JSON ||
            has_plain_slack(problem[!side], couple->item[!side], work->tolerance));
}

static void compare_items(Work *work, ListedSection section, const ListedItem *older,
                          const ListedItem *newer)
{
    Comparison *pair = work->pair;
    const int differences = pair->difference_count;
    for (int which = 0; which < LISTED_VALUES; which++) {
        Gap gap = gap_of(section, which, older, newer);
        pair->values_given +=
            gap.value[OLD].kind != PRINTED_NOTHING || gap.value[NEW].kind != PRINTED_NOTHING;
        if (count_gap(&pair->tally[section][which], &gap, work->tolerance) != DIFFERENT)
            continue;
        pair->difference[pair->difference_count++] = gap;
        /* Every optimal point is complementary to every optimal set of duals. */
        bool priced =
            which == LISTED_ACTIVITY && (has_price(work, older) || has_price(work, newer));
        work->off_face |= priced || isinf(gap.relative);
        work->free_moves +=
            which == LISTED_ACTIVITY && (is_unpriced(work, older) || is_unpriced(work, newer));
    }
    if (pair->difference_count == differences)
        compare_details(work, section, older, newer);
    pair->changed_states += state_changed(older->state, newer->state);
    work->lacks_states |= older->state == LISTED_NO_STATE || newer->state == LISTED_NO_STATE;
    work->has_superbasics |= older->state == LISTED_SUPERBASIC || newer->state == LISTED_SUPERBASIC;
}

/* MINOS takes a reduced gradient for zero below 1e-6 times the size of the duals. */
static double negligible_marginal(const ListedProblem *problem, double tolerance)
{
    const ListedItems *rows = &problem->section[LISTED_ROWS];
    double largest = 1.0;
    for (int k = 0; k < rows->count; k++)
        largest = fmax(largest, fabs(rows->item[k].value[LISTED_MARGINAL].value));
    return fmax(tolerance, 1e-6 * largest);
}

static int larger_gap_first(const void *left, const void *right)
{
    const Gap *a = left, *b = right;
    if (a->relative != b->relative)
        return a->relative > b->relative ? -1 : 1;
    int order = strcmp(a->name, b->name);
    if (order == 0)
        order = (a->number > b->number) - (a->number < b->number);
    return order != 0 ? order
                      : (int)(LISTED_FIELDS * a->section + a->which) -
                            (int)(LISTED_FIELDS * b->section + b->which);
}

static Explanation explain(const Work *work)
{
    const Comparison *pair = work->pair;
    bool optimal = pair->problem[OLD]->status == LISTED_OPTIMAL && !pair->status_differs &&
                   pair->status_compared;
    if (!optimal || pair->objective.compared == 0 || pair->objective.differing > 0 ||
        pair->difference_count == 0 || minos_unmatched_names(pair, UNMATCHED_DIFFERS) > 0 ||
        work->off_face)
        return UNEXPLAINED;
    if (pair->changed_states > 0)
        return OTHER_VERTEX;
    /* One figure alone is more likely to have been misread. */
    if (work->lacks_states && work->free_moves >= 2)
        return FREE_MOVE;
    return work->has_superbasics ? FLAT_OPTIMUM : UNEXPLAINED;
}

static size_t item_count(const ListedProblem *problem)
{
    return (size_t)problem->section[LISTED_ROWS].count + problem->section[LISTED_COLUMNS].count;
}

static Printed earlier_objective(const ListedProblem *problem)
{
    return problem->other_objective.kind == PRINTED_NOTHING ? problem->objective
                                                            : problem->other_objective;
}

/* If a printout gives two objectives, both must agree. */
static void compare_objectives(Comparison *pair, double tolerance)
{
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    Gap last = {.name = "", .value = {older->objective, newer->objective}};
    Gap earlier = {.name = "", .value = {earlier_objective(older), earlier_objective(newer)}};
    Tally again = {0};
    if (count_gap(&pair->objective, &last, tolerance) != DIFFERENT &&
        count_gap(&again, &earlier, tolerance) == DIFFERENT)
        pair->objective = again;
}

static void compare_pair(const Findings *findings, Comparison *pair)
{
    const double tolerance = findings->tolerance;
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    pair->status_compared = older->status != LISTED_NO_STATUS && newer->status != LISTED_NO_STATUS;
    pair->status_differs = pair->status_compared && older->status != newer->status;
    compare_objectives(pair, tolerance);

    pair->unmatched =
        minos_compare_allocate(item_count(older) + item_count(newer), sizeof(UnmatchedName));
    pair->alias = minos_compare_allocate(item_count(older), sizeof(Alias));
    ItemPair *matched = minos_compare_allocate(item_count(older), sizeof(ItemPair));
    const int couples = minos_pair_items(findings, pair, matched);
    pair->difference = minos_compare_allocate((size_t)LISTED_FIELDS * couples, sizeof(Gap));
    Work work = {
        .pair = pair, .tolerance = tolerance, .negligible = negligible_marginal(older, tolerance)};
    for (int k = 0; k < couples; k++)
        if (!repeats_objective(&work, &matched[k]))
            compare_items(&work, matched[k].section, matched[k].item[OLD], matched[k].item[NEW]);
    free(matched);
    qsort(pair->difference, pair->difference_count, sizeof(Gap), larger_gap_first);
    pair->explanation = explain(&work);
    pair->log = minos_compare_logs(pair->problem, tolerance);
}

/* By name, and what is left in order: a fragment may have lost its name. */
static void match_problems(const Listing listing[SIDES], Names names[SIDES])
{
    for (int side = 0; side < SIDES; side++) {
        names[side] = minos_new_names(listing[side].count);
        for (int k = 0; k < listing[side].count; k++)
            names[side].name[k] = listing[side].problem[k].name;
    }
    minos_match_names(names, SAME_NAME);
    minos_match_names(names, SAME_BUT_FOR_CASE);
    minos_match_names(names, SAME_BUT_MISREAD);
    for (int i = 0, j = 0; i < names[OLD].count && j < names[NEW].count;) {
        if (names[OLD].partner[i] == NOT_LISTED && names[NEW].partner[j] == NOT_LISTED) {
            names[OLD].partner[i] = j;
            names[NEW].partner[j] = i;
        }
        i += names[OLD].partner[i] != NOT_LISTED;
        j += names[NEW].partner[j] != NOT_LISTED;
    }
}

void minos_compare_listings(Findings *findings)
{
    const Listing *listing = findings->listing;
    Names names[SIDES];
    match_problems(listing, names);
    findings->pair =
        minos_compare_allocate(listing[OLD].count + listing[NEW].count, sizeof(Comparison));
    findings->count = 0;
    for (int side = 0; side < SIDES; side++) {
        for (int k = 0; k < listing[side].count; k++) {
            const int partner = names[side].partner[k];
            if (side == NEW && partner != NOT_LISTED)
                continue;
            Comparison *pair = &findings->pair[findings->count++];
            pair->problem[side] = &listing[side].problem[k];
            pair->may_be_alone = findings->partial && listing[!side].problem->form != FORM_JSON;
            if (partner != NOT_LISTED) {
                pair->problem[NEW] = &listing[NEW].problem[partner];
                compare_pair(findings, pair);
            }
        }
        minos_free_names(&names[side]);
    }
    minos_gather_doubts(findings);
}

void minos_free_findings(Findings *findings)
{
    for (int k = 0; k < findings->count; k++) {
        free(findings->pair[k].difference);
        free(findings->pair[k].unmatched);
        free(findings->pair[k].alias);
    }
    free(findings->pair);
    free(findings->doubt);
}
