/* The direction of one step: Mehrotra's predictor and corrector, and then Gondzio's correctors. */
#include "engine/interior/mehrotra_step.h"

#include "linalg/vector.h"

/* An LP's solves are not refined, so these stand in place of the settings' regularizations as the
 * weights of a proximal-point method (Friedlander and Orban 2012). */
static const double LP_PRIMAL_REGULARIZATION = 1e-12, LP_DUAL_REGULARIZATION = 1e-8;

/* A QP's step is refined to the first residual, and is of no use above the second. */
static const double STEP_RESIDUAL = 1e-9, USELESS_RESIDUAL = 1e-2;

/* Gondzio's correctors aim at a step that is longer by the first of these, with all products within
 * a factor of the second from mu. They go on while the two steps together gain the third. */
static const double STEP_INCREASE = 0.2, PRODUCT_SPREAD = 10.0, LEAST_INCREASE = 0.04;
enum { MOST_CORRECTORS = 4 };

/* D is in units of z / x, and E in those of x / z. The signs of the pivots are known, so the only
 * failures are an overflow and an interrupt. */
bool minos_mehrotra_factorize(const MehrotraState *s)
{
    Kkt *kkt = s->kkt;
    const double primal = kkt->primal_regularization, dual = kkt->dual_regularization;
    const double unit = s->z_size / s->x_size;
    kkt->primal_regularization = (is_linear(s) ? LP_PRIMAL_REGULARIZATION : primal) * unit;
    kkt->dual_regularization =
        (is_linear(s) ? LP_DUAL_REGULARIZATION : max_of(dual, kkt->least_dual_regularization)) /
        unit;
    kkt->is_quasidefinite = true;
    const Inertia inertia = minos_factorize_kkt(kkt, s->diagonal, 0.0, 0.0);
    kkt->is_quasidefinite = false;
    kkt->primal_regularization = primal;
    kkt->dual_regularization = dual;
    return inertia == INERTIA_RIGHT;
}

bool minos_mehrotra_solve(const MehrotraState *s, double *v, double wanted)
{
    return minos_solve_kkt(s->kkt, v, is_linear(s) ? INFINITY : wanted) < USELESS_RESIDUAL;
}

/* In an LP, a free variable is held as if it had a side as far away as its own size. */
static void set_diagonal(const MehrotraState *s)
{
    const PrimalDual p = s->point;
    fill_reals(s->diagonal, 0.0, s->nlp->n);
    for (int k = 0; k < s->sides; k++)
        s->diagonal[s->side[k].variable] += p.z[k] / p.gap[k];
    for (int j = 0; j < s->nlp->n && is_linear(s); j++)
        if (s->diagonal[j] == 0.0)
            s->diagonal[j] = s->mu / (p.x[j] * p.x[j] + s->x_size * s->x_size);
}

/* Newton's direction for the targets. */
static bool solve_for_targets(const MehrotraState *s, double wanted, PrimalDual *d)
{
    const PrimalDual p = s->point;
    for (int k = 0; k < s->nlp->n + s->nlp->m; k++)
        d->x[k] = -s->residual[k];
    for (int k = 0; k < s->sides; k++) {
        d->gap[k] = gap_residual(s, k);
        d->z[k] = 1.0 / p.gap[k];
        d->x[s->side[k].variable] +=
            s->side[k].sign * (p.z[k] + (s->target[k] + p.z[k] * d->gap[k]) * d->z[k]);
    }
    const bool solved = minos_mehrotra_solve(s, d->x, wanted);
    for (int k = 0; k < s->sides; k++) {
        d->gap[k] = s->side[k].sign * d->x[s->side[k].variable] - d->gap[k];
        d->z[k] *= s->target[k] - p.z[k] * d->gap[k];
    }
    d->primal_step = minos_fraction_to_boundary(s->sides, p.gap, d->gap, 1.0);
    d->dual_step = minos_fraction_to_boundary(s->sides, p.z, d->z, 1.0);
    return solved;
}

static double product_after(const MehrotraState *s, int k, double primal_step, double dual_step)
{
    return (s->point.gap[k] + primal_step * s->direction.gap[k]) *
           (s->point.z[k] + dual_step * s->direction.z[k]);
}

/* Aims the products that would block a longer step back towards mu. True if another may help. */
static bool correct_centrality(MehrotraState *s, double mu)
{
    const PrimalDual before = s->direction;
    const double primal_step = min_of(1.0, before.primal_step + STEP_INCREASE);
    const double dual_step = min_of(1.0, before.dual_step + STEP_INCREASE);
    const double low = mu / PRODUCT_SPREAD, high = mu * PRODUCT_SPREAD;
    if (before.primal_step + before.dual_step > 2.0 - STEP_INCREASE)
        return false;
    for (int k = 0; k < s->sides; k++) {
        const double product = product_after(s, k, primal_step, dual_step);
        s->target[k] += max_of(clamp(product, low, high) - product, -high);
    }
    if (!solve_for_targets(s, STEP_RESIDUAL, &s->trial))
        return false;
    const double increase =
        s->trial.primal_step + s->trial.dual_step - before.primal_step - before.dual_step;
    if (increase > 0.0) {
        s->direction = s->trial;
        s->trial = before;
    }
    return increase > LEAST_INCREASE;
}

/* One corrector, and one more for each two solves that a factorization is worth. */
static int count_correctors(const MehrotraState *s)
{
    const Ldl *ldl = &s->kkt->ldl;
    const double solve_work = ldl->elements + element_count(&ldl->lower) + 10.0 * ldl->n;
    return (int)min_of(MOST_CORRECTORS, 1.0 + ldl->work / (2.0 * solve_work));
}

bool minos_mehrotra_direction(MehrotraState *s, double least_mu)
{
    PrimalDual *d = &s->direction;
    set_diagonal(s);
    if (!minos_mehrotra_factorize(s))
        return false;
    if (s->sides == 0)
        return solve_for_targets(s, STEP_RESIDUAL, d);
    for (int k = 0; k < s->sides; k++)
        s->target[k] = -s->point.gap[k] * s->point.z[k];
    if (!solve_for_targets(s, ROUGH_RESIDUAL, d))
        return false;
    double products = 0.0;
    for (int k = 0; k < s->sides; k++)
        products += product_after(s, k, d->primal_step, d->dual_step);
    const double ratio = min_of(1.0, products / s->sides / s->mu);
    const double mu = max_of(ratio * ratio * ratio * s->mu, least_mu);
    for (int k = 0; k < s->sides; k++)
        s->target[k] += mu - d->gap[k] * d->z[k];
    if (!solve_for_targets(s, STEP_RESIDUAL, d))
        return false;
    for (int left = count_correctors(s); left > 0 && correct_centrality(s, mu); left--)
        continue;
    return true;
}
