/* The SPECS file and the MPS file. */
#ifndef MINOS_INPUT_H
#define MINOS_INPUT_H

#include "core/problem.h"

typedef enum { SPECS_READ, SPECS_NONE, SPECS_BAD } SpecsStatus;

/* SPECS, then SPECS2: finds the next BEGIN on the unit (0 for none: the job's cards alone), lists
 * the cards, and sets the COMMON blocks and minos_options. z is scratch. SPECS_BAD sets IERR. */
SpecsStatus minos_read_specs(Workspace *z, int ispecs);

/* The summary of parameters, once the problem's dimensions have settled the defaults. */
void minos_list_parameters(const Problem *pb);

/* MPSIN: reads unit INPUT into pb, whose z is set, and allocates. On failure, says why and sets
 * IERR to IERR_CORE_INPUT or IERR_INPUT. */
void minos_mpsin(Problem *pb);

/* NMSRCH: the number of the name in the list, or 0. */
int minos_nmsrch(const NameList *names, const char *name, int length);

#endif
