/* The solves of one call of MINOSS, or of one problem of a deck. */
#ifndef MINOS_CYCLES_H
#define MINOS_CYCLES_H

#include "minos5/arrays.h"

typedef struct {
    Arrays *arrays;
    double *ascale; /* room for n + m, for MATMOD */
    bool warm, print_solution;
} Cycles;

/* Solves the arrays in pb, whose z and choose_method are set, as often as the kept options say. The
 * last answer is left in both. */
Inform minos_run_cycles(Problem *pb, Cycles cycles);

/* Until it is called with NULL, the last call of FUNOBJ and FUNCON finds the answer in these
 * arrays, unless they have no xn, and in COMMON. */
void minos_report_to(Arrays *x);

/* Takes the MATMOD that the program was linked with, unless one has been adopted. */
void minos_adopt_linked_matmod(void);

#endif
