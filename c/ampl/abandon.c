/* The end of a run from inside the reading or the compiling of a model. */
#include "ampl/abandon.h"

#include "library/run.h"
#include "period/core/job.h"
#include "period/units/units.h"

#include <unistd.h>

void minos_abandon_model(int ierr)
{
    lpcom_.ierr = ierr;
    if (minos_current_problem)
        minos_end_problem(minos_current_problem);
    const int status = minos_end_run();
    fflush(NULL);
    _exit(status);
}

void minos_abandon_for_memory(void)
{
    minos_error("NOT ENOUGH MEMORY FOR THE MODEL'S FUNCTIONS");
    minos_abandon_model(IERR_CORE_INPUT);
}
