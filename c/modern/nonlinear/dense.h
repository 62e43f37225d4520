/* Loops over dense vectors, compiled for each instruction set. Elements count from 0 here. */
#ifndef MINOS_MODERN_DENSE_H
#define MINOS_MODERN_DENSE_H

double minos_old_inner(int n, const double *v, const double *w);

/* w += t v. */
void minos_old_add_multiple(int n, double t, const double *v, double *w);

/* (v, w) = (c v + s w, s v - c w). */
void minos_old_rotate_pair(int n, double c, double s, double *v, double *w);

#endif
