/* A gzip file has checksums, so that few mutations of one are read. Here the bytes are compressed
 * instead, and what comes back is compared with them. */
#include "compat/cards.h"
#include "tests/support/parsers.h"

#include <string.h>

#ifdef HAVE_ZLIB
#include <zlib.h>

enum { GZIP_HEADER = 16, HEADER_SIZE = 10, LONGEST = 8192, ROOM = 2 * LONGEST };

static size_t add_member(unsigned char *packed, size_t used, const char *bytes, size_t size)
{
    z_stream stream = {.next_in = (unsigned char *)bytes, .avail_in = size};
    stream.next_out = packed + used;
    stream.avail_out = ROOM - used;
    deflateInit2(&stream, (int)(size % 10), Z_DEFLATED, GZIP_HEADER + 9, 1, Z_DEFAULT_STRATEGY);
    deflate(&stream, Z_FINISH);
    deflateEnd(&stream);
    return ROOM - stream.avail_out;
}

typedef enum { REFUSED, UNEXPLAINED, SAME, DIFFERENT } Outcome;

static Outcome outcome(const unsigned char *packed, size_t size, const CardFile *plain)
{
    CardFile file;
    if (!minos_cards_from_bytes(&file, packed, size))
        return file.error[0] ? REFUSED : UNEXPLAINED;
    const bool same = file.size == plain->size && !memcmp(file.text, plain->text, file.size);
    minos_close_cards(&file);
    return same ? SAME : DIFFERENT;
}

static const char *packing_fault(const char *bytes, size_t size, const CardFile *plain)
{
    static unsigned char packed[ROOM];
    const size_t chance = crc32(0, (const unsigned char *)bytes, size), part = chance % (size + 1);
    const size_t first = part > 0 ? add_member(packed, 0, bytes, part) : 0;
    const size_t total = add_member(packed, first, bytes + part, size - part);
    const size_t place = first + 2 + chance % (total - first - 2);
    if (outcome(packed, total, plain) != SAME)
        return "the members do not give the text back";
    if (outcome(packed, place, plain) != REFUSED)
        return "a file that was cut short was not refused";
    packed[place] ^= 1U << chance % 7;
    const Outcome damaged = outcome(packed, total, plain);
    if (damaged != REFUSED && damaged != SAME)
        return "damage was not noticed";
    memcpy(packed + HEADER_SIZE, bytes, size);
    return outcome(packed, HEADER_SIZE + size, plain) == UNEXPLAINED ? "a refusal gave no message"
                                                                     : NULL;
}
#endif

const char *parse_gzip(const void *bytes, size_t size, bool *accepted)
{
    CardFile plain;
    const char *fault = NULL;
    *accepted = minos_cards_from_bytes(&plain, bytes, size);
#ifdef HAVE_ZLIB
    if (*accepted && size > 0 && size <= LONGEST && *(const char *)bytes != '\x1F')
        fault = packing_fault(bytes, size, &plain);
#endif
    minos_close_cards(&plain);
    return fault;
}
