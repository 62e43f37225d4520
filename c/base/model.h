/* A problem as the engine and the check see it: the original data, and callbacks for the rest.
 *
 *     minimize    sense * (F(x) + x'Qx/2 - the logical of the objective row)
 *     subject to  A x + f(x) = 0,   lower <= x <= upper.
 *
 * The columns of A are the structurals; then any fixed columns that carry the right-hand side; then
 * the identity, whose variables are the logicals. The objective row's logical is free, and so is
 * minus the linear objective. Nothing below the bridge changes a Model. */
#ifndef MINOS_MODEL_H
#define MINOS_MODEL_H

#include "base/matrix.h"
#include "base/scalar.h"
#include "base/state.h"
#include "base/status.h"

/* The first m rows have terms f(x) in the first n columns. A has a place in that corner for each
 * element of their Jacobian, but the values there are no part of the model. */
typedef struct {
    int m, n, count;    /* all 0 if every row is linear */
    const int *element; /* the place in A of each element of the Jacobian, rising */
} NonlinearRows;

/* Each x has the model's nonlinear_columns, within their bounds. Each function that returns a
 * Status gives STATUS_OK, STATUS_NOT_FINITE or STATUS_STOPPED. A call may be dear, and is counted.
 */
typedef struct {
    void *context;

    /* F and its gradient. If not NULL it hears of every evaluation, even where there is no F. */
    Status (*objective)(void *context, const double *x, double *f, double *gradient);

    /* f and its Jacobian. At a point that needs both, this is called first. */
    Status (*rows)(void *context, const double *x, double *values, double *jacobian);

    /* The second derivatives of weight * F + multipliers'f, if these are not NULL. The pattern has
     * each pair once, in either triangle, in the form of a SparseMatrix; its function returns the
     * number of columns, or -1 if there is none. Any beyond the nonlinear columns are a border, as
     * in linalg/border.h. x is where the two above were last called. */
    int (*hessian_pattern)(void *context, const int **start, const int **index);
    Status (*hessian)(void *context, const double *x, double weight, const double *multipliers,
                      double *values);

    /* Whether first derivatives have so far come from differences, so that differencing them again
     * would give only noise. NULL means no. */
    bool (*is_differenced)(void *context);
} Callbacks;

typedef struct {
    SparseMatrix a;
    const double *lower, *upper; /* of every column; -INFINITY and INFINITY where there is none */
    int structurals;
    int objective_row;     /* or -1; it may be one of the nonlinear rows */
    int sense;             /* 1 to minimize, -1 to maximize */
    SparseMatrix q;        /* both triangles, over the first q.n columns; q.n is 0 for none */
    int objective_columns; /* F is a function of so many of the first columns; 0 for none */
    NonlinearRows rows;
    int nonlinear_columns; /* so many cover Q, F and f */
    Callbacks callbacks;

    /* By how much the user lets the bounds and linear rows be violated, and the nonlinear rows. */
    double feasibility_tolerance, row_tolerance;
} Model;

/* Sets the nonlinear objective F + x'Qx/2 and its gradient over the nonlinear columns, without
 * regard to sense. x must be within its bounds. */
Status minos_model_objective(const Model *model, const double *x, double *f, double *gradient);

/* The objective row times sense, for every column, with zeros for the logicals and in the
 * Jacobian's corner. */
void minos_model_costs(const Model *model, double *cost);

/* Whether nothing but fixed columns has a part in the objective. */
bool minos_objective_is_constant(const Model *model);

static inline bool is_linear_program(const Model *model)
{
    return model->nonlinear_columns == 0;
}

/* Whether the functions are the data alone, so that they cost little and cannot fail. */
static inline bool is_quadratic_program(const Model *model)
{
    return model->objective_columns == 0 && model->rows.m == 0;
}

static inline bool is_in_corner(const Model *model, int i, int j)
{
    return i < model->rows.m && j < model->rows.n;
}

static inline bool has_no_bounds(double lower, double upper)
{
    return lower == -INFINITY && upper == INFINITY;
}

/* The value of a nonbasic variable in this state. */
static inline double value_on_bound(double lower, double upper, int state)
{
    const double bound = state == AT_UPPER ? upper : lower;
    return isfinite(bound) ? bound : 0.0;
}

/* The state of a variable that is not basic. */
static inline VariableState state_of_value(double x, double lower, double upper)
{
    return x <= lower ? AT_LOWER : x >= upper ? AT_UPPER : SUPERBASIC;
}

/* The state that puts a variable on the bound of smaller magnitude. */
static inline VariableState state_nearer_zero(double lower, double upper)
{
    return fabs(lower) <= fabs(upper) ? AT_LOWER : AT_UPPER;
}

#endif
