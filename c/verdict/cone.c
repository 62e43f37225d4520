/* The directions that the bounds and rows allow. Deciding which bounds to leave is combinatorial,
 * so all start free, and those that a direction presses against are held from then on. */
#include "period/core/kernels.h"
#include "verdict/probe.h"

#include <string.h>

/* In sizes: a column this near a bound rests on it; a rate this far below the fastest is noise. */
static const double RESTING = 1e-9, NOISE = 1e-9;

static Freedom freedom_of(const Probe *t, int j)
{
    const double near = RESTING * t->size[j];
    return (room_towards(&t->pb->a, j, t->x[j], -1.0) > near ? DOWNWARDS : HELD) |
           (room_towards(&t->pb->a, j, t->x[j], 1.0) > near ? UPWARDS : HELD);
}

int minos_old_free_columns(Probe *t, double slight)
{
    int count = 0;
    t->blockers = 0;
    for (int j = 1; j <= t->n; j++) {
        const Freedom freedom = freedom_of(t, j);
        const double loss = freedom == UPWARDS ? t->dj[j] : freedom == DOWNWARDS ? -t->dj[j] : 0.0;
        t->freedom[j] = loss * t->size[j] > slight && t->pb->p.hs[j] != BASIC ? HELD : freedom;
        count += is_movable(t, j);
    }
    return count;
}

static bool counts(const Probe *t, int j)
{
    return j < lpcom_.krhs || !is_free(&t->pb->a, j);
}

static double fastest_rate(const Probe *t)
{
    double fastest = 0.0;
    for (int j = 1; j <= t->n; j++)
        if (fabs(t->move[j]) > fastest * t->size[j] && counts(t, j))
            fastest = fabs(t->move[j]) / t->size[j];
    return fastest;
}

double minos_old_expand_direction(const Probe *t, const double *u)
{
    const Matrix *a = &t->pb->a;
    double *y = t->pb->p.y;
    memset(y + 1, 0, (size_t)a->m * sizeof *y);
    for (int j = 1; j <= t->n; j++) {
        t->move[j] = u[j] * t->size[j];
        if (u[j] != 0.0)
            column_add(a, j, -t->move[j], y);
    }
    t->basis.solve(t->basis.factors, y);
    for (int k = 1; k <= a->m; k++)
        t->move[t->basis.hb[k]] = y[k];
    return fastest_rate(t);
}

static void orthogonalize(const Probe *t, int normals, double *u)
{
    for (int k = 0; k < normals; k++) {
        const double share = minos_dot(t->n, t->normal[k], u);
        for (int j = 1; j <= t->n; j++)
            u[j] -= share * t->normal[k][j];
    }
}

void minos_old_project_direction(const Probe *t, double *u)
{
    for (int j = 1; j <= t->n; j++)
        u[j] = is_movable(t, j) ? u[j] : 0.0;
    if (t->blockers == 0)
        return;
    const double before = minos_largest(t->n, u);
    orthogonalize(t, t->blockers, u);
    for (int j = 1; j <= t->n; j++)
        u[j] = fabs(u[j]) > epscom_.eps0 * before ? u[j] : 0.0;
}

/* g may be NULL for zero. The gradient of the basics is in y. */
static void price(const Probe *t, const double *g, double *u)
{
    const double *y = t->pb->p.y;
    t->basis.solve_transposed(t->basis.factors, t->pb->p.y);
    for (int j = 1; j <= t->n; j++)
        u[j] = is_movable(t, j) ? t->size[j] * ((g ? g[j] : 0.0) - column_dot(&t->pb->a, j, y)) : 0;
}

void minos_old_reduce_gradient(const Probe *t, const double *g, double *u)
{
    for (int k = 1; k <= t->pb->a.m; k++)
        t->pb->p.y[k] = g[t->basis.hb[k]];
    price(t, g, u);
    orthogonalize(t, t->blockers, u);
}

/* In sizes; 0 if the bounds let column j move at this rate. */
static double pressure_of(const Probe *t, int j, double rate, double noise)
{
    const double speed = fabs(rate) / t->size[j];
    return speed <= noise || t->freedom[j] & (rate > 0.0 ? UPWARDS : DOWNWARDS) ? 0.0 : speed;
}

double minos_old_pressure(const Probe *t, double sign)
{
    const double noise = NOISE * fastest_rate(t);
    double sum = 0.0;
    for (int j = 1; j <= t->n; j++)
        sum += pressure_of(t, j, sign * t->move[j], noise);
    return sum;
}

static void find_normals(const Probe *t)
{
    for (int k = 0; k < t->blockers; k++) {
        double *normal = t->normal[k];
        for (int i = 1; i <= t->pb->a.m; i++)
            t->pb->p.y[i] = t->basis.hb[i] == t->blocker[k];
        price(t, NULL, normal);
        const double before = sqrt(minos_dot1(t->n, normal));
        orthogonalize(t, k, normal);
        const double length = sqrt(minos_dot1(t->n, normal));
        for (int j = 1; j <= t->n; j++)
            normal[j] = length > NOISE * before ? normal[j] / length : 0.0;
    }
}

bool minos_old_hold_blockers(Probe *t)
{
    const double noise = NOISE * fastest_rate(t);
    double most = 0.0;
    int basic = 0;
    bool held = false;
    for (int j = 1; j <= t->n; j++) {
        const double pressure = pressure_of(t, j, t->move[j], noise);
        if (pressure > 0.0 && is_movable(t, j)) {
            t->freedom[j] = HELD;
            held = true;
        } else if (pressure > most) {
            most = pressure;
            basic = j;
        }
    }
    if (!held && basic > 0 && t->blockers < MOST_BLOCKERS) {
        t->blocker[t->blockers++] = basic;
        held = true;
    }
    find_normals(t);
    return held;
}

double minos_old_longest_step(const Probe *t)
{
    double step = INFINITY;
    for (int j = 1; j <= t->n; j++) {
        if (pressure_of(t, j, t->move[j], 0.0) > 0.0)
            t->move[j] = 0.0;
        if (t->move[j] != 0.0)
            step = min_of(step, room_towards(&t->pb->a, j, t->x[j], t->move[j]) / fabs(t->move[j]));
    }
    return step;
}
