/* Encodings, line ends and fixed-length records. */
#include "compat/bytes.h"

#include <errno.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/* The C library's iconv, as POSIX declares it. The first <iconv.h> on the path may be GNU
 * libiconv's, which renames these to a library that is not linked and that usually lacks EBCDIC. */
typedef void *Converter;
Converter iconv_open(const char *to, const char *from);
size_t iconv(Converter converter, char **from, size_t *left, char **to, size_t *room);
int iconv_close(Converter converter);

enum { SAMPLE = 1 << 14, CONTROL_Z = 0x1A, SHORTEST_RECORD = 80 };
enum { EBCDIC_NEWLINE = 0x15, EBCDIC_LINE_FEED = 0x25 };

static size_t sample_of(size_t size)
{
    return size < SAMPLE ? size : SAMPLE;
}

bool minos_is_binary(const char *bytes, size_t size)
{
    static const char zeros[16];
    return size >= sizeof zeros && memcmp(bytes, zeros, sizeof zeros) == 0;
}

int minos_wide_character(const char *text, size_t left)
{
    const unsigned char *p = (const unsigned char *)text;
    const int length = p[0] < 0xC2 ? 0 : p[0] < 0xE0 ? 2 : p[0] < 0xF0 ? 3 : p[0] < 0xF5 ? 4 : 0;
    if (length == 0 || (size_t)length > left)
        return 0;
    for (int k = 1; k < length; k++)
        if (starts_character((char)p[k]))
            return 0;
    const int lowest = p[0] == 0xE0 ? 0xA0 : p[0] == 0xF0 ? 0x90 : 0x80;
    const int highest = p[0] == 0xED ? 0x9F : p[0] == 0xF4 ? 0x8F : 0xBF;
    return p[1] >= lowest && p[1] <= highest ? length : 0;
}

/* Printable ASCII, tabs and newlines. Compilers vectorise this when the length is a constant. */
static inline bool is_plain(const char *text, int length)
{
    unsigned char odd = 0;
    for (int k = 0; k < length; k++) {
        const signed char c = (signed char)text[k];
        odd |= ((c < ' ') & ((unsigned char)(c - '\t') > '\n' - '\t')) ? 0xFF : 0;
    }
    return !odd;
}

/* The number of plain bytes from the start. */
static size_t plain_run(const char *text, size_t size)
{
    enum { SHORT_BLOCK = 16, LONG_BLOCK = 256 };
    size_t k = 0;
    while (k + SHORT_BLOCK <= size && is_plain(text + k, SHORT_BLOCK)) {
        k += SHORT_BLOCK;
        if (k == LONG_BLOCK) /* so the lines do not end in a return */
            while (k + LONG_BLOCK <= size && is_plain(text + k, LONG_BLOCK))
                k += LONG_BLOCK;
    }
    while (k < size && is_plain(text + k, 1))
        k++;
    return k;
}

static bool is_utf8(const char *text, size_t size)
{
    for (size_t k = 0; k < size;) {
        uint64_t word;
        if (k + sizeof word <= size) {
            memcpy(&word, text + k, sizeof word);
            if (!(word & 0x8080808080808080U)) {
                k += sizeof word;
                continue;
            }
        }
        const int length =
            (unsigned char)text[k] < 0x80 ? 1 : minos_wide_character(text + k, size - k);
        if (length == 0)
            return false;
        k += length;
    }
    return true;
}

/* UTF-16 and UTF-32 show in a byte-order mark, or in where the zero bytes fall. */
static const char *wide_encoding(const char *text, size_t size)
{
    if (size < 2)
        return NULL;
    size_t zeros[4] = {0}, sample = sample_of(size);
    while (sample > 4 && !text[sample - 1])
        sample--;
    for (size_t k = 0; k < sample; k++)
        zeros[k % 4] += text[k] == 0;
    int pattern = 0;
    for (int k = 0; k < 4; k++)
        pattern |= (zeros[k] > sample / 8) << k;
    if (pattern == 0xE || pattern == 0x7)
        return pattern == 0xE ? "UTF-32LE" : "UTF-32BE";
    if (pattern == 0xA || memcmp(text, "\xFF\xFE", 2) == 0)
        return "UTF-16LE";
    return pattern == 0x5 || memcmp(text, "\xFE\xFF", 2) == 0 ? "UTF-16BE" : NULL;
}

/* Cards are mostly blanks and digits, and ASCII's are control codes in EBCDIC. */
static bool is_ebcdic(const char *text, size_t size)
{
    size_t ascii = 0, ebcdic = 0;
    for (size_t k = 0; k < sample_of(size); k++) {
        const unsigned char c = text[k];
        ascii += c == ' ' || c == '\t' || c == '\n' || (c >= '0' && c <= '9');
        ebcdic += c == 0x40 || c == 0x15 || (c >= 0xF0 && c <= 0xF9);
    }
    return ebcdic > 4 * ascii;
}

/* Windows gives letters to codes that Latin-1 leaves unused, all but five. */
static const char *western_encoding(const char *text, size_t size)
{
    for (const char *unused = "\x81\x8D\x8F\x90\x9D"; *unused; unused++)
        if (memchr(text, *unused, size))
            return "ISO-8859-1";
    return "CP1252";
}

/* NULL for UTF-8, and so for ASCII. */
static const char *encoding_of(const CardFile *file)
{
    const char *text = file->text;
    const size_t size = file->size;
    const char *wide = wide_encoding(text, size);
    if (wide || is_utf8(text, size))
        return wide;
    const bool may_be_ebcdic = !file->has_lines || memchr(text, EBCDIC_NEWLINE, size) ||
                               (memchr(text, EBCDIC_LINE_FEED, size) && !memchr(text, '\n', size));
    return may_be_ebcdic && is_ebcdic(text, size) ? "IBM037" : western_encoding(text, size);
}

static bool convert_with(CardFile *file, Converter converter, const char *encoding)
{
    char *from = file->text, *text = NULL;
    size_t left = file->size, size = 0;
    while (left > 0) {
        size_t room = left + 4;
        char *larger = minos_text_room(file, text, size + room);
        if (!larger) {
            free(text);
            return false;
        }
        text = larger;
        char *to = text + size;
        const bool stopped = iconv(converter, &from, &left, &to, &room) == (size_t)-1;
        size = to - text;
        if (stopped && errno == EINVAL && (*from == CONTROL_Z || *from == '\n' || *from == 0))
            break; /* one byte added by a tool that knew nothing of wide characters */
        if (stopped && errno != E2BIG) {
            free(text);
            return minos_refuse_file(file, "THE FILE STARTS AS %s, BUT BYTE %zu IS NOT", encoding,
                                     file->size - left + 1);
        }
    }
    minos_replace_text(file, text, size);
    return true;
}

/* iconv loads a module for each encoding, and does not say if that failed for lack of memory. */
static bool refuse_encoding(CardFile *file, const char *encoding)
{
    enum { MODULE_BYTES = 1 << 18 };
    char *room = minos_text_room(file, NULL, MODULE_BYTES);
    if (!room)
        return false;
    free(room);
    return minos_refuse_file(file, "THE FILE IS IN %s, WHICH ICONV LACKS HERE", encoding);
}

static bool convert(CardFile *file, const char *encoding)
{
    Converter converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return refuse_encoding(file, encoding);
    const bool converted = convert_with(file, converter, encoding);
    iconv_close(converter);
    return converted;
}

static bool next_are(const CardFile *file, size_t k, const char *bytes)
{
    return file->size - k >= strlen(bytes) && memcmp(file->text + k, bytes, strlen(bytes)) == 0;
}

/* What the bytes at k stand for, or 0 for nothing. Returns how many they are. */
static size_t translate(const CardFile *file, size_t k, bool starts_card, char *meaning)
{
    static const struct {
        const char *bytes;
        char meaning;
    } marks[] = {{"\r\n", '\n'},     {"\r\r\n", '\n'},  {"\r\xC2\x85", '\n'}, {"\r", '\n'},
                 {"\xC2\x85", '\n'}, {"\xC2\xA0", ' '}, {"\xEF\xBB\xBF", 0}};
    *meaning = file->text[k];
    if (*meaning == CONTROL_Z || *meaning == '\f')
        *meaning = starts_card ? 0 : ' ';
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (file->text[k] == marks[i].bytes[0] && next_are(file, k, marks[i].bytes)) {
            *meaning = marks[i].meaning;
            return strlen(marks[i].bytes);
        }
    return 1;
}

static bool refuse_zero_byte(CardFile *file, size_t size)
{
    long card = 1;
    for (size_t k = 0; k < size; k++)
        card += file->text[k] == '\n';
    return minos_refuse_file(file, "THE FILE IS NOT TEXT: CARD %ld HOLDS A ZERO BYTE", card);
}

/* Makes every line end a newline, and drops marks that are no part of a card. */
static bool tidy(CardFile *file)
{
    char *text = file->text;
    if (minos_is_binary(text, file->size))
        return refuse_zero_byte(file, 0);
    while (file->size > 0 && (text[file->size - 1] == 0 || text[file->size - 1] == CONTROL_Z))
        file->size--;
    size_t size = 0;
    for (size_t k = 0; k < file->size;) {
        const size_t run = plain_run(text + k, file->size - k);
        if (size < k)
            memmove(text + size, text + k, run);
        size += run;
        k += run;
        if (k == file->size)
            break;
        const bool zero = text[k] == 0;
        if (zero && !file->keeps_zeros)
            return refuse_zero_byte(file, size);
        char meaning;
        k += translate(file, k, size == 0 || text[size - 1] == '\n', &meaning);
        if (meaning || zero)
            text[size++] = meaning;
    }
    file->size = size;
    return true;
}

/* Of the lengths of cards and print lines, the one at which blanks best line up. A length that
 * divides the file is preferred, but the last record may have been cut short. */
static size_t record_length(const CardFile *file, size_t units, bool by_character)
{
    static const size_t lengths[] = {80, 133, 132, 121, 120, 81, 72};
    bool blank[SAMPLE];
    size_t sample = 0, best = lengths[0];
    for (size_t k = 0; k < file->size && sample < SAMPLE; k++)
        if (!by_character || starts_character(file->text[k]))
            blank[sample++] = file->text[k] == ' ';
    double best_score = 0.0;
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        const size_t length = lengths[i];
        size_t both = 0, either = 1;
        for (size_t k = length; k < sample; k++) {
            both += !blank[k] && !blank[k - length];
            either += !blank[k] || !blank[k - length];
        }
        const double score = (double)both / either + (units % length ? 0.0 : i == 0 ? 0.2 : 0.1);
        if (score > best_score) {
            best_score = score;
            best = length;
        }
    }
    return best;
}

static bool split_records(CardFile *file, bool was_utf8)
{
    size_t characters = 0;
    for (size_t k = 0; k < file->size; k++)
        characters += starts_character(file->text[k]);
    const bool by_character = !was_utf8 || file->size % SHORTEST_RECORD != 0;
    const size_t units = by_character ? characters : file->size;
    const size_t length = record_length(file, units, by_character);
    char *text = minos_text_room(file, NULL, file->size + units / length);
    if (!text)
        return false;
    size_t size = 0, column = 0;
    for (size_t k = 0; k < file->size; k++) {
        const bool starts = starts_character(file->text[k]);
        if (column >= length && starts) {
            text[size++] = '\n';
            column = 0;
        }
        column += starts || !by_character;
        text[size++] = file->text[k];
    }
    minos_replace_text(file, text, size);
    return true;
}

bool minos_decode(CardFile *file)
{
    const bool plain = plain_run(file->text, file->size) == file->size;
    const char *encoding = plain ? NULL : encoding_of(file);
    if (!plain && ((encoding && !convert(file, encoding)) || !tidy(file)))
        return false;
    if (file->size == 0)
        return true;
    const bool ended = file->text[file->size - 1] == '\n';
    file->size -= ended;
    const bool one_line = !memchr(file->text, '\n', file->size);
    file->lacks_line_end = !ended && !one_line;
    if (one_line && !file->has_lines && file->size > SHORTEST_RECORD && file->text[0] != '{' &&
        !split_records(file, !encoding))
        return false;
    file->text[file->size++] = '\n';
    return true;
}
