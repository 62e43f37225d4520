/* The search for a way down from a point that a method takes for optimal. A direction is a vector u
 * by columns, which moves each column that is not basic by u times its size. */
#ifndef MINOS_VERDICT_PROBE_H
#define MINOS_VERDICT_PROBE_H

#include "verdict/proofs.h"

enum { MOST_BLOCKERS = 6 };

/* Which ways a column may move. */
typedef enum { HELD = 0, DOWNWARDS = 1, UPWARDS = 2, EITHER_WAY = 3 } Freedom;

typedef struct {
    Problem *pb;
    const double *x;
    Basis basis;
    int n;
    double *size, *dj;
    unsigned char *freedom; /* a basic's says only which ways its bounds allow */

    /* Directions stay orthogonal to these, so that a basic that rests on a bound stays there. */
    int blockers, blocker[MOST_BLOCKERS];
    double *normal[MOST_BLOCKERS];

    double *move;     /* by columns: the last direction in the problem's own units */
    double *trial;    /* the nonlinear columns, where they were last evaluated */
    double *gradient; /* of the Lagrangian's nonlinear part there; zero beyond NN */
    double value;     /* and that part itself */
    double *first_gradient, first_value; /* the same at x */

    /* The user's Hessian, if it has one; indices count from 0. */
    int hessian_columns;
    const int *hessian_start, *hessian_index;
    double *hessian;
} Probe;

/* cone.c: the directions that the bounds and rows allow. */

/* Frees the superbasics, and the nonbasics that lose at most `slight` by moving. Returns how many.
 */
int minos_old_free_columns(Probe *t, double slight);

/* Sets move from u. Returns its largest element, in sizes. */
double minos_old_expand_direction(const Probe *t, const double *u);

/* u = the reduced gradient of g, in sizes, within the subspace. */
void minos_old_reduce_gradient(const Probe *t, const double *g, double *u);

/* Takes from u all that lies outside the subspace. */
void minos_old_project_direction(const Probe *t, double *u);

/* How hard sign times move presses against the bounds that hold at x; 0 if they allow it. */
double minos_old_pressure(const Probe *t, double sign);

/* Narrows the subspace by the bounds that move presses against. False if it cannot. */
bool minos_old_hold_blockers(Probe *t);

/* The longest step along move, after which elements that press by rounding alone are cleared. */
double minos_old_longest_step(const Probe *t);

/* lagrangian.c: the objective less pi times the nonlinear rows. */

/* Sets value and gradient from f, c and the problem's Jacobian. */
void minos_old_form_lagrangian(Probe *t, double f, const double *c);

/* The same at from + step * move. False if there is no value there. */
bool minos_old_sample_lagrangian(Probe *t, const double *from, double step);

/* Takes room for the user's Hessian and fills it, if there is one. */
void minos_old_fetch_hessian(Probe *t, bool evaluated);

/* Whether second derivatives are to be had without differences. */
bool minos_old_has_exact_hessian(const Probe *t);

/* Then these set gradient to the Hessian times move, or to its diagonal. */
void minos_old_apply_hessian(const Probe *t);
void minos_old_hessian_diagonal(const Probe *t);

/* saddle.c: leaves move along negative curvature that the bounds allow, if it finds any. work holds
 * 3 n + 2 NN. */
bool minos_old_find_negative_curvature(Probe *t, int free_columns, double *work);

static inline bool is_movable(const Probe *t, int j)
{
    return t->freedom[j] != HELD && t->pb->p.hs[j] != BASIC;
}

#endif
