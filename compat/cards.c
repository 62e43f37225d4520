#include "compat/bytes.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_READ = 1 << 16, LARGE_PAGE = 1 << 21, TEXT_COLUMNS = 72, CARD_COLUMNS = 80 };

/* Faults on small pages would take as long as the reading. This is only advice. */
static void ask_for_large_pages(char *text, size_t room)
{
    const size_t skip = -(uintptr_t)text % LARGE_PAGE;
    if (room >= skip + LARGE_PAGE)
        madvise(text + skip, (room - skip) / LARGE_PAGE * LARGE_PAGE, MADV_HUGEPAGE);
}

static bool make_room(CardFile *file, size_t room)
{
    char *text = minos_text_room(file, file->text, room);
    if (text)
        file->text = text;
    return text != NULL;
}

/* Reads until the room and its spare byte are full, or the file ends. */
static bool fill(CardFile *file, int descriptor, size_t room)
{
    while (file->size <= room) {
        const ssize_t count = read(descriptor, file->text + file->size, room + 1 - file->size);
        if (count == 0)
            break;
        if (count > 0)
            file->size += count;
        else if (errno != EINTR)
            return minos_refuse_file(file, "THE FILE CANNOT BE READ: %s", strerror(errno));
    }
    return true;
}

static bool read_to_end(CardFile *file, int descriptor)
{
    struct stat status;
    const size_t known =
        fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) ? status.st_size : 0;
    size_t room = FIRST_READ;
    while (make_room(file, room)) {
        if (room == known)
            ask_for_large_pages(file->text, room);
        if (!fill(file, descriptor, room))
            break;
        if (file->size <= room)
            return true;
        if (room == MAX_FILE_SIZE || known > MAX_FILE_SIZE)
            return minos_refuse_size(file);
        if (room == FIRST_READ && minos_is_binary(file->text, file->size))
            return minos_refuse_file(file, "THE FILE IS NOT TEXT: IT STARTS WITH ZERO BYTES");
        room = known > room ? known : room < MAX_FILE_SIZE / 2 ? 2 * room : MAX_FILE_SIZE;
    }
    return false;
}

bool minos_cards_from_descriptor(CardFile *file, int descriptor)
{
    *file = (CardFile){0};
    return read_to_end(file, descriptor) && minos_decompress(file) && minos_decode(file);
}

bool minos_printout_from_descriptor(CardFile *file, int descriptor)
{
    *file = (CardFile){.keeps_zeros = true};
    return read_to_end(file, descriptor) && minos_decompress(file) && minos_decode(file);
}

bool minos_lines_from_descriptor(CardFile *file, int descriptor)
{
    *file = (CardFile){.has_lines = true};
    return read_to_end(file, descriptor) && minos_decompress(file) && minos_decode(file);
}

bool minos_bytes_from_descriptor(CardFile *file, int descriptor)
{
    *file = (CardFile){0};
    return read_to_end(file, descriptor);
}

bool minos_cards_from_bytes(CardFile *file, const void *bytes, size_t size)
{
    *file = (CardFile){0};
    if (!make_room(file, size))
        return false;
    if (size > 0)
        memcpy(file->text, bytes, size);
    file->size = size;
    return minos_decompress(file) && minos_decode(file);
}

static int trimmed(const char *text, int length)
{
    while (length > 0 && (text[length - 1] == ' ' || text[length - 1] == '\t'))
        length--;
    return length;
}

CardStatus minos_next_card(CardFile *file, Card *card)
{
    if (file->next >= file->size)
        return CARD_END;
    const char *text = file->text + file->next;
    const char *end = memchr(text, '\n', file->size - file->next);
    file->next += end - text + 1;
    *card = (Card){text, trimmed(text, (int)(end - text)), ++file->number};
    if (card->length <= MAX_CARD_LENGTH || text[0] == '{')
        return CARD_READ;
    snprintf(file->error, sizeof file->error, "CARD %ld IS LONGER THAN THE LIMIT OF %d BYTES",
             card->number, MAX_CARD_LENGTH);
    return CARD_ERROR;
}

/* Where column 73 starts, if the card ends within columns 73-80; else 0. Programs count columns in
 * bytes or in characters, and an editor may have put tabs for blanks. */
static int sequence_field(Card card)
{
    int column = 0, start = 0;
    for (int k = 0; k < card.length && column <= CARD_COLUMNS; k++) {
        if (!starts_character(card.text[k]))
            continue;
        if (column == TEXT_COLUMNS)
            start = k;
        column = card.text[k] == '\t' ? column / 8 * 8 + 8 : column + 1;
    }
    if (column != CARD_COLUMNS && card.length == CARD_COLUMNS)
        return TEXT_COLUMNS;
    return column <= CARD_COLUMNS ? start : 0;
}

Card minos_without_sequence(Card card, bool numbered)
{
    const int start = sequence_field(card);
    if (start == 0)
        return card;
    const int length = trimmed(card.text, start);
    const bool set_off = length < start - 1 || card.text[start - 1] == '\t';
    if (set_off || (numbered && card.length - start == CARD_COLUMNS - TEXT_COLUMNS))
        card.length = length;
    return card;
}
