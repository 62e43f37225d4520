/* What the filter loop and the steps on a face share: a primal-dual point, and a step from it.
 * Symbols and equation numbers are those of Waechter and Biegler (2006). */
#ifndef MINOS_INTERIOR_SOLVER_H
#define MINOS_INTERIOR_SOLVER_H

#include "engine/interior/filter.h"
#include "engine/interior/kkt.h"
#include "engine/progress.h"
#include "linalg/vector.h"

/* The error that is excused in a sum, beside the magnitudes of its terms: some ten roundings. */
static const double ROUNDING = 2e-15;

/* How much wider the tolerances may be once progress has all but ceased. */
static const double ACCEPTABLE_ERROR = 1e2;

/* A primal error this small is within the usual feasibility tolerance. */
static const double NEARLY_FEASIBLE = 1e4;

/* Relative residuals of the KKT system. Refinement aims at the first. Above the second, a step is
 * not worth trying even if its result will be tested. */
static const double WANTED_RESIDUAL = 1e-11, USABLE_RESIDUAL = 1e-2;

typedef enum { MU_ALWAYS_MONOTONE, MU_MONOTONE, MU_FREE } BarrierMode;

typedef struct Solver Solver;
struct Solver {
    Engine *engine;
    Nlp *nlp;
    Kkt kkt;
    int n, m, bounds;
    double *lower, *upper; /* the Nlp's, or a little wider where they leave no interior */
    Iterate at, step;
    Iterate affine;        /* the step for mu = 0, in the free mode */
    bool has_second_order; /* the step has Mehrotra's terms from that one */
    double *inverse_gap;   /* below and then above, as z has them; set for each step */
    double f, *g, *c;      /* f and g are weighted */
    double *dj;            /* g + J'y */
    double *terms;         /* the sum of magnitudes in each element of dj, and then of c */
    double *hessian_terms; /* |H| |x|: how the rounding of x shows in the gradient */
    double *diagonal, *work, *by_bounds;
    double trial_f, *trial_x, *trial_c;
    double *unreset_c; /* trial_c, before the slacks were reset */
    bool is_convex;    /* the problem is a convex QP */
    bool has_hessian;  /* of this point */
    bool stopped;      /* a hook or a callback has asked for that */

    /* When to stop. */
    double weight;         /* of the objective */
    double first_gradient; /* its size at the start */
    double least_gradient; /* reduced gradients are relative to g, or to this if it is larger */
    double tolerance, row_tolerance;
    double dual_error; /* the largest reduced gradient, as last measured */
    int iterations, most_iterations;

    /* What one step leaves to the next. */
    double mu, alpha;
    double least_mu, largest_mu;
    BarrierMode mode;
    Filter progress;              /* which the free mode must pass */
    double delta_w, last_delta_w; /* added to H in this iteration; in the last that needed it */
    double least_delta_w;         /* after steps that were cut short, */
    double delta_w_floor;         /* until it falls below this */
    double held_length;           /* of the last step that was cut short */
    double dual_regularization;   /* of the factors, after they have been singular */
    double noise;                 /* in the gradient for this step; see step.c */
    double delta_c;               /* for the rows, since the multipliers were last reset */
    Filter filter;
    int backtracks; /* in the last search */
    int resets;     /* of the multipliers */
    int corrected;  /* full steps in a row whose inertia had to be corrected */

    /* After each iteration: the first counts and logs it, and the second, if not NULL, may end the
     * filter loop. */
    void (*report)(const Solver *s);
    bool (*is_done)(Solver *s);
    void *context;
};

/* The parts of E_0 in (5). Each is 1 where its tolerance is just met, but `gradient`, which is the
 * scale of the dual error and of complementarity. */
typedef struct {
    double primal, dual, complementarity, gradient;
} Errors;

static inline double worst_error(Errors e)
{
    return max_of(e.primal, max_of(e.dual, e.complementarity));
}

static inline double gap_below(const Solver *s, const double *x, int j)
{
    return positive_gap(x[j] - s->lower[j], x[j]);
}

static inline double gap_above(const Solver *s, const double *x, int j)
{
    return positive_gap(s->upper[j] - x[j], x[j]);
}

/* Section 3.6: x moved inside the bounds of variable j, by this share of their size or distance. */
static inline double pushed_inside(const Solver *s, int j, double x, double push)
{
    const double lower = s->lower[j], upper = s->upper[j], width = upper - lower;
    if (lower > -INFINITY)
        x = max_of(x, lower + push * min_of(max_of(fabs(lower), 1.0), width));
    if (upper < INFINITY)
        x = min_of(x, upper - push * min_of(max_of(fabs(upper), 1.0), width));
    return x;
}

static inline bool is_stopping(Solver *s)
{
    return s->stopped = s->stopped || must_stop(s->engine);
}

/* How a phase ends that cannot go on. */
static inline Status failure(const Solver *s)
{
    return s->stopped || is_interrupted(s->engine->hooks.interrupt) ? STATUS_STOPPED
                                                                    : STATUS_DECLINED;
}

static inline void end_iteration(Solver *s)
{
    s->iterations++;
    s->report(s);
}

/* Takes the vectors, clears the point and sets the tolerances. False if the workspace is too small.
 */
bool minos_take_solver(Engine *engine, Nlp *nlp, Solver *s);

/* Sets trial_f and trial_c from trial_x. False if there are no values there. */
bool minos_try_point(Solver *s);

/* The same after a step from a point that has been measured. The step may be inexact, so this is
 * false too, with no evaluation, if it would spoil a linear row. */
bool minos_try_point_on_rows(Solver *s);

/* A linear variable that is in just one row, a nonlinear one, can take up what that row lacks at
 * the point last tried. This moves it if it is free, or has no cost and so gets farther from its
 * bounds (Byrd, Hribar and Nocedal 1999). A variable that only names the objective is thus
 * eliminated. */
void minos_reset_slacks(Solver *s);

/* The point last tried becomes the present one. */
void minos_accept_point(Solver *s);

/* Tries at.x, and accepts it. */
bool minos_evaluate_iterate(Solver *s);

/* Brings the Hessian to the point. False only if the run must stop. */
bool minos_update_hessian(Solver *s);

/* The primal error of an Nlp whose rows have the values c at x. Sets the terms of each row. */
double minos_primal_error(const Nlp *nlp, const double *x, const double *c, double tolerance,
                          double *terms);

/* Sets dj, terms and dual_error too. */
Errors minos_measure_errors(Solver *s);

/* The largest difference between mu and a product of gap and z. */
double minos_complementarity_error(const Solver *s, double mu);

/* minos_factorize_kkt with s->diagonal. The log says if that has had to settle for weaker pivots.
 */
Inertia minos_factorize_and_log(const Solver *s, Kkt *kkt, double e_nonlinear, double e_linear);

/* Factorizes the loaded matrix with s->diagonal, and with delta_c for the rows. If `firm`, the
 * factors have a larger regularization, for rows that may be dependent. */
Inertia minos_factorize_step(Solver *s, double delta_c, bool firm);

/* The least-squares multipliers of (36), over the variables that `side` leaves free, or over all if
 * it is NULL. They are zero if that fails. */
void minos_estimate_multipliers(Solver *s, const signed char *side, double delta_c);

#endif
