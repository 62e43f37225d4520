/* The arguments and files of minos verify. */
#include "cli/verify/verify.h"

#include "cli/compare/archive.h"
#include "cli/compare/files.h"
#include "cli/verify/evidence.h"
#include "compat/numbers.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

static const char usage[] =
    "Usage: minos verify OLD [OPTION]... FILE...\n"
    "   or: minos verify PRINTOUTS [OPTION]... JOBS\n"
    "Say whether an old answer was right for a model. OLD is a printout in any form that minos\n"
    "compare reads. The FILEs are the job, as minos takes it, routines included. Given two "
    "folders,\n"
    "it checks each printout against the files of the same stem.\n"
    "\n"
    "  --tolerance T  let the objective be T from the optimum, relative to max(1, |objective|)\n"
    "                 (default 1e-5)\n"
    "  --partial      the printout has pages missing: check what is there\n"
    "  --time-limit S give up on a job after S seconds of processor time (default 3600)\n"
    "  --html PATH    also write the evidence as a page\n"
    "  --json PATH    and as a line of JSON for each printout\n"
    "  -q             print only the verdict\n"
    "  -h, --help     show this text\n"
    "The options of minos that describe a job apply too, such as -s, -u, --ibm370 and --single.\n"
    "\n"
    "The first word is CONFIRMED (exit status 0), MISMATCH or SUBOPTIMAL (1), or UNDECIDED (2).";

static const int STATUS_OF[] = {[CONFIRMED] = 0, [SUBOPTIMAL] = 1, [MISMATCH] = 1, [UNDECIDED] = 2};

typedef struct {
    Trial trial; /* with no files yet */
    const char *html;
    Words files;
} Request;

static int trouble(const char *text)
{
    minos_tell("minos verify: %s", text);
    return STATUS_OF[UNDECIDED];
}

static void take_option(OwnOption option, const char *value, void *context)
{
    Request *request = context;
    double *number =
        option == OPTION_TOLERANCE ? &request->trial.tolerance : &request->trial.seconds;
    if (option == OPTION_FILE)
        minos_add_word(&request->files, value);
    else if (option == OPTION_HTML)
        request->html = value;
    else if (option == OPTION_PARTIAL)
        request->trial.partial = true;
    else if (!minos_read_number(value, (int)strlen(value), number) || !(*number >= 0.0))
        minos_refuse("%s needs a number, 0 or more, not '%s'",
                     option == OPTION_TOLERANCE ? "--tolerance" : "--time-limit", value);
}

/* Two models of one stem would end the whole command, as they end a single job. */
static void add_files(Trial *trial, const char *const *file, int count)
{
    int models = (trial->job.mps != NULL) + (trial->job.nl != NULL);
    for (int k = 0; k < count; k++) {
        const FileKind kind = minos_file_kind(file[k]);
        models += kind == FILE_MPS || kind == FILE_NL;
        if (models > 1)
            trial->trouble =
                minos_format("only one model can be given, and %s is a second", file[k]);
        if (trial->trouble)
            return;
        minos_take_file(file[k], &trial->job);
    }
}

static void put_page(FILE *out, const void *trial)
{
    minos_report_trial(&(Page){.out = out, .html = true}, trial);
}

static void put_json(FILE *out, const void *trial)
{
    minos_record_trial(out, trial);
}

static const char *harm_of_reports(const Request *request)
{
    Words kept = {0};
    const Arguments *job = &request->trial.job;
    minos_add_words(&kept, &request->files);
    minos_add_words(&kept, &job->decks);
    minos_add_words(&kept, &job->bound);
    const char *const outputs[] = {job->listing, job->save, job->punch, job->dump};
    for (size_t k = 0; k < sizeof outputs / sizeof *outputs; k++)
        if (outputs[k])
            minos_add_word(&kept, outputs[k]);
    const char *harm = minos_would_overwrite(request->html, &kept);
    if (request->html)
        minos_add_word(&kept, request->html);
    return harm ? harm : minos_would_overwrite(job->json, &kept);
}

/* Some inputs are known only once the job has run. */
static const char *harm_to_inputs(const Trial *trial, const char *html)
{
    Words inputs = {0};
    for (int k = 0; k < trial->inputs; k++)
        minos_add_word(&inputs, trial->input[k].path);
    const char *harm = minos_would_overwrite(html, &inputs);
    return harm ? harm : minos_would_overwrite(trial->job.json, &inputs);
}

static int verify_one(const Request *request)
{
    Trial trial = request->trial;
    trial.old = request->files.at[0];
    add_files(&trial, request->files.at + 1, request->files.count - 1);
    const char *harm = harm_of_reports(request);
    trial.trouble = trial.trouble ? trial.trouble : harm;
    minos_hold_trial(&trial);
    harm = harm ? harm : harm_to_inputs(&trial, request->html);

    const Judgement judgement = minos_judge_trial(&trial);
    minos_report_trial(&(Page){.out = stdout}, &trial);
    const char *failure = fflush(stdout) == 0 && !ferror(stdout)
                              ? NULL
                              : minos_format("standard output: %s", strerror(errno));
    for (int k = 0; k < trial.messages.count; k++)
        minos_tell("minos: %s", trial.messages.at[k]);
    failure = failure ? failure : harm ? harm : trial.unwritten;
    if (!failure && request->html)
        failure = minos_write_report(request->html, put_page, &trial);
    if (!failure && trial.job.json)
        failure = minos_write_report(trial.job.json, put_json, &trial);
    minos_end_trial(&trial);
    if (failure || judgement.verdict == UNDECIDED)
        return trouble(failure ? failure : judgement.reason);
    return STATUS_OF[judgement.verdict];
}

/* What an old run left beside its job is no part of it. */
static bool is_part_of_job(const char *path)
{
    static const char *const results[] = {".lst", ".lis", ".out", ".log", ".sol", ".json", ".html",
                                          ".map", ".bas", ".pun", ".dmp", ".row", ".col",  ".inc",
                                          ".h",   ".prt", ".old", ".bak", "~"};
    for (size_t k = 0; k < sizeof results / sizeof *results; k++)
        if (minos_ends(minos_lower(path), results[k]))
            return false;
    return true;
}

static Words copy_of(const Words *words)
{
    Words copy = {0};
    minos_add_words(&copy, words);
    return copy;
}

static Ruling judge(void *context, const char *old, const Words *partners, FILE *html, FILE *json)
{
    const Request *request = context;
    Trial trial = request->trial;
    trial.old = old;
    trial.job.decks = copy_of(&trial.job.decks);
    trial.job.sources = copy_of(&trial.job.sources);
    for (int k = 0; k < partners->count; k++)
        if (is_part_of_job(partners->at[k]) && strcmp(partners->at[k], old) != 0)
            add_files(&trial, partners->at + k, 1);
    if (trial.job.decks.count == 0 && !trial.job.mps && !trial.job.nl && !trial.trouble)
        trial.trouble = "no deck or model has its stem";
    add_files(&trial, request->files.at + SIDES, request->files.count - SIDES);
    minos_hold_trial(&trial);
    for (int k = 0; k < trial.messages.count; k++)
        minos_tell("minos: %s: %s", old, trial.messages.at[k]);
    if (html)
        minos_report_trial(&(Page){.out = html, .html = true, .fragment = true}, &trial);
    if (json)
        minos_record_trial(json, &trial);
    const Judgement judgement = minos_judge_trial(&trial);
    minos_end_trial(&trial);
    return (Ruling){
        STATUS_OF[judgement.verdict],
        minos_format("%s: %s", minos_verdict_names[judgement.verdict], judgement.reason)};
}

static int verify_archive(Request *request)
{
    const Arguments *job = &request->trial.job;
    if (request->files.count < SIDES || !minos_is_folder(request->files.at[1]))
        minos_refuse("%s is a folder, so a folder of jobs must follow it", request->files.at[0]);
    if (job->listing || job->save || job->punch || job->dump)
        minos_refuse("-o, --save, --punch and --dump are for one job, and not for a folder");
    const char *harm = harm_of_reports(request);
    if (harm)
        return trouble(harm);
    return minos_judge_archive(&(Archive){.command = "verify",
                                          .folder = {request->files.at[0], request->files.at[1]},
                                          .html = request->html,
                                          .json = job->json,
                                          .takes_all = true,
                                          .judge = judge,
                                          .context = request});
}

int minos_verify_command(int argc, char **argv)
{
    static Request request = {.trial = {.tolerance = 1e-5, .seconds = 3600.0}};
    minos_hold_closed_streams();
    minos_read_subcommand(argc, argv, &request.trial.job,
                          &(Subcommand){usage, take_option, &request});
    if (request.files.count + request.trial.job.decks.count < 2 || request.files.count == 0)
        minos_refuse("verify needs a printout and the files of its job; try 'minos verify --help'");
    if (request.trial.job.restart)
        minos_refuse("verify starts from the printout, so --restart cannot be given");
    if (request.trial.job.csv || request.trial.job.ranging || request.trial.job.conflict)
        minos_refuse("--csv, --ranging and --conflict are for a solve, and not for verify");
    return minos_is_folder(request.files.at[0]) ? verify_archive(&request) : verify_one(&request);
}
