/* Difference quotients of a function with a sparse Jacobian. The objective is one with one row. */
#ifndef MINOS_QUOTIENTS_H
#define MINOS_QUOTIENTS_H

#include "period/objective/objective.h"

/* Marks a derivative as unset. So small that a routine which adds to G still gets its sum. */
#define UNSET_DERIVATIVE 1.1111e-201

typedef struct {
    double step, tuned_at; /* of central differences; the value for which that was chosen, or NaN */
    double trial;          /* the step in hand */
    double offset[2];      /* from x, as rounding and the bounds leave them */
    double least_gap;      /* between the quotients of two steps, during tuning */
    bool tuning, moving;
} Column;

typedef struct {
    int m, n;         /* m is 0 if the user's routine gives all the derivatives */
    int *start, *row; /* column j has derivatives start[j]+1 .. start[j+1], in these rows */
    bool *unset;      /* of each derivative, at the last point */
    bool used;        /* some derivative has been unset */
    const Matrix *a;  /* for the bounds */
    bool (*values)(double *x, double *f); /* may spoil x. False to end the run */

    Column *column;
    int *pending;     /* the columns that are still to be differenced */
    int *group, size; /* those after them in that array, which can move together */
    char *row_use;
    double *x, *f[2], *coarse, *fine;
} Quotients;

/* Takes the arrays, for count derivatives. False if Z is too small; else start and row are to be
 * filled. */
bool minos_take_quotients(Workspace *z, Quotients *q, int count);

/* Replaces each UNSET_DERIVATIVE in g, given the values f at x. No call is outside the bounds, so
 * the derivatives of a fixed column are left as zero. False if the routine asks to stop. */
bool minos_fill_unset(Quotients *q, const double *x, const double *f, double *g, bool central);

/* The two functions of the problem in hand. */
extern Quotients minos_objective_quotients, minos_row_quotients;

/* Notes that derivatives are wanted at x[1..n], and turns to central differences if it is time. */
void minos_watch_point(const Problem *pb, int n, const double *x);
bool minos_differences_are_central(void);

/* Forgets the last problem's differences; takes what is needed to judge the next one's. */
void minos_forget_differences(void);
bool minos_begin_differences(Problem *pb);

#endif
