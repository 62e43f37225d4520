/* What the command says beside the listing: result lines, JSON, errors and progress. */
#include "cli/command.h"
#include "period/core/job.h"
#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/replace.h"

#include <errno.h>
#include <string.h>
#include <sys/ioctl.h>
#include <time.h>
#include <unistd.h>

enum { FIRST_PROGRESS_MS = 1000, PROGRESS_INTERVAL_MS = 200, LISTING_BUFFER = 1 << 16 };

/* A JSON file is written aside, and takes its name when the run ends. A pipe gets each line. */
static struct {
    const char *path;
    char target[PATH_MAX]; /* empty for a pipe or the like */
    Replacement replacement;
    FILE *stream;
    int error;
} json;

static bool result_lines, progress_shown;
static int64_t next_progress;

static int64_t milliseconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (int64_t)now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

static void show_progress(void)
{
    const int64_t now = milliseconds();
    if (now < next_progress)
        return;
    next_progress = now + PROGRESS_INTERVAL_MS;

    char line[160];
    const Excerpt name = minos_excerpt(minos_options.name, (int)strnlen(minos_options.name, 16));
    if (fxcom_.ninf > 0)
        snprintf(line, sizeof line, "%.32s: iteration %d, %d infeasibilities, sum %.4g", name.text,
                 intcom_.itn, fxcom_.ninf, fxcom_.sinf);
    else
        snprintf(line, sizeof line, "%.32s: iteration %d, objective %.10g", name.text, intcom_.itn,
                 fxcom_.fx);
    struct winsize window;
    const bool measured = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
    fprintf(stderr, "\r%.*s\033[K", measured ? window.ws_col - 1 : 79, line);
    progress_shown = true;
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

static void print_result(const Problem *pb)
{
    const char *name = minos_options.name[0] ? minos_options.name : "(no name)";
    printf("%s: %s", minos_excerpt(name, (int)strlen(name)).text, minos_status_word());
    if (minos_ierror() >= IERROR_OTHER)
        printf(" (IERR %d)", lpcom_.ierr);
    if (pb->solution.ready && fxcom_.ninf > 0)
        printf(", sum of infeasibilities %.6g", fxcom_.sinf);
    else if (pb->solution.ready && minos_ierror() != IERROR_UNBOUNDED && isfinite(fxcom_.fx))
        printf(", objective %.12g", fxcom_.fx + 0.0);
    if (pb->solution.ready)
        printf(", %d iteration%s", intcom_.itn, intcom_.itn == 1 ? "" : "s");
    putchar('\n');
}

static void begin_json(void)
{
    if (json.stream || json.error)
        return;
    json.stream = minos_start_replacement(&json.replacement, json.target);
    json.error = json.stream ? 0 : errno;
}

static void write_json(const Problem *pb)
{
    begin_json();
    if (!json.stream)
        return;
    minos_write_json(pb, json.stream);
    if (fflush(json.stream) != 0 || ferror(json.stream))
        json.error = errno ? errno : EIO;
}

static void report_problem(const Problem *pb)
{
    clear_progress();
    next_progress = milliseconds() + FIRST_PROGRESS_MS;
    if (result_lines) {
        print_result(pb);
        result_lines = flush_report(stdout, "the result line");
    }
    if (json.path && json.error == 0)
        write_json(pb);
}

static bool end_reports(void)
{
    clear_progress();
    if (json.path && minos_job.status == IERROR_OPTIMAL)
        begin_json(); /* a GO that solved nothing has an empty file for its result */
    if (json.stream && json.target[0])
        json.error = minos_finish_replacement(&json.replacement, json.stream, json.error);
    if (json.error)
        fprintf(stderr, "minos: cannot write %s: %s\n", json.path, strerror(json.error));
    return json.error == 0;
}

static FILE *open_report(const char *path, const char *role)
{
    FILE *stream = minos_standard_stream(path);
    if (stream)
        return stream;
    stream = fopen(path, "we");
    if (!stream)
        minos_refuse("cannot write %s: %s", path, strerror(errno));
    minos_protect_file(path, role);
    return stream;
}

/* The full path is kept, since the user's code may change folders. */
static void prepare_json(const char *path)
{
    struct stat file;
    json.path = path;
    if (minos_standard_stream(path) || (stat(path, &file) == 0 && !S_ISREG(file.st_mode))) {
        json.stream = open_report(path, "the JSON file");
        return;
    }
    if (minos_names_descriptor(path))
        snprintf(json.target, sizeof json.target, "%s", path);
    else if (!minos_full_path(path, json.target))
        minos_refuse("cannot write %s: %s", path, strerror(errno));
    minos_protect_result(path, "the JSON file");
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
        listing = open_report(arguments->listing, "the listing");
    const bool watched = listing && isatty(fileno(listing));
    if (listing && !watched)
        setvbuf(listing, buffer, _IOFBF, sizeof buffer);
    minos_set_listing(listing);

    if (arguments->json)
        prepare_json(arguments->json);
    minos_job.after_run = end_reports;
    result_lines = arguments->quiet;
    minos_job.after_problem = report_problem;
    if (!same_destination(listing, stderr))
        minos_job.after_error = minos_job.after_caution = repeat_error;
    if (!watched && isatty(STDERR_FILENO))
        minos_job.after_iteration = show_progress;
    next_progress = milliseconds() + FIRST_PROGRESS_MS;
}
