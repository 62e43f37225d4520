/* A quadratic objective is its value, gradient and Hessian at the origin. */
#ifdef HAVE_AMPL
#include "ampl/model.h"

/* A Q whose dense blocks have more elements is slower than a function with a border. */
static const double MOST_DENSE_ELEMENTS = 1e5;

static bool are_moderate(const double *values, int count)
{
    for (int k = 0; k < count; k++)
        if (!(fabs(values[k]) < MINOS_INFINITY))
            return false;
    return true;
}

static void set_without_zeros(NlModel *model, const HessianPattern *h, double *q)
{
    MinosProblem *p = &model->problem;
    int *start = model_array(model, p->columns, sizeof *start);
    int *index = model_array(model, h->start[h->columns], sizeof *index), kept = 0;
    for (int j = 0; j < p->columns; j++) {
        for (int k = j < h->columns ? h->start[j] : 0; j < h->columns && k < h->start[j + 1]; k++)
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
    MinosProblem *p = &model->problem;
    if (p->nonlinear_rows > 0 || objective_node(model)->degree != QUADRATIC)
        return false;
    const HessianPattern *h = minos_plan_hessian(model->tape, MOST_DENSE_ELEMENTS);
    if (!h || h->borders > 0)
        return false;
    const int count = h->start[h->columns];
    double *q = model_array(model, count, sizeof *q);
    minos_evaluate_tape(model->tape, model_array(model, h->columns, sizeof(double)));
    const double *value = minos_tape_values(model->tape);
    const SparseVector gradient = minos_tape_gradient(model->tape, 0);
    if (!minos_tape_hessian(model->tape, &(double){1.0}, q) || !are_moderate(value, 1) ||
        !are_moderate(gradient.value, gradient.count) || !are_moderate(q, count))
        return false;
    for (int k = 0; k < gradient.count; k++)
        cost[gradient.index[k]] += gradient.value[k];
    p->constant = *value;
    set_without_zeros(model, h, q);
    p->nonlinear_columns = 0;
    return true;
}
#endif
