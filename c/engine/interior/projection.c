#include "engine/interior/projection.h"

#include "engine/interior/cost.h"
#include "engine/interior/face.h"
#include "engine/interior/mehrotra.h"

/* A bound keeps its widening if the point ends within this many widenings of it. */
static const double SQUEEZED = 1e3;

/* The weight on the move of a known variable; its reciprocal is for the others. Their ratio keeps
 * the known ones still to the last few digits. */
static const double KNOWN_WEIGHT = 1e7;

/* The linear rows, as an Nlp whose objective is a weighted distance from s->at.x. */
typedef struct {
    Solver *s;
    Nlp nlp;
    Kkt kkt;
    double *c, *terms, *cost;
    double mu; /* at which the point is far enough inside, and near enough */
} Projection;

static bool take_projection(Solver *s, Projection *p)
{
    Workspace *z = s->engine->z;
    const SparseMatrix a = s->nlp->jacobian;
    const int first = s->nlp->nonlinear_rows;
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
static Status take_factors(Projection *p, Work *work)
{
    return minos_take_factors(p->s->engine, &p->nlp, 0.0, work, &p->kkt);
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
    Status status = minos_take_iterate(s->engine->z, &p->nlp, &method.at) ? take_factors(p, work)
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
    const Status status = !take_projection(s, &p)            ? STATUS_NO_ROOM
                          : primal_error(&p, s->at.x) <= 1.0 ? STATUS_OK
                                                             : follow_central_path(&p, push, work);
    s->engine->z->used = mark;
    return status;
}

/* One projection, after which whatever has crossed a bound is held there. */
static bool project_once(Projection *p, signed char *side, const bool *known)
{
    const Solver *s = p->s;
    double *v = s->work, *x = s->at.x;
    for (int j = 0; j < s->n; j++) {
        s->diagonal[j] = side[j] ? KKT_FIXED : known[j] ? KNOWN_WEIGHT : 1.0 / KNOWN_WEIGHT;
        v[j] = 0.0;
    }
    for (int i = 0; i < p->nlp.m; i++)
        v[s->n + i] = -p->c[i];

    /* The weights would drown a regularization. Rows that the face makes dependent are dropped. */
    p->kkt.is_quasidefinite = true;
    p->kkt.primal_regularization = p->kkt.dual_regularization = 0.0;
    minos_load_kkt(&p->kkt, 0.0);
    if (!minos_factorize_kkt(&p->kkt, s->diagonal, 0.0, 0.0) ||
        !(minos_solve_kkt(&p->kkt, v, WANTED_RESIDUAL) < USABLE_RESIDUAL))
        return false;
    for (int j = 0; j < s->n; j++)
        if (!side[j]) {
            side[j] = x[j] + v[j] < s->lower[j] ? -1 : x[j] + v[j] > s->upper[j];
            x[j] = clamp(x[j] + v[j], s->lower[j], s->upper[j]);
        }
    return true;
}

Status minos_project_on_face(Solver *s, signed char *side, const bool *known, Work *work)
{
    const size_t mark = s->engine->z->used;
    Projection p;
    if (s->m == s->nlp->nonlinear_rows)
        return STATUS_OK;
    Status status = take_projection(s, &p) ? STATUS_OK : STATUS_NO_ROOM;
    for (int round = 0; status == STATUS_OK && primal_error(&p, s->at.x) > 1.0; round++) {
        if (round == 0)
            status = take_factors(&p, work);
        if (status == STATUS_OK && (round == MOST_FACES || !project_once(&p, side, known)))
            status = STATUS_DECLINED;
    }
    s->engine->z->used = mark;
    return status;
}
