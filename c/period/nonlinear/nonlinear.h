/* The reduced-gradient method of Murtagh and Saunders (1978). */
#include "base/measures.h"
#include "period/core/kernels.h"
#include "period/objective/objective.h"
#ifndef MINOS_NONLINEAR_H
#define MINOS_NONLINEAR_H

/* CALCG: reduced gradient of the superbasics, g = grd_S - S'pi. Returns its largest magnitude. */
double minos_calcg(const Matrix *a, const Point *p, const double *grd, const double *pi, double *g);

/* ADDCOL: the column of R for the newest superbasic: a unit vector, or if !unit, the curvature that
 * a difference of gradients finds. Needs grd and g at the point. y, y1, g1 and gnew are scratch. */
void minos_addcol(Problem *pb, bool unit);

/* ADDCOL's v = Gz for the last superbasic, by position in y. False if there is none to be had. */
bool minos_difference_gradient(Problem *pb);

/* CG: turns d, the last direction of the superbasics, into the next, after a step theta that took
 * their reduced gradient from g to gnew. Or sets RESTRT. */
void minos_cg(int ns, const double *g, const double *gnew, double *d, double theta);

/* CHUZQ: given row JP of B^-1 in y, the superbasic (1..ns) to replace that basic, or 0 if none can.
 * Leaves that row of B^-1 S in y after position m. */
int minos_chuzq(const Matrix *a, const Point *p, double *y);

/* A step along the search direction, the change in the objective there, and its slope. */
typedef struct {
    double alpha, f, g;
} Trial;

/* One linesearch. The caller sets the first six members and clears the rest. */
typedef struct {
    double eta;                /* the slope must fall to this fraction of g0 */
    double g0;                 /* the slope at the start: negative */
    double stepmx;             /* the longest step allowed */
    double tol;                /* steps closer than this cannot be told apart */
    double noise;              /* changes in the objective below this may be rounding error */
    double u;                  /* the step to try */
    Trial best, previous, far; /* the lowest point; the one before; the other end of the bracket */
    bool bracketed;
    bool improved; /* the last trial became the best: the caller should keep its gradient */
    int trials;
    double old_width;
} Linesearch;

typedef enum { STEP_TRY, STEP_FOUND, STEP_FAILED } StepStatus;

/* Takes the change fu and the slope gu at step u (NaN if there was no value), and either sets the
 * next u or ends the search at best. */
typedef StepStatus StepRule(Linesearch *s, double fu, double gu);

/* NEWPTC: the rule of 3.3. */
StepRule minos_newptc;

/* NEWPTC's safeguards around another estimate of the minimizer from two points. */
typedef double Fit(Trial p, Trial q);
StepStatus minos_safeguarded_step(Linesearch *s, double fu, double gu, Fit *fit);

/* Counts the trial at u. If rounding hides the change in the objective, slopes measure it. */
Trial minos_make_trial(Linesearch *s, double fu, double gu);

/* Whether a search that can narrow its bracket no further has found a step worth taking. */
StepStatus minos_end_search(const Linesearch *s);

/* The parts of RGITN that the SEARCH and DIRECTION cards replace. */
typedef struct {
    StepRule *next_step;
    void (*before_direction)(Problem *pb); /* may be NULL */
    void (*update_r)(double *r, int n, double *y, double *g, double theta, double ytp, double gtp);
} Variant;

/* The parts in use. DRIVER sets NEWPTC and COMDFP, and a method may then change them. */
extern Variant minos_variant;

/* SEARCH's step of 1.0E+8 is borne out as unbounded if the objective is still falling after a move
 * this long. */
#define UNBOUNDED_MOVE RUNAWAY_VALUE

typedef enum { SEARCH_DONE, SEARCH_FAILED, SEARCH_UNBOUNDED, SEARCH_TERMINATED } SearchOutcome;

/* SEARCH: moves x along y, whose slope is gtp, by at most stepmx. alpha is the step to try first,
 * and then the step taken. Brings xn, c, grd and FX to the new point. y1 and g1 are scratch. */
SearchOutcome minos_search(Problem *pb, double gtp, double stepmx, double *alpha);

/* RGITN: one iteration in phase 3 or 4, given grd, pi and g. Returns false if none was made; then
 * IERR, INVRQ or NXTPHS says what to do next. */
bool minos_rgitn(Problem *pb);

/* At a feasible point of a quadratic program: true if the superbasics are running away along a line
 * that neither Q nor a bound resists. That ray is then in y. */
bool minos_find_quadratic_ray(Problem *pb);

/* Makes XTOL(1), FTOL(1) and GTOL(1) loose or tight. */
void minos_set_tolerances(ToleranceLevel level);

/* Step 11 of RGITN, after a move of length dx that changed the objective by df. */
void minos_test_subspace(const Problem *pb, double dx, double df);

/* Whether the superbasics' reduced gradient is as small as a verdict needs. */
bool minos_subspace_is_optimal(const Problem *pb);

/* Step 5 of RGITN: the next remedy after a linesearch has failed. */
void minos_recover(Problem *pb);

/* Whether the remedies have got as far as asking PRICE for more superbasics. */
bool minos_recovery_is_pricing(void);

#endif
