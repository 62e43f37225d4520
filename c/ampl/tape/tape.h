/* Functions of a graph, compiled for their values, gradients and exact sparse Hessian.
 *
 * Each function is a sum of small elements with constant weights. So is each inner sum: a defined
 * variable that has several users, or an operand too large to be part of an element. An element's
 * inputs are variables and earlier sums. Variables and sums are numbered together, as slots: the
 * variables, then the inner sums, then the functions.
 *
 *     elements.c   splits the graph into sums and elements
 *     shape.c      writes one program for all the elements of a shape
 *     batches.c    groups the elements, and sweep.c runs the programs
 *     chain.c      applies the chain rule to the sums, for gradients
 *     pattern.c    finds the Hessian's pattern, borders.c its borders, and hessian.c its values
 *     faults.c     tells an evaluation error from one that does not matter */
#ifndef MINOS_TAPE_H
#define MINOS_TAPE_H

#include "ampl/tape/graph.h"

#include <math.h>

typedef struct Tape Tape;

/* The indices rise. */
typedef struct {
    int count;
    int *index;
    double *value;
} SparseVector;

/* The functions are these nodes, which depend only on so many of the first variables. A derivative
 * by a fixed variable need not exist. The tape lasts as long as the arena and the graph. */
Tape *minos_compile_tape(Arena *arena, const Graph *graph, const int *roots, int functions,
                         int columns, const bool *is_fixed);

/* Moves to x, unless the tape is there already. All that follows refers to that point. */
void minos_evaluate_tape(Tape *tape, const double *x);

/* These stay in one place, and the gradient's pattern is known from the start. They mean nothing
 * where the function has a fault. */
const double *minos_tape_values(const Tape *tape);
SparseVector minos_tape_gradient(const Tape *tape, int function);

/* The first function, from `first` to before `end`, with an operator that has no value or no
 * derivatives up to this order; -1 if there is none. Overflow in a sum or a product may not count
 * as such, so the caller must also see that its results are finite. */
int minos_faulty_function(Tape *tape, int first, int end, int order);

/* Says why a function is faulty or not finite, as in "can't evaluate log(-1)". */
void minos_describe_fault(Tape *tape, int function, int order, char *text, size_t size);

/* Whether an imported function has first derivatives here, but not second. */
bool minos_call_lacks_curvature(Tape *tape);

/* The upper triangle by columns, and then the borders, as UserHessian describes them. */
typedef struct {
    int columns, borders;
    int *start, *index;
} HessianPattern;

/* Borders are used only if together they replace more than so many elements. The first plan stands.
 * NULL if the Hessian would be too large. */
const HessianPattern *minos_plan_hessian(Tape *tape, double least_saving);

/* Of the sum of the functions times their weights. False if there is none here. */
bool minos_tape_hessian(Tape *tape, const double *weights, double *values);

/* The place of the first number that is not finite, or -1. */
static inline int first_not_finite(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!isfinite(values[k]))
            return k;
    return -1;
}

#endif
