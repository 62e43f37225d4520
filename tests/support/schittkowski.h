/* Problems from W. Hock and K. Schittkowski, Test Examples for Nonlinear Programming Codes (1981),
 * with their starting points and optima. */
#ifndef TESTS_SCHITTKOWSKI_H
#define TESTS_SCHITTKOWSKI_H

#include <complex.h>

enum { MOST_VARIABLES = 10, MOST_ROWS = 14 };

/* Sets the objective f[0] and the rows f[1..] at x[1..]. Complex steps give their derivatives. */
typedef void Functions(const double complex *x, double complex *f);

typedef struct {
    int number, n;
    int equalities, inequalities; /* f = 0, and then f >= 0 */
    Functions *functions;
    double optimum; /* NaN where the start leads as readily to other local optima */
    double start[MOST_VARIABLES];
    const double *lower, *upper; /* NULL for none */
} Example;

extern const Example examples[];
extern const int example_count;

#endif
