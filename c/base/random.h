/* Perturbations and ties draw on this, so that every run of a problem is the same. */
#ifndef MINOS_RANDOM_H
#define MINOS_RANDOM_H

#include <stdint.h>

/* Uniform on [0, 1), in steps that a float can hold. The constants are Knuth's. */
static inline double next_random(uint64_t *state)
{
    *state = *state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return (double)(int32_t)(*state >> 41) * 0x1p-23;
}

#endif
