/* What the command says beside the listing: results, conflicts, errors and progress. */
#include "base/interrupt.h"
#include "cli/command.h"
#include "cli/results/file.h"
#include "cli/results/results.h"
#include "cli/studies/record.h"
#include "cli/studies/sweep.h"
#include "period/core/job.h"
#include "period/core/options.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { LISTING_BUFFER = 1 << 16 };

/* In seconds. */
static const double FIRST_PROGRESS = 1.0, PROGRESS_INTERVAL = 0.2;

static ResultFile json, csv, html;
static StudyRequest request;
static bool result_lines, progress_shown;
static double next_progress;

static bool is_progress_due(void)
{
    const double now = clock_seconds();
    if (now < next_progress)
        return false;
    next_progress = now + PROGRESS_INTERVAL;
    return true;
}

static void show_progress(const char *news)
{
    char line[200];
    struct winsize window;
    const Excerpt name = minos_excerpt(minos_options.name, (int)strnlen(minos_options.name, 16));
    const bool measured = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    snprintf(line, sizeof line, "%.32s: %s", name.text, news);
    fprintf(stderr, "\r%.*s\033[K", measured ? window.ws_col - 1 : 79, line);
    progress_shown = true;
}

static void show_iteration(void)
{
    char news[120];
    if (!is_progress_due())
        return;
    if (fxcom_.ninf > 0)
        snprintf(news, sizeof news, "iteration %d, %d infeasibilities, sum %.4g", intcom_.itn,
                 fxcom_.ninf, fxcom_.sinf);
    else
        snprintf(news, sizeof news, "iteration %d, objective %.10g", intcom_.itn, fxcom_.fx);
    show_progress(news);
}

static void show_reduction(int members)
{
    if (is_progress_due())
        show_progress(minos_format("reducing the conflict, %d members", members));
}

static void clear_progress(void)
{
    if (progress_shown)
        fputs("\r\033[K", stderr);
    progress_shown = false;
}

static void repeat_error(const char *text)
{
    clear_progress();
    fprintf(stderr, "minos: %s\n", text);
}

/* Reports once that a stream could not be written, and sees that the run does not end with 0. */
static bool flush_report(FILE *stream, const char *name)
{
    if (fflush(stream) == 0 && !ferror(stream))
        return true;
    fprintf(stderr, "minos: cannot write %s: %s\n", name, strerror(errno));
    if (minos_job.status == IERROR_OPTIMAL)
        minos_job.status = IERROR_OTHER;
    return false;
}

static void write_results(ResultFile *file, void (*write)(FILE *, const Outcome *),
                          const Outcome *outcome)
{
    FILE *out = minos_begin_part(file);
    if (!out)
        return;
    write(out, outcome);
    minos_end_part(file);
}

/* A program that calls MINOSS may meet infeasible problems by the thousand, and judges them itself.
 */
static bool names_conflicts(void)
{
    return !minos_job.is_audited && (minos_job.entry != ENTRY_MINOSS || request.reduces);
}

static void report_outcome(const Outcome *outcome)
{
    const char *conflict =
        names_conflicts() ? minos_conflict_in_brief(outcome->pb, outcome->study, false) : NULL;
    clear_progress();
    minos_flush_listing();
    if (conflict)
        fprintf(stderr, "minos: %s\n", conflict);
    if (result_lines) {
        minos_print_result(outcome);
        result_lines = flush_report(stdout, "the result line");
    }
    write_results(&json, minos_write_json, outcome);
    if (outcome->pb->solution.ready)
        write_results(&csv, minos_write_csv, outcome);
}

static void report_problem(const Problem *pb)
{
    const Changes *changes = minos_changes();
    const int k = minos_reported_case();
    const bool is_swept = k >= 0 && changes->cases > 1;
    request.conflict = json.path || names_conflicts();
    const Study study = minos_open_study(pb, request);
    if (is_swept)
        minos_record_case(pb, changes, k, html.path != NULL);
    else if (changes->cases > 1 && !pb->solution.ready)
        minos_record_failure();
    report_outcome(
        &(Outcome){pb, &study, changes, k, is_swept ? minos_case_label(changes, k, NULL) : ""});
    minos_close_study(pb, &study);
    next_progress = clock_seconds() + FIRST_PROGRESS;
}

/* A GO that solved nothing has empty files for its results. */
static bool end_reports(void)
{
    clear_progress();
    if (minos_job.status == IERROR_OPTIMAL && minos_begin_part(&json))
        minos_end_part(&json);
    if (minos_job.status == IERROR_OPTIMAL && minos_begin_part(&csv)) {
        minos_begin_csv(csv.stream, NULL);
        minos_end_part(&csv);
    }
    if (minos_has_recorded_case() && minos_begin_part(&html)) {
        minos_put_sweep_page(html.stream, minos_changes());
        minos_end_part(&html);
    }
    bool is_whole = minos_end_cases();
    is_whole &= minos_end_results(&json);
    is_whole &= minos_end_results(&csv);
    return minos_end_results(&html) && is_whole;
}

static bool same_destination(FILE *stream, FILE *other)
{
    struct stat file, other_file;
    return stream && fstat(fileno(stream), &file) == 0 && fstat(fileno(other), &other_file) == 0 &&
           same_file(&file, &other_file);
}

void minos_start_reports(const Arguments *arguments)
{
    static char buffer[LISTING_BUFFER];
    FILE *listing = arguments->quiet ? NULL : stdout;
    if (arguments->listing)
        listing = minos_open_report(arguments->listing, "the listing");
    const bool watched = listing && isatty(fileno(listing));
    if (listing && !watched)
        setvbuf(listing, buffer, _IOFBF, sizeof buffer);
    minos_set_listing(listing);

    minos_prepare_results(&json, arguments->json, "the JSON file");
    minos_prepare_results(&csv, arguments->csv, "the CSV file");
    minos_prepare_results(&html, arguments->html, "the page");
    request = (StudyRequest){.ranges = arguments->ranging, .reduces = arguments->conflict};
    if (arguments->ranging && !listing && !arguments->json)
        fputs("minos: ranges go in the listing and the JSON, so with -q give -o or --json\n",
              stderr);
    minos_job.after_run = end_reports;
    result_lines = arguments->quiet || (minos_changes()->cases > 1 && listing != stdout);
    minos_job.after_problem = report_problem;
    if (!same_destination(listing, stderr))
        minos_job.after_error = minos_job.after_caution = repeat_error;
    if (!watched && isatty(STDERR_FILENO)) {
        minos_job.after_iteration = show_iteration;
        request.progress = show_reduction;
    }
    next_progress = clock_seconds() + FIRST_PROGRESS;
}
