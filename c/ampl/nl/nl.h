/* The .nl format, as in Gay's "Writing .nl Files" (2005). The AMPL library's own reader is not
 * used: it exits or crashes on a bad file, recurses once for each level of an expression, cuts a
 * line at 80 bytes, and rejects several valid forms. The counts and arrays still go where that
 * reader would put them, since the library keeps the suffixes and writes the .sol file.
 *
 *   scan.c          letters, numbers and words, in text or binary (scan.h)
 *   header.c        the first ten lines
 *   segments.c      the rest, of which terms.c reads the expressions
 *   expressions.c   those expressions as the graph */
#ifndef MINOS_NL_H
#define MINOS_NL_H

#include "ampl/nl/scan.h"

#include "ampl/model.h"

/* The opcodes that the code must name. The last five stand for lines that are not operators. */
// clang-format off
enum {
    NL_LESS = 6, NL_MIN = 11, NL_MAX = 12, NL_OR = 20, NL_AND = 21, NL_AT_LEAST = 28,
    NL_GREATER = 29, NL_NOT = 34, NL_IF = 35, NL_SUM = 54, NL_COUNT = 59, NL_NUMBEROF = 60,
    NL_NUMBEROF_STRINGS = 61, NL_ATMOST = 63, NL_PIECEWISE = 64, NL_IF_STRINGS = 65,
    NL_NOT_ATLEAST = 67, NL_FORALL = 70, NL_EXISTS = 71, NL_IMPLIES = 72, NL_IFF = 73,
    NL_ALLDIFF = 74, NL_NOT_ALLDIFF = 75, NL_CONSTANT_POWER = 76, NL_SQUARE = 77,
    NL_POWER_OF_CONSTANT = 78, NL_CALL, NL_NUMBER, NL_STRING, NL_VARIABLE, NL_DEFINITION, NL_OPCODES
};
// clang-format on

/* One line of an expression. Its operands follow it. Those of a definition are a coefficient and a
 * variable for each linear term, and then the rest of its value. */
typedef struct {
    int opcode, operands;
    union {
        double number;
        int variable; /* that it is, or that it defines */
        const char *string;
        const func_info *function;
    };
} Term;

typedef struct {
    NlModel *model;
    Scanner scanner;
    int variables;               /* with the defined ones */
    const func_info **functions; /* NULL for one that has not been declared */
    LIST(Term) terms;            /* The first is no part of any expression. */

    /* The first term of each row and then of each objective, and of each defined variable. It is 0
     * until the segment has been read. */
    int *root, *definition;
} NlFile;

/* Each of these leaves any fault in the scanner. */
void minos_read_header(NlFile *file);
void minos_read_segments(NlFile *file);

/* Adds an expression to the terms. */
void minos_read_expression(NlFile *file);

/* Sets the model's graph and its roots. */
void minos_translate_expressions(NlFile *file);

/* The node of a call whose arguments have these nodes, or these strings where they are not NULL. */
int minos_imported_call(NlModel *model, const Term *call, const int *nodes,
                        const char *const *strings);

#endif
