/* Between the problem's states and values and the Newton method's point. */
#include "modern/newton/basis.h"
#include "modern/newton/run.h"
#include "period/core/job.h"
#include "period/output/output.h"

#include <string.h>

static void copy_point(const Problem *pb, const Point *from, Point *to)
{
    const size_t positions = (size_t)pb->a.m + from->ns;
    to->ns = from->ns;
    memcpy(to->hs + 1, from->hs + 1, (size_t)pb->a.n * sizeof *to->hs);
    memcpy(to->hb + 1, from->hb + 1, positions * sizeof *to->hb);
    memcpy(to->x + 1, from->x + 1, positions * sizeof *to->x);
    memcpy(to->xn + 1, from->xn + 1, (size_t)pb->p.nn * sizeof *to->xn);
}

bool minos_old_read_start(NewtonRun *run, bool resumed)
{
    const Model *model = &run->model;
    Problem *pb = model->pb;
    const Point *p = &pb->p;
    double *x = run->s.at.x;
    run->side = minos_take(&pb->z, run->s.n, sizeof *run->side);
    run->known = minos_take(&pb->z, run->s.n, sizeof *run->known);
    run->start.hs = minos_take(&pb->z, pb->a.n, sizeof *p->hs);
    run->start.hb = take_ints(&pb->z, pb->a.m + p->ns);
    run->start.x = take_reals(&pb->z, pb->a.m + p->ns);
    run->start.xn = take_reals(&pb->z, p->nn);
    if (!minos_fits(&pb->z))
        return false;
    copy_point(pb, p, &run->start);
    for (int v = 0; v < run->s.n; v++) {
        const int j = model->column[v], state = p->hs[j];
        const double bound = state == AT_UPPER ? pb->a.bu[j] : pb->a.bl[j];
        x[v] = state <= AT_UPPER ? nonbasic_value(&pb->a, j, state) : j <= p->nn ? p->xn[j] : 0.0;
        run->side[v] = state > AT_UPPER || !is_finite_bound(bound) ? 0 : state == AT_UPPER ? 1 : -1;
        run->known[v] = resumed || state != BASIC || j <= p->nv;
    }
    for (int k = resumed ? 1 : pb->a.m + 1; k <= pb->a.m + p->ns; k++)
        if (model->variable[p->hb[k]] >= 0)
            x[model->variable[p->hb[k]]] = p->x[k];
    for (int v = 0; v < run->s.n; v++)
        x[v] = within_bounds(&pb->a, model->column[v], x[v]);
    return true;
}

void minos_old_restore_start(const NewtonRun *run)
{
    Problem *pb = run->model.pb;
    copy_point(pb, &run->start, &pb->p);
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
}

/* With no `basic`, the logicals are. A basic logical takes up what its row is short of. */
static void set_states(const Model *model, const double *x, const int *basic)
{
    const Matrix *a = &model->pb->a;
    Point *p = &model->pb->p;
    for (int v = 0; v < model->nlp.n; v++)
        model->values[model->column[v]] = within_bounds(a, model->column[v], model->unit[v] * x[v]);
    minos_old_find_activities(model);
    for (int j = 1; j <= a->n; j++)
        p->hs[j] = model->values[j] <= a->bl[j]   ? AT_LOWER
                   : model->values[j] >= a->bu[j] ? AT_UPPER
                                                  : SUPERBASIC;
    for (int i = 1; i <= a->m; i++) {
        const int row = model->constraint[i];
        p->hb[i] = row >= 0 && basic ? basic[row] : lpcom_.krhs + i;
        p->hs[p->hb[i]] = BASIC;
        p->x[i] = model->values[p->hb[i]] -
                  (p->hb[i] > lpcom_.krhs ? model->activity[p->hb[i] - lpcom_.krhs] : 0);
    }
    p->ns = 0;
    for (int j = 1; j <= a->n; j++)
        if (p->hs[j] == SUPERBASIC) {
            p->hb[a->m + ++p->ns] = j;
            p->x[a->m + p->ns] = model->values[j];
        }
}

static void count_violations(const Solver *s)
{
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
    for (int i = 0; i < s->m; i++) {
        const double violation = fabs(s->c[i]) / s->nlp->row_unit[i];
        if (violation > tols_.tolx) {
            fxcom_.ninf++;
            fxcom_.sinf += violation;
        }
    }
}

void minos_old_report_iteration(Solver *s)
{
    const NewtonRun *run = s->context;
    Problem *pb = run->model.pb;
    count_violations(s);
    fxcom_.fx = fxcom_.minimz * s->f / s->weight;
    intcom_.nphs = fxcom_.ninf > 0 ? PHASE_PRICE : PHASE_SUBSPACE;
    itnlg1_ = (Itnlg1){.djq = s->dual_error / s->weight, .theta = s->alpha, .cond = 1.0};
    itnlg2_ = (Itnlg2){.ihead = itnlg2_.ihead};
    lufile_.kl = lufile_.ku = 1 + (int)s->kkt.ldl.elements;
    minos_iterop(pb->p.nn, s->n > s->m ? s->n - s->m : 0);
    if (files_.inewb > 0 && freqs_.ksav > 0 && intcom_.itn % freqs_.ksav == 0) {
        set_states(&run->model, s->at.x, NULL);
        minos_save_progress(pb);
    }
}

static void count_infeasible_basics(const Problem *pb)
{
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
    for (int k = 1; k <= pb->a.m; k++) {
        const double violation = fabs(pb->p.x[k] - within_bounds(&pb->a, pb->p.hb[k], pb->p.x[k]));
        if (violation > tols_.tolx) {
            fxcom_.ninf++;
            fxcom_.sinf += violation;
        }
    }
}

static void set_multipliers(const Model *model, const double *y, double weight)
{
    const Problem *pb = model->pb;
    const Point *p = &pb->p;
    double sum = 0.0;
    for (int i = 1; i <= pb->a.m; i++) {
        const int row = model->constraint[i];
        p->pi[i] = row >= 0 ? -y[row] * model->nlp.row_unit[row] / weight
                   : i == fxcom_.iobj && fxcom_.ninf == 0 ? -fxcom_.minimz
                                                          : 0;
        sum += fabs(p->pi[i]);
    }
    for (int j = 1; j <= pb->a.n; j++)
        if (model->variable[j] < 0 && p->hs[j] == AT_LOWER && pb->a.bl[j] < pb->a.bu[j] &&
            own_gradient(p, j) < column_dot(&pb->a, j, p->pi))
            p->hs[j] = AT_UPPER;
    rgtols_.pinorm = max_of(1.0, sum / max_of(1.0, pb->a.m));
    rgtols_.rgnorm = 0.0;
    for (int k = pb->a.m + 1; k <= pb->a.m + p->ns; k++) {
        const double dj = own_gradient(p, p->hb[k]) - column_dot(&pb->a, p->hb[k], p->pi);
        rgtols_.rgnorm = max_of(rgtols_.rgnorm, fabs(dj));
    }
}

/* Where the rows do not hold, only their logicals can show by how much. */
bool minos_old_publish_run(NewtonRun *run, Outcome outcome)
{
    Model *model = &run->model;
    Solver *s = &run->s;
    Problem *pb = model->pb;
    const Ierr ierr = lpcom_.ierr;
    int *basic = take_ints(s->z, s->m);
    lpcom_.ierr = ierr == IERR_USER && !minos_job.stop ? ierr : IERR_NONE;
    const bool evaluated = minos_old_revisit_point(s);
    lpcom_.ierr = ierr != IERR_NONE ? ierr : (Ierr)lpcom_.ierr;
    if (!basic || (!evaluated && lpcom_.ierr == IERR_NONE))
        return false;
    for (int v = 0; v < s->n; v++)
        run->side[v] = s->at.x[v] <= s->nlp->lower[v] ? -1 : s->at.x[v] >= s->nlp->upper[v];
    const bool feasible =
        outcome <= NEWTON_ENOUGH || minos_old_measure_errors(s).primal <= ROW_LENIENCE;
    if (feasible && !minos_old_find_basis(model, s, run->side, outcome == NEWTON_SOLVED, basic))
        return false;
    set_states(model, s->at.x, feasible ? basic : NULL);
    count_infeasible_basics(pb);
    set_multipliers(model, s->at.y, outcome == NEWTON_INFEASIBLE ? 1.0 : s->weight);
    fxcom_.fx = evaluated ? minos_old_whole_objective(model) : fxcom_.minimz * s->f / s->weight;
    intcom_.nphs = fxcom_.ninf > 0 ? PHASE_INFEASIBLE : PHASE_PRICE;
    return true;
}
