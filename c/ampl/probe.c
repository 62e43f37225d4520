/* The library can leave a defined variable out of a Hessian, when its term has the same columns as
 * an earlier one. One product with the Hessian, beside a difference of gradients, shows that. */
#ifdef HAVE_AMPL
#include "base/random.h"

#include "ampl/model.h"

static const double STEP = 1e-5, TOLERANCE = 1e-4, ROUNDING = 1e-12;

typedef struct {
    const MinosProblem *p;
    int n;
    double *x, *direction, *multiplier;
    double *gap;     /* the product less the difference */
    double *allowed; /* what truncation and rounding could make of the gap */
    double *trial, *rows, *derivatives;
} Probe;

static void add(const Probe *probe, int j, double term, double uncertainty)
{
    probe->gap[j] += term;
    probe->allowed[j] += uncertainty * fabs(term);
}

/* Near the start, and inside the bounds. */
static void choose_point(const Probe *probe, const double *start)
{
    uint64_t seed = 1;
    for (int j = 0; j < probe->n; j++) {
        const double lower = probe->p->lower[j], upper = probe->p->upper[j];
        const double x = min_of(max_of(isnan(start[j]) ? 0.0 : start[j], lower), upper);
        const double room = upper - x >= x - lower ? upper - x : lower - x;
        const double reach = min_of(fabs(room), 0.1 * max_of(fabs(x), 1.0));
        probe->direction[j] = copysign(reach, room) * (0.25 + 0.5 * next_random(&seed));
        probe->x[j] = x + probe->direction[j];
    }
    for (int i = 0; i < probe->p->nonlinear_rows; i++)
        probe->multiplier[i] = 0.5 + next_random(&seed);
}

/* Takes one side of the central difference from the gap. False if there are no values there. */
static bool subtract_gradient(const Probe *probe, double step)
{
    const MinosProblem *p = probe->p;
    double sum = 0.0;
    for (int j = 0; j < probe->n; j++)
        probe->trial[j] = probe->x[j] + step * probe->direction[j];
    if (p->objective)
        p->objective(probe->n, probe->trial, &sum, probe->derivatives, MINOS_NORMAL_CALL, NULL);
    for (int j = 0; p->objective && j < probe->n; j++)
        add(probe, j, -0.5 * probe->derivatives[j] / step, ROUNDING);
    if (p->constraints)
        p->constraints(p->nonlinear_rows, probe->n, probe->trial, probe->rows, probe->derivatives,
                       MINOS_NORMAL_CALL, NULL);
    for (int j = 0, next = 0; j < p->jacobian_columns; j++)
        for (int k = p->column_start[j]; k < p->column_start[j + 1]; k++)
            if (p->row_index[k] < p->nonlinear_rows)
                add(probe, j,
                    -0.5 * probe->multiplier[p->row_index[k]] * probe->derivatives[next++] / step,
                    ROUNDING);
    for (int i = 0; i < p->nonlinear_rows; i++)
        sum += probe->rows[i];
    return isfinite(sum);
}

static bool add_product(const NlModel *model, const Probe *probe, UserHessian hessian,
                        const int *start, const int *index)
{
    double *values = model_array(model, start[probe->n], sizeof *values);
    if (!hessian.values(probe->x, 1.0, probe->multiplier, values))
        return false;
    for (int j = 0; j < probe->n; j++)
        for (int k = start[j]; k < start[j + 1]; k++) {
            add(probe, j, values[k] * probe->direction[index[k]], TOLERANCE);
            if (index[k] != j)
                add(probe, index[k], values[k] * probe->direction[j], TOLERANCE);
        }
    return true;
}

static double *reals(const NlModel *model, size_t count)
{
    return model_array(model, count, sizeof(double));
}

bool minos_hessian_fails_check(const NlModel *model, UserHessian hessian)
{
    const MinosProblem *p = &model->problem;
    const int *start, *index;
    const int n = hessian.pattern(&start, &index);
    const Probe probe = {.p = p,
                         .n = n,
                         .x = reals(model, n),
                         .direction = reals(model, n),
                         .multiplier = reals(model, p->nonlinear_rows),
                         .gap = reals(model, n),
                         .allowed = reals(model, n),
                         .trial = reals(model, n),
                         .rows = reals(model, p->nonlinear_rows),
                         .derivatives = reals(model, (size_t)n + p->column_start[n])};
    choose_point(&probe, model->asl->i.X0_);
    if (!add_product(model, &probe, hessian, start, index) || !subtract_gradient(&probe, STEP) ||
        !subtract_gradient(&probe, -STEP))
        return false;
    for (int j = 0; j < n; j++)
        if (fabs(probe.gap[j]) > probe.allowed[j])
            return true;
    return false;
}
#endif
