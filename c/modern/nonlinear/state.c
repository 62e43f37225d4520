/* Setting up the method, moving a point in and out of it, and the log. */
#include "modern/nonlinear/qp.h"
#include "period/objective/objective.h"
#include "period/output/output.h"

#include <string.h>

static int next_save(void)
{
    return freqs_.ksav > 0 ? intcom_.itn - intcom_.itn % freqs_.ksav + freqs_.ksav : 0;
}

static bool take_arrays(Workspace *z, Qp *q)
{
    const int m = q->m, n = q->n;
    double **by_columns[] = {&q->lower, &q->upper,  &q->x0,    &q->g0, &q->x, &q->g,
                             &q->d,     &q->weight, &q->curve, &q->s,  &q->u, &q->v};
    for (size_t k = 0; k < sizeof by_columns / sizeof *by_columns; k++)
        *by_columns[k] = take_reals(z, n + 1);
    q->by_columns = minos_old_take_zeros(z, n);
    q->by_rows = take_reals(z, m);
    q->pi = minos_old_take_zeros(z, m);
    q->hb = take_ints(z, m);
    q->place = take_ints(z, n);
    q->free = take_ints(z, n + 1);
    q->gap = minos_take(z, n, sizeof *q->gap);
    return minos_old_take_sparse(z, m, &q->column) && minos_old_take_sparse(z, m, &q->rho) &&
           minos_old_take_sparse(z, n, &q->z) && minos_old_take_sparse(z, n, &q->row) &&
           minos_old_take_path(z, q) && minos_old_take_rows(z, q->a, n, &q->rows);
}

void minos_old_take_up_bounds(Qp *q)
{
    for (int j = 1; j <= q->n; j++) {
        q->lower[j] = is_finite_bound(q->a->bl[j]) ? q->a->bl[j] : -INFINITY;
        q->upper[j] = is_finite_bound(q->a->bu[j]) ? q->a->bu[j] : INFINITY;
    }
}

bool minos_old_take_qp(Problem *pb, Vertex *vertex, bool exact, Qp *q)
{
    Workspace *z = &pb->z;
    *q = (Qp){.pb = pb, .vertex = vertex, .a = &q->scaled.a, .m = pb->a.m, .n = pb->a.n};
    q->r = (Cholesky){.limit = lpcom_.maxr, .r = pb->p.r};
    q->overshoot = OVERSHOOT;
    q->next_save = next_save();
    if (!minos_old_scale(z, &pb->a, true, &q->scaled) || !take_arrays(z, q) ||
        !minos_old_take_curvature(pb, z, exact ? q->scaled.unit : NULL, &q->h))
        return false;
    minos_old_take_up_bounds(q);
    return minos_old_take_lu(z, q->a, &q->lu);
}

bool minos_old_load_point(Qp *q)
{
    const Vertex *v = q->vertex;
    for (int j = 1, p = 0; j <= q->n; j++) {
        q->x[j] = v->hs[j] >= SUPERBASIC ? v->x[j] / q->scaled.unit[j]
                                         : nonbasic_value(q->a, j, v->hs[j]);
        q->place[j] = v->hs[j] == BASIC ? ++p : 0;
        if (q->place[j] > 0)
            q->hb[p] = j;
        q->weight[j] = 1.0;
        q->curve[j] = 0.0;
    }
    q->ns = 0;
    q->has_r = q->has_factors = q->has_duals = false;
    if (!minos_old_renew_factors(q, true))
        return false;
    minos_old_mend_rows(q);
    return true;
}

static VariableState state_of(const Qp *q, int j)
{
    if (is_basic(q, j))
        return BASIC;
    if (is_inside(q, j))
        return q->x[j] == 0.0 && is_free(q->a, j) ? AT_LOWER : SUPERBASIC;
    return q->x[j] <= q->lower[j] ? AT_LOWER : AT_UPPER;
}

void minos_old_store_point(const Qp *q)
{
    const Vertex *v = q->vertex;
    for (int j = 1; j <= q->n; j++) {
        v->hs[j] = state_of(q, j);
        v->x[j] = q->x[j] * q->scaled.unit[j];
    }
    for (int i = 1; i <= q->m; i++)
        v->pi[i] = q->pi[i] / q->scaled.unit[logical_of(q->a, i)];
}

/* Sets FX, xn and c from the vertex and the original Q. */
static void evaluate_exact(const Qp *q)
{
    const Point *p = &q->pb->p;
    const double *x = q->vertex->x;
    memcpy(p->xn + 1, x + 1, (size_t)p->nn * sizeof *p->xn);
    minos_evaluate(q->pb, p->xn, p->c, &fxcom_.fx);
    for (int j = 1; j <= q->n; j++)
        fxcom_.fx += fxcom_.minimz * q->cost[j] * x[j];
}

bool minos_old_publish_qp(Qp *q)
{
    if (lpcom_.ierr >= IERR_CORE_P4 || !minos_old_renew_factors(q, false))
        return false;
    minos_old_find_duals(q);
    minos_old_store_point(q);
    if (q->h.q.n > 0)
        evaluate_exact(q);
    minos_old_publish_vertex(q->pb, q->vertex);
    return true;
}

void minos_old_start_exact(Qp *q)
{
    for (int j = 1; j <= q->n; j++) {
        q->x0[j] = 0.0;
        q->g0[j] = q->cost[j] * q->scaled.unit[j];
    }
    minos_old_compute_gradient(q);
    for (int j = 1; j <= q->n; j++)
        if (q->lower[j] < q->upper[j])
            q->g_scale = max_of(q->g_scale, max_of(fabs(q->g[j]), fabs(q->g0[j])));
    fxcom_.fx = fxcom_.minimz * q->objective;
}

bool minos_old_must_end(const Qp *q)
{
    return minos_must_stop() || q->work > q->budget;
}

/* In the midst of a model's steps, the point worth saving is its centre. Any basis will do for it.
 */
static void save_if_due(Qp *q)
{
    if (files_.inewb == 0 || freqs_.ksav <= 0 || intcom_.itn < q->next_save)
        return;
    q->next_save = next_save();
    Qp view = *q;
    view.x = q->h.q.n > 0 ? q->x : q->x0;
    minos_old_store_point(&view);
    minos_old_adopt_vertex(q->pb, q->vertex);
    minos_save_progress(q->pb);
}

void minos_old_count_step(Qp *q)
{
    const bool exact = q->h.q.n > 0;
    intcom_.itn++;
    intcom_.nphs = itnlg2_.jq2 > 0 ? PHASE_PRICE : PHASE_SUBSPACE;
    if (exact)
        fxcom_.fx = fxcom_.minimz * (q->objective + q->offset);
    lufile_.kl = q->lu.l_count + 1;
    lufile_.ku = q->lu.u_count + 1;
    minos_iterop(q->h.n, q->ns);
    itnlg1_ = (Itnlg1){.cond = 1.0};
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead};
    save_if_due(q);
}
