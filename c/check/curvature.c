/* Negative curvature, by conjugate gradients on the reduced Hessian from a random start: as in
 * Lanczos's method, a direction has it as soon as the Krylov subspace holds any. */
#include "base/random.h"
#include "check/probe.h"

/* Products with the Hessian in one search, if it is exact and if each costs an evaluation; and the
 * searches, each in a narrower subspace. More would find slighter saddles. */
enum { EXACT_PRODUCTS = 40, DIFFERENCED_PRODUCTS = 10, MOST_ROUNDS = 8 };

/* The step of a difference of gradients, in sizes; and if they are differences themselves. */
static const double DIFFERENCE = 2e-7, SECOND_DIFFERENCE = 1e-4;

/* Curvature this small beside the largest may be noise. */
static const double SLIGHT = 1e-6;

/* No one element of the start can be hidden in a residual of this length. */
static const double SOLVED = 1e-2;

/* A run that starts on a saddle leaves reduced gradients of exactly zero, so those weigh more. */
static const double UNTOUCHED = 30.0;

typedef struct {
    Probe *t;
    double *residual, *direction, *product;
    double *centre, *central_gradient; /* of the differences */
    const double *start;
    bool centred;
    double reach; /* of the first difference, in u */
    uint64_t random;
} Krylov;

void minos_equalize_curvatures(const Probe *t)
{
    if (!t->has_exact_hessian)
        return;
    minos_apply_lagrangian_hessian(t, NULL);
    double largest = 0.0;
    for (int j = 0; j < t->nonlinear_columns; j++)
        if (is_movable(t, j))
            largest = max_of(largest, fabs(t->gradient[j]) * t->size[j] * t->size[j]);
    for (int j = 0; j < t->nonlinear_columns; j++)
        if (is_movable(t, j) && t->gradient[j] != 0.0)
            t->size[j] = min_of(sqrt(largest / fabs(t->gradient[j])), t->size[j] / SLIGHT);
}

/* The first difference leaves every bound, so that the others can be taken about its far end. That
 * also shows the curvature of terms such as x y z, which have none at zero. */
static bool take_difference(Krylov *s, double fastest)
{
    Probe *t = s->t;
    const Callbacks *user = &t->model->callbacks;
    const bool noisy = user->is_differenced && user->is_differenced(user->context);
    double step = (noisy ? SECOND_DIFFERENCE : DIFFERENCE) / fastest;
    if (s->centred)
        step = min_of(step, s->reach / minos_norm_inf(t->n, s->direction));
    if (!minos_sample_lagrangian(t, s->centred ? s->centre : t->x, t->move, step))
        return false;
    const double *base = s->centred ? s->central_gradient : t->first_gradient;
    if (!s->centred) {
        copy_reals(s->centre, t->sample.x, t->nonlinear_columns);
        copy_reals(s->central_gradient, t->gradient, t->nonlinear_columns);
        s->reach = 0.5 * step;
        s->centred = true;
    }
    for (int j = 0; j < t->nonlinear_columns; j++)
        t->gradient[j] = (t->gradient[j] - base[j]) / step;
    return true;
}

static bool multiply(Krylov *s)
{
    Probe *t = s->t;
    const double fastest = minos_expand_direction(t, s->direction);
    if (!(fastest > 0.0 && fastest < INFINITY))
        return false;
    if (t->has_exact_hessian)
        minos_apply_lagrangian_hessian(t, t->move);
    else if (!take_difference(s, fastest))
        return false;
    minos_reduce_gradient(t, t->gradient, s->product);
    return true;
}

static double random_element(Krylov *s, int j)
{
    const Probe *t = s->t;
    const double random = next_random(&s->random) - 0.5;
    const double side = t->freedom[j] == EITHER_WAY ? random : t->freedom[j] - 1.5;
    return copysign(0.5 + fabs(random), side) * (t->dj[j] == 0.0 ? UNTOUCHED : 1.0);
}

static void choose_start(Krylov *s)
{
    const Probe *t = s->t;
    for (int j = 0; j < t->n; j++)
        s->residual[j] = s->start ? s->start[j] : random_element(s, j);
    minos_project_direction(t, s->residual);
    copy_reals(s->direction, s->residual, t->n);
    s->centred = false;
}

static bool search(Krylov *s, int products)
{
    const int n = s->t->n;
    choose_start(s);
    double square = minos_dot_product(n, s->residual, s->residual), shift = 0.0;
    for (; products > 0 && square > SOLVED * SOLVED && multiply(s); products--) {
        const double length = minos_dot_product(n, s->direction, s->direction), before = square;
        shift = max_of(shift, SLIGHT * sqrt(minos_dot_product(n, s->product, s->product) / length));
        const double curvature = minos_dot_product(n, s->direction, s->product) + shift * length;
        if (!(curvature > 0.0))
            return curvature < 0.0;
        for (int j = 0; j < n; j++)
            s->residual[j] -= before / curvature * (s->product[j] + shift * s->direction[j]);
        square = minos_dot_product(n, s->residual, s->residual);
        for (int j = 0; j < n; j++)
            s->direction[j] = s->residual[j] + square / before * s->direction[j];
    }
    return false;
}

/* The way that the bounds resist less, or else the one that is not uphill. */
static void orient(const Probe *t)
{
    const double forwards = minos_pressure_on_bounds(t, 1.0);
    const double backwards = minos_pressure_on_bounds(t, -1.0);
    if (forwards == backwards ? minos_dot_product(t->n, t->dj, t->move) > 0.0
                              : backwards < forwards)
        for (int j = 0; j < t->n; j++)
            t->move[j] = -t->move[j];
}

bool minos_find_negative_curvature(Probe *t, int free_columns, const double *start, double *work)
{
    const size_t n = t->n, nn = t->nonlinear_columns;
    Krylov s = {t, work, work + n, work + 2 * n, work + 3 * n, work + 3 * n + nn, .start = start};
    const int rank = (int)min_of(free_columns, (double)nn + 1.0);
    const int most = t->has_exact_hessian ? EXACT_PRODUCTS : DIFFERENCED_PRODUCTS;
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        if (!search(&s, rank < most ? rank : most))
            return false;
        orient(t);
        if (minos_pressure_on_bounds(t, 1.0) == 0.0)
            return true;
        if (!minos_hold_blockers(t))
            return false;
    }
    return false;
}
