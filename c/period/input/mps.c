/* MPS: inputs the constraint data, in three entries. */
#include "period/input/mps.h"

#include <float.h>

static void enter_card(Mps *r, Fields *f)
{
    const Section section = r->cards.section;
    if (section == SECTION_COLUMNS)
        minos_column_card(r, f);
    else if (section == SECTION_ROWS)
        minos_row_card(r, f);
    else if (section == SECTION_BOUNDS)
        minos_bound_card(r, f);
    else if (is_quadratic(section))
        minos_product_card(r, f);
    else
        minos_rhs_card(r, f);
}

static void data_card(Mps *r)
{
    const Section section = r->cards.section;
    Fields f;
    if (r->listed < mpscom_.mlst) {
        r->listed++;
        minos_print(" %7ld    %s", r->cards.card.number,
                    minos_excerpt(r->cards.card.text, r->cards.card.length).text);
    }
    if (section < SECTION_ROWS)
        minos_preamble_card(r);
    else if (section <= SECTION_QMATRIX && minos_choose_reading(r, &f))
        enter_card(r, &f);
}

static void regular_cards(Mps *r)
{
    CardFile *file = r->listed < mpscom_.mlst ? NULL : minos_regular_cards(&r->cards);
    Fields f;
    while (file && minos_next_regular_card(&r->cards, file, true, &f))
        enter_card(r, &f);
}

/* Reads cards until the header of a section that comes after the last one wanted. */
static void read_through(Mps *r, Section last)
{
    MpsCards *c = &r->cards;
    while (r->pending || minos_next_mps_card(c)) {
        if (c->taken == r->survey.rows_card)
            c->header = SECTION_ROWS;
        const bool has_rows = r->sections_seen & 1U << SECTION_ROWS;
        r->pending = has_rows && c->header > last && c->header < SECTION_BEGIN;
        if (r->pending)
            return;
        if (c->header)
            minos_header_card(r);
        else
            data_card(r);
        regular_cards(r);
    }
}

static void read_rows(Mps *r)
{
    minos_print("0MPS FILE");
    minos_print(" --------");
    read_through(r, SECTION_ROWS);
    const int m = r->pb->a.m = r->pb->rows.count;
    for (int i = 1; i <= m; i++) {
        r->row_flags[i] = 0;
        r->last_column[i] = 0;
        r->b[i] = 0.0;
    }
    minos_obey_sense_comment(r);
    minos_choose_objective(r);
}

/* /MPSCOM/ holds REAL*4. While that is still the card's number, the card's digits are used. */
static double in_full(float live, double card)
{
    return live == (float)fmin(card, FLT_MAX) ? card : live;
}

static void read_columns(Mps *r)
{
    r->aijtol = in_full(mpscom_.aijtol, minos_options.aijtol);
    for (int k = 0; k < 2; k++)
        r->bstruc[k] = minos_stored_limit(in_full(mpscom_.bstruc[k], minos_options.bstruc[k]));
    r->pb->a.he[1] = 0;
    read_through(r, SECTION_RANGES);
    minos_finish_columns(r);
}

static void check_nonlinear(Mps *r, const char *card, int asked, const char *what, int found)
{
    if (asked > found)
        minos_card_error(&r->report, NULL,
                         "THE SPECS SAY NONLINEAR %s %d, BUT THERE ARE ONLY %d %s", card, asked,
                         found, what);
}

/* RHS and RANGES may follow BOUNDS, so the RHS column is not appended until the end. */
static void read_bounds(Mps *r)
{
    const Options *o = &minos_options;
    const Problem *pb = r->pb;
    read_through(r, SECTION_ENDATA);
    minos_settle_format(r);
    if (!r->ended) {
        minos_card_error(&r->report, NULL, "NO ENDATA CARD: THE MPS DATA ARE CUT SHORT AT CARD %ld",
                         r->cards.card.number);
        return;
    }
    minos_check_choices(r);
    check_nonlinear(r, "VARIABLES", o->nn, "COLUMNS", pb->columns.count);
    if (o->nonlinear_rows > 0 && o->jacobian_columns != o->nn)
        check_nonlinear(r, "JACOBIAN VARIABLES", o->jacobian_columns, "COLUMNS", pb->columns.count);
    check_nonlinear(r, "CONSTRAINTS", o->nonlinear_rows, "ROWS", pb->rows.count);
    minos_finish_rows(r);
    minos_finish_bounds(r);
    minos_finish_products(r);
}

void minos_mps(Mps *r, Ncall ncall)
{
    if (ncall == NCALL_ROWS)
        read_rows(r);
    else if (ncall == NCALL_COLUMNS)
        read_columns(r);
    else
        read_bounds(r);
}
