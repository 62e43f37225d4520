/* A Model as an Nlp: with its rows scaled, and without its fixed columns and free rows. */
#ifndef MINOS_INTERIOR_SCALED_MODEL_H
#define MINOS_INTERIOR_SCALED_MODEL_H

#include "base/solution.h"
#include "engine/interior/nlp.h"

/* The model's functions at one point, in its own units. */
typedef struct {
    double objective; /* F + x'Qx/2 */
    double *gradient, *row_values, *jacobian;
} Functions;

typedef struct {
    Nlp nlp; /* first, so that its functions can find the rest */
    const Model *model;
    int *variable, *column;     /* of each column of A, or -1; and the reverse */
    int *constraint, *row;      /* the same for the rows */
    int nonlinear, structurals; /* the first so many variables are */
    int *element;               /* the place in A of each element of the Nlp's Jacobian */
    double *a_value;            /* the values of A, with the last Jacobian in its corner */
    double *unit;               /* of each variable, which is 1 but for the logicals */
    double *cost;               /* by columns of A, for the minimized objective */

    double *x;          /* by columns of A: where last evaluated */
    double *activity;   /* by rows of A */
    Functions trial;    /* from the last call, */
    double *called_at;  /* which was at this point, */
    Status last_status; /* and ended thus */
    Functions accepted; /* at the point last differentiated */

    /* For the Hessian. */
    int quadratic_count; /* Q's elements, which come first unless it is found by differences */
    int *source;         /* the place of each element in Q, or among the user's values */
    double *user_values;
    double *multipliers; /* of the model's nonlinear rows */
    struct Differences *differences;
} ScaledModel;

/* Sets up all but the Hessian, with units of 1. False if the workspace is too small. */
bool minos_open_scaled_model(Workspace *z, const Model *model, ScaledModel *scaled);

/* Brings the largest element of each row in first..end-1 within a range, by a power of 2, so that
 * no digit changes. A row's logical keeps its element of 1, and its value in x is scaled to suit.
 */
void minos_scale_rows(ScaledModel *scaled, int first, int end, double least, double most,
                      double *x);

/* Sets scaled->x from a point of the Nlp. */
void minos_unscale_point(const ScaledModel *scaled, const double *x);

/* The same, and then sets `trial`. The model's functions are not called twice running at one point,
 * nor again once they have asked to stop. */
Status minos_call_functions(ScaledModel *scaled, const double *x);

/* Sets activity, from scaled->x and these functions. Returns the whole objective, as in a Solution.
 */
double minos_find_activities(const ScaledModel *scaled, const Functions *functions);

/* The row of the Nlp to which a variable after the structurals belongs. */
static inline int row_of_logical(const Nlp *nlp, int v)
{
    return nlp->jacobian.row[nlp->jacobian.start[v]];
}

#endif
