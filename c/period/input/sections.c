/* Tells an MPS file's comments and section headers from its data cards. */
#include "period/input/fields.h"

enum { FIELD_2 = 4, FIELD_3 = 14 };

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
               {"QSECTION", SECTION_QUADOBJ},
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

static void note_sense(MpsCards *c)
{
    static const char key[] = "*SENSE:";
    const int length = sizeof key - 1;
    if (c->count == 0 || c->count > 2 || c->word[0].length < length ||
        !minos_is_word((Text){c->word[0].text, length}, key))
        return;
    c->sense = minos_sense_of(
        c->count == 2 ? c->word[1] : text_between(c->word[0].text + length, end_of(c->word[0])));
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
        minos_split_mps(c);
        if (c->section < SECTION_ROWS)
            note_sense(c);
    } while (is_comment(c));
    c->header = c->word[0].text == c->card.text ? header_in_column_1(c) : indented_header(c);
    return true;
}
