/* Arithmetic on single numbers. */
#ifndef MINOS_SCALAR_H
#define MINOS_SCALAR_H

#include <math.h>

/* fmax and fmin are library calls, for the sake of NaN; these are one instruction. */
static inline double max_of(double s, double t)
{
    return s > t ? s : t;
}

static inline double min_of(double s, double t)
{
    return s < t ? s : t;
}

static inline double clamp(double x, double least, double most)
{
    return min_of(max_of(x, least), most);
}

#endif
