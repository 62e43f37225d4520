#include "engine/interior/projection.h"

#include "engine/interior/cost.h"
#include "engine/interior/face.h"
#include "engine/interior/mehrotra.h"

/* A bound keeps its widening if the point ends within this many widenings of it. */
static const double SQUEEZED = 1e3;

/* With this on both diagonals, a KKT matrix solves a least-squares problem with the condition of J,
 * and not of its square (Saunders 1996). Rows may then be dependent, and inconsistent too. */
static const double DAMPING = 1e-8;

/* The error that is sought in a QP whose multipliers alone are wanted. They converge as its root.
 */
static const double MULTIPLIER_ERROR = 1e-14;

/* The rows from some first one on, as an Nlp whose objective is a weighted distance from s->at.x.
 */
typedef struct {
    Solver *s;
    Nlp nlp;
    Kkt kkt;
    double *c, *terms, *cost;
    double mu; /* at which the point is far enough inside, and near enough */
} Projection;

static bool take_projection(Solver *s, int first, Projection *p)
{
    Workspace *z = s->engine->z;
    const SparseMatrix a = s->nlp->jacobian;
    Nlp *nlp = &p->nlp;
    *p = (Projection){.s = s, .nlp = {.n = s->n, .m = s->m - first}};
    minos_take_nlp(z, nlp, element_count(&a), s->n);
    p->c = take_reals(z, nlp->m);
    p->terms = take_reals(z, nlp->m);
    p->cost = take_reals(z, s->n);
    if (!minos_fits(z))
        return false;
    for (int j = 0, count = 0; j < s->n; j++) {
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            if (a.row[k] >= first) {
                nlp->jacobian.row[count] = a.row[k] - first;
                nlp->jacobian.value[count++] = a.value[k];
            }
        nlp->jacobian.start[j + 1] = count;
        nlp->hessian.row[j] = nlp->hessian.column[j] = j;
        nlp->hessian.value[j] = 1.0 / max_of(fabs(s->at.x[j]), 1.0);
        p->cost[j] = -nlp->hessian.value[j] * s->at.x[j];
    }
    copy_reals(nlp->row_unit, s->nlp->row_unit + first, nlp->m);
    copy_reals(nlp->at_zero, s->nlp->at_zero + first, nlp->m);
    return true;
}

/* These factors are no larger than those of the run itself, so they bound its cost from below. */
static Status take_factors(Projection *p, Pivoting pivoting, Work *work)
{
    return minos_take_factors(p->s->engine, &p->nlp, pivoting, 0.0, work, &p->kkt);
}

/* Sets c too. */
static double primal_error(const Projection *p, const double *x)
{
    copy_reals(p->c, p->nlp.at_zero, p->nlp.m);
    minos_add_jacobian(&p->nlp, x, p->c);
    return minos_primal_error(&p->nlp, x, p->c, p->s->row_tolerance, p->terms);
}

/* The path ends once the rows hold and mu has the order of magnitude that is wanted. */
static double measure(void *context, const Mehrotra *method)
{
    const Projection *p = context;
    return max_of(primal_error(p, method->at.x), method->mu / (10.0 * p->mu));
}

static void report_nothing(void *context, const Mehrotra *method)
{
    (void)context, (void)method;
}

/* Each by as much as moves no row beyond its tolerance. */
static void widen_bounds(const Projection *p)
{
    const Solver *s = p->s;
    const SparseMatrix a = p->nlp.jacobian;
    for (int j = 0; j < s->n; j++) {
        double largest = 1.0;
        for (int k = a.start[j]; k < a.start[j + 1]; k++)
            largest = max_of(largest, fabs(a.value[k]) / p->nlp.row_unit[a.row[k]]);
        const double width = s->row_tolerance / largest;
        p->nlp.lower[j] = s->lower[j] - (width + ROUNDING * fabs(s->lower[j]));
        p->nlp.upper[j] = s->upper[j] + (width + ROUNDING * fabs(s->upper[j]));
    }
}

static Status follow_central_path(Projection *p, double push, Work *work)
{
    Solver *s = p->s;
    p->mu = push * push;
    Mehrotra method = {.engine = s->engine,
                       .kkt = &p->kkt,
                       .cost = p->cost,
                       .least_mu = p->mu,
                       .context = p,
                       .report = report_nothing,
                       .measure = measure};
    widen_bounds(p);
    Status status = minos_take_iterate(s->engine->z, &p->nlp, &method.at)
                        ? take_factors(p, STATIC_PIVOTS, work)
                        : STATUS_NO_ROOM;
    if (status == STATUS_OK)
        status = minos_start_mehrotra(&method, s->at.x);
    if (status == STATUS_NO_ROOM || status == STATUS_WORK_LIMIT)
        return status;
    if (status == STATUS_OK)
        status = minos_run_mehrotra(&method, 1.0);
    if (status != STATUS_OK &&
        !(status == STATUS_NO_PROGRESS && primal_error(p, method.at.x) <= ACCEPTABLE_ERROR))
        return STATUS_DECLINED;
    for (int j = 0; j < s->n; j++) {
        const double x = s->at.x[j] = method.at.x[j];
        if (x - s->lower[j] < SQUEEZED * (s->lower[j] - p->nlp.lower[j]))
            s->lower[j] = p->nlp.lower[j];
        if (s->upper[j] - x < SQUEEZED * (p->nlp.upper[j] - s->upper[j]))
            s->upper[j] = p->nlp.upper[j];
    }
    return STATUS_OK;
}

Status minos_project_inside(Solver *s, double push, Work *work)
{
    const size_t mark = s->engine->z->used;
    Projection p;
    for (int j = 0; j < s->n; j++)
        s->at.x[j] = pushed_inside(s, j, s->at.x[j], push);
    if (s->m == s->nlp->nonlinear_rows)
        return STATUS_OK;
    const Status status = !take_projection(s, s->nlp->nonlinear_rows, &p) ? STATUS_NO_ROOM
                          : primal_error(&p, s->at.x) <= 1.0              ? STATUS_OK
                                                             : follow_central_path(&p, push, work);
    s->engine->z->used = mark;
    return status;
}

/* Sets work to the least move that makes c as small as it can be, of the variables that are neither
 * on the face nor `held`, which may be NULL. */
static bool find_least_move(const Solver *s, Kkt *kkt, const double *c, const signed char *side,
                            const bool *held)
{
    double *v = s->work;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = side[j] || (held && held[j]) ? KKT_FIXED : DAMPING;
        v[j] = 0.0;
    }
    for (int i = 0; i < kkt->nlp->m; i++)
        v[s->n + i] = -c[i];
    kkt->primal_regularization = kkt->dual_regularization = 0.0;
    minos_load_kkt(kkt, 0.0);
    const bool found = minos_factorize_and_log(s, kkt, DAMPING, DAMPING) == INERTIA_RIGHT &&
                       minos_solve_kkt(kkt, v, WANTED_RESIDUAL) < USABLE_RESIDUAL;
    for (int j = 0; j < s->n; j++)
        v[j] = s->diagonal[j] == KKT_FIXED ? 0.0 : v[j];
    return found;
}

/* Whatever crosses a bound is held there. Returns whether any has, by more than a row would show.
 */
static bool move_within_bounds(const Solver *s, signed char *side)
{
    bool has_crossed = false;
    for (int j = 0; j < s->n; j++) {
        const double x = s->at.x[j] + s->work[j];
        s->at.x[j] = clamp(x, s->lower[j], s->upper[j]);
        if (fabs(x - s->at.x[j]) > s->row_tolerance) {
            side[j] = x < s->lower[j] ? -1 : 1;
            has_crossed = true;
        }
    }
    return has_crossed;
}

/* Frees each variable of unknown value that was caught on a bound, and would now lessen c by
 * leaving it. Returns whether there is any. */
static bool release_unknown(const Projection *p, signed char *side, const signed char *named,
                            const bool *known)
{
    const double least = 0.01 * minos_norm_inf(p->nlp.m, p->c);
    bool has_released = false;
    for (int j = 0; j < p->nlp.n; j++)
        if (!known[j] && !named[j] && side[j] * dot_column(&p->nlp.jacobian, j, p->c) > least) {
            side[j] = 0;
            has_released = true;
        }
    return has_released;
}

/* Least squares within bounds, by block pivots. The known variables stay until the others have done
 * what they can. */
static Status project_on_face(Projection *p, signed char *side, const signed char *named,
                              const bool *known)
{
    const Solver *s = p->s;
    double error = INFINITY;
    for (int round = 0; round < MOST_FACES && error > ACCEPTABLE_ERROR; round++) {
        if (!find_least_move(s, &p->kkt, p->c, side, known))
            return STATUS_DECLINED;
        const bool has_crossed = move_within_bounds(s, side);
        const double last = error;
        error = primal_error(p, s->at.x);
        if (has_crossed || error <= ACCEPTABLE_ERROR ||
            (known && round < MOST_FACES / 2 && release_unknown(p, side, named, known)))
            continue;
        if (!known && error > 0.5 * last)
            break;
        known = NULL;
    }
    return error <= ACCEPTABLE_ERROR ? STATUS_OK : STATUS_DECLINED;
}

Status minos_project_on_face(Solver *s, signed char *side, const signed char *named,
                             const bool *known, Work *work)
{
    const size_t mark = s->engine->z->used;
    Projection p;
    if (s->m == s->nlp->nonlinear_rows)
        return STATUS_OK;
    Status status = take_projection(s, s->nlp->nonlinear_rows, &p) ? STATUS_OK : STATUS_NO_ROOM;
    if (status == STATUS_OK && primal_error(&p, s->at.x) > 1.0) {
        status = take_factors(&p, THRESHOLD_PIVOTS, work);
        if (status == STATUS_OK)
            status = project_on_face(&p, side, named, known);
    }
    s->engine->z->used = mark;
    return status;
}

bool minos_fit_linear_variables(Solver *s, const signed char *side, bool *known)
{
    for (int j = 0; j < s->nlp->nonlinear_columns; j++)
        known[j] = true;
    if (!find_least_move(s, &s->kkt, s->c, side, known))
        return false;
    for (int j = 0; j < s->n; j++)
        s->trial_x[j] = clamp(s->at.x[j] + s->work[j], s->lower[j], s->upper[j]);
    if (!minos_try_point(s) || minos_primal_error(s->nlp, s->trial_x, s->trial_c, s->row_tolerance,
                                                  s->work) > NEARLY_FEASIBLE)
        return false;
    minos_accept_point(s);
    return true;
}

/* The multipliers are those of the QP that projects -g on the steps that rows and bounds allow. */
bool minos_project_gradient(Solver *s)
{
    Workspace *z = s->engine->z;
    const Workspace before = *z;
    Projection p;
    Mehrotra method = {.engine = s->engine, .kkt = &p.kkt, .cost = s->g, .report = report_nothing};
    bool found = take_projection(s, 0, &p) && minos_take_iterate(z, &p.nlp, &method.at);
    for (int j = 0; j < s->n && found; j++) {
        p.nlp.lower[j] = s->nlp->lower[j] - s->at.x[j];
        p.nlp.upper[j] = s->nlp->upper[j] - s->at.x[j];
        p.nlp.hessian.value[j] = 1.0;
    }
    fill_reals(p.nlp.at_zero, 0.0, found ? s->m : 0);
    found = found && take_factors(&p, STATIC_PIVOTS, &(Work){.limit = INFINITY}) == STATUS_OK &&
            minos_start_mehrotra(&method, NULL) == STATUS_OK &&
            minos_run_mehrotra(&method, MULTIPLIER_ERROR) != STATUS_STOPPED;
    if (found)
        copy_reals(s->at.y, method.at.y, s->m);
    *z = before;
    return found;
}
