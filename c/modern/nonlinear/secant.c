/* Many objectives are sums of functions of one variable. Until a step shows otherwise, the model is
 * a diagonal of their secants, which converges almost as Newton's method does. After that, the
 * diagonal only scales the variables for BFGS updates. */
#include "modern/nonlinear/secant.h"

#include "modern/nonlinear/dense.h"

#include <string.h>

enum { FEWEST_PAIRS = 6 };

bool minos_take_secants(Workspace *z, Curvature *h, Secants *t)
{
    const int n = h->n;
    *t = (Secants){.most_pairs =
                       (int)min_of(max_of(3e4 / n, FEWEST_PAIRS), min_of(n + 4, MOST_PAIRS))};
    for (int k = 0; k <= t->most_pairs; k++) {
        t->s[k] = take_reals(z, n);
        t->y[k] = take_reals(z, n);
    }
    for (int k = 0; k < 2 * t->most_pairs; k++)
        h->w[k] = take_reals(z, n);
    t->s_square = take_reals(z, n);
    t->y_square = take_reals(z, n);
    t->coupled = minos_take(z, n, sizeof *t->coupled);
    if (minos_fits(z))
        memset(t->coupled + 1, 0, (size_t)n * sizeof *t->coupled);
    return minos_fits(z);
}

void minos_reset_model(Secants *t, Curvature *h, double curvature)
{
    t->pairs = h->rank = 0;
    for (int j = 1; j <= h->n; j++) {
        h->diagonal[j] = curvature;
        t->s_square[j] = t->y_square[j] = 0.0;
    }
    minos_gauge_curvature(h);
}

/* Returns whether any variable is coupled. */
static bool update_diagonal(Secants *t, Curvature *h, const double *x, const double *g)
{
    const int n = h->n;
    const double *s = t->s[t->pairs], *y = t->y[t->pairs];
    const double ss = minos_inner(n, s + 1, s + 1), yy = minos_inner(n, y + 1, y + 1);
    const double mean = sqrt(yy / ss), fade = 0.4, damp = 0.01;
    const double noise = 1e-15 * sqrt(ss); /* a basic may move this far by rounding alone */
    double sds = 0.0;
    for (int j = 1; j <= n; j++)
        sds += h->diagonal[j] * s[j] * s[j];
    bool any = false;
    for (int j = 1; j <= n; j++) {
        const bool moved = fabs(s[j]) > 1e-13 * fabs(x[j]) + noise,
                   changed = fabs(y[j]) > 1e-12 * fabs(g[j]);
        const double old = h->diagonal[j];
        any |= t->coupled[j] |= changed && s[j] * y[j] <= 0.0;
        t->s_square[j] = fade * t->s_square[j] + s[j] * s[j] / sds;
        t->y_square[j] = fade * t->y_square[j] + y[j] * y[j] / sds;
        if (t->s_square[j] == 0.0) /* it has never moved */
            h->diagonal[j] = mean > 0.0 ? mean : old;
        else if (t->coupled[j])
            h->diagonal[j] =
                sqrt((t->y_square[j] + damp * old / n) / (t->s_square[j] + damp / (old * n)));
        else if (moved && changed)
            h->diagonal[j] = y[j] / s[j];
        else if (moved)
            h->diagonal[j] = max_of(min_of(old, 1e-12 * fabs(g[j] / s[j])), 0.01 * old);
    }
    return any;
}

/* The BFGS updates of the diagonal, in the form H + y y'/y's - Hs s'H/s'Hs. */
static void form_corrections(const Secants *t, Curvature *h)
{
    const int n = h->n;
    for (int k = 0; k < t->pairs; k++) {
        const double *s = t->s[k], *y = t->y[k];
        double *plus = h->w[h->rank], *minus = h->w[h->rank + 1];
        for (int j = 1; j <= n; j++)
            minus[j] = h->diagonal[j] * s[j];
        for (int i = 0; i < h->rank; i++)
            minos_add_multiple(n, (i % 2 ? -1.0 : 1.0) * minos_inner(n, h->w[i] + 1, s + 1),
                               h->w[i] + 1, minus + 1);
        const double shs = minos_inner(n, s + 1, minus + 1), sy = minos_inner(n, s + 1, y + 1);
        if (!(shs > 0.0 && sy > 0.0))
            continue;
        /* Less curvature than this would be lost to rounding in the subtraction. */
        const double share = min_of(1.0, sy / (1e-4 * shs));
        const double up = 1.0 / sqrt(share * sy + (1.0 - share) * 1e-4 * shs),
                     down = 1.0 / sqrt(shs);
        for (int j = 1; j <= n; j++) {
            plus[j] = up * (share * y[j] + (1.0 - share) * 1e-4 * minus[j]);
            minus[j] *= down;
        }
        h->rank += 2;
    }
}

void minos_update_model(Secants *t, Curvature *h, const double *x0, const double *x,
                        const double *g0, const double *g)
{
    const int n = h->n;
    double *s = t->s[t->pairs], *y = t->y[t->pairs];
    for (int j = 1; j <= n; j++) {
        s[j] = x[j] - x0[j];
        y[j] = g[j] - g0[j];
    }
    if (!(minos_inner(n, s + 1, s + 1) > 1e-290))
        return;
    const bool coupled = update_diagonal(t, h, x, g);
    minos_gauge_curvature(h);
    if (minos_inner(n, s + 1, y + 1) > 0.0 && ++t->pairs > t->most_pairs) {
        s = t->s[0];
        y = t->y[0];
        memmove(t->s, t->s + 1, (size_t)t->most_pairs * sizeof *t->s);
        memmove(t->y, t->y + 1, (size_t)t->most_pairs * sizeof *t->y);
        t->s[--t->pairs] = s;
        t->y[t->pairs] = y;
    }
    h->rank = 0;
    if (coupled)
        form_corrections(t, h);
    else
        t->pairs = t->pairs > 2 ? 0 : t->pairs;
}
