/* Models from AMPL, Pyomo and JuMP: what the command calls. */
#ifndef MINOS_AMPL_H
#define MINOS_AMPL_H

#include "cli/command.h"

/* What a modelling language asks for, beyond the Arguments. */
typedef struct {
    const char *sol; /* the file to write; NULL for none */
    int outlev;
    int objno; /* the objective, from 1; 0 for none; NOT_CHOSEN for the first */
    int iisfind, sensitivity;
    int print_file, summary_file, wantsol;
    struct GivenKeyword *keywords; /* in the order given */
    int keyword_count;
} AmplRequest;

enum { NOT_CHOSEN = -1 };

/* Answers -v and -=, and exits. Takes STUB -AMPL [KEYWORD=VALUE]..., with minos_options, and
 * removes the old STUB.sol. False, with nothing taken, for any other command line. */
bool minos_read_ampl_arguments(int argc, char **argv, Arguments *arguments, AmplRequest *request);

/* Solves arguments->nl, once for each problem of the deck if there is one. Returns the exit
 * status. */
int minos_ampl_command(Arguments *arguments, const AmplRequest *request);

#endif
