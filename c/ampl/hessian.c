/* The second derivatives of all the model's functions: the library's, and those of long sums. */
#ifdef HAVE_AMPL
#include "ampl/sums.h"

/* In each column, the library's elements come first. */
static void merge_patterns(const NlModel *model, Hessian *h)
{
    const ASL *asl = model->asl;
    const Sums *sums = h->sums;
    const int *their_start = sputinfo->hcolstarts;
    int *start = model_array(model, n_var, sizeof *start);
    int *index = model_array(model, their_start[n_var] + sums->start[n_var], sizeof *index);
    int *after = model_array(model, n_var, sizeof *after), count = 0; /* a row's latest element */
    h->place = model_array(model, sums->start[n_var], sizeof *h->place);
    for (int j = 0; j < n_var; j++) {
        for (int k = their_start[j]; k < their_start[j + 1]; k++) {
            index[count++] = sputinfo->hrownos[k];
            after[sputinfo->hrownos[k]] = count;
        }
        for (int k = sums->start[j]; k < sums->start[j + 1]; k++) {
            const int i = sums->index[k];
            if (i <= j && after[i] <= start[j]) {
                index[count++] = i;
                after[i] = count;
            }
            h->place[k] = after[i] - 1;
        }
        start[j + 1] = count;
    }
    h->start = start;
    h->index = index;
}

/* The pattern is asked for with weights and multipliers both: without multipliers, the library
 * leaves out the objective's terms if the header counts any row as nonlinear. */
bool minos_set_up_hessian(NlModel *model)
{
    ASL *asl = model->asl;
    Hessian *h = &model->hessian;
    if (h->start)
        return true;
    if (!h->sums)
        h->sums = minos_take_long_sums(model);
    if (!minos_hessian_fits(model))
        return false;
    sphsetup(-1, 1, 1, 1);
    h->start = sputinfo->hcolstarts;
    h->index = sputinfo->hrownos;
    h->weights = model_array(model, n_obj, sizeof *h->weights);
    h->multipliers = model_array(model, n_con, sizeof *h->multipliers);
    if (h->sums)
        merge_patterns(model, h);
    return true;
}

/* Moves the library's values to their places in the merged pattern, last first. */
static void spread(const NlModel *model, double *values)
{
    const ASL *asl = model->asl;
    const int *start = model->hessian.start, *their_start = sputinfo->hcolstarts;
    for (int j = n_var - 1; j >= 0; j--)
        for (int k = start[j + 1] - start[j] - 1; k >= 0; k--)
            values[start[j] + k] =
                their_start[j] + k < their_start[j + 1] ? values[their_start[j] + k] : 0.0;
}

/* The library has no way to return an error from here but a jump. */
static bool ask_library(const NlModel *model, double *x, double *values)
{
    ASL *asl = model->asl;
    Jmp_buf escape;
    err_jmp = err_jmp1 = &escape;
    if (setjmp(escape.jb) != 0) {
        x0kind = ASL_first_x;
        xunknown();
        err_jmp = err_jmp1 = NULL;
        return false;
    }
    xknown(x);
    cv_index = 0; /* which xknown leaves wrong */
    sphes(values, -1, model->hessian.weights, model->hessian.multipliers);
    xunknown();
    err_jmp = err_jmp1 = NULL;
    return !asl->i.Derrs;
}

bool minos_second_derivatives(const NlModel *model, double *x, double weight,
                              const double *multiplier, double *values)
{
    const Hessian *h = &model->hessian;
    if (model->objective >= 0)
        h->weights[model->objective] = weight;
    for (int i = 0; i < model->problem.nonlinear_rows; i++)
        h->multipliers[i] = multiplier[i];
    if (!ask_library(model, x, values))
        return false;
    if (h->sums) {
        spread(model, values);
        minos_add_long_sums(model, h->sums, h->weights, h->multipliers, h->place, values);
    }
    for (int k = 0; k < h->start[model->problem.columns]; k++)
        if (!isfinite(values[k]))
            return false;
    return true;
}
#endif
