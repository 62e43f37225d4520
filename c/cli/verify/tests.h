/* The tests of a printout's figures, which run in the job's process. */
#ifndef MINOS_VERIFY_TESTS_H
#define MINOS_VERIFY_TESTS_H

#include "cli/restart/overlay.h"
#include "cli/verify/evidence.h"

/* How far each function can be from its value at the printed point. The arrays are as Solution's.
 */
typedef struct {
    double objective;
    double *gradient, *row_values, *jacobian;
} Spread;

typedef struct {
    Overlay *o;
    const Model *model;
    Evidence *evidence;
    double precision; /* the relative error that the old arithmetic may have left in a sum */

    /* From primal.c. The activities are those of the printed columns. */
    Spread spread;
    Sum *activity;
    double *activity_spread;
    double largest_nonlinear; /* of the values that the nonlinear rows depend on */

    bool has_point; /* every column has a value */

    /* From dual.c. */
    double *dual, *dual_radius; /* by rows; NaN if not printed */
    double *column_terms;       /* of each reduced gradient */
    double largest_dual;
    bool has_duals; /* every row has one, and they have been tested */
} Audit;

/* In this order. False if there is no room, or the routines ask to stop. */
void minos_test_lines(const Audit *audit);
bool minos_test_primal(Audit *audit);
bool minos_test_dual(Audit *audit);
void minos_explain_failures(const Audit *audit);

/* lines.c: counts variable j as one whose line has been lost. */
void minos_miss_line(const Audit *audit, int j);

/* spread.c. False if there is no room, or the routines ask to stop. */
bool minos_measure_spread(Overlay *overlay, Spread *spread);

/* sharp.c. It needs the states, and leaves the overlay's basics recovered. */
void minos_test_basis(const Audit *audit);

/* tally.c */

/* A value that has been worked out, and how far from it the old run's can have been. */
typedef struct {
    double value, radius;
} Estimate;

/* Whether the figure can be a printing of the estimate. */
bool minos_figure_fits(Printed printed, Estimate estimate);

/* Counts that test, unless the figure was not printed or the estimate is NaN. j may be -1. */
void minos_test_figure(const Audit *audit, Test test, const char *quantity, int j, Printed printed,
                       Estimate estimate);

/* The same for a figure on variable j's own line. */
void minos_test_item(const Audit *audit, Test test, int j, ListedValue which, Estimate estimate);

/* Counts a failure that has no figures. */
void minos_fail_test(Evidence *evidence, Test test, const char *format, ...) PRINTF_LIKE(3);

/* Whether any test has failed that a printout of this model must pass. */
bool minos_is_foreign(const Evidence *evidence);

#endif
