/* Card images from a file as it was kept, whatever its encoding and line ends. */
#ifndef MINOS_CARDS_H
#define MINOS_CARDS_H

#include <stdbool.h>
#include <stddef.h>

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
    char error[160]; /* the cause, after a failure */
} CardFile;

/* Reads to the end of the descriptor, or copies the bytes, and decodes. False on failure. */
bool minos_cards_from_descriptor(CardFile *file, int descriptor);
bool minos_cards_from_bytes(CardFile *file, const void *bytes, size_t size);

CardStatus minos_next_card(CardFile *file, Card *card);
void minos_close_cards(CardFile *file);

#endif
