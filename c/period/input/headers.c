/* Titles, the header of each MPS section, and the NAME, OBJSENSE and OBJNAME cards. */
#include "period/input/mps.h"

enum { NAME_FIELD = 14, NAME_FIELD_END = 22 };

static bool has_seen(const Mps *r, Section section)
{
    return r->sections_seen & 1U << section;
}

/* The name ends at two blanks, or with its field: many files carry a remark after it. */
static void read_name(Mps *r)
{
    const MpsCards *c = &r->cards;
    const Card card = minos_without_sequence(c->card, c->numbered);
    int count = c->count, last = 1;
    while (c->word[count - 1].text >= card.text + card.length && count > 1)
        count--;
    if (count > 2 && same_text(c->word[count - 1], text_of("FREE")))
        count--;
    if (count == 1)
        return;
    const bool in_field = minos_column_of(c, c->word[1].text) == NAME_FIELD;
    while (last + 1 < count && c->word[last + 1].text == end_of(c->word[last]) + 1 &&
           end_of(c->word[last + 1]) - c->word[1].text <= MAX_NAME_LENGTH &&
           !(in_field && minos_column_of(c, end_of(c->word[last])) == NAME_FIELD_END))
        last++;
    const Text name = text_between(c->word[1].text, end_of(c->word[last]));
    if (name.length > MAX_NAME_LENGTH)
        minos_card_error(&r->report, &c->card, "THE NAME IS LONGER THAN THE LIMIT OF %d BYTES",
                         MAX_NAME_LENGTH);
    else
        minos_copy_name(minos_options.name, name);
}

static void set_sense(int minimz)
{
    fxcom_.minimz = minimz;
    memcpy(mpscom_.minmax, minimz > 0 ? "MIN " : "MAX ", sizeof mpscom_.minmax);
}

/* It is only a comment, which most solvers pass over, so any card has more say. */
void minos_obey_sense_comment(Mps *r)
{
    const int sense = r->cards.sense;
    if (sense == 0 || sense == fxcom_.minimz)
        return;
    const bool overruled = minos_options.sense_given || r->sense_read;
    if (!overruled)
        set_sense(sense);
    minos_card_caution(&r->report, &r->warnings[WARN_OTHER], NULL,
                       "THE COMMENT *SENSE:%s IS %s, SO THE OBJECTIVE IS %.3sIMIZED",
                       sense > 0 ? "Minimize" : "Maximize",
                       !overruled      ? "OBEYED"
                       : r->sense_read ? "OVERRULED BY OBJSENSE"
                                       : "OVERRULED BY THE SPECS",
                       mpscom_.minmax);
}

static void read_sense(Mps *r, Text word)
{
    const int minimz = minos_sense_of(word);
    if (minimz == 0) {
        minos_card_error(&r->report, &r->cards.card, "OBJSENSE MUST BE MAX OR MIN, NOT '%s'",
                         shown(word).text);
    } else if (minimz != fxcom_.minimz && (minos_options.sense_given || r->sense_read)) {
        minos_card_error(
            &r->report, &r->cards.card, "OBJSENSE %s IS IN CONFLICT WITH %s, WHICH SAID %.3sIMIZE",
            shown(word).text, r->sense_read ? "AN EARLIER CARD" : "THE SPECS", mpscom_.minmax);
    } else {
        set_sense(minimz);
    }
    r->sense_read = true;
}

/* The SPECS have the last word on the objective row. */
static void read_objective_name(Mps *r, int first)
{
    const MpsCards *c = &r->cards;
    const int last = minos_plain_words(c) - 1;
    const Text name = text_between(c->word[first].text, end_of(c->word[last]));
    if (has_seen(r, SECTION_ROWS))
        minos_card_error(&r->report, &c->card, "OBJNAME MUST COME BEFORE THE ROWS SECTION");
    else if (name.length > MAX_NAME_LENGTH)
        minos_card_error(&r->report, &c->card, "THE NAME IS LONGER THAN THE LIMIT OF %d BYTES",
                         MAX_NAME_LENGTH);
    else if (!r->objective.asked_for)
        minos_copy_name(r->objective.name, name);
    r->objective.asked_for = r->objective.name[0] != '\0';
}

/* The one item of OBJSENSE or OBJNAME, which starts at this word. */
static void read_item(Mps *r, int first)
{
    if (r->cards.section == SECTION_OBJSENSE)
        read_sense(r, r->cards.word[first]);
    else
        read_objective_name(r, first);
    r->cards.section = SECTION_NONE;
}

static bool is_title(const Mps *r)
{
    const long name_card = r->survey.name_card;
    return !has_seen(r, SECTION_ROWS) && (name_card == 0 || r->cards.taken < name_card);
}

/* Titles and job control are passed over, but a card that asks for something gets a warning. */
static void pass_title(Mps *r)
{
    const MpsCards *c = &r->cards;
    if (c->header == SECTION_BEGIN || (minos_sense_of(c->word[0]) && minos_plain_words(c) == 1))
        minos_card_caution(&r->report, &r->warnings[WARN_OTHER], &c->card,
                           "SPECS CARDS ARE NOT READ FROM THE MPS FILE. THIS IS TAKEN AS A TITLE");
    else if (++r->warnings[WARN_TITLE] <= mpscom_.mer)
        minos_print(" %7ld    %s", c->card.number,
                    minos_excerpt(c->card.text, c->card.length).text);
}

void minos_preamble_card(Mps *r)
{
    if (r->cards.section == SECTION_OBJSENSE || r->cards.section == SECTION_OBJNAME)
        read_item(r, 0);
    else if (is_title(r))
        pass_title(r);
    else
        minos_card_error(&r->report, &r->cards.card, "THE CARD IS NOT IN ANY SECTION");
}

/* QSECTION names the row that its terms belong to. */
static bool is_of_other_row(const Mps *r)
{
    const MpsCards *c = &r->cards;
    const int last = minos_plain_words(c) - 1;
    return minos_is_word(c->word[0], "QSECTION") && last > 0 &&
           !(fxcom_.iobj > 0 && is_called(&r->pb->rows, fxcom_.iobj,
                                          text_between(c->word[1].text, end_of(c->word[last]))));
}

/* Why the section cannot come here, or NULL. */
static const char *objection(const Mps *r, Section header)
{
    if (header == SECTION_UNSUPPORTED)
        return "IS NOT SUPPORTED";
    if (header == SECTION_UNKNOWN)
        return "IS UNKNOWN";
    if (header == SECTION_BEGIN || (header == SECTION_NAME && has_seen(r, SECTION_ROWS)))
        return "STARTS ANOTHER PROBLEM, BUT THERE HAS BEEN NO ENDATA CARD";
    if (header >= SECTION_ROWS && r->cards.taken < r->survey.rows_card)
        return "COMES TOO EARLY. THE ROWS SECTION MUST BE FIRST";
    if (is_of_other_row(r))
        return "IS NOT FOR THE OBJECTIVE ROW. QUADRATIC CONSTRAINTS ARE NOT SUPPORTED";
    if ((header == SECTION_ROWS || header == SECTION_COLUMNS) && has_seen(r, header))
        return "COMES TWICE";
    if (header == SECTION_COLUMNS && r->sections_seen >> SECTION_RHS != 0)
        return "COMES TOO LATE. IT MUST FOLLOW THE ROWS SECTION";
    return NULL;
}

static void begin_section(Mps *r)
{
    MpsCards *c = &r->cards;
    const char *why = objection(r, c->header);
    if (c->section == SECTION_OBJSENSE || c->section == SECTION_OBJNAME)
        minos_card_error(&r->report, &c->card, "THE %s SECTION BEFORE THIS CARD IS EMPTY",
                         c->section == SECTION_OBJSENSE ? "OBJSENSE" : "OBJNAME");
    if (why) {
        minos_card_error(&r->report, &c->card, "SECTION %s %s", shown(c->word[0]).text, why);
        c->section = SECTION_UNKNOWN;
        return;
    }
    c->section = c->header;
    r->sections_seen |= 1U << c->section;
    r->rhs.use = r->ranges.use = r->bounds.use = SET_UNDECIDED;
    r->column = 0;
    r->ended = c->section == SECTION_ENDATA;
    if (c->section == SECTION_NAME)
        read_name(r);
    else if (c->section < SECTION_ROWS && minos_plain_words(c) > 1)
        read_item(r, 1);
    else if (c->section == SECTION_ROWS && !has_seen(r, SECTION_NAME))
        minos_card_warning(&r->report, &r->warnings[WARN_TITLE], NULL, "THERE IS NO NAME CARD");
}

void minos_header_card(Mps *r)
{
    const MpsCards *c = &r->cards;
    const bool meant = c->header == SECTION_OBJSENSE || c->header == SECTION_OBJNAME ||
                       c->taken == r->survey.rows_card;
    if (is_title(r) && !meant) {
        pass_title(r);
        return;
    }
    const Card card = minos_without_sequence(c->card, c->numbered);
    if (r->report.errors <= mpscom_.mer)
        minos_print(" %7ld    %s", card.number, minos_excerpt(card.text, card.length).text);
    begin_section(r);
}
