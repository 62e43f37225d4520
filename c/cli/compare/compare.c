/* The arguments and files of minos compare. */
#include "cli/compare/compare.h"

#include "cli/compare/archive.h"
#include "cli/compare/files.h"
#include "cli/compare/page.h"
#include "cli/compare/summary.h"
#include "compat/numbers.h"

#include <errno.h>
#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

static const char usage[] =
    "Usage: minos compare [OPTION]... OLD NEW\n"
    "Compare two sets of results. Each is a listing, a SOLUTION file or the JSON of --json, from\n"
    "this program, MINOS 5 or Version 3.3, or a .sol file, or a printout of GAMS, AMPL or MPSX.\n"
    "It may have been scanned. The name - is standard input. If OLD and NEW are folders, their\n"
    "files are paired by stem, and each pair is compared.\n"
    "\n"
    "  --tolerance T  allow T relative to max(1, |value|), if the printed digits are finer\n"
    "                 (default 1e-5)\n"
    "  --partial      a printout has pages missing: compare what is there\n"
    "  --html PATH    also write the report as a page, with the convergence curves\n"
    "  --json PATH    also write its figures as JSON, one line for each pair of files\n"
    "  --top N        list the N largest differences and N unmatched names (default 20)\n"
    "  -h, --help     show this text\n"
    "\n"
    "Exit status: 0 if they agree, 1 if they differ, 2 if that cannot be told, or on trouble.\n";

typedef struct {
    Findings findings;
    const char *html, *json;
    bool help;
} Request;

__attribute__((format(printf, 1, 2))) static bool trouble(const char *format, ...)
{
    char text[BUFSIZ];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    minos_tell("minos compare: %s", text);
    return false;
}

static bool read_option(int option, const char *argument, Request *request)
{
    double value = -1.0;
    if (option == 't' || option == 'n')
        if (!minos_read_number(optarg, (int)strlen(optarg), &value))
            value = -1.0;
    switch (option) {
    case 't':
        request->findings.tolerance = value;
        return value >= 0.0 || trouble("--tolerance needs a number, 0 or more, not '%s'", optarg);
    case 'n':
        request->findings.top = (int)fmax(0.0, fmin(value, INT_MAX));
        return (value >= 1.0 && value == floor(value)) ||
               trouble("--top needs a whole number, 1 or more, not '%s'", optarg);
    case 'p':
        request->html = optarg;
        return true;
    case 'j':
        request->json = optarg;
        return true;
    case 'P':
        request->findings.partial = true;
        return true;
    case 'h':
        request->help = true;
        return true;
    case ':':
        return trouble("%s needs a value", argument);
    default:
        return trouble("unknown option '%s'; try minos compare --help", argument);
    }
}

static bool read_arguments(int argc, char **argv, Request *request)
{
    static const struct option options[] = {{"tolerance", required_argument, NULL, 't'},
                                            {"html", required_argument, NULL, 'p'},
                                            {"json", required_argument, NULL, 'j'},
                                            {"top", required_argument, NULL, 'n'},
                                            {"partial", no_argument, NULL, 'P'},
                                            {"help", no_argument, NULL, 'h'},
                                            {NULL, 0, NULL, 0}};
    for (int option; (option = getopt_long(argc, argv, ":h", options, NULL)) != -1;)
        if (!read_option(option, argv[optind - 1], request))
            return false;
    if (request->help)
        return true;
    if (argc - optind != SIDES)
        return trouble("needs two files or two folders, OLD and NEW; try minos compare --help");
    request->findings.path[OLD] = argv[optind];
    request->findings.path[NEW] = argv[optind + 1];
    return strcmp(argv[optind], "-") != 0 || strcmp(argv[optind + 1], "-") != 0 ||
           trouble("only one side can be standard input");
}

static bool has_results(const Listing *listing)
{
    for (int k = 0; k < listing->count; k++) {
        const ListedProblem *problem = &listing->problem[k];
        if (problem->no_solution ||
            (problem->status != LISTED_NO_STATUS && problem->status != LISTED_ERROR) ||
            problem->objective.kind == PRINTED_NUMBER || has_items(problem))
            return true;
    }
    return false;
}

static const char *load_results(const char *path, Listing *listing)
{
    const char *fault = minos_load_printout(path, listing);
    if (fault || has_results(listing))
        return fault;
    const ListedNotes *doubts = &listing->notes[NOTE_DOUBT];
    return minos_format(
        "%s: nothing to compare: it holds no solution, objective or verdict%s", path,
        doubts->count == 0
            ? ""
            : minos_format("; %s", minos_doubt_sentence(path, doubts->note, doubts->note->about)));
}

/* Two files, and what came of comparing them. */
typedef struct {
    Findings findings;
    Listing listing[SIDES];
    const char *fault; /* why they could not be compared, or NULL */
} Trial;

static void begin_trial(Trial *trial)
{
    for (int side = 0; side < SIDES && !trial->fault; side++)
        trial->fault = load_results(trial->findings.path[side], &trial->listing[side]);
    trial->findings.listing = trial->listing;
    if (!trial->fault)
        minos_compare_listings(&trial->findings);
}

static void end_trial(Trial *trial)
{
    minos_free_findings(&trial->findings);
    minos_free_listing(&trial->listing[OLD]);
    minos_free_listing(&trial->listing[NEW]);
}

static void put_page(FILE *out, const void *context)
{
    const Trial *trial = context;
    minos_report_findings(&(Page){.out = out, .html = true}, &trial->findings);
}

static void put_json(FILE *out, const void *context)
{
    const Trial *trial = context;
    if (trial->fault) {
        minos_open_verdict_json(out, trial->findings.path, "UNDECIDED", trial->fault);
        fputs(",\"problems\":[]}\n", out);
    } else {
        minos_put_findings_json(out, &trial->findings);
    }
}

static Ruling judge_pair(void *context, const char *old, const Words *partners, FILE *html,
                         FILE *json)
{
    Trial trial = {.findings = *(const Findings *)context};
    trial.findings.path[OLD] = old;
    trial.findings.path[NEW] = partners->at[0];
    begin_trial(&trial);
    const CompareStatus status =
        trial.fault ? COMPARE_TROUBLE : minos_compare_verdict(&trial.findings);
    const char *line =
        minos_format("%s: %s", minos_verdict_words[status],
                     trial.fault ? trial.fault : minos_summary(&trial.findings).text);
    const Page page = {.out = html, .html = true, .fragment = true};
    if (html && trial.fault)
        minos_say(&page, PAGE_UNDECIDED, "%s", line);
    else if (html)
        minos_report_findings(&page, &trial.findings);
    if (json)
        put_json(json, &trial);
    end_trial(&trial);
    return (Ruling){status, line};
}

/* Exit status 2 always comes with a reason on standard error. */
static const char *obstacle_sentence(const Findings *findings)
{
    const Doubt *doubt = findings->doubt;
    if (findings->doubt_count > 0)
        return minos_doubt_sentence(findings->path[doubt->side], doubt->note, doubt->why);
    return minos_format("%s and %s: %s", findings->path[OLD], findings->path[NEW],
                        minos_first_obstacle(findings));
}

/* Returns NULL, or why the exit status is 2. */
static const char *report_trial(const Request *request, const Trial *trial)
{
    if (trial->fault)
        return trial->fault;
    minos_report_findings(&(Page){.out = stdout}, &trial->findings);
    if (fflush(stdout) != 0 || ferror(stdout))
        return minos_format("standard output: %s", strerror(errno));
    const char *fault = request->html ? minos_write_report(request->html, put_page, trial) : NULL;
    if (!fault && request->json)
        fault = minos_write_report(request->json, put_json, trial);
    if (!fault && minos_compare_verdict(&trial->findings) == COMPARE_TROUBLE)
        fault = obstacle_sentence(&trial->findings);
    return fault;
}

static CompareStatus compare_files(const Request *request)
{
    Trial trial = {.findings = request->findings};
    const char *spared[] = {trial.findings.path[OLD], trial.findings.path[NEW], request->json};
    trial.fault = minos_would_overwrite(request->html, &(Words){spared, SIDES + 1});
    if (!trial.fault)
        trial.fault = minos_would_overwrite(request->json, &(Words){spared, SIDES});
    begin_trial(&trial);
    const char *fault = report_trial(request, &trial);
    if (fault)
        trouble("%s", fault);
    const CompareStatus status = fault ? COMPARE_TROUBLE : minos_compare_verdict(&trial.findings);
    end_trial(&trial);
    return status;
}

int minos_compare_command(int argc, char **argv)
{
    Request request = {.findings = {.path = {"", ""}, .tolerance = 1e-5, .top = 20}};
    if (!read_arguments(argc, argv, &request))
        return COMPARE_TROUBLE;
    if (request.help) {
        if (fputs(usage, stdout) != EOF && fflush(stdout) == 0)
            return COMPARE_AGREE;
        trouble("standard output: %s", strerror(errno));
        return COMPARE_TROUBLE;
    }
    const char *const *path = request.findings.path;
    if (!minos_is_folder(path[OLD]) || !minos_is_folder(path[NEW]))
        return compare_files(&request);
    return minos_judge_archive(&(Archive){.command = "compare",
                                          .folder = {path[OLD], path[NEW]},
                                          .html = request.html,
                                          .json = request.json,
                                          .judge = judge_pair,
                                          .context = &request.findings});
}
