/* The smallest kernels, on vectors indexed from 1. */
#ifndef MINOS_KERNELS_H
#define MINOS_KERNELS_H

#include "period/core/problem.h"

/* DOT: v'w. DOT1: v'v. */
double minos_dot(int n, const double *v, const double *w);
double minos_dot1(int n, const double *v);

/* UNPACK: y = column jq. */
void minos_unpack(const Matrix *a, int jq, double *y);

/* DELCOL: removes superbasic jq from hb, x and grd, and if deletr from R; lowers ns. */
void minos_delcol(int m, Point *p, int jq, bool deletr);

#endif
