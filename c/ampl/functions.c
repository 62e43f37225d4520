/* The model's functions as CALCFG, CALCON and the Hessian. An evaluation error gives a NaN. */
#ifdef HAVE_AMPL
#include "period/core/user.h"
#include "period/units/units.h"

#include "ampl/model.h"

typedef enum { NOT_EVALUATED, SMOOTH, NO_HESSIAN, UNDEFINED } Evaluation;

enum { SECOND_DERIVATIVE_ERROR = 3 };

static struct State {
    NlModel *model;
    int columns;                       /* that the functions see */
    double *x, *gradient, *rows;       /* of the library's sizes */
    Evaluation objective, constraints; /* at x */
    bool has_pattern, lacks_hessian;
    double *failed;       /* the last x at which a function had no value; NULL if none */
    double *full_hessian; /* room for the library's Hessian, if other objectives make it larger */
} state;

static void move_to(const double *x)
{
    const size_t bytes = state.columns * sizeof *x;
    if (memcmp(state.x, x, bytes) == 0)
        return;
    memcpy(state.x, x, bytes);
    state.objective = state.constraints = NOT_EVALUATED;
}

/* After an error, the library would take its half-made defined variables for good ones. */
static Evaluation outcome(ASL *asl, fint error)
{
    if (!error)
        return SMOOTH;
    x0kind = ASL_first_x;
    err_jmp = NULL;
    if (error == SECOND_DERIVATIVE_ERROR)
        return NO_HESSIAN;
    if (!state.failed)
        state.failed = model_array(state.model, n_var, sizeof *state.failed);
    memcpy(state.failed, state.x, state.columns * sizeof *state.x);
    return UNDEFINED;
}

static ASL *evaluator(void)
{
    return has_defined_variables(state.model) ? minos_first_order(state.model) : state.model->asl;
}

static Evaluation objective_by(ASL *asl, double *f)
{
    fint error = 0;
    if (!asl)
        return UNDEFINED;
    *f = objval(state.model->objective, state.x, &error);
    if (!error)
        objgrd(state.model->objective, state.x, state.gradient, &error);
    return outcome(asl, error);
}

static void evaluate_objective(double *f)
{
    state.objective = objective_by(evaluator(), f);
    if (state.objective == NO_HESSIAN && objective_by(minos_first_order(state.model), f) != SMOOTH)
        state.objective = UNDEFINED;
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call, (void)user;
    move_to(x);
    evaluate_objective(f);
    if (state.objective == UNDEFINED)
        *f = NAN;
    else
        memcpy(g, state.gradient, n * sizeof *g);
    return 0;
}

static Evaluation rows_by(ASL *asl, double *f, double *jacobian)
{
    fint error = 0;
    if (!asl)
        return UNDEFINED;
    conval(state.x, f, &error);
    if (!error && jacobian)
        jacval(state.x, jacobian, &error);
    if (error)
        f[co_index >= 0 && co_index < n_conjac[1] ? co_index : 0] = NAN;
    return outcome(asl, error);
}

static void evaluate_rows(double *f, double *jacobian)
{
    state.constraints = rows_by(evaluator(), f, jacobian);
    if (state.constraints == NO_HESSIAN &&
        rows_by(minos_first_order(state.model), f, jacobian) != SMOOTH)
        state.constraints = UNDEFINED;
}

static int constraints(int m, int n, const double *x, double *f, double *jacobian, MinosCall call,
                       void *user)
{
    (void)m, (void)n, (void)call, (void)user;
    move_to(x);
    evaluate_rows(f, jacobian);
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
    const MinosProblem *p = &state.model->problem;
    const bool has_objective = p->objective && weight != 0.0;
    double f;
    move_to(x);
    if (has_objective && state.objective == NOT_EVALUATED)
        evaluate_objective(&f);
    if (p->constraints && state.constraints == NOT_EVALUATED)
        evaluate_rows(state.rows, NULL);
    if (!state.has_pattern || (has_objective && state.objective != SMOOTH) ||
        (p->constraints && state.constraints != SMOOTH))
        return false;

    if (!minos_second_derivatives(state.model, state.x, has_objective ? weight : 0.0, multiplier,
                                  state.full_hessian ? state.full_hessian : values))
        return false;
    if (state.full_hessian)
        memcpy(values, state.full_hessian,
               state.model->hessian.start[state.columns] * sizeof *values);
    return true;
}

static int made_pattern(const int **start, const int **index)
{
    *start = state.model->hessian.start;
    *index = state.model->hessian.index;
    return state.columns;
}

static bool set_up_hessian(void)
{
    NlModel *model = state.model;
    if (!minos_set_up_hessian(model))
        return false;
    const int elements = model->hessian.start[model->problem.columns];
    if (elements > model->hessian.start[state.columns])
        state.full_hessian = model_array(model, elements, sizeof *state.full_hessian);
    state.has_pattern = true;
    if (!has_defined_variables(model) ||
        !minos_hessian_fails_check(model, (UserHessian){made_pattern, hessian_values}))
        return true;
    minos_list_remark(
        "THE AMPL SOLVER LIBRARY'S HESSIAN DISAGREES WITH ITS GRADIENTS, AND IS NOT USED");
    return state.has_pattern = false;
}

static int hessian_pattern(const int **start, const int **index)
{
    if (!state.has_pattern && !state.lacks_hessian)
        state.lacks_hessian = !set_up_hessian();
    return state.lacks_hessian ? -1 : made_pattern(start, index);
}

void minos_install_functions(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    p->objective = p->nonlinear_columns > 0 ? objective : NULL;
    p->constraints = p->nonlinear_rows > 0 ? constraints : NULL;
    minos_user =
        (User){.calcfg = p->objective ? calcfg : NULL, .calcon = p->constraints ? calcon : NULL};
    state = (struct State){0};
    if (!p->objective && !p->constraints)
        return;
    minos_user.hessian = (UserHessian){hessian_pattern, hessian_values};
    state = (struct State){.model = model,
                           .columns = p->objective ? p->nonlinear_columns : p->jacobian_columns,
                           .x = model_array(model, n_var, sizeof *state.x),
                           .gradient = model_array(model, n_var, sizeof *state.gradient),
                           .rows = model_array(model, n_con, sizeof *state.rows)};
}

/* Given nowhere to put an error, the library describes it and jumps. */
static void repeat_failure(void)
{
    ASL *asl = state.model->asl;
    const MinosProblem *p = &state.model->problem;
    double *jacobian = model_array(state.model, nZc, sizeof *jacobian);
    Jmp_buf escape;
    x0kind = ASL_first_x;
    err_jmp1 = &escape;
    if (setjmp(escape.jb) == 0) {
        if (p->objective)
            objgrd(state.model->objective, state.failed, state.gradient, NULL);
        if (p->constraints)
            jacval(state.failed, jacobian, NULL);
    }
    err_jmp1 = NULL;
}

void minos_explain_failure(void)
{
    if (!state.failed)
        return;
    minos_asl_message();
    repeat_failure();
    minos_error("THE LAST EVALUATION THAT FAILED: %s", minos_asl_message());
}

bool minos_nl_activities(const NlModel *model, const double *x, double *activity)
{
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0) {
        move_to(x);
        evaluate_rows(activity, NULL);
        if (state.constraints == UNDEFINED)
            return false;
    }
    for (int j = 0; j < p->columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] >= p->nonlinear_rows || j >= p->jacobian_columns)
                activity[p->row_index[k]] += p->value[k] * x[j];
    return true;
}
#endif
