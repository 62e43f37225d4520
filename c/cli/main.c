/* The minos command. */
#include "ampl/ampl.h"
#include "cli/command.h"
#include "cli/compare/compare.h"
#include "cli/source/source.h"
#include "period/core/job.h"
#include "period/objective/user.h"

#include <stdlib.h>
#include <string.h>

int main(int argc, char **argv)
{
    static Arguments arguments;
    if (argc > 1 && !strcmp(argv[1], "compare"))
        return minos_compare_command(argc - 1, argv + 1);
    AmplRequest request;
    if (!minos_read_ampl_arguments(argc, argv, &arguments, &request))
        minos_read_arguments(argc, argv, &arguments);
    if (arguments.nl)
        return minos_ampl_command(&arguments, &request);
    minos_prepare_files(&arguments);
    minos_job.cards = arguments.cards.at;
    minos_job.card_count = arguments.cards.count;
    minos_job.end_process = exit;

    const Program program = minos_load_routines(&arguments);
    minos_fill_card_reader(&arguments, !program.main && !program.go);
    minos_start_reports(&arguments);
    minos_supervise();
    minos_start_routines();
    if (program.main) {
        minos_enter_user(NULL);
        return program.main(1, (char *[]){"minos", NULL}); /* as if by STOP */
    }
    return minos_call_go(program.go, arguments.core) ? minos_end_run() : IERROR_CORE;
}
