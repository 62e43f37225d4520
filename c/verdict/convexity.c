/* Whether Q is convex. Scaled to a unit diagonal, it is tried for dominance, then factorized if its
 * envelope is small, and otherwise searched by conjugate gradients, which may miss a slight fault.
 */
#include "period/core/kernels.h"
#include "period/core/progress.h"
#include "verdict/proofs.h"

#include <string.h>

/* Data printed to six figures leave a singular Q with eigenvalues about this far below zero. */
static const double SHIFT = 1e-5;

/* The work that either method may take, in passes through Q, and the least that it is allowed. */
static const double PASSES = 30.0, LEAST_WORK = 1e6;

typedef struct {
    const Quadratic *q;
    double *scale; /* of each column; 0 if it is fixed or empty */
} Scaled;

static double element(const Scaled *s, int k, int j)
{
    return fxcom_.minimz * s->scale[s->q->ha[k]] * s->q->a[k] * s->scale[j];
}

/* False if some diagonal rules out convexity. */
static bool find_scales(const Matrix *a, const Scaled *s)
{
    const Quadratic *q = s->q;
    for (int j = 1; j <= q->n; j++) {
        double diagonal = 0.0;
        bool coupled = false;
        for (int k = q->he[j] + 1; k <= q->he[j + 1] && a->bl[j] < a->bu[j]; k++)
            if (q->ha[k] == j)
                diagonal += fxcom_.minimz * q->a[k];
            else
                coupled |= q->a[k] != 0.0 && a->bl[q->ha[k]] < a->bu[q->ha[k]];
        if (diagonal < 0.0 || (diagonal == 0.0 && coupled))
            return false;
        s->scale[j] = diagonal > 0.0 ? 1.0 / sqrt(diagonal) : 0.0;
    }
    return true;
}

/* As it stands, or scaled. */
static bool is_dominant(const Scaled *s)
{
    const Quadratic *q = s->q;
    bool plain = true, scaled = true;
    for (int j = 1; j <= q->n && (plain || scaled); j++) {
        double sum = 0.0, scaled_sum = 0.0;
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++) {
            sum += fabs(q->a[k]) * s->scale[j] * s->scale[j];
            scaled_sum += fabs(element(s, k, j));
        }
        plain &= sum <= 2.0 + SHIFT;
        scaled &= scaled_sum <= 2.0 + SHIFT;
    }
    return plain || scaled;
}

/* Sets the first row of each column's envelope. Returns the work of factorizing it. */
static double find_envelope(const Quadratic *q, int *first, size_t *elements)
{
    double work = 0.0;
    for (int j = 1; j <= q->n; j++) {
        first[j] = j;
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            first[j] = q->ha[k] < first[j] ? q->ha[k] : first[j];
        *elements += j - first[j] + 1;
        work += 0.5 * (j - first[j]) * (j - first[j]);
    }
    return work;
}

/* Cholesky's method. Element (i, j) of R is r[last[j] - j + i]. */
static bool has_factor(const Scaled *s, const int *first, int *last, double *r)
{
    const Quadratic *q = s->q;
    last[0] = 0;
    for (int j = 1; j <= q->n; j++) {
        last[j] = last[j - 1] + j - first[j] + 1;
        const int column = last[j] - j;
        memset(r + last[j - 1] + 1, 0, (size_t)(last[j] - last[j - 1]) * sizeof *r);
        for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
            if (q->ha[k] < j)
                r[column + q->ha[k]] += element(s, k, j);
        for (int i = first[j]; i < j; i++) {
            const int above = (first[i] > first[j] ? first[i] : first[j]) - 1;
            r[column + i] -= minos_dot(i - 1 - above, r + last[i] - i + above, r + column + above);
            r[column + i] /= r[last[i]];
        }
        const double pivot = 1.0 + SHIFT - minos_dot1(j - first[j], r + last[j - 1]);
        if (!(pivot > 0.0))
            return false;
        r[last[j]] = sqrt(pivot);
    }
    return true;
}

/* work holds 3 n. */
static bool resists_search(const Scaled *s, int steps, double *work)
{
    const Quadratic *q = s->q;
    const int n = q->n;
    double *residual = work, *direction = residual + n, *product = direction + n;
    uint64_t random = 0;
    for (int j = 1; j <= n; j++)
        direction[j] = residual[j] = next_random(&random) - 0.5;
    for (double square = minos_dot1(n, residual); steps > 0 && square > epscom_.eps; steps--) {
        for (int j = 1; j <= n; j++) {
            product[j] = SHIFT * direction[j];
            for (int k = q->he[j] + 1; k <= q->he[j + 1]; k++)
                product[j] += element(s, k, j) * direction[q->ha[k]];
        }
        const double curvature = minos_dot(n, direction, product), old = square;
        if (curvature <= 0.0)
            return false;
        for (int j = 1; j <= n; j++)
            residual[j] -= old / curvature * product[j];
        square = minos_dot1(n, residual);
        for (int j = 1; j <= n; j++)
            direction[j] = residual[j] + square / old * direction[j];
    }
    return true;
}

/* With no room for the later tests, the diagonal has the last word. */
static bool test_convexity(Problem *pb)
{
    const Quadratic *q = &pb->q;
    const Scaled s = {q, pb->p.y};
    if (!find_scales(&pb->a, &s))
        return false;
    if (is_dominant(&s))
        return true;
    const double pass = q->he[q->n + 1] + 3.0 * q->n, allowed = max_of(PASSES * pass, LEAST_WORK);
    int *first = take_ints(&pb->z, q->n), *last = take_ints(&pb->z, q->n);
    size_t elements = 0;
    const bool small = last && find_envelope(q, first, &elements) <= allowed;
    double *work = take_reals(&pb->z, small ? elements : 3 * (size_t)q->n);
    if (!work)
        return true;
    return small ? has_factor(&s, first, last, work) : resists_search(&s, (int)PASSES, work);
}

bool minos_old_is_convex(Problem *pb)
{
    const Workspace before = pb->z;
    if (minos_run.convexity == 0)
        minos_run.convexity = test_convexity(pb) ? 1 : -1;
    restore_workspace(pb, before);
    return minos_run.convexity > 0;
}
