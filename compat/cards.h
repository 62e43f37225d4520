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
    bool has_lines;      /* it is never a run of records of one length, as a deck may be */
    bool lacks_memory;   /* that is the cause of the failure */
    bool lacks_line_end; /* the last card had none, so the file may have been cut there */
    char error[160];     /* the cause, after a failure */
} CardFile;

/* Reads to the end of the descriptor, or copies the bytes, and decodes. False on failure. */
bool minos_cards_from_descriptor(CardFile *file, int descriptor);
bool minos_cards_from_bytes(CardFile *file, const void *bytes, size_t size);

/* The same for a printout, in which stray zero bytes are kept for its reader to mend. */
bool minos_printout_from_descriptor(CardFile *file, int descriptor);

/* The same for a list that a program has written, a line to an item. */
bool minos_lines_from_descriptor(CardFile *file, int descriptor);

/* Reads, and decodes nothing. */
bool minos_bytes_from_descriptor(CardFile *file, int descriptor);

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

/* The length of the longest start of a string that has at most so many bytes, and whole characters.
 */
int minos_whole_characters(const char *text, int most);

/* Whether a control character starts the text. The C1 controls count, as UTF-8
 * and as bytes, so the text must not start inside a character. */
bool minos_starts_with_control(const char *text);

/* Makes a string safe for a terminal: a tab becomes a blank, and any other control character a ?.
 * Returns the new length. */
size_t minos_mask_controls(char *text);

/* The start of a text as it can safely be printed in a message, with ? for a control character. */
typedef struct {
    char text[124];
} Excerpt;
Excerpt minos_excerpt(const char *text, int length);

#endif
