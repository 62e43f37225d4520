/* The engine's LU solves with B and B' through many updates, and repairs singular bases. */
#include "linalg/lu/lu.h"
#include "tests/support/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { WORDS = 4000000 };

typedef struct {
    Workspace z;
    SparseMatrix a;
    Lu lu;
    Sparse v, column;
    int *basis, *basic;
    double *rhs, *dense;
} Case;

/* 2m structurals with about `length` elements each; with `units`, all are 1 or -1 and so cancel. */
static void make_matrix(Case *c, int m, int length, bool units)
{
    SparseMatrix *a = &c->a;
    *a = take_matrix(&c->z, m, 3 * m, (size_t)3 * m * (2 * length + 1));
    for (int j = 0, count = 0; j < a->n; j++) {
        for (int i = 0; i < m && count - a->start[j] <= 2 * length; i++)
            if (j >= 2 * m ? i == j - 2 * m : random_int(1, m) <= length) {
                const double size = units ? 1.0 : random_real(0.2, 3.0);
                a->row[count] = i;
                a->value[count++] = j >= 2 * m ? 1.0 : random_int(0, 1) ? size : -size;
            }
        a->start[j + 1] = count;
    }
}

static bool make_case(Case *c, int m, int length, bool units)
{
    make_matrix(c, m, length, units);
    c->basis = take_ints(&c->z, m);
    c->basic = take_ints(&c->z, c->a.n);
    c->rhs = take_reals(&c->z, m);
    c->dense = take_reals(&c->z, m);
    for (int p = 0; p < m; p++)
        c->basis[p] = random_int(0, 9) ? 2 * p : 2 * m + p;
    return minos_take_sparse(&c->z, m, &c->v) && minos_take_sparse(&c->z, m, &c->column) &&
           minos_take_lu(&c->z, &c->a, &c->lu);
}

static bool factorize(Case *c)
{
    if (!minos_lu_factorize(&c->lu, &c->a, c->basis))
        return false;
    memset(c->basic, 0, (size_t)c->a.n * sizeof *c->basic);
    for (int p = 0; p < c->a.m; p++)
        if (c->basic[c->basis[p]]++)
            return false;
    return true;
}

/* The residual of B x = rhs, or of B'x = rhs, relative to x. It uses up rhs. */
static double residual(Case *c, const double *x, bool transposed)
{
    double size = 1.0, sum = 0.0;
    for (int p = 0; p < c->a.m; p++) {
        size = fmax(size, fabs(x[p]));
        if (transposed)
            c->rhs[p] -= dot_column(&c->a, c->basis[p], x);
        else
            add_column(&c->a, c->basis[p], -x[p], c->rhs);
    }
    for (int i = 0; i < c->a.m; i++)
        sum += fabs(c->rhs[i]);
    return sum / size;
}

static bool lists_its_nonzeros(const Sparse *v, int m)
{
    int nonzeros = 0;
    for (int i = 0; i < m; i++)
        nonzeros += v->value[i] != 0.0;
    for (int k = 0; k < v->count; k++)
        if (v->value[v->index[k]] == 0.0)
            return false;
    return nonzeros == v->count;
}

static bool solves(Case *c, bool transposed)
{
    const int m = c->a.m;
    sparse_clear(&c->v);
    for (int k = random_int(1, 3); k > 0; k--)
        sparse_add(&c->v, random_int(0, m - 1), random_real(1.0, 2.0));
    copy_reals(c->rhs, c->v.value, m);
    if (random_int(0, 3) == 0) {
        copy_reals(c->dense, c->rhs, m);
        (transposed ? minos_lu_btran_dense : minos_lu_ftran_dense)(&c->lu, c->dense);
        return residual(c, c->dense, transposed) < 1e-7;
    }
    c->v.density = random_int(0, 1);
    (transposed ? minos_lu_btran : minos_lu_ftran)(&c->lu, &c->v);
    return lists_its_nonzeros(&c->v, m) && residual(c, c->v.value, transposed) < 1e-7;
}

/* Brings in a random column on its largest pivot. */
static bool exchange(Case *c, int *updates)
{
    const int j = random_int(0, c->a.n - 1);
    c->column.density = random_int(0, 1);
    minos_lu_ftran_column(&c->lu, &c->a, j, &c->column);
    int p = 0;
    for (int i = 1; i < c->a.m; i++)
        if (fabs(c->column.value[i]) > fabs(c->column.value[p]))
            p = i;
    if (c->basic[j] || fabs(c->column.value[p]) < 0.01)
        return true;
    if (random_int(0, 1))
        minos_lu_btran_unit(&c->lu, p, &c->v);
    c->basic[c->basis[p]] = 0;
    c->basic[j] = 1;
    c->basis[p] = j;
    if (minos_lu_update(&c->lu, p, c->column.value[p]) == LU_UNUSABLE)
        return factorize(c) && c->lu.repairs == 0;
    ++*updates;
    return true;
}

int main(void)
{
    double *z = malloc(WORDS * sizeof *z);
    int failures = 0, repairs = 0, updates = 0;
    for (int seed = 1; seed <= 150; seed++) {
        seed_random(seed);
        Case c = {.z = {.z = z, .maxz = WORDS}};
        const bool large = seed % 50 == 1; /* enough for long gaps in the bit map */
        const int m = large ? 3000 : random_int(1, seed % 3 ? 40 : 200);
        const int length = large ? 2 : random_int(1, seed % 2 ? 4 : 20);
        bool right = make_case(&c, m, length, seed % 5 == 0) && factorize(&c);
        repairs += c.lu.repairs;
        for (int step = 0; right && step < 300; step++)
            right = solves(&c, false) && solves(&c, true) && exchange(&c, &updates);
        if (!right)
            failures += !check(false, "the LU factorizes and solves with seed %d", seed);
    }
    check(failures == 0 && updates > 10000, "solves are right through %d updates", updates);
    check(failures == 0 && repairs > 100, "%d dependent columns are replaced", repairs);
    free(z);
    return 0;
}
