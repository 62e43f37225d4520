/* The closing check, through which every method's verdict passes. It sees a Model and a Solution,
 * and takes from the Solution only the states, the values, the multipliers and a ray. All else it
 * works out again.
 *
 *   claim        must show                                                  in
 *   optimal      that the bounds and rows hold,                             feasibility.c
 *                that the multipliers fit, and leave no gap,                optimum.c, dual.c
 *                that no edge of an LP leads lower,                         edge.c
 *                and that no lower point is found along a slope,            descent.c
 *                negative curvature or a flat direction                     curvature.c, inertia.c
 *                even one that the objective's magnitude would hide         plateau.c
 *   infeasible   multipliers that prove it, by Farkas's lemma               check.c
 *   unbounded    a feasible point, and a ray                                ray.c
 *
 * decks/running.md states each test as a formula, under the label that its comment here has.
 *
 * Each test that fails adds a finding to the report. The check has no words for them, and does not
 * act on them. To add a test, add a kind of finding here and its sentence in c/bridge. */
#ifndef MINOS_CHECK_H
#define MINOS_CHECK_H

#include "base/solution.h"

/* Shares of the objective's scale: a gain that is worth going on for, which is the accuracy that
 * the methods aim at; one that makes a finding; and one that is no longer a matter of accuracy. */
#define WORTHWHILE_SHARE 1e-9
#define NOTABLE_SHARE 1e-6
#define LARGE_SHARE 1e-3

typedef enum {
    /* Of feasibility. The size is the violation. */
    FINDING_VIOLATION,   /* the point is outside the bounds, or off the rows */
    FINDING_HUGE_TERMS,  /* a row holds only to the rounding of terms that dwarf the data */
    FINDING_LOOSE_ROW,   /* its violation is within the tolerance, but large for it */
    FINDING_UNMET_ROW,   /* it is most of the row's terms */
    FINDING_WRONG_STATE, /* a nonbasic is off its bound, or there are not m basics */

    /* Of an optimum. Unless it says otherwise, the size is in the units of the objective. */
    FINDING_NO_VALUE,          /* a function or a derivative is not a number */
    FINDING_WRONG_OBJECTIVE,   /* the objective is not as reported */
    FINDING_LARGE_GRADIENT,    /* the size is what the column's reduced gradient promises */
    FINDING_MULTIPLIERS,       /* they leave a basic with a reduced gradient */
    FINDING_GAP,               /* the duality gap is open */
    FINDING_COSTLY_ROW,        /* the rows' violations could be worth so much */
    FINDING_SLOPE,             /* moving the column downhill gives this fall */
    FINDING_SADDLE,            /* moving it where there is no slope does */
    FINDING_HIDDEN_SLOPE,      /* the gradient shows this fall, which the objective dwarfs */
    FINDING_BLIND_DIFFERENCES, /* they show only the rounding of an objective of this size */
    FINDING_KINK,              /* the size is the jump in the column's gradient */
    FINDING_RAY,               /* the problem is unbounded, although the point seemed optimal */
    FINDING_NOT_CONVEX,        /* Q is not, so the optimum may be only local */
    FINDING_NO_ROOM,           /* the workspace is too small for the search for a lower point */

    /* Of the other claims. */
    FINDING_NO_CERTIFICATE, /* the multipliers do not rule out a feasible point */
    FINDING_ONLY_LOCALLY,   /* nor could they, as nonlinear rows are violated */
    FINDING_LIMITED_PROOF,  /* they do so only for values up to this size */
    FINDING_NO_RAY,         /* none of the rays that were tried holds */
    FINDING_RUN_AWAY,       /* the objective has run away along nonlinear rows, but on no ray */
    FINDING_KINDS
} FindingKind;

typedef struct {
    FindingKind kind;
    int column; /* for a row, its logical; or -1 */
    double size;
} Finding;

/* The largest of one measure. NaN counts as larger than any number. */
typedef struct {
    double size;
    int column; /* for a row, its logical; -1 if the size is 0 */
} Largest;

typedef struct {
    Largest bound, row, reduced_gradient; /* violations */
    bool dwarfs_data;                     /* the terms of some row do, and it has lost digits */
    bool is_loose;                        /* the violation of some row is large for it */
    bool feasible;                        /* to within the tolerances */

    /* At a feasible point that is said to be optimal, and otherwise NaN: the scale of the
     * objective; what the reduced gradients promise; and for an LP or a convex QP, the duality gap.
     */
    double scale, promise, gap;

    /* Some column could move with its own cost, which the multipliers do not offset. However small
     * that is, it is no rounding error, and may be the start of a long way down. */
    bool has_idle_cost;

    /* In the order of the tests. The claim holds beyond doubt if there are none. */
    int count;
    Finding finding[FINDING_KINDS];

    /* Whether a better point has been set, and whether it was found where there is no slope. A fall
     * below NOTABLE_SHARE is no finding. */
    bool has_better_point, is_saddle;
} CheckReport;

/* Measures the point, and tests the claim if it is STATUS_OK, STATUS_UNBOUNDED or either kind of
 * infeasible. For STATUS_NO_PROGRESS it looks for a kink.
 *
 * If `better` is not NULL, the search for a lower point sets its state and x, and on a nonlinear
 * model goes down to WORTHWHILE_SHARE. That point keeps the bounds and linear rows, and is near the
 * nonlinear ones.
 *
 * Returns STATUS_OK; STATUS_STOPPED if a callback asked for that, when only the measures are of
 * use; or STATUS_NO_ROOM, when nothing is. Releases what it takes from z. */
Status minos_check_claim(Workspace *z, const Model *model, const Solution *solution, Status claim,
                         CheckReport *report, Solution *better);

/* The report's finding of this kind, or NULL. */
static inline const Finding *finding_of(const CheckReport *report, FindingKind kind)
{
    for (int k = 0; k < report->count; k++)
        if (report->finding[k].kind == kind)
            return &report->finding[k];
    return NULL;
}

#endif
