/* The proof of "unbounded": a ray that the bounds and rows allow, along which the objective falls
 * for ever. For a CALCFG that can only be sampled: far out, each doubling of the distance must gain
 * as much as the last, which it does for -log x and not for 1/x. */
#include "period/core/kernels.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/objective/jacobian.h"
#include "period/objective/user.h"
#include "verdict/proofs.h"

#include <string.h>

/* Relative to their terms: a row's rate, a slope and a curvature that are taken for zero. */
static const double CANCELLED = 1e-9, LEVEL = 1e-12, FLAT = 1e-13;

/* An element of Q times the ray is less exact, since a flat ray has the square of its error. */
static const double NULL_OF_Q = 1e-6;

/* Rates below these shares of the largest may be noise. Each choice gives a ray of its own. */
static const double CUTS[] = {0.0, 1e-14, 1e-12, 1e-10, 1e-8, 1e-6, 1e-3};

static const double FAR = 1e15;        /* where a CALCFG is sampled */
static const double KEPT_GAIN = 0.999; /* of one doubling's fall, by the next */
static const double RUNAWAY = 1e9;     /* a fall, in multiples of the first objective */

typedef struct {
    Problem *pb;
    const double *x, *ray;
    double cut;
    bool curved; /* it moves a column that a nonlinear row has */
} Ray;

/* A column that heads for a bound must stay still, and the rows show whether it can. */
static double rate_of(const Ray *r, int j)
{
    const double rate = r->ray[j];
    return fabs(rate) > r->cut && room_towards(&r->pb->a, j, 0.0, rate) == INFINITY ? rate : 0.0;
}

/* The nonlinear rows are left to the samples, if the ray is curved. */
static bool rows_allow(Ray *r)
{
    const Matrix *a = &r->pb->a;
    double *rate = r->pb->p.y, *terms = r->pb->p.y1;
    r->curved = false;
    memset(rate + 1, 0, (size_t)a->m * sizeof *rate);
    memset(terms + 1, 0, (size_t)a->m * sizeof *terms);
    for (int j = 1; j < lpcom_.krhs; j++) {
        const double t = rate_of(r, j);
        for (int k = a->he[j] + 1; k <= a->he[j + 1] && t != 0.0; k++) {
            r->curved |= in_jacobian(r->pb, a->ha[k], j);
            rate[a->ha[k]] -= t * a->a[k];
            terms[a->ha[k]] += fabs(t * a->a[k]);
        }
    }
    for (int i = r->curved ? r->pb->jacobian.m + 1 : 1; i <= a->m; i++)
        if (!(fabs(rate[i]) <= CANCELLED * terms[i]) &&
            room_towards(a, lpcom_.krhs + i, 0.0, rate[i]) < INFINITY)
            return false;
    return true;
}

typedef struct {
    double value, terms;
} Sum;

static void add_term(Sum *sum, double term)
{
    sum->value += term;
    sum->terms += fabs(term);
}

static Sum linear_slope(const Ray *r)
{
    Sum slope = {0.0, 0.0};
    for (int j = 1; j < lpcom_.krhs; j++)
        if (rate_of(r, j) != 0.0 && !in_jacobian(r->pb, fxcom_.iobj, j))
            add_term(&slope, fxcom_.minimz * cost_of(&r->pb->a, j) * r->ray[j]);
    return slope;
}

static bool quadratic_falls(const Ray *r)
{
    const Quadratic *q = &r->pb->q;
    Sum slope = linear_slope(r), curvature = {0.0, 0.0};
    for (int j = 1; j <= q->n; j++) {
        Sum product = {0.0, 0.0};
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            add_term(&product, fxcom_.minimz * q->a[k] * rate_of(r, q->ha[k]));
        curvature.value += product.value * rate_of(r, j);
        curvature.terms += product.terms * fabs(rate_of(r, j));
        if (fabs(product.value) > NULL_OF_Q * product.terms)
            add_term(&slope, product.value * r->x[j]);
    }
    if (fabs(curvature.value) > FLAT * curvature.terms)
        return curvature.value < 0.0;
    return slope.value < -LEVEL * slope.terms;
}

/* Whether the nonlinear rows hold at x + t ray, whose nonlinear columns are in y1. */
static bool curved_rows_hold(const Ray *r, double t)
{
    Problem *pb = r->pb;
    const Matrix *a = &pb->a;
    double *linear = pb->p.y;
    if (minos_evaluate_rows(pb, pb->p.y1) != EVALUATED)
        return false;
    memset(linear + 1, 0, (size_t)a->m * sizeof *linear);
    for (int j = pb->jacobian.n + 1; j <= lpcom_.krhs; j++)
        column_add(a, j, r->x[j] + t * rate_of(r, j), linear);
    for (int i = 1; i <= pb->jacobian.m; i++) {
        const double logical = -pb->jacobian.f[i] - linear[i];
        if (violation_of(a, lpcom_.krhs + i, logical) >
            minos_options.row_tolerance + CANCELLED * fabs(linear[i]))
            return false;
    }
    return true;
}

static bool samples_fall(const Ray *r, double fastest)
{
    Problem *pb = r->pb;
    const Point *p = &pb->p;
    const double here = minos_largest(lpcom_.krhs - 1, r->x), slope = linear_slope(r).value;
    double f[3];
    for (int k = 0; k < 3; k++) {
        const double t = (ldexp(max_of(here, FAR), k) - here) / fastest;
        for (int j = 1; j <= p->nn; j++)
            p->y1[j] = r->x[j] + t * rate_of(r, j);
        if ((r->curved && !curved_rows_hold(r, t)) ||
            minos_evaluate(pb, p->y1, p->g1, &f[k]) == TERMINATED)
            return false;
        if (r->curved && fxcom_.iobj > 0 && fxcom_.iobj <= pb->jacobian.m)
            f[k] += pb->jacobian.f[fxcom_.iobj];
        f[k] = fxcom_.minimz * f[k] + t * slope;
        if (f[k] == -INFINITY)
            return true;
    }
    return f[0] - f[1] > LEVEL * fabs(f[0]) && f[1] - f[2] >= KEPT_GAIN * (f[0] - f[1]);
}

bool minos_old_check_ray(Problem *pb, const double *x, const double *ray)
{
    const int nn = minos_have_calcfg() ? minos_options.nn : 0;
    Ray r = {.pb = pb, .x = x, .ray = ray};
    double fastest = 0.0;
    for (int j = 1; j < lpcom_.krhs; j++)
        fastest = max_of(fastest, fabs(rate_of(&r, j)));
    int tried = 0;
    bool holds = false;
    for (size_t k = 0; k < sizeof CUTS / sizeof *CUTS && !holds && lpcom_.ierr != IERR_USER; k++) {
        r.cut = CUTS[k] * fastest;
        int moving = 0;
        bool sampled = false;
        for (int j = 1; j < lpcom_.krhs; j++) {
            moving += rate_of(&r, j) != 0.0;
            sampled |= rate_of(&r, j) != 0.0 && j <= nn;
        }
        holds = moving != tried && rows_allow(&r) &&
                (sampled || r.curved ? samples_fall(&r, fastest) : quadratic_falls(&r));
        tried = moving;
    }
    if (pb->jacobian.m > 0 && lpcom_.ierr != IERR_USER)
        minos_evaluate_rows(pb, x);
    if (holds && pb->ray) {
        memcpy(pb->ray + 1, ray + 1, (size_t)(lpcom_.krhs - 1) * sizeof *ray);
        pb->has_ray = true;
    }
    return minos_run.ray_checked = holds;
}

/* The edge of the basis along which column j moves. */
static bool edge_is_ray(Problem *pb, const Basis *basis, int j, double *ray)
{
    const Matrix *a = &pb->a;
    const double *x = pb->solution.y, dj = minos_old_reduced_gradient(pb, j);
    if (pb->p.hs[j] == BASIC || dj == 0.0 || room_towards(a, j, x[j], -dj) < INFINITY)
        return false;
    minos_unpack(a, j, pb->p.y);
    basis->solve(basis->factors, pb->p.y);
    memset(ray + 1, 0, (size_t)a->n * sizeof *ray);
    ray[j] = -copysign(1.0, dj);
    for (int k = 1; k <= a->m; k++)
        ray[basis->hb[k]] = -ray[j] * pb->p.y[k];
    return minos_old_check_ray(pb, x, ray);
}

/* Tries column jq first, and then if `any` all the others. */
static bool some_edge_is_ray(Problem *pb, int jq, bool any, double *ray)
{
    Basis basis;
    Borrowed *borrowed = minos_old_borrow_factors(pb, &basis);
    if (!borrowed)
        return false;
    bool found = jq > 0 && jq <= pb->a.n && edge_is_ray(pb, &basis, jq, ray);
    for (int j = 1; j <= pb->a.n && any && !found; j++)
        found = edge_is_ray(pb, &basis, j, ray);
    minos_old_return_factors(borrowed);
    return found;
}

/* RGITN leaves its direction by positions. LPITN's has the column JQ too, and either sign. */
static bool last_line_is_ray(Problem *pb, const double *last, double *ray)
{
    const Point *p = &pb->p;
    const int m = pb->a.m, jq = itnlg1_.jq;
    const bool simplex = intcom_.nphs <= PHASE_SIMPLEX && jq > 0 && jq <= pb->a.n;
    const double sign = simplex && itnlg1_.djq < 0.0 ? -1.0 : 1.0;
    memset(ray + 1, 0, (size_t)pb->a.n * sizeof *ray);
    for (int k = 1; k <= (simplex ? m : m + p->ns); k++)
        ray[p->hb[k]] = isfinite(last[k]) ? sign * last[k] : 0.0;
    if (simplex)
        ray[jq] = -sign;
    return minos_old_check_ray(pb, pb->solution.y, ray);
}

bool minos_old_find_ray(Problem *pb, const double *last)
{
    const Workspace before = pb->z;
    const double *x = pb->solution.y;
    double *ray = take_reals(&pb->z, pb->a.n);
    const bool found = ray && (last_line_is_ray(pb, last, ray) || minos_old_check_ray(pb, x, x) ||
                               (pb->p.nn == 0 && some_edge_is_ray(pb, itnlg1_.jq, true, ray)));
    restore_workspace(pb, before);
    return found;
}

bool minos_old_column_has_ray(Problem *pb, int j)
{
    const Workspace before = pb->z;
    double *ray = take_reals(&pb->z, pb->a.n);
    const bool found = ray && some_edge_is_ray(pb, j, false, ray);
    restore_workspace(pb, before);
    return found;
}

bool minos_old_has_run_away(const Problem *pb, const double *x)
{
    const double first = minos_run.first_objective;
    bool far = false;
    for (int j = 1; j < lpcom_.krhs; j++)
        far |= fabs(x[j]) > 0.1 * FAR && room_towards(&pb->a, j, 0.0, x[j]) == INFINITY;
    return far && fxcom_.minimz * (first - fxcom_.fx) > RUNAWAY * fabs(first) + 1.0;
}
