/* A search for a step that meets the strong Wolfe conditions. The caller makes the evaluations. */
#ifndef MINOS_ACTIVE_SET_LINESEARCH_H
#define MINOS_ACTIVE_SET_LINESEARCH_H

#include <stdbool.h>

typedef struct {
    double step, change, slope; /* the change in the objective is from step 0 */
} LinePoint;

/* The caller sets the first group, and the rest to zero. */
typedef struct {
    double first_slope; /* negative */
    double accuracy;    /* the share of that slope which may be left */
    double shortest;    /* steps that differ by less reach the same point */
    double longest;
    double noise; /* a change that may be only rounding error */
    double step;  /* to be tried next */

    LinePoint best;
    bool improved; /* the last trial has become the best */
    bool bracketed;
    LinePoint far; /* the other end of the bracket */
    int trials;
} WolfeSearch;

typedef enum { WOLFE_GOING, WOLFE_FOUND, WOLFE_FAILED } WolfeStatus;

/* Takes the change and the slope at s->step, which are NaN if there was no value. Either sets the
 * next step, or ends the search at s->best. */
WolfeStatus minos_wolfe_step(WolfeSearch *s, double change, double slope);

#endif
