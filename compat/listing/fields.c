/* Finds the five values of a solution line among its words. Printers ran wide values together, and
 * scanners split numbers. Words are joined only if all the values then have SOLPRT's formats, F16.5
 * or 1PE16.6, and there is just one way to do it. */
#include "compat/listing/parts.h"

#include <limits.h>

enum { MOST_PIECES = 24, MOST_JOINED = 4, FIXED_DECIMALS = 5, FLOATING_DECIMALS = 6 };

typedef struct {
    Word piece[MOST_PIECES];
    int count;
    bool mpsx;
    bool spaced; /* the line has kept its runs of blanks, so a single one is suspect */
    Fields trial, best;
    int least_cost, ties;
} Search;

static PrintedKind kind_of(Word span)
{
    const Figure figure = minos_figure_of(span);
    return minos_figure_value(&figure).kind;
}

/* MINOS 5 prints exactly 0 and 1 as "." and "1.0", and IBM's FORTRAN printed 0 as "0.0". */
bool minos_is_shorthand(Word word)
{
    static const char *const forms[] = {".", "-.", "0.0", "0.", ".0", "0", "-0.0", "1.0", "-1.0"};
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++)
        if (minos_word_is(word, forms[k]))
            return true;
    return false;
}

static int digits_at(Word word, int k)
{
    int count = 0;
    while (k + count < word.length && word.text[k + count] >= '0' && word.text[k + count] <= '9')
        count++;
    return count;
}

static bool has_format(Word span, bool trailing_sign)
{
    const Figure figure = minos_figure_of(span);
    const Word word = figure_word(&figure);
    const PrintedKind kind = minos_figure_value(&figure).kind;
    if (kind != PRINTED_NUMBER)
        return kind == PRINTED_NOT_FINITE || (kind == PRINTED_ASTERISKS && !figure.mended);
    if (minos_is_shorthand(word))
        return word.text[word.length - 1] != '.' || word.length == 1 || word.length == span.length;
    const int sign = word.text[0] == '-', whole = digits_at(word, sign), point = sign + whole;
    if (point == word.length || word.text[point] != '.' || (whole > 1 && word.text[sign] == '0'))
        return false;
    const int decimals = digits_at(word, point + 1), rest = word.length - point - 1 - decimals;
    if (decimals == FIXED_DECIMALS)
        return rest == 0 || (rest == 1 && trailing_sign);
    return decimals == FLOATING_DECIMALS && whole <= 1 && rest == 4;
}

/* A value that fills its field, as asterisks do, runs into the one before it. */
static bool runs_together(Word word)
{
    if (word.length <= VALUE_WIDTH)
        return false;
    const PrintedKind kind = kind_of(word);
    return kind == PRINTED_NOTHING || (kind == PRINTED_ASTERISKS && word.length % VALUE_WIDTH == 0);
}

static bool take_pieces(const PrintLine *line, int first, Search *search)
{
    for (int k = first; k < line->count; k++) {
        Word word = line->word[k];
        search->spaced |= gap_between(line->word[k - 1], word) > 1;
        int full = 0;
        for (; runs_together(word); full++)
            word.length -= VALUE_WIDTH;
        for (; full >= 0; full--) {
            if (search->count == MOST_PIECES)
                return false;
            search->piece[search->count++] = word;
            word = (Word){word.text + word.length, VALUE_WIDTH};
        }
    }
    return search->count > 0;
}

static bool may_join(const Search *search, int k)
{
    return k + 1 < search->count && gap_between(search->piece[k], search->piece[k + 1]) == 1;
}

static bool is_last_number(Word span)
{
    return minos_figure_count(span) != NOT_LISTED || kind_of(span) == PRINTED_ASTERISKS;
}

/* Tries each way to make the remaining fields from the pieces at k. It goes six calls deep. */
static void join_from(Search *search, int k, int field, int joins) /* NOLINT(misc-no-recursion) */
{
    if (k == search->count && field >= VALUE_FIELDS) {
        const int cost = search->spaced ? -joins : joins;
        search->ties = cost < search->least_cost ? 0 : search->ties + (cost == search->least_cost);
        if (cost < search->least_cost) {
            search->least_cost = cost;
            search->best = search->trial;
            search->best.numbered = field > VALUE_FIELDS;
        }
        return;
    }
    for (int last = k; field <= VALUE_FIELDS && last < search->count; last++) {
        const Word span = span_of(search->piece[k], search->piece[last]);
        search->trial.span[field] = span;
        if (field == VALUE_FIELDS ? is_last_number(span)
                                  : has_format(span, search->mpsx || last == k))
            join_from(search, last + 1, field + 1, joins + last - k);
        if (last - k == MOST_JOINED - 1 || !may_join(search, last))
            break;
    }
}

/* Five numbers in any format, as a transcription might have them. */
static bool take_as_they_stand(const Search *search, Fields *fields)
{
    const bool numbered =
        search->count == VALUE_FIELDS + 1 && is_last_number(search->piece[VALUE_FIELDS]);
    if (search->count != VALUE_FIELDS + numbered)
        return false;
    *fields = (Fields){.count = VALUE_FIELDS, .numbered = numbered};
    int formatted = 0, integers = 0;
    for (int k = 0; k < search->count; k++) {
        const Word piece = fields->span[k] = search->piece[k];
        if (kind_of(piece) == PRINTED_NOTHING)
            return false;
        formatted += piece.length > FIXED_DECIMALS && has_format(piece, true);
        integers +=
            k < VALUE_FIELDS && !has_format(piece, true) && minos_figure_count(piece) != NOT_LISTED;
    }
    return formatted == 0 || integers == 0; /* or else it is a piece, or has lost its point */
}

/* A line cut to the width of a card still gives its activity. */
static bool take_first(const Search *search, Fields *fields)
{
    if (search->count > VALUE_FIELDS)
        return false;
    *fields = (Fields){.span = {search->piece[0]}, .count = 1};
    for (int k = 0; k < search->count - 1; k++)
        if (kind_of(search->piece[k]) == PRINTED_NOTHING)
            return false;
    if (has_format(search->piece[0], true) && search->piece[0].length > FIXED_DECIMALS)
        return true;
    return kind_of(search->piece[0]) != PRINTED_NOTHING &&
           (search->count == 1 || !may_join(search, 0) ||
            (!search->spaced && minos_figure_count(search->piece[1]) == NOT_LISTED));
}

bool minos_find_fields(const PrintLine *line, int first, bool mpsx, Fields *fields)
{
    Search search = {
        .mpsx = mpsx, .least_cost = INT_MAX, .trial = {.count = VALUE_FIELDS, .exact = true}};
    if (!take_pieces(line, first, &search))
        return false;
    join_from(&search, 0, 0, 0);
    *fields = search.best;
    if (search.least_cost < INT_MAX)
        return search.ties == 0;
    return take_as_they_stand(&search, fields) || take_first(&search, fields);
}
