/* A Hessian from differences of the gradient, for routines that give no second derivatives. */
#ifndef MINOS_NEWTON_DIFFERENCES_H
#define MINOS_NEWTON_DIFFERENCES_H

#include "modern/newton/model.h"

/* Row i depends on items item[start[i]] to item[start[i + 1] - 1]: variables, or blocks of them. */
typedef struct {
    int *start, *item;
} Pattern;

/* n counts the nonlinear variables, which come first. A dense row is empty in `rows`, and is in no
 * other row: it is found by a difference of its own. */
typedef struct Differences {
    int n, colours, dense_count;
    Pattern rows;
    int *colour; /* variables of one colour share no row, so one evaluation serves them all */
    int *dense;  /* the dense rows in order */
    int *pair;   /* for each element of `rows`, its place in the Hessian */
    double *step, *base, *moved;
} Differences;

/* Gives items that share a row different colours, and returns how many there are, or -1 if Z is
 * too small. */
int minos_old_colour_items(Workspace *z, int rows, Pattern pattern, int items, int *colour);

/* Sets rows, dense and dense_count, by moving variables from x. False if there are too many dense
 * rows, if Z is too small, or if the routines have no value. */
bool minos_old_find_pattern(Model *model, const double *x, Differences *d);

/* The same, and then the colours and the Hessian's pairs. */
bool minos_old_open_differences(Model *model, const double *x);

/* The Hessian for model->multipliers, with the routines last called at x. */
bool minos_old_difference_hessian(Model *model, const double *x, double weight);

#endif
