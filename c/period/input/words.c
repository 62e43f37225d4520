/* The words of an MPS card, and the columns in which they stand. */
#include "period/input/fields.h"

#include <stdint.h>

enum { SEQUENCE_DIGITS = 8 };

/* Most cards are short, and plain ASCII with no tab. Eight bytes at a time give a bit for each one
 * that is not blank, and the words are the runs of those bits. False for any other card. */
static bool split_plain(MpsCards *c, Card card)
{
    const uint64_t ones = UINT64_MAX / 255, high = 0x80 * ones;
    uint64_t filled = 0, odd = 0;
    if (card.length < 8 || card.length > 63 || __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__)
        return false;
    for (int k = 0; k < card.length; k += 8) {
        const int at = k + 8 <= card.length ? k : card.length - 8;
        uint64_t bytes;
        memcpy(&bytes, card.text + at, sizeof bytes);
        odd |= bytes | ~(bytes + (0x80 - ' ') * ones);
        const uint64_t above_blank = (bytes + (0x7F - ' ') * ones) & high;
        filled |= (above_blank * UINT64_C(0x0002040810204081) >> 56) << at;
    }
    if (odd & high)
        return false;
    int count = 0;
    for (uint64_t first = filled & ~(filled << 1), past = ~filled & filled << 1; first;
         first &= first - 1, past &= past - 1)
        c->word[count++] =
            text_between(card.text + __builtin_ctzll(first), card.text + __builtin_ctzll(past));
    c->count = count;
    c->uneven = false;
    return true;
}

static void split(MpsCards *c, Card card)
{
    if (split_plain(c, card))
        return;
    const char *p = card.text, *end = p + card.length;
    int count = 0, odd = 0;
    while (p < end && count < MAX_WORDS) {
        while (*p == ' ') /* a card does not end with a blank */
            p++;
        if (*p == '\t') {
            odd = 0x80;
            p++;
            continue;
        }
        const char *first = p;
        for (; p < end && !is_blank(*p); p++)
            odd |= *p;
        c->word[count++] = text_between(first, p);
    }
    c->count = count;
    c->uneven = odd & 0x80;
}

int minos_column_of(const MpsCards *c, const char *byte)
{
    if (!c->uneven)
        return (int)(byte - c->card.text);
    int column = 0;
    for (const char *p = c->card.text; p < byte; p++)
        column = *p == '\t' ? column / 8 * 8 + 8 : column + ((*p & 0xC0) != 0x80);
    return column;
}

/* In a deck that is not numbered throughout, columns 73-80 may hold data, but never 00000120. */
static Card without_sequence(const MpsCards *c)
{
    const Card card = c->card;
    if (c->numbered)
        return minos_without_sequence(card, true);
    if (card.length < 80)
        return card;
    const char *tail = card.text + card.length - SEQUENCE_DIGITS;
    for (int k = 0; k < SEQUENCE_DIGITS; k++)
        if (tail[k] < '0' || tail[k] > (k == 0 ? '0' : '9'))
            return card;
    return minos_without_sequence(card, false);
}

int minos_plain_words(const MpsCards *c)
{
    const Card card = minos_without_sequence(c->card, c->numbered);
    int count = 1;
    while (count < c->count && c->word[count].text < card.text + card.length &&
           c->word[count].text[0] != '$' && c->word[count].text[0] != '*')
        count++;
    return count;
}

void minos_split_mps(MpsCards *c)
{
    split(c, without_sequence(c));
}

static Text unquoted(Text word)
{
    const char quote = word.text[0];
    if (word.length > 2 && (quote == '\'' || quote == '"') && end_of(word)[-1] == quote)
        return (Text){word.text + 1, word.length - 2};
    return word;
}

Marker minos_marker(const MpsCards *c)
{
    if (c->section != SECTION_COLUMNS)
        return MARKER_NONE;
    for (int k = 0; k + 1 < c->count; k++) {
        const Text word = unquoted(c->word[k]), kind = unquoted(c->word[k + 1]);
        if (!minos_is_word(word, "MARKER") || minos_is_word(kind, "MARKER"))
            continue;
        if (minos_is_word(kind, "INTORG"))
            return MARKER_INTORG;
        if (minos_is_word(kind, "INTEND"))
            return MARKER_INTEND;
        if (kind.text != c->word[k + 1].text)
            return MARKER_OTHER;
    }
    return MARKER_NONE;
}

int minos_sense_of(Text word)
{
    static const char *const words[] = {"MIN", "MINIMIZE", "MINIMISE", "MINIMUM",
                                        "MAX", "MAXIMIZE", "MAXIMISE", "MAXIMUM"};
    for (size_t k = 0; k < sizeof words / sizeof *words; k++)
        if (minos_is_word(word, words[k]))
            return words[k][1] == 'I' ? 1 : -1;
    return 0;
}
