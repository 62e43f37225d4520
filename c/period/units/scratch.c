/* The unit on which MINOS leaves the names for the user's Fortran. */
#include "period/core/user.h"
#include "period/units/private.h"

#include <unistd.h>

bool minos_scratch_is_provided(int number)
{
    const Unit *unit = minos_unit(number);
    return unit && (unit->path || minos_shared_descriptor(number) >= 0);
}

bool minos_scratch_is_free(int number, bool asked_for)
{
    const Unit *unit = minos_user.shares_units && number > 0 ? minos_unit(number) : NULL;
    if (!unit || number == CARD_READER || number == PRINTER)
        return false;
    return asked_for || unit->spare_names ||
           (!minos_scratch_is_provided(number) && access(unit->fort, F_OK) != 0);
}

void minos_yield_scratch(int number)
{
    Unit *unit = minos_unit(number);
    if (unit && unit->spare_names) {
        unit->spare_names = false;
        minos_fortran_close(number);
    }
}

/* Unless the user has provided for it, the file has no name: runs in one folder do not collide, and
 * the folder may be read-only. */
bool minos_open_scratch(int number, bool asked_for)
{
    if (!minos_scratch_is_provided(number) && minos_fortran_open_scratch(number) != 0)
        return false;
    minos_unit(number)->spare_names = !asked_for;
    return true;
}
