/* The command line that a modelling language writes. */
#include "ampl/keywords.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void answer_question(const char *option)
{
    if (!strcmp(option, "-v"))
        minos_print_version();
    else if (!strcmp(option, "-="))
        minos_list_keywords();
    else
        return;
    exit(fflush(stdout) == 0 ? EXIT_SUCCESS : IERROR_OTHER);
}

/* The old answer goes first, so that no client takes it for the answer to a run that fails. */
static void take_stub(const char *stub, Arguments *arguments, AmplRequest *request)
{
    const char *suffixed = minos_format("%s.nl", stub);
    const bool whole = minos_file_kind(stub) == FILE_NL && access(suffixed, F_OK) != 0;
    arguments->nl = whole ? stub : suffixed;
    request->sol = minos_format("%.*ssol", (int)strlen(arguments->nl) - 2, arguments->nl);
    if (unlink(request->sol) != 0 && errno != ENOENT && errno != ENOTDIR)
        minos_refuse("cannot write %s: %s", request->sol, strerror(errno));
}

bool minos_read_ampl_arguments(int argc, char **argv, Arguments *arguments, AmplRequest *request)
{
    *request = (AmplRequest){.objno = NOT_CHOSEN, .wantsol = 1};
    if (argc == 2)
        answer_question(argv[1]);
    int flag = 1;
    while (flag < argc && strcmp(argv[flag], "-AMPL") != 0)
        flag++;
    if (flag >= argc)
        return false;
    if (flag != 2)
        minos_refuse("-AMPL comes second: minos STUB -AMPL [KEYWORD=VALUE]...");
    take_stub(argv[1], arguments, request);

    Words words = {0};
    const char *from_environment = getenv("minos_options");
    minos_add_word(&words, from_environment ? from_environment : "");
    for (int k = flag + 1; k < argc; k++)
        minos_add_word(&words, argv[k]);
    minos_take_keywords(&words, arguments, request);
    return true;
}
