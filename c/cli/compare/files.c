#include "cli/compare/files.h"

#include "period/units/replace.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

bool minos_is_folder(const char *path)
{
    struct stat file;
    return strcmp(path, "-") != 0 && stat(path, &file) == 0 && S_ISDIR(file.st_mode);
}

bool minos_holds_binary_sol(int descriptor)
{
    char start[BINARY_SOL_MARK];
    return pread(descriptor, start, sizeof start, 0) == sizeof start &&
           minos_is_binary_sol(start, sizeof start);
}

/* Returns NULL or the cause. */
static const char *read_printout(const char *path, int descriptor, Listing *listing)
{
    if (minos_holds_binary_sol(descriptor)) {
        size_t size;
        const char *bytes = minos_read_file(strcmp(path, "-") == 0 ? "/dev/stdin" : path, &size);
        if (!bytes)
            return strerror(errno);
        return minos_read_binary_sol(bytes, size, listing) ? NULL : listing->error;
    }
    CardFile file;
    if (!minos_printout_from_descriptor(&file, descriptor))
        return minos_format("%s", file.error);
    const bool read = minos_read_listing(&file, listing);
    minos_close_cards(&file);
    return read ? NULL : listing->error;
}

const char *minos_load_printout(const char *path, Listing *listing)
{
    *listing = (Listing){0};
    const int descriptor = strcmp(path, "-") == 0 ? dup(STDIN_FILENO) : open(path, O_RDONLY);
    if (descriptor < 0)
        return minos_format("%s: %s", path, strerror(errno));
    const char *cause = read_printout(path, descriptor, listing);
    close(descriptor);
    if (!cause)
        return NULL;
    return listing->error_card > 0
               ? minos_format("%s, line %ld: %s", path, listing->error_card, cause)
               : minos_format("%s: %s", path, cause);
}

static bool is_open_as(const struct stat *file, int descriptor)
{
    struct stat opened;
    return fstat(descriptor, &opened) == 0 && same_file(file, &opened);
}

/* Replacing the file behind a standard stream would lose what the stream has put there. */
static FILE *standard_stream(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0)
        return NULL;
    return is_open_as(&file, STDOUT_FILENO)   ? stdout
           : is_open_as(&file, STDERR_FILENO) ? stderr
                                              : NULL;
}

const char *minos_write_report(const char *path, PutReport *put, const void *context)
{
    Replacement replacement;
    FILE *standard = standard_stream(path);
    FILE *out = standard ? standard : minos_start_replacement(&replacement, path);
    if (!out)
        return minos_format("%s: %s", path, strerror(errno));
    put(out, context);
    int error = 0;
    if (!standard)
        error = minos_finish_replacement(&replacement, out, 0);
    else if (fflush(out) != 0 || ferror(out))
        error = errno ? errno : EIO;
    return error ? minos_format("%s: %s", path, strerror(error)) : NULL;
}

static bool is_one_file(const char *report, const char *input)
{
    struct stat written, read;
    char full[2][PATH_MAX];
    if (stat(report, &written) != 0)
        return minos_full_path(report, full[0]) && minos_full_path(input, full[1]) &&
               strcmp(full[0], full[1]) == 0;
    if (!S_ISREG(written.st_mode))
        return false;
    return strcmp(input, "-") == 0 ? is_open_as(&written, STDIN_FILENO)
                                   : stat(input, &read) == 0 && same_file(&written, &read);
}

const char *minos_would_overwrite(const char *report, const Words *inputs)
{
    for (int k = 0; report && k < inputs->count; k++)
        if (inputs->at[k] && is_one_file(report, inputs->at[k]))
            return minos_format("the report %s would overwrite %s", report,
                                strcmp(inputs->at[k], "-") == 0 ? "standard input" : inputs->at[k]);
    return NULL;
}
