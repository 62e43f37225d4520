/* The search for a way down from a point that a method takes for optimal. A direction is a vector u
 * by columns, which moves each column that is not basic by u times its size. */
#ifndef MINOS_CHECK_PROBE_H
#define MINOS_CHECK_PROBE_H

#include "check/tests.h"

/* The most basics that a direction is made to leave on their bounds. Each costs a solve whenever
 * the subspace changes. */
enum { MOST_BLOCKERS = 6 };

/* Which ways a column may move. */
typedef enum { HELD = 0, DOWNWARDS = 1, UPWARDS = 2, EITHER_WAY = 3 } Freedom;

typedef struct {
    Check *check;
    const Model *model;
    const SparseMatrix *a; /* with the Jacobian */
    const double *x;
    int n, nonlinear_columns;
    double *size, *dj;
    unsigned char *freedom; /* a basic's says only which ways its bounds allow */

    bool factorized;
    FactoredBasis basis;
    double *by_rows; /* scratch for its solves */

    /* Directions stay orthogonal to these, so that a basic that rests on a bound stays there. */
    int blockers, blocker[MOST_BLOCKERS];
    double *normal[MOST_BLOCKERS];

    double *move; /* by columns: the last direction in the problem's own units */

    /* The Lagrangian's nonlinear part, and its gradient by columns: at the last sample; at x. */
    Sample sample;
    double value, *gradient;
    double first_value, *first_gradient;

    /* Its second derivatives, without Q and with each pair once. n is 0 if there are none. */
    SparseMatrix hessian;
    bool has_exact_hessian; /* that, with Q, is all of them */
} Probe;

/* cone.c: the directions that the bounds and rows allow. */

/* Sets size and dj. */
void minos_measure_columns(const Probe *t);

/* Frees the superbasics, and the nonbasics that lose at most `slight` by moving. Returns how many.
 * This and the one above need no factors, as all the rest do. */
int minos_free_columns(Probe *t, double slight);

/* Sets move from u. Returns its largest element, in sizes. */
double minos_expand_direction(Probe *t, const double *u);

/* u = the reduced gradient of g, in sizes, within the subspace. */
void minos_reduce_gradient(Probe *t, const double *g, double *u);

/* Takes from u all that lies outside the subspace. */
void minos_project_direction(const Probe *t, double *u);

/* How hard sign times move presses against the bounds that hold at x; 0 if they allow it. */
double minos_pressure_on_bounds(const Probe *t, double sign);

/* Narrows the subspace by the bounds that move presses against. False if it cannot. */
bool minos_hold_blockers(Probe *t);

/* The longest step along move, after which elements that press by rounding alone are cleared. */
double minos_longest_move(const Probe *t);

/* lagrangian.c: the objective less pi times the nonlinear rows. */

/* Sets first_value and first_gradient, and takes and fills the Hessian if there is one. */
void minos_open_lagrangian(Probe *t);

/* Sets value and gradient at from + step * move. False if there is no value there. */
bool minos_sample_lagrangian(Probe *t, const double *from, const double *move, double step);

/* Sets gradient to the exact Hessian times v, or with NULL to its diagonal. */
void minos_apply_lagrangian_hessian(const Probe *t, const double *v);

/* curvature.c */

/* With an exact Hessian, changes the sizes so that its diagonal is level. The tests of curvature
 * are then the same in any units. */
void minos_equalize_curvatures(const Probe *t);

/* Leaves move along negative curvature that the bounds allow, if it finds any. It begins from the
 * direction start, or with NULL a random one. work holds 3 n + 2 nonlinear_columns. */
bool minos_find_negative_curvature(Probe *t, int free_columns, const double *start, double *work);

/* inertia.c: whether the exact Hessian curves down in the subspace of the free columns, whichever
 * way the bounds let them move. For a saddle it sets such a direction. Needs no factors of B. */
typedef enum { INERTIA_UNKNOWN, INERTIA_OF_MINIMUM, INERTIA_OF_SADDLE } Inertia;
Inertia minos_test_inertia(const Probe *t, double *direction);

static inline bool is_basic_in(const Probe *t, int j)
{
    return t->factorized ? t->basis.is_basic[j] : t->check->point->state[j] == BASIC;
}

static inline bool is_movable(const Probe *t, int j)
{
    return t->freedom[j] != HELD && !is_basic_in(t, j);
}

#endif
