/* Chooses between the fixed and the free reading of an MPS card. */
#include "compat/numbers.h"
#include "period/input/mps.h"

static bool is_listed(const NameList *names, Text name)
{
    return minos_nmsrch(names, name.text, name.length) > 0;
}

static bool names_are_known(const Mps *r, const Fields *f)
{
    const Section section = r->cards.section;
    const NameList *names = section >= SECTION_BOUNDS ? &r->pb->columns : &r->pb->rows;
    for (int k = 0; k < f->pairs; k++)
        if (!is_listed(names, f->key[k]))
            return false;
    return !is_quadratic(section) || is_listed(names, f->name);
}

/* For two valid readings, the names decide; then the other cards. Failing both, a later card still
 * may, so the fixed reading is taken for now. */
static bool prefers_columns(Mps *r, const Fields *by_columns, const Fields *by_words)
{
    Survey *s = &r->survey;
    const bool columns_known = names_are_known(r, by_columns);
    if (columns_known != names_are_known(r, by_words)) {
        *(columns_known ? &s->fixed_only : &s->free_only) = true;
        return columns_known;
    }
    if (s->fixed_only != s->free_only)
        return s->fixed_only;
    if (!r->ambiguous.text) {
        const Card *card = &r->cards.card;
        r->ambiguous_text = minos_excerpt(card->text, card->length);
        r->ambiguous =
            (Card){r->ambiguous_text.text, (int)strlen(r->ambiguous_text.text), card->number};
    }
    return true;
}

void minos_settle_format(Mps *r)
{
    if (r->ambiguous.text && (r->survey.free_only || !r->survey.fixed_only))
        minos_card_error(&r->report, &r->ambiguous,
                         "THE CARD IS VALID IN FIXED AND IN FREE FORMAT, WITH DIFFERENT MEANINGS. "
                         "SETTLE IT WITH THE SPECS CARD  MPS FORMAT FIXED  OR  MPS FORMAT FREE");
}

static void report_fault(Mps *r, const Fields *f)
{
    const Card *card = &r->cards.card;
    Report *report = &r->report;
    const Excerpt culprit = shown(f->culprit);
    switch (f->fault) {
    case FAULT_TYPE:
        minos_card_error(report, card, "'%s' IS NOT A TYPE OF %s", culprit.text,
                         r->cards.section == SECTION_ROWS
                             ? "ROW (N, E, L, G)"
                             : "BOUND (LO, UP, FX, FR, MI, PL, BV, LI, UI)");
        break;
    case FAULT_NO_NAME:
        minos_card_error(report, card, "THE NAME THAT GOES WITH '%s' IS MISSING", culprit.text);
        break;
    case FAULT_NO_VALUE:
        minos_card_error(report, card, "A NAME OR A VALUE IS MISSING AFTER '%s'", culprit.text);
        break;
    case FAULT_NUMBER:
        minos_card_error(report, card, "'%s' %s", culprit.text,
                         minos_number_fault(f->culprit.text, f->culprit.length));
        break;
    case FAULT_EXTRA:
        minos_card_error(report, card, "'%s' IS ONE ITEM TOO MANY", culprit.text);
        break;
    default:
        minos_card_error(report, card, "A NAME IS LONGER THAN THE LIMIT OF %d BYTES",
                         MAX_NAME_LENGTH);
    }
}

/* A refused card still declares its row or column, so that one fault gives one message. */
static void refuse(Mps *r, Fields *f)
{
    if (f->fault == FAULT_LAYOUT) {
        minos_card_error(&r->report, &r->cards.card,
                         "THE ITEMS ARE NOT IN THE COLUMNS OF MPS FORMAT FIXED");
        return;
    }
    report_fault(r, f);
    f->pairs = 0;
    if (f->name.length == 0 || f->name.length > MAX_NAME_LENGTH)
        return;
    if (r->cards.section == SECTION_ROWS)
        minos_row_card(r, f);
    else if (r->cards.section == SECTION_COLUMNS)
        minos_column_card(r, f);
}

bool minos_choose_reading(Mps *r, Fields *f)
{
    Fields by_columns;
    const Fit fit = minos_read_both(&r->cards, true, &by_columns, f);
    if (fit == FITS_FIXED || (fit == FITS_DIFFERENTLY && prefers_columns(r, &by_columns, f)))
        *f = by_columns;
    if (fit != FITS_NEITHER)
        return true;

    const Marker marker = minos_marker(&r->cards);
    if (marker) {
        minos_marker_card(r, marker);
        return false;
    }
    const MpsFormat format = minos_options.mps_format;
    if (format == FORMAT_FIXED ||
        (format == FORMAT_DETECT && !r->survey.free_only && by_columns.fault != FAULT_LAYOUT &&
         (by_columns.fault || r->survey.fixed_only)))
        *f = by_columns;
    if (!f->fault)
        return true; /* an empty column with blanks in its name, in a file that is surely fixed */
    refuse(r, f);
    return false;
}
