/* The reduced-gradient method on a quadratic: the objective itself, or a model of it. Every point
 * is feasible, and all values are scaled. A column that is not basic takes its state from its
 * value: on a bound it is nonbasic, and between them it is superbasic. */
#ifndef MINOS_MODERN_QP_H
#define MINOS_MODERN_QP_H

#include "modern/lp.h"
#include "modern/lu/lu.h"
#include "modern/nonlinear/cholesky.h"
#include "modern/nonlinear/curvature.h"
#include "modern/nonlinear/tuning.h"
#include "modern/scale.h"
#include "verdict/verdict.h"

typedef enum {
    QP_GOING,
    QP_OPTIMAL,
    QP_UNBOUNDED,
    QP_ENDED /* IERR says why, or the budget is spent */
} QpStatus;

typedef struct {
    Problem *pb;
    Vertex *vertex; /* unscaled; scratch for saves and for regaining feasibility */
    Scaled scaled;
    const Matrix *a; /* scaled.a */
    int m, n;
    double *lower, *upper; /* INFINITY if absent */
    double overshoot;      /* by which a step may pass a bound, for the sake of a better pivot */

    /* The quadratic has the gradient g0 at x0, and g at x. d = g - A'pi. */
    Curvature h;
    double *x0, *g0, *x, *g, *d, *pi;
    double objective; /* less its value at x0 */

    /* Column j is optimal if its d is within the larger of noise and tolerance times the lesser of
     * its unit and g_scale. */
    double tolerance, g_scale, noise;
    double rounding;  /* the least noise that the size of pi allows */
    double *weight;   /* Devex's */
    bool has_duals;   /* pi belongs to this point and basis */
    bool has_factors; /* no refactorization is due */

    int *hb, *place; /* place is a basic's position, minus a free column's number, or 0 */
    Lu lu;
    Rows rows;
    Sparse column, rho; /* by positions; by rows */
    Sparse z, row;      /* by columns: a direction; the pivot row */

    /* The free columns are the superbasics that the present direction may move. */
    int ns, *free;
    Cholesky r; /* R'R = Z'HZ for them, if has_r */
    bool has_r;
    double *curve;      /* z'Hz of each superbasic, when it was last measured */
    double *s, *u, *v;  /* scratch by free columns */
    double *by_columns; /* scratch, zero beyond h.n */
    double *by_rows;    /* scratch */
    struct Path *path;

    int degenerate; /* steps of no length in a row */
    float *gap;     /* see ratio.c */
    uint64_t random;
    int next_save;
    int moves;          /* in the present solve */
    int changes;        /* of the set of bounds that hold */
    double work;        /* a running estimate, in element operations */
    double budget;      /* of work, beyond which the method ends */
    const double *cost; /* the linear objective, unscaled */
    double offset;      /* the part of the objective that presolve has taken out */
    bool presolved;     /* pb is a reduced copy, on which no verdict is passed */
    bool at_rounding;   /* what is left of d is due to the rounding of x */
} Qp;

/* A step along z, and the column that it takes to a bound, or 0. */
typedef struct {
    double theta;
    int j;
} Stop;

/* state.c */

/* With exact, H is the problem's Q. Takes all arrays, the LU last. False if Z is too small. */
bool minos_old_take_qp(Problem *pb, Vertex *vertex, bool exact, Qp *q);

/* Copy the point and its basis from q->vertex, or to it. The first is false if Z is too small. */
bool minos_old_load_point(Qp *q);
void minos_old_store_point(const Qp *q);

/* lower and upper, from the problem. */
void minos_old_take_up_bounds(Qp *q);

/* Gives the problem the point, as core/method.h says. False if Z is too small. */
bool minos_old_publish_qp(Qp *q);

/* Sets g, and g_scale, for the problem's own Q and cost. */
void minos_old_start_exact(Qp *q);

/* Between steps: minos_must_stop, or the end of the budget. */
bool minos_old_must_end(const Qp *q);

/* Counts an iteration and logs it. Saves the basis when that is due. */
void minos_old_count_step(Qp *q);

/* values.c */

/* Factorizes if that is due, or if forced and there have been updates. A dependent column becomes
 * superbasic where it stands. Sets IERR and returns false if Z is too small. */
bool minos_old_renew_factors(Qp *q, bool forced);

/* Moves the basics to mend the drift in A x = 0, if there is any to speak of. */
void minos_old_mend_rows(Qp *q);

/* g and the objective afresh. */
void minos_old_compute_gradient(Qp *q);

/* pi, and d for the free columns. Returns their largest d as a multiple of its tolerance. */
double minos_old_find_duals(Qp *q);

/* The same for all columns. */
double minos_old_price_all(Qp *q);

/* Whether the slope of z stands out from the rounding error in its terms. */
bool minos_old_falls_for_sure(const Qp *q);

/* Whether z, which is flat and meets no bound, proves the problem unbounded. Only fresh factors
 * can, so it may call for those instead. */
bool minos_old_confirm_ray(Qp *q);

/* x += theta z, where z has this slope, curvature and projection. The low-rank part of the change
 * in g is left to the caller. */
void minos_old_move_along(Qp *q, Stop stop, double slope, double curvature);

/* pivot.c */

/* z moves column j up by 1, and the basics with it. */
void minos_old_null_column(Qp *q, int j);

/* Forms the pivot row of basic column j, and returns the column that should replace it: a free one,
 * or unless free_only any superbasic. Returns 0 if all their pivots are only rounding error. */
int minos_old_choose_partner(Qp *q, int j, bool free_only);

/* Column j, whose null column was the last one formed, replaces the basic column `leaving`. */
void minos_old_replace_basic(Qp *q, int leaving, int j);

/* After minos_old_null_column: puts j into the basis if it suits it much better than some basic
 * that it moves. Returns that one, or 0. */
int minos_old_improve_basis(Qp *q, int j);

/* ratio.c: the step along z, at most `wanted`, that the bounds allow. */
Stop minos_old_find_stop(Qp *q, double wanted);

/* newton.c: iterates with R until x is optimal, or returns QP_GOING if there come to be more than
 * `most` free columns. */
QpStatus minos_old_newton_steps(Qp *q, int most);

/* sweep.c: after minos_old_price_all, moves the promising columns one at a time. */
QpStatus minos_old_sweep(Qp *q);

/* conjugate.c: one step of all the superbasics, by conjugate gradients. */
QpStatus minos_old_conjugate_step(Qp *q);

/* path.c: follows z, bending at each bound, as far as the quadratic falls. */
bool minos_old_take_path(Workspace *z, Qp *q);
QpStatus minos_old_follow_path(Qp *q);

/* solve.c: minimizes the quadratic from x, to the tolerances. */
QpStatus minos_old_solve_qp(Qp *q);

/* sequence.c: minimizes an objective with a CALCFG, by a sequence of models. QP_OPTIMAL means only
 * that no more can be gained. */
QpStatus minos_old_solve_sequence(Qp *q);

/* presolved.c: sets v near the optimum of a QP. False if presolve does little, or is of no help. */
bool minos_old_solve_presolved(Problem *pb, const double *cost, Vertex *v, double *budget);

/* inside.c: moves x off the bounds that it rests on, using the model. False if it cannot. */
bool minos_old_move_inside(Qp *q);

/* confirm.c. The first two need the point published. */

/* Returns true if the reduced gradient still promises too much, and the tolerance has been cut. */
bool minos_old_tighten_tolerance(Qp *q);

/* Moves x to a lower point if one is found, unless the method must end. g is left as it was. */
Descent minos_old_take_descent(Qp *q, bool trusts_slope, bool evaluated);

/* Whether z is a ray of the problem itself. */
bool minos_old_is_proved_ray(Qp *q);

/* feasible.c: moves v to a feasible point nearby. cold means that its basis is of no interest. */
LpStatus minos_old_nearest_feasible(Problem *pb, Vertex *v, bool cold);

/* Whether the basics dwarf the data, as a chain of rows can make them. */
bool minos_old_has_blown_up(const Matrix *a, const Vertex *v);

static inline bool is_basic(const Qp *q, int j)
{
    return q->place[j] > 0;
}

static inline bool is_inside(const Qp *q, int j)
{
    return q->x[j] > q->lower[j] && q->x[j] < q->upper[j];
}

/* How fast the objective falls as column j moves the better way, if its bounds let it. */
static inline double attraction(const Qp *q, int j, double dj)
{
    return (dj < 0.0 ? q->x[j] < q->upper[j] : q->x[j] > q->lower[j]) ? fabs(dj) : 0.0;
}

static inline double allowed_dj(const Qp *q, int j)
{
    return max_of(q->tolerance * min_of(q->scaled.unit[j], q->g_scale),
                  max_of(q->noise, q->rounding));
}

/* The distance to the bound that column j moves towards at this rate. */
static inline double room_ahead(const Qp *q, int j, double x, double rate)
{
    return rate > 0.0 ? q->upper[j] - x : x - q->lower[j];
}

/* CALCFG may vary fast beside a bound, so its variables get almost none. */
static inline double overshoot_of(const Qp *q, int j)
{
    return j <= q->h.n && q->h.q.n == 0 ? 1e-5 * q->overshoot : q->overshoot;
}

static inline double slope_along(const Sparse *z, const double *g)
{
    double sum = 0.0;
    for (int k = 1; k <= z->count; k++)
        sum += g[z->index[k]] * z->value[z->index[k]];
    return sum;
}

/* The work of one pass through the matrix and the factors. */
static inline double pass_work(const Qp *q)
{
    return (double)q->a->ne + q->n + 2.0 * (q->lu.l_count + q->lu.u_count) +
           (q->h.full ? 0.25 * q->h.n : 2.0 * q->h.rank) * q->h.n;
}

#endif
