#include "engine/settings.h"

#include <limits.h>

Settings minos_default_settings(void)
{
    return (Settings){
        .algorithm = ALGORITHM_AUTOMATIC,
        .presolve_rules = UINT_MAX,
        .feasibility_tolerance = 1e-5,
        .optimality_tolerance = 1e-6,
        .row_tolerance = 1e-6,
        .far_bound = {.linear = 1e7, .nonlinear = 1e5},
        .simplex = {.tolerance = 1e-7,
                    .cost_perturbation = 500.0,
                    .bound_perturbation = 10.0,
                    .lu_threshold = 0.1},
        .interior = {.optimality_tolerance = 1e-9,
                     .feasibility_tolerance = 1e-9,
                     .bound_push = 1e-2,
                     .first_barrier = 0.1,
                     .barrier_reduction = 0.1,
                     .fraction_to_boundary = 0.99,
                     .largest_gradient = 100.0,
                     .primal_regularization = 1e-10,
                     .dual_regularization = 1e-13,
                     .most_iterations = 3000,
                     .second_opinion_columns = 100,
                     .second_opinion_size = 500},
        .active_set = {.quadratic_tolerance = 1e-8,
                       .tolerance = 1e-7,
                       .linesearch_accuracy = 0.9,
                       .hessian_dimension = 1000,
                       .quasi_newton_pairs = 24},
    };
}
