/* Each operator's value and partial derivatives at a point. */
#include "ampl/tape/operators.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CURVED = BY_A | BY_AA, BOTH = BY_A | BY_B, ALL = BOTH | BY_AA | BY_AB | BY_BB };

const OperatorTraits minos_operators[OPERATORS] = {
    [OP_VARIABLE] = {"variable", 0, 0},   [OP_CONSTANT] = {"constant", 0, 0},
    [OP_CALL] = {"call", 0, 0},           [OP_ARGUMENT] = {"argument", 1, BY_A},
    [OP_ADD] = {"sum", 2, BOTH},          [OP_SUBTRACT] = {"difference", 2, BOTH},
    [OP_NEGATE] = {"minus", 1, BY_A},     [OP_MULTIPLY] = {"product", 2, BOTH | BY_AB},
    [OP_SQUARE] = {"square", 1, CURVED},  [OP_DIVIDE] = {"quotient", 2, BOTH | BY_AB | BY_BB},
    [OP_POWER] = {"pow", 2, ALL},         [OP_CONSTANT_POWER] = {"pow", 2, CURVED},
    [OP_SQRT] = {"sqrt", 1, CURVED},      [OP_EXP] = {"exp", 1, CURVED},
    [OP_LOG] = {"log", 1, CURVED},        [OP_LOG10] = {"log10", 1, CURVED},
    [OP_SIN] = {"sin", 1, CURVED},        [OP_COS] = {"cos", 1, CURVED},
    [OP_TAN] = {"tan", 1, CURVED},        [OP_ASIN] = {"asin", 1, CURVED},
    [OP_ACOS] = {"acos", 1, CURVED},      [OP_ATAN] = {"atan", 1, CURVED},
    [OP_ATAN2] = {"atan2", 2, ALL},       [OP_SINH] = {"sinh", 1, CURVED},
    [OP_COSH] = {"cosh", 1, CURVED},      [OP_TANH] = {"tanh", 1, CURVED},
    [OP_ASINH] = {"asinh", 1, CURVED},    [OP_ACOSH] = {"acosh", 1, CURVED},
    [OP_ATANH] = {"atanh", 1, CURVED},    [OP_ABS] = {"abs", 1, BY_A},
    [OP_REMAINDER] = {"fmod", 2, BOTH},   [OP_MIN] = {"min", 2, BOTH},
    [OP_MAX] = {"max", 2, BOTH},          [OP_WHEN] = {"if", 2, BY_A},
    [OP_UNLESS] = {"else", 2, BY_A},      [OP_FLOOR] = {"floor", 1, 0},
    [OP_CEIL] = {"ceil", 1, 0},           [OP_QUOTIENT] = {"div", 2, 0},
    [OP_ROUND] = {"round", 2, 0},         [OP_TRUNC] = {"trunc", 2, 0},
    [OP_PRECISION] = {"precision", 2, 0}, [OP_LESS] = {"<", 2, 0},
    [OP_AT_MOST] = {"<=", 2, 0},          [OP_EQUAL] = {"==", 2, 0},
    [OP_UNEQUAL] = {"!=", 2, 0}};

static FirstOrder unary(double value, double slope)
{
    return (FirstOrder){value, slope, 0.0};
}

static FirstOrder constant_power(double x, double p)
{
    if (p == 3.0)
        return unary(x * x * x, 3.0 * x * x);
    if (p == 4.0)
        return unary(x * x * (x * x), 4.0 * x * x * x);
    if (p == 1.5)
        return unary(x * sqrt(x), 1.5 * sqrt(x));
    const double value = pow(x, p);
    if (fabs(value) >= DBL_MIN && x != 0.0)
        return unary(value, p * value / x);
    return unary(value, p == 0.0 ? 0.0 : p * pow(x, p - 1.0));
}

static double power_curvature(double x, double p, double slope)
{
    if (x != 0.0)
        return (p - 1.0) * slope / x;
    return p == 0.0 || p == 1.0 ? 0.0 : p * (p - 1.0) * pow(x, p - 2.0);
}

static FirstOrder power(double x, double p)
{
    FirstOrder f = constant_power(x, p);
    f.b = x == 0.0 && p > 0.0 ? 0.0 : f.value * log(x);
    return f;
}

static SecondOrder power_second_order(double x, double p, FirstOrder f)
{
    const double aa = power_curvature(x, p, f.a);
    if (x == 0.0)
        return (SecondOrder){aa, p > 1.0 ? 0.0 : NAN, p > 0.0 ? 0.0 : NAN};
    const double logarithm = log(x);
    return (SecondOrder){aa, f.value / x + f.a * logarithm, f.b * logarithm};
}

static FirstOrder angle(double y, double x)
{
    const double radius = hypot(x, y);
    return (FirstOrder){atan2(y, x), x / radius / radius, -y / radius / radius};
}

/* Rounds in decimal, as AMPL does, to so many digits after the first. */
static double to_digits(double x, double digits)
{
    char text[32];
    if (!isfinite(x) || !(digits >= 0.0 && digits < DBL_DECIMAL_DIG))
        return x;
    snprintf(text, sizeof text, "%.*e", (int)digits, x);
    return strtod(text, NULL);
}

static double to_places(double x, double places)
{
    char text[2 * DBL_MAX_10_EXP + 8];
    if (!isfinite(x) || !(places <= DBL_MAX_10_EXP))
        return x;
    if (places < 0.0) {
        const double unit = pow(10.0, fmin(-places, DBL_MAX_10_EXP));
        return nearbyint(x / unit) * unit;
    }
    snprintf(text, sizeof text, "%.*f", (int)places, x);
    return strtod(text, NULL);
}

static double truncated(double x, double places)
{
    const double nearest = to_places(x, places);
    if (fabs(nearest) <= fabs(x))
        return nearest;
    return to_places(nearest - copysign(pow(10.0, -places), x), places);
}

static double step_function(Operator op, double a, double b)
{
    switch (op) {
    case OP_FLOOR:
        return floor(a);
    case OP_CEIL:
        return ceil(a);
    case OP_QUOTIENT:
        return trunc(a / b);
    case OP_ROUND:
        return to_places(a, trunc(b));
    case OP_TRUNC:
        return truncated(a, trunc(b));
    case OP_PRECISION:
        return to_digits(a, trunc(b) - 1.0);
    case OP_LESS:
        return a < b;
    case OP_AT_MOST:
        return a <= b;
    case OP_EQUAL:
        return a == b;
    default:
        return a != b;
    }
}

static FirstOrder choice(double a, double b, int takes_a)
{
    return takes_a ? (FirstOrder){a, 1.0, 0.0} : (FirstOrder){b, 0.0, 1.0};
}

FirstOrder minos_first_order(Operator op, double a, double b)
{
    double t, cosine;
    switch (op) {
    case OP_ARGUMENT:
        return unary(a, 1.0);
    case OP_ADD:
        return (FirstOrder){a + b, 1.0, 1.0};
    case OP_SUBTRACT:
        return (FirstOrder){a - b, 1.0, -1.0};
    case OP_NEGATE:
        return unary(-a, -1.0);
    case OP_MULTIPLY:
        return (FirstOrder){a * b, b, a};
    case OP_SQUARE:
        return unary(a * a, a + a);
    case OP_DIVIDE:
        t = 1.0 / b;
        return (FirstOrder){a / b, t, -(a / b) * t};
    case OP_POWER:
        return power(a, b);
    case OP_CONSTANT_POWER:
        return constant_power(a, b);
    case OP_SQRT:
        t = sqrt(a);
        return unary(t, 0.5 / t);
    case OP_EXP:
        t = exp(a);
        return unary(t, t);
    case OP_LOG:
        return unary(log(a), 1.0 / a);
    case OP_LOG10:
        return unary(log10(a), M_LOG10E / a);
    case OP_SIN:
        sincos(a, &t, &cosine);
        return unary(t, cosine);
    case OP_COS:
        sincos(a, &t, &cosine);
        return unary(cosine, -t);
    case OP_TAN:
        t = tan(a);
        return unary(t, 1.0 + t * t);
    case OP_ASIN:
        return unary(asin(a), 1.0 / sqrt((1.0 - a) * (1.0 + a)));
    case OP_ACOS:
        return unary(acos(a), -1.0 / sqrt((1.0 - a) * (1.0 + a)));
    case OP_ATAN:
        return unary(atan(a), 1.0 / (1.0 + a * a));
    case OP_ATAN2:
        return angle(a, b);
    case OP_SINH:
        return unary(sinh(a), cosh(a));
    case OP_COSH:
        return unary(cosh(a), sinh(a));
    case OP_TANH:
        t = 1.0 / cosh(a);
        return unary(tanh(a), t * t);
    case OP_ASINH:
        return unary(asinh(a), 1.0 / hypot(a, 1.0));
    case OP_ACOSH:
        return unary(acosh(a), 1.0 / (sqrt(a - 1.0) * sqrt(a + 1.0)));
    case OP_ATANH:
        return unary(atanh(a), 1.0 / ((1.0 - a) * (1.0 + a)));
    case OP_ABS:
        return unary(fabs(a), a < 0.0 ? -1.0 : 1.0);
    case OP_REMAINDER:
        t = fmod(a, b);
        return (FirstOrder){t, 1.0, -nearbyint((a - t) / b)};
    case OP_MIN:
        return choice(a, b, !(b < a));
    case OP_MAX:
        return choice(a, b, !(b > a));
    case OP_WHEN:
    case OP_UNLESS:
        return (b != 0.0) == (op == OP_WHEN) ? unary(a, 1.0) : unary(0.0, 0.0);
    default:
        return unary(step_function(op, a, b), 0.0);
    }
}

static double curvature(Operator op, double a, double b, FirstOrder f)
{
    switch (op) {
    case OP_SQUARE:
        return 2.0;
    case OP_CONSTANT_POWER:
        return power_curvature(a, b, f.a);
    case OP_SQRT:
        return -0.5 * f.a / a;
    case OP_EXP:
    case OP_SINH:
    case OP_COSH:
        return f.value;
    case OP_LOG:
    case OP_LOG10:
        return -f.a / a;
    case OP_SIN:
    case OP_COS:
        return -f.value;
    case OP_TAN:
        return 2.0 * f.value * f.a;
    case OP_TANH:
        return -2.0 * f.value * f.a;
    case OP_ASIN:
    case OP_ACOS:
        return a * f.a * f.a * f.a;
    case OP_ASINH:
    case OP_ACOSH:
        return -a * f.a * f.a * f.a;
    case OP_ATAN:
        return -2.0 * a * f.a * f.a;
    case OP_ATANH:
        return 2.0 * a * f.a * f.a;
    default:
        return 0.0;
    }
}

SecondOrder minos_second_order(Operator op, double a, double b, FirstOrder f)
{
    switch (op) {
    case OP_MULTIPLY:
        return (SecondOrder){0.0, 1.0, 0.0};
    case OP_DIVIDE:
        return (SecondOrder){0.0, -f.a * f.a, -2.0 * f.a * f.b};
    case OP_POWER:
        return power_second_order(a, b, f);
    case OP_ATAN2:
        return (SecondOrder){2.0 * f.a * f.b, (f.b - f.a) * (f.b + f.a), -2.0 * f.a * f.b};
    default:
        return (SecondOrder){curvature(op, a, b, f), 0.0, 0.0};
    }
}

/* Both loops have the operators inlined, since a call would pass each result through memory. */
__attribute__((flatten)) bool minos_first_order_rows(Operator op, int points, double *const *rows)
{
    const double *a = rows[R_A], *b = rows[R_B];
    double *value = rows[R_VALUE], *by_a = rows[R_BY_A], *by_b = rows[R_BY_B];
    bool ok = true;
    for (int k = 0; k < points; k++) {
        FirstOrder f = minos_first_order(op, a[k], b[k]);
        if (!isfinite(f.value + f.a + f.b))
            f = (FirstOrder){finite_part(f.value, &ok), finite_part(f.a, &ok),
                             finite_part(f.b, &ok)};
        value[k] = f.value;
        by_a[k] = f.a;
        by_b[k] = f.b;
    }
    return ok;
}

__attribute__((flatten)) bool minos_second_order_rows(Operator op, int points, double *const *rows)
{
    bool ok = true;
    for (int k = 0; k < points; k++) {
        const FirstOrder f = {rows[R_VALUE][k], rows[R_BY_A][k], rows[R_BY_B][k]};
        SecondOrder s = minos_second_order(op, rows[R_A][k], rows[R_B][k], f);
        if (!isfinite(s.aa + s.ab + s.bb))
            s = (SecondOrder){finite_part(s.aa, &ok), finite_part(s.ab, &ok),
                              finite_part(s.bb, &ok)};
        rows[R_BY_AA][k] = s.aa;
        rows[R_BY_AB][k] = s.ab;
        rows[R_BY_BB][k] = s.bb;
    }
    return ok;
}
