/* The model's functions as CALCFG, CALCON and the Hessian. An evaluation error gives a NaN. */
#ifdef HAVE_AMPL
#include "period/core/user.h"
#include "period/units/units.h"

#include "ampl/model.h"

typedef enum { NOT_ASKED, SMOOTH, NO_CURVATURE, UNDEFINED } Known;

enum { SECOND_DERIVATIVE_ERROR = 3 };

static struct Now {
    NlModel *model;
    int columns;                  /* that the functions see */
    double *x, *gradient, *rows;  /* of the library's sizes */
    Known objective, constraints; /* at x */
    bool has_pattern, lacks_hessian;
    double *failed; /* the last x at which a function had no value; NULL if none */
    double *spill;  /* room for the library's Hessian, if other objectives make it larger */
} now;

static void move_to(const double *x)
{
    const size_t bytes = now.columns * sizeof *x;
    if (memcmp(now.x, x, bytes) == 0)
        return;
    memcpy(now.x, x, bytes);
    now.objective = now.constraints = NOT_ASKED;
}

/* After an error, the library would take its half-made defined variables for good ones. */
static Known outcome(ASL *asl, fint error)
{
    if (!error)
        return SMOOTH;
    x0kind = ASL_first_x;
    err_jmp = NULL;
    if (error == SECOND_DERIVATIVE_ERROR)
        return NO_CURVATURE;
    if (!now.failed)
        now.failed = model_array(now.model, n_var, sizeof *now.failed);
    memcpy(now.failed, now.x, now.columns * sizeof *now.x);
    return UNDEFINED;
}

static ASL *evaluator(void)
{
    return has_defined_variables(now.model) ? minos_first_order(now.model) : now.model->asl;
}

static Known objective_by(ASL *asl, double *f)
{
    fint error = 0;
    if (!asl)
        return UNDEFINED;
    *f = objval(now.model->objective, now.x, &error);
    if (!error)
        objgrd(now.model->objective, now.x, now.gradient, &error);
    return outcome(asl, error);
}

static void evaluate_objective(double *f)
{
    now.objective = objective_by(evaluator(), f);
    if (now.objective == NO_CURVATURE && objective_by(minos_first_order(now.model), f) != SMOOTH)
        now.objective = UNDEFINED;
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call, (void)user;
    move_to(x);
    evaluate_objective(f);
    if (now.objective == UNDEFINED)
        *f = NAN;
    else
        memcpy(g, now.gradient, n * sizeof *g);
    return 0;
}

static Known rows_by(ASL *asl, double *f, double *jacobian)
{
    fint error = 0;
    if (!asl)
        return UNDEFINED;
    conval(now.x, f, &error);
    if (!error && jacobian)
        jacval(now.x, jacobian, &error);
    if (error)
        f[co_index >= 0 && co_index < n_conjac[1] ? co_index : 0] = NAN;
    return outcome(asl, error);
}

static void evaluate_rows(double *f, double *jacobian)
{
    now.constraints = rows_by(evaluator(), f, jacobian);
    if (now.constraints == NO_CURVATURE &&
        rows_by(minos_first_order(now.model), f, jacobian) != SMOOTH)
        now.constraints = UNDEFINED;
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
    const MinosProblem *p = &now.model->problem;
    const bool curved = p->objective && weight != 0.0;
    double f;
    move_to(x);
    if (curved && now.objective == NOT_ASKED)
        evaluate_objective(&f);
    if (p->constraints && now.constraints == NOT_ASKED)
        evaluate_rows(now.rows, NULL);
    if (!now.has_pattern || (curved && now.objective != SMOOTH) ||
        (p->constraints && now.constraints != SMOOTH))
        return false;

    if (!minos_second_derivatives(now.model, now.x, curved ? weight : 0.0, multiplier,
                                  now.spill ? now.spill : values))
        return false;
    if (now.spill)
        memcpy(values, now.spill, now.model->hessian.start[now.columns] * sizeof *values);
    return true;
}

static int made_pattern(const int **start, const int **index)
{
    *start = now.model->hessian.start;
    *index = now.model->hessian.index;
    return now.columns;
}

static bool set_up_hessian(void)
{
    NlModel *model = now.model;
    if (!minos_set_up_hessian(model))
        return false;
    const int elements = model->hessian.start[model->problem.columns];
    if (elements > model->hessian.start[now.columns])
        now.spill = model_array(model, elements, sizeof *now.spill);
    now.has_pattern = true;
    if (!has_defined_variables(model) ||
        !minos_hessian_is_refuted(model, (UserHessian){made_pattern, hessian_values}))
        return true;
    minos_warn("THE AMPL SOLVER LIBRARY'S HESSIAN DISAGREES WITH ITS GRADIENTS, AND IS NOT USED");
    return now.has_pattern = false;
}

static int hessian_pattern(const int **start, const int **index)
{
    if (!now.has_pattern && !now.lacks_hessian)
        now.lacks_hessian = !set_up_hessian();
    return now.lacks_hessian ? -1 : made_pattern(start, index);
}

void minos_offer_functions(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    p->objective = p->nonlinear_columns > 0 ? objective : NULL;
    p->constraints = p->nonlinear_rows > 0 ? constraints : NULL;
    minos_user =
        (User){.calcfg = p->objective ? calcfg : NULL, .calcon = p->constraints ? calcon : NULL};
    now = (struct Now){0};
    if (!p->objective && !p->constraints)
        return;
    minos_user.hessian = (UserHessian){hessian_pattern, hessian_values};
    now = (struct Now){.model = model,
                       .columns = p->objective ? p->nonlinear_columns : p->jacobian_columns,
                       .x = model_array(model, n_var, sizeof *now.x),
                       .gradient = model_array(model, n_var, sizeof *now.gradient),
                       .rows = model_array(model, n_con, sizeof *now.rows)};
}

/* Given nowhere to put an error, the library describes it and jumps. */
static void repeat_failure(void)
{
    ASL *asl = now.model->asl;
    const MinosProblem *p = &now.model->problem;
    double *jacobian = model_array(now.model, nZc, sizeof *jacobian);
    Jmp_buf escape;
    x0kind = ASL_first_x;
    err_jmp1 = &escape;
    if (setjmp(escape.jb) == 0) {
        if (p->objective)
            objgrd(now.model->objective, now.failed, now.gradient, NULL);
        if (p->constraints)
            jacval(now.failed, jacobian, NULL);
    }
    err_jmp1 = NULL;
}

void minos_explain_failure(void)
{
    if (!now.failed)
        return;
    minos_library_words();
    repeat_failure();
    minos_error("THE LAST EVALUATION THAT FAILED: %s", minos_library_words());
}

bool minos_nl_activities(const NlModel *model, const double *x, double *activity)
{
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0) {
        move_to(x);
        evaluate_rows(activity, NULL);
        if (now.constraints == UNDEFINED)
            return false;
    }
    for (int j = 0; j < p->columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] >= p->nonlinear_rows || j >= p->jacobian_columns)
                activity[p->row_index[k]] += p->value[k] * x[j];
    return true;
}
#endif
