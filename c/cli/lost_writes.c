/* gfortran drops the error when a buffer cannot be written, so that a full disk passes unnoticed.
 * The command therefore has a write of its own, which libgfortran finds before the C library's. */
#include "cli/lost_writes.h"

#include "period/core/job.h"
#include "period/units/units.h"

#include <errno.h>
#include <limits.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

static bool watching;
static int first_error;
static char first_file[PATH_MAX];

/* Fortran has the unit locked, so only the system can be asked for the file's name. */
static void note_loss(int descriptor, int error)
{
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    memset(first_file, 0, sizeof first_file);
    if (readlink(link, first_file, sizeof first_file - 1) <= 0)
        strcpy(first_file, "A FILE");
    first_error = error;
    minos_job.output_lost = true;
}

/* NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name) */
ssize_t write(int descriptor, const void *bytes, size_t size)
{
    const ssize_t count = writev(descriptor, &(struct iovec){(void *)bytes, size}, 1);
    const int error = errno;
    if (count < 0 && watching && !minos_job.output_lost && descriptor > STDERR_FILENO &&
        minos_is_write_failure(error))
        note_loss(descriptor, error);
    errno = error;
    return count;
}

void minos_watch_for_lost_writes(void)
{
    watching = true;
}

void minos_report_lost_writes(void)
{
    if (minos_job.output_lost && first_error && watching)
        minos_error("CANNOT WRITE %s: %s. OUTPUT OF THE USER'S CODE IS LOST", first_file,
                    strerror(first_error));
    watching = false;
}
