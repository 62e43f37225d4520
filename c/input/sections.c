/* Tells an MPS file's comments, section headers and markers from its data cards. */
#include "input/fields.h"

#include <stdint.h>

enum { FIELD_2 = 4, FIELD_3 = 14, SEQUENCE_DIGITS = 8 };

static const struct {
    const char *word;
    Section section;
} headers[] = {{"NAME", SECTION_NAME},
               {"ROWS", SECTION_ROWS},
               {"COLUMNS", SECTION_COLUMNS},
               {"RHS", SECTION_RHS},
               {"RANGES", SECTION_RANGES},
               {"BOUNDS", SECTION_BOUNDS},
               {"ENDATA", SECTION_ENDATA},
               {"ENDDATA", SECTION_ENDATA},
               {"OBJSENSE", SECTION_OBJSENSE},
               {"OBJSENS", SECTION_OBJSENSE},
               {"OBJNAME", SECTION_OBJNAME},
               {"QUADOBJ", SECTION_QUADOBJ},
               {"QMATRIX", SECTION_QMATRIX},
               {"BEGIN", SECTION_BEGIN},
               {"SOS", SECTION_UNSUPPORTED},
               {"SETS", SECTION_UNSUPPORTED},
               {"QSECTION", SECTION_UNSUPPORTED},
               {"QCMATRIX", SECTION_UNSUPPORTED},
               {"CSECTION", SECTION_UNSUPPORTED},
               {"INDICATORS", SECTION_UNSUPPORTED},
               {"LAZYCONS", SECTION_UNSUPPORTED},
               {"USERCUTS", SECTION_UNSUPPORTED},
               {"GENCONS", SECTION_UNSUPPORTED},
               {"PWLOBJ", SECTION_UNSUPPORTED}};

static Section section_named(Text word)
{
    for (size_t k = 0; k < sizeof headers / sizeof *headers; k++)
        if (minos_is_word(word, headers[k].word))
            return headers[k].section;
    return SECTION_UNKNOWN;
}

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

static bool is_data(const MpsCards *c)
{
    Fields f;
    return c->section >= SECTION_ROWS && c->section < SECTION_ENDATA &&
           minos_read_words(c, false, &f);
}

/* A free-format data card may start in column 1, if nothing else can be meant. */
static Section header_in_column_1(const MpsCards *c)
{
    const Section named = section_named(c->word[0]);
    const bool typed = c->section == SECTION_ROWS || c->section == SECTION_BOUNDS;
    if (named == SECTION_UNKNOWN &&
        (c->section == SECTION_OBJSENSE || c->section == SECTION_OBJNAME))
        return SECTION_NONE;
    if ((typed || minos_plain_words(c) >= 3) && (is_data(c) || minos_marker(c)))
        return SECTION_NONE;
    return named;
}

/* An indented keyword is a header if it stands alone, and is not placed as an empty column is. */
static Section indented_header(const MpsCards *c)
{
    if (c->section < SECTION_ROWS) {
        const Section named = section_named(c->word[0]);
        return named == SECTION_UNKNOWN ? SECTION_NONE : named;
    }
    if (c->count > 1 && c->card.length <= 72 && c->word[1].text[0] != '$' && !c->indented)
        return SECTION_NONE;
    const bool alone = minos_plain_words(c) == 1;
    if (!alone && !c->indented)
        return SECTION_NONE;
    const Section named = section_named(c->word[0]);
    if (named == SECTION_UNKNOWN || (!alone && is_data(c)))
        return SECTION_NONE;
    const bool as_column = c->section == SECTION_COLUMNS && !c->indented &&
                           minos_column_of(c, c->word[0].text) == FIELD_2;
    return as_column || (c->count > 2 && is_data(c)) ? SECTION_NONE : named;
}

static bool is_comment(const MpsCards *c)
{
    if (c->count == 0)
        return true;
    const Text first = c->word[0];
    if (first.text[0] == '*')
        return first.text == c->card.text || minos_plain_words(c) == 1 || !is_data(c);
    if (first.text[0] == '$' && minos_column_of(c, first.text) >= FIELD_3)
        return !c->dollar_rows || !is_data(c) || c->count == 1;
    return first.text - c->card.text >= 72 && minos_without_sequence(c->card, false).length == 0;
}

bool minos_next_mps_card(MpsCards *c)
{
    do {
        if (c->taken == c->limit)
            return false;
        const CardStatus status = minos_read_card(c->unit, &c->card);
        c->failed |= status == CARD_ERROR;
        if (status != CARD_READ)
            return false;
        c->taken++;
        split(c, without_sequence(c));
    } while (is_comment(c));
    c->header = c->word[0].text == c->card.text ? header_in_column_1(c) : indented_header(c);
    return true;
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
