/* SPECS: finds a problem's cards, from BEGIN to END, and lists them. SPECS2 then reads them again
 * from their own unit, where 1977 needed a scratch file. */
#include "period/input/specs.h"
#include "period/core/job.h"
#include "period/input/input.h"

/* What was passed over on the way to BEGIN. */
typedef struct {
    long cards;
    bool from_start; /* of the file */
    bool text, end_card, rows_card, endrun;
    bool in_mps; /* between ROWS and ENDATA */
} Passed;

/* The next card that holds anything, listed on the way if asked. */
static CardStatus next_card(int ispecs, SpecsCard *s, long *count, bool list)
{
    Card card;
    CardStatus status;
    while ((status = minos_read_card(ispecs, &card)) == CARD_READ) {
        ++*count;
        minos_split_specs(card, s);
        if (list)
            minos_print("      %s", minos_excerpt(s->card.text, s->card.length).text);
        if (s->count > 0)
            break;
    }
    return status;
}

static void skip_cards(int ispecs, long count)
{
    Card card;
    minos_return_to_mark(ispecs);
    while (count-- > 0)
        minos_read_card(ispecs, &card);
}

/* Step 1. The MPS cards of a problem that failed may lie in the way, with a column called BEGIN.
 * ENDRUN is the end of the file, and is left to be met again. */
static CardStatus find_begin(int ispecs, SpecsCard *s, Passed *passed)
{
    Card card;
    CardStatus status;
    while ((status = minos_read_card(ispecs, &card)) == CARD_READ) {
        minos_split_specs(card, s);
        passed->cards++;
        passed->from_start |= card.number == 1;
        passed->text |= card.length > 0;
        if (s->count == 0)
            continue;
        const bool data = passed->in_mps && is_blank(card.text[0]) && s->first_number < s->count;
        if (minos_is_begin(s) && !data)
            break;
        if (minos_is_endrun(s) && !data) {
            passed->endrun = true;
            skip_cards(ispecs, passed->cards - 1);
            return CARD_END;
        }
        passed->end_card |= minos_is_end(s) && !passed->rows_card;
        passed->rows_card |= minos_is_rows_card(s);
        passed->in_mps =
            (passed->in_mps || minos_is_rows_card(s)) && !minos_is_word(s->item[0], "ENDATA");
    }
    return status;
}

void minos_print_title(void)
{
    minos_print("1M I N O S   ---   VERSION 3.3   OCT 1977   (INDEPENDENT IMPLEMENTATION IN C)");
    minos_print(" = = = = =");
}

/* Step 2. */
static void print_heading(void)
{
    minos_print_title();
    minos_print("0SPECS FILE");
    minos_print(" ----------");
}

/* Step 3: the number of cards up to END, or -1 after an error. */
static long list_cards(int ispecs, const SpecsCard *begin, Report *report)
{
    SpecsCard s;
    CardStatus status;
    long count = 0;
    print_heading();
    minos_print("      %s", minos_excerpt(begin->card.text, begin->card.length).text);
    minos_mark_unit(ispecs);
    while ((status = next_card(ispecs, &s, &count, true)) == CARD_READ) {
        if (minos_is_end(&s))
            return count;
        if (minos_is_begin(&s) || minos_is_rows_card(&s) || minos_is_word(s.item[0], "NAME")) {
            minos_card_error(report, &s.card, "THE SPECS BEFORE THIS CARD HAVE NO END CARD");
            skip_cards(ispecs, count - 1);
            return -1;
        }
    }
    if (status == CARD_END)
        minos_card_error(report, NULL, "THE SPECS ARE CUT SHORT: THERE IS NO END CARD");
    return -1;
}

static SpecsStatus decode(int ispecs, long cards, bool bare_mps)
{
    Card card = {0};
    for (int index = 0; minos_next_job_card(&index, &card);)
        minos_print("    + %s", minos_excerpt(card.text, card.length).text);
    if (ispecs > 0)
        minos_return_to_mark(ispecs);
    return minos_specs2(ispecs, cards, bare_mps) ? SPECS_READ : SPECS_BAD;
}

static SpecsStatus refuse(const Report *report)
{
    minos_total_errors(report);
    lpcom_.ierr = IERR_INPUT;
    return SPECS_BAD;
}

/* A file with no BEGIN at all is a bare MPS file, or a mistake. */
static SpecsStatus without_begin(int ispecs, const Passed *passed, Report *report)
{
    if (!passed->from_start || !passed->text || (passed->endrun && !passed->rows_card))
        return SPECS_NONE;
    print_heading();
    minos_specs_defaults(ispecs, false);
    if (passed->rows_card && !passed->end_card && minos_job.mps_unit == 0) {
        minos_print("      NONE. THE CARDS ARE READ AS A BARE MPS FILE");
        if (decode(ispecs, 0, true) == SPECS_READ) {
            files_.input = ispecs;
            return SPECS_READ;
        }
        skip_cards(ispecs, passed->cards);
        return SPECS_BAD;
    }
    minos_return_to_mark(ispecs);
    const bool basis = minos_holds_basis(ispecs);
    skip_cards(ispecs, passed->cards);
    minos_card_error(report, NULL, "THERE IS NO BEGIN CARD, SO THERE ARE NO SPECS%s",
                     basis ? ".  TO START FROM A BASIS FILE, GIVE IT WITH --restart" : "");
    return refuse(report);
}

SpecsStatus minos_specs(int ispecs)
{
    Report report = {.unit = ispecs};
    Passed passed = {0};
    SpecsCard begin = {0};
    if (ispecs == 0) {
        print_heading();
        minos_print("      NONE");
        return decode(0, 0, minos_job.bare_mps);
    }
    minos_report_leftovers(ispecs, false);
    minos_mark_unit(ispecs);
    const CardStatus status = find_begin(ispecs, &begin, &passed);
    if (status == CARD_END)
        return without_begin(ispecs, &passed, &report);
    minos_specs_defaults(ispecs, false);
    if (status == CARD_ERROR)
        return refuse(&report);

    const long cards = list_cards(ispecs, &begin, &report);
    return cards < 0 ? refuse(&report) : decode(ispecs, cards, false);
}

SpecsSearch minos_find_specs(int ispecs, long *cards)
{
    Report report = {.unit = ispecs};
    Passed passed = {0};
    SpecsCard begin = {0};
    minos_mark_unit(ispecs);
    if (find_begin(ispecs, &begin, &passed) != CARD_READ)
        return passed.endrun ? CARDS_ENDRUN : CARDS_LACK_BEGIN;
    *cards = list_cards(ispecs, &begin, &report);
    if (*cards < 0)
        return CARDS_LACK_END;
    minos_return_to_mark(ispecs);
    return CARDS_FOUND;
}
