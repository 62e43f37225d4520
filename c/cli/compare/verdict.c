/* AGREE, DIFFER or UNDECIDED. A difference is reported whatever else was lost; agreement needs
 * numbers that were compared, and no result that was passed over. */
#include "cli/compare/comparison.h"

#include <stdlib.h>
#include <string.h>

int minos_values_compared(const Comparison *pair)
{
    int count = 0;
    for (int section = 0; section < LISTED_SECTIONS; section++)
        for (int which = 0; which < LISTED_VALUES; which++)
            count += pair->tally[section][which].compared;
    return count;
}

int minos_unmatched_names(const Comparison *pair, UnmatchedKind kind)
{
    int count = 0;
    for (int k = 0; k < pair->unmatched_count; k++)
        count += pair->unmatched[k].kind == kind;
    return count;
}

static int key_order(const void *left, const void *right)
{
    return strcmp(*(char *const *)left, *(char *const *)right);
}

static char *figure_key(const char *name)
{
    return minos_name_key(name, SAME_LETTERS_MISREAD);
}

static void add_doubt(Findings *findings, Side side, const ListedNote *note, const char *why)
{
    findings->doubt[findings->doubt_count++] = (Doubt){side, note, why};
}

/* A line of no known form matters if it gives a number for a name that this side otherwise lacks.
 */
static void doubt_figures(Findings *findings, Side side)
{
    const ListedNotes *figures = &findings->listing[side].notes[NOTE_FIGURE];
    size_t most = 0, count = 0;
    for (int k = 0; k < findings->count; k++)
        most += findings->pair[k].unmatched_count;
    char **key = (char **)minos_compare_allocate(most, sizeof *key);
    for (const Comparison *pair = findings->pair; pair < findings->pair + findings->count; pair++)
        for (int k = 0; k < pair->unmatched_count; k++)
            if (pair->unmatched[k].side != side)
                key[count++] = figure_key(pair->unmatched[k].name);
    qsort((void *)key, count, sizeof *key, key_order);
    for (const ListedNote *note = figures->note; note && note < figures->note + figures->count;
         note++) {
        char *name = figure_key(note->about);
        if (name[0] && bsearch((void *)&name, (void *)key, count, sizeof *key, key_order))
            add_doubt(findings, side, note,
                      "it gives a number for a row or column, in no known form");
        free(name);
    }
    while (count > 0)
        free(key[--count]);
    free((void *)key);
}

void minos_gather_doubts(Findings *findings)
{
    size_t most = 0;
    for (int side = 0; side < SIDES; side++)
        most += (size_t)findings->listing[side].notes[NOTE_DOUBT].count +
                findings->listing[side].notes[NOTE_FIGURE].count;
    findings->doubt = minos_compare_allocate(most, sizeof(Doubt));
    for (int side = 0; side < SIDES; side++) {
        const ListedNotes *notes = &findings->listing[side].notes[NOTE_DOUBT];
        for (int k = 0; k < notes->count; k++)
            add_doubt(findings, side, &notes->note[k], notes->note[k].about);
        doubt_figures(findings, side);
    }
}

bool minos_pair_differs(const Comparison *pair)
{
    if (!pair->problem[OLD] || !pair->problem[NEW])
        return !pair->may_be_alone;
    return pair->status_differs || pair->objective.differing > 0 || pair->difference_count > 0 ||
           pair->fit == FIT_OTHER_SIZE || minos_unmatched_names(pair, UNMATCHED_DIFFERS) > 0;
}

static bool has_substance(const Comparison *pair)
{
    return pair->objective.compared > 0 || minos_values_compared(pair) > 0;
}

static bool stops_after_rows(const ListedProblem *problem, const ListedProblem *other)
{
    return !problem->selected && problem->section[LISTED_ROWS].count > 0 &&
           problem->section[LISTED_COLUMNS].count == 0 && other->section[LISTED_COLUMNS].count > 0;
}

static const char NO_SUBSTANCE[] = "nothing to compare: no objective or value is on both sides";

const char *minos_pair_obstacle(const Findings *findings, const Comparison *pair)
{
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    if (!older || !newer)
        return NULL;
    if (older->no_solution || newer->no_solution)
        return "nothing to compare: a run ended with no solution";
    if (pair->fit == FIT_UNKNOWN)
        return "a .sol file has no names, and the other side is not a whole solution in order";
    if (!has_substance(pair))
        return NO_SUBSTANCE;
    if (minos_unmatched_names(pair, UNMATCHED_UNKNOWN) > 0)
        return "a name that AMPL displays is not on the other side";
    if (!findings->partial && (stops_after_rows(older, newer) || stops_after_rows(newer, older)))
        return "a solution stops before its columns; --partial compares what is there";
    return NULL;
}

const char *minos_first_obstacle(const Findings *findings)
{
    bool substance = false;
    for (const Comparison *pair = findings->pair; pair < findings->pair + findings->count; pair++) {
        if (minos_pair_obstacle(findings, pair))
            return minos_pair_obstacle(findings, pair);
        substance |= has_substance(pair);
    }
    return substance ? NULL : NO_SUBSTANCE;
}

CompareStatus minos_compare_verdict(const Findings *findings)
{
    for (int k = 0; k < findings->count; k++)
        if (minos_pair_differs(&findings->pair[k]))
            return COMPARE_DIFFER;
    return findings->doubt_count > 0 || minos_first_obstacle(findings) ? COMPARE_TROUBLE
                                                                       : COMPARE_AGREE;
}
