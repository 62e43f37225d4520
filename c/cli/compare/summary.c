#include "cli/compare/summary.h"

#include "cli/compare/page.h"

#include <string.h>

const char *const minos_verdict_words[] = {"AGREE", "DIFFER", "UNDECIDED"};
const char *const minos_form_names[] = {
    [FORM_MINOS] = "MINOS", [FORM_MPSX] = "MPSX", [FORM_GAMS] = "GAMS",
    [FORM_AMPL] = "AMPL",   [FORM_JSON] = "JSON", [FORM_SOL] = ".sol"};
const char *const minos_section_names[LISTED_SECTIONS] = {"row", "column"};
const char *const minos_quantity_names[LISTED_SECTIONS][LISTED_FIELDS] = {
    {"row activity", "dual", "slack activity", "row's lower limit", "row's upper limit"},
    {"column activity", "reduced gradient", "objective gradient", "lower limit", "upper limit"}};
const char *const minos_status_names[] = {[LISTED_NO_STATUS] = "-",
                                          [LISTED_OPTIMAL] = "optimal",
                                          [LISTED_INFEASIBLE] = "infeasible",
                                          [LISTED_UNBOUNDED] = "unbounded",
                                          [LISTED_ITERATION_LIMIT] = "iteration limit",
                                          [LISTED_ERROR] = "error"};

static void extend(Phrase *phrase, const char *clause)
{
    size_t used = strlen(phrase->text);
    snprintf(phrase->text + used, sizeof phrase->text - used, "%s%.90s", used ? ", " : "", clause);
}

static void extend_by_count(Phrase *phrase, int count, const char *noun, const char *rest)
{
    char clause[80];
    snprintf(clause, sizeof clause, "%d %s%s%s", count, noun, plural(count), rest);
    if (count > 0)
        extend(phrase, clause);
}

/* "20 values", or "8 values of 20" if the two sides give more between them. */
static void extend_by_values(Phrase *phrase, int compared, int given)
{
    char clause[80];
    snprintf(clause, sizeof clause, compared < given ? "%d value%s of %d" : "%d value%s", compared,
             plural(compared), given);
    extend(phrase, clause);
}

Phrase minos_pair_summary(const Comparison *pair)
{
    Phrase phrase = {""};
    if (!pair->problem[OLD] || !pair->problem[NEW]) {
        extend(&phrase, pair->problem[OLD] ? "only in OLD" : "only in NEW");
    } else if (minos_pair_differs(pair)) {
        if (pair->status_differs)
            extend(&phrase, "status");
        if (pair->objective.differing)
            extend(&phrase, "objective");
        if (pair->fit == FIT_OTHER_SIZE)
            extend(&phrase, "the number of rows or columns");
        extend_by_count(&phrase, pair->difference_count, "value", "");
        extend_by_count(&phrase, minos_unmatched_names(pair, UNMATCHED_DIFFERS), "name",
                        " on one side only");
        if (pair->explanation != UNEXPLAINED)
            extend(&phrase, "but it looks like an alternative optimum");
    } else {
        if (pair->status_compared)
            extend(&phrase, "status");
        if (pair->objective.compared)
            extend(&phrase, "objective");
        extend_by_values(&phrase, minos_values_compared(pair), pair->values_given);
        if (!pair->objective.compared)
            extend(&phrase, "no objective");
    }
    return phrase;
}

static Phrase sum_of_agreement(const Findings *findings)
{
    int paired = 0, objectives = 0, compared = 0, given = 0;
    for (const Comparison *pair = findings->pair; pair < findings->pair + findings->count; pair++) {
        paired += pair->problem[OLD] && pair->problem[NEW];
        objectives += pair->objective.compared;
        compared += minos_values_compared(pair);
        given += pair->values_given;
    }
    Phrase phrase;
    snprintf(phrase.text, sizeof phrase.text, "%d of %d problems, %d objective%s", paired,
             findings->count, objectives, plural(objectives));
    extend_by_values(&phrase, compared, given);
    return phrase;
}

Phrase minos_summary(const Findings *findings)
{
    const CompareStatus status = minos_compare_verdict(findings);
    if (status != COMPARE_TROUBLE && findings->count == 1)
        return minos_pair_summary(findings->pair);
    if (status == COMPARE_AGREE)
        return sum_of_agreement(findings);
    int differing = 0;
    for (int k = 0; k < findings->count; k++)
        differing += minos_pair_differs(&findings->pair[k]);
    Phrase phrase = {""};
    if (status == COMPARE_DIFFER)
        snprintf(phrase.text, sizeof phrase.text, "%d of %d problems", differing, findings->count);
    else if (findings->doubt_count > 0)
        extend_by_count(&phrase, findings->doubt_count, "line", " of results could not be read");
    else
        extend(&phrase, minos_first_obstacle(findings));
    return phrase;
}

const char *minos_pair_finding(const Findings *findings, const Comparison *pair)
{
    if (minos_pair_differs(pair))
        return "differs";
    if (!pair->problem[OLD] || !pair->problem[NEW])
        return "not compared";
    return minos_pair_obstacle(findings, pair) || findings->doubt_count > 0 ? "undecided"
                                                                            : "agrees";
}

const char *minos_problem_name(const Comparison *pair)
{
    for (int side = 0; side < SIDES; side++)
        if (pair->problem[side] && pair->problem[side]->name[0])
            return pair->problem[side]->name;
    return "unnamed";
}

Phrase minos_gap_name(const Gap *gap)
{
    Phrase phrase;
    if (gap->name[0] || gap->number == NOT_LISTED)
        snprintf(phrase.text, sizeof phrase.text, "%s", gap->name);
    else
        snprintf(phrase.text, sizeof phrase.text, "#%ld", gap->number);
    return phrase;
}
