/* The copies by rows, the scaling and the Farkas proof keep their promises on random matrices. */
#include "base/model.h"
#include "linalg/certificate.h"
#include "linalg/scale.h"
#include "linalg/sparse.h"
#include "tests/support/check.h"

#include <stdlib.h>

enum { WORDS = 100000, M = 12, STRUCTURALS = 20, N = STRUCTURALS + M, SEEDS = 200 };

typedef struct {
    Workspace z;
    SparseMatrix a;
    double lower[N], upper[N], pi[M];
} Case;

/* Each element is 1 or 2 in magnitude. The bounds hold a point with A x = 0. */
static void make_case(Case *c, int seed)
{
    seed_random(seed);
    c->z.used = 0;
    SparseMatrix *a = &c->a;
    *a = take_matrix(&c->z, M, N, (size_t)M * N);
    double x[N] = {0.0};
    for (int j = 0, count = 0; j < N; j++) {
        for (int i = 0; i < M; i++) {
            const bool logical = j >= STRUCTURALS;
            a->row[count] = i;
            a->value[count] = logical ? 1.0 : random_int(1, 2) * (random_int(0, 1) ? 1.0 : -1.0);
            count += logical ? j == logical_column(a, i) : j % M == i || random_int(0, 2) == 0;
        }
        a->start[j + 1] = count;
        if (j < STRUCTURALS) {
            x[j] = random_real(-5.0, 5.0);
            add_column(a, j, -x[j], x + STRUCTURALS);
        }
        c->lower[j] = x[j] - random_int(0, 1);
        c->upper[j] = x[j] + random_int(1, 2);
    }
    for (int i = 0; i < M; i++)
        c->pi[i] = random_real(0.5, 2.0);
}

static bool rows_multiply(Case *c)
{
    bool shown[N];
    for (int j = 0; j < N; j++)
        shown[j] = random_int(0, 1);
    Rows rows;
    Sparse y, product;
    minos_reserve_rows(&c->z, &c->a, &rows);
    minos_take_sparse(&c->z, M, &y);
    minos_take_sparse(&c->z, N, &product);
    minos_fill_rows(&rows, &c->a, N, shown);
    for (int turn = 0; turn < N; turn++) {
        const int j = random_int(0, N - 1);
        (shown[j] ? minos_hide_column : minos_show_column)(&rows, &c->a, j);
        shown[j] = !shown[j];
        sparse_add(&y, random_int(0, M - 1), random_int(-2, 2));
    }
    minos_add_rows(&rows, &y, &product);
    bool right = true;
    for (int j = 0; j < N; j++)
        right &= near(product.value[j], shown[j] ? dot_column(&c->a, j, y.value) : 0.0, 1e-14);
    sparse_clear(&product);
    return right && minos_norm_inf(N, product.value) == 0.0;
}

static bool transpose_multiplies(Case *c)
{
    SparseMatrix t;
    double product[N] = {0.0};
    bool right = minos_take_transpose(&c->z, &c->a, STRUCTURALS, &t) && t.m == STRUCTURALS;
    for (int i = 0; right && i < t.n; i++)
        add_column(&t, i, c->pi[i], product);
    for (int j = 0; j < N; j++)
        right &= near(product[j], j < STRUCTURALS ? dot_column(&c->a, j, c->pi) : 0.0, 1e-14);
    return right;
}

/* The memo is used for the same matrix, and must be dropped when an element or a bound changes. */
static bool memo_changes_nothing(Case *c)
{
    static ScaleMemo memo;
    bool right = true;
    for (int round = 0; round < 4; round++) {
        Scaled fresh, again;
        if (round == 2)
            c->a.value[0] *= 1e6;
        if (round == 3)
            c->lower[0] = c->upper[0] = 1.0;
        right &= minos_scale(&c->z, &c->a, c->lower, c->upper, &fresh) &&
                 minos_scale_again(&c->z, &c->a, c->lower, c->upper, &memo, &again);
        for (int j = 0; right && j < N; j++)
            right = fresh.unit[j] == again.unit[j];
    }
    return right;
}

/* The units of rows and columns are spread over eight orders of magnitude each. */
static bool scaling_is_exact_and_even(Case *c)
{
    const SparseMatrix *a = &c->a;
    double units[N];
    for (int j = 0; j < N; j++)
        units[j] = pow(10.0, random_real(-4.0, 4.0));
    for (int j = 0; j < STRUCTURALS; j++)
        for (int k = a->start[j]; k < a->start[j + 1]; k++)
            a->value[k] *= units[j] * units[logical_column(a, a->row[k])];
    Scaled s;
    bool right = minos_scale(&c->z, a, c->lower, c->upper, &s);
    for (int j = 0; right && j < N; j++) {
        right = s.lower[j] * s.unit[j] == c->lower[j] && s.upper[j] * s.unit[j] == c->upper[j];
        for (int k = a->start[j]; k < a->start[j + 1]; k++) {
            const double value = s.a.value[k], row_unit = s.unit[logical_column(a, a->row[k])];
            right &= value * row_unit == a->value[k] * s.unit[j];
            right &= fabs(value) < 1.5 && fabs(value) > 0.01;
        }
    }
    return right;
}

static double size_shown(const Case *c, int first_row)
{
    return minos_least_feasible_size(&c->a, c->lower, c->upper, first_row, c->pi);
}

/* Moves the first logical's bounds so that the most that pi'A x can be is -gap. */
static void set_gap(Case *c, double gap)
{
    double most = 0.0;
    for (int j = 0; j < N; j++) {
        const double t = dot_column(&c->a, j, c->pi);
        most += t * (t > 0.0 ? c->upper[j] : c->lower[j]);
    }
    c->upper[STRUCTURALS] -= (most + gap) / c->pi[0];
    c->lower[STRUCTURALS] = -INFINITY;
}

static bool proof_needs_a_gap(Case *c)
{
    const bool none_if_feasible = size_shown(c, 0) == 0.0;
    set_gap(c, 0.0);
    return none_if_feasible && size_shown(c, 0) == 0.0;
}

static bool proof_takes_either_sign(Case *c)
{
    set_gap(c, 1e-6);
    const bool proved = size_shown(c, 0) == INFINITY;
    for (int i = 0; i < M; i++)
        c->pi[i] = -c->pi[i];
    return proved && size_shown(c, 0) == INFINITY;
}

static bool proof_omits_nonlinear_rows(Case *c)
{
    set_gap(c, 1.0);
    return size_shown(c, 1) == 0.0;
}

/* The last row lacks the bound that the proof would need, so its multiplier must be noise. */
static bool proof_ignores_only_noise(Case *c)
{
    c->pi[M - 1] = 0.0;
    set_gap(c, 1.0);
    c->upper[N - 1] = INFINITY;
    c->pi[M - 1] = 1e-11;
    const bool proved = size_shown(c, 0) == INFINITY;
    c->pi[M - 1] = 1e-6;
    return proved && near(size_shown(c, 0), 1e6, 1e-3);
}

static void check_seeds(Case *c, bool (*holds)(Case *c), const char *title)
{
    int seed = 0;
    do
        make_case(c, ++seed);
    while (seed <= SEEDS && holds(c));
    check(seed > SEEDS, "%s, for %d seeds", title, seed - 1);
}

int main(void)
{
    Case c = {.z = {.z = malloc(WORDS * sizeof(double)), .maxz = WORDS}};
    check_seeds(&c, rows_multiply, "a product by rows covers just the columns shown");
    check_seeds(&c, transpose_multiplies, "the transpose gives the same products");
    check_seeds(&c, scaling_is_exact_and_even, "scaling changes no digit, and undoes bad units");
    check_seeds(&c, memo_changes_nothing, "scales that are remembered are those found afresh");
    check_seeds(&c, proof_needs_a_gap, "infeasibility is not proved without a gap");
    check_seeds(&c, proof_takes_either_sign, "a small gap proves infeasibility, by pi or -pi");
    check_seeds(&c, proof_omits_nonlinear_rows, "a nonlinear row takes no part in a proof");
    check_seeds(&c, proof_ignores_only_noise, "a missing bound turns a proof into a least size");
    free(c.z.z);
    return 0;
}
