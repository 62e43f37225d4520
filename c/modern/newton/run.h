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
    Iterate first, kept; /* to go back to: the start, and the barrier's last point */
    bool resumed;        /* as the terms were on entry */
    bool scaled;         /* the nonlinear rows have been */
    bool under_way;      /* the barrier has begun */
    bool convex;         /* it is that of a convex QP */
    bool curved_upward;  /* the inertia has shown the point to be a minimum */
    double step_work;    /* multiplications in an iteration */
    int restorations, saddles;
    Point start; /* copies of hs, hb, x and xn as they were */
} NewtonRun;

/* Sets x, side and known from the problem, which has values for its basics if `resumed`. False if
 * Z is too small. */
bool minos_old_read_start(NewtonRun *run, bool resumed);

/* Puts the problem's point back as minos_old_read_start found it. */
void minos_old_restore_start(const NewtonRun *run);

/* Gives each logical of the linear rows the value that its row calls for. */
void minos_old_fit_linear_logicals(const NewtonRun *run);

/* Evaluates x, and fits the other logicals to it, this share inside their bounds. */
bool minos_old_evaluate_first(NewtonRun *run, double share);

/* Scales the objective by its gradient, and by its curvature too if the point may be near. */
void minos_old_weigh_objective(Solver *s, bool near);

/* Sets up the Hessian and the factors, once for a run. False if the steps would cost more than the
 * terms allow, or cannot be had. */
bool minos_old_prepare_steps(NewtonRun *run);

/* Checks the Jacobian, if the SPECS ask. A wrong one sets IERR. */
void minos_old_verify_rows(Problem *pb, bool first);

/* Follows the barrier, and ends on a face. */
Outcome minos_old_converge(NewtonRun *run);

/* Puts on its bound each variable that seems to be heading there. */
void minos_old_move_to_face(NewtonRun *run);

/* The log, the progress line and the periodic save. The solver's context is the run. */
void minos_old_report_iteration(Solver *s);

/* Leaves the point in the problem, as core/method.h asks. False if Z is too small, or the routines
 * have no value there. */
bool minos_old_publish_run(NewtonRun *run, Outcome outcome);

#endif
