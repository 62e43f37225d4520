/* Splits a model into A, the costs, Q, and what only the library can evaluate. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

enum { QUADRATIC_CLASS = 2 };

static int larger(int i, int j)
{
    return i > j ? i : j;
}

/* The header's counts of nonlinear rows and columns are not taken on trust: JuMP, for one, calls
 * every objective nonlinear, and counts its columns in its own way. */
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
static void count_nonlinear(Model *model)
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
    const bool curved = objective && is_nonlinear(objective);
    if (curved)
        columns = larger(larger(columns, nlvo), minos_columns_reached(model, objective));
    p->nonlinear_columns = curved ? larger(columns, 1) : 0;
    p->jacobian_columns = p->nonlinear_rows > 0 ? larger(columns, 1) : 0;
    p->sparse_jacobian = p->nonlinear_rows > 0;
}

static bool in_corner(const MinosProblem *p, int i, int j)
{
    return i < p->nonlinear_rows && j < p->jacobian_columns;
}

/* Turns counts in start[j + 2] into a start[j + 1] that rises to its value as column j is filled.
 */
static void accumulate(int *start, int columns)
{
    for (int j = 2; j <= columns + 1; j++)
        start[j] += start[j - 1];
}

static void set_matrix(Model *model)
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

/* The library is left with CALCON's part of the rows, and writes the Jacobian in CALCON's order. */
static void confine_rows(const Model *model)
{
    ASL *asl = model->asl;
    const MinosProblem *p = &model->problem;
    int *start = model_array(model, p->jacobian_columns + 1, sizeof *start);
    for (int i = 0; i < p->nonlinear_rows; i++)
        for (cgrad **link = &Cgrad[i]; *link;)
            if ((*link)->varno < p->jacobian_columns) {
                start[(*link)->varno + 2]++;
                link = &(*link)->next;
            } else {
                *link = (*link)->next;
            }
    accumulate(start, p->jacobian_columns);
    for (int i = 0; i < p->nonlinear_rows; i++)
        for (cgrad *term = Cgrad[i]; term; term = term->next)
            term->goff = start[term->varno + 1]++;
    n_conjac[1] = p->nonlinear_rows;
}

static void move_constants_to_bounds(const Model *model)
{
    const ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    for (int i = model->problem.nonlinear_rows; i < n_con; i++) {
        const double constant = constant_term(&asl->P.cps[i], &con_de[i]);
        LUrhs[i] -= constant;
        Urhsx[i] -= constant;
    }
}

static bool are_moderate(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!(fabs(values[k]) < MINOS_INFINITY))
            return false;
    return true;
}

/* A quadratic is its value, gradient and Hessian at the origin. False if it is better left whole.
 */
static bool set_quadratic(Model *model, double *cost)
{
    ASL *asl = model->asl;
    MinosProblem *p = &model->problem;
    const char *classes = ((ASL_pfgh *)asl)->I.o_class;
    const int objective = model->objective;
    if (p->nonlinear_rows > 0 || !classes || classes[objective] > QUADRATIC_CLASS ||
        !minos_hessian_fits(model))
        return false;
    double *origin = model_array(model, n_var, sizeof *origin);
    fint error = 0;
    const double constant = objval(objective, origin, &error);
    if (!error)
        objgrd(objective, origin, cost, &error);
    if (error || !are_moderate(&constant, 1) || !are_moderate(cost, n_var))
        return false;
    const int count = sphsetup(objective, 0, 0, 1);
    double *q = model_array(model, count, sizeof *q);
    sphes(q, objective, NULL, NULL);
    if (!are_moderate(q, count))
        return false;
    p->constant = constant;
    p->q_start = sputinfo->hcolstarts;
    p->q_index = sputinfo->hrownos;
    p->q_value = q;
    p->nonlinear_columns = 0;
    return true;
}

static void set_objective(Model *model)
{
    const ASL_pfgh *asl = (ASL_pfgh *)model->asl;
    MinosProblem *p = &model->problem;
    const int objective = model->objective;
    double *cost = model_array(model, n_var, sizeof *cost);
    p->maximize = objtype[objective];
    if (p->nonlinear_columns == 0) {
        p->constant = constant_term(&asl->P.ops[objective], &obj_de[objective]);
        p->cost = cost;
    } else if (set_quadratic(model, cost)) {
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

void minos_split_model(Model *model)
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
    set_matrix(model);
    confine_rows(model);
    move_constants_to_bounds(model);
    if (model->objective >= 0)
        set_objective(model);
}
#endif
