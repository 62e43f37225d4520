/* The active-set method's R and its linesearch, by their invariants on seeded random data. */
#include "engine/active_set/cholesky.h"
#include "engine/active_set/linesearch.h"
#include "tests/support/check.h"

#include <math.h>

enum { MOST = 14, TRIALS = 300 };

typedef double Dense[MOST][MOST];

static double element_of_product(const Cholesky *c, int i, int j)
{
    double sum = 0.0;
    for (int k = 0; k <= i && k <= j; k++)
        sum += row_of(c, k)[i] * row_of(c, k)[j];
    return sum;
}

static void make_factor(Cholesky *c, int n, Dense h)
{
    for (c->order = 0; c->order < n;) {
        double column[MOST];
        for (int i = 0; i < c->order; i++)
            column[i] = random_int(0, 3) ? random_real(-1, 1) : 0.0;
        column[c->order] = random_real(1, 3);
        minos_cholesky_append(c, column);
    }
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++)
            h[i][j] = element_of_product(c, i, j);
}

static bool solves_equations(const Cholesky *c, Dense h)
{
    double x[MOST], y[MOST] = {0};
    for (int j = 0; j < c->order; j++) {
        x[j] = random_real(-1, 1);
        for (int i = 0; i < c->order; i++)
            y[i] += h[i][j] * x[j];
    }
    minos_cholesky_forward(c, c->order, y);
    minos_cholesky_back(c, c->order, y);
    bool right = true;
    for (int j = 0; j < c->order; j++)
        right &= near(y[j], x[j], 1e-10);
    return right;
}

static bool removes_column(Cholesky *c, Dense h, bool exchanges)
{
    const int n = c->order, q = random_int(0, n - 1);
    double v[MOST] = {0}, scratch[MOST];
    for (int j = 0; j < n && exchanges; j++)
        v[j] = random_real(-2, 2);
    minos_cholesky_remove(c, q, exchanges ? v : NULL, scratch);
    bool right = c->order == n - 1;
    for (int i = 0; i < n; i++)
        for (int j = 0; j < n; j++) {
            const double wanted = h[i][j] + v[i] * h[q][j] + v[j] * h[i][q] + v[i] * v[j] * h[q][q];
            right &= i == q || j == q ||
                     near(element_of_product(c, i - (i > q), j - (j > q)), wanted, 1e-12);
        }
    return right;
}

static void test_factor(void)
{
    double room[MOST * (MOST + 1) / 2];
    Cholesky c = {.limit = MOST, .r = room};
    int solved = 0, removed[2] = {0};
    for (int trial = 0; trial < 2 * TRIALS; trial++) {
        Dense h = {{0}};
        make_factor(&c, random_int(1, MOST), h);
        solved += solves_equations(&c, h);
        removed[trial % 2] += removes_column(&c, h, trial % 2);
    }
    check(solved == 2 * TRIALS, "the two triangular solves invert R'R");
    check(removed[0] == TRIALS, "deleting a column of R deletes a row and column of R'R");
    check(removed[1] == TRIALS, "an exchange leaves R'R as the change of null-space basis demands");
}

/* size * ((a / minimizer)^power / power - a / minimizer), with no value beyond the wall. */
typedef struct {
    double size, minimizer, power, wall;
    double offset; /* is added and taken off again, which rounds the change */
    double sign;   /* of the change, so -1 makes the slope wrong */
} Line;

static WolfeStatus search(Line f, WolfeSearch *s, int *trials)
{
    *s = (WolfeSearch){.first_slope = -f.size / f.minimizer,
                       .accuracy = 0.1,
                       .shortest = 1e-16,
                       .longest = s->longest,
                       .noise = 1e-13 * f.offset,
                       .step = 1.0};
    WolfeStatus status = WOLFE_GOING;
    for (*trials = 0; status == WOLFE_GOING && *trials < 100; ++*trials) {
        const double t = s->step < f.wall ? s->step / f.minimizer : NAN;
        const double value = f.offset + f.sign * f.size * (pow(t, f.power) / f.power - t);
        status = minos_wolfe_step(s, value - f.offset, s->first_slope * (1 - pow(t, f.power - 1)));
    }
    return status;
}

static bool finds_minimum(Line f, int most_trials)
{
    WolfeSearch s = {.longest = 1e12};
    int trials;
    return search(f, &s, &trials) == WOLFE_FOUND && trials <= most_trials &&
           fabs(1 - pow(s.best.step / f.minimizer, f.power - 1)) <= 0.1;
}

static void test_linesearch(void)
{
    int smooth = 0, quadratic = 0, walled = 0, hidden = 0, bounded = 0, wrong = 0, trials;
    for (int trial = 0; trial < TRIALS; trial++) {
        const double size = pow(10, random_real(-8, 8)), at = pow(10, random_real(-5, 5));
        const double power = random_real(1.5, 6);
        smooth += finds_minimum((Line){size, at, power, INFINITY, 0.0, 1.0}, 25);
        quadratic += finds_minimum((Line){size, random_real(1e-3, 50), 2, INFINITY, 0.0, 1.0}, 2);
        walled += finds_minimum((Line){size, at, power, 1.5 * at, 0.0, 1.0}, 25);
        hidden +=
            finds_minimum((Line){size, random_real(0.5, 5), 2, INFINITY, 1e17 * size, 1.0}, 5);
        WolfeSearch s = {.longest = random_real(1, 1e3)};
        bounded += search((Line){size, 1e7, 2, INFINITY, 0.0, 1.0}, &s, &trials) == WOLFE_FOUND &&
                   s.best.step == s.longest;
        wrong += search((Line){size, 10, 2, INFINITY, 0.0, -1.0}, &s, &trials) == WOLFE_FAILED;
    }
    check(smooth == TRIALS, "the linesearch meets the Wolfe conditions at any scale (%d)", smooth);
    check(quadratic == TRIALS, "the linesearch minimizes a quadratic in two trials");
    check(walled == TRIALS, "the linesearch backs away from steps that have no value");
    check(hidden == TRIALS, "the linesearch goes by slopes where rounding hides the fall");
    check(bounded == TRIALS, "the linesearch stops on its longest step if the fall goes on");
    check(wrong == TRIALS, "the linesearch fails if the slope has the wrong sign");
}

int main(void)
{
    seed_random(21);
    test_factor();
    test_linesearch();
    return 0;
}
