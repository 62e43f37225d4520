/* Output of the user's code that never reached its file. */
#include "library/run.h"
#include "period/core/handover.h"
#include "period/core/job.h"
#include "period/core/user.h"
#include "period/units/fortran.h"
#include "period/units/units.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

enum { LAST_CLASSIC_UNIT = 99 };

static char lost_file[PATH_MAX]; /* empty if it is not known */

void minos_note_lost_write_on(int unit)
{
    if (!minos_note_lost_write() || !minos_user.loaded)
        return;
    const int descriptor = minos_fortran_descriptor(unit);
    char link[32];
    snprintf(link, sizeof link, "/proc/self/fd/%d", descriptor);
    if (descriptor <= STDERR_FILENO || readlink(link, lost_file, sizeof lost_file - 1) <= 0)
        lost_file[0] = '\0';
}

/* CALL FLUSH reaches every unit, but only the statement repeats a record that a device refused. */
void minos_flush_users_units(void)
{
    errno = 0;
    for (int unit = 1; unit <= LAST_CLASSIC_UNIT; unit++)
        if (minos_fortran_descriptor(unit) > STDERR_FILENO) {
            minos_fortran_flush(unit);
            minos_note_lost_write_on(unit);
        }
    minos_fortran_flush_all();
    minos_note_lost_write();
}

void minos_report_lost_write(bool listed)
{
    const int error = minos_job.write_error;
    if (lost_file[0])
        minos_error("CANNOT WRITE %s: %s. OUTPUT OF THE USER'S CODE IS LOST", lost_file,
                    strerror(error));
    else if (error && listed)
        minos_error("CANNOT WRITE A FILE OF THE USER'S CODE: %s", strerror(error));
}
