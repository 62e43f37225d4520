/* What the files of the check share. */
#ifndef MINOS_CHECK_TESTS_H
#define MINOS_CHECK_TESTS_H

#include "base/measures.h"
#include "check/check.h"
#include "linalg/lu/lu.h"
#include "linalg/scale.h"

/* The powers 4/5, 2/3 and 1/2 of DBL_EPSILON: rounding error that has grown a little, more, and
 * as far as it may in a sound solve. */
#define EPSILON_4_5 3.0002e-13
#define EPSILON_2_3 3.6669e-11
#define EPSILON_1_2 0x1p-26

typedef struct {
    Workspace *z;
    const Model *model;
    const Solution *point;
    const Tolerances *tolerances;
    Linearization at;
    CheckReport *report;
    double *lower_point;
    Status status; /* STATUS_OK, until a callback asks to stop or a proof lacks room */
} Check;

static inline void add_finding(const Check *check, FindingKind kind, int column, double size)
{
    check->report->finding[check->report->count++] = (Finding){kind, column, size};
}

/* violations.c: sets the report's measures. */
void minos_measure_violations(Check *check, Status claim);

/* How far x is outside the bounds of column j. */
static inline double bound_violation(const Model *model, int j, double x)
{
    return x > model->upper[j]    ? x - model->upper[j]
           : x >= model->lower[j] ? 0.0
                                  : model->lower[j] - x;
}

/* optimum.c: tests a feasible point. */
void minos_test_optimum(Check *check);

/* descent.c */

typedef enum { DESCENT_NONE, DESCENT_SLOPE, DESCENT_CURVATURE, DESCENT_NO_ROOM } DescentKind;

typedef struct {
    DescentKind kind;
    double fall;   /* of the minimized objective as evaluated, or the Lagrangian if rows curve */
    int column;    /* the one that moves most, for its size */
    bool open;     /* nothing showed the fall to end within a move of that size */
    bool rounding; /* the reduced gradient is no more than the rounding of x would cause */
} Descent;

/* Seeks a lower point along the reduced gradient, and then along negative curvature, each if it is
 * asked to. Sets move, by columns, if it finds one. */
Descent minos_find_descent(Check *check, FirstOrderGain gain, bool slope, bool curvature,
                           double *move);

/* ray.c: each says whether the bounds and rows allow a ray from x, and the objective falls along it
 * without end. The first reads the structurals of a ray by columns. The second, for an LP, tries
 * the edges of the basis along which columns first to end - 1 move. */
bool minos_is_ray(Check *check, const double *ray);
bool minos_some_edge_is_ray(Check *check, int first, int end);

/* sample.c: the model's functions at other points. */

typedef struct {
    double *x; /* the nonlinear columns, which are moved inside their bounds before a call */
    double objective, *gradient; /* F + x'Qx/2 */
    double *row_values, *jacobian;
} Sample;

Sample minos_take_sample(const Check *check);

/* False unless the values are finite. Once a callback has asked to stop, none is called. */
bool minos_sample_rows(Check *check, Sample *sample);
bool minos_sample_objective(Check *check, Sample *sample);

/* basis.c: the check's own factors of the point's basis. */

typedef struct {
    int *column;    /* in each position */
    bool *is_basic; /* of each column; not as the point has it, if that basis is singular */
    Scaled scaled;
    Lu lu;
} FactoredBasis;

/* May take much of the workspace, so take other arrays first. False if it is too small. */
bool minos_factorize_basis(const Check *check, FactoredBasis *basis);

/* B x = v, from rows to positions; and B'x = v, from positions to rows. */
void minos_solve_basis(FactoredBasis *basis, double *v);
void minos_solve_basis_transposed(FactoredBasis *basis, double *v);

#endif
