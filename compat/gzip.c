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

enum { GZIP_HEADER = 16, PIECE = 1 << 16 };

/* Text is dense if it expands by more than this ratio. Cards that all differ do not, even at 132
 * columns, where they reach 50, or 90 in UTF-16. A card that is repeated does, at any level of
 * gzip. The limits on dense text leave room for long runs of filler, and are reached in a fraction
 * of a second. Lines have their own, since each costs its reader as much as dozens of bytes. They
 * are also dense if they take less than a byte each, as those that differ cannot. */
enum { DENSE_RATIO = 100, MOST_DENSE_BYTES = 100000000, MOST_DENSE_LINES = 4000000 };

typedef struct {
    int status; /* zlib's last */
    size_t size, dense_bytes, dense_lines;
} Expansion;

static bool is_bomb(const Expansion *e)
{
    return e->dense_bytes > MOST_DENSE_BYTES || e->dense_lines > MOST_DENSE_LINES;
}

/* The size in the trailer, which is only a guess: it is that of the last member, modulo 2^32. A
 * file that may be a bomb is given no room until it has been measured. */
static size_t stated_size(const CardFile *file)
{
    size_t size = 0;
    for (size_t k = 1; k <= 4 && k <= file->size; k++)
        size = size << 8 | (unsigned char)file->text[file->size - k];
    return size <= MAX_FILE_SIZE && size / DENSE_RATIO <= file->size ? size : 0;
}

/* The text is not decoded yet, so its lines end in whichever of these is the commonest: a newline,
 * a return, or one of EBCDIC's two. */
static size_t count_lines(const char *text, size_t size)
{
    size_t most = 0;
    for (const char *mark = "\n\r\x15\x25"; *mark; mark++) {
        size_t count = 0;
        for (const char *c = text; (c = memchr(c, *mark, text + size - c)); c++)
            count++;
        most = count > most ? count : most;
    }
    return most;
}

/* Expands every member into text. What does not fit is only counted, up to the limits, so that a
 * file that is too large is refused without being held. */
static Expansion expand(const CardFile *file, char *text, size_t room)
{
    char spill[PIECE];
    z_stream stream = {.next_in = (unsigned char *)file->text, .avail_in = file->size};
    Expansion e = {.status = inflateInit2(&stream, GZIP_HEADER + MAX_WBITS)};
    while (e.status == Z_OK && e.size <= MAX_FILE_SIZE && !is_bomb(&e)) {
        char *piece = e.size < room ? text + e.size : spill;
        const size_t unread = stream.avail_in;
        stream.next_out = (unsigned char *)piece;
        stream.avail_out = e.size < room && room - e.size < PIECE ? room - e.size : PIECE;
        e.status = inflate(&stream, Z_NO_FLUSH);
        const size_t made = (char *)stream.next_out - piece;
        e.size += made;
        const size_t taken = unread - stream.avail_in, lines = count_lines(piece, made);
        const bool is_dense = made > DENSE_RATIO * taken;
        e.dense_bytes += is_dense ? made : 0;
        e.dense_lines += is_dense || lines > taken ? lines : 0;
        if (e.status == Z_STREAM_END && is_gzip(stream.next_in, stream.avail_in))
            e.status = inflateReset(&stream);
    }
    inflateEnd(&stream);
    return e;
}

static bool is_acceptable(CardFile *file, const Expansion *e)
{
    const bool by_lines = e->dense_lines > MOST_DENSE_LINES;
    if (is_bomb(e))
        return minos_refuse_file(file,
                                 "THE GZIP DATA PASS THE LIMIT OF %d %s THAT EXPAND MORE THAN %d "
                                 "TIMES%s. IF THE FILE IS SOUND, USE GUNZIP ON IT FIRST",
                                 by_lines ? MOST_DENSE_LINES : MOST_DENSE_BYTES,
                                 by_lines ? "LINES" : "BYTES", DENSE_RATIO,
                                 by_lines ? ", OR FROM LESS THAN A BYTE EACH" : "");
    if (e->size > MAX_FILE_SIZE)
        return minos_refuse_size(file);
    if (e->status == Z_MEM_ERROR)
        return minos_refuse_file(file, "NOT ENOUGH MEMORY TO DECOMPRESS THE FILE");
    return e->status == Z_STREAM_END ||
           minos_refuse_file(file, "THE GZIP DATA ARE %s",
                             e->status == Z_BUF_ERROR ? "CUT SHORT" : "DAMAGED");
}

static bool gunzip(CardFile *file)
{
    const size_t room = stated_size(file);
    char *text = malloc(room + 1);
    Expansion e = expand(file, text, text ? room : 0);
    if (e.status == Z_STREAM_END && !is_bomb(&e) && (e.size > room || !text)) {
        free(text);
        text = minos_text_room(file, NULL, e.size);
        if (!text)
            return false;
        e = expand(file, text, e.size);
    }
    minos_replace_text(file, text, e.size);
    return is_acceptable(file, &e);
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
