/* The evidence as one line of JSON. */
#include "cli/json.h"
#include "cli/verify/evidence.h"
#include "minos.h"

static void put_judgement(FILE *out, Judgement judgement)
{
    minos_put_member(out, ",", "verdict", minos_verdict_names[judgement.verdict]);
    minos_put_member(out, ",", "summary", judgement.reason);
}

static void put_test(FILE *out, const char *before, Test test, const TestTally *tally)
{
    minos_put_member(out, before, "test", minos_test_names[test]);
    fprintf(out, ",\"made\":%d,\"failed\":%d", tally->made, tally->failed);
    minos_json_number(out, "allowance_used",
                      tally->kept > 0 ? minos_share_used(tally->worst) : 0.0);
    fputs(",\"failures\":[", out);
    for (int k = 0; k < at_most(tally->failed, KEPT_CASES); k++) {
        minos_put_member(out, k > 0 ? ",{" : "{", "figure", tally->worst[k].text);
        minos_json_number(out, "printed", tally->worst[k].printed);
        minos_json_number(out, "computed", tally->worst[k].computed);
        minos_json_number(out, "allowed", tally->worst[k].allowed);
        putc('}', out);
    }
    fputs("]}", out);
}

static void put_outcome(FILE *out, const char *before, const Outcome *outcome)
{
    minos_put_member(out, before, "status", minos_status_key(outcome->status));
    minos_json_number(out, "objective", outcome->objective);
    minos_json_number(out, "iterations", outcome->iterations);
    minos_json_number(out, "primal_infeasibility", outcome->primal_infeasibility);
    minos_json_number(out, "dual_infeasibility", outcome->dual_infeasibility);
    minos_json_number(out, "duality_gap", outcome->gap);
    putc('}', out);
}

static void put_problem(FILE *out, const Trial *trial, int k)
{
    const ListedProblem *listed = &trial->listing.problem[k];
    const Evidence *e = &trial->evidence[k];
    minos_put_member(out, k > 0 ? ",{" : "{", "name", listed->name);
    put_judgement(out, minos_judge_problem(trial, k));
    minos_put_member(out, ",", "status", minos_status_key(listed->status));
    minos_json_number(out, "objective",
                      listed->objective.kind == PRINTED_NUMBER ? listed->objective.value : NAN);
    if (e->recovered.status != LISTED_NO_STATUS)
        put_outcome(out, ",\"recovered\":{", &e->recovered);
    if (e->stage == STAGE_SOLVED)
        put_outcome(out, ",\"today\":{", &e->today);
    minos_put_member(out, ",", "suspect", e->suspect[0] ? e->suspect : NULL);
    fputs(",\"tests\":[", out);
    const char *before = "{";
    for (Test test = 0; test < TESTS; test++)
        if (e->tally[test].made > 0) {
            put_test(out, before, test, &e->tally[test]);
            before = ",{";
        }
    fputs("]}", out);
}

void minos_record_trial(FILE *out, const Trial *trial)
{
    minos_put_member(out, "{", "old", trial->old);
    put_judgement(out, minos_judge_trial(trial));
    minos_put_member(out, ",", "version", MINOS_VERSION);
    minos_json_number(out, "tolerance", trial->tolerance);
    fputs(",\"inputs\":[", out);
    for (const Input *input = trial->input; input < trial->input + trial->inputs; input++) {
        minos_put_member(out, input > trial->input ? ",{" : "{", "role", input->role);
        minos_put_member(out, ",", "path", input->path);
        minos_put_member(out, ",", "sha256", input->sha256[0] ? input->sha256 : NULL);
        putc('}', out);
    }
    for (int k = 0; k < trial->job.changes.count; k++) {
        fputs(k > 0 ? "," : "],\"set\":[", out);
        minos_json_string(out, trial->job.changes.at[k]);
    }
    fputs("],\"problems\":[", out);
    for (int k = 0; k < trial->listing.count && trial->evidence; k++)
        put_problem(out, trial, k);
    fputs("],\"warnings\":[", out);
    for (int k = 0; k < trial->messages.count; k++) {
        fputs(k > 0 ? "," : "", out);
        minos_json_string(out, trial->messages.at[k]);
    }
    fputs("]}\n", out);
}
