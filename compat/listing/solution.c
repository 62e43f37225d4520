/* One line of the ROWS or COLUMNS section, as SOLPRT wrote it: number, name, flag, state, five
 * values and a second number. Nothing here depends on the column in which a field stands. */
#include "compat/listing_parts.h"

#include <string.h>

enum { NAME_WIDTH = 8, VALUE_FIELDS = 5, MOST_FIELDS = VALUE_FIELDS + 1 };

typedef struct {
    Word word[MOST_FIELDS];
    int count;
} Fields;

/* A value that fills its field, as asterisks do, runs into the one before it. */
static bool runs_together(Word word)
{
    if (word.length <= VALUE_WIDTH)
        return false;
    PrintedKind kind = minos_word_number(word).kind;
    return kind == PRINTED_NOTHING || (kind == PRINTED_ASTERISKS && word.length % VALUE_WIDTH == 0);
}

static bool add_fields(Word word, Fields *fields)
{
    int full = 0;
    for (; full < MOST_FIELDS && runs_together(word); full++)
        word.length -= VALUE_WIDTH;
    for (int k = 0; k <= full; k++) {
        if (fields->count == MOST_FIELDS || minos_word_number(word).kind == PRINTED_NOTHING)
            return false;
        fields->word[fields->count++] = word;
        word = (Word){word.text + word.length, VALUE_WIDTH};
    }
    return true;
}

/* The last word that is a state. A name may look like one too, but comes before it. */
static int find_state(const PrintLine *line)
{
    for (int k = line->count - 2; k > 0; k--)
        if (minos_word_state(line->word[k]) != LISTED_NO_STATE)
            return k;
    return 0;
}

/* MINOS 5 puts A, D, I or N between the name and the state. A name may hold blanks, so such a
 * letter within its eight columns is part of it, unless the line has lost its spacing. */
static bool is_flag(Word name_start, Word letter, Word state)
{
    return letter.length == 1 && strchr("ADINadin", letter.text[0]) &&
           (letter.text - name_start.text >= NAME_WIDTH ||
            state.text - name_start.text <= NAME_WIDTH || state.text - letter.text == 2);
}

static Word name_between(const PrintLine *line, int number, int state)
{
    const Word *first = &line->word[number + 1], *last = &line->word[state - 1];
    if (last > first && is_flag(*first, *last, line->word[state]))
        last--;
    return (Word){first->text, last < first ? 0 : (int)(last->text - first->text) + last->length};
}

/* MINOS 5 prints exactly 0 and 1 as "." and "1.0", and IBM's FORTRAN printed 0 as "0.0". Their
 * few digits say nothing about the precision of the format. */
static bool is_shorthand(Word word)
{
    static const char *const forms[] = {".", "-.", "0.0", "0.", ".0", "0", "-0.0", "1.0", "-1.0"};
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++)
        if (minos_word_is(word, forms[k]))
            return true;
    return false;
}

static void take_value(Word word, ListedValue which, SolutionLine *solution)
{
    Printed *value = &solution->item.value[which];
    *value = minos_word_number(word);
    if (is_shorthand(word))
        value->unit = 0.0;
    else
        solution->fixed_point[which] = value->kind == PRINTED_NUMBER &&
                                       !minos_word_has(word, "E") && !minos_word_has(word, "D") &&
                                       !memchr(word.text + 1, '-', word.length - 1) &&
                                       !memchr(word.text + 1, '+', word.length - 1);
}

static bool is_item_number(Word word)
{
    return minos_word_count(word) != NOT_LISTED || word.text[0] == '*';
}

static SolutionLineKind read_values(const PrintLine *line, int state, SolutionLine *solution)
{
    Fields fields = {.count = 0};
    for (int k = state + 1; k < line->count; k++) {
        if (add_fields(line->word[k], &fields))
            continue;
        if (k == line->count - 1 && fields.count > 0 && fields.count < VALUE_FIELDS - 1)
            break; /* a line cut to the width of a card, within a field that is not used */
        solution->damage = line->word[k];
        bool has_numbers = line->count - state > VALUE_FIELDS || fields.count > 0;
        return has_numbers ? DAMAGED_SOLUTION_LINE : NOT_A_SOLUTION_LINE;
    }
    if (fields.count == 0)
        return NOT_A_SOLUTION_LINE;
    solution->mps_number = minos_word_count(fields.word[fields.count - 1]);
    if (fields.count > 1 && solution->mps_number != NOT_LISTED)
        fields.count--;
    solution->complete = fields.count >= VALUE_FIELDS;
    take_value(fields.word[0], LISTED_ACTIVITY, solution);
    if (solution->complete)
        take_value(fields.word[VALUE_FIELDS - 1], LISTED_MARGINAL, solution);
    return SOLUTION_LINE;
}

SolutionLineKind minos_read_solution_line(const PrintLine *line, SolutionLine *solution)
{
    if (line->count < 3 || !is_item_number(line->word[0]))
        return NOT_A_SOLUTION_LINE;
    int state = find_state(line);
    if (state == 0)
        return NOT_A_SOLUTION_LINE;
    int number = state > 2 && minos_may_have_control(line) && is_item_number(line->word[1]);
    *solution = (SolutionLine){.name = name_between(line, number, state),
                               .item = {.number = minos_word_count(line->word[number]),
                                        .state = minos_word_state(line->word[state])}};
    return read_values(line, state, solution);
}
