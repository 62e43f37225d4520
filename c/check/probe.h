/* The search for a way down from a point that a method takes for optimal. A direction is a vector u
 * by columns, which moves each column that is not basic by u times its size. */
#ifndef MINOS_CHECK_PROBE_H
#define MINOS_CHECK_PROBE_H

#include "check/tests.h"

/* The most basics that a direction is made to leave on their bounds. Each costs a solve whenever
 * the subspace changes. */
enum { MOST_BLOCKERS = 6 };

/* In sizes. Over this step the rounding of a direction leaves the rows ten digits. */
#define LONGEST_STEP 1e6

/* Which ways a column may move. */
typedef enum { HELD = 0, DOWNWARDS = 1, UPWARDS = 2, EITHER_WAY = 3 } Freedom;

typedef struct {
    Check *check;
    const Model *model;
    const SparseMatrix *a; /* with the Jacobian */
    const double *x, *dj;
    int n, nonlinear_columns;
    double *size;           /* the check's, or as minos_equalize_curvatures has left them */
    unsigned char *freedom; /* a basic's says only which ways its bounds allow */
    uint64_t random;

    bool factorized, lacks_room;
    FactoredBasis basis;
    double *by_rows; /* scratch for its solves */

    /* Directions stay orthogonal to these, so that a basic that rests on a bound stays there. */
    int blockers, blocker[MOST_BLOCKERS];
    double *normal[MOST_BLOCKERS];

    double *move; /* by columns: the last direction in the problem's own units */
    double *work; /* scratch of 4 n + 2 nonlinear_columns */

    /* The Lagrangian's nonlinear part, and its gradient by columns: at the last sample; at x. */
    Sample sample;
    double value, *gradient;
    double first_value, *first_gradient;

    /* Curvature is measured here, which is at x until minos_move_origin says otherwise. */
    double *origin, *origin_gradient;

    /* The second derivatives there, without Q and with each pair once. n is 0 for none. */
    SparseMatrix hessian, border;
    bool has_exact_hessian; /* that, with Q, is all of them */
} Probe;

/* cone.c: the directions that the bounds and rows allow. */

/* Takes the arrays, and sets the Lagrangian at x. False if the workspace is too small. */
bool minos_open_probe(Check *check, Probe *t);

/* Frees the superbasics, and the nonbasics that lose at most `slight` by moving. Returns how many.
 */
int minos_free_columns(Probe *t, double slight);

/* The factors are dear, and are made only when a direction is to be formed. All the rest of these
 * need them. */
bool minos_has_factors(Probe *t);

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

/* Sets move to what the bounds allow of u, which it changes. False if that is nothing. */
bool minos_allow_direction(Probe *t, double *u);

/* A random element of u, of a sign that the bounds of column j allow. */
double minos_random_element(Probe *t, int j);

/* Sets move to a random direction among the free columns. False if the bounds allow none. */
bool minos_random_direction(Probe *t);

/* Scales move so that a step of 1 takes the fastest structural by its size. Returns that column and
 * the step that move was, or a column of -1 if none moves. */
Largest minos_normalize_move(const Probe *t);

/* The longest step along move, after which elements that press by rounding alone are cleared. */
double minos_longest_move(const Probe *t);

/* lagrangian.c: the objective less pi times the nonlinear rows. */

/* Sets first_value, first_gradient and the origin. */
void minos_open_lagrangian(Probe *t);

/* Sets value and gradient at from + step * move. False if there is no value there. */
bool minos_sample_lagrangian(Probe *t, const double *from, const double *move, double step);

/* Makes the last sample the origin. */
void minos_move_origin(Probe *t);

/* Takes and fills the Hessian, if there is one. The functions were last called at the origin. */
void minos_fetch_hessian(Probe *t);

/* Sets gradient to the exact Hessian times v, or with NULL to its diagonal. */
void minos_apply_lagrangian_hessian(const Probe *t, const double *v);

/* curvature.c */

/* With an exact Hessian, changes the sizes so that its diagonal is level. The tests of curvature
 * are then the same in any units. */
void minos_equalize_curvatures(const Probe *t);

static inline void restore_sizes(const Probe *t)
{
    copy_reals(t->size, t->check->size, t->n);
}

/* A direction is flat below this curvature, for a move of one size. Terms of higher order may then
 * decide whether it leads down. */
double minos_flat_curvature(const Probe *t);

/* Whether move, which has this curvature, is flat. It must move a nonlinear column. */
bool minos_is_flat(const Probe *t, double curvature);

typedef enum { CURVES_UP, CURVES_DOWN, IS_FLAT, CURVATURE_UNKNOWN } Curvature;

/* Leaves move along negative curvature that the bounds allow, or failing that along a flat
 * direction, if it finds any. It begins from the direction start, or with NULL a random one. */
Curvature minos_find_negative_curvature(Probe *t, int free_columns, const double *start);

/* Sets move to an inexact Newton step that the bounds allow. False if there is none. *gap is what
 * the quadratic gains in that step if it ignores them, and what is then still promised. */
bool minos_find_newton_step(Probe *t, int free_columns, double *gap);

/* inertia.c: how the exact Hessian curves in the subspace of the free columns, whichever way the
 * bounds let them move. Sets a direction that curves down, or is flat. Needs no factors of B. */
Curvature minos_test_inertia(const Probe *t, double *direction);

/* line.c: samples along move, and keeps the lowest point. */

typedef enum { LINE_SLOPE, LINE_NEWTON, LINE_CURVATURE, LINE_FLAT } LineKind;

typedef struct {
    Probe t;
    Descent found;
    double *best_move; /* from x to the point that has been found */
    bool is_open;      /* nothing has shown the fall to end */
    double steep_step; /* along a flat direction, one that rose faster than a square does; or 0 */
} Search;

/* Whether a point has been found that is lower by enough, on this line or an earlier one. */
bool minos_search_line(Search *s, LineKind kind);

/* Of the part of the Lagrangian that is linear. */
double minos_linear_change(const Probe *t, const double *move);

/* What rounding could do to the slope along move. */
double minos_noise_in_slope(const Probe *t);

/* Whether the last sample, at this step along move, nearly meets the nonlinear rows. */
bool minos_stays_near_rows(const Probe *t, double step);

/* Returns the fall on the rows to the last sample, and keeps that if it is the lowest so far. */
double minos_keep_step(Search *s, double step, Descent descent);

/* Raises the report's scale by what the objective does along a random direction. */
void minos_sample_scale(Probe *t);

/* plateau.c: seeks a gain that the objective's magnitude hides, with a probe of its own and in
 * these sizes. Sets the hidden gain in s, or a better fall if the objective shows one; and
 * best_move, unless that has a fall already. `curves_down` says that negative curvature has led to
 * nothing. */
void minos_seek_hidden_gain(Check *check, double *size, bool curves_down, Search *s);

static inline bool is_basic_in(const Probe *t, int j)
{
    return t->factorized ? t->basis.is_basic[j] : t->check->point.state[j] == BASIC;
}

static inline bool is_movable(const Probe *t, int j)
{
    return t->freedom[j] != HELD && !is_basic_in(t, j);
}

#endif
