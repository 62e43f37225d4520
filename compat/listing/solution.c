/* One line of the ROWS or COLUMNS section, as SOLPRT or MPSX wrote it: number, name, flag, state,
 * five values and a second number. Nothing here depends on the column in which a field stands. */
#include "compat/listing/parts.h"

enum { NAME_WIDTH = 8 };

static const double LEAST_OVERFLOW = 1e9; /* of F16.5 */

typedef struct {
    int first_of_number, first_of_name, state;
    Fields fields;
} Layout;

static bool is_item_number(Word word)
{
    return minos_figure_count(word) != NOT_LISTED || word.text[0] == '*';
}

/* Passes carriage control and MPSX's mark of an alternative optimum, and joins a split number. */
static bool find_number(const PrintLine *line, Layout *layout)
{
    const Word *word = line->word;
    int k = line->count > 3 && word[0].text == line->card.text && word[0].length == 1 &&
            strchr("01OolI|", word[0].text[0]) && is_item_number(word[1]) &&
            minos_word_state(word[2]) == LISTED_NO_STATE;
    if (k == 0 && line->count > 4 && word[0].text == line->card.text &&
        minos_may_have_control(line) && minos_word_is(word[1], "A") && is_item_number(word[2]) &&
        gap_between(word[1], word[2]) > 1 && gap_between(word[0], word[1]) == 1)
        k++;
    k += minos_word_is(word[k], "A");
    if (line->count - k < 3 || !is_item_number(word[k]))
        return false;
    layout->first_of_number = k;
    const bool split = gap_between(word[k], word[k + 1]) == 1 && is_item_number(word[k + 1]) &&
                       gap_between(word[k + 1], word[k + 2]) == 2 &&
                       minos_word_state(word[k + 2]) == LISTED_NO_STATE;
    layout->first_of_name = k + 1 + split;
    return true;
}

/* The state that the word is nearest to, if no more than a letter is wrong. */
static const char *misread_state(Word word)
{
    static const char *const states[] = {"BS", "LL", "UL", "EQ", "FR", "SBS", "--", "++", "**"};
    const char *found = NULL;
    for (int misread = 0; misread <= 1 && !found; misread++)
        for (size_t k = 0; k < sizeof states / sizeof *states; k++)
            if (minos_misread_letters(word, states[k]) == misread)
                found = found ? "a state" : states[k];
    return minos_word_is(word, "-") ? "--" : found;
}

/* The state is the word after which the values can be read. Both a name and a piece of a number may
 * look like one. A misread state is believed only before values that have SOLPRT's formats. */
static bool find_state(const PrintLine *line, SolutionContext context, Layout *layout)
{
    Fields *fields = &layout->fields;
    for (int k = layout->first_of_name + 1; k < line->count - 1; k++) {
        layout->state = k;
        const Word word = line->word[k];
        if (word.length <= 3 &&
            (minos_word_state(word) != LISTED_NO_STATE || misread_state(word)) &&
            minos_find_fields(line, k + 1, context.mpsx, fields) && fields->exact)
            return true;
    }
    for (int k = line->count - 2; k >= layout->first_of_name; k--) {
        layout->state = k;
        if (minos_word_state(line->word[k]) != LISTED_NO_STATE &&
            minos_find_fields(line, k + 1, context.mpsx, fields) &&
            (context.in_section || fields->count == VALUE_FIELDS))
            return true;
    }
    return false;
}

/* MINOS 5 puts A, D, I or N between the name and the state. A name may hold blanks, so such a
 * letter within its eight columns is part of it, unless the line has lost its spacing. */
static bool is_flag(Word name_start, Word letter, Word state)
{
    return letter.length == 1 && strchr("ADINadin", letter.text[0]) &&
           (letter.text - name_start.text >= NAME_WIDTH ||
            state.text - name_start.text <= NAME_WIDTH || state.text - letter.text == 2);
}

static Word name_of(const PrintLine *line, const Layout *layout)
{
    const Word *first = &line->word[layout->first_of_name], *last = &line->word[layout->state - 1];
    if (last > first && is_flag(*first, *last, line->word[layout->state]))
        last--;
    return last < first ? NO_WORD : span_of(*first, *last);
}

static Printed read_value(Scanner *scanner, Word span, SolutionLine *solution)
{
    const Figure figure = minos_figure_of(span);
    const Word word = figure_word(&figure);
    const bool trailing_sign = word.text[word.length - 1] == '-';
    Printed value = minos_read_figure(scanner, span);
    solution->trailing_sign |= trailing_sign;
    const Word digits = {word.text + 1, word.length - 1 - trailing_sign};
    value.vanishing = value.kind == PRINTED_NUMBER && value.value == 0.0 &&
                      (minos_word_is(word, ".") || (value.unit > 0.0 && !minos_is_shorthand(word)));
    if (value.kind == PRINTED_ASTERISKS)
        value.value = word.length >= VALUE_WIDTH ? LEAST_OVERFLOW : 0.0;
    else if (minos_is_shorthand(word))
        value.unit = 0.0; /* its few digits say nothing about the precision of the format */
    else if (!minos_word_has(digits, "-") && !minos_word_has(digits, "+"))
        value.unit = -value.unit;
    return value;
}

static long read_count(Scanner *scanner, Word span)
{
    if (minos_figure_count(span) != NOT_LISTED)
        minos_read_figure(scanner, span);
    return minos_figure_count(span);
}

bool minos_read_solution_line(Scanner *scanner, SolutionContext context, SolutionLine *solution)
{
    static const ListedValue order[VALUE_FIELDS] = {
        LISTED_ACTIVITY, LISTED_SLACK, LISTED_LOWER_LIMIT, LISTED_UPPER_LIMIT, LISTED_MARGINAL};
    const PrintLine *line = &scanner->line;
    Layout layout;
    if (line->count < 3 || line->overflows || !find_number(line, &layout) ||
        !find_state(line, context, &layout))
        return false;
    *solution = (SolutionLine){.item = minos_new_item(),
                               .name = name_of(line, &layout),
                               .complete = layout.fields.count == VALUE_FIELDS,
                               .exact = layout.fields.exact};
    ListedItem *item = &solution->item;
    item->number = read_count(
        scanner, span_of(line->word[layout.first_of_number], line->word[layout.first_of_name - 1]));
    Word state = line->word[layout.state];
    if (minos_word_state(state) == LISTED_NO_STATE) {
        state = word_of(misread_state(state));
        minos_note_repair(scanner, line->word[layout.state], state);
    }
    item->state = minos_word_state(state);
    for (int k = 0; k < layout.fields.count; k++)
        item->value[order[k]] = read_value(scanner, layout.fields.span[k], solution);
    if (layout.fields.numbered)
        item->mps_number = read_count(scanner, layout.fields.span[VALUE_FIELDS]);
    return true;
}

/* A word with a value's shape, whatever has happened to its digits. */
static bool looks_like_field(Word word)
{
    for (int k = 0; k + 5 < word.length; k++)
        if (word.text[k] == '.' || word.text[k] == ',')
            return minos_looks_numeric(word);
    return minos_word_is(word, ".") || minos_word_is(word, "0.0");
}

bool minos_doubt_solution_line(Scanner *scanner, bool in_section, bool after_cut_line)
{
    const PrintLine *line = &scanner->line;
    int fields = 0, nones = 0, numeric = 0, state = 0;
    for (int k = 0; k < line->count; k++) {
        const bool none = minos_misread_letters(line->word[k], "NONE") == 0;
        nones += none;
        fields += none || looks_like_field(line->word[k]);
        numeric += none || minos_looks_numeric(line->word[k]);
        if (k > 0 && fields == 0 && minos_word_state(line->word[k]) != LISTED_NO_STATE)
            state = k;
    }
    bool resembles = (state > 0 && fields >= 3) || (nones > 0 && fields >= 4);
    if (in_section)
        resembles |= (fields >= 3 && line->count >= VALUE_FIELDS + 2 && numeric < line->count) ||
                     (state > 0 && fields > 0) ||
                     (state > 1 && is_item_number(line->word[0]) && state + 1 < line->count);
    if (after_cut_line && fields > 0 && numeric >= line->count - 1) {
        minos_note_doubt(scanner, "it seems to be the rest of the line before");
        return true;
    }
    if (!resembles)
        return false;
    for (int k = state + 1; state > 0 && k < line->count; k++) {
        const Figure figure = minos_figure_of(line->word[k]);
        if (minos_figure_value(&figure).kind == PRINTED_NOTHING) {
            minos_doubt_word(scanner, line->word[k]);
            return true;
        }
    }
    minos_note_doubt(scanner, "it is not a number, a name, a state and five values");
    return true;
}
