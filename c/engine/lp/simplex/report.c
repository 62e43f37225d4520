/* The log and the periodic saves, both in terms of the whole program. */
#include "engine/lp/simplex/simplex.h"

/* What any step costs, and what each element of rho and of the entering column adds. */
static const double STEP_WORK = 1000.0, VECTOR_ELEMENT_WORK = 30.0;

/* Saves that may wait are this much work apart for each element and column, which keeps their cost
 * to a small share of the solve. */
static const double WORK_PER_SAVE = 200.0;

static int whole_column(const LpRun *run, int j)
{
    return run->presolved ? run->presolved->origin[j] : j;
}

static Iteration describe_step(const Simplex *s)
{
    const Step *step = &s->step;
    const double unit = s->scaled.unit[step->entering];
    Iteration line = {.stage = s->stage,
                      .reduced_gradient = step->dj * s->cost_unit / unit,
                      .step = fabs(step->theta) * unit,
                      .pivot = step->pivot,
                      .entering = whole_column(s->run, step->entering),
                      .leaving_basis = whole_column(s->run, step->leaving),
                      .leaving_superbasics = -1,
                      .l_elements = s->lu.l_count,
                      .u_elements = s->lu.u_count};
    const bool true_bounds = s->stage == STAGE_INFEASIBLE && !s->in_dual_phase_1;
    double objective = minos_dot_product(s->n, s->true_cost, s->x);
    for (int p = 0; p < s->m; p++) {
        const int j = s->basis[p];
        const double x = s->xb[p];
        const double violation = true_bounds
                                     ? max_of(s->scaled.lower[j] - x, x - s->scaled.upper[j])
                                     : basic_violation(s, p);
        objective += s->true_cost[j] * x;
        if (violation > s->primal_tolerance) {
            line.infeasibilities++;
            line.violation += violation * s->scaled.unit[j];
        }
    }
    line.objective = s->run->engine->model->sense * (objective * s->cost_unit + s->offset);
    return line;
}

static void save_basis(Simplex *s)
{
    const LpRun *run = s->run;
    const Hooks *hooks = &run->engine->hooks;
    const Iteration line = describe_step(s);
    minos_store_vertex(s, run->presolved ? run->reduced : run->whole);
    if (run->presolved)
        minos_postsolve(run->presolved, run->reduced, run->whole);
    hooks->save(hooks->context, &(Solution){.state = run->whole->state,
                                            .x = run->whole->x,
                                            .infeasibilities = line.infeasibilities,
                                            .violation = line.violation,
                                            .objective = line.objective});
    s->work_at_save = s->work;
}

static bool save_may_wait(const Simplex *s)
{
    const SparseMatrix *a = &s->run->lp->a;
    return s->settings->saves_may_wait && s->work_at_save > 0.0 &&
           s->work - s->work_at_save < WORK_PER_SAVE * (element_count(a) + a->n);
}

void minos_report_step(Simplex *s)
{
    LpRun *run = s->run;
    s->fresh = false;
    s->iterations++;
    s->work += STEP_WORK + VECTOR_ELEMENT_WORK * (s->rho.count + s->column.count);
    if (run->algorithm == ALGORITHM_AUTOMATIC)
        run->algorithm = s->algorithm;
    if (line_is_due(run->engine)) {
        const Iteration line = describe_step(s);
        count_iteration(run->engine, &line);
    } else {
        count_iteration(run->engine, NULL);
    }
    if (run->request.saves && save_is_due(run->engine) && !save_may_wait(s))
        save_basis(s);
}
