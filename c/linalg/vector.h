/* Kernels on dense vectors. Each adds in a fixed order, so the processor does not change a result.
 */
#ifndef MINOS_VECTOR_H
#define MINOS_VECTOR_H

#include "base/workspace.h"

#include <string.h>

/* Compiles a loop for each instruction set and chooses at run time. Without contraction or
 * reassociation, all give the same bits. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) &&                            \
    !defined(__SANITIZE_THREAD__)
#define FOR_EACH_CPU __attribute__((target_clones("avx512f", "avx2", "default")))
#define WITH_FMA __attribute__((target_clones("fma", "default"))) /* or fma is a call */
#else
#define FOR_EACH_CPU
#define WITH_FMA
#endif

/* What such a loop calls must be compiled with it. */
#define INLINED static inline __attribute__((always_inline))

typedef double Four __attribute__((vector_size(32), aligned(8), may_alias));
#define four_at(address) (*(Four *)(address))

double minos_dot_product(int n, const double *v, const double *w);

/* The largest magnitude, or NaN if there is one; and the sum of the magnitudes. */
double minos_norm_inf(int n, const double *v);
double minos_norm_1(int n, const double *v);

/* w += t v. They must not overlap. */
void minos_axpy(int n, double t, const double *v, double *w);

/* (v, w) = (c v + s w, s v - c w): a plane rotation in its symmetric form. */
void minos_reflect(int n, double c, double s, double *v, double *w);

/* take_reals and take_ints, cleared. */
double *minos_take_zeros(Workspace *z, size_t count);
int *minos_take_zero_ints(Workspace *z, size_t count);

static inline void copy_reals(double *to, const double *from, int n)
{
    if (n > 0)
        memcpy(to, from, (size_t)n * sizeof *to);
}

static inline void fill_reals(double *v, double value, int n)
{
    for (int k = 0; k < n; k++)
        v[k] = value;
}

#endif
