/* Negative curvature, by conjugate gradients on the reduced Hessian from a random start: as in
 * Lanczos's method, a direction has it as soon as the Krylov subspace holds any. */
#include "base/random.h"
#include "period/core/kernels.h"
#include "period/objective/differences.h"
#include "verdict/probe.h"

#include <string.h>

/* Products with the Hessian in one search, if it is exact and if each costs an evaluation; and the
 * searches, each in a narrower subspace. More would find slighter saddles. */
enum { EXACT_PRODUCTS = 40, DIFFERENCED_PRODUCTS = 10, MOST_ROUNDS = 8 };

/* The step of a difference of gradients, in sizes; and if they are differences themselves. */
static const double DIFFERENCE = 2e-7, SECOND_DIFFERENCE = 1e-4;

static const double SLIGHT = 1e-6; /* curvature, beside the largest, that may be noise */
static const double SOLVED = 1e-2; /* the residual at which no one element can be hidden */

/* A run that starts on a saddle leaves reduced gradients of exactly zero, so those weigh more. */
static const double UNTOUCHED = 30.0;

typedef struct {
    Probe *t;
    double *residual, *direction, *product;
    double *centre, *central_gradient; /* of the differences */
    bool centred;
    double reach; /* of the first difference, in u */
    uint64_t random;
} Krylov;

/* With a unit diagonal, the search is the same in any units. */
static void equalize_curvatures(const Probe *t)
{
    minos_old_hessian_diagonal(t);
    double largest = 0.0;
    for (int j = 1; j <= t->pb->p.nn; j++)
        if (is_movable(t, j))
            largest = max_of(largest, fabs(t->gradient[j]) * t->size[j] * t->size[j]);
    for (int j = 1; j <= t->pb->p.nn; j++)
        if (is_movable(t, j) && t->gradient[j] != 0.0)
            t->size[j] = min_of(sqrt(largest / fabs(t->gradient[j])), t->size[j] / SLIGHT);
}

/* The first difference leaves every bound, so that the others can be taken about its far end. That
 * also shows the curvature of terms such as x y z, which have none at zero. */
static bool take_difference(Krylov *s, double fastest)
{
    Probe *t = s->t;
    const size_t bytes = (size_t)t->pb->p.nn * sizeof *s->centre;
    const bool noisy = minos_gradient_is_differenced() || minos_jacobian_is_differenced();
    double step = (noisy ? SECOND_DIFFERENCE : DIFFERENCE) / fastest;
    if (s->centred)
        step = min_of(step, s->reach / minos_largest(t->n, s->direction));
    if (!minos_old_sample_lagrangian(t, s->centred ? s->centre : t->x, step))
        return false;
    const double *base = s->centred ? s->central_gradient : t->first_gradient;
    if (!s->centred) {
        memcpy(s->centre + 1, t->trial + 1, bytes);
        memcpy(s->central_gradient + 1, t->gradient + 1, bytes);
        s->reach = 0.5 * step;
    }
    for (int j = 1; j <= t->pb->p.nn; j++)
        t->gradient[j] = (t->gradient[j] - base[j]) / step;
    return s->centred = true;
}

static bool multiply(Krylov *s)
{
    Probe *t = s->t;
    const double fastest = minos_old_expand_direction(t, s->direction);
    if (!(fastest > 0.0 && fastest < INFINITY))
        return false;
    if (minos_old_has_exact_hessian(t))
        minos_old_apply_hessian(t);
    else if (!take_difference(s, fastest))
        return false;
    minos_old_reduce_gradient(t, t->gradient, s->product);
    return true;
}

static void choose_start(Krylov *s)
{
    const Probe *t = s->t;
    for (int j = 1; j <= t->n; j++) {
        const double random = next_random(&s->random) - 0.5;
        const double side = t->freedom[j] == EITHER_WAY ? random : t->freedom[j] - 1.5;
        s->residual[j] = copysign(0.5 + fabs(random), side) * (t->dj[j] == 0.0 ? UNTOUCHED : 1.0);
    }
    minos_old_project_direction(t, s->residual);
    memcpy(s->direction + 1, s->residual + 1, (size_t)t->n * sizeof *s->direction);
    s->centred = false;
}

static bool search(Krylov *s, int products)
{
    const int n = s->t->n;
    choose_start(s);
    double square = minos_dot1(n, s->residual), shift = 0.0;
    for (; products > 0 && square > SOLVED * SOLVED && multiply(s); products--) {
        const double length = minos_dot1(n, s->direction), old = square;
        shift = max_of(shift, SLIGHT * sqrt(minos_dot1(n, s->product) / length));
        const double curvature = minos_dot(n, s->direction, s->product) + shift * length;
        if (!(curvature > 0.0))
            return curvature < 0.0;
        for (int j = 1; j <= n; j++)
            s->residual[j] -= old / curvature * (s->product[j] + shift * s->direction[j]);
        square = minos_dot1(n, s->residual);
        for (int j = 1; j <= n; j++)
            s->direction[j] = s->residual[j] + square / old * s->direction[j];
    }
    return false;
}

/* The way that the bounds resist less, or else the one that is not uphill. */
static void orient(const Probe *t)
{
    const double forwards = minos_old_pressure(t, 1.0), backwards = minos_old_pressure(t, -1.0);
    if (forwards == backwards ? minos_dot(t->n, t->dj, t->move) > 0.0 : backwards < forwards)
        for (int j = 1; j <= t->n; j++)
            t->move[j] = -t->move[j];
}

bool minos_old_find_negative_curvature(Probe *t, int free_columns, double *work)
{
    const size_t n = t->n, nn = t->pb->p.nn;
    Krylov s = {t, work, work + n, work + 2 * n, work + 3 * n, work + 3 * n + nn, .random = 0};
    const bool exact = minos_old_has_exact_hessian(t);
    const int rank = (int)min_of(free_columns, (double)nn + 1.0);
    if (exact)
        equalize_curvatures(t);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        if (!search(&s, (int)min_of(rank, exact ? EXACT_PRODUCTS : DIFFERENCED_PRODUCTS)))
            return false;
        orient(t);
        if (minos_old_pressure(t, 1.0) == 0.0)
            return true;
        if (!minos_old_hold_blockers(t))
            return false;
    }
    return false;
}
