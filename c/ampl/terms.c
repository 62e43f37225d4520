/* What can be told from the nonlinear terms into which the library has split each function. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

/* About 500 megabytes, with the solver's copies. */
static const double MOST_HESSIAN_ELEMENTS = 1e7;

static int reach_of_list(const ograd *term, int columns, int reach)
{
    for (; term; term = term->next)
        if (term->varno < columns && term->varno >= reach)
            reach = term->varno + 1;
    return reach;
}

static int reach_of_terms(const psb_elem *terms, int count, int columns, int reach)
{
    for (int k = 0; k < count; k++)
        for (int i = 0; terms[k].U && i < terms[k].U->n; i++)
            reach = reach_of_list(terms[k].U->lap[i]->nz, columns, reach);
    return reach;
}

int minos_columns_reached(const NlModel *model, const ps_func *function)
{
    const ASL *asl = model->asl;
    int reach = reach_of_terms(function->b, function->nb, n_var, 0);
    for (int k = 0; k < function->ng; k++)
        reach = reach_of_list(function->g[k].og, n_var, reach);
    return reach;
}

static double triangle(double order)
{
    return order * (order + 1.0) / 2.0;
}

/* A function of a sum couples all the columns in the sum. */
static double coupled_by_sums(const ps_func *function)
{
    double elements = 0.0;
    for (int k = 0; k < function->ng; k++) {
        int columns = 0;
        for (const ograd *term = function->g[k].og; term; term = term->next)
            columns++;
        elements += triangle(columns);
    }
    return elements;
}

bool minos_hessian_fits(const NlModel *model)
{
    const ps_info *split = &((const ASL_pfgh *)model->asl)->P;
    const MinosProblem *p = &model->problem;
    if (triangle(max_of(p->nonlinear_columns, p->jacobian_columns)) <= MOST_HESSIAN_ELEMENTS)
        return true;
    double elements = model->objective >= 0 ? coupled_by_sums(&split->ops[model->objective]) : 0.0;
    for (int i = 0; i < p->nonlinear_rows; i++)
        elements += coupled_by_sums(&split->cps[i]);
    for (const range *r = split->rlist.next; r != (const range *)&split->rlist; r = r->rlist.next)
        elements += triangle(r->nv);
    return elements <= MOST_HESSIAN_ELEMENTS;
}
#endif
