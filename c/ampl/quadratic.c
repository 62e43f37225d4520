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

static bool expand(NlModel *model, double *x, double *value, double *gradient, double *hessian)
{
    ASL *asl = has_defined_variables(model) ? minos_first_order(model) : model->asl;
    fint error = !asl;
    if (!error)
        *value = objval(model->objective, x, &error);
    if (!error)
        objgrd(model->objective, x, gradient, &error);
    if (error && asl)
        x0kind = ASL_first_x;
    return !error && minos_second_derivatives(model, x, 1.0, NULL, hessian);
}

/* With defined variables, neither the class nor the Hessian is always right. So at a second point
 * the Hessian must be the same, and the gradient must be what Q makes it. */
static bool holds_elsewhere(NlModel *model, const double *cost, const double *q, int count)
{
    const ASL *asl = model->asl;
    const int *start = model->hessian.start, *index = model->hessian.index;
    double value, *x = model_array(model, n_var, sizeof *x);
    double *gap = model_array(model, n_var, sizeof *gap);
    double *size = model_array(model, n_var, sizeof *size);
    double *other = model_array(model, count, sizeof *other);
    for (int j = 0; j < n_var; j++)
        x[j] = 2.0 + sin(j + 1.0);
    bool holds = expand(model, x, &value, gap, other);
    for (int j = 0; j < n_var; j++)
        for (int k = start[j]; k < start[j + 1]; k++) {
            const int i = index[k];
            holds &= fabs(other[k] - q[k]) <= 1e-14 * fabs(q[k]);
            gap[j] -= q[k] * x[i];
            gap[i] -= i == j ? 0.0 : q[k] * x[j];
            size[j] += fabs(q[k]);
            size[i] += fabs(q[k]);
        }
    for (int j = 0; j < n_var; j++)
        holds &= fabs(gap[j] - cost[j]) <= 1e-13 * (size[j] + fabs(cost[j]));
    return holds;
}

/* The pattern has the other objectives' elements too. */
static void set_without_zeros(NlModel *model, double *q)
{
    const Hessian *h = &model->hessian;
    MinosProblem *p = &model->problem;
    int *start = model_array(model, p->columns, sizeof *start);
    int *index = model_array(model, h->start[p->columns], sizeof *index), kept = 0;
    for (int j = 0; j < p->columns; j++) {
        for (int k = h->start[j]; k < h->start[j + 1]; k++)
            if (q[k] != 0.0) {
                index[kept] = h->index[k];
                q[kept++] = q[k];
            }
        start[j + 1] = kept;
    }
    p->q_start = start;
    p->q_index = index;
    p->q_value = q;
}

bool minos_take_quadratic(NlModel *model, double *cost)
{
    ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0 || !looks_quadratic((ASL_pfgh *)asl, model->objective) ||
        !minos_set_up_hessian(model))
        return false;
    const int count = model->hessian.start[n_var];
    double constant, *q = model_array(model, count, sizeof *q);
    if (!expand(model, model_array(model, n_var, sizeof(double)), &constant, cost, q) ||
        !are_moderate(&constant, 1) || !are_moderate(cost, n_var) || !are_moderate(q, count) ||
        (has_defined_variables(model) && !holds_elsewhere(model, cost, q, count)))
        return false;
    p->constant = constant;
    set_without_zeros(model, q);
    p->nonlinear_columns = 0;
    return true;
}
#endif
