/* A way down from a point that a method takes for optimal. Derivatives only suggest one: it counts
 * when the objective has been evaluated there and found lower. */
#include "period/core/kernels.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/jacobian.h"
#include "period/objective/user.h"
#include "verdict/probe.h"

#include <string.h>

enum { MOST_TRIALS = 5, MOST_ROUNDS = 2 * MOST_BLOCKERS };

/* Steps, in sizes: the first along a slope and along curvature; one too short to be worth making;
 * one that is within the rounding of x; the longest. */
static const double FIRST_ON_SLOPE = 1e-3, FIRST_ON_CURVE = 1e-2, SHORT = 1e-6, ROUNDING = 1e-12,
                    LONGEST = 10.0;

/* A reduced gradient that could gain or lose only this share of the objective's scale is zero. */
static const double STATIONARY = 1e-7;

typedef struct {
    Probe t;
    double worth; /* the least fall that counts */
    bool faded;   /* the gradient is nothing beside the fall of the objective so far */
    double *work;
    Jacobian rows; /* as they were at x */
    Descent found;
} Search;

static bool take_arrays(Search *s)
{
    Probe *t = &s->t;
    Workspace *z = &t->pb->z;
    const size_t n = t->n, nn = t->pb->p.nn;
    t->move = take_reals(z, n);
    t->trial = take_reals(z, nn);
    t->gradient = take_reals(z, n);
    t->first_gradient = take_reals(z, nn);
    s->work = take_reals(z, 3 * n + 2 * nn);
    s->rows.at = take_reals(z, t->pb->jacobian.n);
    s->rows.f = take_reals(z, t->pb->jacobian.m);
    s->rows.g = take_reals(z, t->pb->jacobian.count);
    for (int k = 0; k < MOST_BLOCKERS; k++)
        t->normal[k] = take_reals(z, n);
    return minos_fits(z);
}

static void measure_columns(const Probe *t)
{
    const Problem *pb = t->pb;
    minos_old_sum_rows(pb, t->x, pb->p.y);
    for (int j = 1; j <= t->n; j++) {
        const double range = pb->a.bu[j] - pb->a.bl[j];
        t->size[j] =
            min_of(minos_old_size_of(pb, t->x, pb->p.y, j), range > 0.0 ? range : INFINITY);
        t->dj[j] = pb->p.hs[j] == BASIC ? 0.0 : minos_old_reduced_gradient(pb, j);
    }
}

static void note_first_point(Probe *t)
{
    const Problem *pb = t->pb;
    const double linear = fxcom_.iobj > 0 ? -t->x[lpcom_.krhs + fxcom_.iobj] : 0.0;
    memset(t->gradient + 1, 0, (size_t)t->n * sizeof *t->gradient);
    minos_old_form_lagrangian(t, fxcom_.fx - linear, pb->p.c);
    memcpy(t->first_gradient + 1, t->gradient + 1, (size_t)pb->p.nn * sizeof *t->gradient);
    t->first_value = t->value;
}

/* Scales move so that a step of 1 takes the fastest column, which is returned, by its size. */
static int normalize_move(const Probe *t)
{
    double fastest = 0.0;
    int column = 0;
    for (int j = 1; j <= t->n; j++)
        if (fabs(t->move[j]) > fastest * t->size[j] && j < lpcom_.krhs) {
            fastest = fabs(t->move[j]) / t->size[j];
            column = j;
        }
    for (int j = 1; j <= t->n && column > 0; j++)
        t->move[j] /= fastest;
    return column;
}

/* Samples the line until a point is lower by enough, or none can be expected to be. */
static bool finds_lower_point(Search *s, DescentKind kind)
{
    Probe *t = &s->t;
    const int nn = t->pb->p.nn, column = normalize_move(t);
    const double longest = min_of(minos_old_longest_step(t), LONGEST);
    const double slope = minos_dot(t->n, t->dj, t->move);
    const double linear = slope - minos_dot(nn, t->first_gradient, t->move);
    double step = min_of(kind == DESCENT_SLOPE ? FIRST_ON_SLOPE : FIRST_ON_CURVE, longest);
    for (int trial = 1; trial <= MOST_TRIALS && step > 0.0 && column > 0; trial++) {
        if (!minos_old_sample_lagrangian(t, t->x, step)) {
            step *= 0.1;
            continue;
        }
        const double fall = t->first_value - t->value - step * linear;
        const double growth = linear + minos_dot(nn, t->gradient, t->move) - slope;
        if (fall > s->worth + epscom_.eps0 * fabs(t->first_value)) {
            s->found = (Descent){kind, fall, column, .open = growth <= -2.0 * slope * step};
            for (int j = 1; j <= t->n; j++)
                t->move[j] *= step;
            return true;
        }
        double next = min_of(growth > 0.0 ? -slope * step / growth : 30.0 * step, longest);
        if (kind == DESCENT_CURVATURE && growth > 0.0) {
            next = 0.1 * step;
        } else if (growth > 0.0 && (next < SHORT || -0.5 * slope * next <= s->worth)) {
            s->found.rounding = next * fabs(t->move[column]) <
                                ROUNDING * (s->faded ? t->size[column] : fabs(t->x[column]));
            return false;
        }
        step = fabs(next - step) > 0.1 * step ? next : 0.0;
    }
    return false;
}

static bool follows_slope(Search *s)
{
    Probe *t = &s->t;
    minos_old_free_columns(t, 0.0);
    for (int round = 1; round <= MOST_ROUNDS; round++) {
        for (int j = 1; j <= t->n; j++)
            s->work[j] = -t->dj[j] * t->size[j];
        minos_old_project_direction(t, s->work);
        if (!(minos_old_expand_direction(t, s->work) > 0.0))
            return false;
        if (minos_old_pressure(t, 1.0) == 0.0)
            return finds_lower_point(s, DESCENT_SLOPE);
        if (!minos_old_hold_blockers(t))
            return false;
    }
    return false;
}

static bool follows_curvature(Search *s, double slight)
{
    Probe *t = &s->t;
    const int count = minos_old_free_columns(t, slight);
    if (count == 0 || !minos_old_find_negative_curvature(t, count, s->work))
        return false;
    measure_columns(t); /* the search may have changed the sizes */
    return finds_lower_point(s, DESCENT_CURVATURE);
}

static bool may_have_saddle(Problem *pb)
{
    return pb->jacobian.m > 0 || (minos_options.nn > 0 && minos_have_calcfg()) ||
           !minos_old_is_convex(pb);
}

static void search(Search *s, const DescentRequest *request, double slight, bool sloping)
{
    Probe *t = &s->t;
    Problem *pb = t->pb;
    t->size = take_reals(&pb->z, t->n);
    t->dj = take_reals(&pb->z, t->n);
    t->freedom = minos_take(&pb->z, t->n, sizeof *t->freedom);
    if (!take_arrays(s))
        return;
    measure_columns(t);
    if (!sloping && minos_old_free_columns(t, slight) == 0)
        return;
    note_first_point(t);
    if (pb->jacobian.m > 0)
        minos_copy_rows(&pb->jacobian, &pb->jacobian, &s->rows);
    minos_old_fetch_hessian(t, request->evaluated);
    Borrowed *borrowed = request->basis ? NULL : minos_old_borrow_factors(pb, &t->basis);
    if (request->basis)
        t->basis = *request->basis;
    if ((request->basis || borrowed) &&
        ((sloping && follows_slope(s)) || (may_have_saddle(pb) && follows_curvature(s, slight))) &&
        request->move)
        memcpy(request->move + 1, t->move + 1, (size_t)t->n * sizeof *t->move);
    if (borrowed)
        minos_old_return_factors(borrowed);
    if (pb->jacobian.m > 0)
        minos_copy_rows(&pb->jacobian, &s->rows, &pb->jacobian);
}

Descent minos_old_find_descent(Problem *pb, const DescentRequest *request)
{
    const Workspace before = pb->z;
    const Promise promise = minos_old_weigh_gradient(pb, request->x);
    Search s = {.t = {.pb = pb, .x = request->x, .n = pb->a.n},
                .worth = request->share * promise.scale};
    s.faded = promise.gain <= ROUNDING * fabs(minos_run.first_objective - fxcom_.fx);
    const double slight = STATIONARY * promise.scale;
    const bool sloping = !request->trusts_slope && promise.gain > max_of(slight, s.worth);
    if (may_have_saddle(pb) || sloping)
        search(&s, request, slight, sloping);
    restore_workspace(pb, before);
    minos_run.descent_sought = s.found.kind == DESCENT_NONE;
    return s.found;
}
