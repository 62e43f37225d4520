/* A quadratic is unbounded along a line on which Q vanishes. The quasi-Newton direction only nears
 * such a line, and rounding error stops the run before it gets there. But by then x is so far out
 * that it points the way itself, and conjugate gradients can take out of it whatever Q or a bound
 * resists. 3.3 knew no Q, and had nothing of this. */
#include "linalg/vector.h"
#include "period/core/options.h"
#include "period/core/progress.h"
#include "period/nonlinear/nonlinear.h"
#include "period/nonlinear/subspace.h"

#include <float.h>
#include <string.h>

enum { MOST_ROUNDS = 10 }; /* of holding the variables that a bound would stop */

static const double GROWTH = 4.0;  /* of the superbasics, from one attempt to the next */
static const double NEARLY = 0.01; /* how close to a ray x must point, to be worth an attempt */

typedef struct {
    Problem *pb;
    int m, ns;
    double qmax;
    double *y, *v;          /* by position: a direction, and what resists it */
    double *held;           /* by position: 1 if the variable may not move */
    double *pi, *terms;     /* by row */
    double *d;              /* y by column, for Q */
    double *s, *r, *p, *hp; /* of the superbasics: the ray so far, and CG's vectors */
} Attempt;

/* y = Zs. */
static void follow(const Attempt *t, const double *s)
{
    const Problem *pb = t->pb;
    memcpy(t->y + t->m + 1, s + 1, (size_t)t->ns * sizeof *s);
    minos_follow_superbasics(pb);
}

/* v = Qy, in the sense that is minimized. Returns |y|'|Q||y|. */
static double multiply_by_q(const Attempt *t)
{
    const Quadratic *q = &t->pb->q;
    const int *hb = t->pb->p.hb;
    double terms = 0.0;
    memset(t->d + 1, 0, (size_t)q->n * sizeof *t->d);
    for (int k = 1; k <= t->m + t->ns; k++)
        if (hb[k] <= q->n)
            t->d[hb[k]] = t->y[k];
    for (int k = 1; k <= t->m + t->ns; k++) {
        t->v[k] = 0.0;
        for (int j = hb[k], e = j <= q->n ? q->he[j] + 1 : 0; e > 0 && e <= q->he[j + 1]; e++) {
            t->v[k] += fxcom_.minimz * q->a[e] * t->d[q->ha[e]];
            terms += fabs(t->y[k] * q->a[e] * t->d[q->ha[e]]);
        }
    }
    return terms;
}

/* hs = Z'(Q + W)Zs, where W weighs the variables that are held. The solve is made at a scale at
 * which no element is taken for zero. */
static void resistance(const Attempt *t, const double *s, double *hs)
{
    const Problem *pb = t->pb;
    const int ms = t->m + t->ns;
    follow(t, s);
    multiply_by_q(t);
    for (int k = 1; k <= ms; k++)
        t->v[k] += t->held[k] * t->qmax * t->y[k];
    const double scale = max_of(minos_norm_inf(ms, t->v + 1), DBL_MIN);
    for (int k = 1; k <= ms; k++)
        t->v[k] /= scale;
    minos_setpi(&pb->a, &pb->lu, t->v, t->pi, false);
    minos_calcg(&pb->a, &pb->p, t->v, t->pi, hs);
    for (int k = 1; k <= t->ns; k++)
        hs[k] *= scale;
}

/* Minimizes the resistance from s on, which leaves the part of s that meets none. */
static void project(const Attempt *t)
{
    const int ns = t->ns;
    resistance(t, t->s, t->r);
    memcpy(t->p + 1, t->r + 1, (size_t)ns * sizeof *t->p);
    double rr = minos_dot1(ns, t->r);
    const double enough = epscom_.eps1 * epscom_.eps1 * rr;
    for (int count = 0; count < 3 * ns && rr > enough; count++) {
        resistance(t, t->p, t->hp);
        const double curvature = minos_dot(ns, t->p, t->hp), old_rr = rr;
        if (!(curvature > epscom_.eps0 * t->qmax * minos_dot1(ns, t->p)))
            break;
        for (int k = 1; k <= ns; k++) {
            t->s[k] -= rr / curvature * t->p[k];
            t->r[k] -= rr / curvature * t->hp[k];
        }
        rr = minos_dot1(ns, t->r);
        for (int k = 1; k <= ns; k++)
            t->p[k] = t->r[k] + rr / old_rr * t->p[k];
    }
}

/* Holds each variable that y takes towards a bound. Returns the fastest, relative to all of y. */
static double hold_blocked(const Attempt *t)
{
    const Matrix *a = &t->pb->a;
    double fastest = 0.0;
    for (int k = 1; k <= t->m + t->ns; k++) {
        const int j = t->pb->p.hb[k];
        if (t->y[k] != 0.0 && is_finite_bound(t->y[k] > 0.0 ? a->bu[j] : a->bl[j])) {
            t->held[k] = 1.0;
            fastest = max_of(fastest, fabs(t->y[k]));
        }
    }
    return fastest / minos_norm_inf(t->m + t->ns, t->y + 1);
}

/* Whether y satisfies the rows, and lowers the linear objective, beyond doubt from rounding. */
static bool keeps_rows_and_falls(const Attempt *t)
{
    const Matrix *a = &t->pb->a;
    double *residual = t->pi;
    memset(residual + 1, 0, (size_t)t->m * sizeof *residual);
    memset(t->terms + 1, 0, (size_t)t->m * sizeof *t->terms);
    for (int k = 1; k <= t->m + t->ns; k++)
        for (int j = t->pb->p.hb[k], e = a->he[j] + 1; e <= a->he[j + 1]; e++) {
            residual[a->ha[e]] += a->a[e] * t->y[k];
            t->terms[a->ha[e]] += fabs(a->a[e] * t->y[k]);
        }
    for (int i = 1; i <= t->m; i++)
        if (!(fabs(residual[i]) <= epscom_.eps1 * t->terms[i]))
            return false;
    return fxcom_.minimz * t->y[fxcom_.iobj] > epscom_.eps2 * t->terms[fxcom_.iobj];
}

static bool find_ray(const Attempt *t)
{
    const int ms = t->m + t->ns;
    memset(t->held + 1, 0, (size_t)ms * sizeof *t->held);
    memcpy(t->s + 1, t->pb->p.x + t->m + 1, (size_t)t->ns * sizeof *t->s);
    follow(t, t->s);
    multiply_by_q(t);
    const double length = minos_dot1(ms, t->y);
    if (!(hold_blocked(t) <= NEARLY && minos_dot(ms, t->y, t->v) <= NEARLY * t->qmax * length))
        return false;

    for (int round = 0; round < MOST_ROUNDS; round++) {
        project(t);
        follow(t, t->s);
        if (!(minos_dot1(ms, t->y) > NEARLY * length))
            return false;
        const double noise = epscom_.eps0 * minos_norm_inf(ms, t->y + 1);
        for (int k = 1; k <= ms; k++)
            t->y[k] = fabs(t->y[k]) > noise ? t->y[k] : 0.0;
        const double terms = multiply_by_q(t);
        const bool flat = fabs(minos_dot(ms, t->y, t->v)) <= 4.0 * epscom_.eps * terms;
        if (hold_blocked(t) == 0.0 && flat && round > 0)
            return keeps_rows_and_falls(t);
    }
    return false;
}

/* Whether the superbasics have run on far enough, or into enough trouble, for another attempt. */
static bool is_due(const Problem *pb)
{
    const double size = minos_norm_inf(pb->p.ns, pb->p.x + pb->a.m + 1);
    const bool trouble = convcm_.nfail > 0 || lpcom_.ierr == IERR_UNBOUNDED;
    if (size == 0.0 || (size <= GROWTH * minos_run.ray_sought_at && !trouble))
        return false;
    minos_run.ray_sought_at = size;
    return true;
}

bool minos_find_quadratic_ray(Problem *pb)
{
    const Quadratic *q = &pb->q;
    if (q->n == 0 || minos_options.nn > 0 || fxcom_.iobj == 0 || !is_due(pb))
        return false;
    const Workspace before = pb->z;
    Attempt t = {.pb = pb, .m = pb->a.m, .ns = pb->p.ns};
    t.qmax = minos_norm_inf(q->he[q->n + 1], q->a + 1);
    double **by_position[] = {&t.y, &t.v, &t.held, &t.pi, &t.terms, &t.s, &t.r, &t.p, &t.hp};
    for (size_t k = 0; k < sizeof by_position / sizeof *by_position; k++)
        *by_position[k] = take_reals(&pb->z, (size_t)t.m + t.ns);
    t.d = take_reals(&pb->z, q->n);

    double *direction = pb->p.y; /* CG's next one may be waiting there */
    pb->p.y = t.y;
    const bool found = minos_fits(&pb->z) && find_ray(&t);
    pb->p.y = direction;
    if (found)
        memcpy(direction + 1, t.y + 1, (size_t)(t.m + t.ns) * sizeof *direction);
    pb->z = before;
    return found;
}
