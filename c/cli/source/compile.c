/* Running the compilers on the user's routines. */
#include "cli/command.h"

#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* fortran/README.md gives the reason for each. */
const char minos_fortran_flags[] =
    "-O2 -std=legacy -w -fno-automatic -finit-local-zero -fdollar-ok -fdec-char-conversions "
    "-fallow-invalid-boz -fno-range-check -fno-align-commons -fno-aggressive-loop-optimizations "
    "-fno-strict-aliasing -fwrapv -ffp-contract=off";

/* -Bsymbolic: the user's code gets its own DOT or GO. The wrapping is for statements.c. */
static const char link_flags[] =
    "-shared -Wl,-Bsymbolic,--wrap=_gfortran_st_read,--wrap=_gfortran_st_write,"
    "--wrap=_gfortran_st_endfile,--wrap=_gfortran_st_open";

/* The compiler gets none of the deck, and all that it says goes to standard error. */
static bool run(const Words *command)
{
    posix_spawn_file_actions_t actions;
    pid_t child;
    int status = 0;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    const int error =
        posix_spawnp(&child, command->at[0], &actions, NULL, (char *const *)command->at, environ);
    posix_spawn_file_actions_destroy(&actions);
    if (error) {
        fprintf(stderr, "minos: cannot run %s: %s. Install it, or name a compiler in FC or CC\n",
                command->at[0], strerror(error));
        return false;
    }
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

static const char *as_operand(const char *path)
{
    return path[0] == '-' ? minos_format("./%s", path) : path;
}

/* An upper-case suffix asks gfortran for the C preprocessor, which would mangle Hollerith text.
 * It is used only for a source that has directives. */
static bool has_directives(const char *source)
{
    char line[256];
    bool found = false;
    FILE *file = isupper((unsigned char)strrchr(source, '.')[1]) ? fopen(source, "r") : NULL;
    if (!file)
        return false;
    while (!found && fgets(line, sizeof line, file))
        found = line[0] == '#' && islower((unsigned char)line[1 + strspn(line + 1, " ")]);
    fclose(file);
    return found;
}

static void add_fortran_command(Words *command, const Words *sources, const char *source,
                                const char *stem)
{
    const bool fixed = minos_file_kind(source) == FILE_FIXED_FORM;
    const char *copy = minos_format("%s.%s", stem, fixed ? "f" : "f90");
    minos_add_setting(command, "FC", "gfortran");
    minos_add_setting(command, NULL, minos_fortran_flags);
    minos_add_setting(command, NULL, "-fPIC -fno-backtrace");
    minos_add_setting(command, NULL,
                      fixed ? "-ffixed-form" : "-ffree-form -ffree-line-length-none");
    minos_add_word(command, minos_format("-J%s", minos_folder_of(stem)));
    minos_add_word(command, minos_format("-I%s", minos_folder_of(source)));
    minos_add_word(command, "-I.");
    minos_add_setting(command, "FFLAGS", "");
    minos_add_word(command, has_directives(source) ? "-xf95-cpp-input" : "-xf95");
    minos_add_word(command, minos_adapt_source(sources, source, copy) ? copy : as_operand(source));
}

static void add_c_command(Words *command, const char *source)
{
    char self[PATH_MAX] = "";
    minos_add_setting(command, "CC", "gcc");
    minos_add_setting(command, NULL, "-O2 -fPIC -ffp-contract=off");
    minos_add_setting(command, "CFLAGS", "");
    if (readlink("/proc/self/exe", self, sizeof self - 1) > 0) { /* minos.h: built, or installed */
        minos_add_word(command, minos_format("-I%sinclude", minos_folder_of(self)));
        minos_add_word(command, minos_format("-I%s../include", minos_folder_of(self)));
    }
    minos_add_word(command, "-xc");
    minos_add_word(command, as_operand(source));
}

/* Returns the object file, or NULL. */
static const char *compile_one(const Words *sources, const char *source, const char *stem)
{
    const FileKind kind = minos_file_kind(source);
    const char *object = minos_format("%s.o", stem);
    Words command = {0};
    if (kind == FILE_OBJECT)
        return as_operand(source);
    if (kind == FILE_C)
        add_c_command(&command, source);
    else
        add_fortran_command(&command, sources, source, stem);
    minos_add_word(&command, "-c");
    minos_add_word(&command, "-o");
    minos_add_word(&command, object);
    if (run(&command))
        return object;
    fprintf(stderr, "minos: %s does not compile\n", source);
    return NULL;
}

const char *minos_compile(const Words *sources, const char *folder)
{
    const char *library = minos_format("%s/routines.so", folder);
    Words link = {0};
    minos_add_setting(&link, "FC", "gfortran");
    minos_add_setting(&link, NULL, link_flags);
    for (int k = 0; k < sources->count; k++) {
        const char *slash = strrchr(sources->at[k], '/');
        const char *name = slash ? slash + 1 : sources->at[k];
        const char *object =
            compile_one(sources, sources->at[k], minos_format("%s/%d-%.200s", folder, k + 1, name));
        if (!object)
            return NULL;
        minos_add_word(&link, object);
    }
    minos_add_setting(&link, "FFLAGS", "");
    minos_add_word(&link, "-o");
    minos_add_word(&link, library);
    if (run(&link))
        return library;
    fputs("minos: the routines do not link\n", stderr);
    return NULL;
}
