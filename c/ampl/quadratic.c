/* A quadratic objective is its value, gradient and Hessian at the origin. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

enum { QUADRATIC_CLASS = 2 };

/* The library's class looks only at the outermost function of a sum: it would pass sin(x + y)^2. */
static bool looks_quadratic(const ASL_pfgh *asl, int objective)
{
    const ps_func *function = &asl->P.ops[objective];
    for (int k = 0; k < function->ng; k++)
        if (function->g[k].g != function->g[k].ge)
            return false;
    return asl->I.o_class && asl->I.o_class[objective] <= QUADRATIC_CLASS;
}

static bool are_moderate(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!(fabs(values[k]) < MINOS_INFINITY))
            return false;
    return true;
}

static bool expand(const Model *model, double *x, double *value, double *gradient, double *hessian)
{
    ASL *asl = model->asl;
    fint error = 0;
    *value = objval(model->objective, x, &error);
    if (!error)
        objgrd(model->objective, x, gradient, &error);
    if (!error)
        sphes(hessian, model->objective, NULL, NULL);
    x0kind = ASL_first_x;
    return !error;
}

/* Nor does the class follow one defined variable into another, so Q is taken at a second point. */
static bool is_constant(const Model *model, const double *q, int count)
{
    const ASL *asl = model->asl;
    double value, *x = model_array(model, n_var, sizeof *x);
    double *gradient = model_array(model, n_var, sizeof *gradient);
    double *other = model_array(model, count, sizeof *other);
    for (int j = 0; j < n_var; j++)
        x[j] = 2.0 * sin(j + 1.0);
    bool same = expand(model, x, &value, gradient, other);
    for (int k = 0; same && k < count; k++)
        same = fabs(other[k] - q[k]) <= 1e-14 * fabs(q[k]);
    return same;
}

bool minos_take_quadratic(Model *model, double *cost)
{
    ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0 || !looks_quadratic((ASL_pfgh *)asl, model->objective) ||
        !minos_hessian_fits(model))
        return false;
    const int count = sphsetup(model->objective, 0, 0, 1);
    double constant, *q = model_array(model, count, sizeof *q);
    if (!expand(model, model_array(model, n_var, sizeof(double)), &constant, cost, q) ||
        !are_moderate(&constant, 1) || !are_moderate(cost, n_var) || !are_moderate(q, count) ||
        (((ASL_pfgh *)asl)->P.ncom > 0 && !is_constant(model, q, count)))
        return false;
    p->constant = constant;
    p->q_start = sputinfo->hcolstarts;
    p->q_index = sputinfo->hrownos;
    p->q_value = q;
    p->nonlinear_columns = 0;
    return true;
}
#endif
