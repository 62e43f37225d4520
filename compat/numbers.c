#include "compat/numbers.h"

#include <float.h>
#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum {
    WORD_DIGITS = 19,      /* that always fit in 64 bits */
    DECIDING_DIGITS = 780, /* beyond these, only whether a digit is zero affects the rounding */
    EXACT_POWERS = 22,     /* of ten, in a double */
    WIDE_POWERS = 27       /* and with a 64-bit fraction */
};

/* A number is the integer that its digits spell, times ten to the exponent. */
typedef struct {
    const char *first, *last; /* the digits, with the point among them */
    uint64_t integer;         /* meaningful up to WORD_DIGITS digits */
    int digits;               /* not counting leading zeros */
    long long exponent;
} Decimal;

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                       1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                       1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static const char *past_blanks(const char *p, const char *end)
{
    while (p < end && (*p == ' ' || *p == '\t'))
        p++;
    return p;
}

static const char *past_sign(const char *p, const char *end, bool *negative)
{
    *negative = p < end && *p == '-';
    return p < end && (*p == '-' || *p == '+') ? past_blanks(p + 1, end) : p;
}

static bool scan_digits(const char *p, const char *end, Decimal *d)
{
    const char *point = NULL;
    *d = (Decimal){.first = p};
    for (; p < end; p++) {
        if (is_digit(*p)) {
            d->digits += d->digits > 0 || *p != '0';
            d->integer = 10 * d->integer + (uint64_t)(*p - '0');
        } else if (*p == '.' && !point) {
            point = p;
        } else {
            break;
        }
    }
    d->last = p;
    d->exponent = point ? point + 1 - p : 0;
    return p - d->first > (point ? 1 : 0);
}

/* A letter, a sign or both, then digits. Old compilers punched a blank for a plus sign. */
static bool scan_exponent(const char *p, const char *end, Decimal *d)
{
    if (p == end)
        return true;
    const char letter = (char)(*p | 0x20);
    if (letter == 'e' || letter == 'd' || letter == 'q')
        p = past_blanks(p + 1, end);
    else if (*p != '+' && *p != '-')
        return false;
    bool negative;
    p = past_sign(p, end, &negative);
    const char *first = p;
    long long power = 0;
    for (; p < end && is_digit(*p); p++)
        if (power <= UINT32_MAX)
            power = 10 * power + (*p - '0');
    d->exponent += negative ? -power : power;
    return p > first && p == end;
}

/* strtod is given no decimal point, so the caller's locale does not matter. */
static double convert_slowly(const Decimal *d)
{
    char text[DECIDING_DIGITS + 32];
    int length = 0;
    bool more = false;
    for (const char *p = d->first; p < d->last; p++) {
        if (*p == '.' || (*p == '0' && length == 0))
            continue;
        if (length < DECIDING_DIGITS)
            text[length++] = *p;
        else
            more |= *p != '0';
    }
    if (more)
        text[length++] = '1';
    snprintf(text + length, sizeof text - length, "e%lld", d->exponent + d->digits - length);
    return strtod(text, NULL);
}

/* One operation in extended precision, kept unless it falls halfway between two doubles, where a
 * second rounding could go the wrong way. */
static bool convert_widely(uint64_t integer, int exponent, double *value)
{
    const int size = abs(exponent);
    const long double power = (long double)powers_of_ten[size / 2] * powers_of_ten[size - size / 2];
    const long double wide = exponent < 0 ? integer / power : integer * power;
    *value = (double)wide;
    const long double mirror = wide + (wide - *value);
    return wide == *value || mirror != (double)mirror;
}

static double convert(const Decimal *d)
{
    if (d->digits == 0)
        return 0.0;
    if (d->digits > WORD_DIGITS || llabs(d->exponent) > WIDE_POWERS)
        return convert_slowly(d);
    const int exponent = (int)d->exponent;
    if (FLT_EVAL_METHOD == 0 && d->integer >> DBL_MANT_DIG == 0 && abs(exponent) <= EXACT_POWERS)
        return exponent < 0 ? (double)d->integer / powers_of_ten[-exponent]
                            : (double)d->integer * powers_of_ten[exponent];
    double value;
    if (LDBL_MANT_DIG == 64 && convert_widely(d->integer, exponent, &value))
        return value;
    return convert_slowly(d);
}

static bool spells_infinity(const char *p, const char *end)
{
    return (end - p == 3 || end - p == 8) && strncasecmp(p, "INFINITY", end - p) == 0;
}

/* The commonest numbers have a few digits, perhaps with a minus sign and a point. Both the digits
 * and the power of ten are then exact, so one division rounds correctly. */
static bool read_plain(const char *text, int length, double *value)
{
    if (length < 1 || length > DBL_DIG || FLT_EVAL_METHOD != 0)
        return false;
    const bool negative = *text == '-';
    const char *p = text + negative, *end = text + length, *point = NULL;
    int64_t integer = 0;
    for (; p < end; p++)
        if (is_digit(*p))
            integer = 10 * integer + (*p - '0');
        else if (*p == '.' && !point)
            point = p;
        else
            return false;
    *value = (double)(negative ? -integer : integer) / powers_of_ten[point ? end - 1 - point : 0];
    return length > negative + (point != NULL);
}

__attribute__((noinline)) static bool read_any(const char *text, int length, double *value)
{
    const char *end = text + length;
    while (end > text && (end[-1] == ' ' || end[-1] == '\t'))
        end--;
    bool negative;
    const char *p = past_sign(past_blanks(text, end), end, &negative);
    Decimal d;
    const bool decimal = scan_digits(p, end, &d);
    if (decimal ? !scan_exponent(d.last, end, &d) : !spells_infinity(p, end))
        return false;
    if (value) {
        const double size = decimal ? convert(&d) : INFINITY;
        *value = negative && size != 0.0 ? -size : size;
    }
    return true;
}

bool minos_read_extended(const char *text, int length, double *value)
{
    double plain;
    if (!read_plain(text, length, &plain))
        return read_any(text, length, value);
    if (value)
        *value = plain;
    return true;
}

bool minos_read_number(const char *text, int length, double *value)
{
    double read;
    if (!minos_read_extended(text, length, &read) || !isfinite(read))
        return false;
    *value = read;
    return true;
}

const char *minos_number_fault(const char *text, int length)
{
    if (minos_read_extended(text, length, NULL))
        return "IS NOT FINITE";
    for (int k = 0; k < length; k++)
        if (text[k] == ',' &&
            ((k > 0 && is_digit(text[k - 1])) || (k + 1 < length && is_digit(text[k + 1]))))
            return "HAS A DECIMAL COMMA OR A THOUSANDS SEPARATOR. WRITE A POINT, AND NO COMMA";
    if (memmem(text, length, "\xE2\x88\x92", 3) || memmem(text, length, "\xE2\x80\x93", 3))
        return "HAS A TYPESETTER'S MINUS SIGN. WRITE A HYPHEN";
    return "IS NOT A NUMBER";
}

/* The fraction is six hexadecimal digits, the first not zero, times 16^-64 to 16^63. */
double minos_ibm_real4(double value)
{
    if (value == 0.0 || !isfinite(value))
        return value;
    int bits;
    frexp(value, &bits);
    const int hex_exponent = (int)ceil(bits / 4.0);
    if (hex_exponent < -64)
        return 0.0;
    const int shift = 24 - 4 * hex_exponent;
    const double size = ldexp(round(ldexp(fabs(value), shift)), -shift);
    return copysign(fmin(size, 0x0.ffffffp252), value);
}
