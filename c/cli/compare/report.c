/* The findings in words: the verdict, then the evidence for each problem. */
#include "cli/compare/page.h"
#include "cli/compare/summary.h"

#include <string.h>

static Phrase number_text(Printed number)
{
    static const char *const others[] = {
        [PRINTED_NOTHING] = "-", [PRINTED_ASTERISKS] = "****", [PRINTED_NOT_FINITE] = "not finite"};
    Phrase phrase;
    if (number.kind == PRINTED_NUMBER)
        snprintf(phrase.text, sizeof phrase.text, "%.13g", number.value + 0.0);
    else
        snprintf(phrase.text, sizeof phrase.text, "%s", others[number.kind]);
    return phrase;
}

static void add_counts(Table *table, const char *label, long older, long newer)
{
    if (older == NOT_LISTED && newer == NOT_LISTED)
        return;
    minos_add_cell(table, "%s", label);
    minos_add_cell(table, older == NOT_LISTED ? "-" : "%ld", older);
    minos_add_cell(table, newer == NOT_LISTED ? "-" : "%ld", newer);
    minos_add_cell(table, "for information");
}

static void add_result(Table *table, const char *label, const char *older, const char *newer,
                       bool compared, bool differs)
{
    const char *finding = !compared ? "not compared" : differs ? "differs" : "agrees";
    minos_add_row(table, (const char *[]){label, older, newer, finding, NULL});
}

static void report_results(const Page *page, const Comparison *pair)
{
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    Table table = minos_new_table("lrrl", 6);
    minos_add_row(&table, (const char *[]){"", "OLD", "NEW", "", NULL});
    if (strcmp(older->name, newer->name) != 0)
        minos_add_row(&table,
                      (const char *[]){"name", older->name, newer->name, "for information", NULL});
    add_result(&table, "status", minos_status_names[older->status],
               minos_status_names[newer->status], pair->status_compared, pair->status_differs);
    const Printed *objective = pair->objective.compared
                                   ? pair->objective.largest.value
                                   : (const Printed[SIDES]){older->objective, newer->objective};
    add_result(&table, "objective", number_text(objective[OLD]).text,
               number_text(objective[NEW]).text, pair->objective.compared,
               pair->objective.differing);
    add_counts(&table, "iterations", older->iterations, newer->iterations);
    add_counts(&table, "evaluations", older->evaluations, newer->evaluations);
    add_counts(&table, "superbasics", older->superbasics, newer->superbasics);
    minos_put_table(page, &table);
}

static void report_explanation(const Page *page, const Comparison *pair)
{
    if (pair->explanation == OTHER_VERTEX)
        minos_say(page, PAGE_PARAGRAPH,
                  "This looks like an alternative optimum: the objectives agree, the bases differ, "
                  "and only variables with no reduced gradient have moved.");
    else if (pair->explanation == FLAT_OPTIMUM)
        minos_say(page, PAGE_PARAGRAPH,
                  "This looks like an alternative optimum, or one flat optimum that the runs "
                  "reached to different accuracy: the objectives agree, and the same variables "
                  "are on their bounds.");
    else if (pair->explanation == FREE_MOVE)
        minos_say(page, PAGE_PARAGRAPH,
                  "This looks like an alternative optimum: the objectives agree, and only "
                  "variables with no reduced gradient have moved.");
    else if (pair->difference_count > 0 && pair->status_compared && !pair->status_differs &&
             pair->problem[OLD]->status != LISTED_OPTIMAL)
        minos_say(page, PAGE_PARAGRAPH,
                  "Neither run is optimal, so the points where they stopped need not be the same.");
    if (pair->explanation != UNEXPLAINED)
        minos_say(page, PAGE_PARAGRAPH,
                  "Two points cannot settle that. To test the old answer against the model itself, "
                  "run: minos verify OLD FILE...");
}

static void report_fit(const Page *page, const Comparison *pair)
{
    for (int side = 0; side < SIDES; side++)
        if (pair->problem[side]->no_solution)
            minos_say(page, PAGE_PARAGRAPH, "%s ended with no solution.", minos_side_names[side]);
    if (pair->fit == FIT_OTHER_SIZE)
        minos_say(page, PAGE_PARAGRAPH,
                  "OLD lists %d rows and %d columns, and NEW lists %d and %d.",
                  pair->problem[OLD]->section[LISTED_ROWS].count,
                  pair->problem[OLD]->section[LISTED_COLUMNS].count,
                  pair->problem[NEW]->section[LISTED_ROWS].count,
                  pair->problem[NEW]->section[LISTED_COLUMNS].count);
    else if (pair->fit == FIT_BY_POSITION)
        minos_say(page, PAGE_PARAGRAPH,
                  "A .sol file has no names, so the rows and columns are paired by position.");
}

static void report_differences(const Page *page, const Comparison *pair, int top)
{
    int shown = at_most(pair->difference_count, top);
    if (shown == 0)
        return;
    minos_say(page, PAGE_PARAGRAPH, "Largest differences (%d of %d):", shown,
              pair->difference_count);
    Table table = minos_new_table("llrrr", shown);
    minos_add_row(&table, (const char *[]){"name", "quantity", "OLD", "NEW", "relative", NULL});
    for (const Gap *gap = pair->difference; gap < pair->difference + shown; gap++) {
        minos_add_cell(&table, "%s", minos_gap_name(gap).text);
        minos_add_cell(&table, "%s", minos_quantity_names[gap->section][gap->which]);
        for (int side = 0; side < SIDES; side++)
            minos_add_cell(&table, "%s", number_text(gap->value[side]).text);
        minos_add_cell(&table, "%.1e", gap->relative);
    }
    minos_put_table(page, &table);
}

static void report_tallies(const Page *page, const Comparison *pair)
{
    if (minos_values_compared(pair) == 0)
        return;
    Table table = minos_new_table("lrrrl", LISTED_SECTIONS * LISTED_VALUES);
    minos_add_row(&table,
                  (const char *[]){"quantity", "compared", "agree", "widest gap", "at", NULL});
    for (int section = 0; section < LISTED_SECTIONS; section++)
        for (int which = 0; which < LISTED_VALUES; which++) {
            const Tally *tally = &pair->tally[section][which];
            bool gap = tally->compared > 0 && tally->largest.relative > 0.0;
            minos_add_cell(&table, "%s", minos_quantity_names[section][which]);
            minos_add_cell(&table, "%d", tally->compared);
            minos_add_cell(&table, "%d", tally->compared - tally->differing);
            minos_add_cell(&table, gap ? "%.1e" : "-", tally->largest.relative);
            minos_add_cell(&table, "%s", gap ? minos_gap_name(&tally->largest).text : "");
        }
    minos_put_table(page, &table);
}

static void report_omissions(const Page *page, const Comparison *pair)
{
    int unreadable = 0;
    for (int section = 0; section < LISTED_SECTIONS; section++) {
        for (int which = 0; which < LISTED_VALUES; which++)
            unreadable += pair->tally[section][which].unreadable;
        for (int side = 0; side < SIDES; side++)
            if (pair->problem[side]->section[section].count == 0 &&
                pair->problem[!side]->section[section].count > 0)
                minos_say(page, PAGE_PARAGRAPH, "Not compared: the %ss, of which %s lists none.",
                          minos_section_names[section], minos_side_names[side]);
    }
    if (unreadable > 0)
        minos_say(page, PAGE_PARAGRAPH,
                  "Not compared: %d value%s printed as asterisks, missing, or finite on neither "
                  "side.",
                  unreadable, plural(unreadable));
    for (int side = 0; side < SIDES; side++)
        if (pair->problem[side]->signs_turned)
            minos_say(
                page, PAGE_PARAGRAPH, "%s has the signs of %s. They are shown as today's.",
                minos_side_names[side],
                pair->problem[side]->form == FORM_MPSX
                    ? "MPSX for its duals and reduced costs"
                    : "1977 for its duals and reduced gradients: those of the minimized objective");
    if (pair->changed_states > 0)
        minos_say(page, PAGE_PARAGRAPH,
                  "For information: the state is not the same for %d variable%s, taking basic and "
                  "superbasic as one.",
                  pair->changed_states, plural(pair->changed_states));
}

static void report_divergence(const Page *page, const LogFinding *log)
{
    const ListedStep *older = log->divergence[OLD], *newer = log->divergence[NEW];
    Phrase how;
    if (log->by_variables)
        snprintf(how.text, sizeof how.text, "other variables enter or leave the basis");
    else
        snprintf(how.text, sizeof how.text, "OLD has %s %.10g and NEW has %s %.10g",
                 older->feasible ? "objective" : "infeasibility", older->objective.value,
                 newer->feasible ? "objective" : "infeasibility", newer->objective.value);
    minos_say(page, PAGE_PARAGRAPH, "The logs part at iteration %ld%s: %s.", older->iteration,
              log->shared == 0 ? ", the first that both show" : "", how.text);
}

static void report_logs(const Page *page, const Comparison *pair)
{
    int older = pair->problem[OLD]->step_count, newer = pair->problem[NEW]->step_count;
    if (older == 0 && newer == 0)
        return;
    if (older == 0 || newer == 0)
        minos_say(page, PAGE_PARAGRAPH, "Only %s has an iteration log.",
                  minos_side_names[older == 0]);
    else if (pair->log.divergence[OLD])
        report_divergence(page, &pair->log);
    else if (pair->log.shared == 0)
        minos_say(page, PAGE_PARAGRAPH, "The logs show no iteration in common.");
    else
        minos_say(page, PAGE_PARAGRAPH, "The logs agree on the %d iteration%s that both show.",
                  pair->log.shared, plural(pair->log.shared));
    if (page->html)
        minos_put_charts(page->out, pair);
}

static void report_pair(const Page *page, const Findings *findings, const Comparison *pair)
{
    const ListedProblem *older = pair->problem[OLD], *newer = pair->problem[NEW];
    const char *name = minos_problem_name(pair);
    if (findings->count == 1)
        minos_say(page, PAGE_HEADING, "Problem %s", name);
    else
        minos_say(page, PAGE_HEADING, "Problem %d, %s, %s: %s", (int)(pair - findings->pair) + 1,
                  name, minos_pair_finding(findings, pair), minos_pair_summary(pair).text);
    if (!older || !newer)
        return;
    report_results(page, pair);
    report_fit(page, pair);
    report_explanation(page, pair);
    report_differences(page, pair, findings->top);
    minos_report_names(page, pair, findings->top);
    report_tallies(page, pair);
    report_omissions(page, pair);
    report_logs(page, pair);
}

void minos_report_findings(const Page *page, const Findings *findings)
{
    const CompareStatus status = minos_compare_verdict(findings);
    minos_begin_page(page, "MINOS comparison");
    minos_say(page, minos_verdict_style(status), "%s: %s", minos_verdict_words[status],
              minos_summary(findings).text);
    Table table = minos_new_table("lll", SIDES);
    minos_add_row(&table, (const char *[]){"side", "file", "read as", NULL});
    for (int side = 0; side < SIDES; side++)
        minos_add_row(&table, (const char *[]){
                                  minos_side_names[side], findings->path[side],
                                  minos_form_names[findings->listing[side].problem->form], NULL});
    minos_put_table(page, &table);
    minos_say(page, PAGE_PARAGRAPH,
              "Tolerance: %g relative to max(1, |value|), or the printed digits if those are "
              "coarser.",
              findings->tolerance);
    minos_report_doubts(page, findings);
    for (int k = 0; k < findings->count; k++)
        report_pair(page, findings, &findings->pair[k]);
    minos_report_repairs(page, findings);
    minos_end_page(page);
}
