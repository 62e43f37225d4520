/* The evidence in words: the verdict, the inputs, and for each problem every test with its margin.
 */
#include "cli/verify/evidence.h"
#include "minos.h"

#include <math.h>

static void add_number(Table *table, const char *format, double value)
{
    if (isfinite(value))
        minos_add_cell(table, format, value + 0.0);
    else
        minos_add_cell(table, "%s", isnan(value) ? "-" : "none");
}

static void report_inputs(const Page *page, const Trial *trial)
{
    const Arguments *job = &trial->job;
    Table table = minos_new_table("lll", trial->inputs);
    minos_add_row(&table, (const char *[]){"input", "file", "SHA-256", NULL});
    for (const Input *input = trial->input; input < trial->input + trial->inputs; input++)
        minos_add_row(&table, (const char *[]){input->role, input->path,
                                               input->sha256[0] ? input->sha256 : "-", NULL});
    minos_put_table(page, &table);
    minos_say(page, PAGE_PARAGRAPH,
              "Checked by minos " MINOS_VERSION
              ". The objective may be %g from the optimum, relative to max(1, |objective|).%s%s",
              trial->tolerance, job->single ? " The routines are from single precision." : "",
              trial->partial ? " The printout may have pages missing." : "");
    if (trial->keeps_tolerance)
        minos_say(page, PAGE_PARAGRAPH,
                  "The model has no point that is feasible to today's tolerance, so that of 1977 "
                  "was kept.");
    if (job->cards.count > 0)
        minos_say(page, PAGE_PARAGRAPH, "Further cards: %s.", minos_join(&job->cards, "; "));
    if (job->changes.count > 0)
        minos_say(page, PAGE_PARAGRAPH, "Changed by --set: %s.", minos_join(&job->changes, "; "));
}

static void report_tests(const Page *page, const Evidence *e)
{
    Table table = minos_new_table("lrrrl", TESTS);
    minos_add_row(&table, (const char *[]){"test", "made", "failed", "allowance used", "at", NULL});
    for (Test test = 0; test < TESTS; test++) {
        const TestTally *tally = &e->tally[test];
        const double share = tally->kept > 0 ? minos_share_used(tally->worst) : NAN;
        if (tally->made == 0)
            continue;
        minos_add_cell(&table, "%s", minos_test_names[test]);
        minos_add_cell(&table, "%d", tally->made);
        minos_add_cell(&table, "%d", tally->failed);
        add_number(&table, share < 1e4 ? "%.2f" : "%.1e", isinf(share) ? NAN : share);
        minos_add_cell(&table, "%s", share > 0.0 ? tally->worst->text : "");
    }
    minos_put_table(page, &table);
}

static void report_failures(const Page *page, const Evidence *e)
{
    int shown = 0, failed = 0;
    for (Test test = 0; test < TESTS; test++) {
        shown += at_most(e->tally[test].failed, KEPT_CASES);
        failed += e->tally[test].failed;
    }
    if (shown == 0)
        return;
    minos_say(page, PAGE_PARAGRAPH, "What does not fit (%d of %d):", shown, failed);
    Table table = minos_new_table("lrrr", shown);
    minos_add_row(&table, (const char *[]){"figure", "printed", "worked out", "allowed", NULL});
    for (const TestTally *tally = e->tally; tally < e->tally + TESTS; tally++)
        for (const Case *c = tally->worst; c < tally->worst + at_most(tally->failed, KEPT_CASES);
             c++) {
            minos_add_cell(&table, "%s", c->text);
            add_number(&table, "%.12g", c->printed);
            add_number(&table, "%.12g", c->computed);
            add_number(&table, "%.1e", c->allowed);
        }
    minos_put_table(page, &table);
    if (e->suspect[0])
        minos_say(page, PAGE_PARAGRAPH, "%s", e->suspect);
    if (e->is_real4)
        minos_say(page, PAGE_PARAGRAPH,
                  "These are as small as the rounding of data in single precision. If the old run "
                  "was on an IBM 360 or 370, try --ibm370.");
}

static void add_result(Table *table, const char *label, const char *format, double old,
                       double recovered, double today)
{
    if (isnan(old) && isnan(recovered) && isnan(today))
        return;
    minos_add_cell(table, "%s", label);
    add_number(table, format, old);
    add_number(table, format, recovered);
    add_number(table, format, today);
}

static void report_outcomes(const Page *page, const ListedProblem *listed, const Evidence *e)
{
    const Outcome *point = &e->recovered, *today = &e->today;
    Table table = minos_new_table("lrrr", 6);
    minos_add_row(&table,
                  (const char *[]){"", "printed", "in full precision", "today's run", NULL});
    minos_add_row(&table, (const char *[]){"status", minos_status_names[listed->status],
                                           point->status == LISTED_ERROR
                                               ? "not shown optimal"
                                               : minos_status_names[point->status],
                                           minos_status_names[today->status], NULL});
    add_result(&table, "objective", "%.12g", e->objective, point->objective, today->objective);
    add_result(&table, "iterations", "%.0f",
               listed->iterations == NOT_LISTED ? NAN : (double)listed->iterations, NAN,
               today->iterations);
    add_result(&table, "largest violation", "%.1e", NAN, point->primal_infeasibility,
               today->primal_infeasibility);
    add_result(&table, "largest reduced gradient", "%.1e", NAN, point->dual_infeasibility,
               today->dual_infeasibility);
    add_result(&table, "duality gap", "%.1e", NAN, point->gap, today->gap);
    minos_put_table(page, &table);
}

static void report_problem(const Page *page, const Trial *trial, int k)
{
    const ListedProblem *listed = &trial->listing.problem[k];
    const Evidence *e = &trial->evidence[k];
    const Judgement judgement = minos_judge_problem(trial, k);
    const char *name = listed->name[0] ? listed->name : e->name[0] ? e->name : "unnamed";
    if (trial->listing.count > 1)
        minos_say(page, PAGE_HEADING, "Problem %d, %s, %s: %s", k + 1, name,
                  minos_lower(minos_verdict_names[judgement.verdict]), judgement.reason);
    else if (e->stage != STAGE_UNTRIED)
        minos_say(page, PAGE_HEADING, "Problem %s", name);
    if (e->stage == STAGE_UNTRIED)
        return;
    if (e->stage == STAGE_SOLVED)
        report_outcomes(page, listed, e);
    if (e->lines > 0 || e->stage == STAGE_FOREIGN)
        report_tests(page, e);
    report_failures(page, e);
    if (!e->is_namesake && listed->name[0])
        minos_say(page, PAGE_PARAGRAPH, "For information: the job's problem is named %s.", e->name);
    if (e->respelt > 0)
        minos_say(page, PAGE_PARAGRAPH,
                  "%d name%s matched the model's only by number, or but for punctuation or "
                  "look-alike letters.",
                  e->respelt, plural(e->respelt));
    if (listed->signs_turned)
        minos_say(page, PAGE_PARAGRAPH,
                  "The printed marginals have the signs of %s. They are shown as today's.",
                  listed->form == FORM_MPSX ? "MPSX" : "1977");
}

static void report_notes(const Page *page, const ListedNotes *notes, const char *heading,
                         const char *about)
{
    if (notes->count == 0)
        return;
    minos_say(page, PAGE_HEADING, "%s (%d)", heading, notes->count);
    Table table = minos_new_table("rll", notes->count);
    minos_add_row(&table, (const char *[]){"line", "printed", about, NULL});
    for (const ListedNote *note = notes->note; note < notes->note + notes->count; note++) {
        minos_add_cell(&table, "%ld", note->card);
        minos_add_row(&table,
                      (const char *[]){minos_shortened(note->text).text, note->about, NULL});
    }
    minos_put_table(page, &table);
}

void minos_report_trial(const Page *page, const Trial *trial)
{
    static const PageStyle styles[] = {[CONFIRMED] = PAGE_AGREES,
                                       [UNDECIDED] = PAGE_UNDECIDED,
                                       [SUBOPTIMAL] = PAGE_DIFFERS,
                                       [MISMATCH] = PAGE_DIFFERS};
    const Judgement judgement = minos_judge_trial(trial);
    minos_begin_page(page, "MINOS verification");
    minos_say(page, styles[judgement.verdict], "%s: %s", minos_verdict_names[judgement.verdict],
              judgement.reason);
    if (!page->html && trial->job.quiet)
        return;
    report_inputs(page, trial);
    for (int k = 0; k < trial->listing.count && trial->evidence; k++)
        report_problem(page, trial, k);
    report_notes(page, &trial->listing.notes[NOTE_DOUBT],
                 "Lines that look like results and were not understood", "why");
    report_notes(page, &trial->listing.notes[NOTE_REPAIR], "Repairs of scanned text", "read as");
    if (page->html && trial->messages.count > 0)
        minos_say(page, PAGE_HEADING, "Messages from the job");
    for (int k = 0; k < trial->messages.count && page->html; k++)
        minos_say(page, PAGE_PARAGRAPH, "%s", trial->messages.at[k]);
    minos_end_page(page);
}
