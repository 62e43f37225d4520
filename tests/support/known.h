/* Seeded random problems that are built around their answers. The data are small whole numbers, so
 * that ties and dependences are exact. */
#ifndef TESTS_KNOWN_H
#define TESTS_KNOWN_H

#include "base/state.h"

#include <stdbool.h>

enum { KNOWN_ROWS = 12, KNOWN_COLUMNS = 16 };

typedef enum { KNOWN_LP, KNOWN_QP, KNOWN_SMOOTH, KNOWN_KINDS } KnownKind;

/* A column or a row's activity, at the optimum. */
typedef struct {
    double lower, upper, value, dual;
    VariableState state;
} KnownVariable;

/* Minimize cost'x + x'Qx/2 + the sum of quartic[j] x[j]^4, which is convex. */
typedef struct {
    KnownKind kind;
    int m, n;
    double a[KNOWN_ROWS][KNOWN_COLUMNS], q[KNOWN_COLUMNS][KNOWN_COLUMNS];
    double cost[KNOWN_COLUMNS], quartic[KNOWN_COLUMNS];
    KnownVariable column[KNOWN_COLUMNS], row[KNOWN_ROWS];
} Known;

/* The basis is nonsingular, with column 0 in it and row 0 at a limit, and column n - 1 is not in
 * it. Unless `degenerate`, the optimum is the only one, and so are its duals. That leaves room for
 * two more rows and two more columns. */
void make_known(Known *p, KnownKind kind, bool degenerate);

/* Multiplies the objective, each row and each column's unit by a power of ten up to `most`. */
void change_known_units(Known *p, int most);

/* Sets the gradient, if that is not NULL. */
double known_quartic(const Known *p, const double *x, double *gradient);
double known_objective(const Known *p, const double *x);

#endif
