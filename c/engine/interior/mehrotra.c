/* The starting point, and the loop. */
#include "engine/interior/mehrotra_step.h"
#include "engine/progress.h"
#include "linalg/vector.h"

/* The fraction to the boundary rises to this as the error falls. */
static const double LAST_FRACTION = 0.9995;

/* The least that each z starts from. A QP's multipliers can be far larger than its scaled gradient,
 * as where rows are differences, and from too small a z every step is short. */
static const double LEAST_LP_Z = 1.0, LEAST_QP_Z = 100.0;

/* A step is idle unless the error has fallen to this share since the last that was not. Many in a
 * row suggest that there is no optimum, and near one a few show that rounding error has won. */
static const double PROGRESS = 0.7, NEAR_OPTIMUM = 1e-6;
enum { MOST_IDLE = 25, MOST_IDLE_NEAR_OPTIMUM = 3 };

/* The products grow without limit if the problem is infeasible or unbounded. */
static const double DIVERGED = 1e6;

static void take_primal_dual(Workspace *z, const MehrotraState *s, PrimalDual *p)
{
    p->x = minos_take_zeros(z, (size_t)s->nlp->n + s->nlp->m);
    p->y = p->x ? p->x + s->nlp->n : NULL;
    p->gap = take_reals(z, s->sides);
    p->z = take_reals(z, s->sides);
}

static MehrotraState *take_state(Workspace *z, Kkt *kkt)
{
    const Nlp *nlp = kkt->nlp;
    MehrotraState *s = minos_take(z, 0, sizeof *s);
    Side *side = minos_take(z, 2 * (size_t)nlp->n, sizeof *side);
    if (!minos_fits(z))
        return NULL;
    *s = (MehrotraState){.nlp = nlp, .kkt = kkt, .side = side, .x_size = 1.0, .z_size = 1.0};
    for (int j = 0; j < nlp->n; j++) {
        if (nlp->lower[j] > -INFINITY)
            side[s->sides++] = (Side){.bound = nlp->lower[j], .variable = j, .sign = 1};
        if (nlp->upper[j] < INFINITY)
            side[s->sides++] = (Side){.bound = nlp->upper[j], .variable = j, .sign = -1};
    }
    take_primal_dual(z, s, &s->point);
    take_primal_dual(z, s, &s->direction);
    take_primal_dual(z, s, &s->trial);
    s->residual = take_reals(z, (size_t)nlp->n + nlp->m);
    s->diagonal = take_reals(z, nlp->n);
    s->target = take_reals(z, s->sides);
    return minos_fits(z) ? s : NULL;
}

/* Sets the residual and the objective. Returns the sum of the magnitudes of the latter's terms. */
static double find_residual(Mehrotra *method)
{
    const MehrotraState *s = method->state;
    const Nlp *nlp = s->nlp;
    const double *x = s->point.x;
    double *dual = s->residual, *rows = dual + nlp->n, objective = 0.0, terms = 0.0;
    fill_reals(dual, 0.0, nlp->n);
    minos_add_hessian(nlp, x, dual);
    copy_reals(rows, nlp->at_zero, nlp->m);
    for (int j = 0; j < nlp->n; j++) {
        const double term = (method->cost[j] + 0.5 * dual[j]) * x[j];
        objective += term;
        terms += fabs(term);
        dual[j] += method->cost[j] + dot_column(&nlp->jacobian, j, s->point.y);
        add_column(&nlp->jacobian, j, x[j], rows);
    }
    method->objective = objective;
    return terms;
}

/* Where x is too near a bound or beyond it, the gaps say where it belongs. */
static void publish_point(const Mehrotra *method)
{
    const MehrotraState *s = method->state;
    const Nlp *nlp = s->nlp;
    const PrimalDual p = s->point;
    const Iterate at = method->at;
    copy_reals(at.x, p.x, nlp->n + nlp->m);
    fill_reals(at.zl, 0.0, 2 * nlp->n);
    for (int k = 0; k < s->sides; k++) {
        const Side side = s->side[k];
        const int j = side.variable;
        (side.sign > 0 ? at.zl : at.zu)[j] = p.z[k];
        if (gap_residual(s, k) > 0.5 * p.gap[k]) {
            const double gap = min_of(p.gap[k], 0.5 * (nlp->upper[j] - nlp->lower[j]));
            if (side.sign * (at.x[j] - side.bound) < gap)
                at.x[j] = side.bound + side.sign * gap;
        }
    }
}

static void measure_point(Mehrotra *method)
{
    MehrotraState *s = method->state;
    const int n = s->nlp->n;
    const double terms = find_residual(method);
    double primal = minos_norm_inf(s->nlp->m, s->residual + n), *dual = s->diagonal;
    copy_reals(dual, s->residual, n);
    for (int k = 0; k < s->sides; k++) {
        primal = max_of(fabs(gap_residual(s, k)), primal);
        dual[s->side[k].variable] -= s->side[k].sign * s->point.z[k];
    }
    const double products = minos_dot_product(s->sides, s->point.gap, s->point.z);
    const double errors[] = {primal / s->x_size, minos_norm_inf(n, dual) / s->z_size,
                             products / (1.0 + terms)};
    method->error = minos_norm_inf(3, errors);
    method->mu = s->mu = products / max_of(s->sides, 1.0);
    publish_point(method);
}

/* The geometric mean of the bounds that are not zero, or 1 if that is larger. Where the rows ask
 * for little, the bounds are what tells how large x may become. */
static double typical_bound(const MehrotraState *s)
{
    long exponents = 0, count = 0;
    for (int k = 0; k < s->sides; k++)
        if (s->side[k].bound != 0.0) {
            exponents += ilogb(s->side[k].bound);
            count++;
        }
    return exponents > 0 ? ldexp(1.0, (int)(exponents / count)) : 1.0;
}

/* Makes each gap and z positive, and their products alike, as in section 7 of Mehrotra's paper. A
 * side that is far away takes no part in the means, and gets a z to match. */
static void shift_inside(const MehrotraState *s, double least_gap)
{
    const PrimalDual p = s->point;
    double gap_shift = least_gap, z_shift = is_linear(s) ? LEAST_LP_Z : LEAST_QP_Z;
    double products = 0.0, gaps = 0.0, zs = 0.0;
    for (int k = 0; k < s->sides; k++) {
        gap_shift = max_of(gap_shift, -1.5 * p.gap[k]);
        z_shift = max_of(z_shift, -1.5 * p.z[k]);
    }
    for (int k = 0; k < s->sides; k++) {
        const double gap = min_of(p.gap[k], s->x_size) + gap_shift;
        products += gap * (p.z[k] + z_shift);
        gaps += gap;
        zs += p.z[k] + z_shift;
    }
    for (int k = 0; k < s->sides; k++) {
        const double remoteness = max_of(1.0, p.gap[k] / (s->x_size + gap_shift));
        p.gap[k] += gap_shift + 0.5 * products / zs;
        p.z[k] = (p.z[k] + z_shift + 0.5 * products / gaps) / remoteness;
    }
}

/* The least move that satisfies the rows, and the multipliers of least squares there. */
static bool start_cold(Mehrotra *method)
{
    MehrotraState *s = method->state;
    const Nlp *nlp = s->nlp;
    const PrimalDual p = s->point, move = s->direction, dual = s->trial;
    for (int j = 0; j < nlp->n; j++)
        p.x[j] = clamp(0.0, nlp->lower[j], nlp->upper[j]);
    if (s->sides == 0)
        return true;
    fill_reals(s->diagonal, 1.0, nlp->n);
    if (!minos_mehrotra_factorize(s))
        return false;
    find_residual(method);
    minos_axpy(nlp->m, -1.0, s->residual + nlp->n, move.y);
    const bool moved = minos_mehrotra_solve(s, move.x, ROUGH_RESIDUAL);
    minos_axpy(nlp->n, 1.0, move.x, p.x);
    find_residual(method);
    minos_axpy(nlp->n, -1.0, s->residual, dual.x);
    if (!moved || !minos_mehrotra_solve(s, dual.x, ROUGH_RESIDUAL))
        return false;
    copy_reals(p.y, dual.y, nlp->m);
    for (int k = 0; k < s->sides; k++) {
        const Side side = s->side[k];
        p.gap[k] = side.sign * (p.x[side.variable] - side.bound);
        p.z[k] = -side.sign * dual.x[side.variable];
    }
    const double bound = typical_bound(s);
    s->x_size = max_of(bound, minos_norm_inf(nlp->n, p.x));
    s->z_size = max_of(1.0, minos_norm_inf(nlp->n, s->residual));
    shift_inside(s, bound);
    return true;
}

/* The guess is kept. Its violation of the rows says how far x must go, and a product of gap and z
 * is in the units of such a distance squared. No gap starts smaller, or it would cut the first
 * steps so short that their correctors drove the products up (Wright 1997, chapter 6). */
static void start_at(Mehrotra *method, const double *guess)
{
    const MehrotraState *s = method->state;
    const PrimalDual p = s->point;
    const double push = sqrt(method->least_mu);
    copy_reals(p.x, guess, s->nlp->n);
    find_residual(method);
    const double reach = max_of(minos_norm_inf(s->nlp->m, s->residual + s->nlp->n), push);
    for (int k = 0; k < s->sides; k++) {
        const double x = guess[s->side[k].variable];
        p.gap[k] = max_of(s->side[k].sign * (x - s->side[k].bound), reach);
        p.z[k] = reach * reach / p.gap[k];
    }
}

Status minos_start_mehrotra(Mehrotra *method, const double *guess)
{
    method->state = take_state(method->engine->z, method->kkt);
    if (!method->state)
        return STATUS_NO_ROOM;
    minos_load_kkt(method->kkt, 1.0);
    if (guess)
        start_at(method, guess);
    else if (!start_cold(method))
        return STATUS_INACCURATE;
    measure_point(method);
    method->state->first_mu = method->mu;
    return isfinite(method->error) ? STATUS_OK : STATUS_INACCURATE;
}

/* Unequal steps would leave a QP's dual residual with a multiple of H dx. A run that stays
 * at least_mu cares more to satisfy its rows. */
static void take_step(Mehrotra *method)
{
    const MehrotraState *s = method->state;
    const PrimalDual p = s->point, d = s->direction;
    const double tau = max_of(method->engine->settings->interior.fraction_to_boundary,
                              min_of(1.0 - method->error, LAST_FRACTION));
    double primal = minos_fraction_to_boundary(s->sides, p.gap, d.gap, tau);
    double dual = minos_fraction_to_boundary(s->sides, p.z, d.z, tau);
    if (!is_linear(s) && method->least_mu == 0.0)
        primal = dual = min_of(primal, dual);
    minos_axpy(s->nlp->n, primal, d.x, p.x);
    minos_axpy(s->sides, primal, d.gap, p.gap);
    minos_axpy(s->nlp->m, dual, d.y, p.y);
    minos_axpy(s->sides, dual, d.z, p.z);
    method->step = primal;
}

Status minos_run_mehrotra(Mehrotra *method, double tolerance)
{
    MehrotraState *s = method->state;
    double mark = INFINITY;
    minos_load_kkt(method->kkt, 1.0);
    measure_point(method);
    for (int idle = 0;; idle++) {
        if ((method->measure ? method->measure(method->context, method) : method->error) <=
            tolerance)
            return STATUS_OK;
        if (must_stop(method->engine))
            return STATUS_STOPPED;
        if (method->error < PROGRESS * mark) {
            mark = method->error;
            idle = 0;
        }
        if (idle >= (mark < NEAR_OPTIMUM ? MOST_IDLE_NEAR_OPTIMUM : MOST_IDLE) ||
            !(s->mu <= DIVERGED * s->first_mu && isfinite(method->error)) ||
            !minos_mehrotra_direction(s, method->least_mu))
            return is_interrupted(method->engine->hooks.interrupt) ? STATUS_STOPPED
                                                                   : STATUS_NO_PROGRESS;
        take_step(method);
        measure_point(method);
        method->report(method->context, method);
    }
}

void minos_mehrotra_face(const Mehrotra *method, signed char *side)
{
    const MehrotraState *s = method->state;
    const PrimalDual p = s->point, d = s->direction;
    memset(side, 0, (size_t)s->nlp->n * sizeof *side);
    for (int k = 0; k < s->sides; k++) {
        const Side own = s->side[k];
        const bool closes =
            method->step > 0.0 ? d.gap[k] * p.z[k] < d.z[k] * p.gap[k] : p.gap[k] < p.z[k];
        if (closes && (!side[own.variable] || p.gap[k] < p.gap[k - 1]))
            side[own.variable] = -own.sign;
    }
}
