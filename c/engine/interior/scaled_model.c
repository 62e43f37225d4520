#include "engine/interior/scaled_model.h"

#include "base/measures.h"
#include "linalg/vector.h"

/* Bounds this close, beside their size, are one: a barrier between them would be all rounding. */
static const double NARROWEST_RANGE = 1e-11;

void minos_unscale_point(const ScaledModel *scaled, const double *x)
{
    const Model *model = scaled->model;
    for (int v = 0; v < scaled->nlp.n; v++)
        scaled->x[scaled->column[v]] = scaled->unit[v] * x[v];
    for (int j = 0; j < model->nonlinear_columns; j++)
        scaled->x[j] = clamp(scaled->x[j], model->lower[j], model->upper[j]);
}

Status minos_call_functions(ScaledModel *scaled, const double *x)
{
    const Model *model = scaled->model;
    const Callbacks *user = &model->callbacks;
    Functions *trial = &scaled->trial;
    const int n = model->nonlinear_columns;
    minos_unscale_point(scaled, x);
    if (scaled->last_status == STATUS_STOPPED ||
        (scaled->last_status == STATUS_OK &&
         memcmp(scaled->x, scaled->called_at, (size_t)n * sizeof *x) == 0))
        return scaled->last_status;
    copy_reals(scaled->called_at, scaled->x, n);
    Status status = STATUS_OK;
    if (model->rows.m > 0)
        status = user->rows(user->context, scaled->x, trial->row_values, trial->jacobian);
    if (status == STATUS_OK)
        status = minos_model_objective(model, scaled->x, &trial->objective, trial->gradient);
    return scaled->last_status = status;
}

double minos_find_activities(const ScaledModel *scaled, const Functions *functions)
{
    const Model *model = scaled->model;
    const SparseMatrix *a = &model->a;
    double *activity = scaled->activity;
    fill_reals(activity, 0.0, a->m);
    for (int j = 0; j < model->rows.n; j++)
        add_column(a, j, scaled->x[j], activity);
    copy_reals(activity, functions->row_values, model->rows.m); /* in place of the corner's terms */
    for (int j = model->rows.n; j < a->n; j++)
        add_column(a, j, scaled->x[j], activity);
    return functions->objective + (model->objective_row >= 0 ? activity[model->objective_row] : 0);
}

static Status evaluate(Nlp *nlp, const double *x, double *f, double *c)
{
    ScaledModel *scaled = (ScaledModel *)nlp;
    const Status status = minos_call_functions(scaled, x);
    if (status != STATUS_OK)
        return status;
    *f = scaled->model->sense * minos_find_activities(scaled, &scaled->trial);
    for (int i = 0; i < nlp->m; i++)
        c[i] = nlp->row_unit[i] * scaled->activity[scaled->row[i]];
    return isfinite(*f) ? STATUS_OK : STATUS_NOT_FINITE;
}

static void load_jacobian(const ScaledModel *scaled, int variables)
{
    const SparseMatrix to = scaled->nlp.jacobian;
    for (int v = 0; v < variables; v++)
        for (int k = to.start[v]; k < to.start[v + 1]; k++)
            to.value[k] = scaled->a_value[scaled->element[k]] * scaled->nlp.row_unit[to.row[k]] *
                          scaled->unit[v];
}

/* The objective row may be one of the nonlinear rows, and its derivatives are then costs. */
static void differentiate(Nlp *nlp, double *g)
{
    ScaledModel *scaled = (ScaledModel *)nlp;
    const Model *model = scaled->model;
    const NonlinearRows *rows = &model->rows;
    Functions *at = &scaled->accepted;
    at->objective = scaled->trial.objective;
    copy_reals(at->gradient, scaled->trial.gradient, model->nonlinear_columns);
    copy_reals(at->row_values, scaled->trial.row_values, rows->m);
    copy_reals(at->jacobian, scaled->trial.jacobian, rows->count);
    for (int k = 0, j = 0; k < rows->count; k++) {
        scaled->a_value[rows->element[k]] = at->jacobian[k];
        if (model->a.row[rows->element[k]] != model->objective_row)
            continue;
        while (model->a.start[j + 1] <= rows->element[k])
            j++;
        scaled->cost[j] = model->sense * at->jacobian[k];
    }
    load_jacobian(scaled, rows->m > 0 ? scaled->nonlinear : 0);
    for (int v = 0; v < nlp->n; v++) {
        const int j = scaled->column[v];
        const double own = v < scaled->nonlinear ? model->sense * at->gradient[j] : 0.0;
        g[v] = scaled->cost[j] + own;
    }
}

/* Brings the bounds and the Jacobian into line with unit and row_unit. */
static void apply_units(ScaledModel *scaled)
{
    const Model *model = scaled->model;
    const Nlp *nlp = &scaled->nlp;
    for (int v = 0; v < nlp->n; v++) {
        nlp->lower[v] = model->lower[scaled->column[v]] / scaled->unit[v];
        nlp->upper[v] = model->upper[scaled->column[v]] / scaled->unit[v];
    }
    load_jacobian(scaled, nlp->n);
    fill_reals(scaled->activity, 0.0, model->a.m);
    for (int j = 0; j < model->a.n; j++)
        if (scaled->variable[j] < 0)
            add_column(&model->a, j, scaled->x[j], scaled->activity);
    for (int i = 0; i < nlp->m; i++)
        nlp->at_zero[i] =
            i < nlp->nonlinear_rows ? 0.0 : nlp->row_unit[i] * scaled->activity[scaled->row[i]];
}

static double power_of_two(double x)
{
    return ldexp(1.0, ilogb(x * sqrt(2.0)));
}

/* A nonlinear row's gradient may be tiny only at this point, so its factor has a limit. */
void minos_scale_rows(ScaledModel *scaled, int first, int end, double least, double most, double *x)
{
    const Nlp *nlp = &scaled->nlp;
    const SparseMatrix a = nlp->jacobian;
    double *largest = scaled->activity;
    fill_reals(largest, 0.0, a.m);
    for (int k = 0; k < a.start[scaled->structurals]; k++)
        largest[a.row[k]] = max_of(largest[a.row[k]], fabs(a.value[k]));
    for (int i = first; i < end; i++) {
        const int logical = scaled->variable[logical_column(&scaled->model->a, scaled->row[i])];
        const double wanted = largest[i] > 0.0 ? clamp(largest[i], least, most) / largest[i] : 1.0;
        const double factor =
            power_of_two(i < nlp->nonlinear_rows ? min_of(wanted, 1.0 / least) : wanted);
        nlp->row_unit[i] *= factor;
        if (logical >= 0) {
            scaled->unit[logical] /= factor;
            x[logical] *= factor;
        }
    }
    apply_units(scaled);
}

static bool is_fixed(const Model *model, int j)
{
    const double lower = model->lower[j], upper = model->upper[j];
    return upper - lower < INFINITY &&
           upper - lower <= NARROWEST_RANGE * (1.0 + min_of(fabs(lower), fabs(upper)));
}

static void number_rows_and_columns(ScaledModel *scaled)
{
    const Model *model = scaled->model;
    const int first_logical = logical_column(&model->a, 0);
    Nlp *nlp = &scaled->nlp;
    for (int i = 0; i < model->a.m; i++) {
        scaled->constraint[i] = is_free_row(model, i) ? -1 : nlp->m++;
        if (scaled->constraint[i] >= 0)
            scaled->row[scaled->constraint[i]] = i;
        nlp->nonlinear_rows = i < model->rows.m ? nlp->m : nlp->nonlinear_rows;
    }
    for (int j = 0; j < model->a.n; j++) {
        const bool idle = j >= first_logical && scaled->constraint[j - first_logical] < 0;
        scaled->variable[j] = idle || is_fixed(model, j) ? -1 : nlp->n++;
        scaled->x[j] = is_fixed(model, j) ? model->lower[j] : 0.0;
        if (scaled->variable[j] >= 0)
            scaled->column[scaled->variable[j]] = j;
        scaled->nonlinear = j < model->nonlinear_columns ? nlp->n : scaled->nonlinear;
        scaled->structurals = j < first_logical ? nlp->n : scaled->structurals;
    }
}

static void copy_pattern(ScaledModel *scaled)
{
    const SparseMatrix *a = &scaled->model->a, to = scaled->nlp.jacobian;
    for (int v = 0, count = 0; v < scaled->nlp.n; v++) {
        const int j = scaled->column[v];
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            if (scaled->constraint[a->row[k]] >= 0) {
                scaled->element[count] = k;
                to.row[count++] = scaled->constraint[a->row[k]];
            }
        to.start[v + 1] = count;
    }
}

static Functions take_functions(Workspace *z, const Model *model)
{
    Functions functions = {.gradient = minos_take_zeros(z, model->nonlinear_columns)};
    functions.row_values = minos_take_zeros(z, model->rows.m);
    functions.jacobian = minos_take_zeros(z, model->rows.count);
    return functions;
}

bool minos_open_scaled_model(Workspace *z, const Model *model, ScaledModel *scaled)
{
    const SparseMatrix *a = &model->a;
    Nlp *nlp = &scaled->nlp;
    *scaled = (ScaledModel){.nlp = {.evaluate = evaluate, .differentiate = differentiate},
                            .model = model,
                            .last_status = STATUS_NOT_FINITE};
    scaled->variable = take_ints(z, a->n);
    scaled->column = take_ints(z, a->n);
    scaled->constraint = take_ints(z, a->m);
    scaled->row = take_ints(z, a->m);
    scaled->element = take_ints(z, element_count(a));
    scaled->a_value = model->rows.m > 0 ? take_reals(z, element_count(a)) : a->value;
    scaled->unit = take_reals(z, a->n);
    scaled->cost = take_reals(z, a->n);
    scaled->x = take_reals(z, a->n);
    scaled->activity = take_reals(z, a->m);
    scaled->called_at = take_reals(z, model->nonlinear_columns);
    scaled->multipliers = take_reals(z, model->rows.m);
    scaled->trial = take_functions(z, model);
    scaled->accepted = take_functions(z, model);
    if (!minos_fits(z))
        return false;
    number_rows_and_columns(scaled);
    nlp->nonlinear_columns = scaled->nonlinear;
    minos_take_nlp(z, nlp, element_count(a), 0);
    if (!minos_fits(z))
        return false;
    copy_pattern(scaled);
    if (model->rows.m > 0)
        copy_reals(scaled->a_value, a->value, element_count(a));
    fill_reals(scaled->unit, 1.0, nlp->n);
    fill_reals(nlp->row_unit, 1.0, nlp->m);
    minos_model_costs(model, scaled->cost);
    apply_units(scaled);
    return true;
}
