#include "modern/nonlinear/cholesky.h"

#include "modern/nonlinear/dense.h"
#include "period/hessian/hessian.h"

#include <string.h>

void minos_old_cholesky_forward(const Cholesky *c, int n, double *y)
{
    for (int i = 1; i <= n; i++) {
        if (y[i] == 0.0)
            continue;
        const double *row = row_of(c, i);
        y[i] /= row[i];
        minos_old_add_multiple(n - i, -y[i], row + i + 1, y + i + 1);
    }
}

void minos_old_cholesky_back(const Cholesky *c, int n, double *y)
{
    for (int i = n; i >= 1; i--) {
        const double *row = row_of(c, i);
        y[i] = (y[i] - minos_old_inner(n - i, row + i + 1, y + i + 1)) / row[i];
    }
}

void minos_old_cholesky_append(Cholesky *c, const double *column)
{
    const int n = ++c->order;
    for (int i = 1; i <= n; i++)
        row_of(c, i)[n] = column[i];
}

/* Rotates y with the rows above q until it holds all of column q. They stay triangular. */
static void gather_column(const Cholesky *c, int q, double *y)
{
    for (int i = q - 1; i >= 1; i--) {
        double *row = row_of(c, i), norm = y[q];
        if (row[q] == 0.0)
            continue;
        const Rotation g = make_rotation(&norm, row[q]);
        minos_old_rotate_pair(c->order - i + 1, g.c, g.s, y + i, row + i);
    }
}

/* Row q is taken out as y, and then rotated into the triangle that the other rows close up to. */
void minos_old_cholesky_remove(Cholesky *c, int q, const double *v, double *y)
{
    const int n = c->order;
    memset(y + 1, 0, (size_t)(q - 1) * sizeof *y);
    memcpy(y + q, row_of(c, q) + q, (size_t)(n - q + 1) * sizeof *y);
    if (v) {
        gather_column(c, q, y);
        minos_old_add_multiple(n, y[q], v + 1, y + 1);
    }
    memmove(y + q, y + q + 1, (size_t)(n - q) * sizeof *y);

    c->order--;
    for (int i = 1; i < n; i++) {
        double *row = row_of(c, i);
        const int first = i < q ? q : i;
        memmove(row + first, row_of(c, i < q ? i : i + 1) + first + 1,
                (size_t)(n - first) * sizeof *row);
        if (fabs(y[i]) > 1e-150) {
            const Rotation g = make_rotation(row + i, y[i]);
            minos_old_rotate_pair(n - 1 - i, g.c, g.s, row + i + 1, y + i + 1);
        }
    }
}
