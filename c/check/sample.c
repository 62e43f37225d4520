#include "check/tests.h"

Sample minos_take_sample(const Check *check)
{
    const Model *model = check->model;
    Sample sample = {.x = take_reals(check->z, model->nonlinear_columns)};
    sample.gradient = take_reals(check->z, model->nonlinear_columns);
    sample.row_values = take_reals(check->z, model->rows.m);
    sample.jacobian = take_reals(check->z, model->rows.count);
    return sample;
}

static bool is_ready(const Check *check, const Sample *sample)
{
    const Model *model = check->model;
    for (int j = 0; j < model->nonlinear_columns; j++)
        sample->x[j] = clamp(sample->x[j], model->lower[j], model->upper[j]);
    return check->status == STATUS_OK;
}

static bool has_values(Check *check, Status status)
{
    if (status == STATUS_STOPPED)
        check->status = status;
    return status == STATUS_OK;
}

bool minos_sample_rows(Check *check, Sample *sample)
{
    const Callbacks *user = &check->model->callbacks;
    return is_ready(check, sample) &&
           has_values(check,
                      user->rows(user->context, sample->x, sample->row_values, sample->jacobian));
}

bool minos_sample_objective(Check *check, Sample *sample)
{
    return is_ready(check, sample) &&
           has_values(check, minos_model_objective(check->model, sample->x, &sample->objective,
                                                   sample->gradient));
}
