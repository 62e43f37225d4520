/* The user's routines have no derivatives of the order that would bound their change over the box
 * of the printed digits. So each column is moved to both ends of its interval, and the larger
 * changes are added up. That also serves for a logarithm or a root beside its bound. */
#include "base/random.h"
#include "cli/verify/tests.h"
#include "linalg/vector.h"

/* Columns move in groups if there are more. Their signs are random, as rounding errors are. */
enum { MOST_GROUPS = 500 };

/* Where a function has no value on a bound, it is tried this much nearer to it than the middle. */
static const double NEARLY_THERE = 1e-12;

typedef struct {
    Overlay *o;
    Solution moved[2];
    double *sign;
} Probe;

static Status evaluate_end(Probe *probe, int first, int stride, int end)
{
    const Overlay *o = probe->o;
    const Model *model = o->model;
    Solution *moved = &probe->moved[end];
    Status status = STATUS_NOT_FINITE;
    for (int attempt = 0; attempt < 2 && status == STATUS_NOT_FINITE; attempt++) {
        for (int j = 0; j < model->nonlinear_columns; j++)
            moved->x[j] = minos_likely_value(o, j);
        for (int j = first; j < model->nonlinear_columns; j += stride) {
            const double x = o->point.x[j] + (end ? 1.0 : -1.0) * probe->sign[j] * o->radius[j];
            const double inside = clamp(x, model->lower[j], model->upper[j]);
            moved->x[j] = inside + attempt * NEARLY_THERE * (moved->x[j] - inside);
        }
        status = minos_evaluate_inside(model, moved, moved->x);
    }
    return status;
}

static void add_changes(int n, const double *middle, const double *low, const double *high,
                        double *spread)
{
    for (int k = 0; k < n; k++)
        spread[k] += max_of(fabs(low[k] - middle[k]), fabs(high[k] - middle[k]));
}

static bool add_group(Probe *probe, int first, int stride, Spread *spread)
{
    const Overlay *o = probe->o;
    const Model *model = o->model;
    const Solution *here = &o->point, *at[2];
    bool moves = false;
    for (int j = first; j < model->nonlinear_columns; j += stride)
        moves |= o->radius[j] > 0.0;
    for (int end = 0; end < 2; end++) {
        const Status status = moves ? evaluate_end(probe, first, stride, end) : STATUS_NOT_FINITE;
        if (status == STATUS_STOPPED)
            return false;
        at[end] = status == STATUS_OK ? &probe->moved[end] : here;
    }
    add_changes(1, &here->objective, &at[0]->objective, &at[1]->objective, &spread->objective);
    add_changes(model->nonlinear_columns, here->gradient, at[0]->gradient, at[1]->gradient,
                spread->gradient);
    add_changes(model->rows.m, here->row_values, at[0]->row_values, at[1]->row_values,
                spread->row_values);
    add_changes(model->rows.count, here->jacobian, at[0]->jacobian, at[1]->jacobian,
                spread->jacobian);
    return true;
}

bool minos_measure_spread(Overlay *o, Spread *spread)
{
    const Model *model = o->model;
    const int nn = model->nonlinear_columns, groups = nn < MOST_GROUPS ? nn : MOST_GROUPS;
    *spread = (Spread){.gradient = minos_take_zeros(&o->z, nn),
                       .row_values = minos_take_zeros(&o->z, model->rows.m),
                       .jacobian = minos_take_zeros(&o->z, model->rows.count)};
    const size_t mark = o->z.used;
    Probe probe = {o, .sign = take_reals(&o->z, nn)};
    if (!minos_take_solution(&o->z, model, &probe.moved[0]) ||
        !minos_take_solution(&o->z, model, &probe.moved[1]))
        return false;
    uint64_t seed = 1;
    for (int j = 0; j < nn; j++)
        probe.sign[j] = next_random(&seed) < 0.5 ? -1.0 : 1.0;
    bool measured = true;
    for (int group = 0; group < groups && o->has_functions && measured; group++)
        measured = add_group(&probe, group, groups, spread);
    if (groups > 1 && o->has_functions && measured) /* for the products of two columns at zero */
        measured = add_group(&probe, 0, 1, spread);
    o->z.used = mark;
    return measured;
}
