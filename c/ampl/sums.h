/* The Hessian of long sums that the library has not split into terms, such as (a + b + ...) / 2.
 * The library would sweep such a sum once for each column. Here it does so once for each colour. */
#ifndef MINOS_AMPL_SUMS_H
#define MINOS_AMPL_SUMS_H

#include "ampl/model.h"

/* Pairs of columns that have a second derivative, with repeats. The array is from malloc. */
typedef struct {
    int (*at)[2];
    size_t count, room;
} ColumnPairs;

/* Adds the pairs of the range's terms. False, with none added, if they are too many to be worth
 * it, or if a term has a branch or a call. */
bool minos_add_pairs(const range *r, ColumnPairs *pairs);

typedef struct Sums {
    int count;
    range **ranges;
    int *start, *index; /* both triangles */
    int colours, *colour;
    double *product;
} Sums;

/* Takes from the library's list the sums that are cheaper by colours. NULL if there are none. */
Sums *minos_take_long_sums(const NlModel *model);

/* Adds their second derivatives to those of the library's sphes, which must come just before.
 * place[k] is where element k of the sums belongs in values, if it is in the upper triangle. */
void minos_add_long_sums(const NlModel *model, const Sums *sums, double *weights,
                         double *multipliers, const int *place, double *values);

#endif
