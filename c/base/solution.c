#include "base/solution.h"

bool minos_take_solution(Workspace *z, const Model *model, Solution *solution)
{
    *solution = (Solution){.state = minos_take(z, model->a.n, sizeof *solution->state)};
    solution->x = take_reals(z, model->a.n);
    solution->pi = take_reals(z, model->a.m);
    solution->gradient = take_reals(z, model->nonlinear_columns);
    solution->row_values = take_reals(z, model->rows.m);
    solution->jacobian = take_reals(z, model->rows.count);
    solution->ray = take_reals(z, model->a.n);
    return minos_fits(z);
}
