/* The filter line-search method of Waechter and Biegler (2006). interior.h sets it out. */
#ifndef MINOS_INTERIOR_BARRIER_H
#define MINOS_INTERIOR_BARRIER_H

#include "engine/interior/solver.h"

/* Section 3.7: the pull towards a lone bound, without which x could run off along a level set. */
static const double KAPPA_D = 1e-5;

/* Algorithm IC: the first delta_w that is tried, and its growth while there is nothing to go by. */
static const double DELTA_W_0 = 1e-4, KAPPA_W_PLUS_FIRST = 100.0;

/* Larger first multipliers do more harm than zeros. */
static const double LAMBDA_MAX = 1e3;

/* The slope of the barrier terms of phi in x(j), once a step has been sought. */
static inline double barrier_slope(const Solver *s, int j)
{
    const int sides = (s->lower[j] > -INFINITY) - (s->upper[j] < INFINITY);
    return s->mu * (s->inverse_gap[s->n + j] - s->inverse_gap[j] + KAPPA_D * sides);
}

/* Step A-1: sets the multipliers and the filter, at a point that has been evaluated. */
void minos_start_barrier(Solver *s, double mu);

/* Steps. Returns STATUS_OK once the rows hold and the other errors are at most `target`,
 * or when s->is_done says so; STATUS_NO_PROGRESS if feasibility must be restored; or a failure. */
Status minos_follow_barrier(Solver *s, double target);

/* barrier_parameter.c: puts mu in the free mode; and step A-3, at a point that has been measured.
 */
void minos_free_barrier_parameter(Solver *s);
void minos_update_barrier_parameter(Solver *s, Errors e, double target, bool is_stuck);

/* quality.c: the mean squares of the rows' violations, the dual errors and the products gap * z. */
typedef struct {
    double primal, dual, products;
} Squares;

Squares minos_mean_squares(const Solver *s);
double minos_mean_product(const Solver *s);

/* Given the affine step, and as s->step the one for a mu of the mean product. */
double minos_best_barrier_parameter(const Solver *s, double mean);

/* The root mean square of the products that the step would leave, if it went to the boundary. */
double minos_products_after_step(const Solver *s);

/* multipliers.c: sets y wherever a free linear variable that is in only one row settles it. */
void minos_set_known_multipliers(Solver *s);

/* Each returns whether it has found y to have run away, and has replaced it. The
 * first is for a loop that may have stalled, and the second costs a factorization to find out. */
bool minos_reset_multipliers(Solver *s, bool stalled);
bool minos_shrink_multipliers(Solver *s);

/* Step A-4, with Algorithm IC. In the free mode it sets mu too. False if no delta_w will do. */
bool minos_find_step(Solver *s);

/* The same for mu = 0. */
bool minos_find_affine_step(Solver *s);

/* Solves again with the same factors, to cancel these violations instead. False if inaccurate. */
bool minos_solve_for_step(Solver *s, const double *c);

typedef enum { SEARCH_MOVED, SEARCH_TINY_STEP, SEARCH_FAILED } SearchResult;

/* Steps: finds how much of the step to take, and takes it. */
SearchResult minos_filter_line_search(Solver *s);

/* phi of (3), given the objective at x. */
double minos_barrier_function(const Solver *s, const double *x, double f);

/* Step A-9. Returns STATUS_OK at a point with less violation that the filter accepts;
 * STATUS_LOCALLY_INFEASIBLE, with y for the sum of violations, where that is least; or a failure.
 */
Status minos_restore_feasibility(Solver *s);

#endif
