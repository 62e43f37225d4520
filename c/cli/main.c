/* The minos command. */
#include "ampl/ampl.h"
#include "cli/command.h"
#include "cli/compare/compare.h"
#include "cli/verify/verify.h"

#include <string.h>

int main(int argc, char **argv)
{
    static Arguments arguments;
    minos_let_writes_fail();
    if (argc > 1 && !strcmp(argv[1], "compare"))
        return minos_compare_command(argc - 1, argv + 1);
    if (argc > 1 && !strcmp(argv[1], "verify"))
        return minos_verify_command(argc - 1, argv + 1);
    AmplRequest request;
    if (minos_read_ampl_arguments(argc, argv, &arguments, &request))
        return minos_ampl_command(&arguments, &request);
    minos_read_arguments(argc, argv, &arguments);
    return minos_run_job(&arguments);
}
