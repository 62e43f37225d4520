#include "bridge/model.h"

#include "linalg/vector.h"
#include "period/core/user.h"
#include "period/objective/differences.h"
#include "period/objective/jacobian.h"
#include "period/objective/user.h"
#include "period/simplex/simplex.h"

static Status status_of(Evaluation evaluation)
{
    return evaluation == EVALUATED    ? STATUS_OK
           : evaluation == NOT_FINITE ? STATUS_NOT_FINITE
                                      : STATUS_STOPPED;
}

/* A routine that has asked to stop, or has been found wrong, is not called again. */
static bool has_stopped(void)
{
    return lpcom_.ierr == IERR_USER || lpcom_.ierr == IERR_NO_DECREASE;
}

static Status objective(void *context, const double *x, double *f, double *gradient)
{
    const Translation *t = context;
    if (has_stopped())
        return STATUS_STOPPED;
    Problem without_q = *t->pb;
    without_q.q.n = 0;
    copy_reals(t->x + 1, x, t->pb->p.nn);
    const Status status = status_of(minos_evaluate(&without_q, t->x, t->gradient, f));
    copy_reals(gradient, t->gradient + 1, t->pb->p.nn);
    return status;
}

static Status rows(void *context, const double *x, double *values, double *jacobian)
{
    const Translation *t = context;
    const Jacobian *last = &t->pb->jacobian;
    if (has_stopped())
        return STATUS_STOPPED;
    copy_reals(t->x + 1, x, t->pb->p.nn);
    const Status status = status_of(minos_evaluate_rows(t->pb, t->x));
    copy_reals(values, last->f + 1, last->m);
    copy_reals(jacobian, last->g + 1, last->count);
    return status;
}

static int hessian_pattern(void *context, const int **start, const int **index)
{
    (void)context;
    return minos_user.hessian.pattern(start, index);
}

static Status hessian(void *context, const double *x, double weight, const double *multipliers,
                      double *values)
{
    (void)context;
    if (minos_user.hessian.values(x, weight, multipliers, values))
        return STATUS_OK;
    return has_stopped() ? STATUS_STOPPED : STATUS_NOT_FINITE;
}

static bool is_differenced(void *context)
{
    (void)context;
    return minos_gradient_is_differenced() || minos_jacobian_is_differenced();
}

static int *from_zero(Workspace *z, const int *numbers, int count)
{
    int *copy = take_ints(z, count);
    for (int k = 0; k < count && copy; k++)
        copy[k] = numbers[k + 1] - 1;
    return copy;
}

static double *with_infinities(Workspace *z, const double *bounds, int n)
{
    double *copy = take_reals(z, n);
    for (int j = 0; j < n && copy; j++)
        copy[j] = with_infinity(bounds[j + 1]);
    return copy;
}

bool minos_make_model(Workspace *z, Problem *pb, Translation *t)
{
    const Matrix *a = &pb->a;
    const Quadratic *q = &pb->q;
    const Jacobian *c = &pb->jacobian;
    const bool exact = minos_user.hessian.pattern != NULL;
    Model *model = &t->model;
    *model = (Model){.structurals = lpcom_.krhs - 1,
                     .objective_row = fxcom_.iobj - 1,
                     .sense = fxcom_.minimz,
                     .objective_columns = minos_have_calcfg() ? minos_options.nn : 0,
                     .nonlinear_columns = pb->p.nn,
                     .callbacks = {t, objective, rows, exact ? hessian_pattern : NULL,
                                   exact ? hessian : NULL, is_differenced},
                     .feasibility_tolerance = tols_.tolx,
                     .row_tolerance = minos_options.row_tolerance};
    model->a = (SparseMatrix){a->m, a->n, a->he + 1, from_zero(z, a->ha, a->ne), a->a + 1};
    model->lower = with_infinities(z, a->bl, a->n);
    model->upper = with_infinities(z, a->bu, a->n);
    if (q->n > 0)
        model->q =
            (SparseMatrix){q->n, q->n, q->he + 1, from_zero(z, q->ha, q->he[q->n + 1]), q->a + 1};
    model->rows = (NonlinearRows){c->m, c->n, c->count, from_zero(z, c->element, c->count)};
    t->pb = pb;
    t->x = take_reals(z, pb->p.nn);
    t->gradient = take_reals(z, pb->p.nn);
    return minos_fits(z);
}

void minos_read_point(const Problem *pb, bool resumed, Solution *solution)
{
    const Point *p = &pb->p;
    for (int j = 1; j <= pb->a.n; j++) {
        solution->state[j - 1] = p->hs[j];
        solution->x[j - 1] = p->hs[j] <= AT_UPPER ? nonbasic_value(&pb->a, j, p->hs[j])
                             : j <= p->nv         ? p->xn[j]
                                                  : NAN;
    }
    for (int k = resumed ? 1 : pb->a.m + 1; k <= pb->a.m + p->ns; k++)
        solution->x[p->hb[k] - 1] = p->x[k];
}

void minos_write_point(const Solution *solution, Problem *pb)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    int basics = 0;
    p->ns = 0;
    for (int j = 1; j <= a->n; j++) {
        const double x = solution->x[j - 1];
        p->hs[j] = solution->state[j - 1];
        if (p->hs[j] == SUPERBASIC && p->ns == p->maxs)
            p->hs[j] = nearer_bound(a, j, x);
        if (p->hs[j] >= SUPERBASIC) {
            const int position = p->hs[j] == BASIC ? ++basics : a->m + ++p->ns;
            p->hb[position] = j;
            p->x[position] = x;
        } else if (a->bl[j] == a->bu[j]) {
            p->hs[j] = AT_LOWER;
        }
        if (j <= p->nn && !isnan(x))
            p->xn[j] = within_bounds(a, j, x);
    }
    fxcom_.ninf = solution->infeasibilities;
    fxcom_.sinf = solution->violation;
}

/* A takes the derivatives of the nonlinear rows, as SOLN wants it to. */
static void write_functions(const Solution *solution, Problem *pb)
{
    const Jacobian *c = &pb->jacobian;
    fxcom_.fx = solution->objective;
    copy_reals(pb->p.c + 1, solution->gradient, pb->p.nn);
    if (c->m == 0)
        return;
    copy_reals(c->at + 1, pb->p.xn + 1, c->n);
    copy_reals(c->f + 1, solution->row_values, c->m);
    for (int k = 1; k <= c->count; k++)
        pb->a.a[c->element[k]] = c->g[k] = solution->jacobian[k - 1];
}

void minos_write_solution(const Solution *solution, Problem *pb)
{
    const Matrix *a = &pb->a;
    Point *p = &pb->p;
    minos_write_point(solution, pb);
    if (fxcom_.ninf == 0 || pb->jacobian.m > 0)
        write_functions(solution, pb);
    copy_reals(p->pi + 1, solution->pi, a->m);
    intcom_.nphs = fxcom_.ninf > 0 ? PHASE_INFEASIBLE : p->nn > 0 ? PHASE_PRICE : PHASE_SIMPLEX;
    rgtols_.pinorm = minos_pi_norm(a->m, p->pi);
    rgtols_.rgnorm = 0.0;
    for (int k = a->m + 1; k <= a->m + p->ns; k++) {
        const double dj = own_gradient(p, p->hb[k]) - column_dot(a, p->hb[k], p->pi);
        rgtols_.rgnorm = max_of(rgtols_.rgnorm, fabs(dj));
    }
}
