/* The text of an option. Fortran passes its length unseen, but C callers of MINOS 5.4 passed none,
 * so what stands in its place may be anything. */
#ifndef MINOS_OPTION_TEXT_H
#define MINOS_OPTION_TEXT_H

#include <stddef.h>

enum { CARD_WIDTH = 72, WIDTH_BEFORE_NUMBER = 56, NUMBER_WIDTH = 32 };

typedef struct {
    char text[CARD_WIDTH + NUMBER_WIDTH];
} OptionText;

/* Writes a number with so many digits, and a decimal point whatever the host's locale. Returns its
 * length. */
int minos_number_text(char text[NUMBER_WIDTH], double value, int digits);

/* The card that was meant, with the number after it unless that is empty. */
OptionText minos_option_text(const char *text, size_t hidden_length, const char *number);

#endif
