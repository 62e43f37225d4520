/* Nearly all the cards of a large file are short, plain, and open to only one reading. They are
 * taken here, straight from the file's text. Any other card is left for the general reader, which
 * would find the same fields in these. */
#include "compat/numbers.h"
#include "period/input/fields.h"

#ifdef __SSE2__
#include <emmintrin.h>
#endif

enum { WIDTH = 64, MOST_WORDS = 5, SHAPE_BITS = 9 };

/* A bit for each of a card's first WIDTH bytes. */
typedef uint64_t Columns;

#define COLUMN(k) ((Columns)1 << (k))
#define SPAN(first, end) (COLUMN(end) - COLUMN(first))

/* The fixed fields, as fields.c has them. */
static const Columns TYPE = SPAN(1, 3), NAME = SPAN(4, 12), KEY_1 = SPAN(14, 22),
                     NUMBER_1 = SPAN(23, 36), KEY_2 = SPAN(39, 47), NUMBER_2 = SPAN(48, 61);

/* Where a card's words stand, and what follows from that alone. */
typedef struct {
    Columns
        key; /* the columns that are filled; the first, which never is, if the card has a type */
    uint8_t fit, count, start[MOST_WORDS], length[MOST_WORDS];
} Shape;

/* Odd bytes are newlines and other controls, parts of wide characters, and $. */
static void classify(const char *text, Columns *blank, Columns *odd)
{
    *blank = *odd = 0;
#ifdef __SSE2__
    const __m128i space = _mm_set1_epi8(' '), dollar = _mm_set1_epi8('$');
#pragma GCC unroll 4
    for (int k = 0; k < WIDTH; k += 16) {
        const __m128i bytes = _mm_loadu_si128((const __m128i *)(text + k));
        const __m128i unusual =
            _mm_or_si128(_mm_cmplt_epi8(bytes, space), _mm_cmpeq_epi8(bytes, dollar));
        *blank |= (Columns)_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, space)) << k;
        *odd |= (Columns)_mm_movemask_epi8(unusual) << k;
    }
#else
    for (int k = 0; k < WIDTH && !*odd; k++) {
        *blank |= (Columns)(text[k] == ' ') << k;
        *odd |= (Columns)((signed char)text[k] < ' ' || text[k] == '$') << k;
    }
#endif
}

/* The columns of the card that are not blank, and its newline; or 0. It may be padded to any
 * length. */
static Columns find_filled(const char *text, const char **end)
{
    Columns blank, odd;
    classify(text, &blank, &odd);
    const int length = odd ? __builtin_ctzll(odd) : WIDTH - 1;
    for (*end = text + length; **end == ' ';)
        ++*end;
    return **end == '\n' ? ~blank & SPAN(0, length) : 0;
}

/* FITS_ALIKE if the words are one to a field; FITS_FREE if the fields cannot hold them. */
static Fit fit_of(Columns filled, bool typed, int count)
{
    const Columns fields = (typed ? TYPE : 0) | NAME | KEY_1 | NUMBER_1 | KEY_2 | NUMBER_2;
    if (filled & ~fields) {
        const Columns first = filled & ~(filled << 1);
        const Columns overruns = filled & filled << 1 & (COLUMN(3) | COLUMN(12) | COLUMN(22));
        return (first & ~fields) || overruns ? FITS_FREE : FITS_NEITHER;
    }
    const Columns field[] = {TYPE, NAME, KEY_1, NUMBER_1, KEY_2, NUMBER_2};
    int used = 0;
#pragma GCC unroll 6
    for (int k = 0; k < 6; k++)
        used |= ((filled & field[k]) != 0) << k;
    return used == ((1 << count) - 1) << (typed ? 0 : 1) ? FITS_ALIKE : FITS_NEITHER;
}

static Shape find_shape(Columns filled, bool typed)
{
    Shape shape = {.key = filled | typed, .fit = FITS_NEITHER};
    for (Columns first = filled & ~(filled << 1), past = ~filled & filled << 1; first;
         first &= first - 1, past &= past - 1) {
        if (shape.count == MOST_WORDS)
            return shape;
        shape.start[shape.count] = (uint8_t)__builtin_ctzll(first);
        shape.length[shape.count++] = (uint8_t)(__builtin_ctzll(past) - __builtin_ctzll(first));
    }
    if (typed ? shape.count >= 2 : shape.count == 3 || shape.count == 5)
        shape.fit = fit_of(filled, typed, shape.count);
    return shape;
}

/* A file has few shapes, so each is worked out once. */
static const Shape *shape_of(Columns filled, bool typed)
{
    static Shape known[1 << SHAPE_BITS];
    Shape *shape = &known[filled * 0x9E3779B97F4A7C15U >> (WIDTH - SHAPE_BITS)];
    if (shape->key != (filled | typed))
        *shape = find_shape(filled, typed);
    return shape;
}

static Text word_of(const char *text, const Shape *shape, int k)
{
    return (Text){text + shape->start[k], shape->length[k]};
}

/* Without values, the first character is enough to tell a number from a marker. */
static inline bool read_pair(Text key, Text number, bool values, Fields *f)
{
    const int k = f->pairs++;
    f->key[k] = key;
    f->number[k] = number;
    if (values)
        return minos_read_extended(number.text, number.length, &f->value[k]);
    return number.text[0] >= '+' && number.text[0] <= '9';
}

static bool read_typed(Section section, const char *text, const Shape *s, bool values, Fields *f)
{
    f->type = word_of(text, s, 0);
    f->name = word_of(text, s, 1);
    if (section == SECTION_ROWS)
        return s->count == 2 && is_row_type(f->type);
    const BoundType type = minos_bound_type(f->type);
    if (s->count == 4)
        return type != BOUND_UNKNOWN &&
               read_pair(word_of(text, s, 2), word_of(text, s, 3), values, f);
    f->pairs = 1;
    f->key[0] = word_of(text, s, 2);
    f->number[0] = (Text){0};
    f->value[0] = 0.0;
    return s->count == 3 && type >= BOUND_FR;
}

static bool read_untyped(const char *text, const Shape *s, bool values, Fields *f)
{
    f->type = (Text){0};
    f->name = word_of(text, s, 0);
    return f->name.text[0] != '*' &&
           read_pair(word_of(text, s, 1), word_of(text, s, 2), values, f) &&
           (s->count == 3 || read_pair(word_of(text, s, 3), word_of(text, s, 4), values, f));
}

CardFile *minos_regular_cards(const MpsCards *c)
{
    const bool in_data = c->section >= SECTION_ROWS && c->section < SECTION_ENDATA;
    const bool usual = !c->indented && minos_options.mps_format == FORMAT_DETECT;
    return in_data && usual ? minos_held_cards(c->unit) : NULL;
}

Fit minos_next_regular_card(MpsCards *c, CardFile *file, bool values, Fields *f)
{
    if (c->taken == c->limit || file->size - file->next < WIDTH)
        return FITS_NEITHER;
    const char *text = file->text + file->next, *end;
    const Columns filled = find_filled(text, &end);
    const bool typed = c->section == SECTION_ROWS || c->section == SECTION_BOUNDS;
    const Shape *shape = filled & COLUMN(0) ? NULL : shape_of(filled, typed);
    if (!shape || shape->fit == FITS_NEITHER)
        return FITS_NEITHER;
    f->pairs = 0;
    f->fault = FAULT_NONE;
    if (!(typed ? read_typed(c->section, text, shape, values, f)
                : read_untyped(text, shape, values, f)))
        return FITS_NEITHER;
    file->next = end + 1 - file->text;
    c->card = (Card){text, WIDTH - __builtin_clzll(filled), ++file->number};
    c->taken++;
    return shape->fit;
}
