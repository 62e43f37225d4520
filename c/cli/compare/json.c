/* The figures of the report, as one line of JSON. */
#include "cli/json.h"
#include "cli/compare/page.h"
#include "cli/compare/summary.h"

#include <math.h>

void minos_put_member(FILE *out, const char *before, const char *key, const char *text)
{
    fprintf(out, "%s\"%s\":", before, key);
    if (text)
        minos_json_string(out, text);
    else
        fputs("null", out);
}

const char *minos_status_key(ListedStatus status)
{
    return status == LISTED_NO_STATUS         ? NULL
           : status == LISTED_ITERATION_LIMIT ? "iteration_limit"
                                              : minos_status_names[status];
}

static void put_printed(FILE *out, const char *key, Printed number)
{
    minos_json_number(out, key, number.kind == PRINTED_NUMBER ? number.value : NAN);
}

static void put_count(FILE *out, const char *key, long count)
{
    minos_json_number(out, key, count == NOT_LISTED ? NAN : (double)count);
}

void minos_open_verdict_json(FILE *out, const char *const path[SIDES], const char *verdict,
                             const char *summary)
{
    minos_put_member(out, "{", "old", path[OLD]);
    minos_put_member(out, ",", "new", path[NEW]);
    minos_put_member(out, ",", "verdict", verdict);
    minos_put_member(out, ",", "summary", summary);
}

static void put_side(FILE *out, const Comparison *pair, Side side)
{
    const ListedProblem *problem = pair->problem[side];
    fputs(side == OLD ? ",\"old\":" : ",\"new\":", out);
    if (!problem) {
        fputs("null", out);
        return;
    }
    minos_put_member(out, "{", "form", minos_form_names[problem->form]);
    minos_put_member(out, ",", "status", minos_status_key(problem->status));
    put_printed(out, "objective",
                pair->objective.compared ? pair->objective.largest.value[side]
                                         : problem->objective);
    put_count(out, "iterations", problem->iterations);
    put_count(out, "evaluations", problem->evaluations);
    put_count(out, "superbasics", problem->superbasics);
    fputc('}', out);
}

static void put_tallies(FILE *out, const Comparison *pair)
{
    fputs(",\"quantities\":[", out);
    for (int section = 0; section < LISTED_SECTIONS; section++)
        for (int which = 0; which < LISTED_VALUES; which++) {
            const Tally *tally = &pair->tally[section][which];
            minos_put_member(out, section + which > 0 ? ",{" : "{", "quantity",
                             minos_quantity_names[section][which]);
            put_count(out, "compared", tally->compared);
            put_count(out, "agree", tally->compared - tally->differing);
            minos_json_number(out, "widest_gap", tally->compared ? tally->largest.relative : NAN);
            fputc('}', out);
        }
    fputc(']', out);
}

static void put_differences(FILE *out, const Comparison *pair, int top)
{
    put_count(out, "difference_count", pair->difference_count);
    fputs(",\"differences\":[", out);
    for (int k = 0; k < at_most(pair->difference_count, top); k++) {
        const Gap *gap = &pair->difference[k];
        minos_put_member(out, k > 0 ? ",{" : "{", "name", minos_gap_name(gap).text);
        minos_put_member(out, ",", "quantity", minos_quantity_names[gap->section][gap->which]);
        put_printed(out, "old", gap->value[OLD]);
        put_printed(out, "new", gap->value[NEW]);
        minos_json_number(out, "relative", gap->relative);
        fputc('}', out);
    }
    fputc(']', out);
}

static void put_unmatched(FILE *out, const Comparison *pair, int top)
{
    int count = 0;
    fputs(",\"unmatched\":[", out);
    for (int k = 0; k < pair->unmatched_count; k++) {
        const UnmatchedName *name = &pair->unmatched[k];
        if (name->kind == UNMATCHED_NOT_SHOWN || count++ >= top)
            continue;
        minos_put_member(out, count > 1 ? ",{" : "{", "name", name->name);
        minos_put_member(out, ",", "kind",
                         name->kind == UNMATCHED_UNKNOWN ? NULL
                                                         : minos_section_names[name->section]);
        minos_put_member(out, ",", "side", name->side == OLD ? "old" : "new");
        fputc('}', out);
    }
    fputc(']', out);
    put_count(out, "unmatched_count", count);
}

static void put_pair(FILE *out, const Findings *findings, const Comparison *pair)
{
    minos_put_member(out, "{", "name", minos_problem_name(pair));
    minos_put_member(out, ",", "finding", minos_pair_finding(findings, pair));
    minos_put_member(out, ",", "summary", minos_pair_summary(pair).text);
    put_side(out, pair, OLD);
    put_side(out, pair, NEW);
    put_count(out, "values_compared", minos_values_compared(pair));
    put_count(out, "values_given", pair->values_given);
    put_tallies(out, pair);
    put_differences(out, pair, findings->top);
    put_unmatched(out, pair, findings->top);
    put_count(out, "changed_states", pair->changed_states);
    put_count(out, "logs_part_at",
              pair->log.divergence[OLD] ? pair->log.divergence[OLD]->iteration : NOT_LISTED);
    fprintf(out, ",\"alternative_optimum\":%s}",
            pair->explanation != UNEXPLAINED ? "true" : "false");
}

void minos_put_findings_json(FILE *out, const Findings *findings)
{
    const Listing *listing = findings->listing;
    minos_open_verdict_json(out, findings->path,
                            minos_verdict_words[minos_compare_verdict(findings)],
                            minos_summary(findings).text);
    minos_json_number(out, "tolerance", findings->tolerance);
    put_count(out, "unread_lines", findings->doubt_count);
    put_count(out, "repairs",
              listing[OLD].notes[NOTE_REPAIR].count + listing[NEW].notes[NOTE_REPAIR].count);
    fputs(",\"problems\":[", out);
    for (int k = 0; k < findings->count; k++) {
        fputs(k > 0 ? "," : "", out);
        put_pair(out, findings, &findings->pair[k]);
    }
    fputs("]}\n", out);
}
