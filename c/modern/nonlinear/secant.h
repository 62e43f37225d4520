/* The model of CALCFG's second derivatives, from the changes in its gradient. */
#ifndef MINOS_MODERN_SECANT_H
#define MINOS_MODERN_SECANT_H

#include "modern/nonlinear/curvature.h"

typedef struct {
    int pairs, most_pairs;
    double *s[MOST_PAIRS + 1], *y[MOST_PAIRS + 1]; /* steps and changes, oldest first */
    double *s_square, *y_square;                   /* fading sums, by variables */
    int steps;                                     /* since the last reset */
    double *room;  /* for a full matrix; NULL if there are too many variables */
    bool *coupled; /* a step has shown that this element of the gradient depends on others */
} Secants;

/* Takes room for these and for the low-rank part of h. False if Z is too small. */
bool minos_old_take_secants(Workspace *z, Curvature *h, Secants *t);

/* Forgets all, and makes H this multiple of the identity. */
void minos_old_reset_model(Secants *t, Curvature *h, double curvature);

/* Learns from a step from x0 to x, over which the gradient went from g0 to g. */
void minos_old_update_model(Secants *t, Curvature *h, const double *x0, const double *x,
                            const double *g0, const double *g);

#endif
