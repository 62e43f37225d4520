/* What the primal and dual simplex methods share. All values here are scaled. */
#ifndef MINOS_MODERN_SIMPLEX_H
#define MINOS_MODERN_SIMPLEX_H

#include "base/random.h"
#include "modern/lp.h"
#include "modern/lu/lu.h"
#include "modern/scale.h"
#include "modern/simplex/ranking.h"
#include "modern/tuning.h"

/* For a nonbasic column at a bound, the way that it may move. */
typedef enum { MOVE_DOWN = -1, MOVE_NONE = 0, MOVE_UP = 1 } Move;

/* A column that may enter in the dual ratio test. */
typedef struct {
    double ratio, pivot, drop; /* pivot is positive; passing takes `drop` off the slope */
    int j;
} Breakpoint;

/* One iteration, for the log. */
typedef struct {
    int entering, leaving, position;
    double dj, theta, pivot;
} Step;

/* The rows of the inverse that have been pivot rows. The sums fade at each factorization. */
typedef struct {
    double rows, short_rows;
    double elements, long_elements, long_weight;
} Census;

/* The progress of one run of a method. */
typedef struct {
    double sense, best;  /* best is the most that sense * objective has been since the last stall */
    int next_look;       /* the iteration at which to measure it */
    int degenerate;      /* steps in a row */
    int stalls, mishaps; /* mishaps are singular bases */
} Watch;

typedef struct Simplex {
    Scaled scaled;
    const Matrix *a; /* scaled.a */
    int m, n;
    double *true_cost, cost_unit; /* dj = cost_unit * d / unit */
    double primal_tolerance, dual_tolerance;

    /* The working problem: perturbed, shifted, or a phase 1. An absent bound is INFINITY. */
    double *cost, *lower, *upper;
    bool costs_changed, bounds_changed;
    bool in_boxes;    /* dual phase 1 has replaced the bounds */
    double *forgiven; /* by how much the true bounds of each column have been eased */

    int *hb;
    bool *basic;
    signed char *move; /* a Move; none for a basic or fixed column, or one between its bounds */
    double *x, *d;     /* of the nonbasics; the d of a hidden column is right only when fresh */
    double *xb, *lb, *ub, *pi;
    Lu lu;
    bool factors_valid;
    bool fresh; /* xb and d have been computed since the last step */

    Rows rows; /* shows the nonbasic columns that have room to move */
    bool *shown, rows_made;
    Sparse rho, column, tau, flips, sums;
    int row_count, *row_index; /* the pivot row, packed */
    double *row_value;
    Breakpoint *breakpoints;

    double *row_weight, *column_weight; /* of steepest edges: dual, by position; primal */
    bool *reference;                    /* the columns over which a primal edge is measured */
    Ranking leaving, entering;
    Census census;

    Phase phase;
    bool free_nonbasics; /* there may be some, so the dual ratio test must look */
    double least_pivot;  /* that the dual method accepts from fresh factors */
    Watch watch;
    Step step;
    int iterations;
    double work; /* a running estimate, in element operations */
    uint64_t random;
    double *ray;         /* receives the proof of LP_UNBOUNDED; or NULL */
    struct Rival *rival; /* or NULL */
    Workspace *z;
    struct Progress *progress;
} Simplex;

/* Another way to the optimum. Once the work has passed review_at, it is asked between iterations
 * whether it has won. If so, the simplex method returns LP_STOPPED, with no IERR. */
typedef struct Rival {
    bool (*has_won)(struct Rival *rival, const Simplex *s);
    double review_at;
} Rival;

/* What the log and SAVE FREQUENCY need to know about the model being solved. */
typedef struct Progress {
    const Lp *lp;
    const struct Presolved *presolved; /* or NULL */
    Vertex *reduced, *whole;           /* scratch for a save */
    double saved_at;                   /* Simplex.work */
} Progress;

/* state.c */

/* Scales a, and takes all arrays. False if Z is too small. */
bool minos_old_take_simplex(Workspace *z, const Matrix *a, const double *cost, Simplex *s);
void minos_old_load_vertex(Simplex *s, const Vertex *v);
void minos_old_store_vertex(const Simplex *s, Vertex *v);

/* Makes column j nonbasic: on the finite bound nearest to x, or at zero if it has none. */
void minos_old_place(Simplex *s, int j, double x);

/* Put back the true costs or bounds. They leave d, or xb, to be computed. */
void minos_old_restore_costs(Simplex *s);
void minos_old_restore_bounds(Simplex *s);

/* A problem that is infeasible by less than the feasibility tolerance counts as feasible. These
 * tell how far the bounds of column j may yet be eased, and ease one of those of position p. */
double minos_old_forgivable(const Simplex *s, int j);
void minos_old_forgive(Simplex *s, int p, double excess);

/* values.c */

/* Factorizes if there have been updates, repairing a singular basis. False if out of room. */
bool minos_old_refactorize(Simplex *s);
void minos_old_compute_primals(Simplex *s);
void minos_old_compute_duals(Simplex *s);

/* All three. */
bool minos_old_refresh(Simplex *s);

/* One step of iterative refinement of fresh values. */
void minos_old_refine_values(Simplex *s);

/* The largest violation of the working problem. */
double minos_old_primal_violation(const Simplex *s);
double minos_old_dual_violation(const Simplex *s);

/* pivot.c */

/* Brings the copy by rows into line with the basis and the working bounds. */
void minos_old_show_movable(Simplex *s);

/* Packs y'A, over the columns shown, as the pivot row. */
void minos_old_form_row(Simplex *s, const Sparse *y);

/* Completes s->step, whose leaving column stops at `bound`: the basis, the factors and the log. */
void minos_old_exchange(Simplex *s, double bound);

/* Whether the pivots from the row and from the column are near enough to go on. */
bool minos_old_pivots_agree(Simplex *s, double from_row, double from_column);

/* The methods. Each returns with true costs and bounds and fresh values. LP_OPTIMAL means only that
 * its working problem was solved, which leaves the dual method primal feasible, the primal method
 * dual feasible, and phase 1 primal feasible, each perhaps short of the other. */
LpStatus minos_old_dual_simplex(Simplex *s, bool cold);
LpStatus minos_old_primal_simplex(Simplex *s);
LpStatus minos_old_primal_phase_1(Simplex *s);

/* The blocking position; 0 if none blocks before the entering column has gone `limit`. */
int minos_old_primal_ratio_test(const Simplex *s, double direction, double limit,
                                double least_pivot);

/* Sets the gradient of the sum of infeasibilities as the cost, and returns their number. */
int minos_old_set_phase_1_costs(Simplex *s);

/* crossover.c: from x and d of every column, nearly optimal, to a basis and its fresh values. The
 * bounds and costs must be the true ones. LP_OPTIMAL means only that it was not stopped. */
LpStatus minos_old_cross_over(Simplex *s);

/* watch.c */

/* Starts to watch a method, whose objective should rise if sense is 1, and fall if it is -1. */
void minos_old_start_watch(Simplex *s, double sense);

/* Whether the method has stopped making progress. If so, it must perturb its problem afresh. */
bool minos_old_has_stalled(Simplex *s);

/* The size of a perturbation that would be `first` if there had been no stall. */
double minos_old_perturbation(const Simplex *s, double first);

/* Whether the method has met so many stalls or singular bases that it must hand over. */
bool minos_old_hopeless(const Simplex *s);

/* solve.c */

/* Alternates the methods until both tolerances are met, starting from fresh values. */
LpStatus minos_old_simplex(Simplex *s, bool cold);

/* certificate.c */

/* Whether y'A x = 0 is impossible within the true bounds. */
bool minos_old_proves_infeasible(const Simplex *s, const double *y);

/* Whether moving column q in this direction, with s->column, lowers the cost and meets no bound. */
bool minos_old_proves_unbounded(const Simplex *s, int q, double direction);

/* That move, unscaled, by columns. */
void minos_old_store_ray(const Simplex *s, int q, double direction, double *ray);

/* progress.c: counts the step, writes the log, and saves the basis when that is due. */
void minos_old_report_step(Simplex *s);

static inline void move_basics(Simplex *s, double theta)
{
    for (int k = 1; k <= s->column.count; k++)
        s->xb[s->column.index[k]] -= theta * s->column.value[s->column.index[k]];
}

static inline double work_done(const Simplex *s)
{
    return s->work + s->lu.work_done;
}

static inline bool is_overtaken(const Simplex *s)
{
    return s->rival && work_done(s) > s->rival->review_at && s->rival->has_won(s->rival, s);
}

static inline void count_step(Simplex *s, bool degenerate)
{
    s->watch.degenerate = degenerate ? s->watch.degenerate + 1 : 0;
}

static inline double basic_violation(const Simplex *s, int p)
{
    return max_of(s->lb[p] - s->xb[p], s->xb[p] - s->ub[p]);
}

static inline bool is_between_bounds(const Simplex *s, int j)
{
    return s->move[j] == MOVE_NONE && !s->basic[j] && s->lower[j] < s->upper[j];
}

static inline double dual_violation(const Simplex *s, int j)
{
    return is_between_bounds(s, j) ? fabs(s->d[j]) : -s->move[j] * s->d[j];
}

static inline double true_lower(const Simplex *s, int j)
{
    return is_finite_bound(s->a->bl[j]) ? s->a->bl[j] : -INFINITY;
}

static inline double true_upper(const Simplex *s, int j)
{
    return is_finite_bound(s->a->bu[j]) ? s->a->bu[j] : INFINITY;
}

/* Uniform on [1, 2), from a fixed seed. */
static inline double random_factor(Simplex *s)
{
    return 1.0 + next_random(&s->random);
}

#endif
