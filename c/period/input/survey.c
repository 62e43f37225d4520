/* The first look at an MPS file: where the model starts and ends, how large it is, and whether any
 * card shows its format. Nothing is reported here. */
#include "period/input/mps.h"

typedef struct {
    MpsCards *cards;
    Survey found;
    Text column;     /* the last column's name, if it is certain */
    bool in_initial; /* the last card may have been in the INITIAL set */
} Surveyor;

/* In a deck, BEGIN belongs to the next problem. */
static bool ends_model(MpsCards *c)
{
    if (c->header == SECTION_BEGIN && c->unit == minos_options.ispecs) {
        c->taken--;
        return true;
    }
    return c->header == SECTION_ENDATA;
}

/* A title may start with any word, and a SPECS card with ROWS, so until NAME has been seen the ROWS
 * card must stand alone. */
static void find_rows(MpsCards *c, Survey *s)
{
    while (minos_next_mps_card(c) && !ends_model(c)) {
        if (c->header == SECTION_NAME)
            s->name_card = c->taken;
        if (c->header == SECTION_BEGIN)
            s->name_card = 0;
        if (c->header == SECTION_ROWS && (s->name_card > 0 || minos_plain_words(c) == 1)) {
            c->numbered = minos_without_sequence(c->card, false).length < c->card.length;
            c->indented = c->word[0].text > c->card.text;
            s->rows_card = c->taken;
            return;
        }
    }
}

static void count_column(Surveyor *s, const Fields *f, bool certain)
{
    s->found.elements += certain ? f->pairs : 2;
    if (certain && (f->name.length == 0 || same_text(f->name, s->column)))
        return;
    s->found.columns++;
    s->found.column_bytes += (certain ? f->name.length : s->cards->card.length) + 1;
    s->column = certain ? f->name : (Text){0};
}

static void count_reading(Surveyor *s, Fit fit, const Fields *f)
{
    MpsCards *c = s->cards;
    const bool certain = fit != FITS_NEITHER && fit != FITS_DIFFERENTLY;
    s->found.fixed_only |= fit == FITS_FIXED;
    s->found.free_only |= fit == FITS_FREE;
    if (c->section == SECTION_ROWS) {
        s->found.rows++;
        s->found.row_bytes += (certain ? f->name.length : c->card.length) + 1;
        c->dollar_rows |= f->name.length > 0 && f->name.text[0] == '$';
    } else if (c->section == SECTION_COLUMNS) {
        if (fit != FITS_NEITHER || !minos_marker(c))
            count_column(s, f, certain);
    } else if (c->section == SECTION_BOUNDS) {
        const bool named = f->name.length > 0 && f->number[0].length > 0;
        s->in_initial = !certain || minos_is_word(f->name, "INITIAL") || (s->in_initial && !named);
        s->found.initials += s->in_initial;
    } else if (is_quadratic(c->section)) {
        s->found.products += certain ? f->pairs : 2;
    }
}

static void count_card(Surveyor *s)
{
    Fields by_columns, by_words;
    const Fit fit = minos_read_both(s->cards, false, &by_columns, &by_words);
    count_reading(s, fit, fit == FITS_FIXED ? &by_columns : &by_words);
}

static void count_regular_cards(Surveyor *s)
{
    CardFile *file = minos_regular_cards(s->cards);
    Fields f;
    for (Fit fit; file && (fit = minos_next_regular_card(s->cards, file, false, &f));)
        count_reading(s, fit, &f);
}

Survey minos_survey(MpsCards *c)
{
    Surveyor s = {.cards = c};
    *c = (MpsCards){.unit = c->unit, .limit = -1};
    find_rows(c, &s.found);
    c->section = SECTION_ROWS;
    while (s.found.rows_card > 0 && minos_next_mps_card(c) && !ends_model(c)) {
        if (c->header)
            c->section = c->header;
        else if (c->section >= SECTION_ROWS && c->section < SECTION_ENDATA)
            count_card(&s);
        count_regular_cards(&s);
    }
    c->limit = c->taken;
    return s.found;
}
