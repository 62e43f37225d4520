/* Measures of a point that the methods and the check share, so that they agree on what is small.
 * They use sizes that the problem itself supplies, and so do not depend on its units. */
#ifndef MINOS_MEASURES_H
#define MINOS_MEASURES_H

#include "base/solution.h"

/* A model about one point. It goes out of date when x or the Jacobian changes. */
typedef struct {
    const Model *model;
    const Solution *point;
    SparseMatrix a;    /* the model's, with the point's Jacobian in its corner */
    double *row_terms; /* the sum of the magnitudes of each row's terms; 0 for a free row */
} Linearization;

/* Reads x and jacobian. False if the workspace is too small. */
bool minos_take_linearization(Workspace *z, const Model *model, const Solution *point,
                              Linearization *at);

/* The move of column j that counts as large: one that would upset one of its rows wholly. */
double minos_column_size(const Linearization *at, int j);

/* Beyond this a variable has run away: a step of 1 is then lost in its last few bits. */
#define RUNAWAY_VALUE 1e15

/* The largest magnitude among those of n variables that have no bound on the side where they are.
 * If direction is not NULL, only those count that it takes farther out. */
double minos_farthest_out(int n, const double *x, const double *lower, const double *upper,
                          const double *direction);

/* The one test for running away: a variable is that far out, or the minimized objective is below
 * what counts as an infinite bound. The method should then stop, and leave the proof to the check.
 */
bool minos_has_run_away(int n, const double *x, const double *lower, const double *upper,
                        const double *direction, double minimized_objective);

/* The distance from x to the bound that column j moves towards at this rate. */
static inline double room_to_bound(const Model *model, int j, double x, double rate)
{
    const double bound = rate > 0.0 ? model->upper[j] : model->lower[j];
    return isinf(bound) ? INFINITY : max_of(rate > 0.0 ? bound - x : x - bound, 0.0);
}

static inline bool is_free_row(const Model *model, int i)
{
    const int j = logical_column(&model->a, i);
    return has_no_bounds(model->lower[j], model->upper[j]);
}

#endif
