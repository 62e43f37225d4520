/* The directions that the bounds and rows allow. Deciding which bounds to leave is combinatorial,
 * so all start free, and those that a direction presses against are held from then on. */
#include "base/random.h"
#include "check/probe.h"

/* In sizes: a column this near a bound rests on it; a rate this far below the fastest is noise. */
static const double RESTING = 1e-9, NOISE = 1e-9;

/* Directions tried, each in a narrower subspace. */
enum { MOST_ROUNDS = 2 * MOST_BLOCKERS };

bool minos_open_probe(Check *check, Probe *t)
{
    Workspace *z = check->z;
    const Model *model = check->model;
    const size_t n = model->a.n, nn = model->nonlinear_columns;
    *t = (Probe){check,
                 model,
                 &check->at.a,
                 check->point.x,
                 check->dj,
                 (int)n,
                 .nonlinear_columns = (int)nn};
    t->size = take_reals(z, n);
    t->freedom = minos_take(z, n, sizeof *t->freedom);
    t->by_rows = take_reals(z, model->a.m);
    t->move = take_reals(z, n);
    t->work = take_reals(z, 4 * n + 2 * nn);
    t->sample = minos_take_sample(check);
    t->gradient = take_reals(z, n);
    t->first_gradient = take_reals(z, nn);
    t->origin = take_reals(z, nn);
    t->origin_gradient = take_reals(z, nn);
    for (int k = 0; k < MOST_BLOCKERS; k++)
        t->normal[k] = take_reals(z, n);
    t->lacks_room = !minos_fits(z);
    if (t->lacks_room)
        return false;
    restore_sizes(t);
    minos_open_lagrangian(t);
    return true;
}

bool minos_has_factors(Probe *t)
{
    if (!t->factorized && !t->lacks_room)
        t->factorized = factorize_point(t->check, &t->basis);
    t->lacks_room = !t->factorized;
    return t->factorized;
}

static Freedom freedom_of(const Probe *t, int j)
{
    const double near = RESTING * t->size[j];
    return (room_to_bound(t->model, j, t->x[j], -1.0) > near ? DOWNWARDS : HELD) |
           (room_to_bound(t->model, j, t->x[j], 1.0) > near ? UPWARDS : HELD);
}

int minos_free_columns(Probe *t, double slight)
{
    int count = 0;
    t->blockers = 0;
    for (int j = 0; j < t->n; j++) {
        const Freedom freedom = freedom_of(t, j);
        const double loss = freedom == UPWARDS ? t->dj[j] : freedom == DOWNWARDS ? -t->dj[j] : 0.0;
        t->freedom[j] = loss * t->size[j] > slight && !is_basic_in(t, j) ? HELD : freedom;
        count += is_movable(t, j);
    }
    return count;
}

/* The logical of a free row has no size to speak of. */
static double fastest_rate(const Probe *t)
{
    const Model *model = t->model;
    double fastest = 0.0;
    for (int j = 0; j < t->n; j++)
        if (fabs(t->move[j]) > fastest * t->size[j] &&
            (j < model->structurals || !has_no_bounds(model->lower[j], model->upper[j])))
            fastest = fabs(t->move[j]) / t->size[j];
    return fastest;
}

double minos_expand_direction(Probe *t, const double *u)
{
    fill_reals(t->by_rows, 0.0, t->a->m);
    for (int j = 0; j < t->n; j++) {
        t->move[j] = u[j] * t->size[j];
        if (u[j] != 0.0)
            add_column(t->a, j, -t->move[j], t->by_rows);
    }
    minos_solve_basis(&t->basis, t->by_rows);
    for (int p = 0; p < t->a->m; p++)
        t->move[t->basis.column[p]] = t->by_rows[p];
    return fastest_rate(t);
}

static void orthogonalize(const Probe *t, int normals, double *u)
{
    for (int k = 0; k < normals; k++)
        minos_axpy(t->n, -minos_dot_product(t->n, t->normal[k], u), t->normal[k], u);
}

void minos_project_direction(const Probe *t, double *u)
{
    for (int j = 0; j < t->n; j++)
        u[j] = is_movable(t, j) ? u[j] : 0.0;
    if (t->blockers == 0)
        return;
    const double before = minos_norm_inf(t->n, u);
    orthogonalize(t, t->blockers, u);
    for (int j = 0; j < t->n; j++)
        u[j] = fabs(u[j]) > EPSILON_4_5 * before ? u[j] : 0.0;
}

/* g may be NULL for zero. The gradient of the basics is in by_rows. */
static void price(Probe *t, const double *g, double *u)
{
    minos_solve_basis_transposed(&t->basis, t->by_rows);
    for (int j = 0; j < t->n; j++)
        u[j] = is_movable(t, j) ? t->size[j] * ((g ? g[j] : 0.0) - dot_column(t->a, j, t->by_rows))
                                : 0.0;
}

void minos_reduce_gradient(Probe *t, const double *g, double *u)
{
    for (int p = 0; p < t->a->m; p++)
        t->by_rows[p] = g[t->basis.column[p]];
    price(t, g, u);
    orthogonalize(t, t->blockers, u);
}

/* In sizes; 0 if the bounds let column j move at this rate. */
static double pressure_of(const Probe *t, int j, double rate, double noise)
{
    const double speed = fabs(rate) / t->size[j];
    return speed <= noise || t->freedom[j] & (rate > 0.0 ? UPWARDS : DOWNWARDS) ? 0.0 : speed;
}

double minos_pressure_on_bounds(const Probe *t, double sign)
{
    const double noise = NOISE * fastest_rate(t);
    double sum = 0.0;
    for (int j = 0; j < t->n; j++)
        sum += pressure_of(t, j, sign * t->move[j], noise);
    return sum;
}

static void find_normals(Probe *t)
{
    for (int k = 0; k < t->blockers; k++) {
        double *normal = t->normal[k];
        for (int p = 0; p < t->a->m; p++)
            t->by_rows[p] = t->basis.column[p] == t->blocker[k];
        price(t, NULL, normal);
        const double before = sqrt(minos_dot_product(t->n, normal, normal));
        orthogonalize(t, k, normal);
        const double length = sqrt(minos_dot_product(t->n, normal, normal));
        for (int j = 0; j < t->n; j++)
            normal[j] = length > NOISE * before ? normal[j] / length : 0.0;
    }
}

bool minos_hold_blockers(Probe *t)
{
    const double noise = NOISE * fastest_rate(t);
    double most = 0.0;
    int basic = -1;
    bool held = false;
    for (int j = 0; j < t->n; j++) {
        const double pressure = pressure_of(t, j, t->move[j], noise);
        if (pressure > 0.0 && is_movable(t, j)) {
            t->freedom[j] = HELD;
            held = true;
        } else if (pressure > most) {
            most = pressure;
            basic = j;
        }
    }
    if (!held && basic >= 0 && t->blockers < MOST_BLOCKERS) {
        t->blocker[t->blockers++] = basic;
        held = true;
    }
    find_normals(t);
    return held;
}

bool minos_allow_direction(Probe *t, double *u)
{
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        minos_project_direction(t, u);
        if (!(minos_expand_direction(t, u) > 0.0))
            return false;
        if (minos_pressure_on_bounds(t, 1.0) == 0.0)
            return true;
        if (!minos_hold_blockers(t))
            return false;
    }
    return false;
}

double minos_random_element(Probe *t, int j)
{
    const double random = next_random(&t->random) - 0.5;
    const double side = t->freedom[j] == EITHER_WAY ? random : t->freedom[j] - 1.5;
    return copysign(0.5 + fabs(random), side);
}

bool minos_random_direction(Probe *t)
{
    minos_free_columns(t, 0.0);
    for (int j = 0; j < t->n; j++)
        t->work[j] = minos_random_element(t, j);
    return minos_allow_direction(t, t->work);
}

Largest minos_normalize_move(const Probe *t)
{
    Largest fastest = {0.0, -1};
    for (int j = 0; j < t->model->structurals; j++)
        note_largest(&fastest, fabs(t->move[j]) / t->size[j], j);
    if (!(fastest.size > 0.0 && fastest.size < INFINITY))
        return (Largest){0.0, -1};
    for (int j = 0; j < t->n; j++)
        t->move[j] /= fastest.size;
    return fastest;
}

double minos_longest_move(const Probe *t)
{
    double step = INFINITY;
    for (int j = 0; j < t->n; j++) {
        if (pressure_of(t, j, t->move[j], 0.0) > 0.0)
            t->move[j] = 0.0;
        if (t->move[j] != 0.0)
            step = min_of(step, room_to_bound(t->model, j, t->x[j], t->move[j]) / fabs(t->move[j]));
    }
    return step;
}
