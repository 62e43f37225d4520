/* The test of a derivative against differences, which CHKGRD and the check of a Jacobian share. */
#ifndef MINOS_SLOPES_H
#define MINOS_SLOPES_H

#include "period/core/problem.h"

/* Directions reach this far, relative to 1 + |x|. */
#define CHECK_REACH 3e-3

enum { CHECK_STAGES = 4 };

/* Slopes along d: by a difference, by the gradient at each end, and the error that is excusable. */
typedef struct {
    double difference, near, far, allowance;
} Slopes;

/* A right derivative passes at the first of these, which keeps the rows satisfied to TOLX. */
static inline double check_fraction(int stage)
{
    return (const double[CHECK_STAGES]){3e-5, 3e-3, 3e-2, 1.0}[stage];
}

static inline double error_of(Slopes s)
{
    return s.difference - 0.5 * (s.near + s.far);
}

/* At first, a mean slope that is not between those at the ends: a right one is, even beside a
 * singularity. Later, an error much like that of stage 1, as rounding and curvature are not. */
static inline bool stays_wrong(int stage, Slopes s, double second_error)
{
    if (stage > 1)
        return !(error_of(s) / second_error < (stage == 2 ? 0.5 : 0.1));
    return !(s.difference >= min_of(s.near, s.far) - s.allowance &&
             s.difference <= max_of(s.near, s.far) + s.allowance);
}

/* Sets d to direction 0 or 1 for the first n columns, within their bounds. False if it is zero. */
bool minos_check_direction(const Matrix *a, int n, const double *x, int which, double *d);

/* CHKGRD, along direction `from` and then, if it is the other one, `to`. */
void minos_check_directions(Problem *pb, double linear, int from, int to, bool verbose);

#endif
