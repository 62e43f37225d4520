/* Pairs the problems of two files, and compares each pair. */
#include "cli/compare/comparison.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

typedef enum { UNCOMPARED, SAME, DIFFERENT } Outcome;

/* One pair, while its rows and columns are being compared. */
typedef struct {
    Comparison *pair;
    double tolerance;
    double negligible; /* a marginal this small passes for zero */
    bool off_face;     /* some variable moved although that has a price */
    bool has_superbasics;
} Work;

static bool is_readable(Printed value)
{
    return value.kind == PRINTED_NUMBER || value.kind == PRINTED_NOT_FINITE;
}

static Outcome count_gap(Tally *tally, Gap *gap, double tolerance)
{
    Printed older = gap->value[OLD], newer = gap->value[NEW];
    bool numbers = older.kind == PRINTED_NUMBER && newer.kind == PRINTED_NUMBER;
    if (!is_readable(older) || !is_readable(newer) || (!numbers && older.kind == newer.kind)) {
        tally->unreadable++;
        return UNCOMPARED;
    }
    gap->relative = minos_relative_gap(older, newer);
    if (tally->compared++ == 0 || gap->relative > tally->largest.relative)
        tally->largest = *gap;
    bool differs = minos_values_differ(older, newer, tolerance);
    tally->differing += differs;
    return differs ? DIFFERENT : SAME;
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

static void compare_items(Work *work, ListedSection section, const ListedItem *older,
                          const ListedItem *newer)
{
    Comparison *pair = work->pair;
    for (int which = 0; which < LISTED_VALUES; which++) {
        Gap gap = {older->name, section, which, {older->value[which], newer->value[which]}, 0.0};
        if (count_gap(&pair->tally[section][which], &gap, work->tolerance) != DIFFERENT)
            continue;
        pair->difference[pair->difference_count++] = gap;
        /* Every optimal point is complementary to every optimal set of duals. */
        bool priced =
            which == LISTED_ACTIVITY && (has_price(work, older) || has_price(work, newer));
        work->off_face |= priced || isinf(gap.relative);
    }
    pair->changed_states += state_changed(older->state, newer->state);
    work->has_superbasics |= older->state == LISTED_SUPERBASIC || newer->state == LISTED_SUPERBASIC;
}

/* Version 3.3 prints the right-hand side as a last column, fixed at -1. Others leave it out. */
static bool may_be_rhs(const ListedProblem *problem, ListedSection section, int k)
{
    const ListedItem *item = &problem->section[section].item[k];
    return section == LISTED_COLUMNS && k == problem->section[section].count - 1 &&
           item->number != NOT_LISTED && item->value[LISTED_ACTIVITY].value == -1.0 &&
           !is_between_bounds(item->state);
}

static bool has_rhs_name(const ListedProblem *problem, const char *name)
{
    return !name[0] || strcasecmp(name, problem->rhs_name) == 0 || strcasecmp(name, "RHS") == 0;
}

/* Whether item k, with its partner if it has one, is the right-hand side and so no result. */
static bool is_rhs(const Comparison *pair, ListedSection section, Side side, int k, int partner)
{
    const ListedProblem *own = pair->problem[side], *other = pair->problem[!side];
    const char *name = own->section[section].item[k].name;
    if (!may_be_rhs(own, section, k))
        return false;
    if (partner == NOT_LISTED)
        return has_rhs_name(own, name) || !own->rhs_name[0];
    return may_be_rhs(other, section, partner) &&
           (has_rhs_name(own, name) || has_rhs_name(other, name));
}

static void compare_section(Work *work, ListedSection section)
{
    Comparison *pair = work->pair;
    const ListedItem *item[SIDES];
    const char **names[SIDES];
    int count[SIDES], *partner[SIDES];
    for (int side = 0; side < SIDES; side++) {
        item[side] = pair->problem[side]->section[section].item;
        count[side] = pair->problem[side]->section[section].count;
        names[side] = minos_compare_allocate(count[side], sizeof *names[side]);
        partner[side] = minos_compare_allocate(count[side], sizeof(int));
        for (int k = 0; k < count[side]; k++)
            names[side][k] = item[side][k].name;
    }
    minos_match_names(names, count, partner);
    for (int side = 0; side < SIDES; side++) {
        for (int k = 0; k < count[side]; k++) {
            if (is_rhs(pair, section, side, k, partner[side][k]))
                continue;
            if (partner[side][k] == NOT_LISTED)
                pair->lone[pair->lone_count++] = (LoneName){names[side][k], section, side};
            else if (side == OLD)
                compare_items(work, section, &item[OLD][k], &item[NEW][partner[OLD][k]]);
        }
        free((void *)names[side]);
        free(partner[side]);
    }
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
    return order != 0 ? order : (int)(2 * a->section + a->which) - (int)(2 * b->section + b->which);
}

static Likeness likeness(const Work *work)
{
    const Comparison *pair = work->pair;
    bool optimal = pair->problem[OLD]->status == LISTED_OPTIMAL && !pair->status_differs &&
                   pair->status_compared;
    if (!optimal || pair->objective.compared == 0 || pair->objective.differing > 0 ||
        pair->difference_count == 0 || pair->lone_count > 0 || work->off_face)
        return NO_LIKENESS;
    if (pair->changed_states > 0)
        return OTHER_VERTEX;
    return work->has_superbasics ? FLAT_OPTIMUM : NO_LIKENESS;
}

static size_t item_count(const ListedProblem *problem)
{
    return (size_t)problem->section[LISTED_ROWS].count + problem->section[LISTED_COLUMNS].count;
}

static void compare_pair(Comparison *pair, double tolerance)
{
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    pair->status_compared = older->status != LISTED_NO_STATUS && newer->status != LISTED_NO_STATUS;
    pair->status_differs = pair->status_compared && older->status != newer->status;
    Gap objective = {.name = "", .value = {older->objective, newer->objective}};
    count_gap(&pair->objective, &objective, tolerance);

    pair->difference = minos_compare_allocate(LISTED_VALUES * item_count(older), sizeof(Gap));
    pair->lone = minos_compare_allocate(item_count(older) + item_count(newer), sizeof(LoneName));
    Work work = {pair, tolerance, negligible_marginal(older, tolerance), false, false};
    for (int section = 0; section < LISTED_SECTIONS; section++)
        if (older->section[section].count > 0 && newer->section[section].count > 0)
            compare_section(&work, section);
    qsort(pair->difference, pair->difference_count, sizeof(Gap), larger_gap_first);
    pair->likeness = likeness(&work);
    pair->log = minos_compare_logs(pair->problem, tolerance);
}

/* By name, and what is left in order: a fragment may have lost its name. */
static void match_problems(const Listing listing[SIDES], int *const partner[SIDES])
{
    const char **names[SIDES];
    int count[SIDES];
    for (int side = 0; side < SIDES; side++) {
        count[side] = listing[side].count;
        names[side] = minos_compare_allocate(count[side], sizeof *names[side]);
        for (int k = 0; k < count[side]; k++)
            names[side][k] = listing[side].problem[k].name;
    }
    minos_match_names(names, count, partner);
    for (int i = 0, j = 0; i < count[OLD] && j < count[NEW];) {
        if (partner[OLD][i] == NOT_LISTED && partner[NEW][j] == NOT_LISTED) {
            partner[OLD][i] = j;
            partner[NEW][j] = i;
        }
        i += partner[OLD][i] != NOT_LISTED;
        j += partner[NEW][j] != NOT_LISTED;
    }
    free((void *)names[OLD]);
    free((void *)names[NEW]);
}

void minos_compare_listings(const Listing listing[SIDES], Findings *findings)
{
    int *partner[SIDES] = {minos_compare_allocate(listing[OLD].count, sizeof(int)),
                           minos_compare_allocate(listing[NEW].count, sizeof(int))};
    match_problems(listing, partner);
    findings->pair =
        minos_compare_allocate(listing[OLD].count + listing[NEW].count, sizeof(Comparison));
    findings->count = 0;
    for (int side = 0; side < SIDES; side++) {
        for (int k = 0; k < listing[side].count; k++) {
            if (side == NEW && partner[NEW][k] != NOT_LISTED)
                continue;
            Comparison *pair = &findings->pair[findings->count++];
            pair->problem[side] = &listing[side].problem[k];
            if (partner[side][k] != NOT_LISTED) {
                pair->problem[NEW] = &listing[NEW].problem[partner[OLD][k]];
                compare_pair(pair, findings->tolerance);
            }
        }
        free(partner[side]);
    }
}

void minos_free_findings(Findings *findings)
{
    for (int k = 0; k < findings->count; k++) {
        free(findings->pair[k].difference);
        free(findings->pair[k].lone);
    }
    free(findings->pair);
}

int minos_values_compared(const Comparison *pair)
{
    int count = 0;
    for (int section = 0; section < LISTED_SECTIONS; section++)
        for (int which = 0; which < LISTED_VALUES; which++)
            count += pair->tally[section][which].compared;
    return count;
}

bool minos_pair_differs(const Comparison *pair)
{
    return !pair->problem[OLD] || !pair->problem[NEW] || pair->status_differs ||
           pair->objective.differing > 0 || pair->difference_count > 0 || pair->lone_count > 0;
}
