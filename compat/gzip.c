#include "compat/bytes.h"

#include <stdlib.h>
#include <string.h>

static bool starts_with(const void *bytes, size_t size, const char *magic)
{
    return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

static bool is_gzip(const void *bytes, size_t size)
{
    return starts_with(bytes, size, "\x1F\x8B");
}

#ifdef HAVE_ZLIB
#include <zlib.h>

enum { GZIP_HEADER = 16, BEST_RATIO = 1032, SPILL = 1 << 16 };

/* The size in the trailer, which is only a guess: it is that of the last member, modulo 2^32. */
static size_t stated_size(const CardFile *file)
{
    size_t size = 0;
    for (size_t k = 1; k <= 4 && k <= file->size; k++)
        size = size << 8 | (unsigned char)file->text[file->size - k];
    return size <= MAX_FILE_SIZE && size / BEST_RATIO <= file->size ? size : 0;
}

/* Expands every member into text. What does not fit is only counted, up to the limit, so that a
 * file that is too large is refused without being held. Returns zlib's last status. */
static int expand(const CardFile *file, char *text, size_t room, size_t *size)
{
    unsigned char spill[SPILL];
    z_stream stream = {.next_in = (unsigned char *)file->text, .avail_in = file->size};
    int status = inflateInit2(&stream, GZIP_HEADER + MAX_WBITS);
    for (*size = 0; status == Z_OK && *size <= MAX_FILE_SIZE;) {
        const size_t offered = *size < room ? room - *size : sizeof spill;
        stream.next_out = *size < room ? (unsigned char *)text + *size : spill;
        stream.avail_out = offered;
        status = inflate(&stream, Z_NO_FLUSH);
        *size += offered - stream.avail_out;
        if (status == Z_STREAM_END && is_gzip(stream.next_in, stream.avail_in))
            status = inflateReset(&stream);
    }
    inflateEnd(&stream);
    return status;
}

static bool refuse_status(CardFile *file, int status)
{
    if (status == Z_MEM_ERROR)
        return minos_refuse_file(file, "NOT ENOUGH MEMORY TO DECOMPRESS THE FILE");
    return minos_refuse_file(file, "THE GZIP DATA ARE %s",
                             status == Z_BUF_ERROR ? "CUT SHORT" : "DAMAGED");
}

static bool gunzip(CardFile *file)
{
    size_t room = stated_size(file), size;
    char *text = malloc(room + 1);
    int status = expand(file, text, text ? room : 0, &size);
    if (status == Z_STREAM_END && (size > room || !text)) {
        free(text);
        room = size;
        text = minos_text_room(file, NULL, room);
        if (!text)
            return false;
        status = expand(file, text, room, &size);
    }
    minos_replace_text(file, text, size);
    if (size > MAX_FILE_SIZE)
        return minos_refuse_size(file);
    return status == Z_STREAM_END || refuse_status(file, status);
}
#else
static bool gunzip(CardFile *file)
{
    return minos_refuse_file(file, "THIS BUILD HAS NO ZLIB. USE GUNZIP ON THE FILE FIRST");
}
#endif

bool minos_decompress(CardFile *file)
{
    static const struct {
        const char *magic, *name;
    } others[] = {{"PK\3\4", "ZIP"},      {"BZh91AY", "BZIP2"},     {"\3757zXZ", "XZ"},
                  {"(\265/\375", "ZSTD"}, {"\x1F\x9D", "COMPRESS"}, {"\x1F\x8B", "GZIP TWICE"}};
    if (is_gzip(file->text, file->size) && !gunzip(file))
        return false;
    for (size_t k = 0; k < sizeof others / sizeof *others; k++)
        if (starts_with(file->text, file->size, others[k].magic))
            return minos_refuse_file(file, "THE FILE WAS PACKED BY %s. UNPACK IT FIRST",
                                     others[k].name);
    return true;
}
