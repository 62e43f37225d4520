/* The closing check, through which every method's verdict passes. It reads the original data and
 * the reported point, and takes no method's word for anything that it can test.
 *
 *   claim        must show                                                  in
 *   optimal      that the bounds and rows hold,                             violations.c
 *                that the reduced gradient is small,                        optimum.c
 *                and that no lower point is found along it                  descent.c
 *                or along negative curvature                                curvature.c, inertia.c
 *   infeasible   multipliers that prove it, by Farkas's lemma               check.c
 *   unbounded    a feasible point, and a ray                                ray.c
 *
 * Each test that fails adds a finding to the report. The check has no words for them, and does not
 * act on them. To add a test, add a kind of finding here and its sentence in c/bridge. */
#ifndef MINOS_CHECK_H
#define MINOS_CHECK_H

#include "base/solution.h"

/* A gain of less than this share of the objective's scale raises no doubt about an optimum. */
#define NOTABLE_SHARE 1e-6

typedef struct {
    double bounds, linear_rows; /* absolute */
    double nonlinear_rows;      /* relative to 1 + the sum of the magnitudes of a row's terms */
    double reduced_gradient;    /* relative to pi_norm */
    double pi_norm;

    /* The objective where the method began, as minos_weigh_gradient wants it. */
    double first_objective;

    double least_fall;   /* to a lower point that is worth finding, as a share of the objective */
    bool ignores_slope;  /* a reduced gradient that is not large is not followed */
    bool may_stop_short; /* the user chose the stopping test: a lower point is only a doubt */
    bool thorough; /* the search also uses inertia, and follows nonlinear rows where they curve */
} Tolerances;

typedef enum {
    /* These refute the claim. */
    FINDING_VIOLATION,      /* the point is outside the bounds, or off the rows */
    FINDING_LARGE_GRADIENT, /* or the objective or the gradient is not a number */
    FINDING_LOST_GRADIENT,  /* x is so large that the gradient is all rounding error */
    FINDING_FAR_LOWER,      /* the fall of a finding before this is too large to pass */
    FINDING_RAY,            /* the problem is unbounded, although the point seemed optimal */
    FINDING_NO_CERTIFICATE, /* the multipliers do not rule out a feasible point */
    FINDING_NO_RAY,         /* none of the rays that were tried holds */

    /* These raise a doubt. */
    FINDING_LOOSE_BOUND,   /* a row's violation is within the tolerance, but large for it */
    FINDING_SLOPE,         /* moving the column along the reduced gradient gives this fall */
    FINDING_SADDLE,        /* moving it along negative curvature does */
    FINDING_REDUCED_COST,  /* in an LP, the column's reduced cost could be worth so much */
    FINDING_NOT_CONVEX,    /* Q is not, so the optimum may be only local */
    FINDING_ONLY_LOCALLY,  /* infeasibility is not proved, as nonlinear rows are violated */
    FINDING_LIMITED_PROOF, /* it is proved only for values up to this size */
    FINDING_RUN_AWAY,      /* the objective has run away along nonlinear rows, but on no ray */
    FINDING_NO_ROOM        /* the workspace is too small for the search for a lower point */
} FindingKind;

typedef struct {
    FindingKind kind;
    int column; /* or -1 */
    double size;
} Finding;

/* The largest violation of one kind. NaN counts as larger than any number. */
typedef struct {
    double size;
    int column; /* for a row, its logical; -1 if the size is 0 */
} Largest;

typedef struct {
    Largest bound, row, reduced_gradient;
    bool feasible; /* to within the tolerances */

    /* In the order of the tests. The claim holds beyond doubt if there are none. */
    int count;
    Finding finding[FINDING_NO_ROOM + 1];

    /* Whether the objective was found lower at another point, by least_fall; and if so, whether
     * it was along negative curvature. A fall below NOTABLE_SHARE is no finding. */
    bool has_lower_point, is_saddle;
} CheckReport;

/* Measures the point, and tests the claim if it is STATUS_OK, STATUS_UNBOUNDED or either kind of
 * infeasible. A ray in the Solution is one more to try. lower_point, by columns, may be NULL: it
 * keeps the bounds and linear rows, and is near the nonlinear ones.
 *
 * Returns STATUS_OK; STATUS_STOPPED if a callback asked for that, when only the measures are of
 * use; or STATUS_NO_ROOM, when nothing is. Releases what it takes from z. */
Status minos_check_claim(Workspace *z, const Model *model, const Solution *solution, Status claim,
                         const Tolerances *tolerances, CheckReport *report, double *lower_point);

#endif
