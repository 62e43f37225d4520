/* The primal-dual interior-point method for a nonlinear Model.
 *
 * A run has four phases:
 *
 *   1. The start (start.c). The Model becomes an Nlp (scaled_model.h), in which each inequality
 *      is an equation with a bounded logical. x is projected onto the linear rows (projection.h)
 *      before the first evaluation, and every later point keeps to them. A restart first tries
 *      phase 3.
 *   2. A loop that follows the central path: Mehrotra's for a convex QP (mehrotra.h), and otherwise
 *      the filter loop (barrier.h). Both solve with one KKT matrix (kkt.h).
 *   3. Newton's method on the face that the loop is heading for (finish.c, face.h). If that fails,
 *      the loop goes on, and the face is tried again at a thousandth of the error.
 *   4. The closing basis (basis.h), and the Solution (report.c).
 *
 * The filter loop is Algorithm A of Waechter and Biegler, Mathematical Programming 106 (2006)
 * 25-57, whose symbols and numbers the comments use; y is their lambda. Where they and Ipopt differ
 * in a constant, it has Ipopt's. Step by step, these are all the departures from the paper:
 *
 *   A-1  Scaling (3.8) is by powers of 2 for the rows. A linear row's largest element becomes 1, a
 *        nonlinear row's lies in [0.01, g_max], and the objective's in [1, g_max]. Bounds are
 *        relaxed (3.5) only where the linear rows leave no interior. z = min(1, g_max / gap). y is
 *        that of (36), weighted, if there are nonlinear rows, and else 0. A restart has a smaller
 *        push, and z = mu / min(gap, sqrt(mu)) for a smaller mu.
 *   A-2  The dual error and complementarity are relative to the gradient, in place of s_d and s_c.
 *        Rows must hold both scaled and unscaled. Each error is excused its rounding.
 *   A-3  mu is free while that makes progress (barrier_parameter.c). Otherwise kappa_mu = 0.1, the
 *        dual error is divided by 10 s_d, with s_d at most 100, and s_c = 1. mu may then fall more
 *        than once in an iteration, and falls after any step that could not move.
 *   A-4  Too few negative pivots raise the factors' dual regularization, which refinement undoes.
 *        An inaccurate solve raises the pivot threshold, and then brings delta_c = 1e-8. After
 *        three backtracks, IC-1 begins from a delta_w above 0. At every tenth corrected full step
 *        in a row, the gradient gets a little noise. With a free mu the step has Mehrotra's terms.
 *   A-5  theta is the 1-norm. With no nonlinear rows it is 0, and the test is Armijo's alone.
 *        Slacks are reset at each trial point. kappa_soc = 0.5. There is no watchdog and no reset
 *        of the filter (3.2). If the search fails at a point that is nearly feasible, the filter
 *        is emptied and delta_w is raised.
 *   A-6  If y runs away, it is estimated afresh (multipliers.c).
 *   A-9  Only the nonlinear rows have p and n, and the centre of the proximity term moves whenever
 *        mu falls. There is no soft restoration. Afterwards y = 0 and z = mu / gap. Where the
 *        violations prove stationary, the run starts once more from a random point nearby.
 *
 * The method seeks neither a ray nor negative curvature. A run that diverges or stalls is declined,
 * and a saddle is left to the check. */
#ifndef MINOS_INTERIOR_H
#define MINOS_INTERIOR_H

#include "engine/interior/mehrotra.h"
#include "engine/interior/scaled_model.h"
#include "engine/interior/solver.h"
#include "engine/methods.h"

/* One run of the method on a nonlinear Model. */
typedef struct {
    ScaledModel scaled;
    Solver s; /* whose context is the run */
    Work *work;
    signed char *side; /* the face in hand, as in face.h */
    bool *known;       /* whether the start gave the variable a value */
    Iterate kept;      /* to go back to, if a face proves wrong */
    bool has_factors;  /* and the Hessian's pattern, and the scales */
    bool under_way;    /* one of the two loops has begun */
    double start_f;    /* unweighted, at a start that is given on the linear rows; else INFINITY */
    bool starts_off_rows; /* a restart's point has been found to violate them */
    bool has_wrong_basis; /* an inferred one, on whose face the steps have failed */
    int restorations;

    /* For a convex QP. Mehrotra's objective lacks the constant. */
    bool is_convex;
    Mehrotra mehrotra;
    double constant;
} InteriorRun;

/* start.c: scales the linear rows. A QP needs no evaluation to have its factors too. */
Status minos_prepare_run(InteriorRun *run);

/* The three ways to begin. Each returns STATUS_OK if the run can go on from there. `distance` says
 * how far the point is from an optimum, from 0 to 1. */
Status minos_start_on_face(InteriorRun *run);
Status minos_start_inside(InteriorRun *run, double distance);
Status minos_start_convex_qp(InteriorRun *run);

/* finish.c: follows the run's loop, and ends on a face. */
Status minos_converge(InteriorRun *run);

/* Puts on its bound each variable that seems to be heading there. */
void minos_move_to_face(InteriorRun *run);

/* report.c: counts and logs an iteration of either loop, and saves the point if that is due. */
void minos_report_interior_step(const Solver *s);

/* Sets all of the Solution from the point, which has been evaluated. `status` is how the run ended.
 * False, with nothing set, if the workspace is too small. */
bool minos_write_interior_point(InteriorRun *run, Status status, Solution *solution);

#endif
