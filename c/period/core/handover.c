#include "period/core/handover.h"

#include <fenv.h>
#include <stdbool.h>

void (*minos_exchange_common)(void);

static fenv_t users_mode;
static bool mode_is_held;

void minos_from_user(void)
{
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
}

void minos_forget_user_mode(void)
{
    mode_is_held = false;
}
