/* Presolve: a smaller model, any basis of which gives a basis of the whole, optimal if it is.
 * It passes no verdicts. A row or column that cannot be satisfied is left for the solver. */
#ifndef MINOS_MODERN_PRESOLVE_H
#define MINOS_MODERN_PRESOLVE_H

#include "modern/lp.h"

typedef struct Presolved {
    Matrix a;      /* in the form that scale.h describes */
    double *cost;  /* of each of its columns; zero for the logicals */
    double offset; /* the whole model's cost'x, less this one's */
    int *origin;   /* each column's number in the whole model; they keep their order */

    /* For postsolve. */
    const Matrix *whole;
    const double *whole_cost;
    struct Reduction *reductions;
    int reduction_count;
    int *saved_index, saved_count;
    double *saved_value;
} Presolved;

/* cost covers every column of a, logicals too. a and cost must outlive p.
 * Returns false, with Z as it was, if there is no room. */
bool minos_old_presolve(Workspace *z, const Matrix *a, const double *cost, Presolved *p);

/* The same where columns 1..nn also have a nonlinear cost. They keep their numbers and meanings,
 * but may get tighter bounds. One that is fixed is left empty, with its linear cost in the offset.
 * Postsolve then gives x and a basis, with any superbasics, but no duals that can be used. */
bool minos_old_presolve_linear_part(Workspace *z, const Matrix *a, const double *cost, int nn,
                                    Presolved *p);

/* Expands all of a vertex of p->a, which need be neither feasible nor optimal. A nonbasic free
 * column that stood for two may give a superbasic. */
void minos_old_postsolve(const Presolved *p, const Vertex *reduced, Vertex *whole);

#endif
