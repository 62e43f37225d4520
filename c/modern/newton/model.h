/* The user's problem as an Nlp: scaled, and without its fixed columns and free rows. */
#ifndef MINOS_NEWTON_MODEL_H
#define MINOS_NEWTON_MODEL_H

#include "modern/newton/nlp.h"

typedef enum { CURVATURE_CONSTANT, CURVATURE_EXACT, CURVATURE_DIFFERENCES } CurvatureSource;

typedef struct {
    Nlp nlp; /* first, so that its functions can find the rest */
    Problem *pb;
    int *variable, *column;     /* of each column of A, or -1; and the reverse */
    int *constraint, *row;      /* the same for the rows */
    int nonlinear, structurals; /* the first so many variables are */
    int *element;               /* the place in A of each element of the Jacobian */
    double *unit;               /* a variable of 1, in the user's terms */
    double *values, *cost;      /* by columns of A: where last evaluated; the objective row */
    double *activity;           /* by rows of A */
    double objective;           /* the nonlinear part there, in the user's sense */
    bool has_values;            /* the last call was at xn, and succeeded */

    CurvatureSource source;
    int constant_pairs; /* Q's, which come first in the Hessian */
    int *pair_source;   /* the place of each later one among the user's values, or Q's */
    double *user_values, *multipliers;
    struct Differences *differences;
} Model;

/* Sets up all but the Hessian, unscaled. False if Z is too small. */
bool minos_old_open_model(Problem *pb, Model *model);

/* Whether the problem is a quadratic program, whose functions cost nothing and cannot fail. */
bool minos_old_is_quadratic(const Problem *pb);

/* Calls the user's routines at model->values, unless they were last called there. */
bool minos_old_call_routines(Model *model);

/* The same at x. */
bool minos_old_return_to(Model *model, const double *x);

/* The gradient of weight * F + multipliers'F(rows) at the point last evaluated, for n variables. */
void minos_old_nonlinear_gradient(const Model *model, int n, double weight, double *g);

/* Sets activity from values and the rows' last results; and then, the objective with its row. */
void minos_old_find_activities(const Model *model);
double minos_old_whole_objective(const Model *model);

/* Scales the linear rows, or the nonlinear ones by their present Jacobian, and x's logicals with
 * them. work holds m. */
void minos_old_scale_rows(Model *model, bool nonlinear, double *x, double *work);

/* Scales the rows and columns of a quadratic program, and x with them. work holds n + m. */
void minos_old_equilibrate(Model *model, double *x, double *work);

/* Brings the bounds and the Jacobian into line with unit and row_unit. */
void minos_old_rescale_model(Model *model);

/* Finds the Hessian's pattern, about x if it must be by differences. False if it is too dense for
 * them, if Z is too small, or if IERR has been set. */
bool minos_old_open_hessian(Model *model, const double *x);

#endif
