/* Fixed-form Fortran source, statement by statement, for editing in place. */
#ifndef MINOS_FIXED_FORM_H
#define MINOS_FIXED_FORM_H

#include <stdbool.h>
#include <stddef.h>

enum { MAX_STATEMENT = 256 * 66 };

/* What a compiler sees of a statement: upper case, with no blanks or comments, and a single ' for
 * each quoted or Hollerith constant. at[k] is where text[k] stands in the source. */
typedef struct {
    char text[MAX_STATEMENT + 1];
    char *at[MAX_STATEMENT];
    int length;
} SourceStatement;

/* Reads the statement at *next, which it advances. False at the end. */
bool minos_next_statement(char **next, const char *end, SourceStatement *statement);

#endif
