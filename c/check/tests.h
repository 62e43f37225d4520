/* What the files of the check share. */
#ifndef MINOS_CHECK_TESTS_H
#define MINOS_CHECK_TESTS_H

#include "base/measures.h"
#include "base/sum.h"
#include "check/check.h"
#include "linalg/lu/scaled_basis.h"
#include "linalg/vector.h"

/* Errors relative to the terms of a sum: some tens of roundings; and the powers 4/5, 2/3 and 1/2 of
 * DBL_EPSILON, for rounding that has grown a little, more, and as far as it may in a sound solve.
 */
#define ROUNDING_ERROR 1e-14
#define EPSILON_4_5 3.0002e-13
#define EPSILON_2_3 3.6669e-11
#define EPSILON_1_2 0x1p-26

/* The model's functions at one point. */
typedef struct {
    double *x; /* the nonlinear columns, which are moved inside their bounds before a call */
    double objective, *gradient; /* F + x'Qx/2 */
    double *row_values, *jacobian;
} Sample;

typedef struct {
    Workspace *z;
    const Model *model;
    Solution point; /* as given, but with the functions as the check has found them */
    Sample here;    /* those functions */
    Linearization at;
    double *residual;      /* the magnitude of each row's */
    double *dj, *dj_terms; /* of each column; a reduced gradient that is only rounding is 0 */
    double *size;          /* of each column */
    Sum linear_objective;  /* the objective row's activity */
    double least_gain;     /* that plateau.c looks for */
    CheckReport *report;
    Solution *better;
    Status status; /* STATUS_OK, until a callback asks to stop or a proof lacks room */
} Check;

static inline void add_finding(const Check *check, FindingKind kind, int column, double size)
{
    check->report->finding[check->report->count++] = (Finding){kind, column, size};
}

static inline void note_largest(Largest *largest, double size, int j)
{
    if (size > largest->size || (isnan(size) && !isnan(largest->size)))
        *largest = (Largest){size, j};
}

/* How far x is outside the bounds of column j. */
static inline double bound_violation(const Model *model, int j, double x)
{
    return x > model->upper[j]    ? x - model->upper[j]
           : x >= model->lower[j] ? 0.0
                                  : model->lower[j] - x;
}

/* The least fall of the objective that is looked for. */
static inline double least_fall(const Check *check)
{
    return (check->better ? WORTHWHILE_SHARE : NOTABLE_SHARE) * check->report->scale;
}

static inline bool objective_has_vanished(const Check *check)
{
    return fabs(check->point.objective) < LARGE_SHARE * check->report->scale;
}

/* feasibility.c: sets residual, linear_objective, a limit on each size, and the report's measures.
 * It adds findings only for STATUS_OK and STATUS_UNBOUNDED. */
void minos_test_feasibility(Check *check, Status claim);

/* dual.c */

/* Sets dj, dj_terms and the report's measure of them. */
void minos_measure_duals(Check *check);

/* Sets size, once the rows have been tested. */
void minos_measure_sizes(const Check *check);

/* The derivative of the minimized objective, with its row, by structural j. */
double minos_objective_slope(const Check *check, int j);

/* What the objective would gain, to first order, if column j moved downhill by its size, or by as
 * much of that as its bounds allow. */
double minos_promise(const Check *check, int j);

/* The part of the objective's scale that needs no sample. */
double minos_first_order_scale(const Check *check);

/* optimum.c: tests a feasible point, where the method has reported this objective. */
void minos_test_optimum(Check *check, double reported);

typedef enum { DESCENT_NONE, DESCENT_SLOPE, DESCENT_CURVATURE, DESCENT_NO_ROOM } DescentKind;

typedef struct {
    DescentKind kind;
    double fall;    /* of the minimized objective as evaluated, or the Lagrangian if rows curve */
    int column;     /* the one that moves most, for its size */
    double gap;     /* for a convex QP, a bound on what the nonbasics can gain; or INFINITY */
    bool is_ray;    /* the fall is proved to have no end */
    bool rounding;  /* the reduced gradient is no more than the rounding of x would cause */
    Largest hidden; /* a gain that the gradient shows, however small beside the scale */
    bool is_blind;  /* differences could show none */
} Descent;

/* descent.c: seeks a lower point along the reduced gradient, and then if asked where there is no
 * slope. It may raise the report's scale, and sets the better point. */
Descent minos_find_descent(Check *check, bool curvature);

/* edge.c: the same for an LP, along the edges of its basis. */
Descent minos_find_lower_edge(Check *check);

/* Whether any of those edges is a ray. */
bool minos_some_edge_is_ray(Check *check);

/* kink.c: adds a finding if the gradient jumps at the point. */
void minos_seek_kink(Check *check);

/* ray.c: whether the bounds and rows allow this ray from x, and the objective falls along it
 * without end. Only its structurals are read. */
bool minos_is_ray(Check *check, const double *ray);

/* sample.c: the model's functions at other points. */

Sample minos_take_sample(const Check *check);

/* False unless the values are finite. Once a callback has asked to stop, none is called. */
bool minos_sample_rows(Check *check, Sample *sample);
bool minos_sample_objective(Check *check, Sample *sample);

/* The check's own factors of the point's basis. */
static inline bool factorize_point(const Check *check, FactoredBasis *basis)
{
    return minos_factorize_basis(check->z, &check->at.a, check->model->lower, check->model->upper,
                                 check->point.state, basis);
}

#endif
