#include "tests/support/check.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>

static uint64_t state = 1;

bool check(bool passed, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs(passed ? "ok " : "FAIL ", stdout);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    return passed;
}

bool near(double got, double wanted, double tolerance)
{
    return fabs(got - wanted) <= tolerance * fmax(1.0, fabs(wanted));
}

void seed_random(uint64_t seed)
{
    state = seed;
}

/* SplitMix64, so that a seed means the same on every C library. */
static uint64_t next_random(void)
{
    uint64_t z = state += 0x9e3779b97f4a7c15U;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9U;
    z = (z ^ (z >> 27)) * 0x94d049bb133111ebU;
    return z ^ (z >> 31);
}

int random_int(int low, int high)
{
    return low + (int)(next_random() % (uint64_t)(high - low + 1));
}

double random_real(double low, double high)
{
    return low + (high - low) * ldexp((double)(next_random() >> 11), -53);
}
