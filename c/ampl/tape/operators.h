/* The operators of an expression, with their first and second partial derivatives. */
#ifndef MINOS_TAPE_OPERATORS_H
#define MINOS_TAPE_OPERATORS_H

#include <math.h>
#include <stdbool.h>

// clang-format off
typedef enum {
    OP_VARIABLE, OP_CONSTANT,
    OP_CALL,           /* of an imported function */
    OP_ARGUMENT,       /* a, as an argument of a call */
    OP_ADD, OP_SUBTRACT, OP_NEGATE, OP_MULTIPLY, OP_SQUARE, OP_DIVIDE,
    OP_POWER, OP_CONSTANT_POWER, OP_SQRT, OP_EXP, OP_LOG, OP_LOG10,
    OP_SIN, OP_COS, OP_TAN, OP_ASIN, OP_ACOS, OP_ATAN, OP_ATAN2,
    OP_SINH, OP_COSH, OP_TANH, OP_ASINH, OP_ACOSH, OP_ATANH,
    OP_ABS, OP_REMAINDER,
    OP_MIN, OP_MAX,    /* which take a if the two are equal */
    OP_WHEN,           /* a if b is not 0, and otherwise 0, even if a has no value */
    OP_UNLESS,         /* the same if b is 0 */
    OP_FLOOR, OP_CEIL, OP_QUOTIENT, OP_ROUND, OP_TRUNC, OP_PRECISION,
    OP_LESS, OP_AT_MOST, OP_EQUAL, OP_UNEQUAL,
    OPERATORS
} Operator;
// clang-format on

/* The partial derivatives by the operands a and b that are not identically zero. */
enum { BY_A = 1, BY_B = 2, BY_AA = 4, BY_AB = 8, BY_BB = 16 };

typedef struct {
    const char *name;
    int operands;
    unsigned partials;
} OperatorTraits;

extern const OperatorTraits minos_operators[OPERATORS];

typedef struct {
    double value, a, b;
} FirstOrder;

typedef struct {
    double aa, ab, bb;
} SecondOrder;

/* Whatever does not exist at this point is not finite. An operator of one operand ignores b. */
FirstOrder minos_first_order(Operator op, double a, double b);
SecondOrder minos_second_order(Operator op, double a, double b, FirstOrder first);

static inline bool chooses_operand(Operator op)
{
    return op == OP_MIN || op == OP_MAX || op == OP_WHEN || op == OP_UNLESS;
}

/* A factor of 0 cancels one that is not finite. */
static inline double masked_product(double a, double b)
{
    return a == 0.0 || b == 0.0 ? 0.0 : a * b;
}

static inline double finite_part(double result, bool *all_finite)
{
    if (isfinite(result))
        return result;
    *all_finite = false;
    return 0.0;
}

/* The operands, the result, and its partial derivatives. */
enum { R_A, R_B, R_VALUE, R_BY_A, R_BY_B, R_BY_AA, R_BY_AB, R_BY_BB, REGISTERS_USED };

/* The same at each of several points, with a row for each of those. What is not finite becomes 0,
 * and the result is then false. */
bool minos_first_order_rows(Operator op, int points, double *const *rows);
bool minos_second_order_rows(Operator op, int points, double *const *rows);

#endif
