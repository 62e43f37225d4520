/* Conjugate gradients on the reduced Hessian. From the reduced gradient they give a Newton step.
 * From a random start, as in Lanczos's method, a direction has negative curvature as soon as the
 * Krylov subspace holds any. */
#include "check/probe.h"

/* Products with the Hessian in one search, if it is exact and if each costs an evaluation; and the
 * searches, each in a narrower subspace. More would find slighter saddles. */
enum { EXACT_PRODUCTS = 40, DIFFERENCED_PRODUCTS = 10, MOST_ROUNDS = 8, NEWTON_ROUNDS = 3 };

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
    double *kept;                      /* the Newton step so far, or a flat direction */
    bool centred;
    double reach; /* of the first difference, in u */
    int products; /* that one search may take */
} Krylov;

static Krylov open_krylov(Probe *t, int free_columns)
{
    const size_t n = t->n, nn = t->nonlinear_columns;
    const int most = t->has_exact_hessian ? EXACT_PRODUCTS : DIFFERENCED_PRODUCTS;
    double *work = t->work;
    return (Krylov){t,
                    work,
                    work + n,
                    work + 2 * n,
                    work + 4 * n,
                    work + 4 * n + nn,
                    work + 3 * n,
                    .products = (int)min_of(min_of(free_columns, (double)nn + 1.0), most)};
}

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
    if (!minos_sample_lagrangian(t, s->centred ? s->centre : t->origin, t->move, step))
        return false;
    const double *base = s->centred ? s->central_gradient : t->origin_gradient;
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

/* Begins from the residual as it stands. Returns its squared length. */
static double begin(Krylov *s)
{
    const Probe *t = s->t;
    minos_project_direction(t, s->residual);
    copy_reals(s->direction, s->residual, t->n);
    s->centred = false;
    return minos_dot_product(t->n, s->residual, s->residual);
}

/* The step of conjugate gradients on the shifted Hessian. Returns the new squared residual. */
static double advance(const Krylov *s, double square, double curvature, double shift)
{
    const int n = s->t->n;
    for (int j = 0; j < n; j++)
        s->residual[j] -= square / curvature * (s->product[j] + shift * s->direction[j]);
    const double next = minos_dot_product(n, s->residual, s->residual);
    for (int j = 0; j < n; j++)
        s->direction[j] = s->residual[j] + next / square * s->direction[j];
    return next;
}

/* A method nears the inflection of c x^3 until it can gain only 1e-9 of the scale S. The curvature
 * is then 0.006 S if c is S, and 0.6 S where S is only a thousandth of the objective's rise. */
double minos_flat_curvature(const Probe *t)
{
    const double scale = t->check->report->scale;
    return objective_has_vanished(t->check) ? scale : 0.01 * scale;
}

bool minos_is_flat(const Probe *t, double curvature)
{
    double fastest = 0.0;
    for (int j = 0; j < t->nonlinear_columns; j++)
        fastest = max_of(fastest, fabs(t->move[j]) / t->check->size[j]);
    return fastest > 0.0 && curvature <= minos_flat_curvature(t) * fastest * fastest;
}

/* Leaves move along negative curvature, or keeps the last flat direction. */
static Curvature search(Krylov *s, const double *start)
{
    Probe *t = s->t;
    const int n = t->n;
    Curvature found = CURVES_UP;
    for (int j = 0; j < n; j++)
        s->residual[j] =
            start ? start[j] : minos_random_element(t, j) * (t->dj[j] == 0.0 ? UNTOUCHED : 1.0);
    double square = begin(s), shift = 0.0;
    for (int k = 0; k < s->products && square > SOLVED * SOLVED && multiply(s); k++) {
        const double length = minos_dot_product(n, s->direction, s->direction);
        const double curvature = minos_dot_product(n, s->direction, s->product);
        shift = max_of(shift, SLIGHT * sqrt(minos_dot_product(n, s->product, s->product) / length));
        if (curvature + shift * length < 0.0)
            return CURVES_DOWN;
        if (minos_is_flat(t, curvature - shift * length)) {
            found = IS_FLAT;
            copy_reals(s->kept, s->direction, n);
        }
        if (!(curvature + shift * length > 0.0))
            break;
        square = advance(s, square, curvature + shift * length, shift);
    }
    return found;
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

Curvature minos_find_negative_curvature(Probe *t, int free_columns, const double *start)
{
    Krylov s = open_krylov(t, free_columns);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        const Curvature curvature = search(&s, start);
        if (curvature == IS_FLAT && minos_allow_direction(t, s.kept))
            return IS_FLAT;
        if (curvature != CURVES_DOWN)
            return CURVES_UP;
        orient(t);
        if (minos_pressure_on_bounds(t, 1.0) == 0.0)
            return CURVES_DOWN;
        if (!minos_hold_blockers(t))
            break;
    }
    return CURVATURE_UNKNOWN;
}

/* A direction with next to no curvature ends the search, with a step of one size along it, as in
 * Steihaug (1983). The residual falls as far as the noise of differences allows. */
static double solve_for_step(Krylov *s)
{
    const Probe *t = s->t;
    for (int j = 0; j < t->n; j++)
        s->residual[j] = -t->dj[j] * t->size[j];
    fill_reals(s->kept, 0.0, t->n);
    double square = begin(s), gap = 0.0;
    const double solved = SLIGHT * SLIGHT * square;
    for (int k = 0; k < s->products && square > solved && multiply(s); k++) {
        const double curvature = minos_dot_product(t->n, s->direction, s->product);
        const double length = minos_norm_inf(t->n, s->direction);
        if (!(curvature > SLIGHT * square * length)) {
            minos_axpy(t->n, 1.0 / length, s->direction, s->kept);
            break;
        }
        minos_axpy(t->n, square / curvature, s->direction, s->kept);
        gap += 0.5 * square * square / curvature;
        square = advance(s, square, curvature, 0.0);
    }
    for (int j = 0; j < t->n; j++)
        gap += fabs(s->residual[j]) * t->check->size[j] / t->size[j];
    return gap;
}

bool minos_find_newton_step(Probe *t, int free_columns, double *gap)
{
    Krylov s = open_krylov(t, free_columns);
    for (int round = 1; round <= NEWTON_ROUNDS; round++) {
        const double bound = solve_for_step(&s);
        *gap = round == 1 ? bound : *gap;
        if (!(minos_expand_direction(t, s.kept) > 0.0))
            return false;
        if (minos_pressure_on_bounds(t, 1.0) == 0.0)
            return true;
        if (!minos_hold_blockers(t))
            return false;
    }
    return minos_allow_direction(t, s.kept);
}
