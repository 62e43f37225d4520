/* The end of a run that finds no memory while a model is read, compiled or answered. */
#include "ampl/abandon.h"

#include "library/run.h"
#include "period/core/job.h"
#include "period/units/units.h"

#include <sys/mman.h>
#include <unistd.h>

enum { RESERVE_BYTES = 1 << 19 };

static void *reserve;

void minos_reserve_for_reports(void)
{
    if (!reserve)
        reserve =
            mmap(NULL, RESERVE_BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
}

void minos_abandon_for_memory(void)
{
    if (reserve && reserve != MAP_FAILED)
        munmap(reserve, RESERVE_BYTES);
    minos_error("NOT ENOUGH MEMORY FOR THE MODEL");
    lpcom_.ierr = IERR_CORE_INPUT;
    if (minos_current_problem)
        minos_end_problem(minos_current_problem);
    const int status = minos_end_run();
    fflush(NULL);
    _exit(status);
}
