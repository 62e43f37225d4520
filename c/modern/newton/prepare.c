/* What comes before the first step: the first evaluation, the scales, and the factors. */
#include "modern/newton/differences.h"
#include "modern/newton/run.h"
#include "period/objective/jacobian.h"
#include "period/units/units.h"

static int row_of_logical(const Solver *s, int v)
{
    return s->nlp->jacobian.row[s->nlp->jacobian.start[v]];
}

void minos_old_fit_linear_logicals(const NewtonRun *run)
{
    const Solver *s = &run->s;
    copy_reals(s->c, s->nlp->at_zero, s->m);
    minos_old_add_jacobian(s->nlp, s->at.x, s->c);
    for (int v = run->model.structurals; v < s->n; v++)
        if (row_of_logical(s, v) >= s->nlp->curved)
            s->at.x[v] -= s->c[row_of_logical(s, v)];
}

/* Gives the logicals of the nonlinear rows the values that these call for, as far as bounds
 * narrowed by `share` allow. */
static void fit_nonlinear_logicals(const NewtonRun *run, double share)
{
    const Solver *s = &run->s;
    for (int v = run->model.structurals; v < s->n; v++) {
        const int i = row_of_logical(s, v);
        if (i >= s->nlp->curved || (share == 0.0 && run->side[v]))
            continue;
        const double x = inside(s, v, s->at.x[v] - s->c[i], share);
        s->c[i] += x - s->at.x[v];
        s->at.x[v] = x;
    }
}

/* The nonlinear rows can be scaled only once they have been evaluated. */
bool minos_old_evaluate_first(NewtonRun *run, double share)
{
    Solver *s = &run->s;
    if (!minos_old_revisit_point(s))
        return false;
    if (!run->scaled && s->nlp->curved > 0) {
        minos_old_scale_rows(&run->model, true, s->at.x, s->work);
        for (int v = run->model.structurals; v < s->n; v++)
            if (row_of_logical(s, v) < s->nlp->curved) {
                s->lower[v] = s->nlp->lower[v];
                s->upper[v] = s->nlp->upper[v];
            }
        if (!minos_old_revisit_point(s))
            return false;
    }
    run->scaled = true;
    fit_nonlinear_logicals(run, share);
    return true;
}

/* A point near its optimum has a gradient that is no guide to the objective's size. */
void minos_old_weigh_objective(Solver *s, bool near)
{
    double size = minos_old_norm(s->n, s->g);
    if ((near || size == 0.0) && minos_old_find_curvature(s))
        size = max_of(
            size, min_of(minos_old_norm(s->nlp->hessian.count, s->nlp->hessian.value), s->weight));
    size = size > 0.0 ? size : s->weight;
    s->first_gradient = size;
    s->least_gradient = min_of(size, s->weight);
    minos_old_reweigh(s, clamp(size, 1.0, LARGEST_GRADIENT) / size);
}

void minos_old_verify_rows(Problem *pb, bool first)
{
    const Jacobian *rows = &pb->jacobian;
    const size_t mark = pb->z.used;
    if (solncm_.lchkgr == 0 || rows->m == 0 || lpcom_.ierr != IERR_NONE)
        return;
    double *work = take_reals(&pb->z, 6 * (size_t)rows->m + 3 * (size_t)rows->n + rows->count);
    if (work && !minos_check_jacobian(pb, work) && lpcom_.ierr == IERR_NONE)
        lpcom_.ierr = IERR_NO_DECREASE;
    else if (work && first && lpcom_.ierr == IERR_NONE)
        minos_print(" THE CONSTRAINT GRADIENTS SEEM TO BE OK");
    pb->z.used = mark;
}

static void announce(NewtonRun *run)
{
    Model *model = &run->model;
    const Solver *s = &run->s;
    minos_print(
        "0ITN%7d -- SPARSE NEWTON STEPS, WITH %s.  %.0f ELEMENTS IN THE FACTORS", intcom_.itn,
        model->source == CURVATURE_DIFFERENCES ? "CURVATURE FROM DIFFERENCES" : "EXACT CURVATURE",
        s->kkt.ldl.elements + s->kkt.size);
    itnlg2_.ihead = 0;
    if (run->resumed || solncm_.lchkgr == 0 || !minos_old_return_to(model, s->at.x))
        return;
    minos_old_verify_rows(model->pb, true);
    fxcom_.fx = model->objective;
    if (lpcom_.ierr == IERR_NONE && minos_verifies_gradient())
        model->pb->method.check_gradient(model->pb, 0.0, true);
}

bool minos_old_prepare_steps(NewtonRun *run)
{
    Solver *s = &run->s;
    const Model *model = &run->model;
    if (s->kkt.nlp)
        return true;
    if ((!s->nlp->curve && !minos_old_open_hessian(&run->model, s->at.x)) ||
        !minos_old_analyse_kkt(s->z, s->nlp, &s->kkt))
        return false;
    const Differences *d = model->differences;
    const double evaluations = d ? 1.0 + d->colours + d->dense_count : 1.0;
    const double elements = s->kkt.upper.start[s->kkt.size];
    run->step_work = s->kkt.ldl.multiplications +
                     WORK_PER_PASS * (s->kkt.ldl.elements + (3.0 + evaluations) * elements);
    if (TYPICAL_STEPS * run->step_work > run->terms->most_work) {
        run->terms->work = TYPICAL_STEPS * run->step_work;
        return false;
    }
    if (!minos_old_take_kkt(s->z, &s->kkt))
        return false;
    run->terms->tried = true;
    announce(run);
    return lpcom_.ierr == IERR_NONE;
}
