/* The compilers: which they are, what flags they have, and running them. */
#include "cli/source/build.h"
#include "cli/source/source.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>
#include <wordexp.h>

/* fortran/dialects.md gives the reason for each. The optimizer is off because it takes arguments
 * never to overlap, and a subscript never to lead from one member of COMMON into another. Old code
 * broke both rules, and no flag withdraws either. The last group is for those who add -O2. */
static const char flags_of_any_version[] =
    "-O0 -std=legacy -w -fno-automatic -finit-local-zero -fdollar-ok -fno-range-check "
    "-fno-align-commons -fno-sign-zero -fwrapv -ffp-contract=off "
    "-fno-frontend-optimize -funconstrained-commons -fno-aggressive-loop-optimizations "
    "-fno-strict-aliasing -fno-optimize-sibling-calls";

static const char flags_of_full_version[] = "-fdec-char-conversions -fallow-invalid-boz";

/* As a shell would split it. */
static Words setting(const char *variable, const char *fallback)
{
    const char *value = getenv(variable);
    Words words = {0};
    wordexp_t split;
    if (value && *value) {
        if (wordexp(value, &split, WRDE_NOCMD) != 0)
            minos_refuse("%s cannot be split into words: %s", variable, value);
        for (size_t k = 0; k < split.we_wordc; k++)
            minos_add_word(&words, minos_format("%s", split.we_wordv[k]));
        wordfree(&split);
    }
    if (words.count == 0 && fallback)
        minos_add_word(&words, fallback);
    return words;
}

Tools minos_read_tools(void)
{
    return (Tools){setting("FC", "gfortran"), setting("FFLAGS", NULL), setting("CC", "gcc"),
                   setting("CFLAGS", NULL)};
}

const char *minos_find_program(const char *name)
{
    const char *folders = getenv("PATH");
    if (strchr(name, '/'))
        return access(name, X_OK) == 0 ? name : NULL;
    folders = folders ? folders : "/bin:/usr/bin";
    char *path = minos_keep(strlen(folders) + strlen(name) + sizeof "./");
    for (char *rest = minos_between(folders, strchr(folders, '\0')); rest;) {
        const char *folder = strsep(&rest, ":");
        stpcpy(stpcpy(stpcpy(path, *folder ? folder : "."), "/"), name);
        if (access(path, X_OK) == 0)
            return path;
    }
    return NULL;
}

const char *minos_absolute(const char *path)
{
    char here[PATH_MAX];
    return path[0] == '/' || !getcwd(here, sizeof here) ? path : minos_format("%s/%s", here, path);
}

const char *minos_operand(const char *path)
{
    return strchr("-@", path[0]) ? minos_format("./%s", path) : path;
}

static Words from_anywhere(const Words *command)
{
    const char *program = command->at[0];
    Words moved = {0};
    minos_add_word(&moved, strchr(program, '/') ? minos_absolute(program) : program);
    for (int k = 1; k < command->count; k++) {
        const char *word = command->at[k];
        if (minos_begins(word, "-I") && word[2])
            word = minos_format("-I%s", minos_absolute(word + 2));
        else if (access(word, F_OK) == 0)
            word = minos_absolute(word);
        minos_add_word(&moved, word);
    }
    return moved;
}

static void redirect(posix_spawn_file_actions_t *actions, int descriptor, const char *path)
{
    if (path)
        posix_spawn_file_actions_addopen(actions, descriptor, path, O_WRONLY | O_CREAT | O_TRUNC,
                                         0600);
    else if (descriptor != STDERR_FILENO)
        posix_spawn_file_actions_adddup2(actions, STDERR_FILENO, descriptor);
}

/* Returns errno if the program cannot be started, or 0. It destroys the actions. */
static int spawn_and_wait(const Words *words, posix_spawn_file_actions_t *actions, int *status)
{
    struct sigaction inherited;
    pid_t child;
    int ending = -1;

    /* If SIGCHLD is ignored, a child leaves no status. */
    sigaction(SIGCHLD, &(struct sigaction){.sa_handler = SIG_DFL}, &inherited);
    const int error =
        posix_spawnp(&child, words->at[0], actions, NULL, (char *const *)words->at, environ);
    posix_spawn_file_actions_destroy(actions);
    while (!error && waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    sigaction(SIGCHLD, &inherited, NULL);
    *status = WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
    return error;
}

uintmax_t minos_largest_file(void)
{
    struct rlimit limit;
    const bool limited = getrlimit(RLIMIT_FSIZE, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
    return limited ? limit.rlim_cur : UINTMAX_MAX;
}

/* A compiler repeats the card at fault, with any control characters in it. Closes the file. */
static void pass_on(int messages)
{
    FILE *file = lseek(messages, 0, SEEK_SET) == 0 ? fdopen(messages, "r") : NULL;
    char *line = NULL;
    for (size_t room = 0; file && getline(&line, &room, file) > 0;)
        minos_tell("%.*s", (int)strcspn(line, "\r\n"), line);
    free(line);
    if (file)
        fclose(file);
    else
        close(messages);
}

int minos_run_tool(const Build *build, const Words *command, const char *output,
                   const char *messages)
{
    const Words words = build->run_inside ? from_anywhere(command) : *command;
    posix_spawn_file_actions_t actions;
    int status;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    const int said = messages ? -1 : memfd_create("messages", MFD_CLOEXEC);
    if (said >= 0)
        posix_spawn_file_actions_adddup2(&actions, said, STDERR_FILENO);
    redirect(&actions, STDOUT_FILENO, output);
    redirect(&actions, STDERR_FILENO, messages);
    if (build->run_inside)
        posix_spawn_file_actions_addchdir_np(&actions, build->folder);
    const int error = spawn_and_wait(&words, &actions, &status);
    if (said >= 0)
        pass_on(said);
    if (error)
        minos_refuse("cannot run %s: %s. Install it, or name a compiler in FC or CC", words.at[0],
                     strerror(error));
    struct stat file; /* An output that is cut short must not be taken for a fault of the source. */
    if (status != 0 && output && stat(output, &file) == 0 && S_ISREG(file.st_mode) &&
        (uintmax_t)file.st_size >= minos_largest_file())
        minos_refuse("cannot write %s: %s. Raise ulimit -f", output, strerror(EFBIG));
    return status;
}

/* The answer goes to memory, since --fflags has no work folder. Returns 0 if there is none. */
static int ask_version(const Words *fc)
{
    const int output = memfd_create("version", MFD_CLOEXEC);
    posix_spawn_file_actions_t actions;
    char answer[sizeof "99.99.99"] = "";
    Words command = {0};
    int status;
    if (output < 0)
        return 0;
    minos_add_words(&command, fc);
    minos_add_word(&command, "-dumpversion");
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    redirect(&actions, STDERR_FILENO, "/dev/null");
    const bool answered = spawn_and_wait(&command, &actions, &status) == 0 && status == 0 &&
                          pread(output, answer, sizeof answer - 1, 0) > 0;
    close(output);
    return answered ? (int)strtol(answer, NULL, 10) : 0;
}

int minos_check_gfortran(const Words *fc)
{
    const int version = ask_version(fc);
    if (version > 0 && version < LEAST_GFORTRAN)
        fprintf(stderr,
                "minos: %s is version %d, and gfortran %d or later is needed. Install one, and "
                "name it in FC\n",
                minos_join(fc, " "), version, LEAST_GFORTRAN);
    return version > 0 ? version : FULL_GFORTRAN;
}

const char *minos_flags_for_version(int version)
{
    return version < FULL_GFORTRAN
               ? flags_of_any_version
               : minos_format("%s %s", flags_of_any_version, flags_of_full_version);
}

const char *minos_fortran_flags(void)
{
    const Tools tools = minos_read_tools();
    return minos_flags_for_version(minos_check_gfortran(&tools.fc));
}

void minos_add_option_values(Words *values, const Words *flags, const char *option)
{
    for (int k = 0; k < flags->count; k++) {
        if (!minos_begins(flags->at[k], option))
            continue;
        const char *value = flags->at[k] + strlen(option);
        if (*value || k + 1 < flags->count)
            minos_add_word(values, *value ? value : flags->at[++k]);
    }
}

const char *minos_flag_value(const Words *flags, const char *prefix)
{
    for (int k = flags->count - 1; k >= 0; k--)
        if (minos_begins(flags->at[k], prefix))
            return flags->at[k] + strlen(prefix);
    return NULL;
}

/* Takes the next word of a rule, without make's escapes. */
static char *next_prerequisite(char **rest)
{
    char *from = *rest;
    while (*from == ' ' || *from == '\n' || (from[0] == '\\' && from[1] == '\n'))
        from++;
    char *word = from, *to = from;
    for (; *from && *from != ' ' && *from != '\n'; *to++ = *from++)
        from += (from[0] == '\\' && from[1] && strchr(" #", from[1])) || minos_begins(from, "$$");
    *rest = from + (*from != '\0');
    *to = '\0';
    return *word ? word : NULL;
}

void minos_watch_rule(const char *path, const Words *folders)
{
    char *rule = minos_read_file(path, NULL), *rest = rule ? strstr(rule, ": ") : NULL;
    if (!rest)
        return;
    rest++;
    for (const char *file; (file = next_prerequisite(&rest));) {
        const char *slash = strrchr(file, '/');
        if (minos_begins(file, minos_folder_of(path)))
            continue;
        const bool system = minos_is_system_file(file);
        minos_watch(system ? FACT_LIBRARY : FACT_SOURCE, file);
        if (!system)
            minos_search_folders(folders, slash ? slash + 1 : file);
    }
}

const char *minos_stem(const Build *build, int source)
{
    const char *path = build->arguments->sources.at[source], *slash = strrchr(path, '/');
    return minos_format("%s/%d-%.200s", build->folder, source + 1, slash ? slash + 1 : path);
}
