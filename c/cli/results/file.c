#include "cli/results/file.h"

#include "cli/command.h"

#include <errno.h>
#include <string.h>

FILE *minos_open_report(const char *path, const char *role)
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
void minos_prepare_results(ResultFile *file, const char *path, const char *role)
{
    struct stat status;
    file->path = path;
    if (!path)
        return;
    if (minos_standard_stream(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode))) {
        file->stream = minos_open_report(path, role);
        return;
    }
    if (minos_names_descriptor(path))
        snprintf(file->target, sizeof file->target, "%s", path);
    else if (!minos_full_path(path, file->target))
        minos_refuse("cannot write %s: %s", path, strerror(errno));
    minos_protect_result(path, role);
}

FILE *minos_begin_part(ResultFile *file)
{
    if (file->path && !file->stream && !file->error) {
        file->stream = minos_start_replacement(&file->replacement, file->target);
        file->error = file->stream ? 0 : errno;
        if (file->stream)
            setvbuf(file->stream, file->buffer, _IOFBF, sizeof file->buffer);
    }
    return file->error ? NULL : file->stream;
}

void minos_end_part(ResultFile *file)
{
    if (fflush(file->stream) != 0 || ferror(file->stream))
        file->error = errno ? errno : EIO;
}

bool minos_end_results(ResultFile *file)
{
    if (file->stream && file->target[0])
        file->error = minos_finish_replacement(&file->replacement, file->stream, file->error);
    if (file->error)
        minos_tell("minos: cannot write %s: %s", file->path, strerror(file->error));
    return file->error == 0;
}
