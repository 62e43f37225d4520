/* Drud's generalized reduced gradient method. Every point satisfies the rows. In phase 1 the
 * logical of a violated row has its bounds turned inside out, and the aim is to reach them. */
#ifndef MINOS_GRG_H
#define MINOS_GRG_H

#include "period/nonlinear/nonlinear.h"
#include "period/nonlinear/subspace.h"
#include "period/objective/jacobian.h"

/* A point to come back to. */
typedef struct {
    double *x, *c, fx;
    Jacobian rows;
    int16_t *hs;
    int *superbasics, ns;
} Kept;

/* A linear term of a nonlinear row. */
typedef struct {
    int column, element;
} Term;

typedef struct {
    Problem *pb;
    int m, n;
    double *x;                /* by columns; the problem's own x, by positions, is a copy */
    double *size;             /* of each column: the move that counts as one */
    double *trust;            /* below 1 for a column that, as a basic, has made restoration fail */
    double *s;                /* the direction of the superbasics */
    double *tangent;          /* by columns: s, and the rates of the basics that go with it */
    double *residual, *terms; /* b less each row; the sum of the magnitudes that make that up */
    int term_count;
    Term *linear_terms;
    Kept base;

    int violated;       /* rows, in phase 1; else 0 */
    int *side;          /* of each nonlinear row: -1 or 1 if its logical is below or above */
    double *bl, *bu;    /* the true bounds of those logicals */
    double merit;       /* the objective that is minimized, as if the residuals were zero */
    double scale, goal; /* of the gradient, and the reduced gradient that is optimal, times size */
    double largest_rg;  /* of the superbasics, times size */
    double curvature;   /* along the last step, in sizes; 0 if it is not known */
    double reach;       /* the longest first trial of a nonlinear variable, in sizes */
    int r_age;          /* iterations since R was made afresh; negative if it must be */
    int inward_steps;   /* so far */
    bool stale;         /* the factors are not those of the basis in A */
    double *work;       /* for the check of the Jacobian, and for differences */
} Grg;

/* A move along the path that starts in the direction s. */
typedef struct {
    double theta;
    double least, most; /* between which a basic that meets its bound may settle theta */
    int pinned;         /* that basic, or 0 */
    double bound;
    int restless; /* the nonlinear basic that the last correction moved the most */
    int stuck;    /* a basic that curvature alone pushes through the bound that it rests on */
} Step;

typedef enum { RESTORED, NOT_RESTORED, RESTORATION_ENDED } Restoration;

/* point.c */

/* Takes all arrays. False if Z is too small. */
bool minos_take_grg(Problem *pb, Grg *g);

/* Copy x to the positions of the problem, and the point to and from the base. */
void minos_publish_point(const Grg *g);
void minos_keep_point(Grg *g);
void minos_return_to_point(Grg *g);

void minos_find_sizes(const Grg *g);

/* Sets the residuals of all rows, or of the nonlinear ones with the rest zero. Returns the largest,
 * in units of what restoration aims for. */
double minos_find_residuals(const Grg *g, bool all);

/* In phase 2, calls CALCFG. */
Evaluation minos_evaluate_objective(const Grg *g);

/* Sets grd, pi, FX, SINF and the merit, and puts the reduced gradient in rg. */
void minos_find_multipliers(Grg *g, double *rg);

/* False if pi is so large that the residuals, small as they are, swamp the objective. */
bool minos_merit_is_sound(const Grg *g);

/* basis.c */

/* Puts the last Jacobian in A, and factorizes if that changes B. Returns false if B was singular:
 * then it has been repaired, and R is of no use. Also if IERR is set. */
bool minos_linearize(Grg *g);

/* Exchanges basics for superbasics that are farther from their bounds, or better pivots. */
void minos_choose_basis(Grg *g);

/* The blocking variable becomes nonbasic, or the logical that has reached its bounds is given them
 * back. False if no superbasic can replace it. */
bool minos_stop_at_bound(Grg *g, Blocking stop);

/* Sets the tangent from s, and leaves it by positions in y. */
void minos_find_tangent(const Grg *g);

/* restore.c: Newton steps of the basics, from x to the rows. step may be NULL, to ignore bounds. */
Restoration minos_restore(Grg *g, Step *step);

/* path.c: the linesearch along s, whose slope is gtp. Moves the point and the base, and leaves the
 * new reduced gradient in gnew. */
SearchOutcome minos_search_path(Grg *g, double gtp, Blocking *stop);

/* hessian.c */

/* Gives R a column for superbasic k. */
void minos_measure_superbasic(Grg *g, int k);

/* Sets s. */
void minos_find_direction(Grg *g);

/* Learns from a step of this length, which ended at a bound if blocked. */
void minos_learn_curvature(Grg *g, double theta, double gtp, bool blocked);

/* start.c */

/* Each leaves a point that satisfies the linear rows, with the violated rows marked, or sets IERR.
 * The first starts from the problem's basis, the second from x alone. */
void minos_start_from_basis(Grg *g);
void minos_start_from_values(Grg *g);

/* After a routine has given no value: moves x off the bounds, and off zero, each time farther.
 * False if that has been tried enough. */
bool minos_step_inside(Grg *g);

/* Marks nonlinear row i as violated on this side, or with 0 as satisfied. */
void minos_set_side(Grg *g, int i, int side);

static inline bool is_nonlinear_logical(const Grg *g, int j)
{
    return j > lpcom_.krhs && j <= lpcom_.krhs + g->pb->jacobian.m;
}

static inline bool is_violated(const Grg *g, int j)
{
    return is_nonlinear_logical(g, j) && g->side[j - lpcom_.krhs] != 0;
}

/* The distance from column j to its nearer bound; negative if it is outside. */
static inline double room_of(const Grg *g, int j, double x)
{
    const double bl = g->pb->a.bl[j], bu = g->pb->a.bu[j];
    return min_of(is_finite_bound(bl) ? x - bl : INFINITY, is_finite_bound(bu) ? bu - x : INFINITY);
}

/* How far outside its bounds a basic may drift unnoticed. */
static inline double drift_of(const Grg *g, int j)
{
    return min_of(1e-10 * g->size[j], 0.1 * tols_.tolx);
}

#endif
