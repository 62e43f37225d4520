/* Many objectives are sums of functions of one variable. Until a step shows otherwise, H is a
 * diagonal of their secants, which converges almost as Newton's method does. After that the
 * diagonal scales the variables for limited-memory BFGS updates, kept in unrolled form (Nocedal and
 * Wright, Numerical Optimization, 2006, section 7.2). */
#include "engine/active_set/quasi_newton.h"

/* A large problem keeps only as many pairs as have this many elements, which stay in the cache; but
 * never fewer than the handful that limited-memory BFGS needs to beat conjugate gradients. */
static const double PAIR_ELEMENTS = 3e4, FEWEST_PAIRS = 6.0;

/* An update is damped, after Powell (1978), to keep this share of the curvature along its step. It
 * then costs H at most four digits. */
static const double LEAST_KEPT_CURVATURE = 1e-4;

/* In the scaling of coupled variables, the weight of the earlier steps, and of the last scale. */
static const double FADE = 0.4, DAMPING = 0.01;

bool minos_rg_take_quasi_newton(Workspace *z, int most_pairs, Hessian *h, QuasiNewton *t)
{
    const int n = h->n;
    const double most = clamp(most_pairs, 1.0, min_of(n + 4.0, MOST_PAIRS));
    *t = (QuasiNewton){.most_pairs = (int)clamp(PAIR_ELEMENTS / n, FEWEST_PAIRS, most)};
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
        memset(t->coupled, 0, (size_t)n * sizeof *t->coupled);
    return minos_fits(z);
}

void minos_rg_reset_hessian(QuasiNewton *t, Hessian *h, double curvature)
{
    t->updates = t->pairs = h->rank = 0;
    h->dense = NULL;
    fill_reals(h->diagonal, curvature, h->n);
    fill_reals(t->s_square, 0.0, h->n);
    fill_reals(t->y_square, 0.0, h->n);
    minos_rg_gauge_hessian(h);
}

/* Returns whether any variable is coupled. The small factors tell a change from rounding error. */
static bool update_diagonal(QuasiNewton *t, Hessian *h, const double *x, const double *g)
{
    const int n = h->n;
    const double *s = t->s[t->pairs], *y = t->y[t->pairs];
    const double length = sqrt(minos_dot_product(n, s, s));
    const double mean = sqrt(minos_dot_product(n, y, y)) / length;
    double sds = 0.0;
    for (int j = 0; j < n; j++)
        sds += h->diagonal[j] * s[j] * s[j];
    bool any = false;
    for (int j = 0; j < n; j++) {
        const bool moved = fabs(s[j]) > 1e-13 * fabs(x[j]) + 1e-15 * length;
        const bool changed = fabs(y[j]) > 1e-12 * fabs(g[j]);
        const double last = h->diagonal[j];
        any |= t->coupled[j] |= changed && s[j] * y[j] <= 0.0;
        t->s_square[j] = FADE * t->s_square[j] + s[j] * s[j] / sds;
        t->y_square[j] = FADE * t->y_square[j] + y[j] * y[j] / sds;
        if (t->s_square[j] == 0.0) /* it has never moved */
            h->diagonal[j] = mean > 0.0 ? mean : last;
        else if (t->coupled[j])
            h->diagonal[j] = sqrt((t->y_square[j] + DAMPING * last / n) /
                                  (t->s_square[j] + DAMPING / (last * n)));
        else if (moved && changed)
            h->diagonal[j] = y[j] / s[j];
        else if (moved) /* it is linear so far, and may go a hundred times as far */
            h->diagonal[j] = clamp(1e-12 * fabs(g[j] / s[j]), 0.01 * last, last);
    }
    return any;
}

/* A BFGS update, y y'/y's - Hs s'H/s'Hs, as plus plus' - minus minus'. On entry minus is Hs. False
 * if there can be none. */
static bool form_update(int n, const double *s, const double *y, double *plus, double *minus)
{
    const double shs = minos_dot_product(n, s, minus), sy = minos_dot_product(n, s, y);
    if (!(shs > 0.0 && sy > 0.0))
        return false;
    const double least = LEAST_KEPT_CURVATURE * shs, share = min_of(1.0, sy / least);
    const double up = 1.0 / sqrt(share * sy + (1.0 - share) * least), down = 1.0 / sqrt(shs);
    for (int j = 0; j < n; j++) {
        plus[j] = up * (share * y[j] + (1.0 - share) * LEAST_KEPT_CURVATURE * minus[j]);
        minus[j] *= down;
    }
    return true;
}

static void form_low_rank_terms(const QuasiNewton *t, Hessian *h)
{
    const int n = h->n;
    h->rank = 0;
    for (int k = 0; k < t->pairs; k++) {
        const double *s = t->s[k];
        double *plus = h->w[h->rank], *minus = h->w[h->rank + 1];
        for (int j = 0; j < n; j++)
            minus[j] = h->diagonal[j] * s[j];
        for (int i = 0; i < h->rank; i++)
            minos_axpy(n, (i % 2 ? -1.0 : 1.0) * minos_dot_product(n, h->w[i], s), h->w[i], minus);
        h->rank += 2 * form_update(n, s, t->y[k], plus, minus);
    }
}

/* Adds the first `rank` low-rank terms to the dense matrix. False if rounding has left it plainly
 * indefinite. */
static bool absorb_terms(Hessian *h, int rank)
{
    bool positive = true;
    for (int j = 0; j < h->n; j++) {
        double *column = dense_column(h, j);
        for (int k = 0; k < rank; k++)
            minos_axpy(h->n, (k % 2 ? -1.0 : 1.0) * h->w[k][j], h->w[k], column);
        h->diagonal[j] = fabs(column[j]);
        positive &= column[j] > 0.0;
    }
    h->rank = 0;
    return positive;
}

void minos_rg_make_hessian_dense(Hessian *h, double *room)
{
    h->dense = room;
    for (int j = 0; j < h->n; j++) {
        fill_reals(dense_column(h, j), 0.0, h->n);
        dense_column(h, j)[j] = h->diagonal[j];
    }
    absorb_terms(h, h->rank);
}

static void update_dense(QuasiNewton *t, Hessian *h, const double *s, const double *y)
{
    const int n = h->n;
    double *plus = h->w[0], *minus = h->w[1];
    for (int j = 0; j < n; j++)
        minus[j] = minos_dot_product(n, dense_column(h, j), s);
    if (minos_dot_product(n, s, minus) > 0.0 &&
        absorb_terms(h, 2 * form_update(n, s, y, plus, minus)))
        return;
    const double mean = sqrt(minos_dot_product(n, y, y) / minos_dot_product(n, s, s));
    minos_rg_reset_hessian(t, h, mean > 0.0 ? mean : h->small);
}

/* Takes in the pair that follows the last, in place of the oldest if need be. */
static void keep_pair(QuasiNewton *t)
{
    if (++t->pairs <= t->most_pairs)
        return;
    double *s = t->s[0], *y = t->y[0];
    t->pairs--;
    memmove(t->s, t->s + 1, (size_t)t->pairs * sizeof *t->s);
    memmove(t->y, t->y + 1, (size_t)t->pairs * sizeof *t->y);
    t->s[t->pairs] = s;
    t->y[t->pairs] = y;
}

void minos_rg_update_hessian(QuasiNewton *t, Hessian *h, const double *x0, const double *x,
                             const double *g0, const double *g)
{
    double *s = t->s[t->pairs], *y = t->y[t->pairs];
    for (int j = 0; j < h->n; j++) {
        s[j] = x[j] - x0[j];
        y[j] = g[j] - g0[j];
    }
    if (!(minos_dot_product(h->n, s, s) > 1e-290))
        return;
    if (h->dense) {
        update_dense(t, h, s, y);
    } else {
        const bool coupled = update_diagonal(t, h, x, g);
        if (minos_dot_product(h->n, s, y) > 0.0)
            keep_pair(t);
        if (coupled)
            form_low_rank_terms(t, h);
        else if (t->pairs > 2) /* only the latest steps are of use if coupling shows */
            t->pairs = 0;
        t->updates += coupled;
    }
    minos_rg_gauge_hessian(h);
}
