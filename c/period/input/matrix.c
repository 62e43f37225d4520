/* The matrix [A b I], and its numbers as they are stored. */
#include "compat/numbers.h"
#include "period/core/options.h"
#include "period/input/input.h"

#include <string.h>

double minos_stored(double value)
{
    return minos_options.ibm370 ? minos_ibm_real4(value) : value;
}

double minos_stored_limit(double value)
{
    if (fabs(value) >= INFINITE_BOUND && is_finite_bound(value) && minos_options.dropped_limit == 0)
        minos_options.dropped_limit = value;
    return fabs(value) >= minos_options.infinite_bound ? copysign(epscom_.plinfy, value)
                                                       : minos_stored(value);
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

/* b is the smaller limit, so that the logical's bounds lose the fewest digits. */
double minos_limit_row(Matrix *a, int logical, double lower, double upper)
{
    lower = minos_stored_limit(lower);
    upper = minos_stored_limit(upper);
    const double limit = fabs(lower) < fabs(upper) ? lower : upper;
    const double b = is_finite_bound(limit) ? limit : 0.0;
    a->bl[logical] = is_finite_bound(upper) ? b - upper : -upper;
    a->bu[logical] = is_finite_bound(lower) ? b - lower : -lower;
    return b;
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
