/* Elements that differ only in their inputs and constants have one shape. A shape's program gives
 * the value, the gradient and the Hessian of a batch of them, in registers with a lane for each. */
#ifndef MINOS_TAPE_SHAPE_H
#define MINOS_TAPE_SHAPE_H

#include "ampl/tape/memory.h"
#include "ampl/tape/operators.h"

/* An operand of more nodes than this is not part of its user's element. */
enum { LARGEST_OPERAND = 60, MOST_TOKENS = 2 * LARGEST_OPERAND + 1 };

/* A register from 0 up belongs to the batch, and lasts from the gradient to the Hessian. Its first
 * ones hold the constants. Register ~k is row k of the scratch space that all batches share. */
enum { ONES = 1, TWOS, DISCARDED, FIRST_FREE_REGISTER };

/* MASK multiplies, but gives 0 if either factor is 0, even if the other has overflowed. */
typedef enum { ADD, SUBTRACT, MULTIPLY, MASK, NEGATE, FIRST_PARTIALS, SECOND_PARTIALS } Opcode;

typedef struct {
    unsigned char opcode, op;
    int at[REGISTERS_USED];
} Instruction;

/* The value, a derivative by input p, or one by inputs p and q. */
typedef struct {
    int p, q, at, sign;
} Output;

typedef struct {
    int inputs, constants, kept, scratch; /* so many of each */
    int *input_at;
    int first_order_length, length;
    Instruction *program; /* NULL for a call, whose one constant is its place in the graph's */
    int slopes, curvatures;
    Output value, *slope, *curvature; /* without those that are identically zero */
} Shape;

/* The tokens are the element in postfix order: an Operator, or ~p for input p. */
Shape *minos_compile_shape(Arena *arena, const int *tokens, int count);

Shape *minos_call_shape(Arena *arena, int arguments);

#endif
