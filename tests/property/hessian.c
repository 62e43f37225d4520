/* Each modification of R against the dense formula for R'R, on seeded random data. */
#include "period/hessian/hessian.h"
#include "period/nonlinear/nonlinear.h"
#include "tests/support/check.h"

#include <string.h>

enum { MOST = 12, TRIALS = 300 };

typedef double Dense[MOST + 1][MOST + 1];

static const double TOLZ = 1e-14;
static double r[MOST * MOST], v[MOST + 1], y[MOST + 1];
static Dense h; /* what R'R should be */
static int n;

static void multiply_out(Dense product)
{
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            product[i][j] = minos_dot(i < j ? i : j, r + before_column(i), r + before_column(j));
}

static double sparse_random(void)
{
    return random_int(0, 3) == 0 ? 0.0 : random_real(-1, 1);
}

static void start(void)
{
    n = lpcom_.maxr = random_int(1, MOST);
    for (size_t k = 1; k <= diagonal(n); k++)
        r[k] = sparse_random();
    for (int j = 1; j <= n; j++) {
        r[diagonal(j)] = random_real(1, 3) * (random_int(0, 1) ? 1 : -1);
        y[j] = v[j] = sparse_random();
    }
    multiply_out(h);
}

static bool matches(void)
{
    Dense product;
    bool same = true;
    multiply_out(product);
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            same &= near(product[i][j], h[i][j], 1e-10);
    return same;
}

static void add_outer(double sigma, const double *w)
{
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            h[i][j] += sigma * w[i] * w[j];
}

static bool try_rtrsol(void)
{
    bool solved = true;
    minos_rtrsol(r, n, y);
    for (int i = 1; i <= n; i++)
        solved &= near(minos_dot(n, h[i], y), v[i], 1e-10);
    return solved;
}

static bool try_r1add(void)
{
    add_outer(1.0, v);
    minos_r1add(r, n, y, TOLZ);
    return matches();
}

/* R1SUB must succeed exactly when v'H^-1 v < 1, and otherwise leave R alone. */
static bool try_r1sub(void)
{
    double w[MOST + 1];
    memcpy(w, v, sizeof w);
    minos_rtrsol(r, n, w);
    const bool definite = minos_dot(n, v, w) < 1.0;
    add_outer(definite ? -1.0 : 0.0, v);
    return minos_r1sub(r, n, y, TOLZ) == definite && matches();
}

static bool try_r1mod(void)
{
    const double sigma = random_real(-2, 5);
    if (minos_r1mod(r, n, y, TOLZ, sigma))
        add_outer(sigma, v);
    else if (sigma > 0.0)
        return false;
    return matches();
}

static bool try_r1prod(void)
{
    const int q = random_int(1, n);
    Dense old;
    memcpy(old, h, sizeof old);
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            h[i][j] += v[i] * old[q][j] + old[i][q] * v[j] + v[i] * old[q][q] * v[j];
    return minos_r1prod(r, n, v, y, TOLZ, TOLZ, q) && matches();
}

static bool try_singular_r1prod(void)
{
    const int q = random_int(1, n);
    memset(v, 0, sizeof v);
    v[q] = -1.0;
    return !minos_r1prod(r, n, v, y, TOLZ, 1e-8, q) && r[diagonal(q)] == 1e-8;
}

/* The BFGS formula, and with it the secant condition. */
static bool try_comdfp(void)
{
    double g[MOST + 1] = {0}, p[MOST + 1];
    const double theta = random_real(0.1, 2);
    for (int j = 1; j <= n; j++)
        p[j] = -(g[j] = random_real(-1, 1));
    minos_rtrsol(r, n, p);
    for (int j = 1; j <= n; j++)
        y[j] = v[j] = p[j] * random_real(0.5, 2);
    const double ytp = minos_dot(n, y, p), gtp = minos_dot(n, g, p);
    add_outer(1.0 / (theta * ytp), y);
    add_outer(1.0 / gtp, g);
    minos_comdfp(r, n, y, g, theta, ytp, gtp);
    bool secant = itnlg1_.kadd > 0 && itnlg1_.ksub > 0;
    for (int i = 1; i <= n; i++)
        secant &= near(theta * minos_dot(n, h[i], p), v[i], 1e-9);
    return secant && matches();
}

static bool try_delcol(void)
{
    int hb[MOST + 1];
    const int q = random_int(1, n);
    for (int k = 1; k <= n; k++)
        y[k] = v[k] = hb[k] = k;
    Point p = {.ns = n, .hb = hb, .x = v, .grd = y, .r = r};
    minos_delcol(0, &p, q, true);
    bool moved = p.ns == --n;
    for (int i = 1; i <= n; i++) {
        moved &= hb[i] == i + (i >= q) && v[i] == hb[i] && y[i] == hb[i];
        for (int j = 1; j <= n; j++)
            h[i][j] = h[i + (i >= q)][j + (j >= q)];
    }
    return moved && matches();
}

static bool try_resetr(void)
{
    minos_resetr(r, n);
    for (int i = 1; i <= n; i++)
        for (int j = 1; j <= n; j++)
            h[i][j] = i == j;
    return matches();
}

static void repeat(const char *what, bool (*attempt)(void))
{
    int failures = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
        start();
        failures += !attempt();
    }
    check(failures == 0, "%s (%d failures)", what, failures);
}

int main(void)
{
    seed_random(1978);
    minos_initlz();
    repeat("RTRSOL solves R'R y = z", try_rtrsol);
    repeat("R1ADD adds yy'", try_r1add);
    repeat("R1SUB subtracts yy' or refuses", try_r1sub);
    repeat("R1MOD adds sigma yy'", try_r1mod);
    repeat("R1PROD changes the basis", try_r1prod);
    repeat("R1PROD keeps R nonsingular", try_singular_r1prod);
    repeat("COMDFP is BFGS", try_comdfp);
    repeat("DELCOL drops a row and column", try_delcol);
    repeat("RESETR gives I", try_resetr);
    return 0;
}
