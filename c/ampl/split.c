/* Splits a model into A, the costs, Q, and what only the library can evaluate. */
#ifdef HAVE_AMPL
#include "period/units/units.h"

#include "ampl/model.h"

static int larger(int i, int j)
{
    return i > j ? i : j;
}

/* The header may call more functions nonlinear than are: JuMP's always counts the objective. */
static bool is_nonlinear(const ps_func *function)
{
    for (int k = 0; k < function->nb; k++)
        if (function->b[k].U || function->b[k].D.e->op != (efunc2 *)f_OPNUM)
            return true;
    return function->ng > 0;
}

/* Of a function that is linear. */
static double constant_term(const ps_func *function, const cde *whole)
{
    double sum = function->nb > 0 ? 0.0 : ((const expr_n *)whole->e)->v;
    for (int k = 0; k < function->nb; k++)
        sum += ((const expr_n *)function->b[k].D.e)->v;
    return sum;
}

/* If the objective and the rows are both nonlinear, they see the same columns. The library then
 * has one point for both, and the Hessian needs neither to be evaluated again. */
static void count_nonlinear(NlModel *model)
{
    const ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    MinosProblem *p = &model->problem;
    int columns = 0;
    for (int i = 0; i < n_con; i++)
        if (is_nonlinear(&asl->P.cps[i])) {
            p->nonlinear_rows = i + 1;
            columns = larger(larger(columns, nlvc), minos_columns_reached(model, &asl->P.cps[i]));
        }
    const ps_func *objective = model->objective >= 0 ? &asl->P.ops[model->objective] : NULL;
    const bool nonlinear = objective && is_nonlinear(objective);
    if (nonlinear)
        columns = larger(larger(columns, nlvo), minos_columns_reached(model, objective));
    p->nonlinear_columns = nonlinear ? larger(columns, 1) : 0;
    p->jacobian_columns = p->nonlinear_rows > 0 ? larger(columns, 1) : 0;
    p->sparse_jacobian = p->nonlinear_rows > 0;
}

static bool in_corner(const MinosProblem *p, int i, int j)
{
    return i < p->nonlinear_rows && j < p->jacobian_columns;
}

static void set_matrix(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    int *start = model_array(model, n_var + 1, sizeof *start);
    int *row = model_array(model, nZc, sizeof *row);
    double *value = model_array(model, nZc, sizeof *value);
    for (int i = 0; i < n_con; i++)
        for (const cgrad *term = Cgrad[i]; term; term = term->next)
            start[term->varno + 2] += term->coef != 0.0 || in_corner(p, i, term->varno);
    accumulate(start, n_var);
    for (int i = 0; i < n_con; i++)
        for (const cgrad *term = Cgrad[i]; term; term = term->next)
            if (term->coef != 0.0 || in_corner(p, i, term->varno)) {
                const int k = start[term->varno + 1]++;
                row[k] = i;
                value[k] = term->coef;
            }
    p->column_start = start;
    p->row_index = row;
    p->value = value;
}

static void move_constants_to_bounds(const NlModel *model)
{
    const ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    for (int i = model->problem.nonlinear_rows; i < n_con; i++) {
        const double constant = constant_term(&asl->P.cps[i], &con_de[i]);
        LUrhs[i] -= constant;
        Urhsx[i] -= constant;
    }
}

static void set_objective(NlModel *model)
{
    const ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    MinosProblem *p = &model->problem;
    const int objective = model->objective;
    double *cost = model_array(model, n_var, sizeof *cost);
    p->maximize = objtype[objective];
    if (p->nonlinear_columns == 0) {
        p->constant = constant_term(&asl->P.ops[objective], &obj_de[objective]);
        p->cost = cost;
    } else if (minos_take_quadratic(model, cost)) {
        p->cost = cost;
        return;
    }
    memset(cost, 0, n_var * sizeof *cost);
    for (ograd **link = &Ograd[objective]; *link;)
        if ((*link)->varno < p->nonlinear_columns) {
            link = &(*link)->next;
        } else {
            cost[(*link)->varno] += (*link)->coef;
            p->cost = cost;
            *link = (*link)->next;
        }
}

/* The library evaluates only as much as the header calls nonlinear. */
static bool header_agrees(const NlModel *model)
{
    const ASL *asl = model->asl;
    const MinosProblem *p = &model->problem;
    if (p->nonlinear_rows <= nlc && (p->nonlinear_columns == 0 || model->objective < nlo) &&
        larger(p->nonlinear_columns, p->jacobian_columns) <= larger(larger(nlvc, nlvo), 1))
        return true;
    minos_error("%s IS DAMAGED: MORE OF IT IS NONLINEAR THAN ITS HEADER SAYS", model->path);
    return false;
}

bool minos_split_model(NlModel *model)
{
    const ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    p->rows = n_con;
    p->columns = n_var;
    p->lower = LUv;
    p->upper = Uvx;
    p->row_lower = LUrhs;
    p->row_upper = Urhsx;
    count_nonlinear(model);
    if (!header_agrees(model))
        return false;
    set_matrix(model);
    minos_confine_rows(model, model->asl);
    move_constants_to_bounds(model);
    if (model->objective >= 0)
        set_objective(model);
    return true;
}
#endif
