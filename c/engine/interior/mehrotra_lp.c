/* The Nlp of a linear program has no fixed columns, and no rows whose logicals are free. */
#include "engine/interior/mehrotra_lp.h"

#include "engine/interior/mehrotra.h"
#include "engine/progress.h"
#include "linalg/vector.h"

/* The work of a run and its crossover, fitted to timings: for each element and column of A, and in
 * each of so many steps for an element of L. */
static const double ELEMENT_WORK = 900.0, COLUMN_WORK = 7500.0, SOLVE_WORK = 6.0, STEPS = 30.0;

/* The error that is aimed at, and the largest from which a crossover still beats a cold start. */
static const double TOLERANCE = 1e-10, USABLE_ERROR = 1e-4;

/* A bound beyond this would only drag the start away. The simplex method sees to it afterwards. */
static const double FAR_BOUND = 1e10;

double minos_least_interior_work(const LinearProgram *lp)
{
    return ELEMENT_WORK * element_count(&lp->a) + COLUMN_WORK * lp->a.n;
}

static void copy_column(InteriorPlan *plan, int j)
{
    const LinearProgram *lp = plan->lp;
    Nlp *nlp = &plan->nlp;
    const int v = nlp->n++;
    int count = nlp->jacobian.start[v];
    for (int k = lp->a.start[j]; k < lp->a.start[j + 1]; k++) {
        nlp->jacobian.row[count] = plan->row[lp->a.row[k]];
        nlp->jacobian.value[count] = lp->a.value[k];
        count += nlp->jacobian.row[count] >= 0;
    }
    nlp->jacobian.start[v + 1] = count;
    nlp->lower[v] = lp->lower[j] > -FAR_BOUND ? lp->lower[j] : -INFINITY;
    nlp->upper[v] = lp->upper[j] < FAR_BOUND ? lp->upper[j] : INFINITY;
    plan->cost[v] = lp->cost[j];
    plan->column[v] = j;
}

/* A free logical that has a cost needs its row all the same. */
static bool is_idle_row(const LinearProgram *lp, int i)
{
    const int j = logical_column(&lp->a, i);
    return has_no_bounds(lp->lower[j], lp->upper[j]) && lp->cost[j] == 0.0;
}

static bool form_nlp(Workspace *z, InteriorPlan *plan)
{
    const LinearProgram *lp = plan->lp;
    const SparseMatrix *a = &lp->a;
    Nlp *nlp = &plan->nlp;
    *nlp = (Nlp){.n = a->n, .m = a->m};
    minos_take_nlp(z, nlp, element_count(a), 0);
    plan->cost = take_reals(z, a->n);
    plan->column = take_ints(z, a->n);
    plan->row = take_ints(z, a->m);
    if (!minos_fits(z))
        return false;
    nlp->n = nlp->m = 0;
    for (int i = 0; i < a->m; i++)
        plan->row[i] = is_idle_row(lp, i) ? -1 : nlp->m++;
    fill_reals(nlp->at_zero, 0.0, nlp->m);
    for (int j = 0, structurals = a->n - a->m; j < a->n; j++) {
        if (lp->lower[j] == lp->upper[j]) {
            plan->offset += lp->cost[j] * lp->lower[j];
            for (int k = a->start[j]; k < a->start[j + 1]; k++)
                if (plan->row[a->row[k]] >= 0)
                    nlp->at_zero[plan->row[a->row[k]]] += a->value[k] * lp->lower[j];
        } else if (j < structurals || plan->row[j - structurals] >= 0) {
            copy_column(plan, j);
        }
    }
    nlp->jacobian.n = nlp->n;
    nlp->jacobian.m = nlp->m;
    return true;
}

Status minos_plan_interior_lp(const Engine *engine, const LinearProgram *lp, double most_work,
                              InteriorPlan *plan)
{
    *plan = (InteriorPlan){.work = minos_least_interior_work(lp), .lp = lp, .offset = lp->offset};
    if (plan->work > most_work)
        return STATUS_WORK_LIMIT;
    if (!form_nlp(engine->z, plan))
        return STATUS_NO_ROOM;
    const Status status =
        minos_analyse_kkt(engine->z, &plan->nlp, engine->settings, engine->hooks.interrupt,
                          STATIC_PIVOTS, (most_work - plan->work) / STEPS, &plan->kkt);
    const Ldl *ldl = &plan->kkt.ldl;
    if (status == STATUS_OK)
        plan->work +=
            STEPS * (ldl->work + SOLVE_WORK * (ldl->elements - element_count(&plan->nlp.jacobian)));
    return status;
}

typedef struct {
    Engine *engine;
    const InteriorPlan *plan;
    double objective_unit;
    double *best, best_error; /* x and y */
} Run;

/* The last steps may make things worse, so the best point is kept. */
static void keep_if_best(Run *run, const Mehrotra *method)
{
    if (method->error < run->best_error) {
        run->best_error = method->error;
        copy_reals(run->best, method->at.x, run->plan->nlp.n + run->plan->nlp.m);
    }
}

static void report_step(void *context, const Mehrotra *method)
{
    Run *run = context;
    const double elements = run->plan->kkt.ldl.elements;
    const Iteration line = {.stage = STAGE_SUBSPACE,
                            .objective =
                                run->objective_unit * (method->objective + run->plan->offset),
                            .reduced_gradient = method->error,
                            .step = method->step,
                            .entering = -1,
                            .leaving_basis = -1,
                            .leaving_superbasics = -1,
                            .l_elements = elements,
                            .u_elements = elements};
    count_iteration(run->engine, &line);
    keep_if_best(run, method);
}

/* pi is scratch. */
static void read_point(const InteriorPlan *plan, const double *best, double *pi, double *x,
                       double *dj)
{
    const LinearProgram *lp = plan->lp;
    const SparseMatrix *a = &lp->a;
    double *activity = dj;
    copy_reals(x, lp->lower, a->n);
    for (int v = 0; v < plan->nlp.n; v++) {
        const int j = plan->column[v];
        x[j] = clamp(best[v], lp->lower[j], lp->upper[j]);
    }
    fill_reals(activity, 0.0, a->m);
    for (int j = 0; j < a->n - a->m; j++)
        add_column(a, j, x[j], activity);
    for (int i = 0; i < a->m; i++) {
        pi[i] = plan->row[i] < 0 ? 0.0 : -best[plan->nlp.n + plan->row[i]];
        if (plan->row[i] < 0)
            x[logical_column(a, i)] = -activity[i];
    }
    for (int j = 0; j < a->n; j++)
        dj[j] = lp->cost[j] - dot_column(a, j, pi);
}

static Status run_plan(Run *run, Mehrotra *method, double *x, double *dj)
{
    Workspace *z = run->engine->z;
    const Nlp *nlp = &run->plan->nlp;
    double *pi = take_reals(z, run->plan->lp->a.m);
    run->best = take_reals(z, (size_t)nlp->n + nlp->m);
    if (!minos_take_iterate(z, nlp, &method->at) || !minos_take_kkt(z, method->kkt))
        return STATUS_NO_ROOM;
    const Status start = minos_start_mehrotra(method, NULL);
    if (start != STATUS_OK)
        return start == STATUS_NO_ROOM ? start : STATUS_DECLINED;
    keep_if_best(run, method);
    if (minos_run_mehrotra(method, TOLERANCE) == STATUS_STOPPED)
        return STATUS_STOPPED;
    if (run->best_error >= USABLE_ERROR)
        return STATUS_DECLINED;
    read_point(run->plan, run->best, pi, x, dj);
    return STATUS_OK;
}

Status minos_solve_interior_lp(Engine *engine, InteriorPlan *plan, double objective_unit, double *x,
                               double *dj)
{
    const size_t mark = engine->z->used;
    Run run = {engine, plan, objective_unit, .best_error = USABLE_ERROR};
    Mehrotra method = {.engine = engine,
                       .kkt = &plan->kkt,
                       .cost = plan->cost,
                       .context = &run,
                       .report = report_step};
    const Status status = run_plan(&run, &method, x, dj);
    minos_give_back(engine->z, mark);
    return status;
}
