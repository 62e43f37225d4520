/* Results and seeded random numbers for the C tests. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>
#include <stdint.h>

/* Prints one result for tests/run.sh, and returns passed. */
bool check(bool passed, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Relative to max(1, |wanted|); false for NaN. */
bool near(double got, double wanted, double tolerance);

void seed_random(uint64_t seed);
int random_int(int low, int high); /* both ends included */
double random_real(double low, double high);

#endif
