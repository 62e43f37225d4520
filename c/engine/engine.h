/* Today's methods. The engine has no state but what it is handed, so solves may run side by side.
 */
#ifndef MINOS_ENGINE_H
#define MINOS_ENGINE_H

#include "base/interrupt.h"
#include "base/solution.h"
#include "engine/settings.h"

typedef enum {
    STAGE_INFEASIBLE, /* the simplex method seeks a feasible point */
    STAGE_SIMPLEX,    /* it seeks an optimum */
    STAGE_RELEASE,    /* a variable leaves its bound; or an interior point still violates rows */
    STAGE_SUBSPACE    /* any other step */
} Stage;

/* One line of the log, unscaled and in the Model's terms. */
typedef struct {
    Stage stage;
    double objective; /* as in a Solution */
    int infeasibilities;
    double violation;
    double reduced_gradient, step, pivot;

    /* Columns, or -1: the one that leaves its bound; one that leaves the basis; one that ceases to
     * be superbasic. */
    int entering, leaving_basis, leaving_superbasics;
    int superbasics;
    double l_elements, u_elements;
    double condition; /* an estimate for the reduced Hessian, or 0 if there is none */
} Iteration;

/* The first point at which the functions have values, which is where they were last called. */
typedef struct {
    const double *x, *gradient;            /* over the nonlinear columns, as in a Solution */
    double objective, nonlinear_objective; /* with the objective row, and without */
    bool feasible;
} FirstPoint;

/* Any of the functions may be NULL. */
typedef struct {
    void *context;

    /* Hears of every iteration. The line is NULL unless the log frequency calls for it. */
    void (*iteration)(void *context, const Iteration *line);

    /* A sentence for the log, such as a choice of method and its reason. */
    void (*note)(void *context, const char *text);

    /* Is told once in a solve, and may check the derivatives there by calls of its own. */
    void (*first_point)(void *context, const FirstPoint *point);

    /* Hears that a linesearch has failed, as it will if derivatives are coarse differences. */
    void (*search_failed)(void *context);

    /* Only state, x, objective and the infeasibilities are set. */
    void (*save)(void *context, const Solution *point);

    /* Is asked before each iteration. Having once said yes, it must go on saying so. */
    bool (*stop)(void *context);

    /* Also ends a factorization that is under way. Once it is raised, `stop` must say yes. */
    Interrupt interrupt;
} Hooks;

/* What the Solution holds when a method begins. x is set for each nonbasic and superbasic, and is
 * NaN for a basic whose value is not known. */
typedef enum {
    START_COLD,  /* the logicals are basic, and any superbasics are the user's guesses */
    START_BASIS, /* a basis that may be singular, and is thought to be near the optimum */
    START_POINT  /* one from which a solve of this model is to go on, with all of x known */
} Start;

typedef struct {
    const Model *model;
    const Settings *settings;
    Hooks hooks;
    Workspace *z; /* a solve releases what it takes */
    Start start;
    int iterations; /* so far, by all methods */

    /* Set by the engine. */
    int gives_up_at;     /* an iteration that a stage should not reach; 0 for none */
    Algorithm algorithm; /* the one that did the work */
    bool has_first_point;
    bool is_inferred; /* the START_BASIS is from minos_recognize_answer */
} Engine;

/* If the point of a cold start is an answer to a model much like this one, gives it a basis and
 * makes it a START_BASIS. The rows' multipliers, as in a Solution, help if they are not NULL. The
 * functions are evaluated there, although the rows may not hold. */
void minos_recognize_answer(Engine *engine, const double *pi, Solution *start);

/* Chooses a method, logs why, and solves from the point in *solution. Sets all of that, unless the
 * status is STATUS_NO_ROOM or STATUS_DECLINED. The latter leaves a start for a method outside the
 * engine, as engine->start says, and can happen only with nonlinear rows. */
Status minos_run_engine(Engine *engine, Solution *solution);

#endif
