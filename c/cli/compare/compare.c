/* The arguments and files of minos compare. */
#include "cli/compare/compare.h"

#include "cli/compare/page.h"
#include "compat/numbers.h"

#include <errno.h>
#include <fcntl.h>
#include <getopt.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static const char usage[] =
    "Usage: minos compare [OPTION]... OLD NEW\n"
    "Compare two sets of results. Each is a listing, a SOLUTION file or the JSON of --json, from\n"
    "this program, MINOS 5 or Version 3.3, or a printout of GAMS, AMPL or MPSX. It may have\n"
    "been scanned. The name - is standard input.\n"
    "\n"
    "  --tolerance T  allow T relative to max(1, |value|), if the printed digits are finer\n"
    "                 (default 1e-5)\n"
    "  --partial      a printout has pages missing: compare what is there\n"
    "  --html PATH    also write the report as a page, with the convergence curves\n"
    "  --top N        list the N largest differences and N unmatched names (default 20)\n"
    "  -h, --help     show this text\n"
    "\n"
    "Exit status: 0 if they agree, 1 if they differ, 2 if that cannot be told, or on trouble.\n";

typedef struct {
    Findings findings;
    const char *html;
    bool help;
} Request;

__attribute__((format(printf, 1, 2))) static bool trouble(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs("minos compare: ", stderr);
    vfprintf(stderr, format, arguments);
    fputc('\n', stderr);
    va_end(arguments);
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
        return trouble("needs two files, OLD and NEW; try minos compare --help");
    request->findings.path[OLD] = argv[optind];
    request->findings.path[NEW] = argv[optind + 1];
    return strcmp(argv[optind], "-") != 0 || strcmp(argv[optind + 1], "-") != 0 ||
           trouble("only one side can be standard input");
}

static bool has_results(const Listing *listing)
{
    for (int k = 0; k < listing->count; k++) {
        const ListedProblem *problem = &listing->problem[k];
        if ((problem->status != LISTED_NO_STATUS && problem->status != LISTED_ERROR) ||
            problem->objective.kind == PRINTED_NUMBER || problem->section[LISTED_ROWS].count > 0 ||
            problem->section[LISTED_COLUMNS].count > 0)
            return true;
    }
    return false;
}

static void tell_doubt(const char *path, const ListedNote *note, const char *why)
{
    trouble("%s, line %ld: %s: %s", path, note->card, minos_shortened(note->text).text, why);
}

static bool load(const char *path, Listing *listing)
{
    int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0)
        return trouble("%s: %s", path, strerror(errno));
    CardFile file;
    bool decoded = minos_printout_from_descriptor(&file, descriptor);
    close(descriptor);
    if (!decoded)
        return trouble("%s: %s", path, file.error);
    bool read = minos_read_listing(&file, listing);
    minos_close_cards(&file);
    if (!read && listing->error_card > 0)
        return trouble("%s, line %ld: %s", path, listing->error_card, listing->error);
    if (!read)
        return trouble("%s: %s", path, listing->error);
    if (has_results(listing))
        return true;
    if (listing->notes[NOTE_DOUBT].count > 0) {
        const ListedNote *note = listing->notes[NOTE_DOUBT].note;
        tell_doubt(path, note, note->about);
    }
    return trouble("%s: nothing to compare: it holds no solution, objective or verdict", path);
}

static bool spares_inputs(const Request *request)
{
    struct stat page, input;
    if (!request->html || stat(request->html, &page) != 0 || !S_ISREG(page.st_mode))
        return true;
    for (int side = 0; side < SIDES; side++) {
        const char *path = request->findings.path[side];
        bool found =
            (strcmp(path, "-") == 0 ? fstat(STDIN_FILENO, &input) : stat(path, &input)) == 0;
        if (found && page.st_dev == input.st_dev && page.st_ino == input.st_ino)
            return trouble("--html %s would overwrite a file that is being compared",
                           request->html);
    }
    return true;
}

static bool write_report(FILE *out, const char *path, bool html, const Findings *findings)
{
    if (!out)
        return trouble("%s: %s", path, strerror(errno));
    minos_report_findings(&(Page){.out = out, .html = html}, findings);
    bool written = !ferror(out);
    written &= (out == stdout ? fflush(out) : fclose(out)) == 0;
    return written || trouble("%s: %s", path, strerror(errno));
}

/* Exit status 2 always comes with a reason on standard error. */
static void tell_obstacle(const Findings *findings)
{
    const Doubt *doubt = findings->doubt;
    if (findings->doubt_count > 0)
        tell_doubt(findings->path[doubt->side], doubt->note, doubt->why);
    else
        trouble("%s and %s: %s", findings->path[OLD], findings->path[NEW],
                minos_first_obstacle(findings));
}

static CompareStatus judge(const Request *request)
{
    const Findings *findings = &request->findings;
    if (!write_report(stdout, "standard output", false, findings) ||
        (request->html && !write_report(fopen(request->html, "w"), request->html, true, findings)))
        return COMPARE_TROUBLE;
    const CompareStatus status = minos_compare_verdict(findings);
    if (status == COMPARE_TROUBLE)
        tell_obstacle(findings);
    return status;
}

int minos_compare_command(int argc, char **argv)
{
    Request request = {.findings = {.path = {"", ""}, .tolerance = 1e-5, .top = 20}};
    if (!read_arguments(argc, argv, &request))
        return COMPARE_TROUBLE;
    if (request.help) {
        fputs(usage, stdout);
        return COMPARE_AGREE;
    }
    Listing listing[SIDES] = {{0}};
    CompareStatus status = COMPARE_TROUBLE;
    if (spares_inputs(&request) && load(request.findings.path[OLD], &listing[OLD]) &&
        load(request.findings.path[NEW], &listing[NEW])) {
        request.findings.listing = listing;
        minos_compare_listings(&request.findings);
        status = judge(&request);
        minos_free_findings(&request.findings);
    }
    minos_free_listing(&listing[OLD]);
    minos_free_listing(&listing[NEW]);
    return status;
}
