/* A Hessian from differences of the gradient, for routines that give no second derivatives. */
#ifndef MINOS_INTERIOR_DIFFERENCES_H
#define MINOS_INTERIOR_DIFFERENCES_H

#include "engine/interior/scaled_model.h"
#include "engine/methods.h"

/* About the root of the precision, at which truncation and rounding errors balance. It is also how
 * far, beside its terms, a difference may take a linear row from its bounds. */
static const double DIFFERENCE_STEP = 3e-8;

/* All is over the nonlinear variables, which come first. */
typedef struct Differences {
    /* Column j has, in rising order, the elements of the gradient that a move of variable j is to
     * measure. A dense row is measured by its own column alone, which has a colour to itself. */
    SparseMatrix pattern;
    int colours, *colour;
    int *triplet;         /* of each element of the pattern, its place in the Hessian */
    double *step;         /* of each variable */
    double *point;        /* of the Nlp */
    double *base, *moved; /* gradients of the Lagrangian */
} Differences;

/* As minos_open_hessian. */
Status minos_open_differences(Workspace *z, ScaledModel *scaled, const double *x, Work *work);

/* The Hessian for scaled->multipliers at x, the point last differentiated. */
Status minos_difference_hessian(ScaledModel *scaled, const double *x, double weight);

/* The part of minos_open_differences that sets pattern, colours and colour. */
Status minos_find_hessian_pattern(Workspace *z, ScaledModel *scaled, const double *x, Work *work);

/* The gradient of weight * F + multipliers'f, from these functions. */
static inline void lagrangian_gradient(const ScaledModel *scaled, const Functions *at,
                                       double weight, double *g)
{
    const SparseMatrix *a = &scaled->model->a;
    const NonlinearRows *rows = &scaled->model->rows;
    for (int v = 0, k = 0; v < scaled->nonlinear; v++) {
        const int j = scaled->column[v];
        double sum = weight * at->gradient[j];
        for (; k < rows->count && rows->element[k] < a->start[j + 1]; k++)
            if (rows->element[k] >= a->start[j])
                sum += scaled->multipliers[a->row[rows->element[k]]] * at->jacobian[k];
        g[v] = sum;
    }
}

#endif
