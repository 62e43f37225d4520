/* The updates are those of Gill, Golub, Murray and Saunders (1974). */
#include "engine/active_set/cholesky.h"

#include "base/contract.h"
#include "base/scalar.h"
#include "linalg/vector.h"

void minos_cholesky_forward(const Cholesky *c, int n, double *y)
{
    REQUIRE(n <= c->order);
    for (int i = 0; i < n; i++) {
        if (y[i] == 0.0)
            continue;
        const double *row = row_of(c, i);
        y[i] /= row[i];
        minos_axpy(n - i - 1, -y[i], row + i + 1, y + i + 1);
    }
}

void minos_cholesky_back(const Cholesky *c, int n, double *y)
{
    REQUIRE(n <= c->order);
    for (int i = n - 1; i >= 0; i--) {
        const double *row = row_of(c, i);
        y[i] = (y[i] - minos_dot_product(n - i - 1, row + i + 1, y + i + 1)) / row[i];
    }
}

void minos_cholesky_append(Cholesky *c, const double *column)
{
    REQUIRE(c->order < c->limit);
    const int last = c->order++;
    for (int i = 0; i <= last; i++)
        row_of(c, i)[last] = column[i];
}

/* Rotates n elements of two rows so that w[k] vanishes. One whose square would underflow is left.
 */
static void eliminate(int n, int k, double *v, double *w)
{
    if (fabs(w[k]) < 1e-150)
        return;
    const double norm = sqrt(v[k] * v[k] + w[k] * w[k]);
    minos_reflect(n, v[k] / norm, w[k] / norm, v, w);
}

/* Row q is taken out as y. With v it first gathers all of column q from the rows above, which stay
 * triangular. It is then rotated into the triangle that the other rows close up to. */
void minos_cholesky_remove(Cholesky *c, int q, const double *v, double *y)
{
    REQUIRE(q >= 0 && q < c->order);
    const int n = --c->order;
    fill_reals(y, 0.0, q);
    copy_reals(y + q, row_of(c, q) + q, n + 1 - q);
    if (v) {
        for (int i = q - 1; i >= 0; i--)
            eliminate(n + 1 - i, q - i, y + i, row_of(c, i) + i);
        minos_axpy(n + 1, y[q], v, y);
    }
    memmove(y + q, y + q + 1, (size_t)(n - q) * sizeof *y);
    for (int i = 0; i < n; i++) {
        double *row = row_of(c, i);
        const int first = i < q ? q : i;
        memmove(row + first, row_of(c, i < q ? i : i + 1) + first + 1,
                (size_t)(n - first) * sizeof *row);
        eliminate(n - i, 0, row + i, y + i);
    }
}

double minos_cholesky_condition(const Cholesky *c)
{
    double least = INFINITY, largest = 0.0;
    for (int i = 0; i < c->order; i++) {
        const double diagonal = fabs(row_of(c, i)[i]);
        largest = max_of(largest, diagonal);
        least = diagonal > 0.0 ? min_of(least, diagonal) : least;
    }
    return (largest / least) * (largest / least);
}
