/* Files for pipes. A pipe cannot be rewound, and its reader leaves when it is first closed. So each
 * is sent once, when the run ends, what a file would then have held. */
#include "period/core/job.h"
#include "period/units/private.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { PAUSE_NANOSECONDS = 10000000, PAUSES_AFTER_STOP = 100 };

FILE *minos_start_parcel(Unit *unit, FileMode mode)
{
    Parcel *parcel = &unit->parcel;
    if (mode == FILE_REPLACE)
        minos_drop_parcel(parcel);
    if (!parcel->stream)
        parcel->stream = open_memstream(&parcel->bytes, &parcel->size);
    else if (fseeko(parcel->stream, (off_t)parcel->whole, SEEK_SET) != 0)
        return NULL;
    return parcel->stream;
}

int minos_finish_parcel(Unit *unit, int error)
{
    Parcel *parcel = &unit->parcel;
    if (fflush(parcel->stream) != 0 && error == 0)
        error = errno;
    if (error == 0)
        parcel->whole = parcel->size;
    return error;
}

/* Waits for a reader, as open itself would, but not for long after a signal to stop. */
static int open_pipe(const char *path)
{
    for (int pauses = 0; pauses < PAUSES_AFTER_STOP; pauses += minos_job.stop != 0) {
        const int descriptor = open(path, O_WRONLY | O_NONBLOCK | O_CLOEXEC);
        if (descriptor >= 0)
            fcntl(descriptor, F_SETFL, fcntl(descriptor, F_GETFL) & ~O_NONBLOCK);
        if (descriptor >= 0 || errno != ENXIO)
            return descriptor;
        nanosleep(&(struct timespec){.tv_nsec = PAUSE_NANOSECONDS}, NULL);
    }
    errno = EPIPE;
    return -1;
}

static int send_parcel(const Unit *unit)
{
    const int descriptor = open_pipe(file_of(unit));
    if (descriptor < 0)
        return errno;
    const int error = minos_write_all(descriptor, unit->parcel.bytes, unit->parcel.whole);
    close(descriptor);
    return error;
}

bool minos_send_to_pipes(void)
{
    bool sent = true;
    Unit *unit;
    for (int k = 0; (unit = minos_unit_at(k)); k++) {
        const int error = unit->parcel.whole > 0 ? send_parcel(unit) : 0;
        minos_drop_parcel(&unit->parcel);
        if (error)
            minos_error("CANNOT WRITE %s: %s", file_of(unit), strerror(error));
        sent &= error == 0;
    }
    return sent;
}
