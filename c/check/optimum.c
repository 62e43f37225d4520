/* The tests of a feasible point that is said to be optimal. */
#include "check/tests.h"
#include "linalg/convexity.h"

#include <float.h>

/* The multipliers fit a basic column if they cancel all but this share of its gradient. */
static const double FITTING = 1e-4;

/* The test of convexity may take the work of so many passes through Q, and never less than the
 * second figure, which is a few milliseconds. */
static const double CONVEXITY_PASSES = 300.0, LEAST_CONVEXITY_WORK = 1e7;

/* A sum, and its largest term. */
typedef struct {
    double total;
    Largest largest;
} Total;

static void add_to(Total *sum, double term, int j)
{
    sum->total += term;
    note_largest(&sum->largest, term, j);
}

static bool is_notable(const Check *check, double size)
{
    return !(size <= NOTABLE_SHARE * check->report->scale);
}

/* D1. */
static void test_objective(const Check *check, double reported)
{
    const double error = fabs(reported - check->point.objective);
    if (is_notable(check, error - ROUNDING_ERROR * check->linear_objective.terms))
        add_finding(check, FINDING_WRONG_OBJECTIVE, -1, error);
}

/* D2. A reduced gradient that is large as it stands leaves the multipliers in doubt, even if its
 * column is too small to matter to the objective. */
static bool test_stationarity(const Check *check)
{
    const Model *model = check->model;
    const double scale = check->report->scale;
    double gradient = max_of(scale / (1.0 + minos_norm_inf(model->structurals, check->point.x)),
                             min_of(scale, 1.0));
    for (int j = 0; j < model->structurals; j++)
        gradient = max_of(gradient, fabs(minos_objective_slope(check, j)));
    Largest worst = {0.0, -1};
    for (int j = 0; j < model->a.n; j++) {
        const double promise = minos_promise(check, j);
        if (promise > LARGE_SHARE * max_of(gradient, check->dj_terms[j]) * check->size[j])
            note_largest(&worst, promise, j);
    }
    if (worst.size > 0.0)
        add_finding(check, FINDING_LARGE_GRADIENT, worst.column, worst.size);
    return worst.size == 0.0;
}

/* D3. Where nonlinear rows admit no multipliers, a method drives them up without limit while the
 * sizes shrink. So a reduced gradient also fails if a move of one rounding error is worth much. */
static void test_multipliers(const Check *check)
{
    Largest misfit = {0.0, -1};
    for (int j = 0; j < check->model->a.n; j++)
        if (check->point.state[j] == BASIC && fabs(check->dj[j]) > FITTING * check->dj_terms[j])
            note_largest(&misfit, minos_promise(check, j), j);
    const Largest worst = check->report->reduced_gradient;
    if (check->model->rows.m > 0 && DBL_EPSILON * worst.size > LARGE_SHARE * check->report->scale)
        note_largest(&misfit, DBL_EPSILON * worst.size, worst.column);
    if (is_notable(check, misfit.size))
        add_finding(check, FINDING_MULTIPLIERS, misfit.column, misfit.size);
}

/* D4. Returns what the residuals could be worth. */
static double test_residuals(const Check *check)
{
    const Model *model = check->model;
    Total worth = {0};
    for (int i = 0; i < model->a.m; i++)
        add_to(&worth, fabs(check->point.pi[i]) * check->residual[i], logical_column(&model->a, i));
    if (is_notable(check, worth.total))
        add_finding(check, FINDING_COSTLY_ROW, worth.largest.column, worth.total);
    return worth.total;
}

/* D5. The sum of the promises is the complementarity, and in a QP curvature may show that the
 * nonbasics cannot keep theirs. A fall that has been found may lie beyond the sizes, and then the
 * gap is at least as wide. */
static void test_gap(const Check *check, bool convex, double worth, Descent descent)
{
    Total promise = {0};
    double of_basics = 0.0;
    for (int j = 0; j < check->model->a.n; j++) {
        const double own = minos_promise(check, j);
        add_to(&promise, own, j);
        check->report->has_idle_cost |= j < check->model->structurals &&
                                        j >= check->model->nonlinear_columns && own > 0.0 &&
                                        minos_objective_slope(check, j) != 0.0 &&
                                        fabs(check->dj[j]) > LARGE_SHARE * check->dj_terms[j];
        of_basics += check->point.state[j] == BASIC ? own : 0.0;
    }
    check->report->promise = promise.total;
    if (!convex)
        return;
    const double gap =
        check->model->q.n > 0 ? min_of(promise.total, of_basics + descent.gap) : promise.total;
    check->report->gap = max_of(gap, descent.fall) + worth;
    if (is_notable(check, gap) && !(is_notable(check, descent.fall) && gap <= 2.0 * descent.fall))
        add_finding(check, FINDING_GAP, promise.largest.column, gap);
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

/* The search comes first, since it may raise the scale. */
void minos_test_optimum(Check *check, double reported)
{
    const Model *model = check->model;
    CheckReport *report = check->report;
    if (!isfinite(check->point.objective) || !isfinite(minos_norm_inf(model->a.n, check->dj))) {
        add_finding(check, FINDING_NO_VALUE, -1, 0.0);
        return;
    }
    report->scale = minos_objective_is_constant(model) ? 1.0 : minos_first_order_scale(check);
    const Convexity convexity = convexity_of_q(check);
    const bool convex = is_quadratic_program(model) && convexity == CONVEX;
    const Descent descent = is_linear_program(model) ? minos_find_lower_edge(check)
                                                     : minos_find_descent(check, !convex);
    const bool found = descent.kind == DESCENT_SLOPE || descent.kind == DESCENT_CURVATURE;
    if (descent.is_ray) {
        add_finding(check, FINDING_RAY, -1, 0.0);
        return;
    }
    report->has_better_point = (found || descent.hidden.size > 0.0) && check->better;
    report->is_saddle = descent.kind == DESCENT_CURVATURE;

    test_objective(check, reported);
    if (!descent.rounding && !test_stationarity(check) && !is_quadratic_program(model))
        minos_seek_kink(check);
    test_multipliers(check);
    const double worth = test_residuals(check);
    if (found && is_notable(check, descent.fall))
        add_finding(check, report->is_saddle ? FINDING_SADDLE : FINDING_SLOPE, descent.column,
                    descent.fall);
    else if (descent.hidden.size > 0.0)
        add_finding(check, FINDING_HIDDEN_SLOPE, descent.hidden.column, descent.hidden.size);
    else if (descent.is_blind)
        add_finding(check, FINDING_BLIND_DIFFERENCES, -1, fabs(check->point.objective));
    else if (convexity == NOT_CONVEX)
        add_finding(check, FINDING_NOT_CONVEX, -1, 0.0);
    test_gap(check, convex, worth, descent);
    if (descent.kind == DESCENT_NO_ROOM)
        add_finding(check, FINDING_NO_ROOM, -1, 0.0);
}
