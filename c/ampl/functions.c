/* The model's functions as CALCFG, CALCON and the Hessian. An evaluation error gives a NaN. */
#ifdef HAVE_AMPL
#include "core/user.h"

#include "ampl/model.h"

typedef enum { NOT_ASKED, DEFINED, UNDEFINED } Known;

static struct {
    const Model *model;
    int columns;                           /* that the functions see */
    double *x, *gradient, *rows, *weights; /* of the library's sizes */
    Known objective, constraints;          /* at x */
    int elements;                          /* of the Hessian; -1 until its pattern is asked for */
} now;

static void move_to(const double *x)
{
    const size_t bytes = now.columns * sizeof *x;
    if (memcmp(now.x, x, bytes) == 0)
        return;
    memcpy(now.x, x, bytes);
    now.objective = now.constraints = NOT_ASKED;
}

static Known evaluate_objective(double *f)
{
    ASL *asl = now.model->asl;
    fint error = 0;
    *f = objval(now.model->objective, now.x, &error);
    if (error)
        *f = NAN;
    else
        objgrd(now.model->objective, now.x, now.gradient, &error);
    return now.objective = error ? UNDEFINED : DEFINED;
}

static int objective(int n, const double *x, double *f, double *g, MinosCall call, void *user)
{
    (void)call, (void)user;
    move_to(x);
    if (evaluate_objective(f) == DEFINED)
        memcpy(g, now.gradient, n * sizeof *g);
    else
        *f = NAN;
    return 0;
}

static Known evaluate_rows(double *f, double *jacobian)
{
    ASL *asl = now.model->asl;
    fint error = 0;
    conval(now.x, f, &error);
    if (!error && jacobian)
        jacval(now.x, jacobian, &error);
    if (error)
        f[co_index >= 0 && co_index < n_conjac[1] ? co_index : 0] = NAN;
    return now.constraints = error ? UNDEFINED : DEFINED;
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

static int hessian_pattern(const int **start, const int **index)
{
    ASL *asl = now.model->asl;
    const MinosProblem *p = &now.model->problem;
    if (now.elements < 0 && !minos_hessian_fits(now.model))
        return -1;
    if (now.elements < 0)
        now.elements = sphsetup(-1, p->nonlinear_columns > 0, p->nonlinear_rows > 0, 1);
    *start = sputinfo->hcolstarts;
    *index = sputinfo->hrownos;
    return now.columns;
}

/* The library has no way to return an error from here but a jump. */
static bool second_derivatives(double *weights, double *multipliers, double *values)
{
    ASL *asl = now.model->asl;
    Jmp_buf escape;
    err_jmp = err_jmp1 = &escape;
    if (setjmp(escape.jb) != 0) {
        err_jmp = err_jmp1 = NULL;
        return false;
    }
    sphes(values, -1, weights, multipliers);
    err_jmp = err_jmp1 = NULL;
    return true;
}

static bool hessian_values(const double *x, double weight, const double *multiplier, double *values)
{
    const MinosProblem *p = &now.model->problem;
    const bool curved = p->nonlinear_columns > 0, rows = p->nonlinear_rows > 0;
    double f;
    move_to(x);
    if (curved && now.objective == NOT_ASKED)
        evaluate_objective(&f);
    if (rows && now.constraints == NOT_ASKED)
        evaluate_rows(now.rows, NULL);
    if ((now.objective == UNDEFINED && weight != 0.0) || now.constraints == UNDEFINED)
        return false;
    if (curved)
        now.weights[now.model->objective] = weight;
    if (rows)
        memcpy(now.rows, multiplier, p->nonlinear_rows * sizeof *multiplier);
    bool finite = second_derivatives(curved ? now.weights : NULL, rows ? now.rows : NULL, values);
    for (int k = 0; finite && k < now.elements; k++)
        finite = isfinite(values[k]);
    return finite;
}

void minos_offer_functions(Model *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    p->objective = p->nonlinear_columns > 0 ? objective : NULL;
    p->constraints = p->nonlinear_rows > 0 ? constraints : NULL;
    minos_user =
        (User){.calcfg = p->objective ? calcfg : NULL, .calcon = p->constraints ? calcon : NULL};
    if (!p->objective && !p->constraints)
        return;
    minos_user.hessian = (UserHessian){hessian_pattern, hessian_values};
    now.model = model;
    now.columns = p->objective ? p->nonlinear_columns : p->jacobian_columns;
    now.x = model_array(model, n_var, sizeof *now.x);
    now.gradient = model_array(model, n_var, sizeof *now.gradient);
    now.rows = model_array(model, n_con, sizeof *now.rows);
    now.weights = model_array(model, n_obj, sizeof *now.weights);
    now.objective = now.constraints = NOT_ASKED;
    now.elements = -1;
}

bool minos_nl_activities(const Model *model, const double *x, double *activity)
{
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0) {
        move_to(x);
        if (evaluate_rows(activity, NULL) == UNDEFINED)
            return false;
    }
    for (int j = 0; j < p->columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] >= p->nonlinear_rows || j >= p->jacobian_columns)
                activity[p->row_index[k]] += p->value[k] * x[j];
    return true;
}
#endif
