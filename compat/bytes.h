/* The steps from a file's bytes to its cards. Each replaces file->text, which always has one spare
 * byte after its size, or returns false with the cause in file->error. */
#ifndef MINOS_BYTES_H
#define MINOS_BYTES_H

#include "compat/cards.h"

/* Expands the text if it is gzip; refuses other archives by name. */
bool minos_decompress(CardFile *file);

/* From any encoding and record format to UTF-8 cards that end in a newline. */
bool minos_decode(CardFile *file);

/* True if the start of a file is enough to show that it holds no text. */
bool minos_is_binary(const char *bytes, size_t size);

bool minos_refuse_file(CardFile *file, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
bool minos_refuse_size(CardFile *file);

/* Room for size bytes and the spare one, in place of old, or NULL after refusing the file. */
char *minos_text_room(CardFile *file, char *old, size_t size);

void minos_replace_text(CardFile *file, char *text, size_t size);

static inline bool starts_character(char byte)
{
    return (byte & 0xC0) != 0x80;
}

#endif
