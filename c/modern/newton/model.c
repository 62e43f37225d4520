#include "modern/newton/model.h"

#include "modern/newton/tuning.h"
#include "period/core/options.h"
#include "period/objective/jacobian.h"
#include "period/objective/user.h"

bool minos_old_is_quadratic(const Problem *pb)
{
    return pb->jacobian.m == 0 && !(minos_options.nn > 0 && minos_have_calcfg());
}

bool minos_old_call_routines(Model *model)
{
    Problem *pb = model->pb;
    const Point *p = &pb->p;
    for (int j = 1; j <= p->nn; j++) {
        const double x = within_bounds(&pb->a, j, model->values[j]);
        model->has_values &= x == p->xn[j];
        p->xn[j] = x;
    }
    if (!model->has_values && lpcom_.ierr == IERR_NONE)
        model->has_values = (pb->jacobian.m == 0 || minos_evaluate_rows(pb, p->xn) == EVALUATED) &&
                            minos_evaluate(pb, p->xn, p->c, &model->objective) == EVALUATED;
    return model->has_values;
}

bool minos_old_return_to(Model *model, const double *x)
{
    for (int v = 0; v < model->nlp.n; v++)
        model->values[model->column[v]] = model->unit[v] * x[v];
    return minos_old_call_routines(model);
}

void minos_old_nonlinear_gradient(const Model *model, int n, double weight, double *g)
{
    const Problem *pb = model->pb;
    const Jacobian *rows = &pb->jacobian;
    for (int v = 0, k = 1; v < n; v++) {
        const int j = model->column[v];
        double sum = weight * pb->p.c[j];
        for (; k <= rows->count && rows->element[k] <= pb->a.he[j + 1]; k++)
            if (rows->element[k] > pb->a.he[j])
                sum += model->multipliers[pb->a.ha[rows->element[k]]] * rows->g[k];
        g[v] = sum * model->unit[v];
    }
}

double minos_old_whole_objective(const Model *model)
{
    return model->objective + (fxcom_.iobj > 0 ? model->activity[fxcom_.iobj] : 0.0);
}

void minos_old_find_activities(const Model *model)
{
    const Problem *pb = model->pb;
    const Matrix *a = &pb->a;
    double *activity = model->activity;
    for (int i = 1; i <= a->m; i++)
        activity[i] = i <= pb->jacobian.m ? pb->jacobian.f[i] : 0.0;
    for (int j = 1; j <= a->n; j++) {
        const int hidden = j <= pb->jacobian.n ? pb->jacobian.m : 0;
        const double x = model->values[j];
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            if (a->ha[k] > hidden)
                activity[a->ha[k]] += a->a[k] * x;
    }
}

static bool evaluate(Nlp *nlp, const double *x, double *f, double *c)
{
    Model *model = (Model *)nlp;
    const Matrix *a = &model->pb->a;
    if (!minos_old_return_to(model, x))
        return false;
    minos_old_find_activities(model);
    for (int i = 1; i <= a->m; i++)
        if (model->constraint[i] >= 0)
            c[model->constraint[i]] = nlp->row_unit[model->constraint[i]] * model->activity[i];
    *f = fxcom_.minimz * minos_old_whole_objective(model);
    return isfinite(*f);
}

static void load_jacobian(Model *model, int last_column)
{
    const Nlp *nlp = &model->nlp;
    const Columns to = nlp->jacobian;
    for (int v = 0; v < nlp->n && model->column[v] <= last_column; v++)
        for (int k = to.start[v]; k < to.start[v + 1]; k++)
            to.value[k] =
                model->pb->a.a[model->element[k]] * nlp->row_unit[to.row[k]] * model->unit[v];
}

static void find_costs(const Model *model, int last_column)
{
    const Matrix *a = &model->pb->a;
    for (int j = 1; j <= last_column; j++) {
        model->cost[j] = 0.0;
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            if (a->ha[k] == fxcom_.iobj)
                model->cost[j] = a->a[k];
    }
}

/* A takes the derivatives of the nonlinear rows, as DRIVER wants it to at the end. */
static void differentiate(Nlp *nlp, double *g)
{
    Model *model = (Model *)nlp;
    const Problem *pb = model->pb;
    const Jacobian *rows = &pb->jacobian;
    for (int k = 1; k <= rows->count; k++)
        pb->a.a[rows->element[k]] = rows->g[k];
    load_jacobian(model, rows->n);
    if (fxcom_.iobj > 0 && fxcom_.iobj <= rows->m)
        find_costs(model, rows->n);
    for (int v = 0; v < nlp->n; v++) {
        const int j = model->column[v];
        g[v] = fxcom_.minimz * model->unit[v] * (model->cost[j] + (j <= pb->p.nn ? pb->p.c[j] : 0));
    }
}

void minos_old_rescale_model(Model *model)
{
    const Matrix *a = &model->pb->a;
    const Nlp *nlp = &model->nlp;
    for (int v = 0; v < nlp->n; v++) {
        const int j = model->column[v];
        nlp->lower[v] = is_finite_bound(a->bl[j]) ? a->bl[j] / model->unit[v] : -INFINITY;
        nlp->upper[v] = is_finite_bound(a->bu[j]) ? a->bu[j] / model->unit[v] : INFINITY;
    }
    load_jacobian(model, a->n);
    fill_reals(nlp->at_zero, 0.0, nlp->m);
    for (int j = 1; j <= a->n; j++)
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && model->variable[j] < 0; k++) {
            const int i = model->constraint[a->ha[k]];
            if (i >= nlp->curved)
                nlp->at_zero[i] += nlp->row_unit[i] * a->a[k] * model->values[j];
        }
}

static bool has_room(const Matrix *a, int j)
{
    return a->bu[j] - a->bl[j] > NO_ROOM * min_of(fabs(a->bl[j]) + 1.0, fabs(a->bu[j]) + 1.0);
}

static void number_rows_and_columns(Model *model)
{
    const Problem *pb = model->pb;
    const Matrix *a = &pb->a;
    Nlp *nlp = &model->nlp;
    for (int i = 1; i <= a->m; i++) {
        model->constraint[i] = is_free(a, lpcom_.krhs + i) ? -1 : nlp->m++;
        if (model->constraint[i] >= 0)
            model->row[model->constraint[i]] = i;
        nlp->curved = i <= pb->jacobian.m ? nlp->m : nlp->curved;
    }
    for (int j = 1; j <= a->n; j++) {
        const bool idle = j > lpcom_.krhs && model->constraint[j - lpcom_.krhs] < 0;
        model->variable[j] = idle || !has_room(a, j) ? -1 : nlp->n++;
        model->values[j] = has_room(a, j) ? 0.0 : a->bl[j];
        if (model->variable[j] >= 0)
            model->column[model->variable[j]] = j;
        model->nonlinear = j <= pb->p.nn ? nlp->n : model->nonlinear;
        model->structurals = j < lpcom_.krhs ? nlp->n : model->structurals;
    }
}

bool minos_old_open_model(Problem *pb, Model *model)
{
    const Matrix *a = &pb->a;
    Workspace *z = &pb->z;
    Nlp *nlp = &model->nlp;
    *model = (Model){.nlp = {.evaluate = evaluate, .differentiate = differentiate}, .pb = pb};
    model->variable = take_ints(z, a->n);
    model->column = take_ints(z, a->n);
    model->constraint = take_ints(z, a->m);
    model->row = take_ints(z, a->m);
    model->element = take_ints(z, a->ne);
    model->unit = take_reals(z, a->n);
    model->values = take_reals(z, a->n);
    model->cost = take_reals(z, a->n);
    model->activity = take_reals(z, a->m);
    if (!minos_fits(z))
        return false;
    number_rows_and_columns(model);
    minos_old_take_nlp(z, nlp, a->ne, 0);
    if (!minos_fits(z))
        return false;

    int count = nlp->jacobian.start[0] = 0;
    for (int v = 0; v < nlp->n; v++) {
        const int j = model->column[v];
        for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
            if (model->constraint[a->ha[k]] >= 0) {
                model->element[count] = k;
                nlp->jacobian.row[count++] = model->constraint[a->ha[k]];
            }
        nlp->jacobian.start[v + 1] = count;
    }
    fill_reals(model->unit, 1.0, nlp->n);
    fill_reals(nlp->row_unit, 1.0, nlp->m);
    find_costs(model, lpcom_.krhs);
    fill_reals(model->cost + lpcom_.krhs + 1, 0.0, a->m);
    minos_old_rescale_model(model);
    return true;
}
