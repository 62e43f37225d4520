/* The primal and dual simplex methods, and what they share. All values here are scaled.
 *
 * Each method solves a working problem, whose costs or bounds it may have perturbed, shifted or
 * replaced by those of a phase 1. It returns with the true ones and with fresh values, and solve.c
 * lets the other method clean up. Work is counted in operations on an element of a sparse vector.
 */
#ifndef MINOS_ENGINE_SIMPLEX_H
#define MINOS_ENGINE_SIMPLEX_H

#include "base/contract.h"
#include "base/random.h"
#include "engine/lp/lp.h"
#include "engine/lp/presolve/presolve.h"
#include "engine/lp/simplex/ranking.h"
#include "engine/progress.h"
#include "linalg/lu/lu.h"
#include "linalg/scale.h"

/* The least pivot from fresh factors. It is well above the rounding error of a scaled solve. */
static const double PIVOT_TOLERANCE = 1e-9;

/* A larger perturbation of scaled data would make another problem of it. */
static const double LARGEST_PERTURBATION = 1e-2;

/* Cancellation in the recurrence must not leave the weight of an edge near or below zero. */
static const double LEAST_WEIGHT = 1e-4;

/* For a nonbasic column at a bound, the way that it may move. */
typedef enum { MOVE_DOWN = -1, MOVE_NONE = 0, MOVE_UP = 1 } Move;

/* A column that may enter in the dual ratio test. */
typedef struct {
    double ratio, pivot, drop; /* pivot is positive; passing takes `drop` off the slope */
    int j;
} Breakpoint;

/* One iteration. */
typedef struct {
    int entering, leaving, position;
    double dj, theta, pivot;
} Step;

/* The progress of one run of a method. */
typedef struct {
    double sense, best; /* best is the most that sense * objective has been since the last stall */
    int next_look;      /* the iteration at which to measure it */
    int stalls, singular_bases;
} Stalling;

/* What the stages of one call of minos_solve_lp share. */
typedef struct {
    Engine *engine;
    const LinearProgram *lp;
    LpRequest request;
    Vertex *whole;
    const Presolved *presolved; /* or NULL, if the simplex method has the whole program */
    Vertex *reduced;
    Algorithm algorithm; /* the first to iterate, unless another has taken over */
} LpRun;

/* The rows of the inverse that have been pivot rows. The sums fade at each factorization. */
typedef struct {
    double rows, sparse_rows;
    double dense_elements, dense_weight; /* the sums over the dense ones */
} RowCounts;

typedef struct Simplex {
    LpRun *run;
    const Settings *settings;
    Scaled scaled;         /* with the true bounds */
    const SparseMatrix *a; /* scaled.a */
    int m, n;
    double *true_cost, cost_unit, offset; /* dj = cost_unit * d / unit */
    double primal_tolerance, dual_tolerance;
    double *relaxed; /* by how much the true bounds of each column have been relaxed */

    double *cost, *lower, *upper; /* of the working problem */
    bool in_dual_phase_1;

    int *basis;
    bool *basic;
    signed char *move; /* a Move; none for a basic or fixed column, or one between its bounds */
    double *x, *d;     /* of the nonbasics; the d of a hidden column is right only when fresh */
    double *xb, *lb, *ub, *pi;
    Lu lu;
    bool factors_valid;
    bool fresh; /* xb and d have been computed since the last step */

    Rows rows; /* shows the nonbasic columns that have room to move */
    bool *shown;
    Sparse rho;                /* the leaving row of the inverse */
    Sparse column;             /* the entering column, after FTRAN */
    Sparse tau, flips;         /* what updates the weights, and what bound flips add to xb */
    Sparse sums;               /* scratch by columns */
    int row_count, *row_index; /* the pivot row, packed */
    double *row_value;
    Breakpoint *breakpoints;

    double *row_weight, *column_weight; /* of steepest edges: dual, by position; primal */
    bool *reference;                    /* the columns over which a primal edge is measured */
    Ranking leaving, entering;
    RowCounts row_counts;

    Algorithm algorithm;
    Stage stage;
    bool free_nonbasics;  /* there may be some, so the dual ratio test must look */
    bool perturbs_at_tie; /* as a restart does, once, at its first degenerate step */
    double least_pivot;   /* that the dual method accepts from fresh factors */
    Stalling stalling;
    Step step;
    int iterations;
    double work, work_at_save; /* apart from that of the factors */
    uint64_t random;

    /* Once the work has passed review_at, a method asks this between its iterations whether to
     * give way, and if so returns STATUS_WORK_LIMIT. */
    bool (*gives_way)(struct Simplex *s);
    double review_at;
    void *reviewer;
} Simplex;

/* state.c */

/* Scales lp, takes all arrays, and computes the values of the basis in v, or if cold those of the
 * logicals. False if the workspace is too small. */
bool minos_start_simplex(LpRun *run, const LinearProgram *lp, const Vertex *v, bool cold,
                         Simplex *s);
void minos_store_vertex(const Simplex *s, Vertex *v);

/* Puts back the true costs and bounds, and refreshes. Returns status, or STATUS_NO_ROOM. */
Status minos_restore_problem(Simplex *s, Status status);

/* An interrupted factorization ends a method as a lack of room does. This then leaves the true
 * problem and the last basis, with the last values that were known and with no multipliers. */
void minos_do_without_factors(Simplex *s);

/* A problem that is infeasible by less than the feasibility tolerance counts as feasible. These
 * tell how far the bounds of column j may yet be relaxed, and relax one of those of position p. */
double minos_room_to_relax(const Simplex *s, int j);
void minos_relax_bound(Simplex *s, int p, double excess);

/* values.c */

/* Makes column j nonbasic: on the finite bound nearest to x, or at zero if it has none. */
void minos_make_nonbasic(Simplex *s, int j, double x);

/* Brings the copy by rows into line with the basis and the working bounds. */
void minos_show_movable(Simplex *s);

/* Factorizes if there have been updates, repairing a singular basis. False if out of room. */
bool minos_refactorize(Simplex *s);
void minos_compute_primals(Simplex *s);
void minos_compute_duals(Simplex *s);

/* All three. */
bool minos_refresh(Simplex *s);

/* One step of iterative refinement of fresh values. */
void minos_refine_values(Simplex *s);

/* The largest violation of the working problem. */
double minos_primal_violation(const Simplex *s);
double minos_dual_violation(const Simplex *s);

/* pivot.c */

/* Packs rho'A, over the columns shown, as the pivot row. */
void minos_form_pivot_row(Simplex *s);

/* Whether the pivots from the row and from the column are near enough to go on. */
bool minos_pivots_agree(Simplex *s, double from_row, double from_column);

/* Completes s->step, whose leaving column stops at `bound`, in the basis and the factors. */
void minos_change_basis(Simplex *s, double bound);

/* The methods. STATUS_OK means only that the working problem was solved, which leaves the dual
 * method primal feasible, the primal method dual feasible, and phase 1 primal feasible, each
 * perhaps short of the other. STATUS_INACCURATE means that the method has given up. */
Status minos_dual_simplex(Simplex *s, bool cold);
Status minos_primal_simplex(Simplex *s);
Status minos_primal_phase_1(Simplex *s);

/* Whether some reduced cost is wrong in a way that no change of bound will mend. */
bool minos_needs_dual_phase_1(const Simplex *s);

/* The blocking position; -1 if none blocks before the entering column has gone `limit`. */
int minos_primal_ratio_test(const Simplex *s, double direction, double limit, double least_pivot);

/* Sets the gradient of the sum of infeasibilities as the cost, and returns their number. */
int minos_set_phase_1_costs(Simplex *s);

/* solve.c: runs the method `first`, unless that is automatic, and then whichever is called for,
 * until both tolerances are met. The values must be fresh. */
Status minos_simplex(Simplex *s, Algorithm first, bool cold);

/* stalling.c */

/* Starts to watch a method, whose objective should rise if sense is 1, and fall if it is -1. */
void minos_watch_for_stalling(Simplex *s, double sense);

/* Whether the method has stopped making progress. If so, it must perturb its problem afresh. */
bool minos_has_stalled(Simplex *s);

/* Whether a step of this length, which the tolerance may make a tie, calls for a perturbation. */
bool minos_is_first_tie(Simplex *s, double length, double tolerance);

/* The size of a perturbation that would be `first` if there had been no stall. */
double minos_perturbation(const Simplex *s, double first);

/* Whether the method has met so many stalls or singular bases that it must give up. */
bool minos_must_give_up(const Simplex *s);

/* verdicts.c */

/* Whether y'A x = 0 is impossible within the true bounds. */
bool minos_proves_infeasible(const Simplex *s, const double *y);

/* Whether moving column q in this direction, with s->column, lowers the cost and meets no bound.
 * If so, the move is stored as the ray that was asked for. */
bool minos_proves_unbounded(const Simplex *s, int q, double direction);

/* report.c: counts s->step, logs it, and saves the basis when that is due. */
void minos_report_step(Simplex *s);

static inline double simplex_work(const Simplex *s)
{
    return s->work + s->lu.work_done;
}

/* STATUS_OK if another iteration may be made. */
static inline Status leave_to_iterate(Simplex *s)
{
    if (must_stop(s->run->engine))
        return STATUS_STOPPED;
    return simplex_work(s) > s->review_at && s->gives_way(s) ? STATUS_WORK_LIMIT : STATUS_OK;
}

static inline void move_basics(Simplex *s, double theta)
{
    for (int k = 0; k < s->column.count; k++)
        s->xb[s->column.index[k]] -= theta * s->column.value[s->column.index[k]];
}

static inline void mark_basic(Simplex *s, int j)
{
    s->basic[j] = true;
    s->move[j] = MOVE_NONE;
    s->x[j] = 0.0;
}

static inline double basic_violation(const Simplex *s, int p)
{
    return max_of(s->lb[p] - s->xb[p], s->xb[p] - s->ub[p]);
}

static inline bool is_movable(const Simplex *s, int j)
{
    return !s->basic[j] && s->lower[j] < s->upper[j];
}

static inline bool is_between_bounds(const Simplex *s, int j)
{
    return s->move[j] == MOVE_NONE && is_movable(s, j);
}

static inline double dual_violation(const Simplex *s, int j)
{
    return is_between_bounds(s, j) ? fabs(s->d[j]) : -s->move[j] * s->d[j];
}

static inline bool is_primal_feasible(const Simplex *s)
{
    return minos_primal_violation(s) <= s->primal_tolerance;
}

static inline bool is_dual_feasible(const Simplex *s)
{
    return minos_dual_violation(s) <= s->dual_tolerance;
}

/* Uniform on [1, 2), from a fixed seed. */
static inline double random_factor(Simplex *s)
{
    return 1.0 + next_random(&s->random);
}

#endif
