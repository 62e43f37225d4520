/* The model's functions as CALCFG, CALCON and the Hessian: the tape, plus the file's linear terms
 * in the nonlinear columns. An evaluation error gives a NaN. */
#ifdef HAVE_AMPL
#include "linalg/vector.h"
#include "period/core/user.h"
#include "period/units/units.h"

#include "ampl/model.h"

typedef struct {
    int row, column;
    double coefficient;
} LinearTerm;

static struct State {
    NlModel *model;
    Tape *tape;
    int rows; /* that are nonlinear; the objective is the tape's next function */

    /* Each element of the Jacobian is a coefficient plus a derivative that the tape has. */
    int elements, term_count;
    double *coefficient;
    const double **derivative;
    int *row;
    LinearTerm *terms; /* the coefficients that are not 0 */

    double *weights;
    bool has_chosen_hessian;
    const HessianPattern *pattern;
    int failed;      /* the function of the last evaluation error; -1 if there has been none */
    char cause[240]; /* of that error */
} state;

static double record_failure(int function, int order)
{
    state.failed = function;
    minos_describe_fault(state.tape, function, order, state.cause, sizeof state.cause);
    return NAN;
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call, (void)user;
    const double *cost = state.model->nonlinear_cost;
    const SparseVector gradient = minos_tape_gradient(state.tape, state.rows);
    minos_evaluate_tape(state.tape, x);
    *f = minos_tape_values(state.tape)[state.rows] + minos_dot_product(n, cost, x);
    copy_reals(g, cost, n);
    for (int k = 0; k < gradient.count; k++)
        g[gradient.index[k]] += gradient.value[k];
    if (minos_faulty_function(state.tape, state.rows, state.rows + 1, 1) >= 0 || !isfinite(*f) ||
        first_not_finite(gradient.value, gradient.count) >= 0)
        *f = record_failure(state.rows, 1);
    return 0;
}

/* Returns the row of an element that is not finite, or -1. */
static int form_jacobian(double *jacobian)
{
    const double *coefficient = state.coefficient, *const *derivative = state.derivative;
    for (int k = 0; k < state.elements; k++)
        jacobian[k] = coefficient[k] + *derivative[k];
    const int k = first_not_finite(jacobian, state.elements);
    return k >= 0 ? state.row[k] : -1;
}

static bool evaluate_rows(const double *x, double *f, double *jacobian)
{
    const int order = jacobian ? 1 : 0;
    minos_evaluate_tape(state.tape, x);
    copy_reals(f, minos_tape_values(state.tape), state.rows);
    for (const LinearTerm *t = state.terms; t < state.terms + state.term_count; t++)
        f[t->row] += t->coefficient * x[t->column];
    const int overflowed = jacobian ? form_jacobian(jacobian) : -1;
    int failed = minos_faulty_function(state.tape, 0, state.rows, order);
    failed = failed >= 0 ? failed : overflowed >= 0 ? overflowed : first_not_finite(f, state.rows);
    if (failed >= 0)
        f[failed] = record_failure(failed, order);
    return failed < 0;
}

static int constraints(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                       void *user)
{
    (void)m, (void)n, (void)call, (void)user;
    evaluate_rows(x, f, jacobian);
    return 0;
}

static void calcfg(int *mode, int *n, double *x, double *f, double *g, int *nstate, int *nprob)
{
    (void)mode, (void)nprob;
    objective(*n, x, f, g, *nstate, NULL);
}

static void calcon(int *mode, int *m, int *n, int *njac, double *x, double *f, double *g,
                   int *nstate, int *nprob)
{
    (void)mode, (void)njac, (void)nprob;
    constraints(*m, *n, x, f, g, *nstate, NULL);
}

static bool hessian_values(const double *x, double weight, const double *multiplier, double *values)
{
    if (!state.pattern)
        return false;
    copy_reals(state.weights, multiplier, state.rows);
    state.weights[state.rows] = weight;
    minos_evaluate_tape(state.tape, x);
    return minos_tape_hessian(state.tape, state.weights, values);
}

/* Imported functions are tried near the start, but off any bound, where curvature often fails. */
static bool imports_lack_curvature(void)
{
    const MinosProblem *p = &state.model->problem;
    const double *guess = state.model->asl->i.X0_;
    if (state.model->graph.calls.count == 0)
        return false;
    double *x = model_array(state.model, tape_columns(state.model), sizeof *x);
    for (int j = 0; j < tape_columns(state.model); j++) {
        const double margin = 0.01 * min_of(1.0, p->upper[j] - p->lower[j]);
        x[j] = clamp(guess[j], p->lower[j] + margin, p->upper[j] - margin);
    }
    minos_evaluate_tape(state.tape, x);
    return minos_call_lacks_curvature(state.tape);
}

static int hessian_pattern(const int **start, const int **index)
{
    if (!state.has_chosen_hessian && !imports_lack_curvature())
        state.pattern = minos_plan_hessian(state.tape, 0.0);
    state.has_chosen_hessian = true;
    if (!state.pattern)
        return -1;
    *start = state.pattern->start;
    *index = state.pattern->index;
    return state.pattern->columns + state.pattern->borders;
}

/* A's rows rise within a column, and each gradient's columns rise, so one cursor for each row finds
 * its derivatives in turn. */
static void place_jacobian(const MinosProblem *p, Arena *scratch)
{
    static const double zero = 0.0;
    int *next = NEW(scratch, int, state.rows), element = 0;
    for (int j = 0; j < p->jacobian_columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++) {
            const int i = p->row_index[k];
            if (i >= state.rows)
                break;
            const SparseVector gradient = minos_tape_gradient(state.tape, i);
            const bool varies = next[i] < gradient.count && gradient.index[next[i]] == j;
            state.row[element] = i;
            state.coefficient[element] = p->value[k];
            state.derivative[element++] = varies ? &gradient.value[next[i]++] : &zero;
            if (p->value[k] != 0.0)
                state.terms[state.term_count++] = (LinearTerm){i, j, p->value[k]};
        }
}

static void prepare_jacobian(NlModel *model)
{
    const MinosProblem *p = &model->problem;
    Arena scratch = {0};
    int terms = 0;
    for (int k = 0; k < p->column_start[p->jacobian_columns]; k++) {
        state.elements += p->row_index[k] < state.rows;
        terms += p->row_index[k] < state.rows && p->value[k] != 0.0;
    }
    state.coefficient = NEW(&model->arena, double, state.elements);
    state.derivative = NEW(&model->arena, const double *, state.elements);
    state.row = NEW(&model->arena, int, state.elements);
    state.terms = NEW(&model->arena, LinearTerm, terms);
    place_jacobian(p, &scratch);
    minos_free_arena(&scratch);
}

void minos_install_functions(NlModel *model)
{
    MinosProblem *p = &model->problem;
    p->objective = p->nonlinear_columns > 0 ? objective : NULL;
    p->constraints = p->nonlinear_rows > 0 ? constraints : NULL;
    minos_user =
        (User){.calcfg = p->objective ? calcfg : NULL, .calcon = p->constraints ? calcon : NULL};
    state = (struct State){model, model->tape, p->nonlinear_rows, .failed = -1};
    if (!p->objective && !p->constraints)
        return;
    minos_user.hessian = (UserHessian){hessian_pattern, hessian_values};
    state.weights = NEW(&model->arena, double, state.rows + 1);
    prepare_jacobian(model);
}

void minos_begin_case(const Problem *pb)
{
    for (int j = 1; j < lpcom_.krhs; j++)
        state.model->is_fixed[j - 1] = pb->a.bl[j] == pb->a.bu[j];
    state.failed = -1;
}

void minos_explain_failure(void)
{
    if (state.failed < 0)
        return;
    const NlModel *model = state.model;
    const bool is_row = state.failed < state.rows;
    const char *const *row_names = model->problem.row_names;
    const char *name = !is_row ? model->objective_name : row_names ? row_names[state.failed] : NULL;
    const int number = 1 + (is_row ? state.failed : model->objective);
    minos_error("THE LAST EVALUATION THAT FAILED: Error evaluating %s %s: %s.",
                is_row ? "constraint" : "objective", name ? name : minos_format("%d", number),
                state.cause);
}

bool minos_nl_activities(const NlModel *model, const double *x, double *activity)
{
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0 && !evaluate_rows(x, activity, NULL))
        return false;
    for (int j = 0; j < p->columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] >= p->nonlinear_rows || j >= p->jacobian_columns)
                activity[p->row_index[k]] += p->value[k] * x[j];
    return true;
}
#endif
