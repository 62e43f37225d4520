/* What a run of the interior-point method costs, in the unit of Work. */
#ifndef MINOS_INTERIOR_COST_H
#define MINOS_INTERIOR_COST_H

#include "engine/interior/kkt.h"
#include "engine/methods.h"

/* What is known of an iteration so far. Any member may be a lower bound. */
typedef struct {
    double hessian_elements;
    double differences; /* the evaluations in one Hessian */
    double factor_elements, factor_work;
} IterationCost;

/* Sets the estimate for a run, and compares it with the limit. */
bool minos_exceeds_limit(Work *work, const Nlp *nlp, IterationCost cost);

/* Analyses the KKT matrix, and takes its factors if a run with so many differences in a Hessian is
 * within the limit. Returns STATUS_OK, STATUS_NO_ROOM or STATUS_WORK_LIMIT. */
Status minos_take_factors(const Engine *engine, const Nlp *nlp, Pivoting pivoting,
                          double differences, Work *work, Kkt *kkt);

#endif
