/* What the files of the closing check share. */
#ifndef MINOS_VERDICT_PROOFS_H
#define MINOS_VERDICT_PROOFS_H

#include "verdict/verdict.h"

/* sizes.c */

/* terms[i] is the sum of the magnitudes in row i; 0 for a free row. */
void minos_old_sum_rows(const Problem *pb, const double *x, double *terms);

/* The move of column j that counts as large: what would upset one of its rows wholly. */
double minos_old_size_of(const Problem *pb, const double *x, const double *terms, int j);

/* For the minimized objective. 0 for the objective row's logical. */
double minos_old_reduced_gradient(const Problem *pb, int j);

/* factors.c: INVERT on a copy of the point, so that the run's own figures stand. */

typedef struct Borrowed Borrowed;

/* Takes what is left of Z, so take other arrays first. NULL if there is too little, or if INVERT
 * finds the basis singular. Anything else must be returned. */
Borrowed *minos_old_borrow_factors(Problem *pb, Basis *basis);
void minos_old_return_factors(Borrowed *borrowed);

/* ray.c: looks for a ray in what a method has left behind. last is p.y as the method left it. */
bool minos_old_find_ray(Problem *pb, const double *last);

/* Whether the objective falls without end as nonbasic column j moves, and the basics with it. */
bool minos_old_column_has_ray(Problem *pb, int j);

/* Whether the point is so far out, and its objective so low, that it has clearly run away. */
bool minos_old_has_run_away(const Problem *pb, const double *x);

/* certificate.c: the size that some column must exceed at any feasible point, as pi shows. */
double minos_old_least_feasible_size(const Problem *pb, const double *pi);

/* Gives back Z, and forgets that it was asked for: the check is no part of what a run needs. */
static inline void restore_workspace(Problem *pb, Workspace before)
{
    pb->z = before;
}

/* The distance from x to the bound that column j moves towards at this rate. */
static inline double room_towards(const Matrix *a, int j, double x, double rate)
{
    const double bound = rate > 0.0 ? a->bu[j] : a->bl[j];
    return !is_finite_bound(bound) ? INFINITY : max_of(rate > 0.0 ? bound - x : x - bound, 0.0);
}

/* How far x is outside the bounds of column j. Far along a ray, it may pass PLINFY itself. */
static inline double violation_of(const Matrix *a, int j, double x)
{
    if (x > a->bu[j] && a->bu[j] < epscom_.plinfy)
        return x - a->bu[j];
    return x >= a->bl[j] || (x < 0.0 && a->bl[j] <= -epscom_.plinfy) ? 0.0 : a->bl[j] - x;
}

/* The element of the objective row in column j. */
static inline double cost_of(const Matrix *a, int j)
{
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (a->ha[k] == fxcom_.iobj)
            return a->a[k];
    return 0.0;
}

#endif
