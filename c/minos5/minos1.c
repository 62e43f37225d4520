/* MINOS1, which is all that the main program of a stand-alone job calls. */
#include "library/run.h"
#include "minos5/blocks.h"
#include "minos5/entries.h"
#include "minos5/visit.h"
#include "period/core/user.h"
#include "period/units/fortran.h"
#include "period/units/units.h"

#include <unistd.h>

enum { USUAL_SPECS = 4 };

/* The command's deck; else the unit that MINOS 5.4 was sent out with, if it has a file. */
static int specs_unit(void)
{
    if (minos_job.bare_mps || minos_bound_path(CARD_READER))
        return CARD_READER;
    const char *path = minos_unit_path(USUAL_SPECS);
    const bool has_file =
        minos_fortran_descriptor(USUAL_SPECS) >= 0 || (path && access(path, F_OK) == 0);
    return has_file ? USUAL_SPECS : CARD_READER;
}

/* The caller's Z is for its routines, and need not be large enough for the solver. */
static void solve_deck(void *argument)
{
    const Workspace *users = argument;
    if (!minos_may_solve("MINOS1"))
        return;
    minos_user.z = users->z;
    minos_user.nwcore = (int)users->maxz;
    minos_later.m1file.iread = specs_unit();
    minos_solve_deck(minos_borrow_core(), minos_later.m1file.iread, 0);
    minos_return_core(SIZE_MAX);
}

ENTRY_POINT void minos1_(double *z, const int *nwcore)
{
    minos_visit((Visit){CALLER, ENTRY_MINOS1, solve_deck,
                        &(Workspace){.z = z, .maxz = *nwcore > 0 ? *nwcore : 0}});
}
