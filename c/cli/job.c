/* One job, from its arguments to its exit status. */
#include "period/core/job.h"
#include "ampl/ampl.h"
#include "cli/command.h"
#include "cli/source/source.h"
#include "cli/studies/sweep.h"
#include "period/objective/user.h"

#include <stdlib.h>

int minos_run_job(Arguments *arguments)
{
    minos_plan_cases(arguments);
    if (arguments->nl)
        return minos_ampl_command(arguments, &(AmplRequest){.objno = NOT_CHOSEN});
    minos_prepare_files(arguments);
    minos_job.cards = arguments->cards.at;
    minos_job.card_count = arguments->cards.count;
    minos_job.end_process = exit;

    const Program program = minos_load_routines(arguments);
    minos_fill_card_reader(arguments, !program.main && !program.go);
    minos_start_reports(arguments);
    minos_supervise();
    minos_start_routines();
    if (program.main) {
        minos_enter_user(NULL);
        return program.main(1, (char *[]){"minos", NULL}); /* as if by STOP */
    }
    return minos_call_go(program.go, arguments->core) ? minos_end_run() : IERROR_CORE;
}
