/* The letters, numbers and words of a .nl file, in its text form or one of its binary forms. After
 * the first fault the file is at its end, and whatever is asked for is 0 or empty. */
#ifndef MINOS_NL_SCAN_H
#define MINOS_NL_SCAN_H

#include "period/input/text.h"

typedef struct {
    const char *first, *next, *end;
    const char *item; /* the start of the current line, or of the item in a binary file */
    bool is_binary;   /* from here on: the header is always text */
    bool is_reversed; /* the bytes of a number are not in this machine's order */
    int integer_bytes, opcode_bytes;
    bool ends_in_word; /* nothing follows the last word of the text, so that word may be cut */
    const char *fault; /* the words that follow the file's name in its refusal; NULL for none */
} Scanner;

/* The file is valid, but holds something that cannot be solved. */
void minos_scan_refusal(Scanner *s, const char *format, ...) PRINTF_LIKE(2);

/* The file is not valid. The message has the place, unless s->item is NULL. */
void minos_scan_damage(Scanner *s, const char *format, ...) PRINTF_LIKE(2);

/* Goes to the next line of a text that is neither blank nor a comment, or to the next item of a
 * binary file. False at the end of the file. */
bool minos_scan_line(Scanner *s);

/* Whether this line of text has another word. */
bool minos_scan_has_word(Scanner *s);

/* The file is binary after this line. */
void minos_scan_binary(Scanner *s);

/* The letter that starts the next line. */
char minos_scan_letter(Scanner *s);

/* An integer that takes so many bytes in a binary file. */
int64_t minos_scan_integer(Scanner *s, int bytes);

/* An integer from 0 to limit - 1. The words say what it stands for: "A ROW". */
int minos_scan_index(Scanner *s, int64_t limit, const char *what);

/* The number of items that follow, each of which takes at least a byte. */
int minos_scan_count(Scanner *s);

double minos_scan_real(Scanner *s);

/* The name of a function or of a suffix. */
Text minos_scan_name(Scanner *s);

/* A string constant, which may hold any bytes. */
Text minos_scan_string(Scanner *s);

#endif
