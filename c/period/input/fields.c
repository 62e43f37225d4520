/* The two readings of an MPS data card. */
#include "period/input/fields.h"
#include "compat/numbers.h"

enum { FIELDS = 6, NAME_COLUMNS = 8, TEXT_COLUMNS = 72, CARD_COLUMNS = 80 };
enum { TYPE, NAME, KEY_1, NUMBER_1, KEY_2, NUMBER_2 };

/* Columns from 0. A sign may hang to the left of a number's field. */
static const int field_start[FIELDS] = {1, 4, 14, 23, 39, 48};
static const int field_end[FIELDS] = {3, 12, 22, 36, 47, 61};

BoundType minos_bound_type(Text type)
{
    static const char names[] = "??LOUPFXLIUIFRMIPLBVSC";
    if (type.length != 2)
        return BOUND_UNKNOWN;
    const char first = upper_case(type.text[0]), second = upper_case(type.text[1]);
    for (BoundType t = BOUND_LO; t <= BOUND_SC; t++)
        if (names[2 * t] == first && names[2 * t + 1] == second)
            return t;
    return BOUND_UNKNOWN;
}

static bool needs_value(Text type)
{
    return minos_bound_type(type) < BOUND_FR;
}

static bool is_number(Text t)
{
    return minos_read_extended(t.text, t.length, NULL);
}

static bool fail(Fields *f, Fault fault, Text culprit)
{
    f->fault = fault;
    f->culprit = culprit;
    return false;
}

static bool check_type(Section section, Fields *f)
{
    if (section == SECTION_ROWS) {
        if (!is_row_type(f->type))
            return fail(f, FAULT_TYPE, f->type);
        return f->name.length > 0 || fail(f, FAULT_NO_NAME, f->type);
    }
    if (minos_bound_type(f->type) == BOUND_UNKNOWN)
        return fail(f, FAULT_TYPE, f->type);
    return f->pairs > 0 || fail(f, FAULT_NO_NAME, f->type);
}

static bool check(Section section, bool values, Fields *f)
{
    if (f->fault)
        return false;
    if ((section == SECTION_ROWS || section == SECTION_BOUNDS) && !check_type(section, f))
        return false;
    if (f->name.length > MAX_NAME_LENGTH)
        return fail(f, FAULT_LONG_NAME, f->name);
    if (f->pairs == 0 && section > SECTION_COLUMNS)
        return fail(f, FAULT_NO_VALUE, f->name);
    for (int k = 0; k < f->pairs; k++) {
        const Text number = f->number[k];
        if (f->key[k].length == 0)
            return fail(f, FAULT_NO_NAME, number);
        if (f->key[k].length > MAX_NAME_LENGTH)
            return fail(f, FAULT_LONG_NAME, f->key[k]);
        f->value[k] = 0.0;
        if (number.length == 0 && (section != SECTION_BOUNDS ||
                                   (needs_value(f->type) && !minos_is_word(f->name, "INITIAL"))))
            return fail(f, FAULT_NO_VALUE, f->key[k]);
        if (number.length > 0 &&
            !minos_read_extended(number.text, number.length, values ? &f->value[k] : NULL))
            return fail(f, FAULT_NUMBER, number);
    }
    return true;
}

/* Whether word k, where the name of a row or a later word stands, begins a comment. */
static bool starts_comment(const MpsCards *c, const Text *word, int count, int k)
{
    return word[k].text[0] == '$' && !(c->dollar_rows && c->section != SECTION_ROWS &&
                                       k + 1 < count && is_number(word[k + 1]));
}

static int words_before_comment(const MpsCards *c, const Text *word, int count)
{
    const bool two_names = c->section == SECTION_ROWS || is_quadratic(c->section);
    for (int k = c->section == SECTION_BOUNDS ? 3 : two_names ? 2 : 1; k < count; k++)
        if (starts_comment(c, word, count, k))
            return k;
    return count;
}

/* A set's name may be left out. A column's may only where the card is indented as if it were. */
static bool has_name(const MpsCards *c, const Text *word, int count)
{
    if (c->section == SECTION_ROWS)
        return count > 1;
    if (c->section == SECTION_BOUNDS)
        return count > 3 || (count == 3 && (!needs_value(word[0]) || !is_number(word[2])));
    if (count % 2 == 1)
        return count > 1 || minos_column_of(c, word[0].text) < field_start[KEY_1] || c->indented;
    if (c->section == SECTION_RHS || c->section == SECTION_RANGES)
        return !is_number(word[1]) && (count == 2 || is_number(word[2]));
    return minos_column_of(c, word[0].text) < NAME_COLUMNS || !is_number(word[1]);
}

static bool read_words(const MpsCards *c, const Text *word, int count, bool values, Fields *f)
{
    const int most = c->section == SECTION_ROWS ? 0 : c->section == SECTION_BOUNDS ? 1 : 2;
    int k = 0;
    count = words_before_comment(c, word, count);
    f->type = most < 2 ? word[k++] : (Text){0};
    f->name = has_name(c, word, count) ? word[k++] : (Text){0};
    f->fault = FAULT_NONE;
    for (f->pairs = 0; f->pairs < most && k < count; f->pairs++) {
        f->key[f->pairs] = word[k++];
        f->number[f->pairs] = k < count ? word[k++] : (Text){0};
    }
    return check(c->section, values, f) && (k == count || fail(f, FAULT_EXTRA, word[k]));
}

/* The words again, with 1.E 05 as one, and without a sequence number. */
static int rejoin(const MpsCards *c, Text *word)
{
    int count = 0;
    for (int k = 0; k < c->count; k++) {
        word[count++] = c->word[k];
        if (k == 0 || k + 1 == c->count || is_number(c->word[k]))
            continue;
        const Text joined = text_between(c->word[k].text, end_of(c->word[k + 1]));
        if (is_number(joined) && c->word[k].length > 1) {
            word[count - 1] = joined;
            k++;
        }
    }
    const Card card = minos_without_sequence(c->card, false);
    const char *end = card.text + card.length;
    if (count > 1 && word[count - 1].text > end && word[count - 2].text < end &&
        word[count - 1].length == CARD_COLUMNS - TEXT_COLUMNS)
        count--;
    return count;
}

bool minos_read_words(const MpsCards *c, bool values, Fields *f)
{
    if (read_words(c, c->word, c->count, values, f))
        return true;
    Text word[MAX_WORDS] = {{0}};
    Fields again;
    const int count = rejoin(c, word);
    if (count == c->count || !read_words(c, word, count, values, &again))
        return false;
    *f = again;
    return true;
}

static int column_at(const MpsCards *c, const char *byte, bool by_bytes)
{
    return by_bytes ? (int)(byte - c->card.text) : minos_column_of(c, byte);
}

/* Gathers the words into the six fields. A number that is too long for its field is not cut. */
static bool gather(const MpsCards *c, bool by_bytes, Text *field)
{
    const bool names_column = c->section == SECTION_BOUNDS || is_quadratic(c->section);
    for (int k = 0, i = TYPE; k < c->count; k++) {
        const Text word = c->word[k];
        const int start = column_at(c, word.text, by_bytes);
        while (i < NUMBER_2 && start >= field_end[i])
            i++;
        const bool opens = field[i].length == 0 || start >= field_end[i];
        if (i >= KEY_1 && opens && start >= field_start[KEY_1] &&
            (c->section == SECTION_ROWS ||
             (!(names_column && i == KEY_1) && starts_comment(c, c->word, c->count, k))))
            return true;
        if (start >= TEXT_COLUMNS)
            return column_at(c, c->card.text + c->card.length, by_bytes) <= CARD_COLUMNS;
        if (start < field_start[i] || start >= field_end[i])
            return false;
        if (i != NUMBER_1 && i != NUMBER_2 && column_at(c, end_of(word), by_bytes) > field_end[i])
            return false;
        field[i] = opens ? word : text_between(field[i].text, end_of(word));
        if (!opens && c->uneven && memchr(field[i].text, '\t', field[i].length))
            return false;
    }
    return true;
}

static void read_columns(const MpsCards *c, Fields *f)
{
    Text field[FIELDS] = {{0}};
    bool placed = gather(c, !c->uneven, field);
    if (!placed && c->uneven && !memchr(c->card.text, '\t', c->card.length)) {
        memset(field, 0, sizeof field);
        placed = gather(c, true, field);
    }
    const bool typed = c->section == SECTION_ROWS || c->section == SECTION_BOUNDS;
    f->fault = placed && typed == (field[TYPE].length > 0) ? FAULT_NONE : FAULT_LAYOUT;
    f->type = field[TYPE];
    f->name = field[NAME];
    f->pairs = 0;
    for (int i = KEY_1; i <= KEY_2; i += 2)
        if (field[i].length > 0 || field[i + 1].length > 0) {
            f->key[f->pairs] = field[i];
            f->number[f->pairs++] = field[i + 1];
        }
    if (!f->fault && c->section == SECTION_BOUNDS && f->pairs == 2)
        fail(f, FAULT_EXTRA, f->key[1].length > 0 ? f->key[1] : f->number[1]);
}

static bool same_place(Text s, Text t)
{
    return s.text == t.text && s.length == t.length;
}

static bool alike(const Fields *f, const Fields *g)
{
    bool same =
        f->pairs == g->pairs && same_place(f->type, g->type) && same_place(f->name, g->name);
    for (int k = 0; same && k < f->pairs; k++)
        same = same_place(f->key[k], g->key[k]) && same_place(f->number[k], g->number[k]);
    return same;
}

/* The commonest card: a name and one or two pairs, each a single word in its own field. */
static bool read_regular(const MpsCards *c, bool values, Fields *f)
{
    if ((c->count != 3 && c->count != 5) || c->uneven || c->section < SECTION_COLUMNS ||
        c->section == SECTION_BOUNDS)
        return false;
    for (int k = 0; k < c->count; k++) {
        const int start = (int)(c->word[k].text - c->card.text);
        if (start < field_start[NAME + k] || start + c->word[k].length > field_end[NAME + k] ||
            c->word[k].text[0] == '$')
            return false;
    }
    f->type = (Text){0};
    f->name = c->word[0];
    f->pairs = c->count / 2;
    f->fault = FAULT_NONE;
    for (int k = 0; k < f->pairs; k++) {
        f->key[k] = c->word[2 * k + 1];
        f->number[k] = c->word[2 * k + 2];
        if (values && !minos_read_extended(f->number[k].text, f->number[k].length, &f->value[k]))
            return false;
    }
    return true;
}

Fit minos_read_both(const MpsCards *c, bool values, Fields *by_columns, Fields *by_words)
{
    const MpsFormat format = minos_options.mps_format;
    if (format == FORMAT_DETECT && read_regular(c, values, by_words))
        return FITS_ALIKE;
    const bool words_fit = minos_read_words(c, values, by_words) && format != FORMAT_FIXED;
    if (format == FORMAT_FREE)
        return words_fit ? FITS_FREE : FITS_NEITHER;
    read_columns(c, by_columns);
    if (words_fit && !by_columns->fault && alike(by_columns, by_words))
        return FITS_ALIKE;

    /* Several words in field 2, and no more, are more likely a short free-format card. */
    const Text name = by_columns->name;
    const bool doubtful = format == FORMAT_DETECT && c->section == SECTION_COLUMNS &&
                          by_columns->pairs == 0 && name.length > c->word[0].length;
    if (!check(c->section, values, by_columns) || doubtful)
        return words_fit ? FITS_FREE : FITS_NEITHER;
    return words_fit && name.length > 0 ? FITS_DIFFERENTLY : FITS_FIXED;
}
