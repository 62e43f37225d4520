#include "period/core/handover.h"
#include "period/core/job.h"

#include <fenv.h>

void (*minos_exchange_common)(void);

static fenv_t users_mode;
static bool mode_is_held;
static bool errno_is_users;

bool minos_note_lost_write(void)
{
    if (minos_job.write_error || !minos_is_write_failure(errno))
        return false;
    minos_job.write_error = errno;
    return true;
}

void minos_from_user(void)
{
    if (errno_is_users)
        minos_note_lost_write();
    errno_is_users = false;
    if (!mode_is_held) {
        fegetenv(&users_mode);
        fesetenv(FE_DFL_ENV);
    }
    mode_is_held = true;
    if (minos_exchange_common)
        minos_exchange_common();
}

void minos_to_user(void)
{
    if (minos_exchange_common)
        minos_exchange_common();
    if (mode_is_held)
        fesetenv(&users_mode);
    mode_is_held = false;
    if (!errno_is_users && minos_is_write_failure(errno))
        errno = 0; /* the solver reports its own failures */
    errno_is_users = true;
}

void minos_forget_user_mode(void)
{
    mode_is_held = false;
}
