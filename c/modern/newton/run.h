/* One run of the Newton method on the user's problem. */
#ifndef MINOS_NEWTON_RUN_H
#define MINOS_NEWTON_RUN_H

#include "modern/newton/model.h"
#include "modern/newton/newton.h"
#include "modern/newton/phases.h"

typedef struct {
    Model model;
    Solver s;
    signed char *side; /* -1 on its lower bound, 1 on its upper, else 0 */
    bool *known;       /* whether the start gave the variable a value */
    NewtonTerms *terms;
    Iterate first, kept;
    bool resumed, scaled, under_way, convex;
    bool curved_upward; /* the inertia has shown the point to be a minimum */
    double step_work;
    int restorations, saddles;
    Point start; /* copies of hs, hb, x and xn as they were */
} NewtonRun;

/* Sets x, side and known from the problem, which has values for its basics if `resumed`. False if
 * Z is too small. */
bool minos_read_start(NewtonRun *run, bool resumed);

/* Puts the problem's point back as minos_read_start found it. */
void minos_restore_start(const NewtonRun *run);

/* The log, the progress line and the periodic save. The solver's context is the run. */
void minos_report_iteration(Solver *s);

/* Leaves the point in the problem, as core/method.h asks. False if Z is too small, or the routines
 * have no value there. */
bool minos_publish_run(NewtonRun *run, Outcome outcome);

#endif
