/* Sizes that the problem itself supplies, so that no test need depend on its units. */
#include "period/core/progress.h"
#include "verdict/proofs.h"

#include <string.h>

/* An objective that nears zero is measured against this share of its whole fall, or against 1. */
static const double SHARE_OF_FALL = 1e-3;

/* Nor can its scale be less than this share of what its steepest column could do. */
static const double SHARE_OF_STEEPEST = 1e-8;

/* A reduced gradient this small beside its terms is rounding error. */
static const double CANCELLED = 1e-12;

void minos_old_sum_rows(const Problem *pb, const double *x, double *terms)
{
    const Matrix a = pb->a;
    memset(terms + 1, 0, (size_t)a.m * sizeof *terms);
    for (int j = 1; j <= a.n; j++)
        for (int k = a.he[j] + 1; k <= a.he[j + 1] && x[j] != 0.0; k++)
            terms[a.ha[k]] += fabs(a.a[k] * x[j]);
    for (int i = 1; i <= a.m; i++)
        if (is_free(&a, lpcom_.krhs + i))
            terms[i] = 0.0;
}

double minos_old_size_of(const Problem *pb, const double *x, const double *terms, int j)
{
    const Matrix *a = &pb->a;
    double size = INFINITY;
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        if (terms[a->ha[k]] > 0.0 && terms[a->ha[k]] < size * fabs(a->a[k]))
            size = terms[a->ha[k]] / fabs(a->a[k]);
    /* A derivative may be near zero by chance, and the objective may curve on its own scale. */
    if (size == INFINITY || j <= pb->jacobian.n)
        return min_of(size, max_of(fabs(x[j]), 1.0));
    return size;
}

double minos_old_reduced_gradient(const Problem *pb, int j)
{
    if (j == lpcom_.krhs + fxcom_.iobj)
        return 0.0;
    return own_gradient(&pb->p, j) - column_dot(&pb->a, j, pb->p.pi);
}

static double terms_of_gradient(const Problem *pb, const double *x, int j)
{
    const Matrix *a = &pb->a;
    const Quadratic *q = &pb->q;
    double sum = fabs(own_gradient(&pb->p, j));
    for (int k = a->he[j] + 1; k <= a->he[j + 1]; k++)
        sum += fabs(a->a[k] * pb->p.pi[a->ha[k]]);
    if (j <= q->n)
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            sum += fabs(q->a[k] * x[q->ha[k]]);
    return sum;
}

static double objective_scale(const Problem *pb, const double *x, const double *terms)
{
    const Matrix *a = &pb->a;
    double scale = fabs(fxcom_.fx + cost_of(a, lpcom_.krhs)); /* without its constant */
    for (int j = 1; j < lpcom_.krhs; j++) {
        const double g = fabs(own_gradient(&pb->p, j)) + fabs(cost_of(a, j));
        if (g == 0.0 || a->bl[j] == a->bu[j])
            continue;
        scale = max_of(scale, g * fabs(x[j]));
        if (x[j] == 0.0)
            scale =
                max_of(scale, SHARE_OF_STEEPEST * g *
                                  min_of(minos_old_size_of(pb, x, terms, j), a->bu[j] - a->bl[j]));
    }
    const double fall = pb->p.nn > 0 ? fabs(minos_run.first_objective - fxcom_.fx) : 0.0;
    return max_of(scale, min_of(SHARE_OF_FALL * fall, 1.0));
}

Promise minos_old_weigh_gradient(const Problem *pb, const double *x)
{
    const Matrix *a = &pb->a;
    double *terms = pb->p.y, most = 0.0;
    minos_old_sum_rows(pb, x, terms);
    Promise promise = {.scale = objective_scale(pb, x, terms)};
    for (int j = 1; j <= a->n; j++) {
        if (pb->p.hs[j] == BASIC || a->bl[j] == a->bu[j])
            continue;
        const double dj = minos_old_reduced_gradient(pb, j), room = room_towards(a, j, x[j], -dj);
        if (room == 0.0 || fabs(dj) <= CANCELLED * terms_of_gradient(pb, x, j))
            continue;
        const double gain = fabs(dj) * min_of(minos_old_size_of(pb, x, terms, j), room);
        if (!(gain <= most)) {
            most = gain;
            promise.j = j;
        }
    }
    promise.gain = most;
    return promise;
}
