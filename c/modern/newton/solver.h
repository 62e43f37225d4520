/* What the phases of the Newton method share: a primal and dual point, and a step from it. */
#ifndef MINOS_NEWTON_SOLVER_H
#define MINOS_NEWTON_SOLVER_H

#include "modern/newton/kkt.h"

#include <float.h>

typedef enum {
    NEWTON_SOLVED,
    NEWTON_ENOUGH,     /* the caller's own test was met */
    NEWTON_BLOCKED,    /* no step is acceptable, and the rows are violated */
    NEWTON_INFEASIBLE, /* the violations are stationary, and y holds their multipliers */
    NEWTON_STOPPED,    /* IERR says why */
    NEWTON_FAILED      /* another method should try */
} Outcome;

/* The multipliers are those of weight * f + y'c - zl'(x - lower) - zu'(upper - x). */
typedef struct {
    double *x, *y, *zl, *zu;
} Iterate;

/* Pairs of violation and barrier function that no later point may exceed in both. */
typedef struct {
    int count;
    double violation[FILTER_SIZE], merit[FILTER_SIZE];
    double small_violation, large_violation;
    int rejections; /* iterations in a row in which it refused the last trial but one */
} Filter;

typedef struct Solver Solver;
struct Solver {
    Nlp *nlp;
    Workspace *z;
    Kkt kkt;
    int n, m, bounds;
    double *lower, *upper; /* the Nlp's, or a little wider where they leave no interior */
    Iterate at, step;      /* step.y follows step.x, so that the two are one KKT vector */
    double f, *g, *c;      /* f and g are weighted */
    double *dj;            /* g + J'y */
    double *terms;         /* the sum of magnitudes in each element of dj, and then of c */
    double *blur;          /* |H| |x|: how the rounding of x shows in the gradient */
    double *diagonal, *work;
    double trial_f, *trial_x, *trial_c;

    /* When to stop. */
    double weight;         /* of the objective */
    double first_gradient; /* its size at the start */
    double least_gradient; /* reduced gradients are relative to g, or to this if it is larger */
    double tolerance, row_tolerance;
    double looseness;  /* a phase ends at this multiple of them */
    double dual_error; /* the largest reduced gradient, as last measured */
    double dual_noise; /* one this small has proved to be rounding error */
    int iterations, most_iterations;

    /* What one step leaves to the next. */
    double mu, alpha;                /* the barrier's weight; the step's length */
    double shift, last_shift;        /* added to H in this iteration; in the last that needed it */
    double least_shift, shift_floor; /* after steps that were too long; it lapses below the floor */
    double damping;                  /* of the steps in y, since that was found afresh */
    Filter filter;
    int trials;     /* that the search refused */
    int steadyings; /* times that y has been found afresh */
    bool faint;     /* the step promised less than the merit can show, and hardly moved x */

    bool has_curvature; /* the Hessian belongs to this point */
    bool prices_rows;   /* what their violations are worth in the objective must be small too */

    /* After each iteration. Each may be NULL. */
    void (*report)(Solver *s);
    bool (*enough)(Solver *s);
    void *context;
};

/* Each is 1 where its tolerance is just met, but `gradient`, the scale of the last two. */
typedef struct {
    double primal, dual, slack, gradient;
} Errors;

static inline double worst_error(Errors e)
{
    return max_of(e.primal, max_of(e.dual, e.slack));
}

static inline bool is_close_enough(const Solver *s, Errors e)
{
    return e.primal <= max_of(s->looseness, 1.0) && max_of(e.dual, e.slack) <= s->looseness;
}

/* Distances to the bounds, which rounding is not allowed to close. */
static inline double gap_below(const Solver *s, const double *x, int j)
{
    return max_of(x[j] - s->lower[j], 1e-100 + 0.25 * DBL_EPSILON * fabs(x[j]));
}

static inline double gap_above(const Solver *s, const double *x, int j)
{
    return max_of(s->upper[j] - x[j], 1e-100 + 0.25 * DBL_EPSILON * fabs(x[j]));
}

/* The barrier's slope in x(j). Where there is one bound, a slight pull keeps x from running off. */
static inline double barrier_slope(const Solver *s, int j)
{
    const int sides = (s->lower[j] > -INFINITY) - (s->upper[j] < INFINITY);
    return s->mu *
           (1.0 / gap_above(s, s->at.x, j) - 1.0 / gap_below(s, s->at.x, j) + DAMPING * sides);
}

/* x moved inside the bounds of variable j, by at least this share of their size or distance. */
static inline double inside(const Solver *s, int j, double x, double share)
{
    const double lower = s->lower[j], upper = s->upper[j], width = upper - lower;
    if (lower > -INFINITY)
        x = max_of(x, lower + share * min_of(max_of(fabs(lower), 1.0), width));
    if (upper < INFINITY)
        x = min_of(x, upper - share * min_of(max_of(fabs(upper), 1.0), width));
    return x;
}

/* Takes the vectors, and clears the point. False if Z is too small. */
bool minos_old_take_solver(Workspace *z, Nlp *nlp, Solver *s);

/* Analyses the KKT matrix and takes its factors. */
bool minos_old_take_factors(Solver *s);

bool minos_old_take_iterate(const Solver *s, Iterate *point);
void minos_old_copy_iterate(const Solver *s, const Iterate *from, const Iterate *to);

/* Sets trial_f and trial_c from trial_x. False if there are no values there. */
bool minos_old_try_point(Solver *s);

/* The point last tried becomes the present one. */
void minos_old_accept_point(Solver *s);

/* Both, for at.x. */
bool minos_old_revisit_point(Solver *s);

/* Brings the Hessian to the point. False if it has no value there. */
bool minos_old_find_curvature(Solver *s);

/* Sets dj and terms, and measures the point against the conditions for this mu. */
Errors minos_old_measure_errors(Solver *s);
double minos_old_slack_error(const Solver *s, double mu);

/* Multiplies the objective, and all that is in its units. */
void minos_old_reweigh(Solver *s, double factor);

/* The longest steps, up to 1, that use no more than tau of any gap, or of any z. */
double minos_old_primal_room(const Solver *s, const double *dx, double tau);
double minos_old_dual_room(const Solver *s, double tau);

/* Sets the diagonal to the curvature of the barrier, plus a shift. */
void minos_old_set_diagonal(const Solver *s, double shift);

/* The y that best explains g - zl + zu, given a diagonal of ones and HELDs. False if there is none.
 */
bool minos_old_estimate_multipliers(Solver *s, double slack);

/* Counts and logs an iteration. False if the run, or this method's part in it, must end. */
bool minos_old_end_iteration(Solver *s);

/* How a phase ends that cannot go on. */
static inline Outcome failure(void)
{
    return lpcom_.ierr == IERR_NONE ? NEWTON_FAILED : NEWTON_STOPPED;
}

#endif
