/* Mehrotra's method on a scaled linear program, to give a crossover its start. It passes no
 * verdicts, so its point need not be accurate. */
#ifndef MINOS_INTERIOR_MEHROTRA_LP_H
#define MINOS_INTERIOR_MEHROTRA_LP_H

#include "engine/engine.h"
#include "engine/interior/kkt.h"
#include "engine/lp/program.h"

/* It points into itself, so it must not be copied. */
typedef struct {
    double work; /* an estimate for a whole run and its crossover */

    /* The rest is private. */
    const LinearProgram *lp;
    Nlp nlp;
    Kkt kkt;
    int *column; /* of each variable of the Nlp */
    int *row;    /* in the Nlp, of each row of the LP; or -1 */
    double *cost, offset;
} InteriorPlan;

/* The part of a plan's work that is known without planning, so that no plan promises less. */
double minos_least_interior_work(const LinearProgram *lp);

/* Orders the KKT matrix and estimates the work. The bounds and costs are read here. Returns
 * STATUS_OK; STATUS_NO_ROOM; or STATUS_WORK_LIMIT as soon as the estimate is sure to exceed
 * most_work, which may be INFINITY. Whatever it returns, the caller releases what it takes. */
Status minos_plan_interior_lp(const Engine *engine, const LinearProgram *lp, double most_work,
                              InteriorPlan *plan);

/* Runs a plan, once, and counts and logs each step, with the objective as objective_unit *
 * (cost'x + offset). STATUS_OK sets x, within its bounds, and the reduced costs dj of every column.
 * The others are STATUS_STOPPED, STATUS_NO_ROOM, and STATUS_DECLINED if no optimum came near. */
Status minos_solve_interior_lp(Engine *engine, InteriorPlan *plan, double objective_unit, double *x,
                               double *dj);

#endif
