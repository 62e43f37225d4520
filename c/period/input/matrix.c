/* The matrix [A b I], and its numbers as they are stored. */
#include "compat/numbers.h"
#include "period/core/options.h"
#include "period/input/input.h"

#include <string.h>

static const double infinite_limit = 1e20;

double minos_stored(double value)
{
    return minos_options.ibm370 ? minos_ibm_real4(value) : value;
}

double minos_stored_limit(double value)
{
    if (fabs(value) >= infinite_limit && is_finite_bound(value) && minos_options.dropped_limit == 0)
        minos_options.dropped_limit = value;
    return fabs(value) >= infinite_limit ? copysign(epscom_.plinfy, value) : minos_stored(value);
}

void minos_short_name(char field[8], const char *name)
{
    size_t length = strnlen(name, 8);
    while (length > 0 && (name[length] & 0xC0) == 0x80) /* not half of a UTF-8 character */
        length--;
    memset(field, ' ', 8);
    memcpy(field, name, length);
}

void minos_take_matrix(Workspace *z, Matrix *a, int m, int columns, size_t elements)
{
    *a = (Matrix){.m = m, .n = columns + 1 + m};
    a->he = take_ints(z, (size_t)a->n + 1);
    a->bl = take_reals(z, a->n);
    a->bu = take_reals(z, a->n);
    a->ha = take_ints(z, elements + 2 * (size_t)m);
    a->a = take_reals(z, elements + 2 * (size_t)m);
}

static void append(Matrix *a, int row, double value)
{
    a->ha[++a->ne] = row;
    a->a[a->ne] = value;
}

void minos_append_logicals(Matrix *a, int columns, const double *b)
{
    const int krhs = lpcom_.krhs = columns + 1;
    a->n = krhs + a->m;
    a->ne = a->he[krhs];
    for (int i = 1; i <= a->m; i++)
        if (b[i] != 0.0)
            append(a, i, b[i]);
    if (a->ne == a->he[krhs] && a->m > 0)
        append(a, 1, 0.0);
    a->he[krhs + 1] = a->ne;
    a->bl[krhs] = a->bu[krhs] = -1.0;
    for (int i = 1; i <= a->m; i++) {
        append(a, i, 1.0);
        a->he[krhs + i + 1] = a->ne;
    }
}
