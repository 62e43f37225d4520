/* The job runs in a process of its own. So its routines can print, stop or crash without harm to
 * the verdict, and each job of an archive has its own. */
#include "cli/compare/files.h"
#include "cli/verify/evidence.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* They follow the job's own. The old run's limits must not hold today's back, and the files that it
 * wrote must not be written again. */
static const char *const CARDS[] = {"SETTINGS MODERN", "ITERATIONS -1",    "TIME LIMIT 0",
                                    "DJ TOLERANCE 0",  "NEW BASIS FILE 0", "PUNCH FILE 0",
                                    "DUMP FILE 0",     "SOLUTION FILE 0"};

enum { MOST_MESSAGES = 200 };

/* At its limit a job is asked to stop. A routine that never returns is killed this much later. */
enum { GRACE_SECONDS = 1 };

static size_t shared_size(const Trial *trial)
{
    return trial->listing.count * sizeof(Evidence) + sizeof(Tidings);
}

static _Noreturn void run_job(const Trial *trial, Tidings *tidings, int messages)
{
    static Arguments job;
    const int nowhere = open("/dev/null", O_WRONLY);
    const rlim_t seconds = (rlim_t)fmin(ceil(trial->seconds), INT_MAX);
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds + GRACE_SECONDS});
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (nowhere < 0 || dup2(messages, STDERR_FILENO) < 0 || dup2(nowhere, STDOUT_FILENO) < 0)
        _exit(EXIT_USAGE);
    clearerr(stdout);
    job = trial->job;
    job.json = NULL;
    job.quiet = true;
    job.cards = (Words){0};
    minos_add_words(&job.cards, &trial->job.cards);
    for (size_t k = 0; k < sizeof CARDS / sizeof *CARDS; k++)
        minos_add_word(&job.cards, CARDS[k]);
    minos_protect_file(trial->old, "the printout");
    minos_audit_job(trial, tidings);
    exit(minos_run_job(&job));
}

/* Reads what the job says until it ends. */
static void keep_messages(Trial *trial, FILE *file, pid_t child)
{
    char line[1200];
    const char *first = NULL, *last = NULL;
    while (fgets(line, sizeof line, file)) {
        line[strcspn(line, "\n")] = '\0';
        const bool is_ours = minos_begins(line, "minos: ");
        if (!line[0] || (!is_ours && trial->messages.count >= MOST_MESSAGES))
            continue;
        const char *text = minos_format("%s", line + (is_ours ? strlen("minos: ") : 0));
        if (!minos_has_word(&trial->messages, text) && trial->messages.count < MOST_MESSAGES)
            minos_add_word(&trial->messages, text);
        first = first || !is_ours ? first : text;
        last = is_ours ? text : last;
        if (is_ours && !strncasecmp(text, "cannot write ", strlen("cannot write ")))
            trial->unwritten = text;
    }
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
        trial->error = "it was killed, as it is at the --time-limit";
    if (!trial->error)
        trial->error = WIFEXITED(status) && WEXITSTATUS(status) == IERROR_INPUT ? first : last;
    if (!trial->error && WIFSIGNALED(status))
        trial->error = strsignal(WTERMSIG(status));
}

/* The messages come by a pipe, which no limit on files can cut short. */
static bool run_once(Trial *trial, Tidings *tidings)
{
    int ends[2] = {-1, -1};
    FILE *messages = pipe2(ends, O_CLOEXEC) == 0 ? fdopen(ends[0], "r") : NULL;
    *tidings = (Tidings){0};
    fflush(NULL);
    const pid_t child = messages ? fork() : -1;
    if (child == 0) {
        fclose(messages);
        run_job(trial, tidings, ends[1]);
    }
    if (child < 0)
        trial->trouble = minos_format("cannot start the job: %s", strerror(errno));
    close(ends[1]);
    if (child > 0)
        keep_messages(trial, messages, child);
    if (messages)
        fclose(messages);
    return child > 0;
}

static bool has_untried_problem(const Trial *trial)
{
    for (int k = 0; k < trial->listing.count; k++)
        if (trial->evidence[k].stage == STAGE_UNTRIED &&
            minos_has_result(&trial->listing.problem[k]))
            return true;
    return false;
}

static void add_inputs(Trial *trial, const char *role, const char *const *path, int count)
{
    for (int k = 0; k < count && path[k]; k++) {
        Input *input = &trial->input[trial->inputs++];
        *input = (Input){.role = role, .path = path[k]};
        minos_sha256_of_file(path[k], input->sha256);
    }
}

static void list_inputs(Trial *trial)
{
    const Arguments *job = &trial->job;
    const size_t most = 4 + (size_t)job->decks.count + job->sources.count + job->bound.count;
    trial->input = minos_keep(most * sizeof(Input));
    add_inputs(trial, "printout", &trial->old, 1);
    add_inputs(trial, "deck", job->decks.at, job->decks.count);
    add_inputs(trial, "model", &job->mps, 1);
    add_inputs(trial, "model", &job->nl, 1);
    add_inputs(trial, "routines", job->sources.at, job->sources.count);
    add_inputs(trial, "unit", job->bound.at, job->bound.count);
}

static const char *lack_of_results(const Trial *trial)
{
    const ListedNotes *doubts = &trial->listing.notes[NOTE_DOUBT];
    for (int k = 0; k < trial->listing.count; k++)
        if (minos_has_result(&trial->listing.problem[k]))
            return NULL;
    if (doubts->count > 0)
        return minos_doubt_sentence(trial->old, doubts->note, doubts->note->about);
    return minos_format("%s: nothing to verify: it holds no solution, objective or verdict",
                        trial->old);
}

/* Data of few digits may clash by less than the tolerance of 1977, which modern settings tighten.
 * Sets aside what was found for such problems, and returns whether there were any. */
static bool reopens_near_feasible(const Trial *trial)
{
    bool any = false;
    for (int k = 0; k < trial->listing.count; k++) {
        Evidence *e = &trial->evidence[k];
        if (e->today.status == LISTED_INFEASIBLE && e->lines > 0 &&
            trial->listing.problem[k].status == LISTED_OPTIMAL) {
            e->stage = STAGE_UNTRIED;
            any = true;
        }
    }
    return any;
}

/* A printout may hold more solves than the job has problems, so the job runs while that helps. */
static void run_for_the_rest(Trial *trial, Tidings *tidings)
{
    while (tidings->solved > 0 && has_untried_problem(trial) && run_once(trial, tidings))
        continue;
}

void minos_hold_trial(Trial *trial)
{
    list_inputs(trial);
    if (!trial->trouble)
        trial->trouble = minos_load_printout(trial->old, &trial->listing);
    if (!trial->trouble)
        trial->trouble = lack_of_results(trial);
    if (trial->trouble)
        return;
    void *shared = mmap(NULL, shared_size(trial), PROT_READ | PROT_WRITE,
                        MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (shared == MAP_FAILED) {
        trial->trouble = "not enough memory";
        return;
    }
    trial->evidence = shared;
    Tidings *tidings = (Tidings *)(trial->evidence + trial->listing.count);
    if (!run_once(trial, tidings))
        return;
    trial->unprinted = tidings->problems - tidings->solved;
    if (tidings->model[0])
        add_inputs(trial, "model", (const char *[]){minos_format("%s", tidings->model)}, 1);
    run_for_the_rest(trial, tidings);
    trial->keeps_tolerance = reopens_near_feasible(trial);
    if (trial->keeps_tolerance && run_once(trial, tidings))
        run_for_the_rest(trial, tidings);
}

void minos_end_trial(Trial *trial)
{
    if (trial->evidence)
        munmap(trial->evidence, shared_size(trial));
    minos_free_listing(&trial->listing);
}
