/* The model's units. They are powers of 2, so that no digit changes. */
#include "modern/newton/model.h"
#include "modern/newton/tuning.h"

static double power_of_two(double x)
{
    return ldexp(1.0, ilogb(x * sqrt(2.0)));
}

/* The largest element of each row, leaving out the logical's. */
static void measure_rows(const Model *model, double *largest)
{
    const Columns a = model->nlp.jacobian;
    fill_reals(largest, 0.0, model->nlp.m);
    for (int k = 0; k < a.start[model->structurals]; k++)
        largest[a.row[k]] = max_of(largest[a.row[k]], fabs(a.value[k]));
}

/* The logical keeps its element of 1. */
static void scale_row(Model *model, int i, double factor, double *x)
{
    const int logical = model->variable[lpcom_.krhs + i];
    model->nlp.row_unit[model->constraint[i]] *= factor;
    if (logical >= 0) {
        model->unit[logical] /= factor;
        x[logical] *= factor;
    }
}

void minos_old_scale_rows(Model *model, bool nonlinear, double *x, double *work)
{
    measure_rows(model, work);
    for (int i = 1; i <= model->pb->a.m; i++) {
        const int row = model->constraint[i];
        if (row < 0 || (row < model->nlp.curved) != nonlinear || work[row] == 0.0)
            continue;
        const double wanted = nonlinear ? clamp(work[row], LEAST_ROW, LARGEST_GRADIENT) : 1.0;
        const double factor = wanted / work[row];
        scale_row(model, i, power_of_two(nonlinear ? min_of(factor, 1.0 / LEAST_ROW) : factor), x);
    }
    minos_old_rescale_model(model);
}

/* Ruiz's method on the KKT matrix, with H brought to the size of the rows at each pass. */
void minos_old_equilibrate(Model *model, double *x, double *work)
{
    Nlp *nlp = &model->nlp;
    const Columns a = nlp->jacobian;
    const Pairs h = nlp->hessian;
    double *row = work + nlp->n;
    for (int pass = 0; pass < SCALING_PASSES; pass++) {
        nlp->curve(nlp, x, 1.0, NULL);
        fill_reals(work, 0.0, nlp->n);
        for (int k = 0; k < h.count; k++) {
            work[h.row[k]] = max_of(work[h.row[k]], fabs(h.value[k]));
            work[h.column[k]] = max_of(work[h.column[k]], fabs(h.value[k]));
        }
        const double largest = max_of(minos_old_norm(nlp->n, work), 1e-300);
        measure_rows(model, row);
        for (int v = 0; v < model->structurals; v++) {
            double size = work[v] / largest;
            for (int k = a.start[v]; k < a.start[v + 1]; k++)
                size = max_of(size, fabs(a.value[k]));
            const double factor = size > 0.0 ? power_of_two(1.0 / sqrt(size)) : 1.0;
            model->unit[v] *= factor;
            x[v] /= factor;
        }
        for (int i = 1; i <= model->pb->a.m; i++)
            if (model->constraint[i] >= 0 && row[model->constraint[i]] > 0.0)
                scale_row(model, i, power_of_two(1.0 / sqrt(row[model->constraint[i]])), x);
        minos_old_rescale_model(model);
    }
}
