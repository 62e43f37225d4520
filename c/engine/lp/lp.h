/* Linear programs. But for columns that stay at zero, the answer is a vertex, which the simplex
 * method has confirmed on the whole program. A cold start runs these stages, and a warm start only
 * the last:
 *
 *   presolve/    makes a smaller program
 *   route.c      solves that by simplex/, or by the interior-point method and a crossover
 *   presolve/    turns its basis into one of the whole program
 *   confirm.c    goes on from there until the tests are met, both scaled and unscaled
 *
 * "Infeasible" and "unbounded" each need a certificate, which is checked against the matrix. An
 * infeasible solve ends at a point with the least sum of scaled infeasibilities. */
#ifndef MINOS_ENGINE_LP_H
#define MINOS_ENGINE_LP_H

#include "engine/engine.h"
#include "engine/lp/program.h"

/* With all members zero, this asks for a warm start by the automatic choice of method. */
typedef struct {
    bool cold;           /* the vertex on entry is ignored, and presolve may be used */
    bool saves;          /* the program has the model's rows and columns, so hooks.save applies */
    double *ray;         /* if not NULL, receives by columns the ray behind STATUS_UNBOUNDED */
    Algorithm algorithm; /* automatic, dual simplex, primal simplex or interior point */
} LpRequest;

typedef struct {
    /* STATUS_OK, _INFEASIBLE, _UNBOUNDED, _STOPPED, _INACCURATE or _NO_ROOM. */
    Status status;
    Algorithm algorithm; /* the one that did the work */
    int infeasibilities; /* as in a Solution */
    double violation;
} LpResult;

/* Minimizes the program's cost. Unless cold, it starts from the states of the vertex, which should
 * have m basics but may be singular, and from the x of its superbasics. Sets all of the vertex,
 * with exactly m basics, unless the status is STATUS_NO_ROOM. After hooks.interrupt has ended a
 * factorization, the values need not satisfy the rows. If there are infeasibilities, the
 * multipliers and reduced costs are those of their sum.
 *
 * Counts and logs its iterations, and releases what it takes from the workspace. It reads only the
 * sense of engine->model, and does not set engine->algorithm. */
LpResult minos_solve_lp(Engine *engine, const LinearProgram *lp, LpRequest request, Vertex *vertex);

#endif
