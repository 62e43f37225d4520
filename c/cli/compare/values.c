/* How far apart two printed numbers are. */
#include "cli/compare/comparison.h"

#include <float.h>
#include <math.h>

static double magnitude(Printed older, Printed newer)
{
    return fmax(1.0, fmax(fabs(older.value), fabs(newer.value)));
}

bool minos_values_differ(Printed older, Printed newer, double tolerance)
{
    if (older.kind != PRINTED_NUMBER || newer.kind != PRINTED_NUMBER)
        return true;
    /* Each side is within half of its last digit. EPS allows for reading decimals as binary. */
    double size = magnitude(older, newer);
    double allowed = fmax(tolerance * size, 0.5 * (older.unit + newer.unit));
    return fabs(older.value - newer.value) > allowed + 2.0 * DBL_EPSILON * size;
}

double minos_relative_gap(Printed older, Printed newer)
{
    if (older.kind != PRINTED_NUMBER || newer.kind != PRINTED_NUMBER)
        return INFINITY;
    return fabs(older.value - newer.value) / magnitude(older, newer);
}
