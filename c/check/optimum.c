/* The tests of a feasible point that is said to be optimal. */
#include "check/tests.h"
#include "linalg/convexity.h"

#include <float.h>

/* A gradient or a gain above this share of its scale refutes an optimum, where one above
 * NOTABLE_SHARE only raises a doubt. */
static const double FATAL_SHARE = 1e-3;

/* A violation raises a doubt above this share of its row's terms, unless it is below the second
 * share of the largest value in the solution. */
static const double LOOSE = 1e-3, TRACE = 1e-7;

/* The test of convexity may take the work of so many passes through Q, and never less than the
 * second figure, which is a few milliseconds. */
static const double CONVEXITY_PASSES = 300.0, LEAST_CONVEXITY_WORK = 1e7;

/* The gradient that would account for the objective at a point with this norm, or 1. */
static double typical_gradient(const Check *check, double x_norm)
{
    return max_of(1.0, fabs(check->point->objective) / (1.0 + x_norm));
}

/* It must be large both as it stands and by what it could gain. */
static bool has_large_gradient(const Check *check, FirstOrderGain gain)
{
    const Tolerances *tolerances = check->tolerances;
    const double x_norm = minos_norm_inf(check->model->structurals, check->point->x);
    const double scale = max_of(tolerances->pi_norm, typical_gradient(check, x_norm));
    const double allowed = max_of(FATAL_SHARE, 10.0 * tolerances->reduced_gradient) * scale;
    return !(check->report->reduced_gradient.size <= allowed) &&
           !(gain.gain <= NOTABLE_SHARE * gain.scale);
}

/* Far out along a ray of Q, the gradient is all rounding error, and may come out as zero. */
static bool has_lost_gradient(const Check *check)
{
    const SparseMatrix *q = &check->model->q;
    const double *x = check->point->x, x_norm = minos_norm_inf(q->n, x);
    double largest = 0.0;
    for (int k = 0; k < element_count(q) && x_norm * EPSILON_4_5 > 1.0; k++)
        largest = max_of(largest, fabs(q->value[k] * x[q->row[k]]));
    return DBL_EPSILON * largest > FATAL_SHARE * typical_gradient(check, x_norm);
}

/* The tolerance on bounds is absolute, so it may be the whole of a linear row in small units. */
static void test_loose_bound(const Check *check)
{
    const Model *model = check->model;
    const Largest bound = check->report->bound;
    if (bound.column < logical_column(&model->a, model->rows.m) ||
        bound.size <= TRACE * minos_norm_inf(model->structurals, check->point->x))
        return;
    if (bound.size > max_of(LOOSE * minos_column_size(&check->at, bound.column), EPSILON_2_3))
        add_finding(check, FINDING_LOOSE_BOUND, bound.column, bound.size);
}

/* Refutes the claim, and returns false, unless the reduced gradient is small and can be trusted. */
static bool is_stationary(Check *check, bool has_ray, bool large_gradient)
{
    const bool lost = has_lost_gradient(check);
    if (has_ray || (lost && minos_is_ray(check, check->point->x)))
        add_finding(check, FINDING_RAY, -1, 0.0);
    else if (large_gradient || !isfinite(check->point->objective) ||
             isnan(check->report->reduced_gradient.size))
        add_finding(check, FINDING_LARGE_GRADIENT, -1, 0.0);
    else if (lost)
        add_finding(check, FINDING_LOST_GRADIENT, -1, 0.0);
    else
        return true;
    return false;
}

static void test_linear(Check *check)
{
    const FirstOrderGain gain = check->report->reduced_gradient.size == 0.0
                                    ? (FirstOrderGain){0}
                                    : minos_weigh_gradient(&check->at, 0.0);
    const bool notable = gain.gain > NOTABLE_SHARE * gain.scale;
    const bool has_ray = notable && minos_some_edge_is_ray(check, gain.column, gain.column + 1);
    if (!is_stationary(check, has_ray, has_large_gradient(check, gain)))
        return;
    test_loose_bound(check);
    if (notable)
        add_finding(check, FINDING_REDUCED_COST, gain.column, gain.gain);
}

static Convexity convexity_of_q(const Check *check)
{
    const Model *model = check->model;
    const double pass = element_count(&model->q) + (double)model->q.n;
    if (model->q.n == 0)
        return CONVEX;
    return minos_convexity(check->z, &model->q, model->sense, model->lower, model->upper,
                           max_of(CONVEXITY_PASSES * pass, LEAST_CONVEXITY_WORK));
}

static void report_lower_point(const Check *check, Descent descent, const double *move)
{
    check->report->has_lower_point = true;
    check->report->is_saddle = descent.kind == DESCENT_CURVATURE;
    for (int j = 0; j < check->model->a.n && check->lower_point; j++)
        check->lower_point[j] = check->point->x[j] + move[j];
}

/* Along -log x the gradient fades, and a test on it is met at last, though there is no minimum. So
 * a fall that has no end in sight is tried as a ray. */
static void test_nonlinear(Check *check, double *move)
{
    const Tolerances *tolerances = check->tolerances;
    const FirstOrderGain gain = minos_weigh_gradient(&check->at, tolerances->first_objective);
    const bool large = has_large_gradient(check, gain);
    const Convexity convexity = convexity_of_q(check);
    const Descent descent =
        minos_find_descent(check, gain, large || !tolerances->ignores_slope,
                           !is_quadratic_program(check->model) || convexity != CONVEX, move);
    const bool found = descent.kind == DESCENT_SLOPE || descent.kind == DESCENT_CURVATURE;
    const bool has_ray =
        descent.open && (minos_is_ray(check, move) || minos_is_ray(check, check->point->x));
    if (found && !has_ray)
        report_lower_point(check, descent, move);
    if (!is_stationary(check, has_ray, large && !descent.rounding))
        return;
    test_loose_bound(check);
    if (descent.kind == DESCENT_NO_ROOM)
        add_finding(check, FINDING_NO_ROOM, -1, 0.0);
    if (found && descent.fall > NOTABLE_SHARE * gain.scale)
        add_finding(check, descent.kind == DESCENT_SLOPE ? FINDING_SLOPE : FINDING_SADDLE,
                    descent.column, descent.fall);
    else if (convexity == NOT_CONVEX)
        add_finding(check, FINDING_NOT_CONVEX, -1, 0.0);
    if (!tolerances->may_stop_short && descent.fall > FATAL_SHARE * gain.scale)
        add_finding(check, FINDING_FAR_LOWER, descent.column, descent.fall);
}

void minos_test_optimum(Check *check)
{
    if (is_linear_program(check->model)) {
        test_linear(check);
        return;
    }
    double *move = take_reals(check->z, check->model->a.n);
    if (move)
        test_nonlinear(check, move);
    else
        check->status = STATUS_NO_ROOM;
}
