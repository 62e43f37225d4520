/* Card images from a file as it was kept, whatever its encoding and line ends. */
#ifndef MINOS_CARDS_H
#define MINOS_CARDS_H

#include <stdbool.h>
#include <stddef.h>

/* The limits, in bytes. A file is measured after it is decompressed. */
enum { MAX_CARD_LENGTH = 32760, MAX_FILE_SIZE = 2000000000 };

/* One card in UTF-8, without its line end or trailing blanks. Not NUL-terminated. */
typedef struct {
    const char *text;
    int length;
    long number; /* in its file, from 1 */
} Card;

typedef enum { CARD_READ, CARD_END, CARD_ERROR } CardStatus;

/* A whole file, decoded. next and number are the position: copy them to come back. */
typedef struct {
    char *text; /* the cards, each ended by a newline */
    size_t size;
    size_t next;
    long number;
    bool keeps_zeros;
    bool lacks_line_end; /* the last card had none, so the file may have been cut there */
    char error[160];     /* the cause, after a failure */
} CardFile;

/* Reads to the end of the descriptor, or copies the bytes, and decodes. False on failure. */
bool minos_cards_from_descriptor(CardFile *file, int descriptor);
bool minos_cards_from_bytes(CardFile *file, const void *bytes, size_t size);

/* The same for a printout, in which stray zero bytes are kept for its reader to mend. */
bool minos_printout_from_descriptor(CardFile *file, int descriptor);

/* CARD_ERROR for a card that is too long; the next call goes on after it. A line of JSON, which
 * starts with a brace, may have any length. */
CardStatus minos_next_card(CardFile *file, Card *card);
void minos_close_cards(CardFile *file);

/* The card without what looks like a sequence number: text within columns 73-80 that is set off by
 * blanks. If the deck is known to be numbered, it need not be set off. */
Card minos_without_sequence(Card card, bool numbered);

/* The length of the well-formed UTF-8 character of several bytes that starts the text, or 0. It
 * reads at most `left` bytes, and none beyond a NUL. */
int minos_wide_character(const char *text, size_t left);

/* The start of a text as it can safely be printed in a message, with ? for a control character. */
typedef struct {
    char text[124];
} Excerpt;
Excerpt minos_excerpt(const char *text, int length);

#endif
