/* The reduced-gradient method of Murtagh and Saunders (1978), for linear rows.
 *
 * Its core minimizes a quadratic. For a QP that is the objective itself. For any other objective it
 * is a quasi-Newton model, and a linesearch along the chord to the model's minimum follows, so that
 * a change of the active set costs no evaluation.
 *
 *   active_set.c   the entry
 *   feasible.c     the first feasible point, and inside.c if F has no value there
 *   verdict.c      whether a point will do, in the problem's own units
 *   major.c        the sequence of models, with quasi_newton.c and linesearch.c
 *   minimize.c     one quadratic, by whichever of these costs less:
 *     newton.c       steps with R, the dense factor of the reduced Hessian
 *     coordinate.c   steps of one column at a time, in turn with
 *     conjugate.c    conjugate gradients
 *   ratio.c, basis.c, values.c, state.c   what all of those share
 *
 * Every point is feasible, and all values are scaled. A column that is not basic takes its state
 * from its value: on a bound it is nonbasic, and between them it is superbasic. The method stops
 * where the first-order conditions hold, and leaves the search for a saddle to the check. */
#ifndef MINOS_ACTIVE_SET_H
#define MINOS_ACTIVE_SET_H

#include "engine/active_set/cholesky.h"
#include "engine/active_set/hessian.h"
#include "engine/lp/lp.h"
#include "linalg/lu/lu.h"
#include "linalg/scale.h"

typedef enum {
    RG_GOING,
    RG_OPTIMAL,
    RG_UNBOUNDED,
    RG_ENDED /* the ActiveSet's status says why */
} RgOutcome;

/* A column is none, or else it is outside the basis: held still, or free to move in this step. */
enum { NO_COLUMN = -1, HELD = -1, FREE = -2 };

typedef struct {
    Engine *engine;
    Status status;    /* STATUS_OK until something ends the run */
    bool exact;       /* the objective is the quadratic itself */
    bool at_rounding; /* what is left of d is due to the rounding of x */

    /* These alone are unscaled. The vertex shares the arrays of the point. */
    const double *cost;
    Solution point;
    Vertex vertex;
    double first_objective;

    SparseMatrix a;
    Rows rows;
    int m, n;
    double *lower, *upper, *unit;
    double overshoot; /* by which a step may pass a bound, for the sake of a better pivot */

    /* The quadratic has the gradient g0 at x0, and g at x. d = g - A'pi. */
    Hessian h;
    double *x0, *g0, *x, *g, *d, *pi;
    double change;  /* in the quadratic, from x0 to x */
    bool has_duals; /* pi belongs to this point and basis */

    /* See allowed_dj. */
    double tolerance, largest_gradient;
    double floor;    /* a reduced gradient that the present quadratic need not go below */
    double rounding; /* the error in d that the size of pi implies */

    int *basis;
    int *position; /* of each column in the basis, or HELD or FREE */
    Lu lu;
    bool has_factors;   /* no refactorization is due */
    Sparse column, rho; /* by positions; by rows */
    Sparse z, row;      /* by columns: a direction; the pivot row */
    double *weight;     /* Devex's */

    int ns, *free; /* the columns that are FREE */
    Cholesky r;    /* R'R = Z'HZ for them, if has_r */
    bool has_r;
    double *curvature;  /* z'Hz of each superbasic, when it was last measured */
    double *p, *u, *v;  /* by free columns: their direction, and scratch */
    double *by_columns; /* scratch, zero from h.n on */
    double *by_rows;    /* scratch */

    int degenerate_steps; /* in a row */
    float *gap;           /* see ratio.c */
    uint64_t random;
    int moves;   /* on the present quadratic */
    int changes; /* of the active set, by coordinate steps */
    double work, work_limit;
    Iteration line;
} ActiveSet;

/* A step along z; the column that it takes to a bound; and if that is basic, the one to replace it.
 * Either may be NO_COLUMN. */
typedef struct {
    double theta;
    int j, entering;
} RatioTest;

/* feasible.c: moves the vertex to a feasible point nearby. With cold its basis is of no interest.
 */
LpResult minos_rg_nearest_feasible(Engine *engine, Vertex *v, bool cold);

/* state.c. A function that returns false, here and below, has set the status. */

/* Takes the scaled arrays, the factors last. */
bool minos_rg_take_arrays(ActiveSet *s);

/* Copy the point and its basis from s->vertex, or the basis and this x to it. */
bool minos_rg_load_vertex(ActiveSet *s);
void minos_rg_store_vertex(const ActiveSet *s, const double *x);

/* Whether a hook or the limit on work ends the run. */
bool minos_rg_must_end(ActiveSet *s);

/* Reports s->point as the first, given its nonlinear objective. */
void minos_rg_report_first_point(ActiveSet *s, double f);

/* Counts an iteration and logs it. Saves the basis when that is due. */
void minos_rg_count_step(ActiveSet *s);

/* values.c */

/* Factorizes if that is due, or if forced and there have been updates. A dependent column becomes
 * superbasic where it stands. */
bool minos_rg_renew_factors(ActiveSet *s, bool forced);

/* Moves the basics to mend the drift in A x = 0, if there is any to speak of. */
void minos_rg_mend_rows(ActiveSet *s);

/* g and the change, afresh. */
void minos_rg_compute_gradient(ActiveSet *s);

/* pi, and d for the free columns or for all. Each returns the largest d that could gain anything,
 * as a multiple of its tolerance. */
double minos_rg_price_free(ActiveSet *s);
double minos_rg_price_all(ActiveSet *s);

/* The largest attraction of any column, after minos_rg_price_all. */
double minos_rg_largest_attraction(const ActiveSet *s);

/* Whether z, which is flat and meets no bound, falls by more than the rounding error in its terms.
 * Only fresh factors can show that, so it may call for those instead. */
bool minos_rg_confirm_ray(ActiveSet *s);

/* x += theta z, where z has this slope and curvature. The change in g is left to the caller. */
void minos_rg_move(ActiveSet *s, RatioTest step, double slope, double curvature);

/* basis.c */

/* Sets z to the column of the null-space basis that moves column j up by 1. */
void minos_rg_null_column(ActiveSet *s, int j);

/* Forms the pivot row of basic column j, and returns the column that should replace it: a free one,
 * or without R any superbasic. NO_COLUMN if all their pivots are only rounding error. */
int minos_rg_choose_entering(ActiveSet *s, int j);

/* Column j, whose null column was the last one formed, replaces the basic column `leaving`. False,
 * with no status, if that column has no pivot there. */
bool minos_rg_exchange(ActiveSet *s, int leaving, int j);

/* After minos_rg_null_column: puts j into the basis if it suits it much better than some basic that
 * it moves. Returns that one, or NO_COLUMN. */
int minos_rg_improve_basis(ActiveSet *s, int j);

/* ratio.c: the step along z, at most `wanted`, that the bounds allow. */
RatioTest minos_rg_ratio_test(ActiveSet *s, double wanted);

/* newton.c: iterates with R until x is optimal, or returns RG_GOING once R has so many columns. */
RgOutcome minos_rg_newton_steps(ActiveSet *s, int most);

/* coordinate.c: after minos_rg_price_all, moves the promising columns one at a time. */
RgOutcome minos_rg_coordinate_steps(ActiveSet *s);

/* conjugate.c: after those, moves all the superbasics together. */
RgOutcome minos_rg_conjugate_gradients(ActiveSet *s);

/* minimize.c: minimizes the quadratic from x, to the tolerances. */
RgOutcome minos_rg_minimize(ActiveSet *s);

/* So much work takes about a millisecond, and is not worth avoiding. */
#define CHEAP_WORK 1e6

/* Dense loops do this many operations in the time of one on a sparse matrix. */
#define DENSE_SPEED 20.0

/* The work of forming R for so many columns. */
double minos_rg_work_of_r(const ActiveSet *s, double columns);

/* major.c: minimizes an objective that has an F. RG_OPTIMAL means only that it can gain no more. */
RgOutcome minos_rg_major_iterations(ActiveSet *s);

/* inside.c: moves x off the bounds that it rests on, using H as scratch. False if it cannot. */
bool minos_rg_move_inside(ActiveSet *s);

/* verdict.c */

/* Gives s->point the basis, x and pi. The rest of these need that done, and its functions set. */
bool minos_rg_store_point(ActiveSet *s);

/* Returns true if the reduced gradient still offers too much, and the tolerance has been cut. */
bool minos_rg_tighten_tolerance(ActiveSet *s);

/* Whether the point will do, though rounding may have kept the method's own aim out of reach. */
bool minos_rg_is_acceptable(ActiveSet *s);

static inline bool is_basic(const ActiveSet *s, int j)
{
    return s->position[j] >= 0;
}

static inline bool is_between_bounds(const ActiveSet *s, int j)
{
    return s->x[j] > s->lower[j] && s->x[j] < s->upper[j];
}

static inline bool is_superbasic(const ActiveSet *s, int j)
{
    return !is_basic(s, j) && is_between_bounds(s, j);
}

static inline bool is_free_logical(const ActiveSet *s, int j)
{
    return j >= s->n - s->m && has_no_bounds(s->lower[j], s->upper[j]);
}

/* How fast the objective falls as column j moves the better way, if its bounds let it. */
static inline double attraction(const ActiveSet *s, int j, double dj)
{
    return (dj < 0.0 ? s->x[j] < s->upper[j] : s->x[j] > s->lower[j]) ? fabs(dj) : 0.0;
}

/* The tolerance holds both in the problem's units and relative to the largest gradient met. */
static inline double allowed_dj(const ActiveSet *s, int j)
{
    return max_of(s->tolerance * min_of(s->unit[j], s->largest_gradient),
                  max_of(s->floor, s->rounding));
}

/* The bound that column j moves towards at this rate, and its distance from x. */
static inline double bound_ahead(const ActiveSet *s, int j, double rate)
{
    return rate > 0.0 ? s->upper[j] : s->lower[j];
}

static inline double room_ahead(const ActiveSet *s, int j, double x, double rate)
{
    return rate > 0.0 ? s->upper[j] - x : x - s->lower[j];
}

/* F may vary fast beside a bound, so its variables get almost none. */
static inline double overshoot_of(const ActiveSet *s, int j)
{
    return j < s->h.n && !s->exact ? 1e-5 * s->overshoot : s->overshoot;
}

static inline double slope_along(const Sparse *z, const double *g)
{
    double sum = 0.0;
    for (int k = 0; k < z->count; k++)
        sum += g[z->index[k]] * z->value[z->index[k]];
    return sum;
}

/* cost'x, for a scaled x. */
static inline double linear_objective(const ActiveSet *s, const double *x)
{
    double sum = 0.0;
    for (int j = 0; j < s->n; j++)
        sum += s->cost[j] * s->unit[j] * x[j];
    return sum;
}

/* The work of one pass through the matrix, the factors and H. */
static inline double pass_work(const ActiveSet *s)
{
    return (double)element_count(&s->a) + s->n + 2.0 * (s->lu.l_count + s->lu.u_count) +
           (s->h.dense ? 0.25 * s->h.n : 2.0 * s->h.rank) * s->h.n;
}

#endif
