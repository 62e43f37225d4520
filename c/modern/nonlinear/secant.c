/* Many objectives are sums of functions of one variable. Until a step shows otherwise, the model is
 * a diagonal of their secants, which converges almost as Newton's method does. After that, the
 * diagonal only scales the variables for BFGS updates. */
#include "modern/nonlinear/secant.h"

#include "modern/nonlinear/dense.h"
#include "modern/nonlinear/tuning.h"

#include <string.h>

bool minos_old_take_secants(Workspace *z, Curvature *h, Secants *t)
{
    const int n = h->n;
    *t = (Secants){.most_pairs = (int)min_of(max_of(PAIR_ELEMENTS / n, FEWEST_PAIRS),
                                             min_of(n + 4, MOST_PAIRS))};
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
    if (n <= LARGEST_FULL_MODEL && free_words(z) > (size_t)n * n + 1)
        t->room = take_reals(z, (size_t)n * n);
    return minos_fits(z);
}

void minos_old_reset_model(Secants *t, Curvature *h, double curvature)
{
    t->steps = t->pairs = h->rank = 0;
    h->full = NULL;
    for (int j = 1; j <= h->n; j++) {
        h->diagonal[j] = curvature;
        t->s_square[j] = t->y_square[j] = 0.0;
    }
    minos_old_gauge_curvature(h);
}

/* Returns whether any variable is coupled. */
static bool update_diagonal(Secants *t, Curvature *h, const double *x, const double *g)
{
    const int n = h->n;
    const double *s = t->s[t->pairs], *y = t->y[t->pairs];
    const double ss = minos_old_inner(n, s + 1, s + 1), yy = minos_old_inner(n, y + 1, y + 1);
    const double mean = sqrt(yy / ss), fade = DIAGONAL_FADE, damp = DIAGONAL_DAMPING;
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

/* A BFGS update, y y'/y's - Hs s'H/s'Hs, as plus plus' - minus minus'. On entry minus is Hs. False
 * if there can be none. */
static bool form_pair(int n, const double *s, const double *y, double *plus, double *minus)
{
    const double shs = minos_old_inner(n, s + 1, minus + 1), sy = minos_old_inner(n, s + 1, y + 1);
    if (!(shs > 0.0 && sy > 0.0))
        return false;
    const double least = LEAST_KEPT_CURVATURE * shs, share = min_of(1.0, sy / least);
    const double up = 1.0 / sqrt(share * sy + (1.0 - share) * least), down = 1.0 / sqrt(shs);
    for (int j = 1; j <= n; j++) {
        plus[j] = up * (share * y[j] + (1.0 - share) * LEAST_KEPT_CURVATURE * minus[j]);
        minus[j] *= down;
    }
    return true;
}
static void form_corrections(const Secants *t, Curvature *h)
{
    const int n = h->n;
    for (int k = 0; k < t->pairs; k++) {
        const double *s = t->s[k], *y = t->y[k];
        double *plus = h->w[h->rank], *minus = h->w[h->rank + 1];
        for (int j = 1; j <= n; j++)
            minus[j] = h->diagonal[j] * s[j];
        for (int i = 0; i < h->rank; i++)
            minos_old_add_multiple(n, (i % 2 ? -1.0 : 1.0) * minos_old_inner(n, h->w[i] + 1, s + 1),
                                   h->w[i] + 1, minus + 1);
        h->rank += 2 * form_pair(n, s, y, plus, minus);
    }
}

/* H += sign w w'. */
static void add_outer_product(const Curvature *h, double sign, const double *w)
{
    for (int j = 1; j <= h->n; j++) {
        minos_old_add_multiple(h->n, sign * w[j], w + 1, full_column(h, j) + 1);
        h->diagonal[j] = full_column(h, j)[j];
    }
}

static void fill_model(const Secants *t, Curvature *h)
{
    h->full = t->room;
    memset(h->full + 1, 0, (size_t)h->n * h->n * sizeof *h->full);
    for (int j = 1; j <= h->n; j++)
        full_column(h, j)[j] = h->diagonal[j];
    for (int k = 0; k < h->rank; k++)
        add_outer_product(h, k % 2 ? -1.0 : 1.0, h->w[k]);
    h->rank = 0;
}

/* False if rounding has left the matrix indefinite. */
static bool update_full_model(Curvature *h, const double *s, const double *y)
{
    double *plus = h->w[0], *minus = h->w[1];
    for (int j = 1; j <= h->n; j++)
        minus[j] = minos_old_inner(h->n, full_column(h, j) + 1, s + 1);
    if (!(minos_old_inner(h->n, s + 1, minus + 1) > 0.0))
        return false;
    if (form_pair(h->n, s, y, plus, minus)) {
        add_outer_product(h, 1.0, plus);
        add_outer_product(h, -1.0, minus);
    }
    for (int j = 1; j <= h->n; j++)
        if (!(h->diagonal[j] > 0.0))
            return false;
    minos_old_gauge_curvature(h);
    return true;
}

void minos_old_update_model(Secants *t, Curvature *h, const double *x0, const double *x,
                            const double *g0, const double *g)
{
    const int n = h->n;
    double *s = t->s[t->pairs], *y = t->y[t->pairs];
    for (int j = 1; j <= n; j++) {
        s[j] = x[j] - x0[j];
        y[j] = g[j] - g0[j];
    }
    if (!(minos_old_inner(n, s + 1, s + 1) > 1e-290))
        return;
    if (h->full && update_full_model(h, s, y))
        return;
    if (h->full) {
        const double ss = minos_old_inner(n, s + 1, s + 1), yy = minos_old_inner(n, y + 1, y + 1);
        minos_old_reset_model(t, h, yy > 0.0 ? sqrt(yy / ss) : h->least);
        return;
    }
    const bool coupled = update_diagonal(t, h, x, g);
    minos_old_gauge_curvature(h);
    if (minos_old_inner(n, s + 1, y + 1) > 0.0 && ++t->pairs > t->most_pairs) {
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
    if (coupled && t->room && ++t->steps >= LIMITED_STEPS)
        fill_model(t, h);
}
