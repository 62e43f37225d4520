/* MINOS and DRIVER. DRIVER reaches later methods and the closing check through pb->method. */
#ifndef MINOS_DRIVER_H
#define MINOS_DRIVER_H

#include "period/core/problem.h"

typedef enum {
    IERROR_NO_MORE = -1,
    IERROR_OPTIMAL = 0,
    IERROR_UNBOUNDED = 2,
    IERROR_OTHER = 4,
    IERROR_CORE = 30,
    IERROR_INPUT = 40
} Ierror;

/* MINOS: solves the next problem of unit ispecs in pb, whose z and choose_method are set, and
 * returns IERROR. If the user's code can read them, the names go to unit iscrch. */
int minos_minos(Problem *pb, int ispecs, int iscrch, bool print_solution);

/* The problem that MINOS is working on, or NULL. */
extern Problem *minos_current_problem;

/* Step 1 of MINOS: starts the clock and calls INITLZ. */
void minos_begin_problem(Problem *pb);

/* Step 6 of MINOS: counts the problem, calls the job's after_problem, and returns IERROR. */
int minos_end_problem(Problem *pb);

/* The same for one case of a problem that is to be solved again with other data. The first so many
 * cautions hold for the next case too. */
void minos_next_case(Problem *pb, int cautions_of_input);

/* DRIVER: solves a problem that has been input, saves its basis and sets up pb->solution. Prints
 * the solution if print_solution. The outcome is in IERR. */
void minos_driver(Problem *pb, bool print_solution);

/* Its last step: prints the solution if asked and the SPECS allow, and writes the SOLUTION FILE.
 * False if that could not be written. */
bool minos_output_solution(const Problem *pb, bool print_solution);

/* If it is set, MINOS calls this in place of DRIVER. c/minos5 runs its cycles there, and the
 * command its sweeps. */
extern void (*minos_later_driver)(Problem *pb, bool print_solution);

/* The main loop of 3.3. */
Iterations minos_period_iterations;

/* INVERT, and then that loop until the point satisfies A as it stands, or IERR is set. */
void minos_phase_one(Problem *pb);

#endif
