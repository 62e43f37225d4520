/* The steps of the primal simplex method, which the reduced-gradient method shares. */
#include "period/core/kernels.h"
#ifndef MINOS_SIMPLEX_H
#define MINOS_SIMPLEX_H

/* SETPI: solves B'pi = y. With norm, also clears negligible components and sets PINORM. */
void minos_setpi(const Matrix *a, const Factors *lu, const double *y, double *pi, bool norm);

/* NORM PI, for every method: the root mean square of the multipliers that are not negligible. */
double minos_pi_norm(int m, const double *pi);

/* FORMC: sets NINF, SINF, NPHS, and grd for the infeasibilities or the linear objective. At a
 * feasible point, brings FX, xn and c up to date; IERR is set if CALCFG gives no value. */
void minos_formc(Problem *pb);

/* PRICE: sets JQ and DJQ to the best nonbasic column, or JQ to 0. The NEWSB columns chosen are
 * listed, best first, after the superbasics in hb and g. */
void minos_price(Problem *pb);

/* The least reduced gradient that counts when a verdict is at stake. */
double minos_final_tolerance(void);

/* LPITN: one simplex iteration on column JQ, which leaves L^-1 a_q in y1 for MODLU. Returns false
 * if none was made: then IERR or INVRQ is set, or the column's reduced cost was only noise. */
bool minos_lpitn(Problem *pb);

/* The line x + theta * sign * y, over positions 1..count. */
typedef struct {
    int count;
    const double *y;
    double sign;     /* 1 where the manual has ATBND true, else -1 */
    double slope;    /* of the sum of infeasibilities at theta = 0 */
    double tolx;     /* how far a feasible step may overshoot */
    double tolpiv;   /* smaller components of y for basics are taken as zero */
    bool infeasible; /* so a step may pass bounds */
} Line;

typedef struct {
    int jp; /* the position that reaches a bound; 0 if none does */
    double theta;
    VariableState state; /* which bound */
} Blocking;

/* CHUZR: the ratio test, Harris's at a feasible point and otherwise Rarick's, whose list lies in
 * the unused part of the LU file. Needs minos_room_for_chuzr. */
Blocking minos_chuzr(const Problem *pb, const Line *line);

/* False, with INVRQ set, if the LU file has no room left for that list. */
bool minos_room_for_chuzr(const Factors *lu);

/* CHUZR, and if nothing blocks, again with the least pivot that rounding could not explain. */
Blocking minos_find_blocking(const Problem *pb, Line line);

/* What to do when a line of a linear objective has no end: sets INVRQ to have it confirmed, IERR
 * to drop the composite objective or to say unbounded, or else takes dj as noise. */
void minos_judge_ray(const Problem *pb, const Line *line, double dj);

/* PRICE finds no way down from an infeasible point, and the factors are fresh. Lowers TOLDJ1, or
 * gives up an ill-conditioned basis, or else sets IERR to say infeasible. */
void minos_judge_infeasibility(Problem *pb);

/* The slope along the line of the objective in grd, less any composite part. */
double minos_true_slope(const Problem *pb, const Line *line);

/* Step 4(k) of DRIVER: the objective is in the way of feasibility. Counts the cuts made. */
void minos_reduce_weight(int *cuts, bool to_zero);

/* The way out of cycling: after each iteration, notes whether the merit has ceased to fall. */
void minos_watch_for_stall(const Problem *pb, bool feasible, double merit);

/* During a stall: if CHUZR's choice makes no step, the one to take in its place. */
Blocking minos_break_tie(const Problem *pb, const Line *line, Blocking choice);

#endif
