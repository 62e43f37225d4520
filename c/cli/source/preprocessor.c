/* The limits on INCLUDE, for the C preprocessor's #include. Only the preprocessor knows which of
 * them count, so its output is watched, in a run of its own. */
#include "cli/source/build.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* A line marker ends in 1 where a file is entered, and in 2 where one is taken up again. */
static void count_output(FILE *output, const char *source)
{
    char line[PATH_MAX + 64];
    Text text = {.path = source};
    Line place = {.file = source};
    int depth = 0;
    while (fgets(line, sizeof line, output)) {
        const char *open = minos_begins(line, "# ") ? strchr(line, '"') : NULL;
        const char *close = open ? strrchr(open + 1, '"') : NULL;
        place.number++;
        if (!close && depth > 0)
            minos_take_in(&text, &place, minos_intake_of(strlen(line)));
        if (!close)
            continue;
        const bool enters = minos_begins(close, "\" 1");
        depth += enters - minos_begins(close, "\" 2");
        if (enters) /* It counts the source too, and goes on trying when it is at its own limit. */
            minos_take_in(&text, &place, (Intake){.includes = 1, .depth = depth + 2});
        place =
            (Line){.file = minos_between(open + 1, close),
                   .number = (int)minos_leading_number(line + 1, NULL, LARGEST_CARD_NUMBER) - 1};
    }
}

/* If the run ends here, the preprocessor's next write ends that too. Any other failure is left for
 * the run that follows to report. */
void minos_limit_preprocessing(const Words *command, const char *source)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t signals;
    Words words = {0};
    pid_t child;
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return;
    minos_add_words(&words, command);
    minos_add_word(&words, "-E");
    sigemptyset(&signals);
    sigaddset(&signals, SIGPIPE);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
    const int error =
        posix_spawnp(&child, words.at[0], &actions, &attributes, (char *const *)words.at, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    close(ends[1]);
    FILE *output = fdopen(ends[0], "r");
    if (!output)
        minos_refuse("out of memory");
    count_output(output, source);
    fclose(output);
    while (!error && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
}
