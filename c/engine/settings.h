/* The numbers that matter to the engine's users and tuners. Any other stands beside its use. */
#ifndef MINOS_SETTINGS_H
#define MINOS_SETTINGS_H

#include <stdbool.h>

typedef enum {
    ALGORITHM_AUTOMATIC,
    ALGORITHM_DUAL_SIMPLEX,
    ALGORITHM_PRIMAL_SIMPLEX,
    ALGORITHM_INTERIOR_POINT,
    ALGORITHM_ACTIVE_SET
} Algorithm;

typedef struct {
    Algorithm algorithm;
    unsigned presolve_rules; /* a set of the PresolveRule bits of lp/presolve/presolve.h */

    /* For a model that has been solved before, in vain. */
    bool rescales;  /* it takes its units from the start, which is near an answer */
    bool seeks_ray; /* it is solved in boxes, since it has run away */

    /* Each method aims at tolerances of its own, which are tight and free of units. A tolerance
     * that "is given" replaces that aim. Otherwise it is what will do once rounding error has put
     * the aim out of reach. */
    double feasibility_tolerance; /* on bounds and linear rows, unscaled */
    double optimality_tolerance;  /* on reduced gradients; for an LP, relative to the size of pi */
    bool feasibility_is_given, optimality_is_given;
    double row_tolerance; /* on nonlinear rows */

    /* A bound of this size is far, unless other data are nearly as large. A value there has errors
     * near an LP's tolerance, or its square has. */
    struct {
        double linear, nonlinear;
    } far_bound;

    /* In iterations; 0 for never. */
    int log_frequency, save_frequency;
    bool saves_may_wait; /* until they are cheap beside the work done since the last */

    struct {
        double tolerance;         /* the aim, for both feasibility and optimality */
        double cost_perturbation; /* against degeneracy, in multiples of that */
        double bound_perturbation;
        double lu_threshold; /* a pivot's least size beside its column: stability against fill */
        struct ScaleMemo *scales; /* the caller's, to save scaling a matrix again; or NULL */
    } simplex;

    /* The symbols are those of Waechter and Biegler (2006). */
    struct {
        double optimality_tolerance, feasibility_tolerance; /* the aims, on the scaled problem */
        double bound_push;                                  /* kappa_1: how far inside to start */
        double first_barrier;                               /* mu_0 */
        double barrier_reduction;                           /* kappa_mu */
        double fraction_to_boundary;                        /* tau_min */
        double largest_gradient; /* g_max: the objective and each row are scaled down to this */
        double primal_regularization, dual_regularization; /* of the factors, not of the step */
        int most_iterations;                               /* before another method is tried */

        /* A run that is locally infeasible is declined if it has no more nonlinear columns in its
         * rows, where GRG's random starts may cover the space; or no more rows and columns
         * together, where they cost little. */
        int second_opinion_columns, second_opinion_size;
    } interior;

    struct {
        double quadratic_tolerance,
            tolerance;              /* the aims for the reduced gradient: of a QP; of F */
        double linesearch_accuracy; /* eta: smaller searches harder along each chord */
        int hessian_dimension;      /* the order of the largest dense R */
        int quasi_newton_pairs;     /* the most that a limited-memory model keeps */
    } active_set;
} Settings;

Settings minos_default_settings(void);

#endif
