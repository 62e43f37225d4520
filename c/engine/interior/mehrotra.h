/* Mehrotra's (1992) predictor-corrector method, with Gondzio's (1996) centrality correctors, for an
 * Nlp with linear rows and f = cost'x + x'Hx/2. H is as the Nlp holds it: positive semidefinite, or
 * empty for an LP. The method proves nothing about a problem that has no optimum. */
#ifndef MINOS_INTERIOR_MEHROTRA_H
#define MINOS_INTERIOR_MEHROTRA_H

#include "engine/engine.h"
#include "engine/interior/kkt.h"

typedef struct Mehrotra Mehrotra;
struct Mehrotra {
    /* Set by the caller. */
    const Engine *engine; /* for its workspace, settings and stop hook */
    Kkt *kkt;             /* analysed and taken; it may serve others between runs */
    const double *cost;
    double least_mu; /* no step aims at a smaller product of gap and z; may be 0, and be changed */
    void *context;

    /* Hears of each step, and is the one to count and log it. */
    void (*report)(void *context, const Mehrotra *method);

    /* If not NULL, it gives the error of `at` in place of the method's own measure. */
    double (*measure)(void *context, const Mehrotra *method);

    /* The caller takes this. It is written at the start, after each step and when a run resumes,
     * with x strictly within its bounds, and is never read: the caller may change it. */
    Iterate at;

    /* Set with it. The method's own error is the worst of the relative infeasibilities, primal and
     * dual, and the relative duality gap. */
    double error, mu, objective, step;

    struct MehrotraState *state; /* private */
};

/* Takes the method's arrays, which the caller releases, and finds the starting point. That is
 * Mehrotra's own if `guess` is NULL. A guess must be within its bounds, and needs a least_mu that
 * is about the square of its distance from them. Returns STATUS_OK, STATUS_NO_ROOM or
 * STATUS_INACCURATE. */
Status minos_start_mehrotra(Mehrotra *method, const double *guess);

/* Steps until the error is at most the tolerance, and may be called again with a smaller one.
 * Returns STATUS_OK, STATUS_STOPPED, or STATUS_NO_PROGRESS if it stalls or diverges. */
Status minos_run_mehrotra(Mehrotra *method, double tolerance);

/* Names the face that the run is heading for, as in face.h: the bounds whose gap lost a larger
 * share than its z in the last step. That is Tapia's indicator (El-Bakry, Tapia and Zhang 1994). */
void minos_mehrotra_face(const Mehrotra *method, signed char *side);

#endif
