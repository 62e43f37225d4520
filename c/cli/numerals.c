#include "cli/numerals.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* The powers of ten that a double holds exactly. */
static const double TENS[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                              1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                              1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static const double LOG10_2 = 0.30103;

/* A magnitude that is digits / 10^places. */
typedef struct {
    uint64_t digits;
    int places;
} Decimal;

/* %g writes these with no exponent, even once they are rounded to 15 digits. */
static bool is_moderate(double value)
{
    return fabs(value) >= 1e-4 && fabs(value) < 1e14;
}

/* The magnitude times 10^places is exactly high + low (Dekker, 1971). Ties go to the even. */
static uint64_t rounded_product(double magnitude, int places)
{
    const double high = magnitude * TENS[places], low = fma(magnitude, TENS[places], -high);
    const double whole = rint(high), rest = high - whole;
    const double carry = fabs(rest) == 0.5 && rest * low > 0.0 ? 2.0 * rest
                         : rest == 0.0                         ? rint(low)
                                                               : 0.0;
    return (uint64_t)((int64_t)whole + (int64_t)carry);
}

static Decimal to_digits(double magnitude, int count)
{
    int places = count - 2 - (int)floor(LOG10_2 * ilogb(magnitude)); /* one too few, or enough */
    while (fma(magnitude, TENS[places], -TENS[count - 1]) < 0.0)
        places++;
    return (Decimal){rounded_product(magnitude, places), places};
}

static Numeral spell(Decimal d, bool is_negative)
{
    char room[sizeof(Numeral)], *first = room + sizeof room;
    for (; d.places >= 4 && d.digits % 10000 == 0; d.places -= 4)
        d.digits /= 10000;
    for (; d.places > 0 && d.digits % 10 == 0; d.places--)
        d.digits /= 10;
    for (int k = 0; d.digits > 0 || k <= d.places; k++, d.digits /= 10) {
        if (k == d.places && k > 0)
            *--first = '.';
        *--first = (char)('0' + d.digits % 10);
    }
    if (is_negative)
        *--first = '-';
    Numeral numeral = {""};
    memcpy(numeral.text, first, (size_t)(room + sizeof room - first));
    return numeral;
}

static Numeral with_digits(double value, int count)
{
    Numeral numeral = {"0"};
    if (is_moderate(value))
        return spell(to_digits(fabs(value), count), value < 0.0);
    if (value != 0.0)
        snprintf(numeral.text, sizeof numeral.text, "%.*g", count, value);
    return numeral;
}

Numeral minos_full_numeral(double value)
{
    return with_digits(value, DBL_DECIMAL_DIG);
}

Numeral minos_numeral(double value)
{
    for (int count = DBL_DIG; count < DBL_DECIMAL_DIG; count++) {
        const Numeral numeral = with_digits(value, count);
        if (strtod(numeral.text, NULL) == value)
            return numeral;
    }
    return minos_full_numeral(value);
}
