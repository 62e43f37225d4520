/* The libraries that order and factorize a symmetric matrix. */
#ifndef MINOS_NEWTON_FACTORS_H
#define MINOS_NEWTON_FACTORS_H

#include "modern/newton/nlp.h"

/* L D L' of an upper triangle that is in pivot order already. */
typedef struct {
    int n;
    int *start, *parent, *count, *row, *flag, *pattern;
    double *value, *pivot, *work;
    double elements, multiplications; /* in L; in one factorization */
} Ldl;

/* Whether this build has SuiteSparse. If not, nothing below succeeds. */
bool minos_old_have_factors(void);

/* The minimum degree order of a pattern, given either triangle. False if memory is short. */
bool minos_old_minimum_degree(int n, const Columns *pattern, int *order);

/* Counts L, and then takes room for it. Each is false if Z is too small. */
bool minos_old_analyse_ldl(Workspace *z, int n, const Columns *upper, Ldl *ldl);
bool minos_old_take_ldl(Workspace *z, Ldl *ldl);

/* Returns the number of negative pivots, or -1 if one is zero or not finite. */
int minos_old_factorize_ldl(Ldl *ldl, const Columns *upper);

void minos_old_solve_ldl(const Ldl *ldl, double *v);

#endif
