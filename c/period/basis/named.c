/* The cards of INSERT and LOAD files: key, one name or two, and a value. */
#include "period/basis/reader.h"

#include "compat/numbers.h"
#include "period/core/options.h"
#include "period/input/input.h"

enum { FIRST_NAME_COLUMN = 5, SECOND_NAME_COLUMN = 15 };

/* The column and the logical that a name may mean; 0 for none. */
typedef struct {
    int column, logical;
} Match;

static bool look_up(const Problem *pb, Field name, Match *match)
{
    if (name.length == 0)
        return false;
    const int i = minos_nmsrch(&pb->rows, name.text, name.length);
    *match = (Match){minos_nmsrch(&pb->columns, name.text, name.length), i ? lpcom_.krhs + i : 0};
    return match->column != 0 || match->logical != 0;
}

/* A name with blanks may be too long for its columns, or be pushed out of them. As it is written,
 * two blanks follow it. Returns the end of the longest one that goes beyond the given end, if any.
 */
static const char *end_of_phrase(const Problem *pb, Field rest, const char *end, Match *match)
{
    const char *start = minos_take_word(&rest).text;
    while (minos_take_word(&rest).length > 0 && rest.text - start <= MAX_NAME_LENGTH) {
        Match longer;
        if ((!end || rest.text > end) && (rest.length < 2 || is_blank(rest.text[1])) &&
            look_up(pb, (Field){start, (int)(rest.text - start)}, &longer)) {
            *match = longer;
            end = rest.text;
        }
    }
    return end;
}

/* A name is in its 8 columns, or is several words, or else it is the next word. */
static bool take_name(Reader *r, Field data, Field *rest, int column, Match *match)
{
    const Field fixed = minos_name_columns(data, *rest, column), trimmed = minos_trim_field(fixed);
    const bool in_columns = look_up(r->pb, fixed, match) ||
                            (trimmed.length < fixed.length && look_up(r->pb, trimmed, match));
    const char *end =
        end_of_phrase(r->pb, *rest, in_columns ? fixed.text + fixed.length : NULL, match);
    if (end) {
        *rest = (Field){end, (int)(data.text + data.length - end)};
        return true;
    }
    const Field word = minos_take_word(rest);
    if (look_up(r->pb, word, match))
        return true;
    const Field name = trimmed.length > 0 ? trimmed : word;
    if (name.length == 0)
        minos_ignore_card(r, "A NAME IS MISSING");
    else
        minos_ignore_card(r, "NAME %.*s NOT FOUND", name.length, name.text);
    return false;
}

/* Columns come before rows in a file, which settles a name that belongs to one of each. */
static int subject_of(const Reader *r, Key key, Match match)
{
    if (match.column == 0 || match.logical == 0)
        return match.column + match.logical;
    if (key == KEY_XL || key == KEY_XU)
        return match.column;
    if (r->mark[match.column] & MARK_NAMED)
        return match.logical;
    return r->among_rows && !(r->mark[match.logical] & MARK_NAMED) ? match.logical : match.column;
}

/* Only a superbasic's value matters enough to stop the run. A blank one is zero, as in Fortran. */
static bool take_value(Reader *r, Field rest, NamedCard *card)
{
    Field number = minos_take_number(&rest);
    if (minos_field_is(number, "_dummy_"))
        number = minos_take_number(&rest);
    card->has_value =
        number.length > 0 && minos_read_number(number.text, number.length, &card->value);
    if (card->has_value)
        return true;
    card->value = 0.0;
    if (card->key != KEY_SB || number.length == 0)
        return true;
    return minos_refuse_basis(r, "THE VALUE %.*s %s.", number.length, number.text,
                              minos_number_fault(number.text, number.length));
}

static bool take_fields(Reader *r, Field data, Field rest, NamedCard *card)
{
    Match match;
    if (!take_name(r, data, &rest, FIRST_NAME_COLUMN, &match))
        return false;
    const int j = card->j = subject_of(r, card->key, match);
    if (card->key == KEY_XL || card->key == KEY_XU) {
        if (!take_name(r, data, &rest, SECOND_NAME_COLUMN, &match))
            return false;
        card->j2 = match.logical != 0 ? match.logical : match.column;
    }
    if (!take_value(r, rest, card))
        return false;
    r->among_rows = j > lpcom_.krhs;
    r->mark[j] |= MARK_NAMED;
    if (card->has_value && !(r->mark[j] & MARK_VALUED)) {
        r->mark[j] |= MARK_VALUED;
        r->value[j] = card->value;
    }
    return true;
}

static Writer writer_of(Field title)
{
    if (minos_field_has(title, "PUNCH/INSERT") || minos_field_has(title, "DUMP/LOAD"))
        return WRITER_MINOS;
    minos_take_word(&title); /* the problem's name */
    const Field word = minos_take_word(&title);
    return minos_field_is(word, "VALUES") || minos_field_is(word, "FREEIEEE") ? WRITER_CLP
                                                                              : WRITER_UNKNOWN;
}

bool minos_next_named_card(Reader *r, NamedCard *card)
{
    while (!r->broken && minos_advance(r)) {
        const Field data = minos_card_data(&r->card), text = minos_trim_field(data);
        if (text.length == 0 || text.text[0] == '*')
            continue;
        Field rest = data;
        *card = (NamedCard){.key = minos_take_key(&rest)};
        if (card->key == KEY_ENDATA) {
            r->complete = true;
            break;
        }
        if (card->key == KEY_NAME && r->cards == r->ignored) {
            minos_echo_card(r);
            r->writer = writer_of(rest);
            continue;
        }
        r->cards++;
        if (card->key > KEY_XU)
            minos_ignore_card(r, "THE KEY IS NOT BS, LL, UL, SB, XL OR XU");
        else if (take_fields(r, data, rest, card))
            return true;
    }
    r->card.length = 0;
    return false;
}

void minos_apply_state_card(Reader *r, const NamedCard *card)
{
    const int j = card->j, state = r->pb->p.hs[j];
    if (state == BASIC)
        minos_ignore_card(r, "THE VARIABLE IS ALREADY BASIC");
    else if (card->key != KEY_SB)
        minos_set_state(r, j, card->key == KEY_UL ? AT_UPPER : AT_LOWER);
    else if (state == SUPERBASIC)
        minos_ignore_card(r, "THE VARIABLE IS ALREADY SUPERBASIC");
    else
        minos_set_superbasic(r, j, card->value);
}

void minos_summarize_cards(const Reader *r)
{
    int superbasics = 0;
    for (int k = 1; k <= r->listed; k++)
        superbasics += (r->mark[r->list[k]] & MARK_SUPERBASIC) != 0;
    minos_print("0NO. OF CARDS READ     %9d      CARDS IGNORED%9d", r->cards, r->ignored);
    minos_print(" NO. OF BASICS SPECIFIED%8d      SUPERBASICS  %9d", minos_count_basics(r->pb),
                superbasics);
    if (r->cards > 0 && r->ignored == r->cards)
        minos_caution("EVERY CARD WAS IGNORED. DOES THE FILE BELONG TO ANOTHER PROBLEM?");
}
