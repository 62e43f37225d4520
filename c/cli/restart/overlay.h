/* One problem of a printout, laid over a model. --restart and minos verify both begin with this.
 *
 *   overlay.c   which line is about which variable, and the point that the lines give
 *   states.c    a basis for that point
 *   recover.c   the digits that printing has lost
 *   restart.c   a run that starts there */
#ifndef MINOS_OVERLAY_H
#define MINOS_OVERLAY_H

#include "base/measures.h"
#include "base/sum.h"
#include "bridge/model.h"
#include "cli/command.h"
#include "compat/listing.h"
#include "linalg/lu/scaled_basis.h"

/* It holds the model's context, and so must stay where it was set up. Arrays are by the model's
 * columns, where a logical stands for its row, unless they say otherwise. All but `item` may
 * be in the free part of Z, and so do not outlast a solve. */
typedef struct {
    Problem *pb;
    Workspace z;
    Translation translation;
    const Model *model;
    double *rhs; /* by rows */

    const ListedProblem *listed;
    const ListedItem **item; /* or NULL */
    int lines;               /* those that are not NULL */
    int respelt;             /* those whose names are not spelt as the model's */
    Words strangers;         /* the rows and columns that the model has no name for */
    Words unsorted;          /* and such names that AMPL displayed, which may be neither */
    bool strays_from_bounds; /* some nonbasic was not exactly on its bound */

    /* x is as printed, or NaN, and within `radius` of what the old run had. The functions are at x
     * if has_functions. */
    Solution point;
    double *radius;
    bool has_functions;

    /* From minos_choose_states. */
    Linearization at;
    FactoredBasis basis;
    bool is_printed_basis; /* the states gave all of it, and it is not singular */
} Overlay;

/* overlay.c */

/* Pairs the lines with the variables, and sets the point. False if there is no room. Lift it in
 * either case. */
bool minos_lay_overlay(Problem *pb, const Listing *listing, int problem, Overlay *overlay);
void minos_lift_overlay(const Overlay *overlay);

/* How far a printed number may be from the one that the old run had. */
double minos_printed_radius(Printed number);

/* The figure for variable j, which is PRINTED_NOTHING if there is none. */
Printed minos_printed_figure(const Overlay *overlay, int j, ListedValue which);

/* The limits of a column, or of a row's activity. */
typedef struct {
    double lower, upper;
} Limits;
Limits minos_limits_of(const Overlay *overlay, int j);

/* Sets each row's activity from the columns of x, and by how much it can move when each of those
 * moves by its radius. The rows' functions count if they are in hand. NaN passes through. */
void minos_sum_rows(const Overlay *overlay, Sum *activity, double *spread);

/* The same, and gives a value to each logical that the printout has none for. */
void minos_complete_rows(Overlay *overlay, Sum *activity, double *spread);

/* The user's routines are promised feasible points. Evaluates them at the printed one, if that is
 * whole and keeps the linear rows as nearly as its digits can show. Sets has_functions. */
void minos_evaluate_printed_point(Overlay *overlay);

/* Sets the functions in `point` from its x, which is first moved inside its bounds in `inside`. */
Status minos_evaluate_inside(const Model *model, Solution *point, double *inside);

/* The value at which column j is evaluated: the middle of what its digits and its bounds allow. */
double minos_likely_value(const Overlay *overlay, int j);

static inline int row_of(const Model *model, int j)
{
    return j - logical_column(&model->a, 0);
}

static inline bool is_row(const Model *model, int j)
{
    return row_of(model, j) >= 0;
}

/* False for the column that carries the right-hand side. */
static inline bool is_variable(const Model *model, int j)
{
    return j < model->structurals || is_row(model, j);
}

static inline bool claims_optimum(const ListedProblem *listed)
{
    return listed->status == LISTED_OPTIMAL || listed->status == LISTED_NO_STATUS;
}

/* states.c: gives every variable a state and a value, with m basics, and factorizes those. What the
 * printout leaves open is settled from its values and marginals. False if there is no room. */
bool minos_choose_states(Overlay *overlay);

/* As printed or implied, where LISTED_FREE is any nonbasic that its value must place. */
ListedState minos_printed_state(const Overlay *overlay, int j);

/* recover.c. These need the states. */

/* Solves for the basics and for pi. False if the functions have no value on the way. */
bool minos_recover_basics(Overlay *overlay);

/* Of the minimized objective, from that pi. */
double minos_reduced_gradient(const Overlay *overlay, int j);

/* For an optimum: first moves the superbasics, by about as much as their digits allow, to where
 * their reduced gradients vanish. True if the point is then a whole Solution. */
bool minos_recover_point(Overlay *overlay);

/* restart.c */

/* Leaves the point in the problem, as a basis file would. It needs the states. */
void minos_start_at_overlay(Overlay *overlay);

/* Whether the printed problem has the name of the one in hand, but for look-alike letters. */
bool minos_is_named_as_job(const ListedProblem *problem);

#endif
