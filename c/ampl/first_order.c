/* The library's readings of a model, made to give CALCON's rows and Jacobian. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

void minos_confine_rows(const NlModel *model, ASL *asl)
{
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

/* This reader evaluates a shared defined variable only for the rows, or only for the objectives, if
 * the header says so. Pyomo's header can say so wrongly. */
static void share_defined_variables(ASL *asl)
{
    comb += comc + como;
    comc = como = 0;
}

ASL *minos_first_order(NlModel *model)
{
    if (model->first_order)
        return model->first_order;
    ASL *asl = ASL_alloc(ASL_read_fg);
    FILE *file = minos_read_header(asl, model->path);
    share_defined_variables(asl);
    if (file && fg_read(file, ASL_return_read_err) == ASL_readerr_none)
        minos_confine_rows(model, asl);
    else
        ASL_free(&asl);
    return model->first_order = asl;
}
#endif
