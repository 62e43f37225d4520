/* The log and the periodic saves, both in terms of the whole model. */
#include "modern/simplex/simplex.h"

#include "modern/presolve/presolve.h"
#include "period/core/options.h"
#include "period/output/output.h"
#include "period/units/units.h"

static int whole_column(const Progress *progress, int j)
{
    return progress->presolved ? progress->presolved->origin[j] : j;
}

static void measure_point(const Simplex *s)
{
    double objective = 0.0;
    for (int j = 1; j <= s->n; j++)
        objective += s->true_cost[j] * s->x[j];
    fxcom_.ninf = 0;
    fxcom_.sinf = 0.0;
    for (int p = 1; p <= s->m; p++) {
        const int j = s->hb[p];
        objective += s->true_cost[j] * s->xb[p];
        const double violation = s->phase == PHASE_INFEASIBLE && !s->in_boxes
                                     ? max_of(s->a->bl[j] - s->xb[p], s->xb[p] - s->a->bu[j])
                                     : basic_violation(s, p);
        if (violation > s->primal_tolerance) {
            fxcom_.ninf++;
            fxcom_.sinf += violation * s->scaled.unit[j];
        }
    }
    const Presolved *presolved = s->progress->presolved;
    fxcom_.fx = fxcom_.minimz * (objective * s->cost_unit + (presolved ? presolved->offset : 0.0));
}

static void describe_step(const Simplex *s)
{
    const Step *step = &s->step;
    const double unit = s->scaled.unit[step->entering];
    measure_point(s);
    itnlg1_ = (Itnlg1){.djq = step->dj * s->cost_unit / unit,
                       .theta = fabs(step->theta) * unit,
                       .pivot = step->pivot,
                       .jp = step->position,
                       .jq = whole_column(s->progress, step->entering)};
    itnlg2_.jq1 = itnlg1_.jq;
    itnlg2_.jr1 = whole_column(s->progress, step->leaving);
    itnlg2_.jq2 = itnlg2_.jr2 = 0;
    lufile_.kl = s->lu.l_count + 1;
    lufile_.ku = s->lu.u_count + 1;
}

static void save_basis(const Simplex *s)
{
    Progress *progress = s->progress;
    measure_point(s);
    minos_old_store_vertex(s, progress->presolved ? progress->reduced : progress->whole);
    if (progress->presolved)
        minos_old_postsolve(progress->presolved, progress->reduced, progress->whole);
    minos_old_adopt_vertex(progress->lp->saved, progress->whole);
    minos_save_progress(progress->lp->saved);
    progress->saved_at = s->work;
}

static bool save_is_due(const Simplex *s)
{
    const Progress *progress = s->progress;
    const Matrix *a = progress->lp->a;
    return progress->lp->saved && freqs_.ksav > 0 && intcom_.itn % freqs_.ksav == 0 &&
           (minos_options.ksav_given || progress->saved_at == 0.0 ||
            s->work - progress->saved_at >= WORK_PER_SAVE * (a->ne + a->n));
}

void minos_old_report_step(Simplex *s)
{
    s->fresh = false;
    s->iterations++;
    s->work += STEP_WORK + VECTOR_ELEMENT_WORK * (s->rho.count + s->column.count);
    intcom_.itn++;
    intcom_.nphs = s->phase;
    if (freqs_.klog > 0 && intcom_.itn % freqs_.klog == 0 && minos_printing())
        describe_step(s);
    minos_iterop(0, 0);
    if (save_is_due(s))
        save_basis(s);
}
