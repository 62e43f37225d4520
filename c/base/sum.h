/* Compensated sums of products (Ogita, Rump and Oishi 2005), which are as accurate as if they had
 * been formed in twice the precision. */
#ifndef MINOS_SUM_H
#define MINOS_SUM_H

#include <math.h>

typedef struct {
    double rounded, error;
    double terms; /* the sum of their magnitudes */
} Sum;

static inline void add_product(Sum *sum, double s, double t)
{
    const double term = s * t, next = sum->rounded + term, absorbed = next - sum->rounded;
    if (term == 0.0)
        return;
    sum->error += (sum->rounded - (next - absorbed)) + (term - absorbed) + fma(s, t, -term);
    sum->rounded = next;
    sum->terms += fabs(term);
}

static inline double value_of(Sum sum)
{
    return isfinite(sum.error) ? sum.rounded + sum.error : sum.rounded;
}

#endif
